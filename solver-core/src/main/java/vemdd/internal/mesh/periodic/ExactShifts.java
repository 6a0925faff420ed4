package vemdd.internal.mesh.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.mesh.Box;

/**
 * Makes translations exact. Along each axis it rounds to multiples of the last place of the mesh's
 * largest coordinate, and such numbers add without error.
 */
final class ExactShifts {
  /** The sums of up to six independent translations are kept; a lattice has three at most. */
  private static final int MOST_SUMS = 729;

  private final double[] steps;

  /** The sums of the translations so far, each taken -1, 0 or 1 times. */
  private final List<double[]> sums = new ArrayList<>();

  ExactShifts(int dimension, Box bounds) {
    steps = new double[dimension];
    // The margin is for a copy that its move takes past a power of two.
    Arrays.setAll(steps, axis -> Math.ulp(1.01 * largest(bounds, axis)));
    sums.add(new double[dimension]);
  }

  private static double largest(Box bounds, int axis) {
    return Math.max(bounds.extent(axis), Math.max(-bounds.min(axis), bounds.max(axis)));
  }

  double round(int axis, double value) {
    return steps[axis] * Math.rint(value / steps[axis]);
  }

  /**
   * Returns an exact translation close to a measured one. If it is a sum of earlier ones, as is the
   * third of a hexagon, it is exactly that sum.
   */
  double[] exact(double[] measured, double tolerance) {
    for (double[] sum : sums) {
      if (agree(sum, measured, tolerance)) {
        return sum;
      }
    }
    double[] exact = new double[measured.length];
    Arrays.setAll(exact, axis -> round(axis, measured[axis]));
    if (sums.size() < MOST_SUMS) {
      for (double[] sum : List.copyOf(sums)) {
        sums.add(plus(sum, 1, exact));
        sums.add(plus(sum, -1, exact));
      }
    }
    return exact;
  }

  /** Tells whether two lists of coordinates differ nowhere by more than a tolerance. */
  static boolean agree(double[] a, double[] b, double tolerance) {
    return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= tolerance);
  }

  private static double[] plus(double[] a, int times, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, axis -> a[axis] + times * b[axis]);
    return sum;
  }
}
