/**
 * The whole public interface of vemdd.
 *
 * <p>A {@link vemdd.Mesh}, a {@link vemdd.Problem} and {@link vemdd.Settings} make a {@link
 * vemdd.Solver}, which gives {@link vemdd.Solution}s. Other discretizations hand their {@link
 * vemdd.SubdomainMatrix} objects to a {@link vemdd.SubdomainSolver}. Bad input is refused with an
 * {@link vemdd.InputException}.
 */
package vemdd;
