package vemdd.internal.dd;

import vemdd.internal.linalg.krylov.Products;

/** BDDC: Ŝ û = ĝ, preconditioned by E_D S̃⁻¹ E_Dᵀ. */
record Bddc(InterfaceOperators operators) implements InterfaceMethod {
  @Override
  public double[] rightHandSide(double[] load) {
    return load;
  }

  @Override
  public void apply(double[] x, double[] y) {
    operators.assembledSchur(x, y);
  }

  @Override
  public void precondition(double[] x, double[] y) {
    operators.averageTransposed(x, y);
    operators.partiallyAssembledInverse(y, y);
    operators.average(y, y);
  }

  @Override
  public Products products(double[] x, double[] y) {
    return operators.around.products(x, y, false);
  }

  @Override
  public double[] interfaceValues(double[] load, double[] x) {
    return x;
  }
}
