package vemdd.internal.dd;

import java.util.List;
import vemdd.internal.dd.local.LocalSolution;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.dd.topology.Neighbourhood;

/**
 * How well a recovered solution solves the whole system, from its true residual r. Each flux errs
 * by a weighted sum of r, which is measured against F: the magnitudes of all sources and outflows,
 * added up node by node. Rows that a penalty fixes count as fixed.
 *
 * @param nodal the estimated error of the values
 * @param imbalance |Σ r| / F: by how much the sources and the outflow fail to balance
 * @param spread ‖r‖ / F
 * @param atLastDigit whether rounding u to two doubles explains ‖r‖
 * @param trueResidual ‖r‖ / ‖b‖
 * @param energy uᵀ A u
 */
record Accuracy(
    ErrorEstimate.NodalErrors nodal,
    double imbalance,
    double spread,
    boolean atLastDigit,
    double trueResidual,
    double energy) {

  /** The rounding of two doubles, 2^-106, with room for the sum over a row. */
  private static final double LAST_DIGIT = 0x1p-102;

  /** What varies by less than this share of its size has under seven digits of variation. */
  private static final double FLAT = 1e-9;

  /** An energy below this share of its terms is their rounding. */
  private static final double RIGID = 1e-14;

  /**
   * Collective.
   *
   * @param weights an interface vector that is 0 where a penalty fixes the row, and else 1
   * @param ofChange whether u is a change in time, whose load then counts as a flux itself
   */
  static Accuracy of(
      InterfaceOperators operators,
      List<LocalSolution> solutions,
      double[] weights,
      ErrorEstimate.NodalErrors nodal,
      double loadNorm,
      boolean ofChange) {
    Neighbourhood around = operators.around;
    double[] shared = operators.plan.sum(around.join(s -> solutions.get(s).residual().shared()));
    double whole = around.norm(shared, local -> solutions.get(local).residual().interiorNorm());
    for (int i = 0; i < shared.length; i++) {
      shared[i] *= weights[i];
    }
    double norm = around.norm(shared, local -> solutions.get(local).leak().norm());
    double net = around.dot(shared, around.join(s -> around.subdomains.get(s).constant()));
    double[] sums =
        around.team.sum(
            around.ownership,
            7,
            local -> {
              LocalSolution mine = solutions.get(local);
              double rounding =
                  around.subdomains.get(local).elements.highest() * mine.range().size();
              rounding *= LAST_DIGIT * Math.sqrt(mine.values().high().length);
              return new double[] {
                mine.leak().net(),
                mine.throughput(),
                mine.energy(),
                rounding,
                mine.load(),
                mine.grossEnergy(),
                Math.sqrt(mine.grossEnergy() * around.subdomains.get(local).elements.highest())
              };
            });
    double flux = Math.max(sums[1], ofChange ? sums[4] : leastFlux(around, solutions, sums[4]));
    if (Math.abs(sums[2]) < RIGID * sums[5]) {
      // A rigid rotation has no forces, but leaves the rounding errors of terms of this size.
      flux = Math.max(flux, Math.sqrt(RIGID) * sums[6]);
    }
    if (whole == 0) {
      return new Accuracy(nodal, 0, 0, true, 0, sums[2]);
    }
    double imbalance = Math.abs(net + sums[0]) / flux;
    return new Accuracy(nodal, imbalance, norm / flux, norm <= sums[3], whole / loadNorm, sums[2]);
  }

  /**
   * A constant u has no flux. The least that counts is one rounding of u on the softest path, and
   * for a u that is flat, so much of the load that its rounding is no error.
   */
  private static double leastFlux(
      Neighbourhood around, List<LocalSolution> solutions, double load) {
    double softest = Double.MAX_VALUE;
    ValueRange range = ValueRange.EMPTY;
    for (int local = 0; local < solutions.size(); local++) {
      softest = Math.min(softest, around.subdomains.get(local).softest);
      range = range.union(solutions.get(local).range());
    }
    double[] largest = around.team.max(-softest, -range.lowest(), range.highest());
    ValueRange all = new ValueRange(-largest[1], largest[2]);
    boolean flat = all.resolvedWidth() <= FLAT * all.size();
    return Math.max(-largest[0] * Math.ulp(all.size()), flat ? FLAT * load : 0);
  }

  /** Returns the estimated error of the fluxes. */
  double fluxError() {
    return Math.max(imbalance, spread);
  }
}
