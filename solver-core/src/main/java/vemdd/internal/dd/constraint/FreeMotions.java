package vemdd.internal.dd.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Groups;
import vemdd.internal.dd.local.NullSpace.Provenance;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.Span;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * The motions that a subdomain's S really leaves free, or nearly so. They are fewer than its null
 * space where a boundary holds it, and more where it is hinged or falls into islands, which are
 * connected sets of its unknowns.
 *
 * @param basis orthonormal columns
 * @param unexpected whether there are more than the null space explains on each island
 */
record FreeMotions(DenseMatrix basis, boolean unexpected) {
  /** A row whose sum exceeds this share of its diagonal ties its island to zero firmly. */
  private static final double GROUNDED = 1e-3;

  /** This share of the stiffness outweighs the rounding in S, and no energy that is real. */
  private static final double SHIFT = 1e-11;

  /** Only a pivot below this share of the stiffness can belong to a free motion. */
  private static final double SMALL_PIVOT = 1e-3;

  static FreeMotions of(Subdomain subdomain) {
    boolean exact = subdomain.nullSpace.origin() == Provenance.EXACT;
    boolean scalar = subdomain.rowSums.isKnown();
    // At a high contrast, a factorization would take every strong inclusion for free.
    if (scalar && (exact || subdomain.elements.isVaried())) {
      return new FreeMotions(floatingIslands(subdomain), false);
    } else if (exact) {
      return new FreeMotions(Means.basis(subdomain), false);
    }
    DenseMatrix basis = ClassEnergy.shifted(subdomain, SHIFT, s -> byFactoring(subdomain, s));
    long expected = islands(subdomain).stream().filter(island -> moves(basis, island)).count();
    return new FreeMotions(
        basis, basis.columns() > expected * subdomain.nullSpace.vectors().length);
  }

  private static List<int[]> islands(Subdomain subdomain) {
    List<int[]> islands =
        new ArrayList<>(
            Groups.members(subdomain.schur.entries().connectedRows(), subdomain.size()));
    islands.removeIf(island -> island.length == 0);
    return islands;
  }

  private static boolean moves(DenseMatrix basis, int[] island) {
    double[] entries = basis.rows(island).values();
    return Vectors.norm(entries, 0, entries.length) > Means.DEPENDENT;
  }

  private static DenseMatrix floatingIslands(Subdomain subdomain) {
    Span span = new Span(subdomain.size());
    for (int[] island : islands(subdomain)) {
      double[] constant = new double[subdomain.size()];
      boolean grounded = false;
      for (int p : island) {
        constant[p] = subdomain.rowSums.constant(p);
        grounded |= subdomain.rowSums.sum(p) > GROUNDED * subdomain.stiffness[p];
      }
      if (!grounded) {
        span.add(constant, 0);
      }
    }
    return span.basis();
  }

  /**
   * With S + δ = L Lᵀ, the vector L⁻ᵀ e_j has the energy 1. It is free if the shift δ accounts for
   * most of that, and one step of inverse iteration then makes it exact.
   */
  private static DenseMatrix byFactoring(Subdomain subdomain, SymmetricMatrix shifted) {
    DenseCholesky factor = DenseCholesky.of(shifted);
    int n = subdomain.size();
    double[] shift = new double[n];
    Arrays.setAll(shift, p -> shifted.get(p, p) - subdomain.schur.entries().get(p, p));
    Span span = new Span(n);
    for (int j = 0; j < n; j++) {
      if (factor.pivot(j) <= SMALL_PIVOT * Math.max(subdomain.stiffness[j], shift[j] / SHIFT)) {
        double[] unit = new double[n];
        unit[j] = 1;
        double[] x = factor.solve(new DenseMatrix(n, 1, unit), true).values();
        DenseMatrix load = DenseMatrix.of(n, 1, (p, column) -> shift[p] * x[p]);
        if (Vectors.dot(x, load.values()) > 0.5) {
          span.addDirection(factor.solve(factor.solve(load, false), true).values(), SHIFT);
        }
      }
    }
    return span.basis();
  }
}
