package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.Field;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.Box;

/**
 * A function without energy: a constant, or a rigid motion. Its component c is {@code a[c][0] + Σ
 * a[c][1 + axis] x_axis}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Motion(double[][] a) {
  /** Returns a form's null space, with each rotation about a box's centre, and of size 1 in it. */
  public static List<Motion> basis(Form form, int dimension, Box box) {
    List<Motion> basis = new ArrayList<>();
    for (double[][] a : form.nullSpace(dimension)) {
      for (double[] component : a) {
        for (int axis = 0; axis < dimension; axis++) {
          component[1 + axis] /= size(box);
          component[0] -= component[1 + axis] * (box.min(axis) + box.max(axis)) / 2;
        }
      }
      basis.add(new Motion(a));
    }
    return basis;
  }

  /** Returns the longest side of a box. */
  public static double size(Box box) {
    return Math.max(box.extent(0), Math.max(box.extent(1), box.extent(2)));
  }

  /** Returns Σ_m weights[from + m] motions[m]. */
  public static Motion sum(List<Motion> motions, double[] weights, int from) {
    double[][] sum = new double[motions.get(0).a.length][motions.get(0).a[0].length];
    for (int m = 0; m < motions.size(); m++) {
      for (int c = 0; c < sum.length; c++) {
        Vectors.combine(sum[c], weights[from + m], motions.get(m).a[c], sum[c]);
      }
    }
    return new Motion(sum);
  }

  public double at(int component, double[] point) {
    double value = a[component][0];
    for (int axis = 0; axis < point.length; axis++) {
      value += a[component][1 + axis] * point[axis];
    }
    return value;
  }

  /** Returns the angular velocity of a rigid motion; in the plane it points along z. */
  public double[] spin() {
    return a.length == 2 ? new double[] {0, 0, a[1][1]} : new double[] {a[2][2], a[0][3], a[1][1]};
  }

  /** Returns its components as a source. */
  public List<Coefficient> asSource() {
    return Arrays.stream(a).map(Motion::asSource).toList();
  }

  private static Coefficient asSource(double[] b) {
    if (Vectors.norm(b, 1, b.length) == 0) {
      return Coefficient.constant(b[0]);
    }
    return Coefficient.of(
        b.length == 3
            ? (x, y) -> b[0] + b[1] * x + b[2] * y
            : Field.of((x, y, z) -> b[0] + b[1] * x + b[2] * y + b[3] * z));
  }
}
