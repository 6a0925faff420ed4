package vemdd.internal.vem.form;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The means of the coefficients times q_a q_b and the {@link Symmetry}'s weight, on whichever cell
 * a space has projected.
 */
final class CoefficientMoments {
  private final Material material;
  private final LocalSpace space;
  private final int dimension;

  /** At each point, times its weight: the upper triangle of rho by rows, and last c. */
  private final double[][] samples;

  private final double[] weighted;
  private final double[] products;

  /** By rows, those of rho, with the indices of {@link LocalSpace#gradient}: the upper triangle. */
  final double[] diffusion;

  /** By rows, those of c. */
  final double[] reaction;

  double meanRho;

  CoefficientMoments(Material material, LocalSpace space) {
    this.material = material;
    this.space = space;
    dimension = space.geometry().dimension();
    weighted = new double[space.points().weights.length];
    samples = new double[dimension * (dimension + 1) / 2 + 1][weighted.length];
    products = new double[space.polynomials()];
    diffusion = new double[dimension * space.slopes() * dimension * space.slopes()];
    reaction = new double[products.length * products.length];
  }

  void integrate() {
    sample();
    int n = space.slopes();
    int stride = dimension * n;
    int entry = 0;
    for (int i = 0; i < dimension; i++) {
      for (int j = i; j < dimension; j++) {
        writeBlock(samples[entry++], n, diffusion, n * (i * stride + j), stride);
      }
    }
    writeBlock(samples[entry], products.length, reaction, 0, products.length);
  }

  private void sample() {
    CellPoints points = space.points();
    CellGeometry cell = space.geometry();
    Symmetry symmetry = material.model().symmetry();
    if (material.isPointwise()) {
      material.sampleRule(cell);
    } else {
      material.sampleCentre(cell);
    }
    meanRho = 0;
    for (int p = 0; p < points.weighted; p++) {
      double weight =
          points.weights[p] * symmetry.weight(cell.origin(0) + points.coordinates[0][p]);
      if (material.isPointwise()) {
        material.select(p);
      }
      meanRho += weight * material.rho();
      int entry = 0;
      for (int i = 0; i < dimension; i++) {
        for (int j = i; j < dimension; j++) {
          samples[entry++][p] = weight * material.rho(i, j);
        }
      }
      samples[entry][p] = weight * material.reaction();
    }
  }

  private void writeBlock(double[] values, int n, double[] out, int from, int stride) {
    int count = space.points().weighted;
    int zeros = 0;
    while (zeros < count && values[zeros] == 0) {
      zeros++;
    }
    Arrays.fill(products, 0);
    for (int a = 0; a < n; a++) {
      if (zeros < count) {
        Rows.multiply(values, space.basis().get(a), weighted, count);
        space.basis().dots(a, n, weighted, count, products);
      }
      for (int b = a; b < n; b++) {
        out[from + a * stride + b] = products[b];
        out[from + b * stride + a] = products[b];
      }
    }
  }
}
