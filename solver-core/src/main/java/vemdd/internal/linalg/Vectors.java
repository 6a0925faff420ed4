package vemdd.internal.linalg;

/** Arithmetic on whole arrays, in the order of their entries. */
public final class Vectors {
  private Vectors() {}

  /** result = x + factor y. Any of the arrays may be the same. */
  public static void combine(double[] x, double factor, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = x[i] + factor * y[i];
    }
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
