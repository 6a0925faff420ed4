package vemdd.internal.linalg.dense;

/**
 * The inner loops of all dense algebra. An instance serves one thread, and gives the same bits
 * whether it is interpreted or compiled.
 *
 * <p>No loop has a remainder: lengths are rounded up by at most {@link #PADDING} - 1 entries, for
 * which the caller leaves room.
 */
public interface Kernels {
  /** A multiple of every vector length. */
  int PADDING = 8;

  /** The number of columns that {@link #subtractProduct} and {@link #solvePanel} work on. */
  int PANEL = 4;

  /** Returns {@code vector} or {@code scalar}. */
  String name();

  /**
   * C -= A Bᵀ, for blocks of one column-major array: C is rows × PANEL, A is rows × depth, and B is
   * PANEL × depth. {@code rows} is a multiple of PADDING.
   */
  void subtractProduct(double[] data, int stride, int c, int a, int b, int rows, int depth);

  /**
   * C = C L⁻ᵀ, for a rows × PANEL block and a lower triangular L given by rows, with the
   * reciprocals of its diagonal. {@code rows} is a multiple of PADDING.
   */
  void solvePanel(double[] data, int stride, int c, int rows, double[] l);

  /**
   * y -= A f over n rows, for PANEL columns of a packed triangle: they begin at {@code at}, and the
   * gap from one to the next shrinks by one. Rows in the padding may be updated too.
   */
  void subtractColumns(int n, double[] a, int at, int gap, double[] f, double[] y, int from);

  /** f = Aᵀ y, for the same A. In the padding, A must be finite and y zero. */
  void dotColumns(int n, double[] a, int at, int gap, double[] f, double[] y, int from);

  /** y += Σ f[r] rows[r] for the PANEL rows from {@code r} on; n is a multiple of PADDING. */
  void addRows(int n, double[][] rows, int r, double[] f, double[] y);

  /** f[r] = rows[r] · x for the same rows and n. */
  void dotRows(int n, double[][] rows, int r, double[] f, double[] x);

  /** y -= alpha x over n entries; those in the padding may be updated too. */
  void subtractMultiple(int n, double alpha, double[] x, int xFrom, double[] y, int yFrom);

  /** Returns x · y over n entries. In the padding, x must be finite and y zero. */
  double dot(int n, double[] x, int xFrom, double[] y, int yFrom);

  /**
   * Applies the n entries below the diagonal of a symmetric matrix's column j, and their mirror
   * images: y_i += a_i (x_j - z_j x_i), and returns Σ a_i (x_i - z_i x_j), for i from j + 1 on. In
   * the padding, a must be finite and x and z zero, and y may be updated too.
   */
  double spreadColumn(int n, double[] a, int at, double[] z, double[] x, double[] y, int j);
}
