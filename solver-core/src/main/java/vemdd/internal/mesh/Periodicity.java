package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.base.KeyNumbering;

/**
 * What periodic sides identify in a whole mesh. Both sides keep their own vertices, which are
 * <i>copies</i> of each other, and stay boundary. Each joined facet has a <i>twin</i>, whose
 * coordinates are its own plus a translation, without rounding. No cell has two copies of a vertex.
 *
 * @param first the lowest copy of each vertex; empty if nothing is joined
 * @param copies each vertex's place among its copies, from 0
 * @param twins the twin of each side, or {@link CellMesh#NONE}
 * @param axes those along which a translation moves, with a bit for each
 */
@SuppressWarnings("ArrayRecordComponent")
public record Periodicity(int[] first, int[] copies, int[] twins, int axes) {
  /** That of a mesh without periodic sides. */
  public static final Periodicity NONE = new Periodicity(new int[0], new int[0], new int[0], 0);

  /** Takes the vertices with equal labels, which are below {@code range}, as copies. */
  public static Periodicity of(int[] labels, int range, int[] twins, int axes) {
    int[] first = new int[labels.length];
    int[] copies = new int[labels.length];
    int[] lowest = new int[range];
    int[] seen = new int[range];
    for (int v = 0; v < labels.length; v++) {
      copies[v] = seen[labels[v]]++;
      lowest[labels[v]] = copies[v] == 0 ? v : lowest[labels[v]];
      first[v] = lowest[labels[v]];
    }
    return new Periodicity(first, copies, twins, axes);
  }

  public boolean isEmpty() {
    return first.length == 0;
  }

  /** Returns the lowest copy of a vertex. */
  public int first(int vertex) {
    return isEmpty() ? vertex : first[vertex];
  }

  /** Returns the twin of a side, or {@link CellMesh#NONE}. */
  public int twin(int side) {
    return isEmpty() ? CellMesh.NONE : twins[side];
  }

  /**
   * Tells whether the edge from a to b is that from c to d, or a copy of it. Copies of both ends do
   * not prove it, since two edges may make up a whole period.
   */
  public boolean isSameEdge(CellMesh mesh, int a, int b, int c, int d) {
    if (first(a) != first(c) || first(b) != first(d)) {
      return false;
    }
    double[] x = mesh.coordinates();
    int n = mesh.dimension();
    for (int axis = 0; axis < n; axis++) {
      if (x[n * b + axis] - x[n * a + axis] != x[n * d + axis] - x[n * c + axis]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the share of a piece, given its vertices and the sides of its boundary. */
  public PieceJoins ofPiece(int[] vertices, IntStream boundary) {
    if (isEmpty()) {
      return PieceJoins.NONE;
    }
    KeyNumbering facets = new KeyNumbering(0);
    boundary.forEach(facets::add);
    return new PieceJoins(
        Arrays.stream(vertices).map(v -> first[v]).toArray(),
        Arrays.stream(vertices).map(v -> copies[v]).toArray(),
        Arrays.stream(facets.keys())
            .map(s -> twins[s] < 0 ? CellMesh.NONE : facets.find(twins[s]))
            .toArray());
  }

  /** Returns what is left among some vertices and sides, which are numbered in the given order. */
  public Periodicity restricted(int[] vertices, int[] sides) {
    if (isEmpty()) {
      return this;
    }
    int[] numbers = Groups.positions(sides, twins.length);
    return of(
        Arrays.stream(vertices).map(this::first).toArray(),
        first.length,
        Arrays.stream(sides).map(s -> twins[s] < 0 ? CellMesh.NONE : numbers[twins[s]]).toArray(),
        axes);
  }
}
