package vemdd.internal.dd;

import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.krylov.Products;

/** FETI-DP: B S̃⁻¹ Bᵀ λ = B S̃⁻¹ g̃, preconditioned by B_D S B_Dᵀ, with g̃ = E_Dᵀ ĝ. */
record FetiDp(InterfaceOperators operators) implements InterfaceMethod {
  @Override
  public double[] rightHandSide(double[] load) {
    double[] jump = new double[load.length];
    operators.averageTransposed(load, jump);
    operators.partiallyAssembledInverse(jump, jump);
    operators.jump(jump, jump);
    return jump;
  }

  @Override
  public void apply(double[] x, double[] y) {
    operators.jumpTransposed(x, y);
    operators.partiallyAssembledInverse(y, y);
    operators.jump(y, y);
  }

  @Override
  public void precondition(double[] x, double[] y) {
    operators.scaledJumpTransposed(x, y);
    operators.schur(y, y);
    operators.scaledJump(y, y);
  }

  @Override
  public Products products(double[] x, double[] y) {
    return operators.around.products(x, y, true);
  }

  /** û = E_D S̃⁻¹ (g̃ - Bᵀ λ). */
  @Override
  public double[] interfaceValues(double[] load, double[] multipliers) {
    double[] u = new double[load.length];
    double[] forces = new double[load.length];
    operators.averageTransposed(load, u);
    operators.jumpTransposed(multipliers, forces);
    Vectors.combine(u, -1, forces, u);
    operators.partiallyAssembledInverse(u, u);
    operators.average(u, u);
    return u;
  }
}
