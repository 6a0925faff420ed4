package vemdd;

import java.util.function.Supplier;
import vemdd.internal.driver.DiscreteProblem;
import vemdd.internal.driver.TimeScheme;
import vemdd.internal.parallel.Phase;

/**
 * A run through time, one step after another, with the factors of its {@link Solver}.
 *
 * <pre>{@code
 * Stepper run = Solver.setUp(mesh, problem.withTimeStep(0.01), Settings.defaults()).start();
 * while (run.time() < 1) {
 *   Solution u = run.step();
 * }
 * }</pre>
 *
 * <p>Each step evaluates every {@link Field#inTime} anew, so a caller may couple another model to
 * this one by changing what those return between steps. With several ranks, {@link #step}, {@link
 * #heat} and {@link #heatRate} are collective.
 */
public final class Stepper {
  private final DiscreteProblem problem;
  private final TimeScheme scheme;
  private final Supplier<Statistics> statistics;
  private Solution solution;

  Stepper(DiscreteProblem problem, TimeScheme scheme, Supplier<Statistics> statistics) {
    this.problem = problem;
    this.scheme = scheme;
    this.statistics = statistics;
    solution = present();
  }

  /**
   * Takes one step, and returns the solution at its end, which later steps leave as it is. Its
   * {@link Solution#convergence} is that of the step's hardest solve. Its fluxes evaluate the data
   * again, so read them before a coupled field changes.
   *
   * @throws InputException if the data are not finite in this step
   */
  public Solution step() {
    try {
      scheme.step();
    } catch (InputException e) {
      double end = scheme.timeOf(scheme.steps() + 1);
      throw new InputException("in the step to t = " + end + ", " + e.getMessage(), e);
    }
    solution = present();
    return solution;
  }

  private Solution present() {
    return new Solution(problem, scheme.posed(), scheme.solved(), statistics);
  }

  /**
   * Returns the solution after the last step. Before the first it has the initial values, which
   * need not meet the boundary data, so that its boundary fluxes mean nothing.
   */
  public Solution solution() {
    return solution;
  }

  /** Collective: returns that solution after the checks which are too dear for every step. */
  Solution checked() {
    if (solution.convergence().converged()) {
      problem.team.runTimed(Phase.OUTPUT, scheme::checkRange);
    }
    return solution.checked();
  }

  /** Returns the time that has been reached, rounded to 15 digits. */
  public double time() {
    return solution.time();
  }

  /** Returns the iterations of all solves of the last step. */
  public int iterations() {
    return scheme.iterations();
  }

  /** Returns the stored heat, ∫ m u. */
  public double heat() {
    return problem.team.timed(Phase.OUTPUT, scheme::heat);
  }

  /** Returns ∫ m ∂u/∂t after the last step: what the sources give, less all that flows out. */
  public double heatRate() {
    return problem.team.timed(Phase.OUTPUT, scheme::heatRate);
  }
}
