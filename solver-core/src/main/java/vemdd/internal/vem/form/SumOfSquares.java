package vemdd.internal.vem.form;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.space.LocalSpace;

/**
 * A cell's matrix as a weighted sum of squares of functionals, Σ w r rᵀ, which is symmetric by
 * construction. A form writes a functional on the unknowns of the enhanced space, and then adds its
 * square.
 */
public final class SumOfSquares {
  /** Terms gathered before they are added: enough to spread the cost, few enough for the cache. */
  private static final int BATCH = 64;

  /** A pivot below this share of its diagonal entry is rounding. */
  private static final double LOST = 1e-15;

  private final LocalSpace space;

  private final Rows terms;
  private final Rows sum;

  private final double[] weights = new double[BATCH];
  private final double[] factors = new double[BATCH];
  private final double[] diagonal;
  private int pending;
  private int size;

  public SumOfSquares(LocalSpace space) {
    this.space = space;

    int capacity = space.capacity();
    terms = new Rows(BATCH, capacity);
    diagonal = new double[space.geometry().dimension() * space.polynomials()];
    sum = new Rows(capacity, capacity);
  }

  /** Starts the matrix of the cell that the space has projected. */
  public void start() {
    size = space.size();
    for (int i = 0; i < size; i++) {
      Arrays.fill(sum.get(i), 0, i + 1, 0);
    }
    clearFunctional();
  }

  /** Returns the next term's functional. It is zero until the caller fills it. */
  public double[] functional() {
    return terms.get(pending);
  }

  /** Adds the square of the functional, and starts the next term. */
  public void addSquare(double weight) {
    space.restrict(functional());
    weights[pending++] = weight;
    if (pending == BATCH) {
      flush();
    }
    clearFunctional();
  }

  /** Adds the squares of the rows in [from, to). */
  public void addRows(double weight, Rows rows, int from, int to) {
    for (int r = from; r < to; r++) {
      System.arraycopy(rows.get(r), 0, functional(), 0, space.unknowns());
      addSquare(weight);
    }
  }

  /**
   * Adds g · A g = Σ d_j ((Lᵀ g)_j)², where A = L D Lᵀ, for m functionals g.
   *
   * @param form A by rows; its upper triangle is read and overwritten
   */
  void addForm(double weight, double[] form, int m, Rows functionals) {
    int n = space.unknowns();
    for (int j = 0; j < m; j++) {
      diagonal[j] = form[j * m + j];
    }
    for (int j = 0; j < m; j++) {
      double pivot = form[j * m + j];
      // In a large form, rounding may leave nothing of a pivot, and then nothing of its row.
      if (pivot == 0 || (m > 3 && Math.abs(pivot) <= LOST * Math.abs(diagonal[j]))) {
        continue;
      }
      double[] sheared = functional();
      System.arraycopy(functionals.get(j), 0, sheared, 0, n);
      for (int i = j + 1; i < m; i++) {
        double shear = form[j * m + i] / pivot;
        Rows.add(shear, functionals.get(i), sheared, n);
        for (int l = i; l < m; l++) {
          form[i * m + l] -= shear * form[j * m + l];
        }
      }
      addSquare(weight * pivot);
    }
  }

  /** Adds the squares of the unknowns of (I - Π∇) v. */
  public void addStabilization(double weight) {
    if (space.geometry().dimension() == 3 && 3 * space.polynomials() < space.remainders()) {
      addStabilizationOfLowRank(weight);
      return;
    }
    for (int r = 0; r < space.remainders(); r++) {
      space.remainder(r, functional());
      addSquare(weight);
    }
  }

  /**
   * With orthonormal columns Q that span the unknowns of P_k, |r|² = |v|² - |Qᵀ v|² + |Qᵀ r|² for r
   * = (I - Π∇) v: two squares for each polynomial instead of one for each unknown.
   */
  private void addStabilizationOfLowRank(double weight) {
    Rows span = space.spanOfPolynomials();
    addRows(-weight, span, 0, space.polynomials());
    for (int a = 0; a < space.polynomials(); a++) {
      space.ofRemainder(span.get(a), functional());
      addSquare(weight);
    }
    for (int dropped = space.size(); dropped < space.unknowns(); dropped++) {
      functional()[dropped] = 1;
      addSquare(weight);
    }
    for (int i = 0; i < size; i++) {
      sum.get(i)[i] += weight;
    }
  }

  /** Writes the lower triangle, packed by columns. */
  public void pack(double[] out, int from) {
    flush();
    int at = from;
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        out[at++] = sum.get(i)[j];
      }
    }
  }

  private void clearFunctional() {
    Arrays.fill(functional(), 0, space.unknowns(), 0);
  }

  private void flush() {
    for (int i = 0; i < size; i++) {
      terms.column(i, pending, 1, factors);
      Rows.multiply(weights, factors, factors, pending);
      terms.length = i + 1;
      terms.addTo(sum.get(i), factors, 0, pending);
    }
    pending = 0;
  }
}
