package vemdd.internal.dd.topology;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.dense.ConstrainedCholesky;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * A subdomain's S_ℓ, by its entries or by the factor of its dual block. In space these two dense
 * matrices are most of a solve's memory, so the factor stands for both wherever it can.
 */
public final class SchurComplement {
  /** Smaller matrices take less room than the rest of their subdomain. */
  private static final int SMALL = 100;

  /** A product from the factor loses as many digits as the stiffness spans. Passes regain these. */
  private static final double SPAN = 1e8;

  private final Supplier<SymmetricMatrix> condense;
  private @Nullable SymmetricMatrix entries;
  private @Nullable ConstrainedCholesky factor;

  /** Takes the entries, and the means to compute them again. */
  public SchurComplement(SymmetricMatrix entries, Supplier<SymmetricMatrix> condense) {
    this.entries = entries;
    this.condense = condense;
  }

  /** Takes entries that serve one set-up, and are never asked for once a factor stands for them. */
  public static SchurComplement onlyFactored(SymmetricMatrix entries) {
    return new SchurComplement(
        entries,
        () -> {
          throw new IllegalStateException("the entries were given up");
        });
  }

  /**
   * Tells whether the factor stands for a matrix of this order.
   *
   * @param span the stiffest shared unknown over the softest element
   */
  public static boolean isLean(int dimension, double order, double span) {
    return dimension == 3 && order > SMALL && span <= SPAN;
  }

  /** Returns the entries. If a factor stood for them, it is given up, and they are computed. */
  public SymmetricMatrix entries() {
    if (entries == null) {
      factor = null;
      entries = condense.get();
    }
    return entries;
  }

  /** Gives up the entries for a factor of them. */
  public void replaceBy(ConstrainedCholesky standIn) {
    factor = standIn;
    entries = null;
  }

  /** y = S x, for vectors that begin at {@code from} and may be the same. */
  public void multiply(double[] x, double[] y, int from) {
    if (factor != null) {
      factor.multiply(x, y, from);
    } else {
      entries().multiply(x, y, from);
    }
  }
}
