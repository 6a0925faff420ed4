package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.Convergence.Reason;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.dd.constraint.Demand;
import vemdd.internal.dd.constraint.Strategy;
import vemdd.internal.dd.local.Factoring;
import vemdd.internal.dd.local.InteriorFactors;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSolution;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.Recovery;
import vemdd.internal.dd.local.ReducedLoad;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.SchurComplement;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Elimination;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Stage;
import vemdd.internal.parallel.Team;

/**
 * The whole solve: eliminate each subdomain's interior, solve on the interface, and recover the
 * interiors. The true residual then decides whether to refine in another pass. It is given a
 * function from local subdomain to equations, and may call it again and from any thread. Every
 * method is collective.
 */
public final class Substructuring {
  /** The interiors may use this share of rtol; that of many subdomains adds up. */
  private static final double INTERIOR_SHARE = 0.01;

  private final Team team;
  private final Ownership ownership;
  final Iteration settings;
  private final IntFunction<LocalEquations> firstEquations;

  private final InteriorFactors factors;
  final InterfaceOperators operators;
  private final double[] sharedRho;
  private final double[] unpenalized;
  private final ErrorEstimate estimate;

  /** The first load, reduced while its factor was in cache. */
  private final List<ReducedLoad> firstLoads = new ArrayList<>();

  private record Condensed(Subdomain subdomain, ReducedLoad load) {}

  /**
   * Factors the subdomains, and builds the preconditioner.
   *
   * @param guard is told each choice of constraints before it is factored, and may refuse it
   */
  public Substructuring(
      Team team,
      Ownership ownership,
      IntFunction<LocalEquations> equations,
      Factoring factoring,
      Strategy strategy,
      Iteration settings,
      Consumer<List<Demand>> guard) {
    this.team = team;
    this.ownership = ownership;
    this.settings = settings;
    firstEquations = equations;
    List<Subdomain> subdomains = new ArrayList<>();
    factors = new InteriorFactors(ownership.localCount(), factoring);
    for (Condensed condensed : inStage(settings, "factor", this::condense)) {
      subdomains.add(condensed.subdomain());
      firstLoads.add(condensed.load());
    }
    operators =
        new InterfaceOperators(
            new Neighbourhood(team, ownership, subdomains), strategy, factoring.solver(), guard);
    sharedRho = operators.plan.sum(operators.around.join(local -> subdomains.get(local).rho));
    unpenalized = operators.plan.sum(operators.around.join(s -> subdomains.get(s).penalized));
    for (int i = 0; i < unpenalized.length; i++) {
      unpenalized[i] = unpenalized[i] > 0 ? 0 : 1;
    }
    estimate = new ErrorEstimate(operators.around, sharedRho);
    for (String caveat : census().caveats()) {
      team.warn("no theory bounds the iteration count for " + caveat);
    }
  }

  private <T> List<T> inStage(Iteration asked, String name, IntFunction<T> step) {
    return Stage.map(team, asked.progress(), name, ownership.localCount(), step);
  }

  private Condensed condense(int local) {
    LocalEquations equations = firstEquations.apply(local);
    LocalSystem system = equations.system();
    ElementMatrix.Stiffness stiffness = system.matrix().stiffness();
    Elimination.Result factored = factors.condense(local, system, stiffness);
    SchurComplement schur =
        new SchurComplement(
            factored.schur(),
            () -> factors.condense(local, firstEquations.apply(local).system(), stiffness).schur());
    return new Condensed(
        new Subdomain(ownership.subdomain(local), system, schur, stiffness),
        ReducedLoad.of(equations, factored.elimination(), false));
  }

  public Census census() {
    return operators.census();
  }

  /** Returns the sum of the holders' coefficients at a local subdomain's shared unknowns. */
  public double[] sharedRho(int local) {
    Neighbourhood around = operators.around;
    return Arrays.copyOfRange(sharedRho, around.offset(local), around.offset(local + 1));
  }

  /** Solves the equations given at set-up. */
  public Solved solve() {
    return team.timed(Phase.SOLVE, () -> solve(firstEquations, firstLoads, null, settings, false));
  }

  /**
   * Solves equations with the same matrices, and other loads or fixed values.
   *
   * @param initial each local subdomain's guess of its unknowns, or null; where holders differ on a
   *     shared one, the lowest-numbered is heard
   */
  public Solved solve(
      IntFunction<LocalEquations> equations, @Nullable IntFunction<double[]> initial) {
    return team.timed(
        Phase.SOLVE,
        () ->
            solve(
                equations,
                reduce(equations, settings, false),
                initial == null ? null : ofOwners(initial),
                settings,
                false));
  }

  /**
   * Eliminates the interiors from some loads.
   *
   * @param keep whether to keep them, which halves the recovery; an offset in u then costs digits
   */
  List<ReducedLoad> reduce(IntFunction<LocalEquations> equations, Iteration asked, boolean keep) {
    factors.expectSeveralLoads();
    return inStage(asked, "reduce", local -> reduce(local, equations.apply(local), keep));
  }

  private ReducedLoad reduce(int local, LocalEquations equations, boolean keep) {
    return ReducedLoad.of(equations, factors.withShared(local, equations.system()), keep);
  }

