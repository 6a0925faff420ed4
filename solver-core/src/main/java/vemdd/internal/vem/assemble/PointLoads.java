package vemdd.internal.vem.assemble;

import java.util.Objects;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;

/** The load q · v(p) of the point sources that a piece carries. A workspace for one thread. */
final class PointLoads {
  private final PieceProblem problem;
  private final String loadCase;
  private final Points points;
  private final double[] strength = new double[1];

  PointLoads(PieceProblem problem, String loadCase) {
    this.loadCase = loadCase;
    this.problem = problem;
    points = problem.assignment.points();
  }

  /** Adds the load of a cell's point sources. */
  void add(int cell, double[] load) {
    int components = problem.numbering.components;
    for (int rule : problem.assignment.sources().pointsIn(cell)) {
      double[] point = point(rule);
      double[] shapes =
          PointShapes.at(problem, Location.in(problem.piece.mesh(), cell, point), point);
      int[] unknowns = problem.numbering.cells.list(cell);
      for (int c = 0; c < components; c++) {
        double q = strength(rule, cell, c);
        for (int i = 0; i < shapes.length; i++) {
          load[unknowns[components * i + c]] += q * shapes[i];
        }
      }
    }
  }

  /** Returns the balance of a cell's scalar point sources. */
  Balance balance(int cell) {
    Balance total = Balance.ZERO;
    for (int rule : problem.assignment.sources().pointsIn(cell)) {
      double q = strength(rule, cell, 0);
      total = total.plus(new Balance(q, Math.abs(q), 0));
    }
    return total;
  }

  private double strength(int rule, int cell, int component) {
    if (!rule(rule).actsIn(loadCase)) {
      return 0;
    }
    points.clear();
    points.add(cell, point(rule), 0);
    rule(rule).sample(component, points, strength);
    return strength[0];
  }

  private double[] point(int rule) {
    return Objects.requireNonNull(rule(rule).spot()).point();
  }

  private Rule rule(int number) {
    return problem.discretization.rules().get(number);
  }
}
