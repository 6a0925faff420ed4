package vemdd.internal.dd;

import vemdd.internal.linalg.ElementMatrix;

/**
 * One subdomain's matrix, the paper's A^ℓ, with its unknowns numbered [interior | shared | fixed].
 * The fixed ones carry Dirichlet values and take no part in the solve.
 *
 * @param interior the number of free unknowns that no other subdomain holds
 * @param rho for each shared unknown, the largest coefficient around it in this subdomain
 * @param contrast the ratio of the largest to the smallest eigenvalue of the coefficient here; NaN
 *     if it is not known
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalSystem(
    ElementMatrix matrix, int interior, Sharing sharing, double[] rho, double contrast) {

  /** Returns the number of interior and shared unknowns. */
  public int free() {
    return interior + sharing.count();
  }
}
