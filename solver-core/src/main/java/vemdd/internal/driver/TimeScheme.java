package vemdd.internal.driver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import vemdd.Convergence.Reason;
import vemdd.internal.dd.Changes;
import vemdd.internal.dd.Solved;
import vemdd.internal.dd.Substructuring;
import vemdd.internal.driver.TimeData.Jumps;
import vemdd.internal.driver.TimeData.Snapshot;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.InitialState;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule.Term;

/**
 * Steps M u' + K u = F(t) by TR-BDF2 (Bank and others, 1985), which is of second order and
 * L-stable. Every <i>stage</i> is a backward Euler step of the length τ = γ Δt from some v, solved
 * for its change: d = (K + M / τ)⁻¹ (F - K v). So M may be singular, and v need not meet the
 * boundary data. A step from u has two:
 *
 * <pre>
 * d₁ from u, with the mean of the data at t and t + 2τ
 * d₂ from v = u + (1 / γ - 1) d₁, with the data at t + Δt;   then u = v + d₂, u' = d₂ / τ
 * </pre>
 *
 * That multiplies some fast modes by -0.2, which shows after a sudden change. So the first step,
 * and the first after a jump in the data, takes five stages in a row instead, and combines the last
 * three to second order. No mode then falls below -0.006. All methods are collective.
 */
public final class TimeScheme {
  static final double GAMMA = 1 - Math.sqrt(0.5);

  /** The weights c_j of u after stage j. They give Σ c = 1, Σ j c = 1/γ, Σ j (j + 1) c = 1/γ². */
  private static final double[] DAMPED = {
    0, 0, 3 - 3 * Math.sqrt(2), 5 * Math.sqrt(2) - 3, 1 - 2 * Math.sqrt(2)
  };

  /** A step takes its data this far inside its ends, so that a switch there is on neither side. */
  private static final double INSIDE = 0x1p-50;

  /** Rounded so, three steps of 0.1 end at 0.3. */
  private static final MathContext TIME_DIGITS = new MathContext(15);

  private final StageSystems systems;
  private final DiscreteProblem problem;
  private final Team team;
  private final int count;
  private final TimeData data;
  private final Changes changes;
  private final Overshoot overshoot;

  /** The stages of the last step, without their values. */
  private final List<Solved> stages = new ArrayList<>();

  private TimeLevel level;
  private int steps;
  private boolean jumpedInLastStep;

  /** F - K u at the present level, by local piece, and uᵀ K u. */
  private final double[][] residuals;

  private double energy;

  /** Starts from the initial function. */
  public TimeScheme(StageSystems systems, Substructuring factors, RightHandSide load) {
    this.systems = systems;
    problem = systems.problem;
    team = problem.team;
    count = problem.ownership().localCount();
    data = new TimeData(problem, load);
    changes = new Changes(factors);
    List<double[]> zero = team.map(count, s -> new double[data.first.loads().get(s).length]);
    List<double[]> initial = hasInitial() ? team.map(count, s -> initial(s).values()) : zero;
    changes.equalize(initial);
    overshoot = new Overshoot(problem, initial);
    List<PreciseVector> values = initial.stream().map(PreciseVector::rounded).toList();
    // Data and exact solutions often have a limit at t = 0, but no value.
    Snapshot start = new Snapshot(Double.MIN_NORMAL, data.first.loads(), data.first.fixed());
    residuals = new double[count][];
    level = balanced(new TimeLevel(systems, data, 0, start, values, zero));
    stages.add(Solved.withoutIteration(factors::sharedRho));
  }

  private boolean hasInitial() {
    return problem.discretization.has(Term.INITIAL);
  }

  private InitialState initial(int local) {
    return new InitialState(problem.piece(local).at(Points.STEADY));
  }

  /** Takes one step. If that is refused, the state stays as it was. */
  public void step() {
    double from = level.time();
    double to = timeOf(steps + 1);
    Snapshot end = data.at(to * (1 - INSIDE));
    Jumps jumps = new Jumps(true, false);
    Snapshot mean = end;
    if (steps > 0) {
      Snapshot start = data.at(from * (1 + INSIDE));
      Snapshot middle = data.at(from + 2 * systems.substep);
      jumps = data.jumps(level.data(), start, middle, end);
      mean = data.between(start, middle, 0.5);
    }
    boolean sudden = jumps.atStart() || jumpedInLastStep;
    Snapshot early = sudden ? data.at(from + systems.substep) : mean;
    jumpedInLastStep = jumps.inside();
    overshoot.add(early);
    overshoot.add(end);
    List<PreciseVector> u = team.map(count, local -> level.values().get(local).preciseCopy());
    stages.clear();
    List<double[]> rates =
        team.timed(
            Phase.SOLVE, () -> sudden ? dampedStep(u, early, end) : plainStep(u, early, end));
    team.forEach(count, local -> u.get(local).setLast(end.fixed().get(local)));
    level =
        team.timed(Phase.SOLVE, () -> balanced(new TimeLevel(systems, data, to, end, u, rates)));
    steps++;
  }

