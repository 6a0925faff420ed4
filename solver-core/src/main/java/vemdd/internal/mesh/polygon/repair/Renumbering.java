package vemdd.internal.mesh.polygon.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemdd.internal.mesh.Listing;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;

/**
 * Merges and drops vertices, and keeps track of what has become of each. The others keep their
 * order, as do the cells.
 */
final class Renumbering {
  /** Stands for a vertex that no cell uses. */
  static final int GONE = Listing.NONE;

  /** For each vertex of the first mesh, its number in the last one returned. */
  final int[] numbers;

  Renumbering(int vertices) {
    numbers = IntStream.range(0, vertices).toArray();
  }

  PolygonMesh withoutUnused(PolygonMesh mesh) {
    return renumber(mesh, v -> v, false);
  }

  /** Replaces each vertex by its representative, and drops the edges that thereby vanish. */
  PolygonMesh merge(PolygonMesh mesh, IntUnaryOperator representative) {
    return renumber(mesh, representative, true);
  }

  private PolygonMesh renumber(
      PolygonMesh mesh, IntUnaryOperator representative, boolean dropRepeats) {
    int[] number = new int[mesh.vertexCount()];
    Arrays.fill(number, GONE);
    int[] start = new int[mesh.cellCount() + 1];
    int[] vertices = new int[mesh.cellVertices().length];
    int size = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        int vertex = representative.applyAsInt(mesh.cellVertices()[h]);
        if (!dropRepeats || size == start[cell] || vertex != vertices[size - 1]) {
          vertices[size++] = vertex;
          number[vertex] = 0;
        }
      }
      if (dropRepeats && size - 1 > start[cell] && vertices[size - 1] == vertices[start[cell]]) {
        size--;
      }
      start[cell + 1] = size;
    }
    double[] xy = new double[mesh.xy().length];
    int count = 0;
    for (int v = 0; v < number.length; v++) {
      if (number[v] != GONE) {
        xy[2 * count] = mesh.x(v);
        xy[2 * count + 1] = mesh.y(v);
        number[v] = count++;
      }
    }
    IntUnaryOperator follow = v -> v == GONE ? GONE : number[representative.applyAsInt(v)];
    Arrays.setAll(numbers, v -> follow.applyAsInt(numbers[v]));
    int[] renumbered = new int[size];
    Arrays.setAll(renumbered, h -> number[vertices[h]]);
    List<Region> regions = new ArrayList<>();
    for (Region region : mesh.regions()) {
      regions.add(
          region.kind() == Region.Kind.CELLS
              ? region
              : region.withMembers(Arrays.stream(region.members()).map(follow).toArray()));
    }
    return new PolygonMesh(Arrays.copyOf(xy, 2 * count), start, renumbered, regions);
  }
}
