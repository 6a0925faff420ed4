package vemdd.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import vemdd.Convergence.Reason;
import vemdd.Settings;

/**
 * Preconditioned conjugate gradients from a zero guess. It is parallel if its operators and inner
 * product are. Later solves with one instance refine the first: they share its iteration limit and
 * its Lanczos estimates, and continue its history from the last value.
 */
public final class ConjugateGradient {
  /** Below this, the updated residual no longer says anything of the true one. */
  private static final double ROUNDING = 1e-17;

  private final ToDoubleBiFunction<double[], double[]> dot;
  private final Settings settings;
  private final Lanczos lanczos = new Lanczos();
  private final List<Double> history = new ArrayList<>();

  public ConjugateGradient(ToDoubleBiFunction<double[], double[]> dot, Settings settings) {
    this.dot = dot;
    this.settings = settings;
  }

  /** Iterates on x, which is zero at first, until the norm has fallen by {@code reduction}. */
  public Reason solve(
      Operator operator, Operator preconditioner, double[] b, double[] x, double reduction) {
    double[] r = b.clone();
    double[] z = new double[b.length];
    double[] p = new double[b.length];
    double[] q = new double[b.length];
    double first = measure(preconditioner, r, z);
    if (history.isEmpty()) {
      history.add(first == 0 ? 0.0 : 1.0);
    }
    double reached = history.get(history.size() - 1);
    double rz = Double.POSITIVE_INFINITY;
    for (double fall = first == 0 ? 0 : 1; !(fall <= reduction); ) {
      if (!Double.isFinite(first * fall)) {
        return Reason.BREAKDOWN;
      } else if (fall <= ROUNDING) {
        return Reason.STAGNATION;
      } else if (history.size() > settings.maxIterations()) {
        return Reason.MAX_ITERATIONS;
      }
      settings.progress().advanced("iterate", Math.max(0, Math.log(fall) / Math.log(reduction)));
      if (settings.norm() == Settings.Norm.RESIDUAL) {
        preconditioner.apply(r, z);
      }
      double previous = rz;
      rz = dot.applyAsDouble(r, z);
      double beta = rz / previous;
      Vectors.combine(z, beta, p, p);
      operator.apply(p, q);
      double alpha = rz / dot.applyAsDouble(p, q);
      if (!(rz > 0 && alpha > 0 && Double.isFinite(alpha))) {
        return Reason.BREAKDOWN;
      }
      Vectors.combine(x, alpha, p, x);
      Vectors.combine(r, -alpha, q, r);
      lanczos.add(alpha, beta);
      fall = measure(preconditioner, r, z) / first;
      history.add(reached * fall);
    }
    return Reason.CONVERGED;
  }

  /** Returns the stop test's norm; the preconditioned one leaves M r in z. */
  private double measure(Operator preconditioner, double[] r, double[] z) {
    if (settings.norm() == Settings.Norm.RESIDUAL) {
      return Math.sqrt(dot.applyAsDouble(r, r));
    }
    preconditioner.apply(r, z);
    return Math.sqrt(dot.applyAsDouble(z, z));
  }

  /** Returns the relative norm before the first step and after each. */
  public double[] history() {
    double[] values = new double[history.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = history.get(i);
    }
    return values;
  }

  /** Returns the extreme eigenvalues seen so far; see {@link Lanczos#extremes}. */
  public double[] spectrum() {
    return lanczos.extremes();
  }
}
