package vemdd.internal.dd;

import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.dd.topology.Neighbourhood;

/**
 * Estimates the error of interface values material by material, because a norm over the whole
 * interface hears only the material with the largest residuals or values.
 *
 * <p>The error is taken to be M_BDDC (ĝ - Ŝ û): the eigenvalues of M_BDDC Ŝ are at least 1, so in
 * energy this is no underestimate. Unknowns whose coefficients lie within a factor of 16 count as
 * one material.
 */
final class ErrorEstimate {
  private static final int MATERIALS = 24;

  /** A range below this share of the values is too near their rounding to measure against. */
  private static final double FLAT = 1e-6;

  private final Neighbourhood around;
  private final byte[] material;
  private final double contrast;

  /**
   * The largest error in any material.
   *
   * @param ofSize against the size of the solution in that material
   * @param demanded against the solution's range where that is smaller, so that an offset such as
   *     293 K does not use up the tolerance
   */
  record NodalErrors(double ofSize, double demanded) {}

  /**
   * Collective.
   *
   * @param rho the sum of the holders' coefficients, as an interface vector
   */
  ErrorEstimate(Neighbourhood around, double[] rho) {
    this.around = around;
    ValueRange range = ValueRange.of(rho, 0, rho.length);
    double[] extremes = around.team.max(range.highest(), -range.lowest());
    contrast = extremes[0] / -extremes[1];
    material = new byte[rho.length];
    for (int i = 0; i < rho.length; i++) {
      material[i] = (byte) Math.min(MATERIALS - 1, Math.getExponent(rho[i] / -extremes[1]) / 4);
    }
  }

  /**
   * Collective.
   *
   * @param elsewhere what this rank knows of the values off the interface
   */
  NodalErrors of(double[] u, double[] error, ValueRange elsewhere) {
    // The largest |u| and |error| of each material, then the largest u and -u.
    double[] largest = new double[2 * MATERIALS + 2];
    around.forEach((local, from) -> raise(largest, u, error, local));
    ValueRange here = elsewhere.union(ValueRange.of(u, 0, u.length));
    largest[2 * MATERIALS] = here.highest();
    largest[2 * MATERIALS + 1] = -here.lowest();
    double[] global = around.team.max(largest);
    ValueRange all = new ValueRange(-global[2 * MATERIALS + 1], global[2 * MATERIALS]);
    double range = Math.max(all.highest() - all.lowest(), FLAT * all.size());
    double ofSize = 0;
    double ofRange = 0;
    for (int m = 0; m < MATERIALS; m++) {
      if (global[MATERIALS + m] != 0) {
        // The contrast explains a solution that is so much smaller; below that, it counts as zero.
        double size = Math.max(global[m], all.size() / contrast);
        ofSize = Math.max(ofSize, global[MATERIALS + m] / size);
        ofRange = Math.max(ofRange, global[MATERIALS + m] / Math.min(size, range));
      }
    }
    return new NodalErrors(ofSize, ofRange);
  }

  private void raise(double[] largest, double[] u, double[] error, int local) {
    double[] here = new double[2 * MATERIALS];
    for (int i = around.offset(local); i < around.offset(local + 1); i++) {
      int m = material[i];
      here[m] = Math.max(here[m], Math.abs(u[i]));
      here[MATERIALS + m] = Math.max(here[MATERIALS + m], Math.abs(error[i]));
    }
    synchronized (this) {
      for (int m = 0; m < here.length; m++) {
        largest[m] = Math.max(largest[m], here[m]);
      }
    }
  }
}
