package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.assemble.PointShapes;

/**
 * A component of the solution at the point of a piece that is nearest to a given one, by its {@link
 * PointShapes}.
 *
 * @param distance how far that point is; 0 for one inside a cell
 */
public record NearestValue(double distance, double value) {
  /** Stands for a piece that was not searched. */
  public static final NearestValue FAR = new NearestValue(Double.POSITIVE_INFINITY, 0);

  static NearestValue of(PieceProblem problem, PreciseVector u, int component, double[] point) {
    Location location = Location.find(problem.piece.mesh(), point);
    double[] shapes = PointShapes.at(problem, location, point);
    int[] all = problem.numbering.cells.list(location.cell());
    int[] unknowns = new int[shapes.length];
    Arrays.setAll(unknowns, i -> all[problem.numbering.components * i + component]);
    // Differences from the weightiest node give a constant, and a node's own value, exactly.
    int weightiest = 0;
    for (int i = 0; i < shapes.length; i++) {
      weightiest =
          problem.numbering.one(unknowns[i]) * shapes[i] > shapes[weightiest] ? i : weightiest;
    }
    int reference = unknowns[weightiest];
    double change = 0;
    for (int i = 0; i < shapes.length; i++) {
      change +=
          shapes[i] * u.difference(unknowns[i], problem.numbering.one(unknowns[i]), reference);
    }
    return new NearestValue(location.distance(), u.high()[reference] + change);
  }
}
