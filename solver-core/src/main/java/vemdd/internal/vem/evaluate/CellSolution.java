package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.space.LocalSpace;

/**
 * Π⁰ u and ∇Π∇ u of one component of a discrete function u, at the points of one cell after
 * another.
 */
final class CellSolution {
  private final Numbering numbering;
  private final PreciseVector u;
  private final int component;
  private final double[] unknowns;
  private final double[] components;
  private final double[] slopes;

  /** Select a cell here, add any points, and then {@link #evaluate}. */
  final LocalSpace space;

  double[] value = new double[0];

  /** By axis and point. */
  final double[][] gradient;

  CellSolution(PieceProblem problem, PreciseVector u, int component, LocalSpace space) {
    this.component = component;
    this.u = u;
    this.space = space;
    numbering = problem.numbering;
    gradient = new double[space.geometry().dimension()][0];
    unknowns = new double[space.capacity()];
    components = new double[space.polynomials()];
    slopes = new double[gradient.length * space.slopes()];
  }

  /** Takes a scalar u. */
  CellSolution(PieceProblem problem, PreciseVector u, LocalSpace space) {
    this(problem, u, 0, space);
  }

  /** Takes a scalar u, and the rule by which the system is assembled. */
  CellSolution(PieceProblem problem, PreciseVector u) {
    this(problem, u, problem.localSpace());
  }

  /** Evaluates at all points of the selected cell. */
  void evaluate() {
    int cell = space.geometry().cell();
    int first = numbering.cells.start()[cell] + component;
    space.project(numbering.cells.size(cell) / numbering.components);
    // Projecting u less a vertex's value keeps an offset's rounding errors out of the gradient.
    int reference = numbering.cells.items()[first];
    for (int i = 0; i < space.size(); i++) {
      int unknown = numbering.cells.items()[first + numbering.components * i];
      unknowns[i] = u.difference(unknown, numbering.one(unknown), reference);
    }
    space.extend(unknowns);
    int polynomials = space.polynomials();
    space.l2().dots(0, polynomials, unknowns, space.unknowns(), components);
    value = expand(components, polynomials, value);
    for (int p = 0; p < space.points().count; p++) {
      value[p] += u.high()[reference];
    }
    space.elliptic().dots(1, polynomials, unknowns, space.unknowns(), components);
    Arrays.fill(slopes, 0);
    space.derivatives().addTo(slopes, components, 1, polynomials);
    for (int axis = 0; axis < gradient.length; axis++) {
      System.arraycopy(slopes, axis * space.slopes(), components, 0, space.slopes());
      gradient[axis] = expand(components, space.slopes(), gradient[axis]);
    }
  }

  /** Returns the sum of the squares of the unknowns of (I - Π∇) u, after {@link #evaluate}. */
  double remainderSquares() {
    double[] functional = new double[space.capacity()];
    double sum = 0;
    for (int r = 0; r < space.remainders(); r++) {
      Arrays.fill(functional, 0);
      space.remainder(r, functional);
      double remainder = Rows.dot(functional, unknowns, space.unknowns());
      sum += remainder * remainder;
    }
    return sum;
  }

  /** Returns Σ factor_a q_a at every point, in the given array if it is long enough. */
  private double[] expand(double[] factors, int count, double[] reused) {
    int n = space.points().count;
    double[] values = reused.length < n ? new double[n] : reused;
    Arrays.fill(values, 0, n, 0);
    space.basis().addTo(values, factors, 0, count);
    return values;
  }
}
