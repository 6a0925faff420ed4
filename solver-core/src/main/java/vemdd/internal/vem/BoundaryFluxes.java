package vemdd.internal.vem;

import java.util.BitSet;
import vemdd.Field;
import vemdd.internal.mesh.Piece;

/**
 * A piece's share of the outward flux -rho ∇u · n through each boundary edge that it touches.
 *
 * <p>On Neumann and Robin edges the flux is that of the data. On the others it is the residual b -
 * A u at the fixed nodes, so that all fluxes add up to the source. At a vertex, each Dirichlet edge
 * first gets the flux that its cell's gradient predicts, and what is left of the residual is shared
 * by length: polynomial solutions thus have exact fluxes even at corners.
 */
final class BoundaryFluxes {
  private final PieceProblem problem;
  private final Piece.Boundary boundary;
  private final Numbering numbering;
  private final double[] u;
  private final double[] ofEdge;
  private final int order;

  BoundaryFluxes(PieceProblem problem, double[] u, Field source) {
    this.problem = problem;
    this.u = u;
    boundary = problem.piece.boundary();
    numbering = problem.numbering;
    order = problem.discretization.model.order();
    ofEdge = new double[boundary.count()];
    if (boundary.count() > 0) {
      double[] residual = residual(source);
      addOwnEdges(residual);
      shareOut(residual);
    }
  }

  /** Returns the flux and the number of edges of each named boundary, and then the whole flux. */
  double[] totals() {
    double[] totals = new double[2 * problem.discretization.boundaries.size() + 1];
    int at = 0;
    for (Where where : problem.discretization.boundaries.values()) {
      BitSet edges = where.members(problem.piece);
      for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 1)) {
        totals[at] += ofEdge[edge];
      }
      totals[at + 1] = edges.cardinality();
      at += 2;
    }
    for (double flux : ofEdge) {
      totals[at] += flux;
    }
    return totals;
  }

  /** Returns a vector that is b - A u on the fixed unknowns, from their cells alone. */
  private double[] residual(Field source) {
    BitSet cells = new BitSet();
    for (int cell = 0; cell < problem.piece.mesh().cellCount(); cell++) {
      for (int i = numbering.start[cell]; i < numbering.start[cell + 1]; i++) {
        if (numbering.unknowns[i] >= numbering.free) {
          cells.set(cell);
        }
      }
    }
    Assembly assembly = new Assembly(problem, source);
    double[] product = assembly.matrixOf(cells.stream().toArray()).times(u);
    double[] residual = assembly.load();
    Rows.add(-1, product, residual, residual.length);
    return residual;
  }

  private void addOwnEdges(double[] residual) {
    BoundaryEdge natural = new BoundaryEdge(problem);
    CellSolution solution = new CellSolution(problem, u, 1);
    Material material = new Material(problem);
    for (int edge = 0; edge < boundary.ownCount(); edge++) {
      if (problem.assignment.isDirichlet(edge)) {
        predict(edge, solution, material, residual);
      } else {
        natural.select(edge);
        ofEdge[edge] = natural.flux(u);
      }
    }
  }

  /** Moves the predicted flux at each of an edge's nodes from the residual to the edge. */
  private void predict(int edge, CellSolution solution, Material material, double[] residual) {
    int halfEdge = boundary.halfEdges()[edge];
    int cell = problem.piece.mesh().cellOf(halfEdge);
    solution.cell.select(cell);
    solution.evaluate();
    CellPoints points = solution.cell.points;
    Polygon polygon = solution.cell.polygon;
    double normalX = boundary.xy()[4 * edge + 3] - boundary.xy()[4 * edge + 1];
    double normalY = boundary.xy()[4 * edge] - boundary.xy()[4 * edge + 2];
    for (int j = 0; j <= order; j++) {
      int p = points.weighted + numbering.place(cell, halfEdge, j);
      // A coefficient may vanish or jump on the boundary itself: take it at a quadrature point.
      int inner = points.nearestWeighted(p);
      material.sample(polygon, points.x[inner], points.y[inner]);
      double gx = solution.gradientX[p];
      double gy = solution.gradientY[p];
      double flux = material.fluxX(gx, gy) * normalX + material.fluxY(gx, gy) * normalY;
      flux *= problem.discretization.lobatto.weights()[j];
      ofEdge[edge] += flux;
      residual[numbering.onEdge(cell, halfEdge, j)] -= flux;
    }
  }

  private void shareOut(double[] residual) {
    double[] lengths = new double[numbering.size - numbering.free];
    forEachFixedNode(
        (edge, unknown) ->
            lengths[unknown - numbering.free] += BoundaryEdge.length(boundary, edge));
    forEachFixedNode(
        (edge, unknown) -> {
          double share = BoundaryEdge.length(boundary, edge) / lengths[unknown - numbering.free];
          ofEdge[edge] += share * residual[unknown];
        });
  }

  private void forEachFixedNode(NodeVisitor visitor) {
    for (int edge = 0; edge < boundary.count(); edge++) {
      for (int j = 0; j <= order && problem.assignment.isDirichlet(edge); j++) {
        int unknown = problem.onBoundary(edge, j);
        if (unknown >= 0) {
          visitor.visit(edge, unknown);
        }
      }
    }
  }

  private interface NodeVisitor {
    void visit(int edge, int unknown);
  }
}
