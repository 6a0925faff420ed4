package vemdd.internal.dd;

import vemdd.Progress;

/**
 * How to iterate, and when to stop.
 *
 * @param fetiDp whether on FETI-DP's multipliers, or else on BDDC's interface values
 * @param preconditionedNorm whether the stop test measures M r, or else r
 * @param automatic whether the coarse space is left to the solver, which then answers for the error
 */
public record Iteration(
    boolean fetiDp,
    boolean preconditioned,
    boolean preconditionedNorm,
    double rtol,
    int limit,
    boolean automatic,
    Progress progress) {

  Iteration withRtol(double other) {
    return new Iteration(
        fetiDp, preconditioned, preconditionedNorm, other, limit, automatic, progress);
  }

  /** Returns these settings without reports of progress. */
  Iteration silent() {
    return new Iteration(
        fetiDp, preconditioned, preconditionedNorm, rtol, limit, automatic, (stage, done) -> {});
  }
}
