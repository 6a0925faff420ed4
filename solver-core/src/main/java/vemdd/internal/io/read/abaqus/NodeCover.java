package vemdd.internal.io.read.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;

/**
 * Finds the parts of a mesh that a set of nodes stands for. Abaqus fixes a side by fixing its
 * nodes, while here a condition must hold on the facets between them too.
 */
final class NodeCover {
  private final AbaqusMesh mesh;
  private final Incidence cellsOfVertex;

  /**
   * What a set of nodes covers.
   *
   * @param cells elements
   * @param parts facets, edges and points, by their corners
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Cover(int[] cells, List<int[]> parts) {}

  NodeCover(AbaqusMesh mesh) {
    this.mesh = mesh;
    IntList start = new IntList();
    IntList corners = new IntList();
    start.add(0);
    for (int e = 0; e < mesh.elementCount(); e++) {
      corners.addAll(mesh.isCell(e) ? mesh.corners(e) : new int[0]);
      start.add(corners.size());
    }
    cellsOfVertex =
        new Incidence(start.toArray(), corners.toArray()).transposed(mesh.built.mesh.pointCount());
  }

  /**
   * Returns the boundary facets with all corners in the set, if they reach all its corners, or else
   * such cells if they do. Otherwise the boundary facets are joined by the inner facets, then the
   * edges, and then the points that reach a corner which those before them miss.
   */
  Cover of(BitSet nodes) {
    BitSet left = new BitSet();
    BitSet around = new BitSet();
    for (int vertex : nodes.stream().toArray()) {
      for (int cell : cellsOfVertex.list(vertex)) {
        left.set(vertex);
        around.set(cell);
      }
    }
    int[] cells = around.stream().filter(cell -> within(mesh.corners(cell), nodes)).toArray();
    BitSet outsideCells = (BitSet) left.clone();
    Arrays.stream(cells).forEach(cell -> clear(mesh.corners(cell), outsideCells));
    List<int[]> parts = new ArrayList<>();
    around.stream().forEach(cell -> parts.addAll(sidesIn(cell, nodes, true)));
    parts.forEach(part -> clear(part, left));
    if (!left.isEmpty() && outsideCells.isEmpty()) {
      return new Cover(cells, List.of());
    }
    if (!left.isEmpty()) {
      addReaching(
          around.stream().boxed().flatMap(cell -> sidesIn(cell, nodes, false).stream()).toList(),
          left,
          parts);
      addReaching(edgesIn(around, nodes), left, parts);
      left.stream().forEach(vertex -> parts.add(new int[] {vertex}));
    }
    return new Cover(new int[0], parts);
  }

  /** Tells whether no other cell has all corners of this cell's side. */
  boolean isBoundary(int cell, int[] side) {
    int rarest = side[0];
    for (int vertex : side) {
      rarest = cellsOfVertex.size(vertex) < cellsOfVertex.size(rarest) ? vertex : rarest;
    }
    for (int other : cellsOfVertex.list(rarest)) {
      if (other != cell && holds(other, side)) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(int cell, int[] vertices) {
    int[] start = cellsOfVertex.start();
    for (int vertex : vertices) {
      if (Arrays.binarySearch(cellsOfVertex.items(), start[vertex], start[vertex + 1], cell) < 0) {
        return false;
      }
    }
    return true;
  }

  private List<int[]> sidesIn(int cell, BitSet nodes, boolean boundary) {
    List<int[]> sides = new ArrayList<>();
    for (int[] side : mesh.sides(cell)) {
      if (within(side, nodes) && isBoundary(cell, side) == boundary && !isCollapsed(side)) {
        sides.add(side);
      }
    }
    return sides;
  }

  /** A degenerate element repeats a node, and so may have a side without extent. */
  boolean isCollapsed(int[] side) {
    return IntStream.of(side).distinct().count() < mesh.built.dimension();
  }

  private List<int[]> edgesIn(BitSet cells, BitSet nodes) {
    List<int[]> edges = new ArrayList<>();
    for (int cell : cells.stream().toArray()) {
      for (int[] side : mesh.sides(cell)) {
        for (int i = 0; i < side.length; i++) {
          int[] edge = {side[i], side[(i + 1) % side.length]};
          if (edge[0] != edge[1] && within(edge, nodes)) {
            edges.add(edge);
          }
        }
      }
    }
    return edges;
  }

  /** Adds the candidates that have a corner which is left, and then takes their corners. */
  private static void addReaching(List<int[]> candidates, BitSet left, List<int[]> parts) {
    List<int[]> reaching =
        candidates.stream().filter(part -> IntStream.of(part).anyMatch(left::get)).toList();
    reaching.forEach(part -> clear(part, left));
    parts.addAll(reaching);
  }

  static boolean within(int[] vertices, BitSet nodes) {
    for (int vertex : vertices) {
      if (!nodes.get(vertex)) {
        return false;
      }
    }
    return true;
  }

  private static void clear(int[] vertices, BitSet nodes) {
    for (int vertex : vertices) {
      nodes.clear(vertex);
    }
  }
}
