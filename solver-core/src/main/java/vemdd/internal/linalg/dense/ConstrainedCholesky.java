package vemdd.internal.linalg.dense;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;

/**
 * The partial Cholesky factorization of Tᵀ A T, for a dense symmetric A and a change of basis T
 * that turns linear constraints into unknowns. The unconstrained unknowns are eliminated.
 */
public final class ConstrainedCholesky {
  private final int[] order;
  private final int eliminated;
  private final Trapezoid factor;
  private final List<Constraint> constraints;
  private final RowSums rowSums;

  /** The extension of each remaining unknown, or null where {@link #factor} is solved with. */
  private final double @Nullable [] extension;

  private final SymmetricMatrix remainder;

  /**
   * The functional x[pivot] + Σ weights[i] x[others[i]], which replaces x[pivot] as an unknown.
   * None of the others is a pivot.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Constraint(int pivot, int[] others, double[] weights) {
    /** Applies this constraint's factor of T to the vector that begins at {@code from}. */
    public void toNodal(double[] x, int from) {
      x[from + pivot] -= overOthers(x, from);
    }

    /** Undoes {@link #toNodal}. */
    public void fromNodal(double[] x, int from) {
      x[from + pivot] += overOthers(x, from);
    }

    private double overOthers(double[] x, int from) {
      double sum = 0;
      for (int i = 0; i < others.length; i++) {
        sum += weights[i] * x[from + others[i]];
      }
      return sum;
    }

    /** Applies the transpose of {@link #toNodal}. */
    public void fromNodalLoad(double[] x, int from) {
      spread(x[from + pivot], x, from);
    }

