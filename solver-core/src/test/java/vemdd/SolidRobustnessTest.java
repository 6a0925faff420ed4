package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import vemdd.Settings.Method;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;

/** Small versions of the 3D table in docs/robustness.md. */
class SolidRobustnessTest {
  private static final Problem HELD_AT_ONE_END =
      Problem.poisson().withDirichlet("x < 1e-9", Field.constant(0));

  @ParameterizedTest
  @CsvSource({
    "1, 600, abs(x - 0.5) < 0.45 and cos(6*pi*y) + cos(6*pi*z) < -0.8",
    "2, 120, abs(x - 0.5) < 0.45 and cos(4*pi*y) + cos(4*pi*z) < -0.8",
    "1, 600, cos(6*pi*x) + cos(6*pi*y) + cos(6*pi*z) < -1",
    "2, 120, cos(4*pi*x) + cos(4*pi*y) + cos(4*pi*z) < -1"
  })
  void channelsAndInclusionsTakeFewIterations(int order, int cells, String where) {
    Problem problem = Problem.poisson().withOrder(order).withRho(where, Field.constant(1e6));
    solve(Mesh.voronoi3d(cells, 1), problem);
  }

  @ParameterizedTest
  @CsvSource({"1, 800", "2, 120"})
  void flatCellsTakeFewIterationsAndLeaveMostUnknownsDual(int order, int cells) {
    Mesh flat = withHeights(Mesh.voronoi3d(cells, 1), z -> z / 1000);
    Statistics sizes = solve(flat, HELD_AT_ONE_END.withOrder(order)).statistics();
    assertThat(sizes.coarseUnknowns()).isLessThan(sizes.unknowns() / 6);
  }

  @Test
  void aBoundaryLayerTakesFewIterations() {
    solve(withHeights(Mesh.cube(12, 12, 12), z -> Math.pow(1000, z) / 7000), HELD_AT_ONE_END);
  }

  /** The coarse space is strengthened here, for which the Schur complements are computed again. */
  @Test
  void flatCellsGiveTheSameBitsOnAnyRanksAndWithLowMemory() {
    Mesh flat = withHeights(Mesh.cube(10, 10, 10), z -> z / 1000).partitioned(4);
    Convergence serial = solve(flat, HELD_AT_ONE_END).convergence();
    Settings low = Settings.defaults().withMemory(Settings.Memory.LOW);
    assertThat(ThreadRanks.run(2, c -> Solver.setUp(flat, HELD_AT_ONE_END, low, c).solve()))
        .allSatisfy(u -> assertThat(u.convergence().residuals()).isEqualTo(serial.residuals()));
  }

  /** Subdomains this large take their products from the factor of the dual block. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void productsFromTheFactorKeepASmallFluxBesideALargeLevel(Method method) {
    Problem problem =
        Problem.poisson()
            .withRhs(Field.constant(0))
            .withRho("abs(x - 0.5) < 0.25", Field.constant(1e6))
            .withDirichlet("x < 1e-9", Field.constant(2e7 + 1))
            .withDirichlet("x > 1 - 1e-9", Field.constant(2e7));
    Settings settings = Settings.defaults().withMethod(method);
    Solution u = Solver.setUp(Mesh.cube(12, 12, 12).partitioned(6), problem, settings).solve();
    double flux = 2 / (1 + 1e-6);
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.energy()).isCloseTo(flux, withinPercentage(1e-4));
    assertThat(u.boundaryFluxes().get("x < 1e-9")).isCloseTo(-flux, withinPercentage(1e-4));
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    Solution u = Solver.setUp(mesh, problem, Settings.defaults()).solve();
    assertThat(u.statistics().subdomains()).isGreaterThan(3);
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.convergence().iterations()).isLessThanOrEqualTo(30);
    return u;
  }

  /** Returns the mesh with each z replaced by its height. */
  private static Mesh withHeights(Mesh source, DoubleUnaryOperator height) {
    CellMesh mesh = Unwrap.pieces(source.partitioned(1), Team.serial(1), 1).piece(0).mesh();
    double[] xyz = mesh.coordinates().clone();
    Arrays.setAll(xyz, i -> i % 3 == 2 ? height.applyAsDouble(xyz[i]) : xyz[i]);
    int[][][] cells = new int[mesh.cellCount()][][];
    Arrays.setAll(
        cells,
        cell ->
            IntStream.range(mesh.sideStart()[cell], mesh.sideStart()[cell + 1])
                .mapToObj(side -> mesh.sideEntities(0, cell, side))
                .toArray(int[][]::new));
    return Mesh.ofPolyhedra(xyz, cells);
  }
}
