package vemdd.internal.mesh.polygon;

import java.util.Arrays;

/**
 * Cuts a polygon into well-shaped triangles: it flips diagonals while that helps (Lawson, 1977).
 */
final class Diagonals {
  /** A flip must gain more than rounding could. */
  private static final double GAIN = 1.01;

  private final PolygonMesh mesh;
  private final int[] corners;
  private final int[] triangles;

  private Diagonals(PolygonMesh mesh, int[] corners) {
    this.mesh = mesh;
    this.corners = corners;
    int n = corners.length;
    triangles =
        Arrays.copyOf(new Triangulator().triangulate(mesh.coordinates(corners), n), 3 * (n - 2));
  }

  /** Returns three places in a loop of vertices for each triangle, counter-clockwise. */
  static int[] of(PolygonMesh mesh, int[] corners) {
    Diagonals cut = new Diagonals(mesh, corners);
    for (boolean flipped = true; flipped; ) {
      flipped = false;
      for (int i = 0; i < cut.triangles.length; i++) {
        for (int j = 0; j < i; j++) {
          flipped |= cut.flip(i, j);
        }
      }
    }
    return cut.triangles;
  }

  /** Flips the edges that begin at two entries, if they are one and the worse triangle gains. */
  private boolean flip(int i, int j) {
    int a = triangles[i];
    int b = triangles[j];
    if (triangles[next(i)] != b || triangles[next(j)] != a) {
      return false;
    }
    int c = triangles[next(next(i))];
    int d = triangles[next(next(j))];
    double before = Math.max(0, Math.min(shape(a, b, c), shape(b, a, d)));
    if (!(Math.min(shape(a, d, c), shape(b, c, d)) > GAIN * before)) {
      return false;
    }
    triangles[next(i)] = d;
    triangles[next(j)] = c;
    return true;
  }

  private static int next(int entry) {
    return entry % 3 == 2 ? entry - 2 : entry + 1;
  }

  /** Returns a triangle's height over its longest side; it is negative if that runs clockwise. */
  private double shape(int i, int j, int k) {
    int a = corners[i];
    int b = corners[j];
    int c = corners[k];
    double longest =
        Math.max(mesh.distance(a, b), Math.max(mesh.distance(b, c), mesh.distance(c, a)));
    return mesh.cross(a, b, c) / (longest * longest);
  }
}
