package vemdd.internal.dd;

import java.util.List;
import java.util.function.IntFunction;
import vemdd.Convergence.Reason;
import vemdd.internal.linalg.PreciseVector;

/**
 * The solution for one load on this rank, and how it was reached.
 *
 * @param values each local subdomain's solution, on all its unknowns
 * @param energy uᵀ A u
 * @param sharedRho at a local subdomain's shared unknowns, the sum of their holders' coefficients
 * @param history the stop test's relative norm before the first step and after each
 * @param spectrum the extreme eigenvalues, or nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solved(
    List<PreciseVector> values,
    double energy,
    IntFunction<double[]> sharedRho,
    Reason reason,
    double[] history,
    double[] spectrum,
    double estimatedError,
    double trueResidual,
    double imbalance) {

  /** Returns the record of values that were given, and are still to be put in. */
  public static Solved withoutIteration(IntFunction<double[]> sharedRho) {
    return new Solved(
        List.of(), 0, sharedRho, Reason.CONVERGED, new double[1], new double[0], 0, 0, 0);
  }

  /** Returns the same record for other values, with their energy. */
  public Solved withValues(List<PreciseVector> other, double itsEnergy) {
    return new Solved(
        other,
        itsEnergy,
        sharedRho,
        reason,
        history,
        spectrum,
        estimatedError,
        trueResidual,
        imbalance);
  }

  /** Returns this record with its errors measured against a larger scale. */
  Solved withErrorsTimes(double factor) {
    return new Solved(
        values,
        energy,
        sharedRho,
        reason,
        history,
        spectrum,
        factor * estimatedError,
        factor * trueResidual,
        factor * imbalance);
  }
}
