package vemdd.internal.dd.local;

import java.util.Arrays;
import vemdd.internal.linalg.sparse.Elimination;

/**
 * One subdomain's load after the elimination of its interior.
 *
 * @param original the load before it
 * @param reduced its share of ĝ
 * @param fixed the range of the fixed values that went into it
 * @param interior what the elimination left for the backward substitution; empty if not kept
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReducedLoad(
    VectorShare original, double[] reduced, ValueRange fixed, double[] interior) {

  public static ReducedLoad of(LocalEquations equations, Elimination elimination, boolean keep) {
    LocalSystem system = equations.system();
    double[] work = equations.liftedLoad();
    VectorShare original = VectorShare.of(system, work);
    elimination.forward(work);
    return new ReducedLoad(
        original,
        Arrays.copyOfRange(work, system.interior(), system.free()),
        ValueRange.of(equations.fixedValues(), 0, equations.fixedValues().length),
        keep ? work : new double[0]);
  }
}
