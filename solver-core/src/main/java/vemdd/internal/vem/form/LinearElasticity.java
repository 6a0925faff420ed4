package vemdd.internal.vem.form;

import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.vem.space.LinearProjector;

/**
 * {@link Elasticity} of order 1 with one material a cell, in closed form. With the stabilized
 * Laplacian L and the slopes g of {@link LinearProjector}, the block of the vertices i and j is μ
 * L_ij I + |K| (μ g_j g_iᵀ + λ g_i g_jᵀ).
 */
final class LinearElasticity implements Form.CellTerms {
  private final Moduli moduli;
  private final LinearProjector projector;
  private final Form.CellTerms laplacian;
  private final double[] scalar;

  LinearElasticity(Moduli moduli, LinearProjector projector, Form.CellTerms laplacian) {
    this.moduli = moduli;
    this.projector = projector;
    this.laplacian = laplacian;
    scalar = new double[SymmetricMatrix.triangle(projector.slopes[0].length)];
  }

  @Override
  public double write(double[] out, int from, double[] rowSums) {
    moduli.sampleCentre(projector.geometry());
    laplacian.write(scalar, 0, rowSums);
    double mu = projector.geometry().measure() * moduli.mu();
    double lambda = projector.geometry().measure() * moduli.lambda();
    double[][] g = projector.slopes;
    int n = projector.size;
    int at = from;
    for (int j = 0, diagonal = 0; j < n; diagonal += n - j, j++) {
      for (int d = 0; d < g.length; d++) {
        for (int i = j; i < n; i++) {
          for (int c = i == j ? d : 0; c < g.length; c++) {
            double own = c == d ? moduli.mu() * scalar[diagonal + i - j] : 0;
            out[at++] = own + mu * g[c][j] * g[d][i] + lambda * g[c][i] * g[d][j];
          }
        }
      }
    }
    return moduli.mu();
  }

  @Override
  public boolean absorbs() {
    return false;
  }

  @Override
  public double contrast() {
    return moduli.contrast();
  }
}
