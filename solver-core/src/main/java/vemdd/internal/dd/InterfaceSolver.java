package vemdd.internal.dd;

import static vemdd.internal.linalg.Vectors.combine;

import java.util.Locale;
import org.slf4j.LoggerFactory;
import vemdd.Convergence.Reason;
import vemdd.Settings;
import vemdd.internal.linalg.ConjugateGradient;
import vemdd.internal.linalg.Operator;

/**
 * Solves Ŝ û = ĝ by the chosen method. When the stop test is met, an {@link ErrorEstimate} must
 * confirm it; where it does not, the solution is refined from its true residual. A preconditioned
 * solve refines by BDDC, which has FETI-DP's spectrum and loses less to rounding.
 */
final class InterfaceSolver {
  /** The estimated error to aim for, in multiples of rtol. */
  private static final double SLACK = 10;

  /** With an explicit coarse space, the stop test is overruled only beyond this multiple. */
  private static final double EXPLICIT_SLACK = 1e3;

  /** Likewise for plain CG, whose error exceeds its residual by the condition number. */
  private static final double PLAIN_SLACK = 1e5;

  /** No tolerance excuses an estimated error above this and above itself. */
  private static final double GROSS = 0.05;

  /** An error that refinement cannot lower is put down to rounding, up to this size. */
  private static final double ROUNDING_LIMIT = 1e-4;

  private final InterfaceOperators operators;
  private final Settings settings;
  private final ErrorEstimate estimate;

  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(double[] values, Reason reason, ConjugateGradient iteration, double error) {}

  /** Collective. */
  InterfaceSolver(InterfaceOperators operators, Settings settings) {
    this.operators = operators;
    this.settings = settings;
    estimate = new ErrorEstimate(operators);
  }

  /**
   * Collective.
   *
   * @param load ĝ, scaled so that its squares neither overflow nor vanish
   * @param wholeNorm the norm of the whole system's right-hand side, on the same scale
   */
  Outcome solve(double[] load, double wholeNorm) {
    ConjugateGradient iteration = new ConjugateGradient(operators.around::dot, settings);
    InterfaceMethod method =
        settings.method() == Settings.Method.BDDC ? new Bddc(operators) : new FetiDp(operators);
    double reduction = firstReduction(load, wholeNorm);
    double[] u = new double[load.length];
    double[] residual = load.clone();
    for (double previous = Double.POSITIVE_INFINITY; ; ) {
      double[] x = new double[load.length];
      Operator preconditioner =
          settings.preconditioned() ? method::precondition : Operator.IDENTITY;
      Reason reason =
          iteration.solve(
              method::apply, preconditioner, method.rightHandSide(residual), x, reduction);
      combine(u, 1, method.interfaceValues(residual, x), u);
      operators.assembledSchur(u, residual);
      combine(load, -1, residual, residual);
      ErrorEstimate.Estimate estimated = estimate.of(u, residual);
      double error = isAutomatic() ? estimated.ofVariation() : estimated.relative();
      double left = Math.sqrt(operators.around.dot(residual, residual));
      boolean confirmed = error <= allowedError() && left <= largestResidual() * wholeNorm;
      if (reason != Reason.CONVERGED || confirmed) {
        return new Outcome(u, reason, iteration, estimated.relative());
      } else if (!(error < previous / 2)) {
        return new Outcome(
            u, atRoundingLevel(estimated.relative()), iteration, estimated.relative());
      }
      previous = error;
      reduction = Math.min(1e-2, Math.max(1e-8, settings.rtol() / error));
      method = settings.preconditioned() ? new Bddc(operators) : method;
    }
  }

  /** Judges an error that refinement does not lower. */
  private Reason atRoundingLevel(double error) {
    if (!(error <= Math.max(ROUNDING_LIMIT, allowedError()))) {
      return Double.isFinite(error) ? Reason.STAGNATION : Reason.BREAKDOWN;
    }
    if (error > allowedError() && operators.around.team.isRoot()) {
      LoggerFactory.getLogger(InterfaceSolver.class)
          .warn(
              "rounding leaves a relative error of {} or more",
              String.format(Locale.ROOT, "%.0e", error));
    }
    return Reason.CONVERGED;
  }

  /** Returns the true relative residual above which the matrix is singular to working precision. */
  double largestResidual() {
    return Math.max(2 * GROSS, PLAIN_SLACK * settings.rtol());
  }

  private boolean isAutomatic() {
    return settings.primal() == Settings.Primal.AUTO;
  }

  private double allowedError() {
    double slack =
        !settings.preconditioned() ? PLAIN_SLACK : isAutomatic() ? SLACK : EXPLICIT_SLACK;
    return Math.min(slack * settings.rtol(), Math.max(GROSS, settings.rtol()));
  }

  /**
   * BDDC's residual is also that of the whole system, whose right-hand side is often smaller than
   * ĝ. With the automatic coarse space, rtol holds relative to both.
   */
  private double firstReduction(double[] load, double wholeNorm) {
    double rtol = settings.rtol();
    if (!isAutomatic()
        || settings.method() != Settings.Method.BDDC
        || settings.norm() != Settings.Norm.RESIDUAL) {
      return rtol;
    }
    double ratio = wholeNorm / Math.sqrt(operators.around.dot(load, load));
    return ratio < 1 ? Math.min(rtol, Math.max(rtol * ratio, 1e-15)) : rtol;
  }
}
