package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.Trace;

/** The flux ∫ -rho ∇Π∇ u · n v_j at each node j of a facet, by its cell's gradient. */
final class GradientFlux {
  private final PieceProblem problem;
  private final PreciseVector u;
  private final Numbering numbering;
  private final Material material;
  private final double[] gradient;
  private final @Nullable LinearProjector linear;
  private @Nullable CellSolution general;

  GradientFlux(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    numbering = problem.numbering;
    material = new Material(problem.assignment);
    gradient = new double[problem.piece.mesh().dimension()];
    linear = gradient.length == 3 ? problem.discretization.closedForm(problem.space) : null;
  }

  /** Returns the fluxes of one of the piece's own boundary facets, which the trace has selected. */
  double[] predict(int facet, Trace trace) {
    int cell = problem.piece.mesh().cellOf(problem.piece.boundary().facets()[facet]);
    int[] places = new int[trace.size()];
    Arrays.setAll(places, j -> numbering.place(cell, numbering.onFacet(facet, j, 0)));
    return predict(cell, places, trace);
  }

  /** Returns the fluxes along the normal of a selected facet, whose nodes have places in a cell. */
  double[] predict(int cell, int[] places, Trace trace) {
    double[] fluxes = new double[trace.size()];
    if (linear != null) {
      double flux = constantFlux(linear, cell, trace);
      Arrays.setAll(fluxes, j -> flux * trace.mean(j));
      return fluxes;
    }
    CellSolution solution = general == null ? new CellSolution(problem, u) : general;
    general = solution;
    solution.space.select(cell);
    CellGeometry geometry = solution.space.geometry();
    CellPoints points = geometry.points();
    Symmetry symmetry = problem.discretization.symmetry();
    if (gradient.length == 2 && symmetry == Symmetry.NONE) {
      // An edge's nodes are a quadrature rule themselves.
      solution.evaluate();
      for (int j = 0; j < fluxes.length; j++) {
        int p = points.weighted + places[j];
        fluxes[j] = fluxAt(solution, p, trace) * trace.mean(j);
      }
      return fluxes;
    }
    CellPoints rule = trace.layRule();
    int first = points.count;
    for (int q = 0; q < rule.weighted; q++) {
      int p = points.append();
      for (int axis = 0; axis < gradient.length; axis++) {
        points.coordinates[axis][p] = rule.coordinates[axis][q] - geometry.origin(axis);
      }
    }
    solution.evaluate();
    for (int q = 0; q < rule.weighted; q++) {
      double flux =
          rule.weights[q]
              * symmetry.weight(rule.coordinates[0][q])
              * fluxAt(solution, first + q, trace);
      Rows.add(flux, trace.shapes().get(q), fluxes, fluxes.length);
    }
    return fluxes;
  }

  private double constantFlux(LinearProjector projector, int cell, Trace trace) {
    projector.select(cell);
    int[] unknowns = numbering.cells.list(cell);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < projector.size; i++) {
      double value = u.difference(unknowns[i], 1, unknowns[0]);
      for (int axis = 0; axis < gradient.length; axis++) {
        gradient[axis] += value * projector.slopes[axis][i];
      }
    }
    material.sampleCentre(projector.geometry());
    return normalFlux(trace);
  }

  private double fluxAt(CellSolution solution, int p, Trace trace) {
    CellGeometry cell = solution.space.geometry();
    // A coefficient may vanish or jump on the boundary itself: take it at a quadrature point.
    material.sample(cell, material.isPointwise() ? cell.points().nearestWeighted(p) : 0);
    Arrays.setAll(gradient, axis -> solution.gradient[axis][p]);
    return normalFlux(trace);
  }

  private double normalFlux(Trace trace) {
    double flux = 0;
    for (int axis = 0; axis < gradient.length; axis++) {
      flux += material.flux(axis, gradient) * trace.normal(axis);
    }
    return flux;
  }
}
