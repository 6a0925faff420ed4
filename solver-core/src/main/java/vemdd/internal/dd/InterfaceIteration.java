package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.List;
import vemdd.Convergence.Reason;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.krylov.ConjugateGradient;
import vemdd.internal.linalg.krylov.Lanczos;
import vemdd.internal.linalg.krylov.Operator;

/**
 * Solves Ŝ û = ĝ for one load, in passes that each take the residual that the last one left. The
 * first iterates by the chosen method. Refinement is by BDDC, which has FETI-DP's spectrum and
 * loses less to rounding. All passes share one iteration limit and one history. Loads must be
 * scaled so that their squares neither overflow nor vanish. Every method but the getters is
 * collective.
 */
final class InterfaceIteration {
  /** After a fall by this factor, the updated residual no longer says anything of the true one. */
  private static final double ROUNDING = 1e-17;

  /** A reduced load is right to about this share of its norm. */
  private static final double LOAD_NOISE = 1e-15;

  /** A guess that leaves more of the load than this has met no large offset. */
  private static final double OFFSET = 1e-3;

  private final InterfaceOperators operators;
  private final ErrorEstimate estimate;
  private final Iteration settings;
  private final double allowed;
  private final double wholeNorm;
  private final PreciseVector u;
  private final List<Double> history = new ArrayList<>();
  private Lanczos lanczos = new Lanczos();
  private ValueRange elsewhere;
  private Reason reason = Reason.CONVERGED;
  private double leftByGuess = Double.POSITIVE_INFINITY;

  /**
   * Starts from zero.
   *
   * @param allowed the estimated error at which the iteration may stop
   * @param wholeNorm the norm of the whole system's right-hand side
   * @param fixed the range of this rank's fixed values
   */
  InterfaceIteration(
      InterfaceOperators operators,
      ErrorEstimate estimate,
      Iteration settings,
      double allowed,
      double wholeNorm,
      ValueRange fixed) {
    this.operators = operators;
    this.estimate = estimate;
    this.settings = settings;
    this.allowed = allowed;
    this.wholeNorm = wholeNorm;
    elsewhere = fixed;
    u = PreciseVector.zero(operators.around.length());
  }

  /**
   * Makes the first pass from a caller's guess of û, which it overwrites. The tolerance is still
   * relative to the load, so a good guess saves iterations.
   */
  void passFrom(double[] guess, double[] shares) {
    double[] residual = operators.plan.sum(shares);
    double load = Math.min(norm(residual), isAutomatic() ? wholeNorm : Double.POSITIVE_INFINITY);
    advance(guess, residual);
    double left = norm(residual);
    firstIterations(residual, load, Math.max(LOAD_NOISE, settings.rtol() * load / left));
  }

  /**
   * Improves û.
   *
   * @param shares each subdomain's own share of the residual, not yet summed
   * @param fluxError the relative error of the fluxes that this residual means, if known
   */
  void pass(double[] shares, double fluxError) {
    double[] residual = operators.plan.sum(shares);
    double load = norm(residual);
    if (settings.preconditioned() && operators.level.settle(u, shares)) {
      residual = operators.plan.sum(shares);
    }
    if (hasIterated()) {
      iterate(refiner(), residual, Math.max(1e-8, Math.min(0.1, settings.rtol() / fluxError)));
      return;
    }
    double left = isAutomatic() && load > 0 ? guess(shares, residual) : load;
    boolean noisy = left < Math.min(OFFSET, LOAD_NOISE / settings.rtol()) * load;
    if (noisy && left <= OFFSET * leftByGuess) {
      // Iterating would solve for the load's rounding errors. The next pass has a better load.
      leftByGuess = left;
      return;
    }
    firstIterations(residual, left, firstReduction(load, left));
  }

  /** Iterates by the chosen method, and makes sure of FETI-DP's result by BDDC. */
  private void firstIterations(double[] residual, double scale, double reduction) {
    iterate(settings.fetiDp() ? new FetiDp(operators) : new Bddc(operators), residual, reduction);
    // Rounding can leave a part of FETI-DP's residual that no multiplier reaches.
    boolean ended = reason == Reason.CONVERGED || reason == Reason.BREAKDOWN;
    if (settings.fetiDp() && ended && settings.preconditioned()) {
      reason = Reason.CONVERGED;
      iterate(refiner(), residual, isAutomatic() ? allowed * scale / norm(residual) : 1);
    }
  }

  private boolean isAutomatic() {
    return settings.automatic() && settings.preconditioned();
  }

  private InterfaceMethod refiner() {
    boolean bddc = settings.preconditioned() || !settings.fetiDp();
    return bddc ? new Bddc(operators) : new FetiDp(operators);
  }

  private double norm(double[] x) {
    return Math.sqrt(operators.around.dot(x, x));
  }

  /** Adds {@link InterfaceOperators#guess}, and returns the norm of the residual that is left. */
  private double guess(double[] shares, double[] residual) {
    double[] x = new double[shares.length];
    operators.guess(shares, x);
    advance(x, residual);
    return norm(residual);
  }

