package vemdd.internal.mesh;

import java.util.ArrayList;
import java.util.List;

/** The cells of one piece as a mesh of their own, before its neighbours are known. */
final class Cutout {
  /**
   * A half-edge that has no cell of the piece across it.
   *
   * @param local the half-edge in the piece
   * @param global the half-edge in the whole mesh
   * @param neighbour the piece across it, or {@link Adjacency#NONE}
   * @param id the same on both sides
   */
  record RimEdge(int piece, HalfEdge local, HalfEdge global, int neighbour, int id) {
    boolean onBoundary() {
      return neighbour == Adjacency.NONE;
    }

    /** Returns the local number of one of the ends, given its number in the whole mesh. */
    int localVertex(int vertex) {
      return vertex == global.tail() ? local.tail() : local.head();
    }
  }

  final PolygonMesh mesh;

  /** The number in the whole mesh of each vertex. */
  final int[] vertices;

  /** Ascending by local half-edge. */
  final List<RimEdge> rim = new ArrayList<>();

  final double area;
  final Box bounds;

  Cutout(Adjacency adjacency, int[] cells, int[] pieceOf) {
    PolygonMesh whole = adjacency.mesh();
    CellSet set = new CellSet(whole, cells);
    int[] corners = set.gather(whole.cellVertices());
    vertices = renumber(corners);
    mesh = new PolygonMesh(whole.coordinates(vertices), set.start, corners, List.of());
    area = mesh.area();
    bounds = mesh.bounds();
    int piece = pieceOf[cells[0]];
    int[] across = piecesOf(set.gather(adjacency.neighbours()), pieceOf);
    int cell = 0;
    for (int h = nextOther(across, 0, piece); h < across.length; h = nextOther(across, h + 1, piece)) {
      while (set.start[cell + 1] <= h) {
        cell++;
      }
      HalfEdge local = new HalfEdge(h, corners[h], mesh.head(cell, h));
      HalfEdge global = new HalfEdge(set.halfEdges[h], vertices[local.tail()], vertices[local.head()]);
      int id = across[h] < piece ? global.number() : adjacency.twin(cells[cell], global.number());
      rim.add(new RimEdge(piece, local, global, across[h], id));
    }
  }

  /** Replaces vertex numbers by local ones, and returns the old number of each. */
  private static int[] renumber(int[] corners) {
    Numbering local = new Numbering(corners.length * 2 / 5);
    for (int h = 0; h < corners.length; h++) {
      corners[h] = local.add(corners[h]);
    }
    return local.keys();
  }

  /** Replaces cells by their pieces, and leaves {@link Adjacency#NONE} as it is. */
  private static int[] piecesOf(int[] cells, int[] pieceOf) {
    for (int h = 0; h < cells.length; h++) {
      int none = cells[h] >> 31;
      cells[h] = pieceOf[cells[h] & ~none] | none;
    }
    return cells;
  }

  private static int nextOther(int[] values, int from, int value) {
    int i = from;
    while (i < values.length && values[i] == value) {
      i++;
    }
    return i;
  }
}
