package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.parallel.ThreadRanks;

/** The estimate of the energy error is near the error, and vanishes with it. */
class DiscretizationErrorTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12);
  private static final Field ZERO = constant(0);
  private static final Field ONE = constant(1);

  @TempDir private Path folder;

  private static Problem problem(int order, String f) {
    return Problem.poisson().withOrder(order).withRhs(parse(f));
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    return Solver.setUp(mesh, problem, TIGHT).solve();
  }

  private static double absolute(Solution u) {
    return u.discretizationError() * Math.sqrt(u.energy());
  }

  private static void assertNear(Solution u, double error) {
    assertThat(absolute(u) / error).isBetween(0.7, 2.6);
  }

  private static void assertVanishes(Mesh mesh, Problem problem) {
    assertThat(solve(mesh.partitioned(3), problem).discretizationError()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "voronoi:40,1",
    "voronoi:40,2",
    "hex:5x5,3",
    "quad:4x4,6",
    "quad:4x60,1",
    "quad:4x60,2",
    "voronoi3d:30,1",
    "cube:3x3x3,2",
    "cube:2x2x2,3"
  })
  void itIsNearTheErrorOfSmoothSolutions(String name, int order) {
    for (String[] pair :
        new String[][] {
          {"exp(2*x)*sin(2*y)", "0"}, {"sin(3*x)*cos(2*y)", "13*sin(3*x)*cos(2*y)"}
        }) {
      Field exact = parse(pair[0]);
      Solution u = solve(Mesh.parse(name, 1), problem(order, pair[1]).withDirichlet(exact));
      assertNear(u, u.errors(exact).h1());
    }
  }

  /** With u = w / rho, the side where rho = 1 has nearly all of the energy and of the H1 error. */
  @ParameterizedTest
  @CsvSource({"1,1e4", "2,1e4", "1,1e10", "3,1e10"})
  void aJumpInRhoDoesNotMatter(int order, String contrast) {
    String w = "sin(2*pi*x)*sin(pi*y)";
    String rho = "(1 + (x > 0.5)*" + contrast + ")";
    Solution u = solve(Mesh.quad(8, 8), problem(order, "5*pi^2*" + w).withRho(parse(rho)));
    assertNear(u, u.errors(parse(w + "/" + rho)).h1());
  }

  /** As u depends on x alone, its energy is rho_xx times the squared H1 norm. */
  @ParameterizedTest
  @CsvSource({"1,1e4", "2,1e4", "1,1e-4", "2,1e-4"})
  void norDoesAnAnisotropy(int order, double xx) {
    Problem problem =
        problem(order, xx + "*pi^2*sin(pi*x)")
            .withRhoTensor(constant(xx), ZERO, ONE)
            .withDirichlet("left or right", ZERO);
    Solution u = solve(Mesh.quad(8, 8), problem);
    assertNear(u, Math.sqrt(xx) * u.errors(parse("sin(pi*x)")).h1());
  }

  @ParameterizedTest
  @CsvSource({"1,1e2", "1,1e8", "2,1e8"})
  void norAStrongReaction(int order, double c) {
    String exact = "sin(pi*x)*sin(pi*y)";
    Problem problem = problem(order, "(2*pi^2 + " + c + ")*" + exact).withReaction(constant(c));
    Solution u = solve(Mesh.quad(8, 8), problem);
    Solution.Errors errors = u.errors(parse(exact));
    assertNear(u, Math.hypot(errors.h1(), Math.sqrt(c) * errors.l2()));
  }

  /** The flux of u_h has no jumps here, so only the variation of rho shows the error. */
  @Test
  void itSeesThatACellHasOneValueOfRho() {
    Problem problem =
        problem(2, "0")
            .withRho(parse("exp(x/2)"))
            .withDirichlet("left or right", parse("exp(-x/2)"));
    Solution u = solve(Mesh.quad(8, 8), problem);
    assertNear(u, Math.exp(0.125) * u.errors(parse("exp(-x/2)")).h1());
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,3", "3,1", "3,2"})
  void itVanishesWithFixedValuesSourcesOnLinesAndPeriodicSides(int dimension, int order) {
    Mesh mesh = new NamedGrid(dimension, 4).name("wall", dimension - 1, "x == 0.25").mesh(folder);
    Problem grounded = problem(order, "0").withDirichlet("left or right", ZERO);
    assertVanishes(mesh, grounded.withFixed("wall", ONE));
    assertVanishes(mesh, grounded.withSource("wall", ONE));
    assertVanishes(mesh, grounded.withRhs("west", ONE).withFixed("west", parse("x")));
    assertVanishes(
        mesh.periodic("left", "right"),
        problem(order, "0").withFixed("wall", ZERO).withFixed("x == 0.75", ONE));
  }

  @Test
  void itVanishesWithAllKindsOfCoefficientsAndConditions() {
    Field exact = parse("x^2 + x*y");
    Problem problem =
        problem(2, "-6 + 5*(x^2 + x*y)")
            .withRhoTensor(constant(2), ONE, constant(3))
            .withReaction(constant(5))
            .withDirichlet(exact)
            .withNeumann("right", parse("5 + 2*y"))
            .withRobin("top", constant(7), parse("5*x + 1 + 7*(x^2 + x)"));
    assertVanishes(Mesh.voronoi(20, 1), problem);
    assertVanishes(
        Mesh.hex(4, 4),
        problem(2, "-4").withAxisymmetric(true).withDirichlet("right", parse("x^2")));
    assertVanishes(
        Mesh.quad(4, 4),
        problem(2, "5").withNeumann("right", ONE).withImbalance(Problem.Imbalance.REMOVE));
    assertVanishes(Mesh.voronoi(20, 1), problem(1, "0").withDirichlet(constant(0.3)));
  }

  @ParameterizedTest
  @CsvSource({"quad:6x6,3", "cube:3x3x3,2"})
  void itDependsNeitherOnTheRanksNorOnThePartition(String name, int order) {
    Mesh mesh = Mesh.parse(name, 1).periodic("left", "right");
    Problem problem = problem(order, "exp(y)*cos(2*pi*x + 1)").withDirichlet("top", ZERO);
    Solution u = solve(mesh.partitioned(5), problem);
    Settings low = TIGHT.withMemory(Settings.Memory.LOW);
    List<Double> onRanks =
        ThreadRanks.run(
            3,
            ranks ->
                Solver.setUp(mesh.partitioned(5), problem, low, ranks)
                    .solve()
                    .discretizationError());
    assertThat(onRanks).containsOnly(u.discretizationError());
    double[] cells = u.meshError().gather();
    double[] other = solve(mesh.partitioned(2), problem).meshError().gather();
    for (int cell = 0; cell < cells.length; cell++) {
      assertThat(other[cell]).isCloseTo(cells[cell], withinPercentage(1e-4));
    }
    assertThat(Math.sqrt(Arrays.stream(cells).map(part -> part * part).sum()))
        .isCloseTo(u.discretizationError(), withinPercentage(1e-10));
  }

  @Test
  void tilesGiveWhatTheWholeMeshGives() {
    Problem problem = problem(2, "exp(x*y)");
    assertThat(solve(Mesh.quad(2, 2).tiled(3, 3), problem).discretizationError())
        .isCloseTo(solve(Mesh.quad(6, 6), problem).discretizationError(), withinPercentage(1e-6));
  }

  @Test
  void aPointSourceIsWarnedOfAndWhatHasNoEstimateIsRefused() {
    Mesh mesh = Mesh.quad(4, 4).partitioned(2);
    Solution u = solve(mesh, problem(1, "0").withPointSource(0.5, 0.5, ONE));
    assertThat(u.discretizationError()).isGreaterThan(0.1);
    assertThat(u.warnings()).singleElement().asString().contains("infinite energy");
    assertThatThrownBy(() -> solve(mesh, Problem.poisson().withRandomRhs()).discretizationError())
        .hasMessageContaining("random load");
    Stepper run = Solver.setUp(mesh, Problem.poisson().withTimeStep(1), TIGHT).start();
    assertThatThrownBy(() -> run.solution().discretizationError()).hasMessageContaining("steady");
  }

  @Test
  void aLevelThatHidesTheErrorOfTheFluxIsWarnedOf() {
    Mesh mesh = Mesh.quad(4, 4).partitioned(2);
    Problem heated = problem(1, "0").withNeumann("top", parse("x > 0.5"));
    Solution celsius = solve(mesh, heated.withRobin("left", constant(1000), ZERO));
    Solution kelvin = solve(mesh, heated.withRobin("left", constant(1000), constant(273e3)));
    assertThat(kelvin.discretizationError()).isLessThan(1e-3 * celsius.discretizationError());
    assertThat(celsius.warnings()).isEmpty();
    String ofFlux = String.format(Locale.ROOT, "about %.2g,", celsius.discretizationError());
    assertThat(kelvin.warnings()).singleElement().asString().contains("level of u", ofFlux);
    Solution even = solve(mesh, problem(1, "0").withRobin("left", ONE, constant(273)));
    assertThat(even.discretizationError()).isLessThan(1e-9);
    assertThat(even.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"quad:4x4,area", "cube:4x2x2,volume"})
  void aBorderInsideCellsIsWarnedOfSinceNoResidualShowsIt(String name, String measure) {
    Mesh mesh = Mesh.parse(name, 1).partitioned(2);
    Problem bar = problem(2, "0").withDirichlet("left", ZERO).withDirichlet("right", ONE);
    Solution cut = solve(mesh, bar.withRho("x < 0.3", constant(100)));
    Solution loaded = Solver.setUp(mesh, bar, TIGHT).solve("x < 0.3", ONE);
    for (Solution u : List.of(cut, loaded)) {
      assertThat(u.discretizationError()).isLessThan(1e-9);
      assertThat(u.warnings()).singleElement().asString().contains("'x < 0.3' takes", measure);
    }
    Solution followed =
        solve(mesh, bar.withRho("x < 0.3", constant(100)).withRho("x > 0.25", constant(2)));
    assertThat(followed.discretizationError()).isLessThan(1e-9);
    assertThat(followed.warnings()).isEmpty();
  }
}
