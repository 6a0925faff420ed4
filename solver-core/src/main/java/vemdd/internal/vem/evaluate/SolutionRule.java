package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.HashMap;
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
import vemdd.internal.vem.space.LocalSpace;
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
  private final LocalSpace space;

  /** By component. */
  private final CellSolution[] inCell;

  private double[] weights = new double[0];
  private double[] integrand = new double[0];

  private final Points points;

  /** By component and point. */
  private final double[][] values;

  SolutionRule(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    space = problem.space.local(EXTRA_POINTS);
    inCell = new CellSolution[problem.numbering.components];
    Arrays.setAll(inCell, c -> new CellSolution(problem, u, c, space));
    values = new double[inCell.length][0];
    points = problem.assignment.points();
  }

  void selectCell(int cell) {
    space.select(cell);
    CellGeometry geometry = space.geometry();
    points.setRule(geometry);
    weigh(geometry.points(), geometry.measure());
    for (int c = 0; c < values.length; c++) {
      inCell[c].evaluate();
      System.arraycopy(inCell[c].value, 0, values[c], 0, points.count());
    }
  }

  /**
   * Moves to each of some edges or faces of dimension d, weighted by its cell's share, and hands
   * the unknowns of its nodes' first component to an action.
   */
  void forEach(List<Mark> marks, int d, Consumer<int[]> action) {
    if (marks.isEmpty()) {
      return;
    }
    int[] entities = marks.stream().mapToInt(Mark::entity).toArray();
    EntitySpace named = new EntitySpace(problem.space, problem.piece, d, entities);
    Trace trace = named.trace(EXTRA_POINTS);
    for (int i = 0; i < entities.length; i++) {
      Mark mark = marks.get(i);
      int[] ofCell = problem.numbering.cells.list(mark.cell());
      int[] places = named.places(i, mark.cell());
      trace.select(i);
      CellPoints rule = trace.layRule();
      points.setRuleIn(mark.cell(), rule);
      weigh(rule, mark.share() * trace.measure());
      for (int c = 0; c < values.length; c++) {
        for (int p = 0; p < points.count(); p++) {
          values[c][p] = 0;
          for (int j = 0; j < places.length; j++) {
            values[c][p] +=
                trace.shapes().get(p)[j] * u.high()[ofCell[values.length * places[j] + c]];
          }
        }
      }
      action.accept(Arrays.stream(places).map(j -> ofCell[values.length * j]).toArray());
    }
  }

  /** Returns the integral of a scalar u. */
  double integral() {
    return Rows.dot(weights, values[0], points.count());
  }

  /** Returns the integral of a formula, which may use u. */
  double integral(Expression formula) {
    Map<String, double[]> solution = new HashMap<>();
    List<String> names = Integral.solution(problem.discretization.model());
    for (int c = 0; c < values.length; c++) {
      solution.put(names.get(c), values[c]);
    }
    points.arrays().evaluate(formula, solution, integrand);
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
      Arrays.setAll(values, c -> new double[rule.weighted]);
    }
    Rows.scale(measure, rule.weights, weights, rule.weighted);
    problem.discretization.symmetry().weigh(points, weights);
  }
}
