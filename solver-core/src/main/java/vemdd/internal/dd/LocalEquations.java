package vemdd.internal.dd;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One subdomain's share of A u = f.
 *
 * @param load its share of f, on all its unknowns; the shares of a shared unknown add up
 * @param fixedValues the values of its fixed unknowns
 * @param constant if the matrix gives constants no energy, the unknowns of the function 1, which
 *     are 1 where shared or fixed
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalEquations(
    LocalSystem system,
    double[] load,
    double[] fixedValues,
    @Nullable Supplier<double[]> constant) {

  /** Returns these equations with another load. */
  public LocalEquations withLoad(double[] other) {
    return new LocalEquations(system, other, fixedValues, constant);
  }

  /** Returns a new copy of the load, less the effect of the fixed values. */
  public double[] liftedLoad() {
    double[] lifted = load.clone();
    for (double value : fixedValues) {
      if (value != 0) {
        double[] effect =
            system.matrix().timesTail(withFixedValues(new double[load.length]), system.free());
        for (int i = 0; i < lifted.length; i++) {
          lifted[i] -= effect[i];
        }
        break;
      }
    }
    return lifted;
  }

  /** Writes the fixed values into u, and returns it. */
  double[] withFixedValues(double[] u) {
    System.arraycopy(fixedValues, 0, u, system.free(), fixedValues.length);
    return u;
  }
}
