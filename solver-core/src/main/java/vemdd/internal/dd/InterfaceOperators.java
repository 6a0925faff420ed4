package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.dd.constraint.CoarseDesign;
import vemdd.internal.dd.constraint.Demand;
import vemdd.internal.dd.constraint.Splitting;
import vemdd.internal.dd.constraint.Strategy;
import vemdd.internal.dd.topology.ExchangePlan;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.SparseSolver;
import vemdd.internal.parallel.Team;

/**
 * The paper's operators on interface vectors; BDDC and FETI-DP are products of them. A vector of W̃
 * holds each subdomain's own nodal values, and one of Ŵ has equal copies. In every method x and y
 * may be the same array. Those that pass between subdomains are collective.
 *
 * <p>A dual unknown with m holders has m multipliers, one at each copy, which sum to zero: B takes
 * √m times each copy's distance from their mean. Then Bᵀ B is that of the fully redundant
 * multipliers, one for each pair of holders, and with two holders that of the paper.
 */
public final class InterfaceOperators {
  final Neighbourhood around;
  final ExchangePlan plan;
  final WeakLevel level;

  private final SparseSolver coarseSolver;
  private final Consumer<List<Demand>> guard;
  private Strategy strategy;
  private Census census;
  private List<Splitting> splittings;
  private @Nullable CoarseSolver coarse;

  /** Collective. */
  InterfaceOperators(
      Neighbourhood around,
      Strategy strategy,
      SparseSolver coarseSolver,
      Consumer<List<Demand>> guard) {
    this.guard = guard;
    this.around = around;
    this.strategy = strategy;
    this.coarseSolver = coarseSolver;
    plan = new ExchangePlan(around);
    level = new WeakLevel(around);
    build(0);
  }

  private void build(int strengthenings) {
    // What was built before is given up first, to make room.
    splittings = List.of();
    coarse = null;
    around.forEach((local, from) -> around.subdomains.get(local).schur.entries());
    CoarseDesign design = new CoarseDesign(around, plan, strategy);
    Census own = design.census(strengthenings);
    guard.accept(around.team.map(around.count(), design::demand));
    splittings = around.team.map(around.count(), design::splitting);
    around
        .team
        .ledger()
        .asCoarse(
            () ->
                coarse =
                    new CoarseSolver(
                        around,
                        splittings,
                        design.dimension(),
                        own.coarseUnknowns(),
                        strategy,
                        coarseSolver));
    census = own.below(Objects.requireNonNull(coarse).levels());
  }

  Census census() {
    return census;
  }

  /** Returns the largest eigenvalue for which {@link #strengthen} is not due. */
  double tolerableEigenvalue() {
    return strategy.tolerableEigenvalue();
  }

  /**
   * Collective: chooses stronger constraints and weights, after so many iterations, and says so.
   */
  void strengthen(double eigenvalue, int iterations) {
    strategy = strategy.stronger(census.adaptive() == census.edges() + census.faces());
    build(census.strengthenings() + 1);
    if (around.team.isRoot()) {
      LoggerFactory.getLogger(InterfaceOperators.class)
          .info(
              String.format(
                  Locale.ROOT,
                  "the condition number reached %.3g at iteration %d, so the coarse space was"
                      + " strengthened: adaptive constraints everywhere, with threshold %s",
                  eigenvalue,
                  iterations,
                  strategy.threshold()));
    }
  }

  private void copy(double[] x, double[] y, int local, int from) {
    System.arraycopy(x, from, y, from, around.offset(local + 1) - from);
  }

  /** y = S x, subdomain by subdomain. */
  void schur(double[] x, double[] y) {
    around.forEach((local, from) -> around.subdomains.get(local).schur.multiply(x, y, from));
  }

  /** y = Ŝ x. */
  void assembledSchur(double[] x, double[] y) {
    plan.sum((local, from) -> around.subdomains.get(local).schur.multiply(x, plan.terms, from), y);
  }

