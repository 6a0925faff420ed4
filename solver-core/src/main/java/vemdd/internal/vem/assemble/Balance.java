package vemdd.internal.vem.assemble;

import java.util.Locale;
import vemdd.InputException;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellGeometry;

/**
 * What decides whether a body with only Neumann data has a solution: ∫ f + ∮ g must vanish. Point
 * sources count as a part of f.
 *
 * @param net ∫ f + ∮ g
 * @param gross ∫ |f| + ∮ |g|
 * @param uncertainty the differences of two quadrature rules, added up over cells and facets
 *     without their signs; it grows where the data jump or the mesh does not resolve them
 */
public record Balance(double net, double gross, double uncertainty) {
  /** The balance of nothing. */
  public static final Balance ZERO = new Balance(0, 0, 0);

  /** Allows for coordinates and data that were written with seven digits. */
  private static final double TOLERANCE = 1e-6;

  /** Where the data jump, the two rules err alike, and their difference understates the error. */
  private static final double SAFETY = 2;

  /** Returns the balance of both. */
  public Balance plus(Balance other) {
    return new Balance(net + other.net, gross + other.gross, uncertainty + other.uncertainty);
  }

  /** Tells whether |net| <= 1e-6 gross + 2 uncertainty. */
  public boolean isCompatible() {
    return Math.abs(net) <= TOLERANCE * gross + SAFETY * uncertainty;
  }

  /**
   * Refuses a load that is not compatible.
   *
   * @param body what to call the body in the message, such as "the domain"
   */
  public void requireCompatible(String body) {
    if (!isCompatible()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has only Neumann data, so the integrals of f and g must cancel, but the"
                  + " imbalance is %.6g (%.3g%% of those of |f| and |g|): balance the load, fix u"
                  + " somewhere with a Dirichlet condition, or let --imbalance remove add a"
                  + " constant to f, which suits data that balance on a curve that the mesh only"
                  + " approximates",
              body,
              net,
              100 * Math.abs(net) / gross));
    }
  }

  static Balance of(PieceProblem problem, Coefficient source) {
    CellGeometry coarse = problem.space.geometry(2);
    CellGeometry fine = problem.space.geometry(3);
    Symmetry symmetry = problem.discretization.symmetry();
    Points points = problem.assignment.points();
    double[] terms = new double[fine.points().weights.length];
    PointLoads pointLoads = new PointLoads(problem, Rule.EVERY_CASE);
    Balance total = problem.namedLoads.balance();
    for (int cell = 0; cell < problem.piece.mesh().cellCount(); cell++) {
      coarse.select(cell);
      fine.select(cell);
      Balance rough = integrate(source, symmetry, coarse, points, terms);
      total =
          total
              .plus(integrate(source, symmetry, fine, points, terms).against(rough))
              .plus(pointLoads.balance(cell));
    }
    BoundaryFacet coarseFacet = new BoundaryFacet(problem, 2);
    BoundaryFacet fineFacet = new BoundaryFacet(problem, 3);
    for (int facet = 0; facet < problem.piece.boundary().ownCount(); facet++) {
      total = total.plus(integrate(fineFacet, facet).against(integrate(coarseFacet, facet)));
    }
    return total;
  }

  Balance against(Balance rough) {
    return new Balance(net, gross, Math.abs(net - rough.net));
  }

  private static Balance integrate(
      Coefficient source, Symmetry symmetry, CellGeometry cell, Points points, double[] terms) {
    cell.layRule();
    source.sample(points.setRule(cell), RightHandSide.NAME, terms);
    symmetry.weigh(points, terms);
    Rows.multiply(cell.points().weights, terms, terms, points.count());
    return sum(terms, points.count(), cell.measure());
  }

  private static Balance integrate(BoundaryFacet rule, int facet) {
    rule.select(facet);
    return sum(rule.weightedData());
  }

  /** Returns the balance of the terms of a quadrature sum. */
  static Balance sum(double[] terms) {
    return sum(terms, terms.length, 1);
  }

  private static Balance sum(double[] terms, int count, double scale) {
    double net = 0;
    double gross = 0;
    for (int p = 0; p < count; p++) {
      net += terms[p];
      gross += Math.abs(terms[p]);
    }
    return new Balance(scale * net, scale * gross, 0);
  }
}
