package vemdd.internal.dd;

import java.util.Arrays;
import java.util.function.Supplier;
import vemdd.internal.linalg.Elimination;
import vemdd.internal.linalg.Vectors;

/** One subdomain's solution u, with its shares of A u - f and of uᵀ A u. */
@SuppressWarnings("ArrayRecordComponent")
record LocalSolution(double[] values, VectorShare residual, double energy) {
  /** Values that vary by less than this share of their size have an offset. */
  private static final double FLAT = 0.01;

  /** Solves for the interior, given the values of the shared unknowns. */
  static LocalSolution recover(LocalEquations equations, Elimination elimination, double[] shared) {
    LocalSystem system = equations.system();
    double[] u = equations.withFixedValues(new double[system.matrix().size()]);
    System.arraycopy(shared, 0, u, system.interior(), shared.length);
    double[] interior = system.matrix().timesTail(u, system.interior());
    Vectors.combine(equations.load(), -1, interior, interior);
    elimination.forward(interior);
    Arrays.fill(interior, system.interior(), interior.length, 0);
    elimination.backward(interior);
    System.arraycopy(interior, 0, u, 0, system.interior());
    return of(equations, u);
  }

  private static LocalSolution of(LocalEquations equations, double[] u) {
    LocalSystem system = equations.system();
    double[] product = system.matrix().times(u);
    double energy = Vectors.dot(u, product);
    Supplier<double[]> constant = equations.constant();
    if (constant != null && hasOffset(u, system.interior())) {
      // The offset's square would multiply the rounding errors in the matrix.
      double[] variation = new double[u.length];
      Vectors.combine(u, -u[system.interior()], constant.get(), variation);
      energy = Vectors.dot(variation, system.matrix().times(variation));
    }
    Vectors.combine(product, -1, equations.load(), product);
    return new LocalSolution(u, VectorShare.of(system, product), energy);
  }

  private static boolean hasOffset(double[] u, int from) {
    int i = from;
    while (i < u.length && Math.abs(u[i] - u[from]) < FLAT * Math.abs(u[from])) {
      i++;
    }
    return i == u.length && i > from;
  }
}