  /**
   * y = S̃⁻¹ x, by block Cholesky elimination of the dual unknowns (Li and Widlund, 2006). With
   * more than two levels it is no less than that, in energy.
   */
  void partiallyAssembledInverse(double[] x, double[] y) {
    invert(x, y, false);
  }

  /**
   * y = E_D S̃⁻¹ x, where each subdomain on every level keeps its own load. The error of that is
   * proportional to the fluxes between subdomains, however large an offset or a conductor's load
   * is.
   */
  void guess(double[] x, double[] y) {
    invert(x, y, true);
    average(y, y);
  }

  /** While one thread sees to the coarse problem, the others solve the subdomains' own. */
  private void invert(double[] x, double[] y, boolean guess) {
    Team team = around.team;
    List<double[]> loads =
        team.map(
            around.count(),
            local -> {
              int from = around.offset(local);
              copy(x, y, local, from);
              splittings.get(local).fromNodalLoad(y, from);
              return splittings.get(local).factor.begin(y, from);
            });
    List<double[]> values = new ArrayList<>();
    Runnable solveCoarse = () -> values.addAll(Objects.requireNonNull(coarse).solve(loads, guess));
    team.workers()
        .forEachBeside(
            () -> team.ledger().asCoarse(solveCoarse),
            around.count(),
            local -> splittings.get(local).factor.solveHeld(y, around.offset(local)));
    around.forEach(
        (local, from) -> {
          splittings.get(local).factor.finish(values.get(local), y, from);
          splittings.get(local).toNodal(y, from);
        });
  }

  /** y = E_D x. */
  void average(double[] x, double[] y) {
    plan.sum(
        (local, from) -> {
          copy(x, plan.terms, local, from);
          splittings.get(local).weigh(false, plan.terms, from);
        },
        y);
  }

  /** y = E_Dᵀ x, for an x with equal copies. */
  void averageTransposed(double[] x, double[] y) {
    around.forEach(
        (local, from) -> {
          copy(x, y, local, from);
          splittings.get(local).weigh(true, y, from);
        });
  }

  /** y = B x. */
  void jump(double[] x, double[] y) {
    plan.differences(x, y);
    around.forEach(
        (local, from) -> {
          scaleByRoot(y, y, local, from, true);
          splittings.get(local).keepDual(y, from);
        });
  }

  /** y = Bᵀ x, which for multipliers is √m x. */
  void jumpTransposed(double[] x, double[] y) {
    around.forEach((local, from) -> scaleByRoot(x, y, local, from, false));
  }

  private void scaleByRoot(double[] x, double[] y, int local, int from, boolean divide) {
    Subdomain subdomain = around.subdomains.get(local);
    for (int p = 0; p < subdomain.size(); p++) {
      double holders = subdomain.holders(p);
      y[from + p] = x[from + p] * Math.sqrt(divide ? 1 / holders : holders);
    }
  }

  /** y = B_D x. */
  void scaledJump(double[] x, double[] y) {
    double[] averaged = plan.sum(x);
    averageTransposed(averaged, averaged);
    Vectors.combine(x, -1, averaged, y);
    around.forEach(
        (local, from) -> {
          splittings.get(local).fromNodalLoad(y, from);
          splittings.get(local).keepDual(y, from);
          scaleByRoot(y, y, local, from, true);
        });
  }

  /**
   * y = B_Dᵀ x = (I - E_D) x / √m. The jump at a constraint's pivot follows from those at the dual
   * unknowns.
   */
  void scaledJumpTransposed(double[] x, double[] y) {
    around.forEach(
        (local, from) -> {
          scaleByRoot(x, y, local, from, true);
          splittings.get(local).toNodal(y, from);
        });
    double[] averaged = around.newVector();
    average(y, averaged);
    Vectors.combine(y, -1, averaged, y);
  }
}
