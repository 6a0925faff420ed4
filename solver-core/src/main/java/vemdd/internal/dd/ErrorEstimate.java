package vemdd.internal.dd;

/**
 * Estimates the error of interface values material by material, because a norm over the whole
 * interface hears only the material with the largest residuals or values.
 *
 * <p>The error is taken to be M_BDDC (ĝ - Ŝ û): the eigenvalues of M_BDDC Ŝ are at least 1, so in
 * energy this is no underestimate. Unknowns whose coefficients lie within a factor of 16 count as
 * one material.
 */
final class ErrorEstimate {
  private static final int MATERIALS = 16;
  private static final int HIGHEST = 2 * MATERIALS;
  private static final int LOWEST = HIGHEST + 1;

  /** A range below this share of the solution's size is too near rounding to measure against. */
  private static final double FLAT = 1e-7;

  private final InterfaceOperators operators;
  private final byte[] material;
  private final double contrast;

  /** Collective. */
  ErrorEstimate(InterfaceOperators operators) {
    this.operators = operators;
    Neighbourhood around = operators.around;
    double[] rho = operators.plan.sum(around.join(s -> around.subdomains.get(s).rho));
    double largest = 0;
    double smallest = Double.MAX_VALUE;
    for (double value : rho) {
      largest = Math.max(largest, value);
      smallest = Math.min(smallest, value);
    }
    double[] extremes = around.team.max(largest, -smallest);
    contrast = extremes[0] / -extremes[1];
    material = new byte[rho.length];
    for (int i = 0; i < rho.length; i++) {
      material[i] = (byte) Math.min(MATERIALS - 1, Math.getExponent(rho[i] / -extremes[1]) / 4);
    }
  }

  /**
   * The largest error in any material.
   *
   * @param relative against the size of the solution in that material
   * @param ofVariation against the solution's range, where that is smaller, as under an offset
   */
  record Estimate(double relative, double ofVariation) {}

  /** Collective. */
  Estimate of(double[] u, double[] residual) {
    double[] error = new double[u.length];
    new Bddc(operators).precondition(residual, error);
    double[] largest = noExtremes();
    operators.around.forEach((local, from) -> raise(largest, u, error, local));
    double[] global = operators.around.team.max(largest);
    double overall = Math.max(global[HIGHEST], global[LOWEST]);
    double range = Math.max(global[HIGHEST] + global[LOWEST], FLAT * overall);
    double relative = 0;
    double ofVariation = 0;
    for (int m = 0; m < MATERIALS; m++) {
      if (global[MATERIALS + m] != 0) {
        // The contrast explains a solution that is so much smaller; below that, it counts as zero.
        double size = Math.max(global[m], overall / contrast);
        relative = Math.max(relative, global[MATERIALS + m] / size);
        ofVariation = Math.max(ofVariation, global[MATERIALS + m] / Math.min(size, range));
      }
    }
    return new Estimate(relative, ofVariation);
  }

  /** Returns room for the largest |u| and |error| of each material, and the largest u and -u. */
  private static double[] noExtremes() {
    double[] largest = new double[LOWEST + 1];
    largest[HIGHEST] = -Double.MAX_VALUE;
    largest[LOWEST] = -Double.MAX_VALUE;
    return largest;
  }

  private void raise(double[] largest, double[] u, double[] error, int local) {
    double[] here = noExtremes();
    for (int i = operators.around.offset(local); i < operators.around.offset(local + 1); i++) {
      int m = material[i];
      here[m] = Math.max(here[m], Math.abs(u[i]));
      here[MATERIALS + m] = Math.max(here[MATERIALS + m], Math.abs(error[i]));
      here[HIGHEST] = Math.max(here[HIGHEST], u[i]);
      here[LOWEST] = Math.max(here[LOWEST], -u[i]);
    }
    synchronized (this) {
      for (int m = 0; m < largest.length; m++) {
        largest[m] = Math.max(largest[m], here[m]);
      }
    }
  }
}
