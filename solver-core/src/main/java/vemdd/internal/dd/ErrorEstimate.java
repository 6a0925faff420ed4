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

  /** Collective: returns the largest error in any material, relative to the solution in it. */
  double of(double[] u, double[] residual) {
    double[] error = new double[u.length];
    new Bddc(operators).precondition(residual, error);
    double[] largest = new double[2 * MATERIALS];
    operators.around.forEach((local, from) -> raise(largest, u, error, local));
    double[] global = operators.around.team.max(largest);
    double overall = 0;
    for (int m = 0; m < MATERIALS; m++) {
      overall = Math.max(overall, global[m]);
    }
    double worst = 0;
    for (int m = 0; m < MATERIALS; m++) {
      // The contrast explains a solution that is so much smaller; below that, it counts as zero.
      double scale = Math.max(global[m], overall / contrast);
      worst = global[MATERIALS + m] == 0 ? worst : Math.max(worst, global[MATERIALS + m] / scale);
    }
    return worst;
  }

  private void raise(double[] largest, double[] u, double[] error, int local) {
    double[] here = new double[largest.length];
    for (int i = operators.around.offset(local); i < operators.around.offset(local + 1); i++) {
      int m = material[i];
      here[m] = Math.max(here[m], Math.abs(u[i]));
      here[MATERIALS + m] = Math.max(here[MATERIALS + m], Math.abs(error[i]));
    }
    synchronized (this) {
      for (int m = 0; m < largest.length; m++) {
        largest[m] = Math.max(largest[m], here[m]);
      }
    }
  }
}
