package vemdd.internal.vem.space;

import java.util.Arrays;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.Rows;

/**
 * The projection G v of ∇v onto P_{k-1} in the product ∫ r p q, on a polygon whose x is a radius r.
 *
 * <p>For q of degree k - 1, ∂(r q) has that degree too, and so is orthogonal to v - Π⁰ v. Green's
 * formula then leaves ∫ r q (G v - ∇Π⁰ v) = ∮ r q (v - Π⁰ v) n. With G, polynomials of degree k
 * solve the discrete equations exactly. The plain projection Π⁰∇ would err by h^k / r in the
 * gradient, and so lose an order at the axis.
 */
public final class RadialGradient {
  private final LocalSpace space;
  private final PolygonCell polygon;
  private final int order;
  private final int slopes;

  /** Along an edge, for its nodes i and j: the means of (1 - t) L_i L_j, and of t L_i L_j. */
  private final double[][] atTail;

  private final double[][] atHead;
  private final Rows rows;
  private final double[] weighted;
  private final double[] factors;

  /** Prepares for whichever polygon a space of this order has projected. */
  public RadialGradient(LocalSpace space, int order) {
    this.space = space;
    this.order = order;
    polygon = PolygonCell.of(space.geometry());
    slopes = space.slopes();
    rows = new Rows(2 * slopes, space.capacity());
    weighted = new double[space.points().weights.length];
    factors = new double[space.polynomials()];
    atTail = new double[order + 1][order + 1];
    atHead = new double[order + 1][order + 1];
    GaussRule gauss = GaussRule.legendre(order + 1);
    double[] shapes = new double[order + 1];
    for (int p = 0; p < gauss.size(); p++) {
      double t = gauss.points()[p];
      GaussRule.lobatto(order).lagrange(t, shapes);
      for (int i = 0; i <= order; i++) {
        Rows.add(gauss.weights()[p] * (1 - t) * shapes[i], shapes, atTail[i], order + 1);
        Rows.add(gauss.weights()[p] * t * shapes[i], shapes, atHead[i], order + 1);
      }
    }
  }

  /** Returns G on the present cell, in the layout of {@link LocalSpace#gradient}. */
  public Rows project() {
    int nodes = order * polygon.size;
    DenseCholesky mass = DenseCholesky.of(mass().lowerTriangle());
    DenseMatrix lift = mass.solve(mass.solve(boundaryIntegrals(nodes), false), true);
    rows.length = space.unknowns();
    for (int axis = 0; axis < 2; axis++) {
      for (int b = 0; b < slopes; b++) {
        double[] row = rows.get(axis * slopes + b);
        Arrays.fill(row, 0);
        for (int j = 0; j < nodes; j++) {
          row[j] = lift.get(b, axis * nodes + j);
        }
        space.derivatives().column(axis * slopes + b, factors.length, 1, factors);
        for (int a = 0; a < factors.length; a++) {
          for (int j = 0; j < nodes; j++) {
            factors[a] -= row[j] * atNode(a, j);
          }
        }
        space.l2().addTo(row, factors, 0, factors.length);
      }
    }
    return rows;
  }

  /** Returns the means of r q_a q_b. */
  private DenseMatrix mass() {
    CellPoints points = space.points();
    double[] mass = new double[slopes * slopes];
    for (int a = 0; a < slopes; a++) {
      double[] q = space.basis().get(a);
      for (int p = 0; p < points.weighted; p++) {
        weighted[p] = points.weights[p] * (polygon.originX + points.coordinates[0][p]) * q[p];
      }
      space.basis().dots(0, slopes, weighted, points.weighted, factors);
      System.arraycopy(factors, 0, mass, a * slopes, slopes);
    }
    return new DenseMatrix(slopes, slopes, mass);
  }

  /** Returns (1/|K|) ∮ r q_b L_j n_axis in row b and column {@code axis * nodes + j}. */
  private DenseMatrix boundaryIntegrals(int nodes) {
    double[] integrals = new double[slopes * 2 * nodes];
    for (int edge = 0; edge < polygon.size; edge++) {
      double tail = polygon.originX + polygon.x[edge];
      double head = polygon.originX + polygon.x[edge + 1];
      double normalX = (polygon.y[edge + 1] - polygon.y[edge]) / polygon.area;
      double normalY = (polygon.x[edge] - polygon.x[edge + 1]) / polygon.area;
      for (int j = 0; j <= order; j++) {
        int node = (order * edge + j) % nodes;
        for (int b = 0; b < slopes; b++) {
          double mean = 0;
          for (int i = 0; i <= order; i++) {
            mean +=
                (tail * atTail[j][i] + head * atHead[j][i]) * atNode(b, (order * edge + i) % nodes);
          }
          integrals[slopes * node + b] += mean * normalX;
          integrals[slopes * (nodes + node) + b] += mean * normalY;
        }
      }
    }
    return new DenseMatrix(slopes, 2 * nodes, integrals);
  }

  private double atNode(int a, int node) {
    return space.basis().get(a)[space.points().weighted + node];
  }
}
