package vemdd.internal.dd;

import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;

/**
 * The constant part of a solution that is held only weakly, as by a tiny Robin term. It can be
 * huge, and the preconditioner would give it with rounding errors that stiff cells turn into a
 * large residual. So it is found apart, by a Galerkin step along the function 1, whose unknowns are
 * z.
 */
final class WeakLevel {
  /** The level is weak if zᵀ Ŝ z is below this share of the stiffest element. */
  private static final double WEAK = 1e-12;

  private final Neighbourhood around;

  /** zᵀ Ŝ z, or 0 if the level is not weak. */
  private final double energy;

  /** Collective. */
  WeakLevel(Neighbourhood around) {
    this.around = around;
    double stiffest = 0;
    for (Subdomain subdomain : around.subdomains) {
      stiffest = Math.max(stiffest, subdomain.elements.highest());
    }
    double held = alongConstant(around.join(s -> rowSums(s).sums(around.subdomains.get(s).size())));
    energy = held < WEAK * around.team.max(stiffest)[0] ? held : 0;
  }

  private RowSums rowSums(int local) {
    return around.subdomains.get(local).rowSums;
  }

  private double alongConstant(double[] shares) {
    double[] z = around.join(s -> around.subdomains.get(s).constant());
    return around.products(shares, z, true).xy();
  }

  /**
   * Collective: if the level is weak, shifts u so that the residual sums to zero, and says so.
   *
   * @param shares each subdomain's own share of the residual, which is updated
   */
  boolean settle(PreciseVector u, double[] shares) {
    if (!(energy > 0)) {
      return false;
    }
    double shift = alongConstant(shares) / energy;
    around.forEach(
        (local, from) -> {
          for (int i = from; i < around.offset(local + 1); i++) {
            u.add(i, shift * rowSums(local).constant(i - from), 0);
            shares[i] -= shift * rowSums(local).sum(i - from);
          }
        });
    return true;
  }
}
