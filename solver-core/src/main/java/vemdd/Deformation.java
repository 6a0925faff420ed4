package vemdd;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import vemdd.internal.driver.DiscreteProblem;
import vemdd.internal.driver.ElasticResults;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * The displacement and the stress of an elastic {@link Solution}. Every method is collective.
 *
 * <p>The stress is recovered from the cells around each place, but never across a jump of material.
 * On such a jump it is that of the side with the larger von Mises stress.
 */
public final class Deformation {
  private final Team team;
  private final ElasticResults results;

  /** The largest value at any node, and that node's coordinates. */
  public record Peak(double value, List<Double> at) {}

  Deformation(DiscreteProblem problem, ElasticResults results) {
    if (!problem.discretization.model().isElastic()) {
      throw new InputException("only an elastic problem has a deformation");
    }
    team = problem.team;
    this.results = results;
  }

  /**
   * Returns the displacement at a point, given by its two or three coordinates.
   *
   * @throws InputException if the point is outside the mesh, or has another dimension
   */
  public double[] displacementAt(double... point) {
    return timed(() -> results.displacementAt(point));
  }

  /**
   * Returns the stress at a point.
   *
   * @throws InputException if the point is outside the mesh, or has another dimension
   */
  public Stress stressAt(double... point) {
    return timed(() -> results.stressAt(point));
  }

  /** Returns the largest length of the displacement. */
  public Peak largestDisplacement() {
    return peak(timed(results::largestDisplacement));
  }

  /** Returns the largest von Mises stress. */
  public Peak largestStress() {
    return peak(timed(results::largestStress));
  }

  /**
   * Returns the displacement of each vertex in the order of the mesh's file or array on rank 0, and
   * nothing elsewhere. A vertex that no cell uses gets NaN.
   */
  public List<double[]> vertexDisplacements() {
    return timed(results::vertexDisplacements);
  }

  /** Returns the stress at each vertex, in the same way. */
  public List<Stress> vertexStresses() {
    return timed(results::vertexStresses);
  }

  private static Peak peak(double[] found) {
    return new Peak(found[0], Arrays.stream(found).skip(1).boxed().toList());
  }

  private <T> T timed(Supplier<T> reading) {
    return team.timed(Phase.OUTPUT, reading);
  }
}