  /** Returns the norm of the whole system's right-hand side. */
  double norm(List<ReducedLoad> loads) {
    double[] shared =
        operators.plan.sum(operators.around.join(s -> loads.get(s).original().shared()));
    return operators.around.norm(shared, s -> loads.get(s).original().interiorNorm());
  }

  /**
   * Solves for reduced loads.
   *
   * @param guess an interface vector, which is overwritten; or null
   * @param ofChange whether they are those of {@link Changes}
   */
  Solved solve(
      IntFunction<LocalEquations> equations,
      List<ReducedLoad> loads,
      double @Nullable [] guess,
      Iteration asked,
      boolean ofChange) {
    double loadNorm = norm(loads);
    // A power of two changes no digit, and keeps squares within range.
    double unit = loadNorm > 0 ? Math.scalb(1.0, Math.getExponent(loadNorm)) : 1;
    Acceptance acceptance = new Acceptance(asked);
    ValueRange fixed = scaledRange(local -> loads.get(local).fixed(), unit);
    InterfaceIteration iteration =
        new InterfaceIteration(
            operators, estimate, asked, acceptance.allowed(), loadNorm / unit, fixed);
    double[] shares = scaledShares(local -> loads.get(local).reduced(), unit);
    for (double fluxError = Double.NaN; ; ) {
      // A problem that needs a second pass gets all that the interiors can give.
      double tolerance = Double.isNaN(fluxError) ? INTERIOR_SHARE * asked.rtol() : 0;
      if (guess != null && loadNorm > 0 && !iteration.hasIterated()) {
        Vectors.scale(guess, 1 / unit);
        iteration.passFrom(guess, shares);
      } else {
        iteration.pass(shares, fluxError);
      }
      List<LocalSolution> solutions =
          inStage(
              asked,
              "recover",
              local ->
                  recover(
                      local,
                      equations.apply(local),
                      loads.get(local),
                      iteration.values(),
                      unit,
                      tolerance));
      shares = scaledShares(local -> solutions.get(local).reduced(), unit);
      ValueRange range = scaledRange(local -> solutions.get(local).range(), unit);
      Accuracy accuracy =
          Accuracy.of(
              operators,
              solutions,
              unpenalized,
              iteration.errors(shares, range),
              loadNorm,
              ofChange);
      if (iteration.reason() != Reason.CONVERGED
          || !acceptance.wantsRefinement(accuracy, iteration.hasIterated())) {
        return judge(solutions, iteration, acceptance, accuracy);
      }
      fluxError = accuracy.fluxError();
    }
  }

  /** Returns the interface vector that has each shared unknown's value in its owner's vector. */
  double[] ofOwners(IntFunction<double[]> values) {
    return operators.plan.sum(operators.around.join(local -> owned(local, values)));
  }

  /** Returns the values of the shared unknowns that a subdomain owns, and zero for the others. */
  private double[] owned(int local, IntFunction<double[]> values) {
    Subdomain subdomain = operators.around.subdomains.get(local);
    double[] all = values.apply(local);
    double[] owned = new double[subdomain.size()];
    Arrays.setAll(owned, p -> subdomain.owns(p) ? all[subdomain.interior + p] : 0);
    return owned;
  }

  private double[] scaledShares(IntFunction<double[]> shareOf, double unit) {
    double[] shares = operators.around.join(shareOf);
    Vectors.scale(shares, 1 / unit);
    return shares;
  }

  private ValueRange scaledRange(IntFunction<ValueRange> rangeOf, double unit) {
    ValueRange all = ValueRange.EMPTY;
    for (int local = 0; local < ownership.localCount(); local++) {
      all = all.union(rangeOf.apply(local));
    }
    return all.equals(ValueRange.EMPTY)
        ? all
        : new ValueRange(all.lowest() / unit, all.highest() / unit);
  }

  private LocalSolution recover(
      int local,
      LocalEquations mine,
      ReducedLoad load,
      PreciseVector values,
      double unit,
      double tolerance) {
    Neighbourhood around = operators.around;
    PreciseVector shared = values.scaledRange(around.offset(local), around.offset(local + 1), unit);
    Recovery recovery =
        load.interior().length > 0 && tolerance > 0
            ? new Recovery(mine, factors.withShared(local, mine.system()), shared.high(), load)
            : new Recovery(mine, factors.ofInterior(local, mine.system()), shared.high());
    return recovery
        .refine(shared.low(), around.subdomains.get(local).stiffness, tolerance)
        .result(around.subdomains.get(local).elements.isVaried());
  }

  private Solved judge(
      List<LocalSolution> solutions,
      InterfaceIteration iteration,
      Acceptance acceptance,
      Accuracy accuracy) {
    Reason verdict = acceptance.verdict(accuracy);
    boolean stopped = iteration.reason() != Reason.CONVERGED && verdict != Reason.BREAKDOWN;
    Reason reason = stopped ? iteration.reason() : verdict;
    if (reason == Reason.CONVERGED && !acceptance.caution(accuracy).isEmpty()) {
      team.warn(acceptance.caution(accuracy));
    }
    List<PreciseVector> values = new ArrayList<>();
    for (LocalSolution solution : solutions) {
      values.add(solution.values());
    }
    return new Solved(
        values,
        accuracy.energy(),
        this::sharedRho,
        reason,
        iteration.history(),
        iteration.spectrum(),
        acceptance.estimate(accuracy),
        accuracy.trueResidual(),
        accuracy.imbalance());
  }
}
