package vemdd.internal.dd.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.linalg.sparse.Dissection;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Elimination;
import vemdd.internal.linalg.sparse.SparseSolver;

/**
 * The sparse factors of this rank's subdomains. A load uses one twice. Keeping them for a single
 * load takes most of a solve's memory, and filling that much fresh memory can cost more than a
 * second factorization of the interior alone. So they are kept only once several loads are known
 * of. An elimination that is not kept serves until its thread asks for the next.
 */
public final class InteriorFactors {
  private final Factoring factoring;
  private final @Nullable Elimination[] kept;
  private final @Nullable Dissection[] orders;
  private final boolean[] byRowSums;
  private boolean keeping;

  public InteriorFactors(int subdomains, Factoring factoring) {
    this.factoring = factoring;
    keeping = factoring.mayKeep() && factoring.severalLoads();
    kept = new Elimination[subdomains];
    orders = new Dissection[subdomains];
    byRowSums = new boolean[subdomains];
  }

  /** Keeps the factors that are computed from now on, unless memory is to be low. */
  public void expectSeveralLoads() {
    keeping = factoring.mayKeep();
  }

  /** Eliminates the interior from the shared unknowns. The Schur complement has exact row sums. */
  public Elimination.Result condense(
      int local, LocalSystem system, ElementMatrix.Stiffness stiffness) {
    // With no interface to hold it, even a uniform interior may be nearly singular.
    byRowSums[local] = stiffness.isVaried() || system.sharing().count() == 0;
    return withRowSums(system, factor(local, system));
  }

  /** Gives the Schur complement of a system its exact row sums. */
  public static Elimination.Result withRowSums(LocalSystem system, Elimination.Result result) {
    ElementMatrix matrix = system.matrix();
    double[] sums = new double[0];
    if (matrix.rowSums().hasSums() || system.free() < matrix.size()) {
      sums = matrix.sumsWithin(system.free());
      result.elimination().forward(sums);
      sums = Arrays.copyOfRange(sums, system.interior(), system.free());
    }
    int[] shared = Vectors.range(system.interior(), system.free());
    SymmetricMatrix schur = result.schur().withRowSums(matrix.rowSums().onRows(shared, sums));
    return new Elimination.Result(result.elimination(), schur);
  }

  private Elimination.Result factor(int local, LocalSystem system) {
    Elimination.Result result = factor(local, system, system.sharing().count());
    kept[local] = keeping ? result.elimination() : null;
    return result;
  }

  private Elimination.Result factor(int local, LocalSystem system, int shared) {
    SparseSolver solver = factoring.solver();
    ElementMatrix matrix =
        byRowSums[local] ? system.matrix() : system.matrix().withRowSums(RowSums.UNKNOWN);
    return Indefinite.inSubdomain(
        system.label(),
        () ->
            keeping
                ? Elimination.factor(solver, matrix, system.interior(), shared)
                : Elimination.factorBriefly(
                    solver, matrix, order(local, matrix), system.interior(), shared));
  }

  /** An ordering is worth keeping: it takes 4 bytes an unknown and an element. */
  private Dissection order(int local, ElementMatrix matrix) {
    Dissection known = orders[local];
    Dissection order = known != null ? known : new Dissection(matrix);
    orders[local] = factoring.mayKeep() ? order : null;
    return order;
  }

  /** Returns the elimination of {@link #condense}. */
  public Elimination withShared(int local, LocalSystem system) {
    Elimination elimination = kept[local];
    return elimination != null ? elimination : factor(local, system).elimination();
  }

  /**
   * Returns an elimination that may leave out the shared unknowns, which halves the work. Pivots
   * from row sums need them, or their bits would differ from those of a kept factor.
   */
  public Elimination ofInterior(int local, LocalSystem system) {
    Elimination elimination = kept[local];
    int shared = byRowSums[local] ? system.sharing().count() : 0;
    return elimination != null ? elimination : factor(local, system, shared).elimination();
  }
}
