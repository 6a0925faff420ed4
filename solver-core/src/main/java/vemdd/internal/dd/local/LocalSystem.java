package vemdd.internal.dd.local;

import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Sharing;

/**
 * One subdomain's matrix, the paper's A^ℓ, with its unknowns numbered [interior | shared | fixed].
 * The fixed ones carry Dirichlet values and take no part in the solve.
 *
 * @param label the number by which the user knows the subdomain
 * @param dimension that of the space, 2 or 3; 0 if it is not known
 * @param interior the number of free unknowns that no other subdomain holds
 * @param rho for each shared unknown, the largest coefficient around it in this subdomain
 * @param contrast the ratio of the largest to the smallest eigenvalue of the coefficient here; NaN
 *     if it is not known
 * @param conductance for each unknown, the largest coefficient around it; empty if no row is {@link
 *     #isAbsorbing absorbing}
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalSystem(
    int label,
    int dimension,
    ElementMatrix matrix,
    int interior,
    Sharing sharing,
    NullSpace nullSpace,
    double[] rho,
    double contrast,
    double[] conductance) {

  /** Beyond this alpha h / rho or c h² / rho, a Robin or reaction term outweighs diffusion. */
  public static final double ABSORBING = 10;

  /** Beyond this, it fixes u to six digits, as a penalty does. */
  public static final double PENALTY = 1e6;

  /** Tells whether a Robin or reaction term outweighs diffusion in a row. */
  public boolean isAbsorbing(int row) {
    return conductance.length > 0 && matrix.rowSums().sum(row) > ABSORBING * conductance[row];
  }

  /** Tells whether a Robin or reaction term all but fixes an unknown. */
  public boolean isPenalized(int row) {
    return conductance.length > 0 && matrix.rowSums().sum(row) > PENALTY * conductance[row];
  }

  /** Returns the number of interior and shared unknowns. */
  public int free() {
    return interior + sharing.count();
  }

  /** Returns this system with another matrix on the same unknowns. */
  public LocalSystem withMatrix(ElementMatrix other) {
    return new LocalSystem(
        label, dimension, other, interior, sharing, nullSpace, rho, contrast, conductance);
  }
}
