package vemdd.internal.driver;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/** An {@link Integral} bound to a mesh, which any solution on it can be put into. */
public final class Integration {
  private final DiscreteProblem problem;
  private final String label;
  private final Expression formula;
  private final @Nullable Where where;

  /** Collective: refuses an unknown name, a faulty array, and a WHERE that matches nothing. */
  public Integration(DiscreteProblem problem, Integral integral) {
    this.problem = problem;
    label = integral.label();
    int dimension = problem.decomposition.totals().dimension();
    Model model = problem.discretization.model();
    formula = integral.compile(model);
    if (formula.usesTime() && model.isSteady()) {
      throw new InputException(label + " uses t" + Rule.STEADY);
    }
    if (dimension == 2) {
      formula.requirePlanar();
      if (model.isElastic() && formula.variables().contains("uz")) {
        throw new InputException(label + " uses uz, but the mesh is 2D");
      }
    }
    Set<String> words = integral.words(model);
    for (MeshArray array : problem.decomposition.arrays()) {
      if (words.contains(array.name()) && !array.fault().isEmpty()) {
        throw new InputException(array.fault());
      }
    }
    Where extent =
        integral.where() == null ? null : problem.discretization.extent(integral.where(), label);
    if (extent != null && extent.kind() == Kind.POINTS) {
      throw new InputException(
          "'" + extent + "' names points, which have no integral; use a probe");
    }
    if (extent != null && sum(local -> count(extent, problem.piece(local).piece)) == 0) {
      throw extent.unmatched(label, dimension);
    }
    where = extent;
  }

  /**
   * Collective: returns the integral, given the solution on each local piece. All ranks refuse one
   * that is not finite.
   */
  public double of(IntFunction<PieceSolution> pieces) {
    double total = sum(local -> pieces.apply(local).integral(formula, where));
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

  private static int count(Where set, Piece piece) {
    return set.kind() == Kind.CELLS ? set.members(piece).cardinality() : set.marks(piece).size();
  }
}
