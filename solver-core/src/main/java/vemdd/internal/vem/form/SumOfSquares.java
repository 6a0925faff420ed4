package vemdd.internal.vem.form;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.space.LocalSpace;

/**
 * A cell's matrix as a weighted sum of squares of functionals, Σ w r rᵀ, which is symmetric by
 * construction. A form writes a functional for each component, on the unknowns of the enhanced
 * space, and then adds the square of their sum.
 */
public final class SumOfSquares {
  /** Terms gathered before they are added: enough to spread the cost, few enough for the cache. */
  private static final int BATCH = 64;

  /** A pivot below this share of its diagonal entry is rounding. */
  private static final double LOST = 1e-15;

  private final LocalSpace space;
  private final int components;
  private final Rows terms;
  private final Rows sum;

  /** The next term by component. With one component it is written straight into the terms. */
  private final double[][] parts;

  private final double[] weights = new double[BATCH];
  private final double[] factors = new double[BATCH];
  private final double[] diagonal;
  private int pending;
  private int size;

  public SumOfSquares(LocalSpace space, int components) {
    this.space = space;
    this.components = components;
    int capacity = components * space.capacity();
    terms = new Rows(BATCH, capacity);
    diagonal = new double[space.geometry().dimension() * space.polynomials()];
    sum = new Rows(capacity, capacity);
    parts = new double[components][space.capacity()];
  }

  /** Starts the matrix of the cell that the space has projected. */
  public void start() {
    size = components * space.size();
    for (int i = 0; i < size; i++) {
      Arrays.fill(sum.get(i), 0, i + 1, 0);
    }
    clearFunctionals();
  }

  /** Returns a component's functional in the next term. It is zero until the caller fills it. */
  public double[] functional(int component) {
    return components == 1 ? terms.get(pending) : parts[component];
  }

  /** Adds the square of the functionals' sum, and starts the next term. */
  public void addSquare(double weight) {
    push(weight);
    clearFunctionals();
  }

  private void push(double weight) {
    double[] term = terms.get(pending);
    for (int c = 0; c < components; c++) {
      space.restrict(functional(c));
      for (int i = 0; components > 1 && i < space.size(); i++) {
        term[components * i + c] = parts[c][i];
      }
    }
    weights[pending++] = weight;
    if (pending == BATCH) {
      flush();
    }
  }

  /** Adds the squares of the rows in [from, to), for each component. */
  public void addRows(double weight, Rows rows, int from, int to) {
    for (int c = 0; c < components; c++) {
      for (int r = from; r < to; r++) {
        System.arraycopy(rows.get(r), 0, functional(c), 0, space.unknowns());
        push(weight);
      }
      clearFunctionals();
    }
  }

  /**
   * Adds g · A g = Σ d_j ((Lᵀ g)_j)², where A = L D Lᵀ, for m functionals g of the first component.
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
      double[] sheared = functional(0);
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

  /** Adds the squares of the unknowns of (I - Π∇) v, for each component. */
  public void addStabilization(double weight) {
    if (space.geometry().dimension() == 3 && 3 * space.polynomials() < space.remainders()) {
      addStabilizationOfLowRank(weight);
      return;
    }
    for (int c = 0; c < components; c++) {
      for (int r = 0; r < space.remainders(); r++) {
        space.remainder(r, functional(c));
        addSquare(weight);
      }
    }
  }

  /**
   * With orthonormal columns Q that span the unknowns of P_k, |r|² = |v|² - |Qᵀ v|² + |Qᵀ r|² for r
   * = (I - Π∇) v: two squares for each polynomial instead of one for each unknown.
   */
  private void addStabilizationOfLowRank(double weight) {
    Rows span = space.spanOfPolynomials();
    addRows(-weight, span, 0, space.polynomials());
    for (int c = 0; c < components; c++) {
      for (int a = 0; a < space.polynomials(); a++) {
        space.ofRemainder(span.get(a), functional(c));
        addSquare(weight);
      }
      for (int dropped = space.size(); dropped < space.unknowns(); dropped++) {
        functional(c)[dropped] = 1;
        addSquare(weight);
      }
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

  private void clearFunctionals() {
    for (int c = 0; c < components; c++) {
      Arrays.fill(functional(c), 0, space.unknowns(), 0);
    }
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
