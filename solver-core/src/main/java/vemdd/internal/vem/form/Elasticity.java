package vemdd.internal.vem.form;

import java.util.function.Supplier;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The form ∫ 2μ ε(u) : ε(v) + λ tr ε(u) tr ε(v) of linear elasticity, for any order, space and
 * dimension (Beirão da Veiga, Brezzi and Marini, 2013).
 *
 * <p>The strain ε is the symmetric part of Π⁰∇u. Each component has the stabilization of {@link
 * Diffusion}, with the cell's mean of μ for rho. With λ in it, the element would lock.
 */
public final class Elasticity implements Form {
  @Override
  public int components(int dimension) {
    return dimension;
  }

  /** Returns the translation along each axis, then the rotations about x, y and z, or about z. */
  @Override
  public double[][][] nullSpace(int dimension) {
    double[][][] motions = new double[dimension * (dimension + 1) / 2][dimension][1 + dimension];
    for (int axis = 0; axis < dimension; axis++) {
      motions[axis][axis][0] = 1;
    }
    for (int m = dimension; m < motions.length; m++) {
      int from = (m + 1) % 3;
      int to = (m + 2) % 3;
      motions[m][from][1 + to] = -1;
      motions[m][to][1 + from] = 1;
    }
    return motions;
  }

  @Override
  public CellTerms terms(Assignment rules, LocalSpace space) {
    return new ElasticTerms(new Moduli(rules), space);
  }

  /** An elastic problem has no rule for rho or c, so its diffusion is the Laplacian. */
  @Override
  public CellTerms closedForm(
      Assignment rules, LinearProjector projector, Supplier<LocalSpace> general) {
    return new LinearElasticity(
        new Moduli(rules), projector, new Diffusion().closedForm(rules, projector, general));
  }
}