  private void advance(double[] step, double[] residual) {
    u.addMultiple(1, step, step.length);
    operators.assembledSchur(step, step);
    Vectors.combine(residual, -1, step, residual);
  }

  /** With BDDC's defaults, rtol holds against ĝ, against what the guess left, and against b. */
  private double firstReduction(double load, double left) {
    if (!isAutomatic() || settings.fetiDp() || settings.preconditionedNorm()) {
      return settings.rtol();
    }
    double ratio = Math.min(load, wholeNorm) / left;
    double rtol = settings.rtol();
    return ratio < 1 ? Math.min(rtol, Math.max(rtol * ratio, LOAD_NOISE)) : rtol;
  }

  /** Iterates, and goes on with a stronger coarse space whenever this one proves too weak. */
  private void iterate(InterfaceMethod method, double[] residual, double reduction) {
    for (double wanted = reduction; ; ) {
      Operator preconditioner =
          settings.preconditioned() ? method::precondition : Operator.IDENTITY;
      double[] b = method.rightHandSide(residual);
      ConjugateGradient cg =
          new ConjugateGradient(method::apply, preconditioner, method::products, b, lanczos);
      double fall = run(cg, method, wanted);
      if (method instanceof Bddc) {
        u.addMultiple(1, cg.solution().high(), b.length);
        u.addMultiple(1, cg.solution().low(), b.length);
        System.arraycopy(cg.residual(), 0, residual, 0, b.length);
      } else {
        advance(method.interfaceValues(residual, cg.solution().high()), residual);
      }
      if (reason != Reason.CONVERGED || fall <= wanted || !isTooWeak()) {
        return;
      }
      operators.strengthen(lanczos.extremes()[1], history.size() - 1);
      lanczos = new Lanczos();
      wanted /= fall;
    }
  }

  private boolean isTooWeak() {
    return settings.preconditioned() && lanczos.exceeds(operators.tolerableEigenvalue());
  }

  /** Steps until the stop test is met, or cannot or should not be. Returns the norm's fall. */
  private double run(ConjugateGradient cg, InterfaceMethod method, double reduction) {
    double first = cg.residualNorm(settings.preconditionedNorm());
    if (history.isEmpty()) {
      history.add(first == 0 ? 0.0 : 1.0);
    }
    double reached = history.get(history.size() - 1);
    for (double fall = first == 0 ? 0 : 1; ; ) {
      boolean met = fall <= reduction || first == 0;
      if (!Double.isFinite(first * fall)) {
        return stop(Reason.BREAKDOWN, fall);
      } else if (met && (fall <= ROUNDING || method instanceof FetiDp || isConfirmed(cg))) {
        return fall;
      } else if (fall <= ROUNDING) {
        return stop(Reason.STAGNATION, fall);
      } else if (history.size() > settings.limit()) {
        return stop(Reason.MAX_ITERATIONS, fall);
      } else if (!met && isTooWeak()) {
        return fall;
      }
      double done = met ? 1 : Math.max(0, Math.log(fall) / Math.log(reduction));
      settings.progress().advanced("iterate", done);
      if (!cg.step()) {
        return met ? fall : stop(Reason.BREAKDOWN, fall);
      }
      fall = cg.residualNorm(settings.preconditionedNorm()) / first;
      history.add(reached * fall);
    }
  }

  private double stop(Reason why, double fall) {
    reason = why;
    return fall;
  }

  /** BDDC's preconditioned residual is the estimated error, so it can confirm its own stop test. */
  private boolean isConfirmed(ConjugateGradient cg) {
    if (!settings.preconditioned()) {
      return true;
    }
    double[] values = new double[u.high().length];
    Vectors.combine(u.high(), 1, cg.solution().high(), values);
    return estimate.of(values, cg.preconditionedResidual(), elsewhere).demanded() <= allowed;
  }

  /** Returns the errors that a true residual implies, given the range of this rank's values. */
  ErrorEstimate.NodalErrors errors(double[] shares, ValueRange range) {
    elsewhere = range;
    double[] error = operators.plan.sum(shares);
    new Bddc(operators).precondition(error, error);
    return estimate.of(u.high(), error, range);
  }

  /** Returns û, without copying it. */
  PreciseVector values() {
    return u;
  }

  /** Tells whether any pass has done more than guess. */
  boolean hasIterated() {
    return !history.isEmpty();
  }

  /** Returns why the last pass ended. */
  Reason reason() {
    return reason;
  }

  /** Returns the stop test's relative norm before the first step and after each. */
  double[] history() {
    return history.isEmpty()
        ? new double[] {leftByGuess / wholeNorm}
        : history.stream().mapToDouble(norm -> norm).toArray();
  }

  /** Returns the extreme eigenvalues seen with the present coarse space, if any. */
  double[] spectrum() {
    return lanczos.extremes();
  }
}
