package vemdd.internal.linalg.dense;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API; no other class names it. Vectors must stay in local variables of
 * one method, or the compiler boxes them.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final double[] lanes = new double[PANEL * PADDING];

  /** Tells whether the processor has vectors and fma. With 256 bits or more, all have. */
  static boolean isFast() {
    if (LANES != 2) {
      return LANES > 2;
    }
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public void subtractProduct(double[] data, int stride, int c, int a, int b, int rows, int depth) {
    int i = 0;
    for (; i + 2 * LANES <= rows; i += 2 * LANES) {
      twoVectors(data, stride, c + i, a + i, b, depth);
    }
    if (i < rows) {
      oneVector(data, stride, c + i, a + i, b, depth);
    }
  }

  private static void twoVectors(double[] data, int stride, int c, int a, int b, int depth) {
    DoubleVector upper0 = DoubleVector.fromArray(SPECIES, data, c);
    DoubleVector lower0 = DoubleVector.fromArray(SPECIES, data, c + LANES);
    DoubleVector upper1 = DoubleVector.fromArray(SPECIES, data, c + stride);
    DoubleVector lower1 = DoubleVector.fromArray(SPECIES, data, c + stride + LANES);
    DoubleVector upper2 = DoubleVector.fromArray(SPECIES, data, c + 2 * stride);
    DoubleVector lower2 = DoubleVector.fromArray(SPECIES, data, c + 2 * stride + LANES);
    DoubleVector upper3 = DoubleVector.fromArray(SPECIES, data, c + 3 * stride);
    DoubleVector lower3 = DoubleVector.fromArray(SPECIES, data, c + 3 * stride + LANES);
    for (int column = 0, end = depth * stride; column != end; column += stride) {
      DoubleVector upper = DoubleVector.fromArray(SPECIES, data, a + column).neg();
      DoubleVector lower = DoubleVector.fromArray(SPECIES, data, a + column + LANES).neg();
      DoubleVector factor = DoubleVector.broadcast(SPECIES, data[b + column]);
      upper0 = upper.fma(factor, upper0);
      lower0 = lower.fma(factor, lower0);
      factor = DoubleVector.broadcast(SPECIES, data[b + column + 1]);
      upper1 = upper.fma(factor, upper1);
      lower1 = lower.fma(factor, lower1);
      factor = DoubleVector.broadcast(SPECIES, data[b + column + 2]);
      upper2 = upper.fma(factor, upper2);
      lower2 = lower.fma(factor, lower2);
      factor = DoubleVector.broadcast(SPECIES, data[b + column + 3]);
      upper3 = upper.fma(factor, upper3);
      lower3 = lower.fma(factor, lower3);
    }
    upper0.intoArray(data, c);
    lower0.intoArray(data, c + LANES);
    upper1.intoArray(data, c + stride);
    lower1.intoArray(data, c + stride + LANES);
    upper2.intoArray(data, c + 2 * stride);
    lower2.intoArray(data, c + 2 * stride + LANES);
    upper3.intoArray(data, c + 3 * stride);
    lower3.intoArray(data, c + 3 * stride + LANES);
  }

  private static void oneVector(double[] data, int stride, int c, int a, int b, int depth) {
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, data, c);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, data, c + stride);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, data, c + 2 * stride);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, data, c + 3 * stride);
    for (int column = 0, end = depth * stride; column != end; column += stride) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, data, a + column).neg();
      sum0 = left.fma(DoubleVector.broadcast(SPECIES, data[b + column]), sum0);
      sum1 = left.fma(DoubleVector.broadcast(SPECIES, data[b + column + 1]), sum1);
      sum2 = left.fma(DoubleVector.broadcast(SPECIES, data[b + column + 2]), sum2);
      sum3 = left.fma(DoubleVector.broadcast(SPECIES, data[b + column + 3]), sum3);
    }
    sum0.intoArray(data, c);
    sum1.intoArray(data, c + stride);
    sum2.intoArray(data, c + 2 * stride);
    sum3.intoArray(data, c + 3 * stride);
  }

  @Override
  public void solvePanel(double[] data, int stride, int c, int rows, double[] l) {
    for (int i = c; i != c + rows; i += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, data, i);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, data, i + stride);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, data, i + 2 * stride);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, data, i + 3 * stride);
      x0 = x0.mul(DoubleVector.broadcast(SPECIES, l[0]));
      x1 = x0.fma(DoubleVector.broadcast(SPECIES, -l[1]), x1);
      x1 = x1.mul(DoubleVector.broadcast(SPECIES, l[2]));
      x2 = x0.fma(DoubleVector.broadcast(SPECIES, -l[3]), x2);
      x2 = x1.fma(DoubleVector.broadcast(SPECIES, -l[4]), x2);
      x2 = x2.mul(DoubleVector.broadcast(SPECIES, l[5]));
      x3 = x0.fma(DoubleVector.broadcast(SPECIES, -l[6]), x3);
      x3 = x1.fma(DoubleVector.broadcast(SPECIES, -l[7]), x3);
      x3 = x2.fma(DoubleVector.broadcast(SPECIES, -l[8]), x3);
      x3 = x3.mul(DoubleVector.broadcast(SPECIES, l[9]));
      x0.intoArray(data, i);
      x1.intoArray(data, i + stride);
      x2.intoArray(data, i + 2 * stride);
      x3.intoArray(data, i + 3 * stride);
    }
  }

  @Override
  public void subtractColumns(
      int n, double[] a, int at, int gap, double[] f, double[] y, int from) {
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, -f[0]);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, -f[1]);
    DoubleVector f2 = DoubleVector.broadcast(SPECIES, -f[2]);
    DoubleVector f3 = DoubleVector.broadcast(SPECIES, -f[3]);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, from + i);
      sum = DoubleVector.fromArray(SPECIES, a, at + i).fma(f0, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + gap + i).fma(f1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 2 * gap - 1 + i).fma(f2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 3 * gap - 3 + i).fma(f3, sum);
      sum.intoArray(y, from + i);
    }
  }

  @Override
  public void dotColumns(int n, double[] a, int at, int gap, double[] f, double[] y, int from) {
    DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector right = DoubleVector.fromArray(SPECIES, y, from + i);
      sum0 = DoubleVector.fromArray(SPECIES, a, at + i).fma(right, sum0);
      sum1 = DoubleVector.fromArray(SPECIES, a, at + gap + i).fma(right, sum1);
      sum2 = DoubleVector.fromArray(SPECIES, a, at + 2 * gap - 1 + i).fma(right, sum2);
      sum3 = DoubleVector.fromArray(SPECIES, a, at + 3 * gap - 3 + i).fma(right, sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, PADDING);
    sum2.intoArray(lanes, 2 * PADDING);
    sum3.intoArray(lanes, 3 * PADDING);
    f[0] = addLanes(0);
    f[1] = addLanes(PADDING);
    f[2] = addLanes(2 * PADDING);
    f[3] = addLanes(3 * PADDING);
  }

  @Override
  public void addRows(int n, double[][] rows, int r, double[] f, double[] y) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    DoubleVector fa = DoubleVector.broadcast(SPECIES, f[r]);
    DoubleVector fb = DoubleVector.broadcast(SPECIES, f[r + 1]);
    DoubleVector fc = DoubleVector.broadcast(SPECIES, f[r + 2]);
    DoubleVector fd = DoubleVector.broadcast(SPECIES, f[r + 3]);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, i);
      sum = DoubleVector.fromArray(SPECIES, a, i).fma(fa, sum);
      sum = DoubleVector.fromArray(SPECIES, b, i).fma(fb, sum);
      sum = DoubleVector.fromArray(SPECIES, c, i).fma(fc, sum);
      DoubleVector.fromArray(SPECIES, d, i).fma(fd, sum).intoArray(y, i);
    }
  }

  @Override
  public void dotRows(int n, double[][] rows, int r, double[] f, double[] x) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector right = DoubleVector.fromArray(SPECIES, x, i);
      sum0 = DoubleVector.fromArray(SPECIES, a, i).fma(right, sum0);
      sum1 = DoubleVector.fromArray(SPECIES, b, i).fma(right, sum1);
      sum2 = DoubleVector.fromArray(SPECIES, c, i).fma(right, sum2);
      sum3 = DoubleVector.fromArray(SPECIES, d, i).fma(right, sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, PADDING);
    sum2.intoArray(lanes, 2 * PADDING);
    sum3.intoArray(lanes, 3 * PADDING);
    for (int k = 0; k < PANEL; k++) {
      f[r + k] = addLanes(k * PADDING);
    }
  }

  @Override
  public void subtractMultiple(int n, double alpha, double[] x, int xFrom, double[] y, int yFrom) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, -alpha);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xFrom + i)
          .fma(factor, DoubleVector.fromArray(SPECIES, y, yFrom + i))
          .intoArray(y, yFrom + i);
    }
  }

  @Override
  public double dot(int n, double[] x, int xFrom, double[] y, int yFrom) {
    DoubleVector sum = DoubleVector.broadcast(SPECIES, 0.0);
    for (int i = 0; i < n; i += LANES) {
      sum =
          DoubleVector.fromArray(SPECIES, x, xFrom + i)
              .fma(DoubleVector.fromArray(SPECIES, y, yFrom + i), sum);
    }
    sum.intoArray(lanes, 0);
    return addLanes(0);
  }

  @Override
  public double spreadColumn(int n, double[] a, int at, double[] z, double[] x, double[] y, int j) {
    DoubleVector xj = DoubleVector.broadcast(SPECIES, x[j]);
    DoubleVector minusXj = DoubleVector.broadcast(SPECIES, -x[j]);
    DoubleVector minusZj = DoubleVector.broadcast(SPECIES, -z[j]);
    DoubleVector sum = DoubleVector.broadcast(SPECIES, 0.0);
    for (int k = 0, i = j + 1; k < n; k += LANES, i += LANES) {
      DoubleVector entry = DoubleVector.fromArray(SPECIES, a, at + k);
      DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
      entry.fma(xi.fma(minusZj, xj), DoubleVector.fromArray(SPECIES, y, i)).intoArray(y, i);
      sum = entry.fma(DoubleVector.fromArray(SPECIES, z, i).fma(minusXj, xi), sum);
    }
    sum.intoArray(lanes, 0);
    return addLanes(0);
  }

  /** reduceLanes promises no order, so its bits could change when the method is compiled. */
  private double addLanes(int at) {
    double[] s = lanes;
    return ((s[at] + s[at + 1]) + (s[at + 2] + s[at + 3]))
        + ((s[at + 4] + s[at + 5]) + (s[at + 6] + s[at + 7]));
  }
}
