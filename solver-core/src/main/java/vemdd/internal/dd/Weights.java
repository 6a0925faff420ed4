package vemdd.internal.dd;

import vemdd.internal.linalg.DenseMatrix;

/**
 * An edge's weights in the average E_D: D for the lower-numbered subdomain, I - D for the other.
 *
 * @param values D, or its diagonal as a single column
 */
record Weights(DenseMatrix values) {

  /** D = a^γ / (a^γ + b^γ), member by member, for the lower side's a and the higher side's b. */
  static Weights proportional(int[] members, double[] lower, double[] higher, double gamma) {
    double[] diagonal = new double[members.length];
    for (int i = 0; i < members.length; i++) {
      double ratio = higher[members[i]] / lower[members[i]];
      diagonal[i] = 1 / (1 + (gamma == 1 ? ratio : StrictMath.pow(ratio, gamma)));
    }
    return new Weights(new DenseMatrix(members.length, 1, diagonal));
  }

  /** D = (S₁ + S₂)⁻¹ S₁, from the two sides' edge blocks (Dohrmann and Widlund, 2013). */
  static Weights deluxe(DenseMatrix lower, DenseMatrix higher) {
    return new Weights(lower.plus(higher).inverse().times(lower));
  }

  /** Returns D or I - D as a full matrix. */
  DenseMatrix matrix(boolean ofLower) {
    return DenseMatrix.of(
        values.rows(),
        values.rows(),
        (i, j) -> {
          double d = values.columns() > 1 ? values.get(i, j) : i == j ? values.get(i, 0) : 0;
          return ofLower ? d : (i == j ? 1 : 0) - d;
        });
  }

  /** Applies D or I - D, or its transpose, in place to the entries {@code from + positions[i]}. */
  void apply(boolean ofLower, boolean transposed, double[] x, int from, int[] positions) {
    double[] d = values.values();
    int n = positions.length;
    if (values.columns() == 1) {
      for (int i = 0; i < n; i++) {
        x[from + positions[i]] *= ofLower ? d[i] : 1 - d[i];
      }
      return;
    }
    double[] edge = new double[n];
    for (int i = 0; i < n; i++) {
      edge[i] = x[from + positions[i]];
    }
    double[] weighted = values.times(edge, transposed);
    for (int i = 0; i < n; i++) {
      x[from + positions[i]] = ofLower ? weighted[i] : edge[i] - weighted[i];
    }
  }
}
