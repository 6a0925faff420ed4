package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.InputException;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;

/** The flux -rho ∇Π∇ u at a point, in each cell that touches it. */
final class PointFlux {
  private PointFlux() {}

  /**
   * Returns the sum of each component over a piece's cells at the point, and last their number.
   *
   * @param distance how far the point is from the whole mesh
   */
  static double[] sum(PieceProblem problem, PreciseVector u, double[] point, double distance) {
    CellMesh mesh = problem.piece.mesh();
    CellSolution solution = new CellSolution(problem, u);
    CellGeometry cell = solution.space.geometry();
    Material material = new Material(problem.assignment);
    double[] sum = new double[point.length + 1];
    double[] gradient = new double[point.length];
    for (Location location : Location.within(mesh, point, distance)) {
      double[] place = location.place(mesh, point);
      solution.space.select(location.cell());
      int p = cell.points().append();
      for (int axis = 0; axis < point.length; axis++) {
        cell.points().coordinates[axis][p] = place[axis] - cell.origin(axis);
      }
      solution.evaluate();
      try {
        material.sample(cell, inwards(cell, p, location.side() != Location.INSIDE));
      } catch (InputException singular) {
        // A coefficient may be 0 or infinite at a point that no quadrature rule has met.
        Arrays.fill(sum, Double.NaN);
        return sum;
      }
      Arrays.setAll(gradient, axis -> solution.gradient[axis][p]);
      for (int axis = 0; axis < point.length; axis++) {
        sum[axis] += material.flux(axis, gradient);
      }
      sum[point.length]++;
    }
    return sum;
  }

  /** A coefficient may jump or vanish on a facet, so there it is taken just inside the cell. */
  private static double[] inwards(CellGeometry cell, int p, boolean onFacet) {
    CellPoints points = cell.points();
    int inner = points.nearestWeighted(p);
    double[] moved = new double[cell.dimension()];
    for (int axis = 0; axis < moved.length; axis++) {
      double at = points.coordinates[axis][p];
      double way = onFacet ? points.coordinates[axis][inner] - at : 0;
      double step = Math.max(Location.ON * Math.abs(way), 4 * Math.ulp(cell.origin(axis) + at));
      moved[axis] = at + Math.signum(way) * step;
    }
    return moved;
  }
}
