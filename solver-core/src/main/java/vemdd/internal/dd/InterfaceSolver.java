package vemdd.internal.dd;

import vemdd.Convergence.Reason;
import vemdd.Settings;
import vemdd.internal.linalg.ConjugateGradient;

/**
 * Solves Ŝ û = ĝ by the chosen method. When the stop test is met, an {@link ErrorEstimate} must
 * confirm it; where it does not, the method is run again on the true residual.
 */
final class InterfaceSolver {
  /** The estimated error may be this many times rtol. */
  private static final double SLACK = Double.parseDouble(System.getProperty("slack", "10"));

  /** Plain CG's error exceeds its residual by the condition number; only gross errors count. */
  private static final double SLACK_OF_PLAIN_CG = 1e3;

  /** An error that refinement cannot lower is put down to rounding, up to this size. */
  private static final double ROUNDING_LIMIT = 1e-5;

  private final InterfaceOperators operators;
  private final Settings settings;
  private final InterfaceMethod method;
  private final ErrorEstimate estimate;

  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(double[] values, Reason reason, ConjugateGradient iteration, double error) {}

  /** Collective. */
  InterfaceSolver(InterfaceOperators operators, Settings settings) {
    this.operators = operators;
    this.settings = settings;
    method = settings.method() == Settings.Method.BDDC ? new Bddc(operators) : new FetiDp(operators);
    estimate = new ErrorEstimate(operators);
  }

  /**
   * Collective.
   *
   * @param load ĝ, scaled so that its squares neither overflow nor vanish
   * @param wholeNorm the norm of the whole system's right-hand side, on the same scale
   */
  Outcome solve(double[] load, double wholeNorm) {
    ConjugateGradient iteration =
        new ConjugateGradient(method::apply, method::precondition, operators.around::dot, settings);
    double allowed = settings.rtol() * (settings.preconditioned() ? SLACK : SLACK_OF_PLAIN_CG);
    double reduction = firstReduction(load, wholeNorm);
    double[] u = new double[load.length];
    double[] residual = load.clone();
    for (double previous = Double.POSITIVE_INFINITY; ; ) {
      double[] x = new double[load.length];
      Reason reason = iteration.solve(method.rightHandSide(residual), x, reduction);
      add(u, 1, method.interfaceValues(residual, x), u);
      operators.assembledSchur(u, residual);
      add(load, -1, residual, residual);
      double error = estimate.of(u, residual);
      if (reason != Reason.CONVERGED || error <= allowed) {
        return new Outcome(u, reason, iteration, error);
      } else if (!Double.isFinite(error)) {
        return new Outcome(u, Reason.BREAKDOWN, iteration, error);
      } else if (error > previous / 2) {
        return new Outcome(u, error <= ROUNDING_LIMIT ? reason : Reason.STAGNATION, iteration, error);
      }
      previous = error;
      reduction = Math.min(1e-2, Math.max(1e-8, 0.1 * allowed / error));
    }
  }

  /**
   * BDDC's residual is also that of the whole system, whose right-hand side is often smaller than
   * ĝ. With the automatic coarse space, rtol holds relative to both.
   */
  private double firstReduction(double[] load, double wholeNorm) {
    if (settings.primal() != Settings.Primal.AUTO
        || settings.method() != Settings.Method.BDDC
        || settings.norm() != Settings.Norm.RESIDUAL) {
      return settings.rtol();
    }
    double ratio = wholeNorm / Math.sqrt(operators.around.dot(load, load));
    return ratio < 1 ? Math.max(settings.rtol() * ratio, Math.min(settings.rtol(), 1e-15)) : settings.rtol();
  }

  private static void add(double[] x, double factor, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = x[i] + factor * y[i];
    }
  }
}
