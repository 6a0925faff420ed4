package vemdd.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import vemdd.internal.mesh.ActiveCells;
import vemdd.internal.mesh.Piece;

/** Finds bodies that inactive cells cut off from everything that fixes the level of u. */
final class CutOffBodies {
  // A piece's row: its body, whether it is anchored, and a point of it.
  private static final int BODY = 0;
  private static final int ANCHORED = 1;
  private static final int POINT = 2;
  private static final int WIDTH = POINT + 3;

  private CutOffBodies() {}

  /** Collective: warns of them, given whether each local piece is anchored. */
  static void check(Scope scope, IntPredicate anchored) {
    if (scope.isElastic()
        || !scope.discretization().model().isSteady()
        || scope.decomposition().totals().bodies() == 1
        || scope.decomposition().regions().stream().noneMatch(r -> r.isNamed(ActiveCells.BARED))) {
      return;
    }
    List<double[]> rows =
        scope.rowsOfLocal(
            WIDTH, local -> row(scope.assignment(local).piece(), anchored.test(local)));
    Set<Double> held =
        rows.stream().filter(r -> r[ANCHORED] > 0).map(r -> r[BODY]).collect(Collectors.toSet());
    List<double[]> free = rows.stream().filter(row -> !held.contains(row[BODY])).toList();
    if (!free.isEmpty()) {
      long bodies = free.stream().map(row -> row[BODY]).distinct().count();
      scope
          .team()
          .warn(
              ("the active cells form " + scope.decomposition().totals().bodies() + " separate")
                  + (" bodies, and nothing fixes the level of u in " + bodies + " of them, as at ")
                  + (scope.point(free.get(0), POINT) + ", so its mean is set to 0 there; make")
                  + " those cells inactive too, or give them a condition");
    }
  }

  private static double[] row(Piece piece, boolean anchored) {
    double[] centroid = new double[piece.mesh().dimension()];
    piece.mesh().centroid(0, centroid);
    double[] row = Arrays.copyOf(new double[] {piece.body(), anchored ? 1 : 0}, WIDTH);
    System.arraycopy(centroid, 0, row, POINT, centroid.length);
    return row;
  }
}
