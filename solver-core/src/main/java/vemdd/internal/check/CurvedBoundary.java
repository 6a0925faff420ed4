package vemdd.internal.check;

import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.assemble.LoadQuadrature;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;

/**
 * How much ∫ f + ∮ g may change if the boundary's facets stand for a curve or a surface.
 *
 * <p>The turns at the ends of an edge of length L give it a curvature, and so an arc of angle φ.
 * The arc adds an area of L² φ / 12 and a length of at most L φ² / 12, and lies up to L φ / 8 off
 * the edge, where g has another value. An edge that runs straight on at either end stands for no
 * arc. A face may well be straight in one direction, as on a cylinder, so it takes one such arc
 * across each of its edges that is no corner.
 */
public final class CurvedBoundary {
  private CurvedBoundary() {}

  /** Returns the sum of the changes, without their signs, over a piece's own boundary facets. */
  public static double effect(Assignment assignment, Coefficient f) {
    Piece piece = assignment.piece();
    Piece.Boundary boundary = piece.boundary();
    if (boundary.ownCount() == 0) {
      return 0;
    }
    Points points = assignment.points();
    double[] values = new double[2];
    double[] centroid = new double[points.dimension()];
    Incidence neighbours = Facet.neighbours(piece);
    LoadQuadrature quadrature = new LoadQuadrature(assignment.discretization(), piece);
    double effect = 0;
    for (int e = 0; e < boundary.ownCount(); e++) {
      Facet facet = Facet.of(piece, e);
      Bulge bulge = bulge(piece, facet, neighbours.list(e));
      if (bulge.height > 0) {
        int cell = piece.mesh().cellOf(boundary.facets()[e]);
        double source =
            Math.abs(quadrature.overCell(cell, f)) / piece.mesh().centroid(cell, centroid);
        // At the midpoint, and inwards whichever way the arc bends: g need not be defined outside.
        points.clear();
        points.add(cell, facet.midpoint(), 0);
        points.add(cell, facet.inwards(facet.midpoint(), bulge.height), 0);
        assignment.condition(e).data().get(0).evaluate(points, values);
        assignment.discretization().symmetry().weigh(points, values);
        double flux = values[0];
        double shift = values[1] - flux;
        double change =
            (source * bulge.height + finite(shift)) * 2 / 3 + finite(flux) * bulge.stretch;
        effect += facet.measure() * change;
      }
    }
    return effect;
  }

  /** How far an arc lies off its facet, and by what share it is larger. */
  private record Bulge(double height, double stretch) {}

  private static Bulge bulge(Piece piece, Facet facet, int[] neighbours) {
    Bulge bulge = new Bulge(0, 0);
    boolean first = true;
    for (int ridge = 0; ridge < neighbours.length; ridge++) {
      Facet other = Facet.of(piece, neighbours[ridge]);
      double turn = facet.turn(other);
      double width = facet.widthFrom(facet, ridge);
      double angle = 2 * turn * width / (width + other.widthFrom(facet, ridge));
      if (turn <= Facet.CORNER && Double.isFinite(angle)) {
        Bulge arc = new Bulge(width * angle / 8, angle * angle / 12);
        if (facet.dimension() == 3) {
          bulge = new Bulge(bulge.height + arc.height, bulge.stretch + arc.stretch);
        } else if (first || arc.height < bulge.height) {
          bulge = arc;
        }
        first = false;
      }
    }
    return bulge;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }
}
