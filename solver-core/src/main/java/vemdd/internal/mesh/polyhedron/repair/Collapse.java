package vemdd.internal.mesh.polyhedron.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Listing;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/**
 * Merges vertices, and drops the edges, faces and vertices that are left without extent or use.
 * Cells and the other vertices keep their order.
 */
final class Collapse {
  /** The number of a vertex that no cell uses. */
  static final int GONE = Listing.NONE;

  final PolyhedronMesh mesh;

  /** For each vertex of the given mesh, its number in {@link #mesh}. */
  final int[] numbers;

  /** The number of cells that lost an edge or a face. */
  final int changedCells;

  /** Replaces each vertex by its representative, which must represent itself. */
  Collapse(PolyhedronMesh given, int[] representative) {
    int[] old = given.loops().items();
    int[] sideStart = new int[given.cellCount() + 1];
    int[] start = new int[given.sideCount() + 1];
    int[] vertices = new int[old.length];
    int sides = 0;
    int changed = 0;
    for (int cell = 0; cell < given.cellCount(); cell++) {
      boolean whole = true;
      for (int side = given.sideStart()[cell]; side < given.sideStart()[cell + 1]; side++) {
        int count = given.loops().size(side);
        for (int i = 0; i < count; i++) {
          vertices[start[sides] + i] = representative[old[given.loops().start()[side] + i]];
        }
        int kept = reduce(vertices, start[sides], count);
        whole &= kept == count && kept > 0;
        if (kept > 0) {
          start[sides + 1] = start[sides] + kept;
          sides++;
        }
      }
      sideStart[cell + 1] = sides;
      changed += whole ? 0 : 1;
    }
    changedCells = changed;
    int[] items =
        start[sides] == vertices.length ? vertices : Arrays.copyOf(vertices, start[sides]);
    int[] number = new int[given.vertexCount()];
    Arrays.fill(number, GONE);
    for (int vertex : items) {
      number[vertex] = 0;
    }
    int[] used = IntStream.range(0, number.length).filter(v -> number[v] != GONE).toArray();
    for (int i = 0; i < used.length; i++) {
      number[used[i]] = i;
    }
    Arrays.setAll(items, i -> number[items[i]]);
    numbers = Arrays.stream(representative).map(v -> number[v]).toArray();
    Incidence loops = new Incidence(Arrays.copyOf(start, sides + 1), items);
    mesh = new PolyhedronMesh(given.coordinates(used), sideStart, loops, List.of());
  }

  /**
   * Removes from a loop, in place, each step that stays (a, a) or turns back (a, b, a).
   *
   * @return the number of vertices that remain, or 0 if they enclose nothing
   */
  static int reduce(int[] vertices, int from, int count) {
    int end = from;
    for (int i = from; i < from + count; i++) {
      if (end - from > 1 && vertices[i] == vertices[end - 2]) {
        end--;
      } else if (end == from || vertices[i] != vertices[end - 1]) {
        vertices[end++] = vertices[i];
      }
    }
    int first = from;
    while (end - first > 2) {
      if (vertices[end - 1] == vertices[first] || vertices[end - 2] == vertices[first]) {
        end--;
      } else if (vertices[end - 1] == vertices[first + 1]) {
        first++;
      } else {
        if (first > from) {
          System.arraycopy(vertices, first, vertices, from, end - first);
        }
        return end - first;
      }
    }
    return 0;
  }
}
