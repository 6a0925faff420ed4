package vemdd.internal.linalg.sparse;

import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Translations;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * The residual b - A u of an element matrix, taken from differences of u and the {@link RowSums},
 * whose z must be 0 or 1: (A u)_i = Σ_j a_ij (u_j - z_j u_i) + s_i u_i where z_i = 1. Its rounding
 * errors are thus relative to the fluxes, and not to the entries times u. A vector problem's
 * elements act on the displacements relative to their first vertex, by its {@link Translations}.
 */
public final class Residual {
  private final ElementMatrix matrix;
  private final RowSums rowSums;
  private final PreciseVector u;
  private final double[] values;
  private double energy;
  private double grossEnergy;

  /** One element's z, the two parts of its u, and its product with u. */
  private double[] constant = new double[0];

  private double[] high = new double[0];
  private double[] low = new double[0];
  private double[] product = new double[0];

  /** The place in the element of its first unknown with z = 1, or -1. */
  private int reference;

  /** Computes the residual on all unknowns. */
  public Residual(ElementMatrix matrix, double[] b, PreciseVector u) {
    this.matrix = matrix;
    this.u = u;
    rowSums = matrix.rowSums();
    values = b.clone();
    if (rowSums.hasSums()) {
      subtractRowSums();
    }
    boolean plain = rowSums.isAllOnes();
    int[] start = matrix.start();
    for (int e = 0, at = 0; e < matrix.elements(); e++) {
      int n = start[e + 1] - start[e];
      if (plain) {
        subtractFluxes(start[e], start[e + 1], at);
      } else if (rowSums.translations().components() > 0) {
        subtractForces(start[e], n, at);
      } else if (gather(start[e], n)) {
        multiply(n, at);
        scatter(start[e], n);
      }
      at += SymmetricMatrix.triangle(n);
    }
  }

  /** Returns b - A u, without copying it. */
  public double[] values() {
    return values;
  }

  /** Returns uᵀ A u. */
  public double energy() {
    return energy;
  }

  /** Returns a vector problem's energy by the diagonals alone, in which nothing cancels; else 0. */
  public double grossEnergy() {
    return grossEnergy;
  }

  private void subtractRowSums() {
    for (int i = 0; i < values.length; i++) {
      double sum = rowSums.sum(i) * rowSums.constant(i);
      if (sum != 0) {
        values[i] = u.subtractedFrom(values[i], sum, i);
        energy += sum * u.high()[i] * u.high()[i];
      }
    }
  }

  /** The usual case in one pass, with the same bits: z is all ones. */
  private void subtractFluxes(int from, int to, int valuesFrom) {
    int[] unknowns = matrix.unknowns();
    double[] x = u.high();
    int n = to - from;
    reserve(n);
    boolean precise = u.low().length > 0;
    boolean any = false;
    for (int i = 0; i < n; i++) {
      high[i] = x[unknowns[from + i]];
      low[i] = u.low(unknowns[from + i]);
      product[i] = 0;
      any |= high[i] != 0;
    }
    double[] entries = matrix.values();
    double work = 0;
    for (int j = 0, at = valuesFrom + 1; any && j < n; j++, at++) {
      double sum = 0;
      for (int i = j + 1; i < n; i++, at++) {
        double difference = high[i] - high[j];
        if (precise) {
          difference += low[i] - low[j];
        }
        double flux = entries[at] * difference;
        product[i] -= flux;
        sum += flux;
        work -= flux * difference;
      }
      values[unknowns[from + j]] -= product[j] + sum;
    }
    energy += work;
  }

  /** The first vertex takes the force that balances the others', so that none is lost. */
  private void subtractForces(int from, int n, int valuesFrom) {
    int[] unknowns = matrix.unknowns();
    int components = rowSums.translations().components();
    byte[] ones = rowSums.translations().ones();
    reserve(n);
    int regular = 1;
    for (int i = 0; i < n; i++) {
      regular = ones[unknowns[from + i]] == Translations.IRREGULAR ? 0 : regular;
    }
    for (int i = 0; i < n; i++) {
      int unknown = unknowns[from + i];
      constant[i] = regular * ones[unknown];
      high[i] = u.difference(unknown, constant[i], unknowns[from + i % components]);
      product[i] = 0;
    }
    double[] entries = matrix.values();
    for (int j = 0, at = valuesFrom; j < n; j++) {
      double sum = entries[at++] * high[j];
      grossEnergy += sum * high[j];
      for (int i = j + 1; i < n; i++, at++) {
        product[i] += entries[at] * high[j];
        sum += entries[at] * high[i];
      }
      product[j] += sum;
    }
    for (int i = regular * components; i < n; i++) {
      energy += product[i] * high[i];
      values[unknowns[from + i]] -= product[i];
      values[unknowns[from + i % components]] += constant[i] * product[i];
    }
  }

  private void reserve(int n) {
    if (constant.length < n) {
      constant = new double[2 * n];
      high = new double[2 * n];
      low = new double[2 * n];
      product = new double[2 * n];
    }
  }

  /** Returns false if the element has nothing to add, since u is zero there. */
  private boolean gather(int from, int n) {
    reserve(n);
    int[] unknowns = matrix.unknowns();
    reference = -1;
    boolean any = false;
    for (int i = n - 1; i >= 0; i--) {
      int unknown = unknowns[from + i];
      constant[i] = rowSums.constant(unknown);
      high[i] = u.high()[unknown];
      low[i] = u.low(unknown);
      product[i] = 0;
      reference = constant[i] != 0 ? i : reference;
      any |= high[i] != 0;
    }
    return any;
  }

  private void multiply(int n, int valuesFrom) {
    double[] entries = matrix.values();
    double work = 0;
    for (int j = 0, at = valuesFrom; j < n; j++) {
      double sum = constant[j] == 0 ? entries[at] * high[j] : 0;
      work += sum * high[j];
      at++;
      for (int i = j + 1; i < n; i++, at++) {
        if (constant[i] * constant[j] != 0) {
          double difference = (high[i] - high[j]) + (low[i] - low[j]);
          double flux = entries[at] * difference;
          product[i] -= flux;
          sum += flux;
          work -= flux * difference;
        } else {
          product[i] += entries[at] * variation(j);
          sum += entries[at] * variation(i);
          work += 2 * entries[at] * variation(i) * variation(j);
        }
      }
      product[j] += sum;
    }
    energy += work;
  }

  /** Returns u_i less z_i times the reference's value: what a row with z = 0 is applied to. */
  private double variation(int i) {
    return constant[i] == 0 ? high[i] : (high[i] - high[reference]) + (low[i] - low[reference]);
  }

  private void scatter(int from, int n) {
    int[] unknowns = matrix.unknowns();
    for (int i = 0; i < n; i++) {
      int unknown = unknowns[from + i];
      if (constant[i] == 0 && reference >= 0) {
        double absorbed = rowSums.sum(unknown) * high[reference];
        product[i] += absorbed;
        energy += 2 * absorbed * high[i];
      }
      values[unknown] -= product[i];
    }
  }
}
