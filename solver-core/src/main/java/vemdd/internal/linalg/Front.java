package vemdd.internal.linalg;

import static vemdd.internal.linalg.Kernels.PADDING;
import static vemdd.internal.linalg.Kernels.PANEL;

import java.util.Arrays;

/**
 * A dense symmetric matrix on which Cholesky elimination works in place. Its lower triangle lies
 * column by column in a scratch array, padded for the kernels; what is above the diagonal is noise.
 */
final class Front {
  /** The largest order whose entries an array can hold. */
  static final int LARGEST = 46_000;

  /** Pivots per sweep over the matrix, so that their columns stay in cache. */
  private static final int SWEEP = 64;

  private final Workspace workspace;
  private final double[] data;
  private final int offset;
  private final int order;
  private final int stride;

  /** Lays a zero matrix out in {@code data}. */
  Front(Workspace workspace, double[] data, int offset, int order) {
    this.workspace = workspace;
    this.data = data;
    this.offset = offset;
    this.order = order;
    stride = stride(order);
    Arrays.fill(data, offset, offset + length(order), 0);
  }

  /** Returns a zero matrix that lasts until the thread's next call into this package. */
  static Front zero(int order) {
    Workspace workspace = Workspace.current();
    return new Front(workspace, workspace.scratch(0, length(order)), 0, order);
  }

  static int roundUp(int n, int multiple) {
    return (n + multiple - 1) & -multiple;
  }

  /** Large powers of two are avoided, since such columns compete for the same cache sets. */
  private static int stride(int order) {
    int rows = roundUp(order, PADDING);
    return rows % 64 == 0 ? rows + PADDING : rows;
  }

  /** Returns the room that a front of this order takes. */
  static int length(int order) {
    return Math.multiplyExact(stride(order), roundUp(order, PANEL));
  }

  int offset() {
    return offset;
  }

  private int at(int row, int column) {
    return offset + column * stride + row;
  }

  /** Returns an entry of either triangle. */
  double get(int i, int j) {
    return data[at(Math.max(i, j), Math.min(i, j))];
  }

  /** Adds to an entry and its mirror. */
  void add(int i, int j, double value) {
    data[at(Math.max(i, j), Math.min(i, j))] += value;
  }

  /**
   * Adds a packed matrix of order n whose row i is {@code rows[i]} here, or dropped if negative.
   */
  void addPacked(double[] values, int from, int[] rows, int n) {
    int entry = from;
    for (int j = 0; j < n; j++) {
      int column = rows[j];
      for (int i = j; i < n; i++, entry++) {
        int row = rows[i];
        if ((row | column) >= 0) {
          add(row, column, values[entry]);
        }
      }
    }
  }

  /** Adds what is left of a child after its pivots, to the ascending {@code rows} here. */
  void addRemainder(Front child, int pivots, int[] rows) {
    int n = child.order - pivots;
    for (int j = 0; j < n; j++) {
      addColumn(child.data, child.at(pivots, pivots + j), rows, j, n);
    }
  }

  private void addColumn(double[] source, int from, int[] rows, int j, int n) {
    double[] target = data;
    int column = at(0, rows[j]);
    for (int i = j; i < n; i++) {
      target[column + rows[i]] += source[from + i];
    }
  }

  /** Subtracts w hᵀ + h wᵀ. Both are padded with zeros, and w is zero outside [from, to). */
  void subtractSymmetricProduct(double[] w, int from, int to, double[] h) {
    for (int j = 0; j < to; j++) {
      int first = Math.max(j, from);
      workspace.kernels.subtractMultiple(to - first, h[j], w, first, data, at(first, j));
      if (j >= from) {
        workspace.kernels.subtractMultiple(order - j, w[j], h, j, data, at(j, j));
      }
    }
  }

  /**
   * Eliminates the first unknowns: their columns become those of the Cholesky factor, and the rest
   * becomes the Schur complement.
   */
  void eliminate(int pivots) {
    for (int first = 0; first < pivots; first += SWEEP) {
      int last = Math.min(first + SWEEP, pivots);
      for (int j = first; j < order; j += PANEL) {
        updatePanel(j, first, last);
      }
    }
  }

  /** Applies the pivots [first, last) to the panel at column j, and takes those that lie in it. */
  private void updatePanel(int j, int first, int last) {
    int top = j & -PADDING;
    int rows = roundUp(order, PADDING) - top;
    int depth = Math.min(j, last) - first;
    Kernels kernels = workspace.kernels;
    if (depth > 0) {
      kernels.subtractProduct(data, stride, at(top, j), at(top, first), at(j, first), rows, depth);
    }
    if (j < last) {
      factorDiagonalBlock(j, Math.min(PANEL, last - j));
      kernels.solvePanel(data, stride, at(top, j), rows, workspace.panel);
    }
  }

  /** Fills in L for {@link Kernels#solvePanel}; its columns after the pivots are the identity's. */
  private void factorDiagonalBlock(int j, int pivots) {
    double[] l = workspace.panel;
    for (int i = 0, row = 0; i < PANEL; i++, row += i) {
      double pivot = data[at(j + i, j + i)];
      for (int k = 0, above = 0; k < i; k++, above += k) {
        double entry = data[at(j + i, j + k)];
        for (int m = 0; m < k; m++) {
          entry -= l[row + m] * l[above + m];
        }
        entry = k < pivots ? entry * l[above + k] : 0;
        l[row + k] = entry;
        pivot -= entry * entry;
      }
      if (i < pivots && !(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        throw new NotPositiveDefiniteException(j + i, pivot);
      }
      l[row + i] = i < pivots ? 1 / Math.sqrt(pivot) : 1;
    }
  }

  /** Packs the columns [from, to), each from its diagonal down. */
  void pack(int from, int to, double[] target, int targetFrom) {
    int next = targetFrom;
    for (int j = from; j < to; j++) {
      System.arraycopy(data, at(j, j), target, next, order - j);
      next += order - j;
    }
  }

  /** Returns a copy of what is left after the pivots. */
  SymmetricMatrix remainder(int pivots) {
    SymmetricMatrix remainder = new SymmetricMatrix(order - pivots);
    pack(pivots, order, remainder.values, 0);
    return remainder;
  }
}
