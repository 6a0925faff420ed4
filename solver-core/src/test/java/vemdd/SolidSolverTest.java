package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Settings.Method;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;
import vemdd.internal.parallel.ThreadRanks;

/** BDDC and FETI-DP on polyhedra. */
class SolidSolverTest {
  /** Six orders of magnitude, drawn for each cell. */
  private static final Field ROUGH =
      Field.of(
          (x, y, z) ->
              Math.pow(
                  1e6,
                  new SplittableRandom(Double.doubleToLongBits(x + 3 * y + 7 * z)).nextDouble()));

  /** The largest eigenvalues from another implementation, on tiles³ subdomains of n³ cubes. */
  @ParameterizedTest
  @CsvSource({
    "3, 4, 1, 1331, 7.1020, 1.5038, 1.1190",
    "3, 6, 1, 4913, 14.0437, 1.7752, 1.2801",
    "3, 8, 1, 12167, 22.2804, 1.9964, 1.4480",
    "4, 4, 1, 3375, 8.2197, 1.5796, 1.1351",
    "4, 6, 1, 12167, 16.0944, 1.8826, 1.3003",
    "4, 8, 1, 29791, 25.4321, 2.1294, 1.4787",
    "3, 4, 2, 12167, 30.6803, 2.5692, 2.1892"
  })
  void bothMethodsHaveTheConvergedSpectrum(
      int tiles, int n, int order, long unknowns, double vertices, double edges, double faces) {
    Mesh mesh = Mesh.cube(n, n, n).tiled(tiles, tiles, tiles);
    Problem problem = Problem.poisson().withOrder(order).withRandomRhs();
    Settings settings = Settings.defaults().withScaling(Scaling.MULTIPLICITY).withRtol(1e-14);
    Map<Primal, Double> largest =
        Map.of(Primal.VERTICES, vertices, Primal.EDGES, edges, Primal.FACES, faces);
    for (Method method : Method.values()) {
      largest.forEach(
          (primal, expected) -> {
            Solution u =
                Solver.setUp(mesh, problem, settings.withMethod(method).withPrimal(primal)).solve();
            assertThat(u.statistics().unknowns()).isEqualTo(unknowns);
            assertThat(u.convergence().lambdaMax().orElseThrow())
                .as("%s with %s", method, primal)
                .isCloseTo(expected, withinPercentage(1));
          });
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 300", "2, 80"})
  void theDefaultsAreBlindToContrast(int order, int cells) {
    Problem problem = Problem.poisson().withOrder(order).withRho(ROUGH);
    Mesh mesh = Mesh.voronoi3d(cells, 1).partitioned(12);
    Convergence run = Solver.setUp(mesh, problem, Settings.defaults()).solve().convergence();
    assertThat(run.converged()).isTrue();
    assertThat(run.iterations()).isLessThanOrEqualTo(25);
  }

  /** The middle layer floats where it is the stronger one. Order 3 has moments that 1 leaves 0. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1e14, 0", "3, 1, 1e14, 2e7", "3, 1e8, 1e-12, 2e7"})
  void layersInSeriesKeepTheirFlux(int order, double outer, double inner, double offset) {
    Problem problem =
        Problem.poisson()
            .withOrder(order)
            .withRhs(Field.constant(0))
            .withRho((x, y) -> Math.abs(x - 0.5) < 0.25 ? inner : outer)
            .withDirichlet("x < 1e-9", Field.constant(offset + 1))
            .withDirichlet("x > 1 - 1e-9", Field.constant(offset));
    double flux = 2 / (1 / outer + 1 / inner);
    for (Method method : Method.values()) {
      Settings settings = Settings.defaults().withMethod(method);
      Solution u = Solver.setUp(Mesh.cube(8, 2, 2).partitioned(5), problem, settings).solve();
      assertThat(u.convergence().converged()).isTrue();
      assertThat(u.energy()).isCloseTo(flux, withinPercentage(1e-4));
      assertThat(u.boundaryFluxes().get("x < 1e-9")).isCloseTo(-flux, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anyRanksGiveTheSameBits(int order) {
    Mesh mesh = Mesh.voronoi3d(30, 2).partitioned(5);
    Problem problem = Problem.poisson().withOrder(order).withRho(ROUGH).withRhs(Field.parse("x*z"));
    Convergence serial = Solver.setUp(mesh, problem, Settings.defaults()).solve().convergence();
    for (int ranks = 2; ranks <= 3; ranks++) {
      List<Convergence> runs =
          ThreadRanks.run(
              ranks,
              c -> Solver.setUp(mesh, problem, Settings.defaults(), c).solve().convergence());
      assertThat(runs).allSatisfy(run -> assertThat(run.residuals()).isEqualTo(serial.residuals()));
    }
  }
}
