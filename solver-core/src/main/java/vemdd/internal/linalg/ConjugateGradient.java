package vemdd.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import vemdd.Convergence.Reason;
import vemdd.Settings;

/**
 * Preconditioned conjugate gradients from a zero guess. It is parallel if its operators and inner
 * product are. Later solves with one instance refine the first: they share its iteration limit,
 * its history and its Lanczos estimates.
 */
public final class ConjugateGradient {
  /** Below this, the updated residual no longer says anything of the true one. */
  private static final double ROUNDING = 1e-17;

  private final Operator operator;
  private final Operator preconditioner;
  private final ToDoubleBiFunction<double[], double[]> dot;
  private final Settings settings;
  private final Lanczos lanczos = new Lanczos();
  private final List<Double> norms = new ArrayList<>();

  public ConjugateGradient(
      Operator operator,
      Operator preconditioner,
      ToDoubleBiFunction<double[], double[]> dot,
      Settings settings) {
    this.operator = operator;
    this.preconditioner = settings.preconditioned() ? preconditioner : Operator.IDENTITY;
    this.dot = dot;
    this.settings = settings;
  }

  /** Iterates on x, which is zero at first, until the norm has fallen by {@code reduction}. */
  public Reason solve(double[] b, double[] x, double reduction) {
    double[] r = b.clone();
    double[] z = new double[b.length];
    double[] p = new double[b.length];
    double[] q = new double[b.length];
    double first = measure(r, z);
    if (norms.isEmpty()) {
      norms.add(first);
    }
    double rz = Double.POSITIVE_INFINITY;
    for (double norm = first; !(norm <= reduction * first && Double.isFinite(norm)); ) {
      if (!Double.isFinite(norm)) {
        return Reason.BREAKDOWN;
      } else if (norm <= ROUNDING * first) {
        return Reason.STAGNATION;
      } else if (norms.size() > settings.maxIterations()) {
        return Reason.MAX_ITERATIONS;
      }
      settings.progress().advanced("iterate", Math.max(0, Math.log(norm / first) / Math.log(reduction)));
      if (settings.norm() == Settings.Norm.RESIDUAL) {
        preconditioner.apply(r, z);
      }
      double previous = rz;
      rz = dot.applyAsDouble(r, z);
      double beta = rz / previous;
      combine(z, beta, p, p);
      operator.apply(p, q);
      double alpha = rz / dot.applyAsDouble(p, q);
      if (!(rz > 0 && alpha > 0 && Double.isFinite(alpha))) {
        return Reason.BREAKDOWN;
      }
      combine(x, alpha, p, x);
      combine(r, -alpha, q, r);
      lanczos.add(alpha, beta);
      norm = measure(r, z);
      norms.add(norm);
    }
    return Reason.CONVERGED;
  }

  /** Returns the stop test's norm; the preconditioned one leaves M r in z. */
  private double measure(double[] r, double[] z) {
    if (settings.norm() == Settings.Norm.RESIDUAL) {
      return Math.sqrt(dot.applyAsDouble(r, r));
    }
    preconditioner.apply(r, z);
    return Math.sqrt(dot.applyAsDouble(z, z));
  }

  private static void combine(double[] x, double factor, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = x[i] + factor * y[i];
    }
  }

  /** Returns the norms so far, relative to the first that is not zero. */
  public double[] history() {
    double[] history = new double[norms.size()];
    double reference = 0;
    for (int i = 0; i < history.length; i++) {
      reference = reference == 0 ? norms.get(i) : reference;
      history[i] = reference == 0 ? 0 : norms.get(i) / reference;
    }
    return history;
  }

  /** Returns the extreme eigenvalues seen so far; see {@link Lanczos#extremes}. */
  public double[] spectrum() {
    return lanczos.extremes();
  }
}
