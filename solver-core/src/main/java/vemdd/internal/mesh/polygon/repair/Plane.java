package vemdd.internal.mesh.polygon.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.mesh.polygon.PolygonMesh;

/** Finds the coordinate that is constant over a mesh's cells. Axes 0, 1 and 2 are x, y and z. */
public final class Plane {
  private static final String AXES = "xyz";
  private static final int Z = 2;

  /** Noise that is allowed at any offset, relative to the extent. */
  private static final double FLATNESS = 1e-6;

  /** Noise that six printed digits explain, relative to the offset. */
  private static final double PRINTED = 2e-5;

  /** A tilt by this angle changes lengths by 5e-7. */
  private static final double TILT = 1e-3;

  private final RawMesh raw;

  /** By axis, the corners with the least and the greatest coordinate. */
  private final int[] lowest = new int[3];

  private final int[] highest = new int[3];

  private Plane(RawMesh raw, int[] corners) {
    this.raw = raw;
    Arrays.fill(lowest, corners[0]);
    Arrays.fill(highest, corners[0]);
    for (int v : corners) {
      for (int axis = 0; axis <= Z; axis++) {
        lowest[axis] = value(axis, v) < value(axis, lowest[axis]) ? v : lowest[axis];
        highest[axis] = value(axis, v) > value(axis, highest[axis]) ? v : highest[axis];
      }
    }
  }

  /**
   * Returns a mesh of constant y with (x, z) as its coordinates, and one of constant x with (y, z).
   * Any other mesh, valid or not, is returned as it is.
   */
  public static RawMesh turnToXy(RawMesh raw) {
    int[] corners = raw.polygons().cellVertices();
    if (allEqual(raw.z())
        || corners.length == 0
        || Arrays.stream(corners).anyMatch(v -> v < 0 || v >= raw.z().length)) {
      return raw;
    }
    Plane plane = new Plane(raw, corners);
    int axis = plane.thinnest();
    return axis != Z && plane.isConstant(axis) ? plane.without(axis) : raw;
  }

  /** Refuses a mesh whose z varies. Its indices and coordinates have been checked. */
  static void requireFlat(RawMesh raw) {
    if (allEqual(raw.z())) {
      return;
    }
    Plane plane = new Plane(raw, raw.polygons().cellVertices());
    if (plane.range(Z) > plane.noise(Z) && !plane.isConstant(Z)) {
      int axis = plane.thinnest();
      throw raw.source()
          .error(
              ("the mesh is 3D or not planar: " + AXES.charAt(axis) + " is ")
                  + (plane.at(axis, plane.lowest[axis]) + " and ")
                  + plane.at(axis, plane.highest[axis])
                  + "; it must lie in a plane of constant x, y or z, so rotate a tilted one."
                  + " A 3D mesh needs volume cells (gmsh -3,"
                  + " with a Physical Volume if there are groups)");
    }
  }

  private static boolean allEqual(double[] values) {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  private double value(int axis, int vertex) {
    return axis == Z ? raw.z()[vertex] : raw.polygons().xy()[2 * vertex + axis];
  }

  private String at(int axis, int vertex) {
    return value(axis, vertex) + " at vertex " + (vertex + raw.source().firstVertex());
  }

  private double range(int axis) {
    return value(axis, highest[axis]) - value(axis, lowest[axis]);
  }

  private double offset(int axis) {
    return Math.abs(value(axis, highest[axis]));
  }

  private int thinnest() {
    int axis = range(1) < range(Z) ? 1 : Z;
    return range(0) < range(axis) ? 0 : axis;
  }

  private double noise(int axis) {
    double extent = Math.max(range((axis + 1) % 3), range((axis + 2) % 3));
    return Math.max(FLATNESS * extent, 0x1p-50 * offset(axis));
  }

  /** The range must be rounding, and small beside the mesh's width, or a strip could be tilted. */
  private boolean isConstant(int axis) {
    double width = Math.min(range((axis + 1) % 3), range((axis + 2) % 3));
    return range(axis) <= Math.max(noise(axis), PRINTED * offset(axis))
        && range(axis) < TILT * width;
  }

  private RawMesh without(int axis) {
    int first = 1 - axis;
    double[] z = new double[raw.z().length];
    double[] xy = new double[2 * z.length];
    for (int v = 0; v < z.length; v++) {
      xy[2 * v] = value(first, v);
      xy[2 * v + 1] = value(Z, v);
      z[v] = value(axis, v);
    }
    double level = value(axis, lowest[axis]) + range(axis) / 2;
    List<String> notices = new ArrayList<>(raw.notices());
    notices.add(
        ("the mesh lies in the plane " + AXES.charAt(axis) + " = ")
            + (Math.abs(level) <= noise(axis) ? 0 : level)
            + ("; the file's " + AXES.charAt(first) + " and z are now x and y"));
    PolygonMesh mesh = raw.polygons();
    return new RawMesh(
        new PolygonMesh(xy, mesh.cellStart(), mesh.cellVertices(), mesh.regions()),
        z,
        raw.source(),
        List.copyOf(notices),
        raw.warnings(),
        raw.arrays());
  }
}
