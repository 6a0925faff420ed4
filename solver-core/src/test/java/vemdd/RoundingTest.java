package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Settings.Method;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.result.Grid;

/** Closed forms that a direct solve in double precision misses. */
class RoundingTest {
  private static final Problem NO_SOURCE = Problem.poisson().withRhs(Field.constant(0));

  private static Solution solve(Mesh mesh, Problem problem, Method method) {
    Solution u = Solver.setUp(mesh, problem, Settings.defaults().withMethod(method)).solve();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.convergence().fluxImbalance()).isLessThan(1e-7);
    assertThat(u.warnings()).isEmpty();
    return u;
  }

  private static Problem layers(double outer, double inner, double left, double right) {
    return NO_SOURCE
        .withRho((x, y) -> Math.abs(x - 0.5) < 0.25 ? inner : outer)
        .withDirichlet("left", Field.constant(left))
        .withDirichlet("right", Field.constant(right));
  }

  private static void requireThroughFlow(Solution u, double flux) {
    Map<String, Double> outflow = u.boundaryFluxes();
    assertThat(outflow.get("left")).isCloseTo(-flux, withinPercentage(1e-4));
    assertThat(outflow.get("right")).isCloseTo(flux, withinPercentage(1e-4));
  }

  /** The middle layer floats where it is the stronger one. */
  @ParameterizedTest
  @CsvSource({
    "200, 16, 1, 1,     1e11,  1,   0",
    "200, 1,  1, 1,     1e10,  1,   0",
    "40,  1,  1, 1,     1e14,  1,   0",
    "40,  13, 3, 1,     1e14,  20000001, 2e7",
    "40,  13, 2, 1e-12, 1e8,   1,   0",
    "100, 4,  1, 6e7,   1e-12, 1,   0",
    "40,  1,  4, 1e8,   1e-12, 20000001, 2e7",
    "40,  21, 2, 1e8,   1e-12, 20000001, 2e7",
    "100, 4,  1, 1e-10, 1e-20, 2e7, 1.99e7",
    "100, 4,  1, 1e-10, 1e-20, 2e7, 1.9e7"
  })
  void layersInSeries(
      int cells, int subdomains, int order, double outer, double inner, double left, double right) {
    double drop = left - right;
    double flux = drop / (0.5 / outer + 0.5 / inner);
    Mesh mesh = Mesh.quad(cells, cells).partitioned(subdomains);
    for (Method method : Method.values()) {
      Solution u = solve(mesh, layers(outer, inner, left, right).withOrder(order), method);
      requireThroughFlow(u, flux);
      assertThat(u.energy()).isCloseTo(flux * drop, withinPercentage(1e-4));
      assertThat(u.valueAt(0.5, 0.5)).isCloseTo(right + drop / 2, within(1e-6 * drop));
      if (method == Method.BDDC) {
        assertThat(u.convergence().iterations()).isLessThanOrEqualTo(30);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theFluxOfEveryCellIsRightInsideAConductor(int order) {
    Mesh mesh = Mesh.quad(20, 20).partitioned(6);
    Solution u = solve(mesh, layers(1, 1e14, 294, 293).withOrder(order), Method.BDDC);
    for (int local = 0; local < 6; local++) {
      Grid grid = u.shown().local().apply(local).grid();
      double[] flux = grid.cellData().get(0).values();
      for (int cell = 0; cell < grid.cells(); cell++) {
        assertThat(Math.hypot(flux[2 * cell] - 2, flux[2 * cell + 1])).isLessThan(1e-5);
      }
    }
  }

  /** Obtuse, stretched triangles give many nearly free motions, of very different energies. */
  @ParameterizedTest
  @CsvSource({"1, 1e14", "1e14, 1", "1e20, 1", "1, 1e20"})
  void layersOfStretchedTrianglesOnRaggedSubdomains(double outer, double inner) {
    Mesh cells =
        AwkwardMeshes.grid(
            AwkwardMeshes.graded(8, 1), AwkwardMeshes.graded(200, 300), new Random(1));
    Problem problem =
        NO_SOURCE
            .withRho((x, y) -> Math.abs(x - 0.5) < 0.25 ? inner : outer)
            .withDirichlet("x < 1e-9", Field.constant(1))
            .withDirichlet("x > 1 - 1e-9", Field.constant(0));
    Solution u =
        Solver.setUp(AwkwardMeshes.grown(cells, 30, new Random(3)), problem, Settings.defaults())
            .solve();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.convergence().iterations()).isLessThanOrEqualTo(30);
    assertThat(u.boundaryFluxes().get("x < 1e-9")).isCloseTo(-2, withinPercentage(1e-4));
  }

  @Test
  void aThinInsulatorUnderAnOffset() {
    Problem problem =
        layers(1e-12, 1e-12, 1e7 + 1e5, 1e7).withRho("x > 0.4 and x < 0.6", Field.constant(1e-22));
    requireThroughFlow(solve(Mesh.quad(60, 60).partitioned(9), problem, Method.FETIDP), 5e-17);
  }

  /** With u = 293 + 2 x + y on the whole boundary, by a penalty whose data vary and meet. */
  @ParameterizedTest
  @ValueSource(doubles = {1e10, 1e15, 1e25})
  void aHugeRobinTermActsAsADirichletCondition(double alpha) {
    Problem problem = NO_SOURCE;
    for (String side : List.of("left", "right", "bottom", "top")) {
      problem = problem.withRobin(side, Field.constant(alpha), (x, y) -> alpha * (293 + 2 * x + y));
    }
    Solution u = solve(Mesh.voronoi(600, 1).partitioned(12), problem, Method.BDDC);
    requireThroughFlow(u, -2);
    assertThat(u.boundaryFluxes().get("top")).isCloseTo(-1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"20000, 16, 1e-10", "500, 1, 1e-14", "500, 9, 1e-18"})
  void aTinyRobinOrReactionTermSetsTheLevel(int cells, int subdomains, double tiny) {
    Mesh mesh = Mesh.voronoi(cells, 1).partitioned(subdomains);
    Field small = Field.constant(tiny);
    Problem robin = NO_SOURCE.withRobin("left", small, small);
    Problem reaction =
        Problem.poisson().withReaction(small).withRhs(small).withNeumann("left", Field.constant(0));
    for (Problem problem : List.of(robin, reaction)) {
      assertThat(solve(mesh, problem, Method.BDDC).errors(Field.constant(1)).max())
          .isLessThan(1e-9);
    }
    Problem through = robin.withRobin("right", small, Field.constant(0));
    requireThroughFlow(solve(mesh, through, Method.BDDC), tiny / (2 + tiny));
  }

  /** Two triangles of unlike rho share the corner, where the two conditions disagree. */
  @Test
  void aPenaltyBesideADirichletSideHasTheSameFluxOnAnyPartition() {
    Mesh mesh =
        Mesh.of(
            new double[] {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0.5},
            new int[][] {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});
    Problem problem =
        NO_SOURCE
            .withRho((x, y) -> y > x ? 1000 : 1)
            .withDirichlet("y > 0.99", Field.constant(1))
            .withRobin("x > 0.99", Field.constant(1e8), Field.constant(0));
    Solution whole = solve(mesh.partitioned(1), problem, Method.BDDC);
    Solution cut = solve(mesh.partitionedBy(new int[] {0, 0, 1, 1}), problem, Method.BDDC);
    assertThat(cut.boundaryFluxes().get("x > 0.99"))
        .isBetween(0.1, 10.0)
        .isCloseTo(whole.boundaryFluxes().get("x > 0.99"), withinPercentage(1e-4));
  }

  /** The leak is 1e-12 of the main flow, and far below the solver's tolerance of that. */
  @Test
  void aSmallRobinFluxKeepsItsDigitsBesideALargeOne() {
    Problem problem = layers(1, 1, 1, 0).withRobin("top", Field.constant(1e-12), Field.constant(0));
    Solution u = solve(Mesh.voronoi(600, 1).partitioned(12), problem, Method.BDDC);
    assertThat(u.boundaryFluxes().get("top")).isCloseTo(0.5e-12, withinPercentage(1e-4));
  }

  /** Parallel Colt's factors take their pivots from the rounded diagonal. */
  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e10, 1e12, 1e13, 1e14})
  void poorFactorsGiveTheRightAnswerOrSaySo(double contrast) {
    Settings colt = Settings.defaults().withLocalSolver(Settings.LocalSolver.COLT);
    for (int subdomains : new int[] {1, 7}) {
      Solution u;
      try {
        Mesh mesh = Mesh.quad(40, 40).partitioned(subdomains);
        u = Solver.setUp(mesh, layers(1, contrast, 1, 0), colt).solve();
      } catch (InputException failedPivot) {
        assertThat(contrast).isGreaterThan(1e12);
        continue;
      }
      double error = Math.abs(u.valueAt(0.5, 0.5) - 0.5);
      assertThat(error).isLessThan(10 * u.convergence().estimatedError() + 1e-14);
      assertThat(u.convergence().converged()).isEqualTo(u.convergence().estimatedError() <= 1e-6);
    }
  }

  @Test
  void aContrastBeyondTwoDoublesIsNotCalledConverged() {
    Mesh mesh = Mesh.voronoi(400, 1).partitioned(1);
    Problem problem = layers(1, 1e60, 1, 0).withRhs(Field.constant(1));
    assertThat(Solver.setUp(mesh, problem, Settings.defaults()).solve().convergence().converged())
        .isFalse();
  }

  @Test
  void refinementHasTheSameBitsOnAnyRanksAndInEveryMemoryMode() {
    Mesh mesh = Mesh.voronoi(900, 2).partitioned(8);
    Problem problem =
        layers(1e12, 1, 2e7 + 1, 2e7)
            .withOrder(3)
            .withRho("hypot(x - 0.5, y - 0.5) < 0.1", Field.constant(1e9));
    Settings settings = Settings.defaults();
    Solution alone = Solver.setUp(mesh, problem, settings).solve();
    for (Settings other :
        List.of(settings.withSeveralLoads(true), settings.withMemory(Settings.Memory.LOW))) {
      for (List<Object> figures :
          ThreadRanks.run(3, c -> figures(Solver.setUp(mesh, problem, other, c).solve()))) {
        assertThat(figures).isEqualTo(figures(alone));
      }
    }
  }

  private static List<Object> figures(Solution u) {
    return List.of(u.energy(), u.convergence().estimatedError(), u.boundaryFluxes());
  }
}
