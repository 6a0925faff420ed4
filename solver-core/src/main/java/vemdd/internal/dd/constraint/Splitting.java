package vemdd.internal.dd.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.ConstrainedCholesky;
import vemdd.internal.linalg.dense.ConstrainedCholesky.Constraint;

/**
 * One subdomain's splitting W = W_Δ ⊕ W_Π into dual and primal unknowns, with the factor of its
 * dual block and its weights. Every method works in place on the subdomain's entries of an
 * interface vector, which begin at {@code from}.
 */
public final class Splitting {
  public final ConstrainedCholesky factor;

  /** The positions of the primal unknowns, in the order of the factor's remainder. */
  public final int[] primal;

  private final List<ClassBasis> classes;
  private final List<Constraint> constraints = new ArrayList<>();

  /** The vertices that a lower subdomain holds too; their weight here is 0, elsewhere 1. */
  private final int[] foreignVertices;

  Splitting(Subdomain subdomain, List<ClassBasis> classes) {
    this.classes = classes;
    int n = subdomain.size();
    boolean[] isDual = new boolean[n];
    boolean[] isPivot = new boolean[n];
    int[] order = new int[n];
    int dual = 0;
    for (ClassBasis basis : classes) {
      constraints.addAll(basis.constraints());
      for (int p : basis.dual()) {
        isDual[p] = true;
        order[dual++] = p;
      }
    }
    for (Constraint constraint : constraints) {
      isPivot[constraint.pivot()] = true;
    }
    int[] foreign = new int[n - dual];
    int foreignCount = 0;
    for (int p = 0, next = dual; p < n; p++) {
      if (!isDual[p]) {
        order[next++] = p;
        if (!isPivot[p] && !subdomain.owns(p)) {
          foreign[foreignCount++] = p;
        }
      }
    }
    foreignVertices = Arrays.copyOf(foreign, foreignCount);
    primal = Arrays.copyOfRange(order, dual, n);
    boolean lean = subdomain.isLean();
    factor =
        new ConstrainedCholesky(
            subdomain.schur.entries(),
            constraints,
            order,
            dual,
            subdomain.elements.isVaried(),
            lean);
    if (lean) {
      subdomain.schur.replaceBy(factor);
    }
  }

  /** Turns dual and primal values into nodal values. */
  public void toNodal(double[] x, int from) {
    for (Constraint constraint : constraints) {
      constraint.toNodal(x, from);
    }
  }

  /** Turns a nodal load into one on the dual and primal unknowns. */
  public void fromNodalLoad(double[] x, int from) {
    for (Constraint constraint : constraints) {
      constraint.fromNodalLoad(x, from);
    }
  }

  /** Returns the primal values of a subdomain's own nodal vector. */
  public double[] primalValues(double[] nodal) {
    double[] x = nodal.clone();
    for (Constraint constraint : constraints) {
      constraint.fromNodal(x, 0);
    }
    return Vectors.select(x, primal);
  }

  /** Sets the primal entries to zero. */
  public void keepDual(double[] x, int from) {
    for (int p : primal) {
      x[from + p] = 0;
    }
  }

  /** Applies this subdomain's weights D_ℓ, or their transpose. */
  public void weigh(boolean transposed, double[] x, int from) {
    for (ClassBasis basis : classes) {
      basis.weights().apply(transposed, x, from, basis.positions());
    }
    for (int p : foreignVertices) {
      x[from + p] = 0;
    }
  }
}
