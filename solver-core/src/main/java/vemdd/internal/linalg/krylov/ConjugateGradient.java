package vemdd.internal.linalg.krylov;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;

/**
 * Preconditioned conjugate gradients for A x = b from a zero guess, one step at a time: the caller
 * decides when to stop. It is parallel if its operators and inner product are.
 *
 * <p>The steps add up in a {@link PreciseVector}, so that the updated residual stays the true one
 * even where A is so large that rounding x would show.
 */
public final class ConjugateGradient {
  private final Operator operator;
  private final Operator preconditioner;
  private final BiFunction<double[], double[], Products> products;
  private final Lanczos lanczos;
  private final PreciseVector x;
  private final double[] r;
  private final double[] z;
  private final double[] p;
  private final double[] q;
  private double rz = Double.POSITIVE_INFINITY;

  /** Those of r and z = M r; null until z is computed. */
  private @Nullable Products ofResidual;

  /** Starts an iteration that tells {@code lanczos} of each step. */
  public ConjugateGradient(
      Operator operator,
      Operator preconditioner,
      BiFunction<double[], double[], Products> products,
      double[] b,
      Lanczos lanczos) {
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.products = products;
    this.lanczos = lanczos;
    x = PreciseVector.zero(b.length);
    r = b.clone();
    z = new double[b.length];
    p = new double[b.length];
    q = new double[b.length];
  }

  /** Takes a step, or returns false if a direction has no positive, finite energy. */
  public boolean step() {
    double previous = rz;
    rz = residualProducts().xy();
    double beta = rz / previous;
    Vectors.combine(z, beta, p, p);
    operator.apply(p, q);
    double alpha = rz / products.apply(p, q).xy();
    if (!(rz > 0 && alpha > 0 && Double.isFinite(alpha))) {
      return false;
    }
    x.addMultiple(alpha, p, p.length);
    Vectors.combine(r, -alpha, q, r);
    ofResidual = null;
    lanczos.add(alpha, beta);
    return true;
  }

  /** Returns the iterate, without copying it. */
  public PreciseVector solution() {
    return x;
  }

  /** Returns r = b - A x, without copying it. */
  public double[] residual() {
    return r;
  }

  /** Returns M r, without copying it. It is computed once, and serves the next step too. */
  public double[] preconditionedResidual() {
    residualProducts();
    return z;
  }

  /** Returns the norm of r or of M r. It shares a reduction with the next step. */
  public double residualNorm(boolean preconditioned) {
    return Math.sqrt(preconditioned ? residualProducts().yy() : residualProducts().xx());
  }

  private Products residualProducts() {
    if (ofResidual == null) {
      preconditioner.apply(r, z);
      ofResidual = products.apply(r, z);
    }
    return ofResidual;
  }
}
