package vemdd.internal.vem.stress;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.mesh.Piece;

/**
 * The stresses of all cells around each vertex of a piece, its own and those of its neighbours.
 * They are in the order of the whole mesh, so that no sum depends on the partition.
 */
public final class Surroundings {
  /** The piece's cells, in its order. */
  private final List<CellStress> own;

  final List<CellStress> all;

  /** For each vertex of the piece, its cells as ascending indices into {@link #all}. */
  final Incidence atVertex;

  /** Takes the cells of a piece, and those of other pieces that touch it. */
  public Surroundings(Piece piece, List<CellStress> own, List<CellStress> others) {
    this.own = own;
    all = Stream.concat(own.stream(), others.stream()).sorted(CellStress.IN_ORDER).toList();
    int count = piece.mesh().vertexCount();
    KeyNumbering local = new KeyNumbering(count);
    Arrays.stream(piece.identity().vertices()).forEach(local::add);
    int[] start = new int[all.size() + 1];
    IntList vertices = new IntList();
    for (int i = 0; i < all.size(); i++) {
      for (int vertex : all.get(i).site().vertices()) {
        if (local.find(vertex) != KeyNumbering.ABSENT) {
          vertices.add(local.find(vertex));
        }
      }
      start[i + 1] = vertices.size();
    }
    atVertex = new Incidence(start, vertices.toArray()).transposed(count);
  }

  /** Returns the stress of one of the piece's cells. */
  public CellStress ofCell(int cell) {
    return own.get(cell);
  }

  /** Returns the cells that have two vertices, which may be the same. */
  List<CellStress> around(int vertex, int other) {
    int[] items = atVertex.items();
    int[] start = atVertex.start();
    return Arrays.stream(items, start[vertex], start[vertex + 1])
        .filter(i -> Arrays.binarySearch(items, start[other], start[other + 1], i) >= 0)
        .mapToObj(all::get)
        .toList();
  }
}
