package vemdd.internal.linalg;

import static vemdd.internal.linalg.Kernels.PANEL;

import java.util.Arrays;

/** A dense symmetric matrix, with its lower triangle packed by columns. */
public final class SymmetricMatrix {
  final double[] values;
  private final int order;

  SymmetricMatrix(int order) {
    this.order = order;
    values = new double[ElementMatrix.triangle(order) + Kernels.PADDING];
  }

  public int order() {
    return order;
  }

  int index(int i, int j) {
    int column = Math.min(i, j);
    return (int) Trapezoid.length(order, column) + Math.abs(i - j);
  }

  public double get(int i, int j) {
    return values[index(i, j)];
  }

  /** Returns a copy of the packed triangle. */
  public double[] packed() {
    return Arrays.copyOf(values, ElementMatrix.triangle(order));
  }

  /** Returns the principal submatrix on these rows. */
  public DenseMatrix block(int[] rows) {
    int n = rows.length;
    double[] block = new double[n * n];
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        block[j * n + i] = get(rows[i], rows[j]);
        block[i * n + j] = block[j * n + i];
      }
    }
    return new DenseMatrix(n, n, block);
  }

  /** Labels the rows that are connected through entries other than zero alike. */
  public int[] connectedParts() {
    DisjointSets parts = new DisjointSets(order);
    for (int j = 0, apart = order; j < order && apart > 1; j++) {
      for (int i = j + 1; i < order; i++) {
        apart -= get(i, j) != 0 && parts.join(i, j) ? 1 : 0;
      }
    }
    return parts.labels();
  }

  /** y = A x, for vectors that begin at {@code from}. They may be the same. */
  public void multiply(double[] x, double[] y, int from) {
    Workspace workspace = Workspace.current();
    Kernels kernels = workspace.kernels;
    double[] in = workspace.vector(0, order);
    double[] out = workspace.vector(1, order);
    System.arraycopy(x, from, in, 0, order);
    Arrays.fill(out, 0, order, 0);
    int j = 0;
    int at = 0;
    for (int read = 0; j + PANEL <= order; at += PANEL * (order - j) - 6, j += PANEL) {
      read = workspace.readAhead(values, read, at + PANEL * (order - j), values.length);
      multiplyPanel(workspace, in, out, j, at);
    }
    for (; j < order; at += order - j, j++) {
      out[j] += kernels.dot(order - j, values, at, in, j);
      kernels.subtractMultiple(order - j - 1, -in[j], values, at + 1, out, j + 1);
    }
    System.arraycopy(out, 0, y, from, order);
  }

  private void multiplyPanel(Workspace workspace, double[] x, double[] y, int j, int d0) {
    double[] a = values;
    double[] f = workspace.panel;
    int n = order - j;
    int d1 = d0 + n;
    int d2 = d1 + n - 1;
    double x0 = x[j];
    double x1 = x[j + 1];
    double x2 = x[j + 2];
    double x3 = x[j + 3];
    workspace.kernels.dotColumns(n - PANEL, a, d0 + PANEL, n - 1, f, x, j + PANEL);
    y[j] += f[0] + a[d0] * x0 + a[d0 + 1] * x1 + a[d0 + 2] * x2 + a[d0 + 3] * x3;
    y[j + 1] += f[1] + a[d0 + 1] * x0 + a[d1] * x1 + a[d1 + 1] * x2 + a[d1 + 2] * x3;
    y[j + 2] += f[2] + a[d0 + 2] * x0 + a[d1 + 1] * x1 + a[d2] * x2 + a[d2 + 1] * x3;
    y[j + 3] += f[3] + a[d0 + 3] * x0 + a[d1 + 2] * x1 + a[d2 + 1] * x2 + a[d2 + n - 2] * x3;
    f[0] = -x0;
    f[1] = -x1;
    f[2] = -x2;
    f[3] = -x3;
    workspace.kernels.subtractColumns(n - PANEL, a, d0 + PANEL, n - 1, f, y, j + PANEL);
  }

  /** Returns the inverse of A + diag(shift), which must be positive definite. */
  public SymmetricMatrix shiftedInverse(double[] shift) {
    // Eliminating the first block of [A I; I 0] leaves -A⁻¹.
    Front front = Front.zero(2 * order);
    int[] rows = new int[order];
    for (int i = 0; i < order; i++) {
      rows[i] = i;
      front.add(i, i, shift[i]);
      front.add(order + i, i, 1);
    }
    front.addPacked(values, 0, rows, order);
    front.eliminate(order, order);
    SymmetricMatrix inverse = front.remainder(order);
    for (int i = 0; i < inverse.values.length; i++) {
      inverse.values[i] = -inverse.values[i];
    }
    return inverse;
  }
}
