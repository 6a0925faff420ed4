package vemdd.internal.driver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import vemdd.internal.driver.TimeData.Snapshot;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.form.Rule.Term;

/**
 * The maximum principle: without loads, u stays within the range of its initial and fixed values. A
 * run that leaves it has a front which the cells do not resolve.
 */
final class Overshoot {
  /** The share of the range by which u may leave it. */
  private static final double ALLOWED = 0.05;

  /** A smaller share of u itself may be the solver's error. */
  private static final double NOISE = 1e-6;

  private final DiscreteProblem problem;

  /** By local piece: the unknowns that are values or means of u, and not higher moments. */
  private final List<BitSet> levels;

  /** The given values on this rank so far, and whether it has had a load. */
  private final DoubleSummaryStatistics given = new DoubleSummaryStatistics();

  private boolean loaded;

  Overshoot(DiscreteProblem problem, List<double[]> initial) {
    this.problem = problem;
    levels = problem.team.map(initial.size(), local -> levelsOf(problem.piece(local).numbering));
    addLast(initial, initial, given);
    if (problem.discretization.has(Term.REACTION) || problem.discretization.has(Term.ROBIN)) {
      // Both draw u towards 0.
      given.accept(0);
    }
  }

  private static BitSet levelsOf(Numbering numbering) {
    BitSet levels = new BitSet();
    for (int unknown = 0; unknown < numbering.size; unknown++) {
      levels.set(unknown, numbering.one(unknown) == 1);
    }
    return levels;
  }

  /** Takes note of data that a step has used. */
  void add(Snapshot data) {
    loaded = loaded || data.loads().stream().flatMapToDouble(Arrays::stream).anyMatch(b -> b != 0);
    if (!loaded) {
      addLast(data.fixed(), data.loads(), given);
    }
  }

  /** Adds the values of each piece's last unknowns, given vectors as long as all of them. */
  private void addLast(List<double[]> last, List<double[]> whole, DoubleSummaryStatistics range) {
    for (int local = 0; local < last.size(); local++) {
      double[] values = last.get(local);
      int first = whole.get(local).length - values.length;
      for (int i = 0; i < values.length; i++) {
        if (levels.get(local).get(first + i)) {
          range.accept(values[i]);
        }
      }
    }
  }

  /** Collective: warns if a solution lies well outside the range. */
  void check(List<PreciseVector> solution) {
    List<double[]> values = solution.stream().map(PreciseVector::high).toList();
    DoubleSummaryStatistics u = new DoubleSummaryStatistics();
    addLast(values, values, u);
    double[] most =
        problem.team.max(-given.getMin(), given.getMax(), -u.getMin(), u.getMax(), loaded ? 1 : 0);
    double below = most[2] - most[0];
    double above = most[3] - most[1];
    double allowed = ALLOWED * (most[0] + most[1]) + NOISE * Math.max(most[0], most[1]);
    if (most[4] == 0 && Math.max(below, above) > allowed) {
      problem.team.warn(
          String.format(
              Locale.ROOT,
              "u reaches %.4g, although its initial and given values lie between %.4g and %.4g and"
                  + " there is no source: a front is thinner than the cells, or the steps are too"
                  + " long for the data; refine the mesh to about sqrt(rho t / capacity) there",
              below > above ? -most[2] : most[3],
              -most[0],
              most[1]));
    }
  }
}
