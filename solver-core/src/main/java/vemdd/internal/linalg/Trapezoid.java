package vemdd.internal.linalg;

/**
 * The first columns of a dense Cholesky factor, [L₁; L₂], each packed from its diagonal down. The
 * vectors have {@code order} entries and room for the kernels' padding.
 */
final class Trapezoid {
  private final double[] values;
  private final int offset;
  private final int order;
  private final int pivots;

  Trapezoid(double[] values, int offset, int order, int pivots) {
    this.values = values;
    this.offset = offset;
    this.order = order;
    this.pivots = pivots;
  }

  static long length(int order, int pivots) {
    return (long) pivots * order - (long) pivots * (pivots - 1) / 2;
  }

  /** x₁ = L₁⁻¹ x₁, then x₂ -= L₂ x₁. */
  void forward(Kernels kernels, double[] x) {
    Workspace.clearPadding(x, order);
    for (int j = 0, at = offset; j < pivots; at += order - j, j++) {
      x[j] /= values[at];
      kernels.subtractMultiple(order - j - 1, x[j], values, at + 1, x, j + 1);
    }
  }

  /** x₁ = L₁⁻ᵀ (x₁ - L₂ᵀ x₂). */
  void backward(Kernels kernels, double[] x) {
    Workspace.clearPadding(x, order);
    int at = offset + (int) length(order, pivots);
    for (int j = pivots - 1; j >= 0; j--) {
      at -= order - j;
      x[j] = (x[j] - kernels.dot(order - j - 1, values, at + 1, x, j + 1)) / values[at];
    }
  }
}
