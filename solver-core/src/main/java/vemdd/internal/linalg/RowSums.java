package vemdd.internal.linalg;

/**
 * The product s = A z of a matrix with the unknowns z of the function 1, kept apart from the
 * entries. In a conductor s is zero or tiny, and rounding the diagonal would swamp it. Whoever has
 * s ignores the diagonal: products act on differences, and a pivot is s less the rest of its row
 * (Grassmann, Taksar and Heyman, 1985). Both then stay accurate at any contrast.
 */
public final class RowSums {
  /** For a matrix of which nothing is known: z = 0, so that the diagonal counts as it is. */
  public static final RowSums UNKNOWN = new RowSums(0, new double[0], new double[0]);

  /** Dividing by a smaller entry of z would magnify the rounding errors in its row. */
  private static final double SMALLEST_DIVISOR = 0.1;

  private final double uniform;
  private final double[] constant;
  private final double[] sums;

  private final Translations translations;

  private RowSums(double uniform, double[] constant, double[] sums) {
    this(uniform, constant, sums, Translations.NONE);
  }

  private RowSums(double uniform, double[] constant, double[] sums, Translations translations) {
    this.translations = translations;
    this.uniform = uniform;
    this.constant = constant;
    this.sums = sums;
  }

  /**
   * Wraps the arrays, which nobody may change.
   *
   * @param constant z; empty if all its entries are 1
   * @param sums s; empty if all its entries are 0
   */
  public static RowSums of(double[] constant, double[] sums) {
    return new RowSums(1, constant, sums);
  }

  /** For a vector problem, whose translations serve residuals alone; otherwise z = 0. */
  public static RowSums of(Translations translations) {
    return new RowSums(0, new double[0], new double[0], translations);
  }

  public Translations translations() {
    return translations;
  }

  /** Returns those of the matrix of this size that has an amount added to a diagonal entry. */
  public RowSums plusDiagonal(int size, int row, double amount) {
    if (!isKnown()) {
      return of(translations.without(row));
    }
    double[] larger = sums(size);
    larger[row] += amount * constant(row);
    return withSums(larger);
  }

  /** Returns the same z with another s. */
  public RowSums withSums(double[] other) {
    return new RowSums(uniform, constant, other);
  }

  /** Tells whether z is anything but zero. */
  public boolean isKnown() {
    return uniform != 0;
  }

  /** Tells whether every entry of z is known to be 1. */
  public boolean isAllOnes() {
    return uniform == 1 && constant.length == 0;
  }

  /** Returns an entry of z. */
  public double constant(int row) {
    return constant.length == 0 ? uniform : constant[row];
  }

  /** Returns an entry of s. */
  public double sum(int row) {
    return sums.length == 0 ? 0 : sums[row];
  }

  /** Tells whether s may be anything but zero. */
  public boolean hasSums() {
    return sums.length > 0;
  }

  /** Returns Σ |s_i|. */
  public double magnitude() {
    double total = 0;
    for (double sum : sums) {
      total += Math.abs(sum);
    }
    return total;
  }

  /** Returns a copy of s, which has this many entries. */
  public double[] sums(int size) {
    return sums.length == 0 ? new double[size] : sums.clone();
  }

  /** Returns z on some rows, with a new s. */
  public RowSums onRows(int[] rows, double[] otherSums) {
    double[] chosen = new double[constant.length == 0 ? 0 : rows.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = constant[rows[i]];
    }
    return new RowSums(uniform, chosen, otherSums);
  }

  /**
   * Returns a diagonal entry a_jj.
   *
   * @param product a_jj z_j, from the row's sum
   * @param stored a_jj as rounding left it, for a row that the constant hardly moves
   */
  public static double diagonal(double product, double z, double stored) {
    return Math.abs(z) >= SMALLEST_DIVISOR ? product / z : stored;
  }
}