  /** Finds the residuals and the energy of a level, and returns it. */
  private TimeLevel balanced(TimeLevel reached) {
    energy =
        problem
            .sum(
                local -> {
                  Residual residual =
                      systems.residual(
                          local, reached.data().loads().get(local), reached.values().get(local));
                  residuals[local] = residual.values();
                  return new double[] {residual.energy()};
                })[0];
    return reached;
  }

  /** Returns the time after some steps. */
  public double timeOf(int step) {
    double time = step * problem.discretization.model().timeStep();
    return BigDecimal.valueOf(time).round(TIME_DIGITS).doubleValue();
  }

  /** Advances u, and returns u'. */
  private List<double[]> plainStep(List<PreciseVector> u, Snapshot early, Snapshot end) {
    team.forEach(
        count,
        local -> {
          double[] residual = residuals[local];
          double[] before = level.data().loads().get(local);
          double[] now = early.loads().get(local);
          for (int i = 0; i < residual.length; i++) {
            residual[i] += now[i] - before[i];
          }
        });
    add(1 / GAMMA - 1, stage(u, early, Arrays.asList(residuals)), u);
    List<PreciseVector> change = stage(u, end);
    add(1, change, u);
    return team.map(
        count,
        local -> {
          double[] rate = change.get(local).high();
          Vectors.scale(rate, 1 / systems.substep);
          return rate;
        });
  }

  /** The same. The stages go beyond the step's end, so their data lie on a line through two. */
  private List<double[]> dampedStep(List<PreciseVector> u, Snapshot early, Snapshot end) {
    List<PreciseVector> v = team.map(count, local -> u.get(local).preciseCopy());
    List<double[]> rates = team.map(count, local -> new double[u.get(local).high().length]);
    double remaining = 1;
    for (int j = 0; j < DAMPED.length; j++) {
      Snapshot given = data.between(early, end, j * GAMMA / (1 - GAMMA));
      boolean first = steps == 0 && j == 0 && hasInitial();
      List<PreciseVector> change = stage(v, first ? withInitialHeat(given) : given);
      add(1, change, v);
      add(remaining, change, u);
      remaining -= DAMPED[j];
      double weight = DAMPED[j] / systems.substep;
      team.forEach(
          count, s -> Vectors.combine(rates.get(s), weight, change.get(s).high(), rates.get(s)));
    }
    return rates;
  }

  /** Adds the heat by which the initial function differs from its nodal values, over one stage. */
  private Snapshot withInitialHeat(Snapshot given) {
    List<double[]> loads =
        team.map(
            count,
            local -> {
              double[] nodal = level.values().get(local).high();
              double[] load = systems.lessMassTimes(local, initial(local).heat(), nodal);
              Vectors.combine(given.loads().get(local), 1 / systems.substep, load, load);
              return load;
            });
    return new Snapshot(given.time(), loads, given.fixed());
  }

  /** Returns the change of a backward Euler step from v. */
  private List<PreciseVector> stage(List<PreciseVector> v, Snapshot given) {
    return stage(
        v,
        given,
        team.map(count, s -> systems.residual(s, given.loads().get(s), v.get(s)).values()));
  }

  /** The same, given F - K v, which is overwritten. */
  private List<PreciseVector> stage(List<PreciseVector> v, Snapshot given, List<double[]> loads) {
    List<double[]> fixed = team.map(count, s -> v.get(s).lastSubtractedFrom(given.fixed().get(s)));
    Solved solved = changes.solve(systems::stage, loads, fixed);
    stages.add(solved.withValues(List.of(), 0));
    return solved.values();
  }

  private void add(double factor, List<PreciseVector> change, List<PreciseVector> sum) {
    team.forEach(count, local -> sum.get(local).addMultiple(factor, change.get(local)));
  }

  /** Warns if the present solution breaks the maximum principle. */
  public void checkRange() {
    overshoot.check(level.values());
  }

  /** Returns the problem that the present solution meets. */
  public Posed posed() {
    return level;
  }

  /** Returns the present solution, with the record of a stage that failed, or else the longest. */
  public Solved solved() {
    Solved worst =
        stages.stream()
            .max(
                Comparator.comparing((Solved stage) -> stage.reason() != Reason.CONVERGED)
                    .thenComparing(stage -> stage.history().length))
            .orElseThrow();
    return worst.withValues(level.values(), energy);
  }

  /** Returns the steps taken. Not collective. */
  public int steps() {
    return steps;
  }

  /** Returns the iterations of all stages of the last step. Not collective. */
  public int iterations() {
    return stages.stream().mapToInt(stage -> stage.history().length - 1).sum();
  }

  /** Returns ∫ m u; at the start, that of the initial function itself. */
  public double heat() {
    if (steps == 0 && hasInitial()) {
      return problem
          .sum(s -> new double[] {Vectors.dot(problem.piece(s).one(), initial(s).heat())})[0];
    }
    return systems.heat(local -> level.values().get(local).high());
  }

  /** Returns ∫ m u'. */
  public double heatRate() {
    return systems.heat(level.rates()::get);
  }
}
