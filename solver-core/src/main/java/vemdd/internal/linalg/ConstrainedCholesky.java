package vemdd.internal.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * The partial Cholesky factorization of Tᵀ A T, for a dense symmetric A and a change of basis T
 * that turns linear constraints into unknowns. The unconstrained unknowns are eliminated.
 */
public final class ConstrainedCholesky {
  private final int[] order;
  private final Trapezoid factor;
  private final SymmetricMatrix remainder;

  /**
   * The functional x[pivot] + Σ weights[i] x[others[i]], which replaces x[pivot] as an unknown.
   * None of the others is a pivot.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Constraint(int pivot, int[] others, double[] weights) {
    /** Applies this constraint's factor of T to the vector that begins at {@code from}. */
    public void toNodal(double[] x, int from) {
      double sum = 0;
      for (int i = 0; i < others.length; i++) {
        sum += weights[i] * x[from + others[i]];
      }
      x[from + pivot] -= sum;
    }

    /** Applies the transpose of {@link #toNodal}. */
    public void fromNodalLoad(double[] x, int from) {
      double load = x[from + pivot];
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
   */
  public ConstrainedCholesky(
      SymmetricMatrix a, List<Constraint> constraints, int[] order, int eliminated) {
    this.order = order;
    int n = order.length;
    int[] place = new int[n];
    for (int i = 0; i < n; i++) {
      place[order[i]] = i;
    }
    Front front = Front.zero(n);
    front.addPacked(a.values, 0, place, n);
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
    double[] values = new double[(int) Trapezoid.length(n, eliminated) + Kernels.PADDING];
    front.pack(0, eliminated, values, 0);
    factor = new Trapezoid(values, 0, n, eliminated);
    remainder = front.remainder(eliminated);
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

  /** As {@link Elimination#forward}, in the new basis, on the vector at {@code from}. */
  public void forward(double[] x, int from) {
    Workspace workspace = Workspace.current();
    double[] permuted = gather(workspace, x, from);
    factor.forward(workspace.kernels, permuted);
    scatter(permuted, x, from);
  }

  /** As {@link Elimination#backward}, in the new basis, on the vector at {@code from}. */
  public void backward(double[] x, int from) {
    Workspace workspace = Workspace.current();
    double[] permuted = gather(workspace, x, from);
    factor.backward(workspace.kernels, permuted);
    scatter(permuted, x, from);
  }

  private double[] gather(Workspace workspace, double[] x, int from) {
    double[] permuted = workspace.scratch(0, order.length);
    for (int i = 0; i < order.length; i++) {
      permuted[i] = x[from + order[i]];
    }
    return permuted;
  }

  private void scatter(double[] permuted, double[] x, int from) {
    for (int i = 0; i < order.length; i++) {
      x[from + order[i]] = permuted[i];
    }
  }
}
