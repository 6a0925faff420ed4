package vemdd.internal.linalg;

import static vemdd.internal.linalg.Kernels.PADDING;
import static vemdd.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable dense matrix by columns, for the algebra on an edge's blocks. */
public final class DenseMatrix {
  private final int rows;
  private final int columns;
  private final double[] values;

  /** A matrix given entry by entry. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  /** Wraps the columns, given one after another. */
  public DenseMatrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public static DenseMatrix of(int rows, int columns, Entries entries) {
    double[] values = new double[rows * columns];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        values[j * rows + i] = entries.at(i, j);
      }
    }
    return new DenseMatrix(rows, columns, values);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns the columns, one after another, without copying them. */
  public double[] values() {
    return values;
  }

  public double get(int row, int column) {
    return values[column * rows + row];
  }

  public DenseMatrix transposed() {
    double[] result = new double[values.length];
    writeTransposed(result, 0, columns, 1);
    return new DenseMatrix(columns, rows, result);
  }

  private void writeTransposed(double[] target, int from, int stride, double factor) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        target[from + i * stride + j] = factor * values[j * rows + i];
      }
    }
  }

  public DenseMatrix plus(DenseMatrix other) {
    double[] sum = new double[values.length];
    Vectors.combine(values, 1, other.values, sum);
    return new DenseMatrix(rows, columns, sum);
  }

  public DenseMatrix times(DenseMatrix other) {
    // The kernel wants the result, this matrix and the other's transpose in one array.
    int stride = Front.roundUp(Math.max(rows, other.columns), PADDING);
    int left = stride * Front.roundUp(other.columns, PANEL);
    int right = left + stride * columns;
    Workspace workspace = Workspace.current();
    double[] data = workspace.scratch(0, right + stride * columns);
    Arrays.fill(data, 0, right + stride * columns, 0);
    for (int k = 0; k < columns; k++) {
      System.arraycopy(values, k * rows, data, left + k * stride, rows);
    }
    other.writeTransposed(data, right, stride, -1);
    for (int j = 0; j < other.columns; j += PANEL) {
      workspace.kernels.subtractProduct(data, stride, j * stride, left, right + j, stride, columns);
    }
    double[] product = new double[rows * other.columns];
    for (int j = 0; j < other.columns; j++) {
      System.arraycopy(data, j * stride, product, j * rows, rows);
    }
    return new DenseMatrix(rows, other.columns, product);
  }

  /** Returns A x or Aᵀ x. */
  public double[] times(double[] x, boolean transposed) {
    Workspace workspace = Workspace.current();
    double[] a = workspace.vector(0, values.length);
    System.arraycopy(values, 0, a, 0, values.length);
    double[] padded = Arrays.copyOf(x, x.length + PADDING);
    double[] y = new double[(transposed ? columns : rows) + PADDING];
    for (int j = 0; j < columns; j++) {
      if (transposed) {
        y[j] = workspace.kernels.dot(rows, a, j * rows, padded, 0);
      } else {
        workspace.kernels.subtractMultiple(rows, -x[j], a, j * rows, y, 0);
      }
    }
    return Arrays.copyOf(y, y.length - PADDING);
  }

  /** Returns Xᵀ A X. */
  public DenseMatrix congruence(DenseMatrix x) {
    return x.transposed().times(times(x));
  }

  private int[] allRows() {
    return IntStream.range(0, rows).toArray();
  }

  private SymmetricMatrix lowerTriangle() {
    SymmetricMatrix lower = new SymmetricMatrix(rows);
    for (int j = 0; j < rows; j++) {
      System.arraycopy(values, j * rows + j, lower.values, lower.index(j, j), rows - j);
    }
    return lower;
  }

  /** Returns the inverse of a symmetric positive definite matrix. */
  public DenseMatrix inverse() {
    return lowerTriangle().shiftedInverse(new double[rows]).block(allRows());
  }

  /** Returns L with L Lᵀ = A, for a symmetric positive definite matrix. */
  public DenseMatrix cholesky() {
    Front front = Front.zero(rows);
    front.addPacked(lowerTriangle().values, 0, allRows(), rows);
    front.eliminate(rows);
    double[] factor = new double[values.length];
    for (int j = 0; j < rows; j++) {
      front.pack(j, j + 1, factor, j * rows + j);
    }
    return new DenseMatrix(rows, rows, factor);
  }
}
