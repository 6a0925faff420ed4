package vemdd.internal.io.read.abaqus;

import java.util.Arrays;

/**
 * Where an instance puts its part: a translation, and then a rotation about an axis from a to b.
 */
final class InstancePlacement {
  private final double[] shift = new double[3];
  private final double[] a = new double[3];
  private final double[] axis = new double[3];
  private double cos = 1;
  private double sin;

  /** Leaves points where they are. */
  InstancePlacement() {}

  /** Reads the data lines of an *Instance: the translation; then a, b and the angle in degrees. */
  InstancePlacement(Card instance) {
    DataLines lines = new DataLines(instance);
    if (lines.next()) {
      Arrays.setAll(shift, i -> lines.nextDouble());
      if (lines.hasField()) {
        throw lines.error("an instance's first line must be a translation of three numbers");
      }
    }
    if (lines.next()) {
      Arrays.setAll(a, i -> lines.nextDouble());
      Arrays.setAll(axis, i -> lines.nextDouble() - a[i]);
      double degrees = lines.nextDouble();
      double length = Math.sqrt(dot(axis, axis));
      if (length == 0 && degrees != 0) {
        throw lines.error("the axis of the rotation needs two different points");
      }
      Arrays.setAll(axis, i -> length == 0 ? 0 : axis[i] / length);
      cos = Math.cos(Math.toRadians(degrees));
      sin = Math.sin(Math.toRadians(degrees));
      if (degrees % 90 == 0) {
        cos = Math.rint(cos);
        sin = Math.rint(sin);
      }
    }
  }

  /** Moves a point in place. The rotation is by Rodrigues' formula. */
  void apply(double[] point) {
    Arrays.setAll(point, i -> point[i] + shift[i]);
    if (cos == 1 && sin == 0) {
      return;
    }
    double[] r = {point[0] - a[0], point[1] - a[1], point[2] - a[2]};
    for (int i = 0; i < 3; i++) {
      double cross = axis[(i + 1) % 3] * r[(i + 2) % 3] - axis[(i + 2) % 3] * r[(i + 1) % 3];
      point[i] = a[i] + cos * r[i] + sin * cross + (1 - cos) * dot(axis, r) * axis[i];
    }
  }

  private static double dot(double[] u, double[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }
}
