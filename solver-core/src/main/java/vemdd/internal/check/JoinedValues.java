package vemdd.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.assemble.FixProposals;
import vemdd.internal.vem.assemble.FixedValues;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;

/**
 * Finds Dirichlet data, displacements and fixed values that differ between the periodic copies of a
 * vertex.
 */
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
    double[] worst = worst(scope, local -> survey(scope.assignment(local)));
    if (worst != null) {
      scope
          .team()
          .warn(
              (Wording.rule(scope.discretization().rules().get((int) worst[RULE]))
                      + " is not periodic: it differs between ")
                  + (scope.point(worst, POINTS) + " and " + scope.point(worst, POINTS + 3))
                  + (scope.isElastic()
                      ? ", which are joined and take the same value"
                      : ", which are joined, so the solution jumps there"));
    }
  }

  /** Collective: warns of the largest change that joining made to a piece's fixed values. */
  static void checkFixed(Scope scope, IntFunction<FixedValues> settled) {
    if (scope.decomposition().periodicAxes() == 0 || !scope.discretization().has(Term.FIX)) {
      return;
    }
    double[] worst =
        worst(
            scope,
            local -> surveyFixed(scope, scope.assignment(local).piece(), settled.apply(local)));
    if (worst != null) {
      scope
          .team()
          .warn(
              Wording.rule(scope.discretization().rules().get((int) worst[RULE]))
                  + (" is not periodic: it differs between " + scope.point(worst, POINTS))
                  + " and a point joined with it, whose value holds at both");
    }
  }

  /** Collective: returns the row with the largest jump, unless that is negligible. */
  private static double @Nullable [] worst(Scope scope, IntFunction<double[]> rowOfLocal) {
    List<double[]> rows = scope.rowsOfLocal(WIDTH, rowOfLocal);
    double largest = rows.stream().mapToDouble(row -> row[LARGEST]).max().orElseThrow();
    double[] worst = rows.stream().max(Comparator.comparingDouble(row -> row[JUMP])).orElseThrow();
    return worst[JUMP] > NEGLIGIBLE * largest && worst[JUMP] > 1e-12 ? worst : null;
  }

  /** Compares what a piece alone would fix at its vertices with what all holders settled on. */
  private static double[] surveyFixed(Scope scope, Piece piece, FixedValues settled) {
    Discretization discretization = scope.discretization();
    List<Rule> rules = discretization.rules();
    FixedValues alone =
        new FixProposals(discretization, piece, discretization.model().timeStep())
            .settle(Map.of(), new double[rules.size()]);
    double[] row = new double[WIDTH];
    for (int i = 0; i < alone.unknowns().length; i++) {
      int node = alone.unknowns()[i];
      int r = alone.rules()[i];
      int at = Arrays.binarySearch(settled.unknowns(), node);
      if (node < piece.mesh().vertexCount() && settled.rules()[at] == r) {
        double jump = Math.abs(alone.values()[i] - settled.values()[at]);
        row[LARGEST] = Math.max(row[LARGEST], Math.abs(alone.values()[i]));
        if (jump > row[JUMP] && !namesCellArray(scope, rules.get(r))) {
          row[JUMP] = jump;
          row[RULE] = r;
          double[] point = piece.mesh().coordinates(new int[] {node});
          System.arraycopy(point, 0, row, POINTS, point.length);
        }
      }
    }
    return row;
  }

  /** Such a value differs between the cells around any vertex, joined or not. */
  private static boolean namesCellArray(Scope scope, Rule rule) {
    return rule.data().get(0) instanceof Coefficient.OfArrays named
        && scope.decomposition().arrays().stream()
            .anyMatch(
                array -> array.onCells() && named.expression().variables().contains(array.name()));
  }

  private static double[] survey(Assignment assignment) {
    double[] row = new double[WIDTH];
    List<Rule> rules = assignment.discretization().rules();
    for (int r = Discretization.DEFAULTS; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      boolean prescribes = rule.term() == Term.DIRICHLET || rule.term() == Term.DISPLACEMENT;
      for (int c = 0; prescribes && c < rule.data().size(); c++) {
        compare(assignment, r, c, row);
      }
    }
    return row;
  }

  /** Enters the values of one component of a rule into a piece's row. */
  private static void compare(Assignment assignment, int r, int component, double[] row) {
    Piece piece = assignment.piece();
    Rule rule = assignment.discretization().rules().get(r);
    Map<Integer, CornerValue> seen = new HashMap<>();
    Points points = assignment.points();
    for (int facet : assignment.facetsOf(r)) {
      int[] vertices = piece.boundary().entities(0).list(facet);
      for (int i = 0; i < vertices.length; i++) {
        if (vertices[i] >= 0) {
          CornerValue here = sample(rule, component, points, facet, i);
          CornerValue first = seen.computeIfAbsent(vertices[i], key -> here);
          double jump =
              Arrays.equals(first.point(), here.point())
                  ? 0
                  : Math.abs(here.value() - first.value());
          row[LARGEST] = Math.max(row[LARGEST], Math.abs(here.value()));
          if (jump > row[JUMP]) {
            row[JUMP] = jump;
            row[RULE] = r;
            System.arraycopy(first.point(), 0, row, POINTS, points.dimension());
            System.arraycopy(here.point(), 0, row, POINTS + 3, points.dimension());
          }
        }
      }
    }
  }

  private static CornerValue sample(
      Rule rule, int component, Points points, int facet, int corner) {
    double[] point = Facet.of(points.piece(), facet).corner(corner);
    double[] value = new double[1];
    points.clear();
    points.addOnFacet(facet, point);
    rule.sample(component, points, value);
    return new CornerValue(point, value[0]);
  }
}