    private void spread(double load, double[] x, int from) {
      for (int i = 0; i < others.length; i++) {
        x[from + others[i]] -= weights[i] * load;
      }
    }
  }

  /**
   * Factors.
   *
   * @param order all unknowns, with those to be eliminated first
   * @param eliminated how many to eliminate; no constraint's pivot is among them
   * @param byRowSums whether the pivots come from A's row sums, which is slower
   * @param lean whether the factor overwrites A's entries, and no extension is kept
   */
  public ConstrainedCholesky(
      SymmetricMatrix a,
      List<Constraint> constraints,
      int[] order,
      int eliminated,
      boolean byRowSums,
      boolean lean) {
    this.order = order;
    this.eliminated = eliminated;
    this.constraints = constraints;
    rowSums = a.rowSums();
    int n = order.length;
    int[] place = new int[n];
    for (int i = 0; i < n; i++) {
      place[order[i]] = i;
    }
    Front front = a.entries(place);
    RowSums changed = changeRowSums(a.rowSums(), constraints, order);
    for (int i = 0; byRowSums && changed.isKnown() && i < n; i++) {
      front.setRowSum(i, changed.constant(i), changed.sum(i));
    }
    double[] w = new double[n + Kernels.PADDING];
    double[] h = new double[n + Kernels.PADDING];
    for (Constraint constraint : constraints) {
      changeBasis(front, constraint, place, w, h);
    }
    try {
      front.eliminate(eliminated);
    } catch (NotPositiveDefiniteException e) {
      throw e.renamed(order, 0);
    }
    double[] values =
        lean ? a.values : new double[(int) Trapezoid.length(n, eliminated) + Kernels.PADDING];
    front.pack(0, eliminated, values, 0);
    factor = new Trapezoid(values, 0, n, eliminated);
    SymmetricMatrix left = front.remainder(eliminated);
    double[] sums = Arrays.copyOf(changed.sums(n), n + Kernels.PADDING);
    if (changed.hasSums()) {
      factor.forward(Workspace.current(), sums);
    }
    int[] kept = Vectors.range(eliminated, n);
    remainder = left.withRowSums(changed.onRows(kept, Vectors.select(sums, kept)));
    extension = lean ? null : computeExtension();
  }

  /** In the new basis and order, the constant is T⁻¹ z and the sums are Tᵀ s. */
  private static RowSums changeRowSums(RowSums rowSums, List<Constraint> constraints, int[] order) {
    if (!rowSums.isKnown()) {
      return rowSums;
    }
    double[] z = new double[order.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = rowSums.constant(i);
    }
    double[] sums = rowSums.sums(order.length);
    for (Constraint constraint : constraints) {
      constraint.fromNodal(z, 0);
      constraint.fromNodalLoad(sums, 0);
    }
    return RowSums.of(
        Vectors.select(z, order), rowSums.hasSums() ? Vectors.select(sums, order) : new double[0]);
  }

  /** With T = I - e wᵀ, Tᵀ A T = A - w hᵀ - h wᵀ, where h = A e - (eᵀ A e) w / 2. */
  private static void changeBasis(
      Front front, Constraint constraint, int[] place, double[] w, double[] h) {
    Arrays.fill(w, 0);
    int from = place.length;
    int to = 0;
    for (int i = 0; i < constraint.others().length; i++) {
      int row = place[constraint.others()[i]];
      w[row] = constraint.weights()[i];
      from = Math.min(from, row);
      to = Math.max(to, row + 1);
    }
    int pivot = place[constraint.pivot()];
    for (int i = 0; i < place.length; i++) {
      h[i] = front.get(i, pivot) - 0.5 * front.get(pivot, pivot) * w[i];
    }
    front.subtractSymmetricProduct(w, from, to, h);
  }

  /** Returns the Schur complement on the unknowns that were not eliminated. */
  public SymmetricMatrix remainder() {
    return remainder;
  }

  /**
   * y = A x from the factor, for vectors that begin at {@code from} and may be the same. A's z must
   * be 0 or 1. With c the value of x at an unknown k where z is 1, A x = A (x - c z) + c s, and row
   * k follows from zᵀ A = sᵀ. So a large constant in x costs no digit, and no flux is lost.
   */
  public void multiply(double[] x, double[] y, int from) {
    int n = order.length;
    int k = 0;
    while (k < n && rowSums.constant(k) == 0) {
      k++;
    }
    double level = k < n ? x[from + k] : 0;
    double absorbed = 0;
    for (int i = 0; i < n; i++) {
      y[from + i] = x[from + i] - level * rowSums.constant(i);
      absorbed += rowSums.sum(i) * y[from + i];
    }
    multiplyPlainly(y, from);
    if (k < n) {
      y[from + k] = 0;
      for (int i = 0; i < n; i++) {
        absorbed -= rowSums.constant(i) * y[from + i];
        y[from + i] += level * rowSums.sum(i);
      }
      y[from + k] += absorbed;
    }
  }

  /** x = T⁻ᵀ (L Lᵀ + R) T⁻¹ x, where R is the remainder. */
  private void multiplyPlainly(double[] x, int from) {
    for (Constraint constraint : constraints) {
      constraint.fromNodal(x, from);
    }
    Workspace workspace = Workspace.current();
    int n = order.length;
    double[] in = permuted(workspace, x, from);
    double[] out = workspace.vector(1, n);
    Arrays.fill(out, 0, n, 0);
    factor.addProduct(workspace, in, out);
    for (int j = eliminated, at = 0; j < n; at += n - j, j++) {
      out[j] += workspace.kernels.dot(n - j - 1, remainder.values, at + 1, in, j + 1);
      workspace.kernels.subtractMultiple(n - j, -in[j], remainder.values, at, out, j);
    }
    for (int i = 0; i < n; i++) {
      x[from + order[i]] = out[i];
    }
    for (Constraint constraint : constraints) {
      constraint.spread(-x[from + constraint.pivot()], x, from);
    }
  }

  /** Returns the vector at {@code from} in the order of elimination, in scratch array 0. */
  private double[] permuted(Workspace workspace, double[] x, int from) {
    double[] permuted = workspace.scratch(0, order.length);
    for (int i = 0; i < order.length; i++) {
      permuted[i] = x[from + order[i]];
    }
    return permuted;
  }

  /**
   * Begins a solve in the new basis, on the vector at {@code from}, and returns the load on the
   * {@link #remainder}. {@link #solveHeld} and {@link #finish} follow.
   */
  public double[] begin(double[] x, int from) {
    Workspace workspace = Workspace.current();
    double[] permuted = permuted(workspace, x, from);
    if (extension == null) {
      factor.forward(workspace, permuted);
      putEliminated(permuted, x, from);
      return Arrays.copyOfRange(permuted, eliminated, order.length);
    }
    double[] load = Arrays.copyOfRange(permuted, eliminated, order.length);
    Workspace.clearPadding(permuted, eliminated);
    for (int j = 0; j < load.length; j++) {
      load[j] += workspace.kernels.dot(eliminated, extension, j * eliminated, permuted, 0);
    }
    return load;
  }

  /** Does the part of a solve that need not wait for the remainder's solution. */
  public void solveHeld(double[] x, int from) {
    if (extension != null) {
      Workspace workspace = Workspace.current();
      double[] permuted = permuted(workspace, x, from);
      factor.forward(workspace, permuted);
      Arrays.fill(permuted, eliminated, order.length, 0);
      factor.backward(workspace, permuted);
      putEliminated(permuted, x, from);
    }
  }

  private void putEliminated(double[] permuted, double[] x, int from) {
    for (int i = 0; i < eliminated; i++) {
      x[from + order[i]] = permuted[i];
    }
  }

  /** Ends the solve, given the values of the remainder's unknowns. */
  public void finish(double[] values, double[] x, int from) {
    for (int j = 0; j < values.length; j++) {
      x[from + order[eliminated + j]] = values[j];
    }
    Workspace workspace = Workspace.current();
    double[] sum = permuted(workspace, x, from);
    if (extension == null) {
      factor.backward(workspace, sum);
    } else {
      for (int j = 0; j < values.length; j++) {
        workspace.kernels.subtractMultiple(
            eliminated, -values[j], extension, j * eliminated, sum, 0);
      }
    }
    putEliminated(sum, x, from);
  }

  /** With the extension at hand, a solve reads the factor from memory once instead of twice. */
  private double[] computeExtension() {
    Workspace workspace = Workspace.current();
    int n = order.length;
    double[] columns = new double[(n - eliminated) * eliminated + Kernels.PADDING];
    for (int j = eliminated, at = 0; j < n; j++, at += eliminated) {
      double[] unit = new double[n + Kernels.PADDING];
      unit[j] = 1;
      factor.backward(workspace, unit);
      System.arraycopy(unit, 0, columns, at, eliminated);
    }
    return columns;
  }
}
