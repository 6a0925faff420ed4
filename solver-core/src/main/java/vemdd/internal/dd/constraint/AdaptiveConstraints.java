package vemdd.internal.dd.constraint;

import java.util.List;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.LargeEigenvectors;
import vemdd.internal.linalg.dense.Span;

/**
 * The constraints that a class needs beyond its means (Klawonn, Radtke and Rheinbach, 2016; Kim,
 * Chung and Wang, 2017, for more than two holders).
 *
 * <p>Averaging a jump v costs the energy vᵀ A v, with A = Σ_j Σ_{k≠j} D_kᵀ S_j D_k, and the jump
 * exists at no less than vᵀ B v, with B⁻¹ = Σ_j B_j⁻¹ for the holders' free energies. The
 * constraints are A v for the solutions of A v = λ B v, among the jumps with zero means, whose λ
 * exceeds a bound. That bound then holds for all jumps that remain.
 *
 * <p>With A = L Lᵀ and B_j = K_j K_jᵀ they are L y, for the eigenvectors y of Gᵀ G, where G stacks
 * the K_j⁻¹ L. Only factors are combined, so rounding grows with the root of the contrast.
 */
final class AdaptiveConstraints {
  /** A row of G that is longer would drown the small eigenvalues, so it is constrained at once. */
  private static final double LONG_ROW = 1e4;

  /** Rows are cut down to this, so that removing one leaves rounding errors well below 1. */
  private static final double LONGEST_ROW = 1e12;

  private AdaptiveConstraints() {}

  /**
   * Returns the constraints as columns. With m holders that are alike, λ is m - 1 times larger. An
   * edge in space is allowed half of that, since the costs of a subdomain's many edges add up.
   */
  static DenseMatrix of(
      List<ClassEnergy> holders, List<Weights> weights, DenseMatrix means, double threshold) {
    int n = means.rows();
    if (means.columns() == n) {
      return DenseMatrix.empty(n);
    }
    DenseMatrix terms = DenseMatrix.empty(n);
    for (int j = 0; j < holders.size(); j++) {
      DenseMatrix own = holders.get(j).heldFactor().lower();
      for (int k = 0; k < holders.size(); k++) {
        terms = k == j ? terms : terms.beside(weights.get(k).transposedTimes(own));
      }
    }
    DenseCholesky cost = DenseCholesky.ofProduct(terms);
    DenseMatrix factor = cost.lower();
    DenseMatrix transposed = DenseMatrix.empty(n);
    for (ClassEnergy holder : holders) {
      transposed = transposed.beside(cappedTranspose(holder.freeFactor(), factor));
    }
    DenseMatrix whitened = cost.solve(means, false);
    Span constrained = new Span(n);
    for (int j = 0; j < means.columns(); j++) {
      constrained.addDirection(whitened.column(j), 0);
      constrain(transposed, constrained.basis().column(constrained.rank() - 1));
    }
    DenseMatrix chosen = DenseMatrix.empty(n);
    while (constrained.add(longestColumn(transposed), LONG_ROW)) {
      double[] y = constrained.basis().column(constrained.rank() - 1);
      constrain(transposed, y);
      chosen = chosen.beside(new DenseMatrix(n, 1, y));
    }
    double bound = threshold * Math.max(1, (holders.size() - 1) / 2.0);
    DenseMatrix rest = transposed.times(transposed.transposed());
    return factor.times(chosen.beside(LargeEigenvectors.above(rest, bound)));
  }

  /** Returns (K⁻¹ L)ᵀ, with no column longer than {@link #LONGEST_ROW}. */
  private static DenseMatrix cappedTranspose(DenseCholesky free, DenseMatrix factor) {
    DenseMatrix transpose = free.solve(factor, false).transposed();
    double[] g = transpose.values();
    int n = factor.rows();
    for (int at = 0; at < g.length; at += n) {
      double scale = LONGEST_ROW / Vectors.norm(g, at, at + n);
      for (int i = at; scale < 1 && i < at + n; i++) {
        g[i] *= scale;
      }
    }
    return transpose;
  }

  private static double[] longestColumn(DenseMatrix a) {
    int best = 0;
    double longest = 0;
    for (int j = 0; j < a.columns(); j++) {
      double length = Vectors.norm(a.values(), j * a.rows(), (j + 1) * a.rows());
      best = length > longest ? j : best;
      longest = Math.max(longest, length);
    }
    return a.column(best);
  }

  /**
   * Restricts Gᵀ in place to the jumps with (L y)ᵀ v = 0: G becomes (I - q qᵀ) G, with q along G y.
   */
  private static void constrain(DenseMatrix transposed, double[] y) {
    double[] q = transposed.times(y, true);
    double length = Vectors.norm(q, 0, q.length);
    Vectors.scale(q, length > 0 ? 1 / length : 0);
    double[] along = transposed.times(q, false);
    double[] g = transposed.values();
    for (int j = 0, at = 0; j < q.length; j++) {
      for (int i = 0; i < along.length; i++) {
        g[at++] -= q[j] * along[i];
      }
    }
  }
}
