package vemdd;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import vemdd.internal.dd.Solved;
import vemdd.internal.dd.Substructuring;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.driver.DiscreteProblem;
import vemdd.internal.driver.HeapGuard;
import vemdd.internal.driver.Integration;
import vemdd.internal.driver.LoadCase;
import vemdd.internal.driver.Plans;
import vemdd.internal.driver.StageSystems;
import vemdd.internal.driver.TimeScheme;
import vemdd.internal.linalg.dense.KernelWarmUp;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;

/**
 * A problem that has been discretized and factored, and can be solved for any number of right-hand
 * sides.
 *
 * <pre>{@code
 * Solution u = Solver.setUp(mesh, problem, Settings.defaults()).solve();
 * }</pre>
 *
 * <p>With several ranks, every method is collective: all ranks call it, with equal arguments. A
 * solver and its solutions serve one calling thread at a time.
 */
public final class Solver {
  private final Settings settings;
  private final HeapGuard memory;
  private final DiscreteProblem discrete;
  private final Substructuring substructuring;

  /** A steady problem has the first, and one with a time step the second. */
  private final @Nullable LoadCase firstCase;

  private final @Nullable StageSystems stages;

  /** Sets up. {@code meshCheck} sees the mesh before anything is assembled, and may refuse it. */
  static Solver setUp(
      Mesh mesh,
      Problem problem,
      Settings settings,
      Communicator ranks,
      Consumer<Decomposition.Totals> meshCheck) {
    Team team = new Team(ranks, settings.threads());
    KernelWarmUp.start();
    Decomposition pieces = mesh.withDefinitions(problem).decompose(team, problem.order());
    meshCheck.accept(pieces.totals());
    return new Solver(team, pieces, problem, settings);
  }

  /** Assembles and factors on a mesh that has been cut. */
  Solver(Team team, Decomposition pieces, Problem problem, Settings given) {
    boolean steady = problem.model().isSteady();
    settings = steady ? given : given.withSeveralLoads(true);
    memory = new HeapGuard(pieces, problem.model(), settings, team);
    discrete =
        team.timed(
            Phase.ASSEMBLE, () -> new DiscreteProblem(team, pieces, problem.model(), settings));
    // Binding refuses a faulty integral, before the factors are paid for.
    problem.model().integrals().forEach(integral -> new Integration(discrete, integral));
    IntFunction<LocalEquations> equations;
    if (steady) {
      firstCase = assemble(discrete.firstLoad());
      stages = null;
      equations = firstCase::definiteEquations;
    } else {
      firstCase = null;
      stages = team.timed(Phase.ASSEMBLE, () -> new StageSystems(discrete));
      equations = stages::unloaded;
    }
    substructuring = Plans.setUp(team, pieces.ownership(), equations, settings, memory::expect);
    if (substructuring.census().unknowns() == 0 && team.isRoot()) {
      LoggerFactory.getLogger(Solver.class)
          .info(
              "every node is fixed, so the load has no effect on u; raise --order, or use a mesh"
                  + " that is more than one cell thick");
    }
  }

  /**
   * Builds the mesh, assembles and factors, in this process.
   *
   * @throws InputException if the mesh or the problem is not valid, or cannot fit in memory
   */
  public static Solver setUp(Mesh mesh, Problem problem, Settings settings) {
    return setUp(mesh, problem, settings, Communicator.serial());
  }

  /**
   * Builds the mesh, assembles and factors, with the subdomains spread over the ranks.
   *
   * @throws InputException on the ranks that find the input not valid; the others must be ended
   */
  public static Solver setUp(Mesh mesh, Problem problem, Settings settings, Communicator ranks) {
    return setUp(mesh, problem, settings, ranks, totals -> {});
  }

  /** Solves with the problem's own right-hand side. Check {@link Solution#convergence}. */
  public Solution solve() {
    return solution(requireSteady(), substructuring.solve());
  }

  /** Solves with another source term f, and the same factors, sources and boundary data. */
  public Solution solve(Field rhs) {
    return solve(RightHandSide.of(rhs));
  }

  /** As {@link #solve(Field)}, with an f that is zero outside some cells. */
  public Solution solve(String where, Field rhs) {
    return solve(RightHandSide.of(rhs).on(where));
  }

  /**
   * Solves one of the structure's {@link Structure#withLoadCase load cases}, with the same factors.
   *
   * @throws InputException if it has none of this name
   */
  public Solution solveCase(String name) {
    RightHandSide load = discrete.discretization.model().loadCase(name);
    return name.equals(discrete.firstLoad().loadCase()) ? solve() : solveAgain(load);
  }

  private Solution solve(RightHandSide load) {
    if (discrete.discretization.model().isElastic()) {
      throw new InputException(
          "an elastic problem has no scalar right-hand side; give it load cases");
    }
    return solveAgain(load);
  }

  private Solution solveAgain(RightHandSide load) {
    requireSteady();
    memory.expectSeveralLoads();
    LoadCase loadCase = assemble(load);
    return solution(loadCase, substructuring.solve(loadCase::definiteEquations, null));
  }

  private LoadCase requireSteady() {
    if (firstCase == null) {
      throw new InputException("the problem has a time step; call start() instead of solve()");
    }
    return firstCase;
  }

  /**
   * Starts a run from t = 0, with the problem's own right-hand side. Any number of runs can share
   * the factors.
   *
   * @throws InputException unless the problem has a {@link Problem#withTimeStep time step}
   */
  public Stepper start() {
    return start(discrete.firstLoad());
  }

  /** Starts a run with another source term f, and the same sources, boundary and initial data. */
  public Stepper start(Field rhs) {
    return start(RightHandSide.of(rhs));
  }

  /** As {@link #start(Field)}, with an f that is zero outside some cells. */
  public Stepper start(String where, Field rhs) {
    return start(RightHandSide.of(rhs).on(where));
  }

  private Stepper start(RightHandSide load) {
    StageSystems systems = stages;
    if (systems == null) {
      throw new InputException("a run in time was started" + Rule.STEADY);
    }
    TimeScheme scheme =
        discrete.team.timed(Phase.ASSEMBLE, () -> new TimeScheme(systems, substructuring, load));
    return new Stepper(discrete, scheme, this::statistics);
  }

  private LoadCase assemble(RightHandSide load) {
    return discrete.team.timed(Phase.ASSEMBLE, () -> new LoadCase(discrete, load));
  }

  private Solution solution(LoadCase loadCase, Solved result) {
    discrete.team.runTimed(Phase.SOLVE, () -> loadCase.centre(result.values()));
    return new Solution(discrete, loadCase, result, this::statistics).checked();
  }

  long unknowns() {
    return substructuring.census().unknowns();
  }

  private Statistics statistics() {
    int subdomains = discrete.decomposition.totals().parts();
    return new Statistics(discrete.team, settings, substructuring.census(), subdomains);
  }
}
