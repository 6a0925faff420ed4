package vemdd.internal.driver;

import java.util.Arrays;
import java.util.List;
import vemdd.RuleExtent;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.assemble.VaryingLoad;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;

/**
 * The loads and the fixed values of this rank's pieces at any time, for one right-hand side. All
 * methods are collective.
 */
final class TimeData {
  /** Between two steps, data that change by this share of their change in a step have jumped. */
  private static final double JUMP = 1e-2;

  /** A change below this share of the data may be the rounding of the time. */
  private static final double ROUNDING = 1e-10;

  final RightHandSide load;
  final List<RuleExtent> extents;

  private final DiscreteProblem problem;
  private final Team team;
  private final List<VaryingLoad> loads;
  private final boolean loadsVary;
  private final boolean valuesVary;
  private final boolean fixingVaries;

  /** The data at the end of the first step. What does not vary is shared with all snapshots. */
  final Snapshot first;

  /** The load on each local piece and the values of its fixed unknowns, which nobody changes. */
  record Snapshot(double time, List<double[]> loads, List<double[]> fixed) {}

  TimeData(DiscreteProblem problem, RightHandSide load) {
    this.problem = problem;
    this.load = load;
    team = problem.team;
    extents = problem.checks.load(load);
    List<Term> varying =
        problem.discretization.rules().stream()
            .filter(Rule::dependsOnTime)
            .map(Rule::term)
            .toList();
    loadsVary = load.asRule().dependsOnTime() || varying.stream().anyMatch(Term::addsToLoad);
    fixingVaries = varying.contains(Term.FIX);
    valuesVary = fixingVaries || varying.contains(Term.DIRICHLET);
    int count = problem.ownership().localCount();
    loads = team.map(count, local -> new VaryingLoad(problem.piece(local), load));
    first =
        new Snapshot(
            problem.discretization.model().timeStep(),
            team.map(count, local -> loads.get(local).at(problem.piece(local))),
            team.map(count, local -> fixedValues(problem.piece(local))));
  }

  Snapshot at(double time) {
    return team.timed(Phase.ASSEMBLE, () -> new Snapshot(time, loadsAt(time), fixedAt(time)));
  }

  private List<double[]> loadsAt(double time) {
    return loadsVary
        ? team.map(loads.size(), local -> loads.get(local).at(problem.piece(local).at(time)))
        : first.loads;
  }

  private List<double[]> fixedAt(double time) {
    if (!fixingVaries) {
      return valuesVary
          ? team.map(loads.size(), local -> fixedValues(problem.piece(local).at(time)))
          : first.fixed;
    }
    Fixing fixing = new Fixing(team, problem.decomposition, problem.discretization, time);
    return team.map(
        loads.size(),
        local -> fixedValues(problem.piece(local).at(time).withFixed(fixing.on(local))));
  }

  private static double[] fixedValues(PieceProblem piece) {
    return Arrays.copyOfRange(piece.dirichletValues(), piece.numbering.free, piece.numbering.size);
  }

  /** Returns a + share (b - a), which is exactly a where the two agree. */
  Snapshot between(Snapshot a, Snapshot b, double share) {
    return new Snapshot(
        a.time + share * (b.time - a.time),
        loadsVary ? between(a.loads, b.loads, share) : a.loads,
        valuesVary ? between(a.fixed, b.fixed, share) : a.fixed);
  }

  private List<double[]> between(List<double[]> a, List<double[]> b, double share) {
    return team.map(
        a.size(),
        local -> {
          double[] from = a.get(local);
          double[] to = b.get(local);
          double[] mixed = new double[from.length];
          for (int i = 0; i < mixed.length; i++) {
            mixed[i] = from[i] + share * (to[i] - from[i]);
          }
          return mixed;
        });
  }

  /** Tells whether the data jump from the end of one step to the start of the next. */
  boolean jumps(Snapshot before, Snapshot start, Snapshot end) {
    return (loadsVary && jumps(before.loads, start.loads, end.loads))
        || (valuesVary && jumps(before.fixed, start.fixed, end.fixed));
  }

  private boolean jumps(List<double[]> before, List<double[]> start, List<double[]> end) {
    double[] largest = new double[2];
    for (double[] row :
        team.map(start.size(), s -> jumpAndLimit(before.get(s), start.get(s), end.get(s)))) {
      Arrays.setAll(largest, i -> Math.max(largest[i], row[i]));
    }
    double[] all = team.max(largest);
    return all[0] > all[1];
  }

  private static double[] jumpAndLimit(double[] before, double[] start, double[] end) {
    double jump = 0;
    double limit = 0;
    for (int i = 0; i < start.length; i++) {
      double across = Math.abs(start[i] - before[i]);
      double smooth = JUMP * Math.abs(end[i] - start[i]) + ROUNDING * Math.abs(start[i]);
      jump = across > jump ? across : jump;
      limit = smooth > limit ? smooth : limit;
    }
    return new double[] {jump, limit};
  }
}
