package vemdd;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import vemdd.internal.mesh.Decomposition;

/**
 * Refines a 2D mesh where the error is, until {@link Solution#discretizationError} is below a
 * tolerance. It is immutable.
 *
 * <pre>{@code
 * Solution u = Adaptation.to(1e-3).run(mesh, problem, Settings.defaults()).solution();
 * }</pre>
 */
public final class Adaptation {
  /** The limit of the unknowns unless another is given. */
  public static final long DEFAULT_MAX_UNKNOWNS = 1_000_000;

  private final double tolerance;
  private final long maxUnknowns;

  private Adaptation(double tolerance, long maxUnknowns) {
    this.tolerance = tolerance;
    this.maxUnknowns = maxUnknowns;
  }

  /** Returns the adaptation to a relative energy error between 0 and 1. */
  public static Adaptation to(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InputException(
          "the tolerance is "
              + tolerance
              + "; give a relative error between 0 and 1, such as 0.01");
    }
    return new Adaptation(tolerance, DEFAULT_MAX_UNKNOWNS);
  }

  /** Returns an adaptation that stops, with a warning, rather than refine beyond a size. */
  public Adaptation withMaxUnknowns(long limit) {
    if (limit < 1) {
      throw new InputException("the limit of the unknowns is " + limit + "; it must be at least 1");
    }
    return new Adaptation(tolerance, limit);
  }

  /**
   * Solves, estimates and refines in turn, in this process.
   *
   * @throws InputException as {@link Solver#setUp} does, and for a 3D mesh, a point source, a
   *     random rho or load, elasticity, or a time step
   */
  public AdaptiveRun run(Mesh mesh, Problem problem, Settings settings) {
    return run(mesh, problem, settings, Communicator.serial());
  }

  /** Collective: the same, with the subdomains of each mesh spread over the ranks. */
  public AdaptiveRun run(Mesh mesh, Problem problem, Settings settings, Communicator ranks) {
    return run(mesh, problem, settings, ranks, List.of(Solver::solve), totals -> {});
  }

  /** The same for several loads, which share the meshes. A check sees each before it is used. */
  AdaptiveRun run(
      Mesh mesh,
      Problem problem,
      Settings settings,
      Communicator ranks,
      List<Function<Solver, Solution>> loads,
      Consumer<Decomposition.Totals> meshCheck) {
    return new AdaptiveRun(mesh, problem, settings, ranks, loads, meshCheck)
        .until(tolerance, maxUnknowns);
  }
}
