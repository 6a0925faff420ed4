package vemdd.internal.vem.form;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LocalSpace;

/**
 * {@link Elasticity} on whichever cell a space has projected. As 2 ε(u) : ε(v) = ∇u : ∇v + ∇u :
 * ∇vᵀ, component c of v meets component d of u in
 *
 * <pre>δ_cd (∫ μ ∇u · ∇v + stabilization) + ∫ μ ∂_c u ∂_d v + λ ∂_d u ∂_c v,</pre>
 *
 * so the dearest part, in brackets, is one scalar matrix for all components.
 */
final class ElasticTerms implements Form.CellTerms {
  private final Moduli moduli;
  private final LocalSpace space;
  private final CellGeometry cell;
  private final int dimension;
  private final int slopes;
  private final SumOfSquares stabilization;
  private final double[] scalar;

  /** The rows of Π⁰∇ on the kept unknowns, and those of |K| Π⁰(μ Π⁰∇) and |K| Π⁰(λ Π⁰∇). */
  private final Rows gradient;

  private final Rows byMu;
  private final Rows byLambda;

  /** At each point, times its weight. */
  private final double[] mu;

  private final double[] lambda;

  private final double[] samples;
  private final double[] factors;

  /** By component: the rows of one column of the matrix. */
  private final double[][] column;

  ElasticTerms(Moduli moduli, LocalSpace space) {
    this.moduli = moduli;
    this.space = space;
    cell = space.geometry();
    dimension = cell.dimension();
    slopes = space.slopes();
    stabilization = new SumOfSquares(space);
    scalar = new double[SymmetricMatrix.triangle(space.capacity())];
    gradient = new Rows(dimension * slopes, space.capacity());
    byMu = new Rows(dimension * slopes, space.capacity());
    byLambda = new Rows(dimension * slopes, space.capacity());
    mu = new double[space.points().weights.length];
    lambda = new double[mu.length];
    samples = new double[mu.length];
    factors = new double[dimension * slopes];
    column = new double[dimension][space.capacity()];
  }

  @Override
  public double write(double[] out, int from, double[] rowSums) {
    int n = space.size();
    gradient.length = n;
    byMu.length = n;
    byLambda.length = n;
    for (int r = 0; r < dimension * slopes; r++) {
      System.arraycopy(space.gradient().get(r), 0, gradient.get(r), 0, space.unknowns());
      space.restrict(gradient.get(r));
    }
    double meanMu = moduli.isPointwise() ? weighByPoint() : weighByCell();
    stabilization.start();
    stabilization.addStabilization(cell.stabilizationScale() * meanMu);
    stabilization.pack(scalar, 0);
    int at = from;
    for (int j = 0, diagonal = 0; j < n; diagonal += n - j, j++) {
      addGradientProducts(j, diagonal);
      for (int d = 0; d < dimension; d++) {
        at = writeColumn(j, d, diagonal, out, at);
      }
    }
    return meanMu;
  }

  @Override
  public boolean absorbs() {
    return false;
  }

  @Override
  public double contrast() {
    return moduli.contrast();
  }

  /** Fills the weighted rows, and returns the mean of μ. */
  private double weighByCell() {
    moduli.sampleCentre(cell);
    for (int r = 0; r < dimension * slopes; r++) {
      Rows.scale(cell.measure() * moduli.mu(), gradient.get(r), byMu.get(r), gradient.length);
      Rows.scale(
          cell.measure() * moduli.lambda(), gradient.get(r), byLambda.get(r), gradient.length);
    }
    return moduli.mu();
  }

  /** The same for moduli that vary inside the cell. */
  private double weighByPoint() {
    CellPoints points = space.points();
    moduli.sampleRule(cell);
    double meanMu = 0;
    for (int p = 0; p < points.weighted; p++) {
      moduli.select(p);
      meanMu += points.weights[p] * moduli.mu();
      mu[p] = cell.measure() * points.weights[p] * moduli.mu();
      lambda[p] = cell.measure() * points.weights[p] * moduli.lambda();
    }
    weigh(mu, byMu);
    weigh(lambda, byLambda);
    return meanMu;
  }

  /** Sets row a of each axis to Σ_b (∫ modulus q_a q_b) times that axis's row b of Π⁰∇. */
  private void weigh(double[] modulus, Rows weighted) {
    int count = space.points().weighted;
    for (int a = 0; a < slopes; a++) {
      Rows.multiply(modulus, space.basis().get(a), samples, count);
      space.basis().dots(0, slopes, samples, count, factors);
      for (int first = 0; first < dimension * slopes; first += slopes) {
        System.arraycopy(factors, 0, factors, first, slopes);
        Arrays.fill(weighted.get(first + a), 0);
        gradient.addTo(weighted.get(first + a), factors, first, first + slopes);
      }
    }
  }

  /** Adds ∫ μ ∇u · ∇v to column j of the scalar matrix. */
  private void addGradientProducts(int j, int diagonal) {
    double[] products = column[0];
    Arrays.fill(products, 0);
    gradient.column(j, dimension * slopes, 1, factors);
    byMu.addTo(products, factors, 0, dimension * slopes);
    for (int i = j; i < gradient.length; i++) {
      scalar[diagonal + i - j] += products[i];
    }
  }

  /** Writes the column of component d at node j, and returns where it ends. */
  private int writeColumn(int j, int d, int diagonal, double[] out, int from) {
    for (int c = 0; c < dimension; c++) {
      Arrays.fill(column[c], 0);
      addProduct(byMu, d, j, c, column[c]);
      addProduct(byLambda, c, j, d, column[c]);
    }
    int at = from;
    for (int i = j; i < gradient.length; i++) {
      column[d][i] += scalar[diagonal + i - j];
      for (int c = i == j ? d : 0; c < dimension; c++) {
        out[at++] = column[c][i];
      }
    }
    return at;
  }

  /** Adds ∫ modulus ∂_axis v ∂_other u for each basis function v, where u is that of node j. */
  private void addProduct(Rows weighted, int axis, int j, int other, double[] sums) {
    for (int b = 0; b < slopes; b++) {
      factors[axis * slopes + b] = gradient.get(other * slopes + b)[j];
    }
    weighted.addTo(sums, factors, axis * slopes, (axis + 1) * slopes);
  }
}
