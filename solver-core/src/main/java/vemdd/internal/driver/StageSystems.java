package vemdd.internal.driver;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;

/**
 * The matrices of M u' + K u = F on this rank's pieces. Every stage of every step solves with K + M
 * / τ. They are kept or, under low memory, built again whenever they are asked for.
 */
public final class StageSystems {
  final DiscreteProblem problem;

  /** The length τ of a stage. */
  final double substep;

  private final List<PieceMatrices> pieces;

  /** A piece's K + M / τ, if it is kept, and the product of M with the function 1. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PieceMatrices(@Nullable LocalSystem stage, double[] capacities) {}

  /** Collective: assembles, and refuses a body on which nothing determines u. */
  public StageSystems(DiscreteProblem problem) {
    this.problem = problem;
    substep = TimeScheme.GAMMA * problem.discretization.model().timeStep();
    pieces = problem.team.map(problem.ownership().localCount(), this::assemble);
    double[] held = new double[problem.decomposition.totals().bodies()];
    for (int local = 0; local < pieces.size(); local++) {
      double[] capacities = pieces.get(local).capacities();
      boolean stores = Vectors.norm(capacities, 0, capacities.length) > 0;
      held[problem.body(local)] += stores || problem.isAnchored(local) ? 1 : 0;
    }
    for (double count : problem.team.max(held)) {
      if (count == 0) {
        throw new InputException(
            (held.length == 1 ? "the domain" : "one of the mesh's bodies")
                + " has only Neumann data and no capacity, so nothing determines the level of u;"
                + " give it a --capacity, or fix u somewhere on it");
      }
    }
  }

  private PieceMatrices assemble(int local) {
    ElementMatrix mass = problem.piece(local).mass();
    return new PieceMatrices(
        problem.keepsPieces() ? stage(local, mass) : null, mass.rowSums().sums(mass.size()));
  }

  private LocalSystem stage(int local, ElementMatrix mass) {
    LocalSystem steady = problem.system(local);
    return steady.withMatrix(steady.matrix().plus(1 / substep, mass));
  }

  /** Returns K + M / τ. */
  LocalSystem stage(int local) {
    LocalSystem kept = pieces.get(local).stage();
    return kept != null ? kept : stage(local, problem.piece(local).mass());
  }

  /** Returns that matrix without a load, to be factored. */
  public LocalEquations unloaded(int local) {
    LocalSystem system = stage(local);
    int size = system.matrix().size();
    return new LocalEquations(system, new double[size], new double[size - system.free()]);
  }

  /** Returns b - K u, and uᵀ K u. */
  Residual residual(int local, double[] b, PreciseVector u) {
    return new Residual(problem.system(local).matrix(), b, u);
  }

  /** Returns b - M x. It assembles M, and so is not for every step. */
  double[] lessMassTimes(int local, double[] b, double[] x) {
    return new Residual(problem.piece(local).mass(), b, PreciseVector.rounded(x)).values();
  }

  /** Collective: returns ∫ m v, given the unknowns of v on each local piece. */
  double heat(IntFunction<double[]> values) {
    return problem
        .sum(s -> new double[] {Vectors.dot(pieces.get(s).capacities(), values.apply(s))})[0];
  }
}
