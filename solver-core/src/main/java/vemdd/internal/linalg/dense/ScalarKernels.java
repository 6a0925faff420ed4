package vemdd.internal.linalg.dense;

import java.util.Arrays;

/** The kernels in plain Java. They avoid fma, which is very slow where the hardware lacks it. */
final class ScalarKernels implements Kernels {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void subtractProduct(double[] data, int stride, int c, int a, int b, int rows, int depth) {
    for (int i = 0; i < rows; i += 2) {
      double upper0 = 0;
      double upper1 = 0;
      double upper2 = 0;
      double upper3 = 0;
      double lower0 = 0;
      double lower1 = 0;
      double lower2 = 0;
      double lower3 = 0;
      for (int k = 0, column = 0; k < depth; k++, column += stride) {
        double upper = data[a + column + i];
        double lower = data[a + column + i + 1];
        upper0 += upper * data[b + column];
        lower0 += lower * data[b + column];
        upper1 += upper * data[b + column + 1];
        lower1 += lower * data[b + column + 1];
        upper2 += upper * data[b + column + 2];
        lower2 += lower * data[b + column + 2];
        upper3 += upper * data[b + column + 3];
        lower3 += lower * data[b + column + 3];
      }
      subtractPair(data, c + i, upper0, lower0);
      subtractPair(data, c + i + stride, upper1, lower1);
      subtractPair(data, c + i + 2 * stride, upper2, lower2);
      subtractPair(data, c + i + 3 * stride, upper3, lower3);
    }
  }

  private static void subtractPair(double[] data, int at, double upper, double lower) {
    data[at] -= upper;
    data[at + 1] -= lower;
  }

  @Override
  public void solvePanel(double[] data, int stride, int c, int rows, double[] l) {
    for (int i = c; i < c + rows; i++) {
      double x0 = data[i] * l[0];
      double x1 = (data[i + stride] - x0 * l[1]) * l[2];
      double x2 = (data[i + 2 * stride] - x0 * l[3] - x1 * l[4]) * l[5];
      double x3 = (data[i + 3 * stride] - x0 * l[6] - x1 * l[7] - x2 * l[8]) * l[9];
      data[i] = x0;
      data[i + stride] = x1;
      data[i + 2 * stride] = x2;
      data[i + 3 * stride] = x3;
    }
  }

  @Override
  public void subtractColumns(
      int n, double[] a, int at, int gap, double[] f, double[] y, int from) {
    for (int c = 0, column = at; c < PANEL; column += gap - c, c++) {
      subtractMultiple(n, f[c], a, column, y, from);
    }
  }

  @Override
  public void dotColumns(int n, double[] a, int at, int gap, double[] f, double[] y, int from) {
    for (int c = 0, column = at; c < PANEL; column += gap - c, c++) {
      f[c] = dot(n, a, column, y, from);
    }
  }

  @Override
  public void addRows(int n, double[][] rows, int r, double[] f, double[] y) {
    Rows.addFour(0, n, rows, r, f, y);
  }

  @Override
  public void dotRows(int n, double[][] rows, int r, double[] f, double[] x) {
    Arrays.fill(f, r, r + PANEL, 0);
    Rows.addFourDots(0, n, rows, r, f, x);
  }

  @Override
  public void subtractMultiple(int n, double alpha, double[] x, int xFrom, double[] y, int yFrom) {
    for (int i = 0; i < n; i++) {
      y[yFrom + i] -= alpha * x[xFrom + i];
    }
  }

  @Override
  public double dot(int n, double[] x, int xFrom, double[] y, int yFrom) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < n; i += 2) {
      even += x[xFrom + i] * y[yFrom + i];
      odd += x[xFrom + i + 1] * y[yFrom + i + 1];
    }
    return even + odd;
  }

  @Override
  public double spreadColumn(int n, double[] a, int at, double[] z, double[] x, double[] y, int j) {
    double sum = 0;
    for (int k = 0, i = j + 1; k < n; k++, i++) {
      y[i] += a[at + k] * (x[j] - z[j] * x[i]);
      sum += a[at + k] * (x[i] - z[i] * x[j]);
    }
    return sum;
  }
}
