package vemdd.internal.io.read.vtk;

import java.util.Arrays;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.vtk.VtkGrid.Cells;
import vemdd.internal.mesh.Limits;

/**
 * The points (i, j, k) of an image, a rectilinear grid or a structured grid, and the cells between
 * them. Both are numbered with i running fastest. Any one axis may have a single point.
 */
final class Lattice {
  /** The array whose bit {@link #HIDDEN_POINT} removes the cells around a point. */
  static final String BLANKS = "vtkGhostType";

  private static final int HIDDEN_POINT = 2;

  private final int[] first = new int[3];
  private final int[] size = new int[3];

  /**
   * Refuses a lattice that is too large, since an image's file need not grow with it.
   *
   * @param extent the first and last i, then those of j and k
   * @param at where the file gives it
   */
  Lattice(int[] extent, Cursor at) {
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = extent[2 * axis];
      long count = Math.max(0, extent[2 * axis + 1] + 1L - first[axis]);
      size[axis] = (int) Math.min(count, Integer.MAX_VALUE);
    }
    if (pointCount() == 0) {
      Arrays.fill(size, 0);
    } else if (longAxes().length < 2) {
      throw at.error("a grid of " + Limits.text(size) + " points has no 2D cell and no 3D cell");
    }
    Limits.requireHeld(at.name(), cellCount(), Math.max(2, longAxes().length));
  }

  static int[] nextExtent(Cursor text) {
    int[] extent = new int[6];
    Arrays.setAll(extent, i -> text.nextInt());
    return extent;
  }

  private int[] longAxes() {
    return Arrays.stream(new int[] {0, 1, 2}).filter(axis -> size[axis] > 1).toArray();
  }

  int size(int axis) {
    return size[axis];
  }

  long pointCount() {
    return Limits.product(size);
  }

  long cellCount() {
    return Limits.product(Arrays.stream(size).map(n -> n > 1 ? n - 1 : n).toArray());
  }

  /**
   * Returns an image's points, origin + direction · (spacing ∘ (i, j, k)).
   *
   * @param direction a matrix by rows
   */
  double[] imagePoints(double[] origin, double[] spacing, double[] direction) {
    double[] xyz = new double[3 * (int) pointCount()];
    for (int point = 0; 3 * point < xyz.length; point++) {
      for (int row = 0; row < 3; row++) {
        double offset = 0;
        for (int axis = 0; axis < 3; axis++) {
          offset += direction[3 * row + axis] * spacing[axis] * (first[axis] + index(point, axis));
        }
        xyz[3 * point + row] = origin[row] + offset;
      }
    }
    return xyz;
  }

  /** Returns a rectilinear grid's points from its coordinates along each axis. */
  double[] rectilinearPoints(double[][] ticks) {
    double[] xyz = new double[3 * (int) pointCount()];
    Arrays.setAll(xyz, i -> ticks[i % 3][index(i / 3, i % 3)]);
    return xyz;
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
  }

  private int index(int point, int axis) {
    return point / stride(axis) % size[axis];
  }

  /**
   * Returns quadrilaterals or hexahedra. One with a hidden point keeps its number, as an empty
   * cell.
   *
   * @param blanks the point array {@link #BLANKS}, or an empty array
   */
  Cells cells(int[] blanks) {
    int[] axes = longAxes();
    int corners = 1 << axes.length;
    int[] types = new int[(int) cellCount()];
    int[] start = new int[types.length + 1];
    int[] points = new int[corners * types.length];
    Arrays.setAll(start, cell -> corners * cell);
    int[] offsets = new int[corners];
    for (int corner = 0; corner < corners; corner++) {
      for (int a = 0; a < axes.length; a++) {
        offsets[corner] += (corner >> a & 1) * stride(axes[a]);
      }
    }
    for (int low = 0, cell = 0; cell < types.length; low++) {
      if (!isLast(low, axes)) {
        types[cell] = axes.length == 2 ? VtkGrid.QUAD : VtkGrid.HEXAHEDRON;
        for (int corner = 0; corner < corners; corner++) {
          // Around each layer: the third and fourth corner change places.
          int point = low + offsets[corner ^ (corner >> 1 & 1)];
          points[corners * cell + corner] = point;
          if (point < blanks.length && (blanks[point] & HIDDEN_POINT) != 0) {
            types[cell] = VtkGrid.EMPTY;
          }
        }
        cell++;
      }
    }
    return new Cells(types, start, points);
  }

  private boolean isLast(int point, int[] axes) {
    for (int axis : axes) {
      if (index(point, axis) == size[axis] - 1) {
        return true;
      }
    }
    return false;
  }
}
