package vemdd.internal.dd;

/** One subdomain's solution u, with its shares of A u - f and of uᵀ A u. */
@SuppressWarnings("ArrayRecordComponent")
record LocalSolution(double[] values, VectorShare residual, double energy) {

  static LocalSolution of(LocalEquations equations, double[] u) {
    double[] residual = equations.system().matrix().times(u);
    double energy = 0;
    for (int i = 0; i < u.length; i++) {
      energy += u[i] * residual[i];
      residual[i] -= equations.load()[i];
    }
    return new LocalSolution(u, VectorShare.of(equations.system(), residual), energy);
  }
}
