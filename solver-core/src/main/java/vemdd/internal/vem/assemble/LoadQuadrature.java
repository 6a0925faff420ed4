package vemdd.internal.vem.assemble;

import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.PieceSpace;
import vemdd.internal.vem.space.Trace;

/** Integrals by the very rules with which the load is assembled. A workspace for one thread. */
public final class LoadQuadrature {
  private final @Nullable LinearProjector linear;
  private final CellGeometry geometry;
  private final Trace trace;
  private final Symmetry symmetry;
  private final Points points;
  private double[] values = new double[0];

  public LoadQuadrature(Discretization discretization, Piece piece) {
    PieceSpace space = discretization.space(piece);
    linear = discretization.closedForm(space);
    geometry = linear != null ? linear.geometry() : space.geometry(PieceProblem.EXTRA_POINTS);
    trace = space.trace(BoundaryFacet.EXTRA_POINTS);
    symmetry = discretization.symmetry();
    points = new Points(piece, Points.STEADY);
  }

  /** Returns ∫ f over a cell. */
  public double overCell(int cell, Coefficient f) {
    geometry.select(cell);
    CellPoints rule;
    if (linear != null) {
      rule = linear.layLoadRule();
      points.clear();
      points.addAroundCentre(geometry, rule);
    } else {
      geometry.layRule();
      rule = geometry.points();
      points.setRule(geometry);
    }
    return geometry.measure() * mean(f, rule);
  }

  /** Returns ∫ g over a facet of the boundary. */
  public double overFacet(int facet, Coefficient g) {
    trace.select(facet);
    CellPoints rule = trace.layRule();
    points.setRule(facet, rule);
    return trace.measure() * mean(g, rule);
  }

  private double mean(Coefficient f, CellPoints rule) {
    values = values.length < rule.weighted ? new double[rule.weighted] : values;
    f.evaluate(points, values);
    symmetry.weigh(points, values);
    return Rows.dot(rule.weights, values, rule.weighted);
  }
}
