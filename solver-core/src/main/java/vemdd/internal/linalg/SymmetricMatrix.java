package vemdd.internal.linalg;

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
    return DenseMatrix.of(rows.length, rows.length, (i, j) -> get(rows[i], rows[j]));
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
    for (int j = 0, at = 0; j < order; at += order - j, j++) {
      y[from + j] = out[j] + kernels.dot(order - j, values, at, in, j);
      kernels.subtractMultiple(order - j - 1, -in[j], values, at + 1, out, j + 1);
    }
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
    front.eliminate(order);
    SymmetricMatrix inverse = front.remainder(order);
    for (int i = 0; i < inverse.values.length; i++) {
      inverse.values[i] = -inverse.values[i];
    }
    return inverse;
  }
}
