package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.List;

/** A mesh whose cells have been split once. Its vertices keep their numbers; added ones follow. */
public interface CellSplit {
  /** Returns the split mesh, without regions. */
  CellMesh mesh();

  /** Returns the cell that each cell comes from, ascending. */
  int[] parents();

  /** Returns, for each added vertex, those whose mean it is. */
  List<int[]> sources();

  /** Returns the sides that a side of the given mesh has become. */
  int[] parts(int side);

  /** Hands values down to the cells, or interpolates them at the vertices. */
  default double[] carried(double[] values, boolean onCells) {
    if (onCells) {
      return PieceArray.select(values, parents());
    }
    double[] all = Arrays.copyOf(values, mesh().vertexCount());
    for (int v = values.length; v < all.length; v++) {
      all[v] = mean(PieceArray.select(values, sources().get(v - values.length)));
    }
    return all;
  }

  /** Sorts some values and returns their mean, whose bits thus do not depend on their order. */
  static double mean(double... values) {
    Arrays.sort(values);
    return values[0] == values[values.length - 1]
        ? values[0]
        : Arrays.stream(values).sum() / values.length;
  }
}
