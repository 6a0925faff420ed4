package vemdd.internal.driver;

import java.util.BitSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Names;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Where;

/** An {@link Integral} bound to a mesh, which any solution on it can be put into. */
public final class Integration {
  private final DiscreteProblem problem;
  private final String label;
  private final Expression formula;
  private final @Nullable Where where;
  private final Kind kind;

  /** Collective: refuses an unknown name, a faulty array, and a WHERE that matches nothing. */
  public Integration(DiscreteProblem problem, Integral integral) {
    this.problem = problem;
    label = integral.label();
    int dimension = problem.decomposition.totals().dimension();
    Names names = problem.discretization.model().names();
    formula = integral.compile(names);
    if (dimension == 2) {
      formula.requirePlanar();
    }
    Set<String> words = integral.words(names);
    for (MeshArray array : problem.decomposition.arrays()) {
      if (words.contains(array.name()) && !array.fault().isEmpty()) {
        throw new InputException(array.fault());
      }
    }
    where =
        integral.where() == null ? null : problem.discretization.cellsOrBoundary(integral.where());
    kind = where == null ? Kind.CELLS : where.kind();
    if (where != null && sum(local -> members(problem.piece(local).piece).cardinality()) == 0) {
      throw where.unmatched(label, dimension);
    }
  }

  /**
   * Collective: returns the integral, given the solution on each local piece. All ranks refuse one
   * that is not finite.
   */
  public double of(IntFunction<PieceSolution> pieces) {
    double total =
        sum(
            local -> {
              PieceSolution solution = pieces.apply(local);
              return solution.integral(formula, kind, members(solution.piece()));
            });
    if (!Double.isFinite(total)) {
      throw new InputException(
          (label + " is " + total + ": look for a division by zero,")
              + " or a root or logarithm of a negative number");
    }
    return total;
  }

  private double sum(IntToDoubleFunction termOfLocal) {
    return problem
        .team
        .sum(problem.ownership(), 1, local -> new double[] {termOfLocal.applyAsDouble(local)})[0];
  }

  /** Returns a piece's cells, or its own facets, that the integral is over. */
  private BitSet members(Piece piece) {
    int count = kind == Kind.CELLS ? piece.mesh().cellCount() : piece.boundary().ownCount();
    BitSet members = new BitSet();
    members.set(0, count);
    if (where != null) {
      members.and(where.members(piece));
    }
    return members;
  }
}
