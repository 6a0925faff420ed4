package vemdd.internal.vem.evaluate;

import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellGeometry;

/**
 * The errors on some pieces.
 *
 * @param l2Squared ∫ (u - Π⁰ u_h)²
 * @param h1Squared ∫ |∇u - ∇Π∇ u_h|²
 * @param max the largest error of a component at a node that is a point
 */
public record PieceErrors(double l2Squared, double h1Squared, double max) {
  /** The errors on no piece. */
  public static final PieceErrors ZERO = new PieceErrors(0, 0, 0);

  /** Points beyond k in each direction: the squared error leads with the degree 2k + 2. */
  private static final int EXTRA_POINTS = 2;

  /** Returns the errors on the pieces of both. */
  public PieceErrors plus(PieceErrors other) {
    return new PieceErrors(
        l2Squared + other.l2Squared, h1Squared + other.h1Squared, Math.max(max, other.max));
  }

  static PieceErrors of(PieceProblem problem, PreciseVector u, int component, Coefficient exact) {
    NodePoints nodes = new NodePoints(problem);
    double max = 0;
    for (double error : nodes.errors(nodes.coordinates, nodes.values(u.high(), component), exact)) {
      max = Math.max(max, Math.abs(error));
    }
    PieceErrors total = new PieceErrors(0, 0, max);
    CellSolution solution =
        new CellSolution(problem, u, component, problem.space.local(EXTRA_POINTS));
    Points points = problem.assignment.points();
    ExactSamples samples = new ExactSamples(exact, points, solution.space.points().weights.length);
    for (int cell = 0; cell < problem.piece.mesh().cellCount(); cell++) {
      solution.space.select(cell);
      solution.evaluate();
      total = total.plus(onCell(solution, problem.discretization.symmetry(), samples, points));
    }
    return total;
  }

  private static PieceErrors onCell(
      CellSolution solution, Symmetry symmetry, ExactSamples exact, Points points) {
    CellGeometry cell = solution.space.geometry();
    points.setRule(cell);
    exact.sample();
    double[] gradient = new double[cell.dimension()];
    double l2 = 0;
    double h1 = 0;
    for (int p = 0; p < points.count(); p++) {
      exact.gradient(p, gradient);
      double sum = 0;
      double squares = 0;
      for (int axis = 0; axis < gradient.length; axis++) {
        double slopeError = gradient[axis] - solution.gradient[axis][p];
        sum += gradient[axis];
        squares += slopeError * slopeError;
      }
      points.requireFinite(sum, "the exact solution's gradient", p);
      double error = exact.value(p) - solution.value[p];
      double weight =
          cell.measure() * Math.abs(cell.points().weights[p]) * symmetry.weight(points.along(0)[p]);
      l2 += weight * error * error;
      h1 += weight * squares;
    }
    return new PieceErrors(l2, h1, 0);
  }
}
