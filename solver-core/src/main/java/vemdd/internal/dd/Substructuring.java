package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.slf4j.LoggerFactory;
import vemdd.Convergence;
import vemdd.Convergence.Reason;
import vemdd.Settings;
import vemdd.internal.linalg.Elimination;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Stage;
import vemdd.internal.parallel.Team;

/**
 * The whole solve: eliminate each subdomain's interior, solve on the interface, and recover the
 * interiors. It is given a function from local subdomain to equations, and may call it again and
 * from any thread. Every method is collective.
 */
public final class Substructuring {
  private final Team team;
  private final Ownership ownership;
  private final Settings settings;
  private final IntFunction<LocalEquations> firstEquations;

  private final InteriorFactors factors;
  private final InterfaceOperators operators;
  private final InterfaceSolver solver;

  /** The first load, reduced while its factor was in cache. */
  private final List<ReducedLoad> firstLoads = new ArrayList<>();

  /**
   * The outcome on this rank.
   *
   * @param values each local subdomain's solution, on all its unknowns
   * @param energy uᵀ A u
   */
  public record Result(List<double[]> values, Convergence convergence, double energy) {}

  private record Condensed(Subdomain subdomain, ReducedLoad load) {}

  /** Factors the subdomains, and builds the preconditioner. */
  public static Substructuring setUp(
      Team team, Ownership ownership, IntFunction<LocalEquations> equations, Settings settings) {
    return team.timed(Phase.SETUP, () -> new Substructuring(team, ownership, equations, settings));
  }

  private Substructuring(
      Team team, Ownership ownership, IntFunction<LocalEquations> equations, Settings settings) {
    this.team = team;
    this.ownership = ownership;
    this.settings = settings;
    firstEquations = equations;
    List<Subdomain> subdomains = new ArrayList<>();
    factors = new InteriorFactors(ownership, settings);
    if (settings.severalLoads()) {
      factors.expectSeveralLoads();
    }
    for (Condensed condensed : inStage("factor", this::condense)) {
      subdomains.add(condensed.subdomain());
      firstLoads.add(condensed.load());
    }
    operators = new InterfaceOperators(new Neighbourhood(team, ownership, subdomains), settings);
    solver = new InterfaceSolver(operators, settings);
    if (team.isRoot()) {
      for (String caveat : operators.census.caveats()) {
        LoggerFactory.getLogger(Substructuring.class)
            .warn("no theory bounds the iteration count for {}", caveat);
      }
    }
  }

  private <T> List<T> inStage(String name, IntFunction<T> step) {
    return Stage.map(team, settings.progress(), name, ownership.localCount(), step);
  }

  private Condensed condense(int local) {
    LocalEquations equations = firstEquations.apply(local);
    Elimination.Result factored = factors.factor(local, equations.system());
    return new Condensed(
        new Subdomain(ownership.subdomain(local), equations.system(), factored.schur()),
        ReducedLoad.of(equations, factored.elimination()));
  }

  public Census census() {
    return operators.census;
  }

  /** Solves the equations given at set-up. */
  public Result solve() {
    return team.timed(Phase.SOLVE, () -> solve(firstEquations, firstLoads));
  }

  /** Solves equations with the same matrices, and other loads or fixed values. */
  public Result solve(IntFunction<LocalEquations> equations) {
    factors.expectSeveralLoads();
    return team.timed(
        Phase.SOLVE,
        () -> solve(equations, inStage("reduce", local -> reduce(local, equations.apply(local)))));
  }

  private ReducedLoad reduce(int local, LocalEquations equations) {
    return ReducedLoad.of(equations, factors.withShared(local, equations.system()));
  }

  private Result solve(IntFunction<LocalEquations> equations, List<ReducedLoad> loads) {
    double loadNorm = VectorShare.norm(operators, local -> loads.get(local).original());
    // A power of two changes no digit, and keeps squares within range.
    double unit = loadNorm > 0 ? Math.scalb(1.0, Math.getExponent(loadNorm)) : 1;
    Neighbourhood around = operators.around;
    double[] reduced = operators.plan.sum(around.join(local -> loads.get(local).reduced()));
    around.forEach((local, from) -> scale(reduced, from, around.offset(local + 1), 1 / unit));
    InterfaceSolver.Outcome outcome = solver.solve(reduced, loadNorm / unit);
    List<LocalSolution> solutions =
        inStage(
            "recover",
            local -> {
              LocalEquations mine = equations.apply(local);
              double[] shared =
                  Arrays.copyOfRange(
                      outcome.values(), around.offset(local), around.offset(local + 1));
              scale(shared, 0, shared.length, unit);
              return LocalSolution.recover(mine, factors.ofInterior(local, mine.system()), shared);
            });
    double residualNorm = VectorShare.norm(operators, local -> solutions.get(local).residual());
    double energy =
        team.sum(ownership, 1, local -> new double[] {solutions.get(local).energy()})[0];
    List<double[]> values = new ArrayList<>();
    for (LocalSolution solution : solutions) {
      values.add(solution.values());
    }
    return new Result(
        values, judge(outcome, residualNorm == 0 ? 0 : residualNorm / loadNorm), energy);
  }

  private Convergence judge(InterfaceSolver.Outcome outcome, double trueResidual) {
    double[] history = outcome.iteration().history();
    Reason reason = outcome.reason();
    if (!Double.isFinite(trueResidual)) {
      reason = Reason.BREAKDOWN;
    } else if (reason == Reason.CONVERGED && trueResidual > solver.largestResidual()) {
      reason = Reason.STAGNATION;
    }
    return new Convergence(
        reason, history, outcome.iteration().spectrum(), outcome.error(), trueResidual);
  }

  private static void scale(double[] x, int from, int to, double factor) {
    for (int i = from; i < to; i++) {
      x[i] *= factor;
    }
  }
}
