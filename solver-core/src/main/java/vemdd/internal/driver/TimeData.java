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
  /** Against the change of the data in half a step, this share counts as none. */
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

  /**
   * Where the data jump in a step.
   *
   * @param inside whether nearly all their change falls into one of its halves
   */
  record Jumps(boolean atStart, boolean inside) {
    static final Jumps NONE = new Jumps(false, false);
  }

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

  /** Compares the data at the end of one step, and at the start, middle and end of the next. */
  Jumps jumps(Snapshot before, Snapshot start, Snapshot middle, Snapshot end) {
    List<Snapshot> all = List.of(before, start, middle, end);
    Jumps ofLoads = loadsVary ? jumps(all.stream().map(Snapshot::loads).toList()) : Jumps.NONE;
    Jumps ofValues = valuesVary ? jumps(all.stream().map(Snapshot::fixed).toList()) : Jumps.NONE;
    return new Jumps(ofLoads.atStart || ofValues.atStart, ofLoads.inside || ofValues.inside);
  }

  private Jumps jumps(List<List<double[]>> byTime) {
    double[] mine = new double[byTime.size()];
    for (double[] row : team.map(loads.size(), local -> largestChanges(byTime, local))) {
      Arrays.setAll(mine, i -> Math.max(mine[i], row[i]));
    }
    double[] largest = team.max(mine);
    double rounding = ROUNDING * largest[0];
    double more = Math.max(largest[2], largest[3]);
    double less = Math.min(largest[2], largest[3]);
    return new Jumps(largest[1] > JUMP * more + rounding, JUMP * more > less + rounding);
  }

  /** Returns the largest value at the first time, and the largest change up to each later one. */
  private static double[] largestChanges(List<List<double[]>> byTime, int local) {
    double[] largest = new double[byTime.size()];
    for (int j = 0; j < largest.length; j++) {
      double[] now = byTime.get(j).get(local);
      double[] earlier = byTime.get(Math.max(0, j - 1)).get(local);
      double most = 0;
      for (int i = 0; i < now.length; i++) {
        double change = Math.abs(j == 0 ? now[i] : now[i] - earlier[i]);
        most = change > most ? change : most;
      }
      largest[j] = most;
    }
    return largest;
  }
}
