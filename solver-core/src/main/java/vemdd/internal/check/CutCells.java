package vemdd.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Interval;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/**
 * Finds the conditions whose border passes through cells. A rule takes whole cells, so the problem
 * that is solved then differs from the one that was stated, and no residual shows it.
 */
final class CutCells {
  /** A misplaced share below this may be the rounding of a border that the mesh follows. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Scope scope;
  private final double error;
  private final List<String> warnings = new ArrayList<>();

  private CutCells(Scope scope, double error) {
    this.scope = scope;
    this.error = error;
  }

  /** Collective: warns of each rule that misplaces a larger share of its cells than this error. */
  static void check(Scope scope, RightHandSide load, double error) {
    CutCells check = new CutCells(scope, error);
    List<Rule> rules = scope.discretization().rules();
    for (int r = 0; r < rules.size(); r++) {
      if (!rules.get(r).term().holdsNodes()) {
        check.examine(rules.get(r), r, scope.discretization().where(r));
      }
    }
    check.examine(load.asRule(), rules.size(), scope.discretization().where(load));
    scope.warn(check.warnings);
  }

  private void examine(Rule rule, int number, @Nullable Where where) {
    Expression condition = where == null ? null : where.condition();
    if (where == null || condition == null || where.kind() != Kind.CELLS) {
      return;
    }
    double[] sums = scope.sumOverRules(2, piece -> measure(piece, rule, number, where, condition));
    if (sums[0] > Math.max(error, NEGLIGIBLE) * sums[1]) {
      warnings.add(
          (Wording.rule(rule) + " takes whole cells, which misplace about ")
              + (Wording.number(100 * sums[0] / sums[1]) + "% of its ")
              + (Scope.measure(scope.dimension()) + ", and the estimate of the error leaves that")
              + (" out; use a mesh with " + scope.facet() + "s along its border, or put the")
              + " condition into the value with if(...)");
    }
  }

  /** Returns the measure that is on the wrong side of the border, and that of the cells taken. */
  private static double[] measure(
      Assignment assignment, Rule rule, int number, Where where, Expression condition) {
    CellMesh mesh = assignment.piece().mesh();
    CellProbe probe = new CellProbe(mesh, condition);
    BitSet taken = where.members(assignment.piece());
    double[] centroid = new double[mesh.dimension()];
    double misplaced = 0;
    int cells = isDecided(probe.over(mesh.bounds())) ? 0 : mesh.cellCount();
    for (int cell = 0; cell < cells; cell++) {
      boolean overridden =
          !rule.term().isLoad() && assignment.ruleNumbers(rule.term())[cell] > number;
      if (!overridden && !isDecided(probe.over(mesh.bounds(cell, cell + 1)))) {
        double share = probe.share(cell);
        misplaced += mesh.centroid(cell, centroid) * (taken.get(cell) ? 1 - share : share);
      }
    }
    return new double[] {misplaced, Holdings.sizeOf(assignment.piece(), taken)[1]};
  }

  private static boolean isDecided(Interval truth) {
    return truth.isTrue() || truth.isFalse();
  }
}
