package vemdd.internal.linalg.dense;

import java.util.Arrays;

/**
 * A small dense matrix held by rows, with the two loops in which a high-order element spends its
 * time. Both take four rows at once, and leave long ones to the {@link Kernels}.
 */
public final class Rows {
  /** On shorter rows the kernels gain less than their warm-up costs. */
  private static final int LONG = 96;

  private final double[][] rows;

  /** Leading entries of each row that are in use. */
  public int length;

  public Rows(int count, int capacity) {
    rows = new double[count][capacity];
  }

  /** Wraps rows of which the first {@code length} entries are in use. */
  Rows(double[][] rows, int length) {
    this.rows = rows;
    this.length = length;
  }

  public double[] get(int r) {
    return rows[r];
  }

  /** Sets {@code out[r] = row r · x} for r in [from, to), over the first n entries. */
  public void dots(int from, int to, double[] x, int n, double[] out) {
    int r = from;
    int bulk = bulk(n);
    Kernels kernels = Workspace.current().kernels;
    for (; r + 4 <= to; r += 4) {
      Arrays.fill(out, r, r + 4, 0);
      if (bulk > 0) {
        kernels.dotRows(bulk, rows, r, out, x);
      }
      addFourDots(bulk, n, rows, r, out, x);
    }
    for (; r < to; r++) {
      out[r] = bulk > 0 ? kernels.dot(bulk, rows[r], 0, x, 0) : 0;
      for (int i = bulk; i < n; i++) {
        out[r] += rows[r][i] * x[i];
      }
    }
  }

  /** Adds {@code factors[r]} times row r to y for r in [from, to). */
  public void addTo(double[] y, double[] factors, int from, int to) {
    int r = from;
    int bulk = bulk(length);
    Kernels kernels = Workspace.current().kernels;
    for (; r + 4 <= to; r += 4) {
      if (bulk > 0) {
        kernels.addRows(bulk, rows, r, factors, y);
      }
      addFour(bulk, length, rows, r, factors, y);
    }
    for (; r < to; r++) {
      if (bulk > 0) {
        kernels.subtractMultiple(bulk, -factors[r], rows[r], 0, y, 0);
      }
      for (int i = bulk; i < length; i++) {
        y[i] += factors[r] * rows[r][i];
      }
    }
  }

  /** Copies {@code scale} times the first entries of column c into {@code out}. */
  public void column(int c, int count, double scale, double[] out) {
    for (int r = 0; r < count; r++) {
      out[r] = scale * rows[r][c];
    }
  }

  public static double dot(double[] a, double[] b, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static void add(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Sets y to a multiple of x, which may be y. */
  public static void scale(double factor, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = factor * x[i];
    }
  }

  /** Sets z to the entrywise product of x and y. */
  public static void multiply(double[] x, double[] y, double[] z, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = x[i] * y[i];
    }
  }

  /** Returns how many of n entries the kernels take. */
  private static int bulk(int n) {
    return n < LONG ? 0 : n & -Kernels.PADDING;
  }

  static void addFourDots(int from, int to, double[][] rows, int r, double[] out, double[] x) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int i = from; i < to; i++) {
      sumA += a[i] * x[i];
      sumB += b[i] * x[i];
      sumC += c[i] * x[i];
      sumD += d[i] * x[i];
    }
    out[r] += sumA;
    out[r + 1] += sumB;
    out[r + 2] += sumC;
    out[r + 3] += sumD;
  }

  static void addFour(int from, int to, double[][] rows, int r, double[] factors, double[] y) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double fa = factors[r];
    double fb = factors[r + 1];
    double fc = factors[r + 2];
    double fd = factors[r + 3];
    for (int i = from; i < to; i++) {
      y[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }
}
