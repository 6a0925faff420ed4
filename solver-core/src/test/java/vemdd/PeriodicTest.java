package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.parallel.ThreadRanks;

class PeriodicTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12).withThreads(1);
  private static final String WAVE = "sin(2*pi*(x + y) + 1)";
  private static final String SOLID_WAVE = "sin(2*pi*(x + y + z) + 1)";
  private static final Problem PLANE = Problem.poisson().withRhs(Field.parse("8*pi^2*" + WAVE));
  private static final Problem SOLID =
      Problem.poisson().withRhs(Field.parse("12*pi^2*" + SOLID_WAVE));

  private static Mesh torus(Mesh mesh) {
    return mesh.periodic("left", "right").periodic("top", "bottom");
  }

  private static Mesh solidTorus(Mesh mesh) {
    return torus(mesh).periodic("front", "back");
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    return solve(mesh, problem, TIGHT);
  }

  private static Solution solve(Mesh mesh, Problem problem, Settings settings) {
    Solution solution = Solver.setUp(mesh, problem, settings).solve();
    assertThat(solution.convergence().converged()).isTrue();
    assertThat(solution.warnings()).isEmpty();
    return solution;
  }

  private static void assertRates(
      Solution coarse, Solution fine, String exact, double ratio, int k) {
    Solution.Errors before = coarse.errors(Field.parse(exact));
    Solution.Errors after = fine.errors(Field.parse(exact));
    assertThat(Math.log(before.h1() / after.h1()) / Math.log(ratio)).isGreaterThan(k - 0.25);
    assertThat(Math.log(before.l2() / after.l2()) / Math.log(ratio)).isGreaterThan(k + 0.65);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aWaveOnATorusConvergesOptimally(int k) {
    Mesh tile = torus(Mesh.voronoi(12, 1));
    Problem problem = PLANE.withOrder(k);
    assertRates(solve(tile.tiled(4, 4), problem), solve(tile.tiled(8, 8), problem), WAVE, 2, k);
  }

  @ParameterizedTest
  @CsvSource({"1, 12", "2, 6", "3, 4"})
  void aWaveInAPeriodicCubeConvergesOptimally(int k, int n) {
    int m = 3 * n / 2;
    Problem problem = SOLID.withOrder(k);
    Solution coarse = solve(solidTorus(Mesh.cube(n, n, n)), problem);
    assertRates(coarse, solve(solidTorus(Mesh.cube(m, m, m)), problem), SOLID_WAVE, 1.5, k);
  }

  /** A shift by whole cells takes the sides to the inside, and must not change the energy. */
  @ParameterizedTest
  @CsvSource({"cube:3x3x3, 4", "cube:2x2x3, 3"})
  void theSidesAreLikeAnyOtherFaces(String name, int k) {
    Mesh mesh = solidTorus(Mesh.parse(name, 1).sized(0.7, 0.7, 0.3)).partitioned(1);
    String source = "exp(sin(2*pi*x/0.7 + 1) + cos(2*pi*y/0.7 + 2) * sin(2*pi*(z + %s)/0.3))";
    Problem problem = Problem.poisson().withOrder(k).withReaction(Field.constant(1));
    Solver solver = Solver.setUp(mesh, problem, TIGHT);
    double energy = solver.solve(Field.parse(source.formatted(0))).energy();
    assertThat(solver.solve(Field.parse(source.formatted(0.1))).energy())
        .isCloseTo(energy, within(1e-9 * energy));
  }

  @Test
  void thePartitionAndTheMethodDoNotMatter() {
    Mesh mesh = torus(Mesh.quad(8, 6));
    Problem problem = PLANE.withOrder(3).withRho("x < 0.25 and y > 0.5", Field.constant(1e5));
    double energy = solve(mesh.partitioned(1), problem).energy();
    int[] scattered = IntStream.range(0, 48).map(cell -> cell * cell % 7).toArray();
    for (Mesh cut :
        List.of(mesh.partitioned(2), mesh.partitioned(48), mesh.partitionedBy(scattered))) {
      for (Settings.Method method : List.of(Settings.Method.BDDC, Settings.Method.FETIDP)) {
        for (Settings.Primal primal : List.of(Settings.Primal.AUTO, Settings.Primal.ADAPTIVE)) {
          assertThat(solve(cut, problem, TIGHT.withMethod(method).withPrimal(primal)).energy())
              .isCloseTo(energy, within(1e-8 * energy));
        }
      }
    }
  }

  @Test
  void ranksAndLowMemoryGiveTheSameBits() {
    Mesh mesh = solidTorus(Mesh.voronoi3d(4, 1).tiled(2, 2, 2));
    Problem problem = SOLID.withOrder(2).withReaction(Field.constant(1));
    Settings low = TIGHT.withMemory(Settings.Memory.LOW);
    Map<String, Double> alone = Solver.setUp(mesh, problem, TIGHT).solve().boundaryFluxes();
    assertThat(
            ThreadRanks.run(
                3, ranks -> Solver.setUp(mesh, problem, low, ranks).solve().boundaryFluxes()))
        .containsOnly(alone);
  }

  /** With u = y (3 - y) and rho_xy = 1/2, the flux along x is -u'/2, whose integral is -1. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theFluxThroughTheSidesIsExactForAPolynomial(int parts) {
    Field u = Field.parse("y*(3 - y)");
    Field one = Field.constant(1);
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withRhoTensor(one, Field.constant(0.5), one)
            .withRhs(Field.constant(2))
            .withDirichlet(u)
            .withRobin("top", one, Field.constant(3));
    Mesh mesh = Mesh.hex(3, 4).tiled(2, 1).sized(3, 1).periodic("left", "x > 3 - 1e-9");
    Solution solution = solve(mesh.partitioned(parts), problem);
    Map<String, Double> fluxes = solution.boundaryFluxes();
    assertThat(solution.errors(u).max()).isLessThan(1e-10);
    Map.of(
            "left",
            1.0,
            "right",
            -1.0,
            "x > 3 - 1e-9",
            -1.0,
            "bottom",
            9.0,
            "top",
            -3.0,
            "(all)",
            6.0)
        .forEach(
            (name, flux) -> assertThat(fluxes.get(name)).as(name).isCloseTo(flux, within(1e-9)));
  }

  @Test
  void theFluxesOfAPeriodicCubeCancelInPairs() {
    Problem problem = Problem.poisson().withOrder(3).withRhs(Field.parse("4*pi^2*sin(2*pi*x)"));
    Map<String, Double> fluxes = solve(solidTorus(Mesh.cube(8, 2, 2)), problem).boundaryFluxes();
    assertThat(fluxes.get("left")).isCloseTo(2 * Math.PI, within(1e-4));
    assertThat(fluxes.get("left") + fluxes.get("right")).isCloseTo(0, within(1e-13));
    assertThat(fluxes.get("top")).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aValueFixedBesideOneSideHoldsOnBoth(int dimension) {
    Mesh mesh = dimension == 2 ? Mesh.quad(4, 4) : Mesh.cube(2, 2, 2);
    Problem problem =
        Problem.poisson().withOrder(3).withDirichlet("bottom and x < 0.5", Field.constant(5));
    Solution u = solve(mesh.periodic("left", "right").partitioned(4), problem);
    assertThat(dimension == 2 ? u.valueAt(1, 0) : u.valueAt(1, 0.2, 0)).isCloseTo(5, within(1e-12));
    assertThat(dimension == 2 ? u.valueAt(0.8, 0) : u.valueAt(0.8, 0.2, 0)).isGreaterThan(5.01);
    assertThat(u.boundaryFluxes().get("bottom")).isCloseTo(1, within(1e-9));
  }

  @Test
  void conditionsAtOddsWithTheJoinAreWarnedOf() {
    Problem problem =
        Problem.poisson()
            .withDirichlet("bottom", Field.parse("x"))
            .withDirichlet("left", Field.constant(1));
    assertThat(
            Solver.setUp(Mesh.quad(4, 4).periodic("left", "right"), problem, TIGHT)
                .solve()
                .warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("'left'", "periodic sides take no condition"),
            warning -> assertThat(warning).contains("'bottom' is not periodic"));
  }

  /** Two boxes, one on the other, whose upper and lower faces are warped alike. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void warpedSidesAreJoined(int k) {
    double[] xyz = new double[36];
    for (int v = 0; v < 12; v++) {
      xyz[3 * v] = v % 2;
      xyz[3 * v + 1] = v / 2 % 2;
      xyz[3 * v + 2] = 0.3 * (v >> 2) + (v % 4 == 3 ? 0.1 : 0);
    }
    int[][] lower = {
      {0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}
    };
    int[][] upper =
        Arrays.stream(lower)
            .map(face -> Arrays.stream(face).map(v -> v + 4).toArray())
            .toArray(int[][]::new);
    Mesh mesh = Mesh.ofPolyhedra(xyz, new int[][][] {lower, upper}).periodic("z < 0.1", "z > 0.6");
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withRhs(Field.constant(0))
            .withDirichlet("x < 1e-9 or x > 1 - 1e-9", Field.parse("x"));
    assertThat(solve(mesh, problem).errors(Field.parse("x")).h1()).isLessThan(1e-10);
  }

  @Test
  void bothSidesAreShown() {
    Problem problem = Problem.poisson().withOrder(3).withReaction(Field.constant(1));
    assertThat(solve(torus(Mesh.quad(3, 2)), problem).nodes().count()).isEqualTo(12 + 2 * 17);
    assertThat(solve(solidTorus(Mesh.cube(2, 2, 2)), problem).nodes().count())
        .isEqualTo(27 + 2 * 54);
  }

  /** Three translations join the sides of a hexagon, and the third is a sum of the others. */
  @Test
  void aHexagonWithRoundedCornersJoinsInThreeDirections() {
    double[] xy = new double[14];
    int[][] cells = new int[6][];
    for (int i = 0; i < 6; i++) {
      xy[2 * i] = Math.cos(i * Math.PI / 3) + 1e-9 * i * i;
      xy[2 * i + 1] = Math.sin(i * Math.PI / 3);
      cells[i] = new int[] {6, i, (i + 1) % 6};
    }
    Mesh mesh =
        Mesh.of(xy, cells)
            .periodic("y < -0.8", "y > 0.8")
            .periodic("x < -0.5 and y < 0", "x > 0.5 and y > 0")
            .periodic("x < -0.5 and y > 0", "x > 0.5 and y < 0");
    Solution u =
        solve(
            mesh, Problem.poisson().withReaction(Field.constant(1)).withRhs(Field.parse("x + 2")));
    assertThat(u.valueAt(1, 0)).isEqualTo(u.valueAt(-0.5, Math.sqrt(0.75)), within(1e-7));
    assertThat(u.statistics().unknowns()).isEqualTo(3);
  }

  @Test
  void whatCannotBeJoinedIsRefusedWithItsCause() {
    Problem problem = Problem.poisson().withReaction(Field.constant(1));
    Map.of(
            Mesh.voronoi(20, 1).periodic("left", "right"), "the edge of 'left' around (0.0, ",
            Mesh.quad(2, 2).periodic("left and y < 0.5", "right"),
                "the edge of 'right' around (1.0, 0.75)",
            Mesh.cube(2, 2, 2).periodic("left", "top"), "the face of 'left'",
            Mesh.quad(2, 2).periodic("left", "left"), "no equal that faces it",
            Mesh.quad(2, 2).periodic("left", "rihgt"), "did you mean 'right'",
            Mesh.quad(1, 2).periodic("left", "right"), "at least two cells across")
        .forEach(
            (mesh, cause) ->
                assertThatThrownBy(() -> solve(mesh, problem))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> solve(torus(Mesh.quad(2, 2)), problem.withAxisymmetric(true)))
        .hasMessageContaining("only along its axis");
  }
}
