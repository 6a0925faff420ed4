package vemdd.internal.dd.local;

import vemdd.internal.linalg.PreciseVector;

/**
 * One subdomain's solution u, with its shares of the residual r = f - A u and of uᵀ A u.
 *
 * @param range that of the nodal values
 * @param residual r
 * @param reduced its share of the interface's residual, once r is eliminated from the interior
 * @param leak r in the interior, without the rows that a penalty fixes
 * @param throughput the magnitudes of the sources and of the outflow, added up
 * @param load Σ |f_i|, without the rows that a penalty fixes
 * @param grossEnergy a vector problem's energy by the diagonals alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalSolution(
    PreciseVector values,
    ValueRange range,
    VectorShare residual,
    double[] reduced,
    Leak leak,
    double throughput,
    double load,
    double energy,
    double grossEnergy) {

  /** The sum Σ z_i r_i and the norm of a residual: by how much it can change a flux. */
  public record Leak(double net, double norm) {
    double size() {
      return Math.max(Math.abs(net), norm);
    }
  }
}
