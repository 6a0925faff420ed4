package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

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

  /** Returns the given mesh's vertices between which some vertices lie, ascending. */
  default List<Integer> span(int... vertices) {
    int old = mesh().vertexCount() - sources().size();
    Set<Integer> span = new TreeSet<>();
    for (int vertex : vertices) {
      for (int source : vertex < old ? new int[] {vertex} : sources().get(vertex - old)) {
        span.add(source);
      }
    }
    return List.copyOf(span);
  }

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

  /** Returns a mesh's coordinates, followed by the mean of each of some sets of its vertices. */
  static double[] withMeans(CellMesh mesh, List<int[]> sources) {
    int n = mesh.dimension();
    int old = mesh.coordinates().length;
    double[] x = Arrays.copyOf(mesh.coordinates(), old + n * sources.size());
    for (int at = old; at < x.length; at++) {
      int[] vertices = sources.get((at - old) / n);
      double[] values = new double[vertices.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = x[n * vertices[i] + at % n];
      }
      x[at] = mean(values);
    }
    return x;
  }

  /** Sorts some values and returns their mean, whose bits thus do not depend on their order. */
  private static double mean(double... values) {
    Arrays.sort(values);
    return values[0] == values[values.length - 1]
        ? values[0]
        : Arrays.stream(values).sum() / values.length;
  }
}
