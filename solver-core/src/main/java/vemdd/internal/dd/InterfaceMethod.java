package vemdd.internal.dd;

import vemdd.internal.linalg.krylov.Products;

/** A way to turn Ŝ û = ĝ into a system for conjugate gradients. Every method is collective. */
interface InterfaceMethod {
  /** Returns the right-hand side of the iterated system. */
  double[] rightHandSide(double[] load);

  /** Applies the iterated system's matrix. */
  void apply(double[] x, double[] y);

  /** Applies its preconditioner. */
  void precondition(double[] x, double[] y);

  /** Returns the inner products among two of its vectors. */
  Products products(double[] x, double[] y);

  /** Returns û, from the load ĝ and the iterated system's solution. */
  double[] interfaceValues(double[] load, double[] x);
}
