package vemdd.internal.vem.evaluate;

import java.util.Map;
import vemdd.internal.expression.Expression;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.Trace;

/**
 * A quadrature rule on one cell or boundary facet after another, with Π⁰ u at its points. A
 * workspace for one thread.
 */
final class SolutionRule {
  /** Points beyond k in each direction: enough for u² times a quadratic. */
  private static final int EXTRA_POINTS = 2;

  private final PieceProblem problem;
  private final PreciseVector u;
  private final CellSolution inCell;
  private final Trace trace;
  private double[] weights = new double[0];
  private double[] integrand = new double[0];

  private final Points points;
  private double[] values = new double[0];

  SolutionRule(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    inCell = new CellSolution(problem, u, problem.space.local(EXTRA_POINTS));
    trace = problem.space.trace(EXTRA_POINTS);
    points = problem.assignment.points();
  }

  void selectCell(int cell) {
    inCell.space.select(cell);
    inCell.evaluate();
    CellGeometry geometry = inCell.space.geometry();
    points.setRule(geometry);
    weigh(geometry.points(), geometry.measure());
    System.arraycopy(inCell.value, 0, values, 0, points.count());
  }

  /** Moves to one of the piece's own facets. */
  void selectFacet(int facet) {
    trace.select(facet);
    CellPoints rule = trace.layRule();
    points.setRule(facet, rule);
    weigh(rule, trace.measure());
    for (int p = 0; p < points.count(); p++) {
      values[p] = 0;
      for (int j = 0; j < trace.size(); j++) {
        values[p] += trace.shapes().get(p)[j] * u.high()[problem.numbering.onFacet(facet, j, 0)];
      }
    }
  }

  /** Returns the integral of u. */
  double integral() {
    return Rows.dot(weights, values, points.count());
  }

  /** Returns the integral of a formula, which may use u. */
  double integral(Expression formula) {
    points.arrays().evaluate(formula, Map.of(Integral.SOLUTION, values), integrand);
    return Rows.dot(weights, integrand, points.count());
  }

  double measure() {
    double measure = 0;
    for (int p = 0; p < points.count(); p++) {
      measure += weights[p];
    }
    return measure;
  }

  private void weigh(CellPoints rule, double measure) {
    if (weights.length < rule.weighted) {
      weights = new double[rule.weighted];
      integrand = new double[rule.weighted];
      values = new double[rule.weighted];
    }
    Rows.scale(measure, rule.weights, weights, rule.weighted);
    problem.discretization.symmetry().weigh(points, weights);
  }
}
