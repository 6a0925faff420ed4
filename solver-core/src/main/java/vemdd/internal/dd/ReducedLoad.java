package vemdd.internal.dd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.Elimination;

/**
 * One subdomain's load after the elimination of its interior.
 *
 * @param original the load before it
 * @param reduced its share of ĝ
 * @param work the result of the forward solve, if kept; recovery turns it into the solution
 */
@SuppressWarnings("ArrayRecordComponent")
record ReducedLoad(VectorShare original, double[] reduced, double @Nullable [] work) {

  static ReducedLoad of(LocalEquations equations, Elimination elimination, boolean keep) {
    LocalSystem system = equations.system();
    double[] work = equations.liftedLoad();
    VectorShare original = VectorShare.of(system, work);
    elimination.forward(work);
    double[] reduced = Arrays.copyOfRange(work, system.interior(), system.free());
    return new ReducedLoad(original, reduced, keep ? work : null);
  }

  /** Solves for the interior, given the values of the shared unknowns. Call it once. */
  LocalSolution recover(LocalEquations equations, Elimination elimination, double[] shared) {
    double[] u = work;
    if (u == null) {
      u = equations.liftedLoad();
      elimination.forward(u);
    }
    System.arraycopy(shared, 0, u, equations.system().interior(), shared.length);
    elimination.backward(u);
    return LocalSolution.of(equations, equations.withFixedValues(u));
  }
}
