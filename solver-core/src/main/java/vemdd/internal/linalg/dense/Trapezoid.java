package vemdd.internal.linalg.dense;

import static vemdd.internal.linalg.dense.Kernels.PANEL;

/**
 * The first columns of a dense Cholesky factor, [L₁; L₂], each packed from its diagonal down. The
 * vectors have {@code order} entries and room for the kernels' padding.
 */
public final class Trapezoid {
  private final double[] values;
  private final int offset;
  private final int order;
  private final int pivots;

  public Trapezoid(double[] values, int offset, int order, int pivots) {
    this.values = values;
    this.offset = offset;
    this.order = order;
    this.pivots = pivots;
  }

  public static long length(int order, int pivots) {
    return (long) pivots * order - (long) pivots * (pivots - 1) / 2;
  }

  /** y += L Lᵀ x, in one pass over L. */
  void addProduct(Workspace workspace, double[] x, double[] y) {
    Workspace.clearPadding(x, order);
    int end = offset + (int) length(order, pivots);
    for (int j = 0, at = offset, read = at; j < pivots; at += order - j, j++) {
      read = workspace.readAhead(values, read, at + order - j, end);
      double along = workspace.kernels.dot(order - j, values, at, x, j);
      workspace.kernels.subtractMultiple(order - j, -along, values, at, y, j);
    }
  }

  /** x₁ = L₁⁻¹ x₁, then x₂ -= L₂ x₁. */
  public void forward(Workspace workspace, double[] x) {
    Workspace.clearPadding(x, order);
    int j = 0;
    int at = offset;
    int end = offset + (int) length(order, pivots);
    for (int read = at; j + PANEL <= pivots; at += PANEL * (order - j) - 6, j += PANEL) {
      read = workspace.readAhead(values, read, at + PANEL * (order - j), end);
      forwardPanel(workspace, x, j, at);
    }
    for (; j < pivots; at += order - j, j++) {
      x[j] /= values[at];
      workspace.kernels.subtractMultiple(order - j - 1, x[j], values, at + 1, x, j + 1);
    }
  }

  private void forwardPanel(Workspace workspace, double[] x, int j, int d0) {
    double[] l = values;
    double[] f = workspace.panel;
    int n = order - j;
    int d1 = d0 + n;
    int d2 = d1 + n - 1;
    f[0] = x[j] / l[d0];
    f[1] = (x[j + 1] - l[d0 + 1] * f[0]) / l[d1];
    f[2] = (x[j + 2] - l[d0 + 2] * f[0] - l[d1 + 1] * f[1]) / l[d2];
    f[3] = (x[j + 3] - l[d0 + 3] * f[0] - l[d1 + 2] * f[1] - l[d2 + 1] * f[2]) / l[d2 + n - 2];
    x[j] = f[0];
    x[j + 1] = f[1];
    x[j + 2] = f[2];
    x[j + 3] = f[3];
    workspace.kernels.subtractColumns(n - PANEL, l, d0 + PANEL, n - 1, f, x, j + PANEL);
  }

  /** x₁ = L₁⁻ᵀ (x₁ - L₂ᵀ x₂). */
  public void backward(Workspace workspace, double[] x) {
    Workspace.clearPadding(x, order);
    int j = pivots;
    int at = offset + (int) length(order, pivots);
    while (j % PANEL != 0) {
      at -= order - --j;
      x[j] = (x[j] - workspace.kernels.dot(order - j - 1, values, at + 1, x, j + 1)) / values[at];
    }
    while (j > 0) {
      j -= PANEL;
      at -= PANEL * (order - j) - 6;
      backwardPanel(workspace, x, j, at);
    }
  }

  private void backwardPanel(Workspace workspace, double[] x, int j, int d0) {
    double[] l = values;
    double[] f = workspace.panel;
    int n = order - j;
    int d1 = d0 + n;
    int d2 = d1 + n - 1;
    workspace.kernels.dotColumns(n - PANEL, l, d0 + PANEL, n - 1, f, x, j + PANEL);
    double x3 = (x[j + 3] - f[3]) / l[d2 + n - 2];
    double x2 = (x[j + 2] - f[2] - l[d2 + 1] * x3) / l[d2];
    double x1 = (x[j + 1] - f[1] - l[d1 + 2] * x3 - l[d1 + 1] * x2) / l[d1];
    x[j] = (x[j] - f[0] - l[d0 + 3] * x3 - l[d0 + 2] * x2 - l[d0 + 1] * x1) / l[d0];
    x[j + 1] = x1;
    x[j + 2] = x2;
    x[j + 3] = x3;
  }
}
