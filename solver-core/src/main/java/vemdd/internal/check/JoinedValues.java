package vemdd.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;

/** Finds Dirichlet data that differ between the periodic copies of a vertex. */
final class JoinedValues {
  /** A jump below this share of the largest value may come from typed or printed digits. */
  private static final double NEGLIGIBLE = 1e-4;

  // A piece's row: its largest value, and its largest jump with the rule and the two points.
  private static final int LARGEST = 0;
  private static final int JUMP = 1;
  private static final int RULE = 2;
  private static final int POINTS = 3;
  private static final int WIDTH = POINTS + 6;

  @SuppressWarnings("ArrayRecordComponent")
  private record CornerValue(double[] point, double value) {}

  private JoinedValues() {}

  /** Collective: warns of the largest jump. */
  static void check(Scope scope) {
    if (scope.decomposition().periodicAxes() == 0) {
      return;
    }
    List<double[]> rows = scope.rowsOfLocal(WIDTH, local -> survey(scope.assignment(local)));
    double largest = rows.stream().mapToDouble(row -> row[LARGEST]).max().orElseThrow();
    double[] worst = rows.stream().max(Comparator.comparingDouble(row -> row[JUMP])).orElseThrow();
    if (worst[JUMP] > NEGLIGIBLE * largest && worst[JUMP] > 1e-12) {
      scope
          .team()
          .warn(
              (Wording.rule(scope.discretization().rules().get((int) worst[RULE]))
                      + " is not periodic: it differs between ")
                  + (scope.point(worst, POINTS) + " and " + scope.point(worst, POINTS + 3))
                  + ", which are joined, so the solution jumps there");
    }
  }

  private static double[] survey(Assignment assignment) {
    Piece piece = assignment.piece();
    int[] rules = assignment.ruleNumbers(Rule.Term.DIRICHLET);
    double[] row = new double[WIDTH];
    Map<Long, CornerValue> seen = new HashMap<>();
    Points points = assignment.points();
    for (int facet = 0; facet < rules.length; facet++) {
      int[] vertices = piece.boundary().entities(0).list(facet);
      for (int i = 0; i < vertices.length && assignment.isDirichlet(facet); i++) {
        if (vertices[i] >= 0) {
          CornerValue here = sample(assignment, points, facet, i);
          CornerValue first = seen.computeIfAbsent(Pair.of(rules[facet], vertices[i]), key -> here);
          double jump =
              Arrays.equals(first.point(), here.point())
                  ? 0
                  : Math.abs(here.value() - first.value());
          row[LARGEST] = Math.max(row[LARGEST], Math.abs(here.value()));
          if (jump > row[JUMP]) {
            row[JUMP] = jump;
            row[RULE] = rules[facet];
            System.arraycopy(first.point(), 0, row, POINTS, points.dimension());
            System.arraycopy(here.point(), 0, row, POINTS + 3, points.dimension());
          }
        }
      }
    }
    return row;
  }

  private static CornerValue sample(Assignment assignment, Points points, int facet, int corner) {
    double[] point = Facet.of(assignment.piece(), facet).corner(corner);
    double[] value = new double[1];
    points.clear();
    points.addOnFacet(facet, point);
    assignment.condition(facet).sample(0, points, value);
    return new CornerValue(point, value[0]);
  }
}
