package vemdd.internal.mesh.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A solid that splits into eight of its kind. Its corners are those of its base, counter-clockwise
 * seen from inside, and then those above them. A <i>mask</i> has a bit for each of some corners,
 * and stands for their mean.
 */
final class SolidShape {
  static final SolidShape TETRAHEDRON =
      new SolidShape(4, new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}});
  static final SolidShape PRISM =
      new SolidShape(
          6, new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}});
  static final SolidShape HEXAHEDRON =
      new SolidShape(
          8,
          new int[][] {
            {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
          });

  final int corners;

  /** The corners of each face, counter-clockwise seen from outside. The base is the first. */
  final int[][] faces;

  /** The masks of the corners of each child that lies at a corner. */
  private final List<int[]> outer = new ArrayList<>();

  private SolidShape(int corners, int[][] faces) {
    this.corners = corners;
    this.faces = faces;
    for (int i = 0; i < corners; i++) {
      int own = 1 << i;
      outer.add(IntStream.range(0, corners).map(j -> span(own | 1 << j)).toArray());
    }
  }

  static int mask(int... corners) {
    int mask = 0;
    for (int corner : corners) {
      mask |= 1 << corner;
    }
    return mask;
  }

  /** Returns the smallest corner, edge, face or solid that has some corners. */
  private int span(int some) {
    return Arrays.stream(faces)
        .mapToInt(SolidShape::mask)
        .filter(face -> (face & some) == some)
        .reduce((1 << corners) - 1, (a, b) -> a & b);
  }

  /** Returns the masks of each child's corners, given the coordinates of the solid's. */
  List<int[]> children(double[] xyz) {
    List<int[]> children = new ArrayList<>(outer);
    if (corners == TETRAHEDRON.corners) {
      int b = oppositeOfShortestDiagonal(xyz);
      int c = b % 3 + 1;
      int d = c % 3 + 1;
      int[] ring = {mask(0, c), mask(0, d), mask(b, d), mask(b, c)};
      for (int i = 0; i < 4; i++) {
        children.add(new int[] {mask(0, b), mask(c, d), ring[i], ring[(i + 1) % 4]});
      }
    } else if (corners == PRISM.corners) {
      int[] low = {mask(1, 2), mask(2, 0), mask(0, 1)};
      int[] layers = new int[9];
      Arrays.setAll(layers, i -> (i < 6 ? low[i % 3] : 0) | (i < 3 ? 0 : low[i % 3] << 3));
      children.add(Arrays.copyOfRange(layers, 0, 6));
      children.add(Arrays.copyOfRange(layers, 3, 9));
    }
    return children;
  }

  /**
   * Returns the corner b for which the middle of the edge 0b is nearest to that of the opposite
   * edge. Cutting the inner octahedron there keeps the shapes from degenerating (Zhang, 1995).
   */
  private static int oppositeOfShortestDiagonal(double[] xyz) {
    double[] squares = new double[4];
    int best = 1;
    for (int b = 1; b < 4; b++) {
      int c = b % 3 + 1;
      int d = c % 3 + 1;
      for (int axis = 0; axis < 3; axis++) {
        double step = (xyz[axis] - xyz[3 * c + axis]) + (xyz[3 * b + axis] - xyz[3 * d + axis]);
        squares[b] += step * step;
      }
      best = squares[b] < squares[best] ? b : best;
    }
    return best;
  }
}
