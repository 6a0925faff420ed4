package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import vemdd.internal.expression.Expression;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.mesh.Mark;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.Trace;

/**
 * A quadrature rule on one cell, edge or face after another, with Π⁰ u at its points. A workspace
 * for one thread.
 */
final class SolutionRule {
  /** Points beyond k in each direction: enough for u² times a quadratic. */
  private static final int EXTRA_POINTS = 2;

  private final PieceProblem problem;
  private final PreciseVector u;
  private final CellSolution inCell;
  private double[] weights = new double[0];
  private double[] integrand = new double[0];

  private final Points points;
  private double[] values = new double[0];

  SolutionRule(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    inCell = new CellSolution(problem, u, problem.space.local(EXTRA_POINTS));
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

  /**
   * Moves to each of some edges or faces of dimension d, weighted by its cell's share, and hands
   * its nodes to an action.
   */
  void forEach(List<Mark> marks, int d, Consumer<int[]> action) {
    if (marks.isEmpty()) {
      return;
    }
    int[] entities = marks.stream().mapToInt(Mark::entity).toArray();
    EntitySpace space = new EntitySpace(problem.space, problem.piece, d, entities);
    Trace trace = space.trace(EXTRA_POINTS);
    for (int i = 0; i < entities.length; i++) {
      Mark mark = marks.get(i);
      int[] ofCell = problem.numbering.cells.list(mark.cell());
      int[] nodes = Arrays.stream(space.places(i, mark.cell())).map(j -> ofCell[j]).toArray();
      trace.select(i);
      CellPoints rule = trace.layRule();
      points.setRuleIn(mark.cell(), rule);
      weigh(rule, mark.share() * trace.measure());
      for (int p = 0; p < points.count(); p++) {
        values[p] = 0;
        for (int j = 0; j < nodes.length; j++) {
          values[p] += trace.shapes().get(p)[j] * u.high()[nodes[j]];
        }
      }
      action.accept(nodes);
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
