package vemdd.internal.vem;

import java.util.ArrayList;
import java.util.List;
import vemdd.Field;
import vemdd.Mesh;

/** Small meshes of awkward cells on the unit square, and their affine images. */
@SuppressWarnings("ArrayRecordComponent")
record Shapes(double[] xy, int[][] cells) {
  /**
   * Returns n by n squares whose lower and upper sides have a middle vertex, a share {@code along}
   * of the way, raised by a share {@code bend} of the height except on the boundary.
   */
  static Shapes chevrons(int n, double along, double bend) {
    int row = 2 * n + 1;
    double[] xy = new double[2 * row * (n + 1)];
    List<int[]> cells = new ArrayList<>();
    for (int j = 0; j <= n; j++) {
      for (int i = 0; i < row; i++) {
        int v = j * row + i;
        int column = i / 2;
        xy[2 * v] = (column + i % 2 * along) / n;
        xy[2 * v + 1] = (j + (j % n == 0 ? 0 : i % 2 * bend)) / n;
        if (i % 2 == 1 && j < n) {
          cells.add(new int[] {v - 1, v, v + 1, v + row + 1, v + row, v + row - 1});
        }
      }
    }
    return new Shapes(xy, cells.toArray(int[][]::new));
  }

  /** Returns n by n squares, each cut in two. */
  static Shapes triangles(int n) {
    double[] xy = new double[2 * (n + 1) * (n + 1)];
    List<int[]> cells = new ArrayList<>();
    for (int j = 0; j <= n; j++) {
      for (int i = 0; i <= n; i++) {
        int v = j * (n + 1) + i;
        xy[2 * v] = (double) i / n;
        xy[2 * v + 1] = (double) j / n;
        if (i < n && j < n) {
          cells.add(new int[] {v, v + 1, v + n + 2});
          cells.add(new int[] {v, v + n + 2, v + n + 1});
        }
      }
    }
    return new Shapes(xy, cells.toArray(int[][]::new));
  }

  /** Returns a U with arms of some width, which does not hold its centroid, and its filling. */
  static Shapes horseshoe(double width) {
    double far = 1 - width;
    double[] xy = {0, 0, 1, 0, 1, 1, far, 1, far, width, width, width, width, 1, 0, 1};
    return new Shapes(xy, new int[][] {{0, 1, 2, 3, 4, 5, 6, 7}, {5, 4, 3, 6}});
  }

  Shapes mapped(Field newX, Field newY) {
    double[] image = new double[xy.length];
    for (int i = 0; i < xy.length; i += 2) {
      image[i] = newX.at(xy[i], xy[i + 1]);
      image[i + 1] = newY.at(xy[i], xy[i + 1]);
    }
    return new Shapes(image, cells);
  }

  Mesh mesh() {
    return Mesh.of(xy, cells);
  }
}
