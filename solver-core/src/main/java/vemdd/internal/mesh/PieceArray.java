package vemdd.internal.mesh;

import java.util.Arrays;

/**
 * A piece's share of a {@link MeshArray}.
 *
 * @param values one for each local cell or vertex
 * @param onBoundary one for the cell of each facet of {@link Piece.Boundary}, or for each corner of
 *     those facets, a neighbour's too
 */
@SuppressWarnings("ArrayRecordComponent")
public record PieceArray(String name, boolean onCells, double[] values, double[] onBoundary) {
  /** Takes the values of the cells or vertices with some global numbers. */
  public static PieceArray of(MeshArray whole, int[] own, int[] onBoundary) {
    return new PieceArray(
        whole.name(),
        whole.onCells(),
        select(whole.values(), own),
        select(whole.values(), onBoundary));
  }

  /** Returns the values at some indices. */
  public static double[] select(double[] values, int[] indices) {
    double[] selected = new double[indices.length];
    Arrays.setAll(selected, i -> values[indices[i]]);
    return selected;
  }
}
