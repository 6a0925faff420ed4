package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.parallel.ThreadRanks;

/** Fixed values, sources and fluxes on named points, inner lines and inner surfaces. */
class InnerConditionsTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12);
  private static final Field ZERO = constant(0);
  private static final Field ONE = constant(1);

  @TempDir private Path folder;

  private static Problem laplace(int order) {
    return Problem.poisson().withOrder(order).withRhs(ZERO);
  }

  private static Problem grounded(int order) {
    return laplace(order).withDirichlet("left or right", ZERO);
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    Solution u = Solver.setUp(mesh, problem, TIGHT).solve();
    assertThat(u.warnings()).isEmpty();
    return u;
  }

  private static void assertFlux(Map<String, Double> fluxes, String name, double expected) {
    assertThat(fluxes.get(name)).as(name).isCloseTo(expected, within(1e-9));
  }

  private static void assertExact(Solution u, String exact) {
    assertThat(u.errors(parse(exact)).max()).isLessThan(1e-9);
    assertThat(u.errors(parse(exact)).l2()).isLessThan(1e-9);
  }

  private Mesh walls(int dimension) {
    return new NamedGrid(dimension, 4)
        .name("wall", dimension - 1, "x == 0.25")
        .name("cut", dimension - 1, "x == 0.5")
        .name("half", dimension - 1, "x == 0.75 and y < 0.5")
        .mesh(folder);
  }

  /** The tent with its ridge at x = 1/4 has the slopes 4 and -4/3. */
  @ParameterizedTest
  @CsvSource({"2,1,1", "2,1,16", "2,3,5", "3,1,7", "3,2,8", "3,3,3"})
  void aFixedWallAndASourceOnItGiveATent(int dimension, int order, int parts) {
    Mesh mesh = walls(dimension).partitioned(parts);
    for (Problem problem :
        List.of(
            grounded(order).withFixed("wall", ONE),
            grounded(order).withFixed("x == 0.25", ONE),
            grounded(order).withSource("wall", constant(16.0 / 3)))) {
      Solution u = solve(mesh, problem);
      assertExact(u, "min(4*x, 4*(1-x)/3)");
      assertFlux(u.boundaryFluxes(), "left", 4);
      u.fixedFluxes().keySet().forEach(name -> assertFlux(u.fixedFluxes(), name, -16.0 / 3));
      assertFlux(u.innerFluxes(), "cut", 4.0 / 3);
      assertFlux(u.innerFluxes(), "half", 2.0 / 3);
      assertFlux(u.innerFluxes(), "wall", (4.0 / 3 - 4) / 2);
    }
  }

  /** All moments of the fixed cells and faces matter, and the cells take what they produce. */
  @ParameterizedTest
  @CsvSource({
    "2,4,west,ENHANCED",
    "2,5,west,SERENDIPITY",
    "2,3,x<=0.5,ENHANCED",
    "3,3,west,ENHANCED",
    "3,3,x<=0.5,ENHANCED"
  })
  void aFixedRegionKeepsAPolynomial(int dimension, int order, String where, Problem.Space space) {
    String exact = dimension == 2 ? "x^3 + x*y^2" : "x^3 + x*y^2 + x*y*z";
    Problem problem =
        laplace(order)
            .withSpace(space)
            .withRhs(parse("-8*x"))
            .withDirichlet(parse(exact))
            .withFixed(where, parse(exact));
    Solution u = solve(walls(dimension).partitioned(6), problem);
    assertExact(u, exact);
    assertFlux(u.fixedFluxes(), where, -4 - u.boundaryFluxes().get("(all)"));
    assertFlux(u.innerFluxes(), "cut", -0.75 - 1.0 / 3 - (dimension == 2 ? 0 : 0.25));
  }

  /** The names meet in corners and branch, so each has its flux from a balance of several. */
  @ParameterizedTest
  @CsvSource({"2,1,9", "2,2,1", "3,1,5", "3,2,4"})
  void whatCellsProduceCrossesTheNamesAroundThem(int dimension, int order, int parts) {
    String far =
        dimension == 2
            ? "max(abs(x-0.5), abs(y-0.5))"
            : "max(abs(x-0.5), max(abs(y-0.5), abs(z-0.5)))";
    Mesh mesh =
        new NamedGrid(dimension, 4)
            .name("box", dimension - 1, far + " == 0.25")
            .name("cut", dimension - 1, "x == 0.5")
            .name("stem", dimension - 1, "y == 0.5 and x < 0.5")
            .name("side", dimension - 1, "x < 0.5 and y == 0")
            .mesh(folder)
            .partitioned(parts);
    Problem problem =
        laplace(order)
            .withRhs(ONE)
            .withRho(parse("exp(3*x*y)"))
            .withRobin("right", ONE, ONE)
            .withDirichlet("y == 0", parse("x^2"));
    Solution u = solve(mesh, problem);
    assertFlux(u.innerFluxes(), "box", Math.pow(0.5, dimension));
    assertFlux(u.innerFluxes(), "cut", 0.5 - u.boundaryFluxes().get("side"));
    assertFlux(
        u.innerFluxes(), "stem", solve(mesh.partitioned(2), problem).innerFluxes().get("stem"));
  }

  @Test
  void theOutlineOfFixedCellsPassesWhatTheyTake() {
    String far = "max(abs(x-0.5), abs(y-0.5))";
    Mesh mesh = new NamedGrid(2, 8).name("box", 1, far + " == 0.25").mesh(folder).partitioned(4);
    Solution u = solve(mesh, laplace(2).withFixed(far + " <= 0.25", ONE));
    assertFlux(u.innerFluxes(), "box", u.boundaryFluxes().get("(all)"));
    assertFlux(u.fixedFluxes(), far + " <= 0.25", -u.boundaryFluxes().get("(all)"));
  }

  /** The well lies between subdomains. */
  @ParameterizedTest
  @CsvSource({"2,0,1", "2,0,3", "3,0,2", "3,1,1", "3,1,3"})
  void aFixedPointOrCurveAnchorsABodyAndTakesItsLoad(int dimension, int d, int order) {
    String where = "x == 0.5 and y == 0.5" + (dimension - d == 3 ? " and z == 0.5" : "");
    int[] strips = new int[1 << (2 * dimension)];
    Arrays.setAll(strips, cell -> cell % 4 / 2);
    Mesh mesh =
        new NamedGrid(dimension, 4).name("well", d, where).mesh(folder).partitionedBy(strips);
    Problem insulated = laplace(order).withNeumann("left", ZERO);
    Solution u = solve(mesh, insulated.withRhs(constant(3)).withFixed("well", constant(7)));
    assertFlux(u.fixedFluxes(), "well", 3);
    assertThat(dimension == 2 ? u.valueAt(0.5, 0.5) : u.valueAt(0.5, 0.5, 0.5))
        .isCloseTo(7, within(1e-12));
    Problem balanced = insulated.withRhs(constant(3));
    balanced =
        d == 0
            ? balanced.withPointSource("well", constant(-3))
            : balanced.withSource("well", constant(-3));
    assertThat(solve(mesh, balanced).energy()).isPositive();
    assertThat(solve(mesh.partitioned(1), balanced).energy())
        .isCloseTo(solve(mesh, balanced).energy(), within(1e-9));
  }

  /** Away from a well of strength 2π, at a point or along a line, u is -ln r. */
  @ParameterizedTest
  @CsvSource({"2,16", "3,4"})
  void aNamedWellHasItsLogarithm(int dimension, int n) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Mesh mesh =
          new NamedGrid(dimension, n << level)
              .name("well", dimension - 2, "x == 0.5 and y == 0.5")
              .mesh(folder);
      Problem problem =
          laplace(dimension - 1)
              .withDirichlet("x*(1-x)*y*(1-y) == 0", parse("-log(hypot(x-0.5, y-0.5))"));
      Field q = constant(2 * Math.PI);
      Solution u =
          solve(
              mesh.partitioned(4),
              dimension == 2 ? problem.withPointSource("well", q) : problem.withSource("well", q));
      assertFlux(u.boundaryFluxes(), "(all)", 2 * Math.PI);
      double value = dimension == 2 ? u.valueAt(0.25, 0.25) : u.valueAt(0.25, 0.25, 0.5);
      errors[level] = Math.abs(value + Math.log(Math.hypot(0.25, 0.25)));
    }
    assertThat(errors[1]).isLessThan(errors[0] / 3).isLessThan(5e-3);
  }

  /**
   * The solution sin(πy) sinh(π min(x, 1 - x)) has a kink at x = 1/2. A grid of 8 has its largest
   * cells only 5/3 times as small as one of 4.
   */
  @ParameterizedTest
  @CsvSource({
    "2,1,16,true",
    "2,1,16,false",
    "2,3,8,true",
    "2,3,8,false",
    "3,2,4,true",
    "3,2,4,false"
  })
  void ratesAreOptimal(int dimension, int order, int n, boolean fixed) {
    Field exact = parse("sin(pi*y) * sinh(pi * min(x, 1-x))");
    Problem problem = laplace(order).withDirichlet(exact);
    problem =
        fixed
            ? problem.withFixed("cut", exact)
            : problem.withSource("cut", parse("2*pi*cosh(pi/2)*sin(pi*y)"));
    double[] l2 = new double[2];
    double[] flux = new double[2];
    for (int level = 0; level < 2; level++) {
      NamedGrid grid = new NamedGrid(dimension, n << level).name("cut", dimension - 1, "x == 0.5");
      grid.name("gate", dimension - 1, "x == 0.25 and abs(y - 0.5) < 0.25");
      Solution u = solve(grid.mesh(folder).partitioned(4), problem);
      l2[level] = u.errors(exact).l2();
      flux[level] = Math.abs(u.innerFluxes().get("gate") + Math.sqrt(2) * Math.cosh(Math.PI / 4));
    }
    assertThat(Math.log(l2[0] / l2[1]) / Math.log(2)).isGreaterThan(order + 0.55);
    assertThat(Math.log(flux[0] / flux[1]) / Math.log(2)).isGreaterThan(order + 0.3);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void tilesRepeatTheirNames(int dimension) {
    Mesh tile =
        new NamedGrid(dimension, 4)
            .name("wall", dimension - 1, "x == 0.5")
            .name("rim", dimension - 2, "x == 1 and y == 1")
            .mesh(folder);
    Mesh tiles = dimension == 2 ? tile.tiled(2, 2) : tile.tiled(2, 2, 2);
    Problem problem = grounded(2).withSource("wall", parse("x < 0.5"));
    Problem well =
        dimension == 2
            ? grounded(2).withPointSource("rim", ONE)
            : grounded(2).withSource("rim", ONE);
    for (Mesh mesh : List.of(tiles, tiles.partitioned(3))) {
      Solution u = Solver.setUp(mesh, problem, TIGHT.withMemory(Settings.Memory.LOW)).solve();
      assertExact(u, "min(3*x, 1-x) / 4");
      assertFlux(u.innerFluxes(), "wall", (0.25 - 0.75) / 2 + 0.25);
      assertFlux(Solver.setUp(mesh, well, TIGHT).solve().boundaryFluxes(), "left", 0.5);
      assertExact(
          Solver.setUp(mesh, grounded(2).withFixed("wall", ONE), TIGHT).solve(),
          "min(1, 4*min(x, 1-x))");
    }
  }

  /** A cylinder held at r = 1/2 and grounded at r = 1 loses 2π / ln 2; a source there gives π. */
  @Test
  void aLineAboutAnAxisIsACylinder() {
    Mesh mesh =
        new NamedGrid(2, 8).name("tube", 1, "x == 0.5").name("cut", 1, "x == 0.75").mesh(folder);
    Problem problem = laplace(4).withAxisymmetric(true).withDirichlet("right", ZERO);
    Solution held = solve(mesh.partitioned(3), problem.withFixed("tube", ONE));
    assertThat(held.fixedFluxes().get("tube")).isCloseTo(-2 * Math.PI / Math.log(2), within(1e-6));
    assertFlux(
        solve(mesh.partitioned(3), problem.withSource("tube", ONE)).innerFluxes(), "cut", Math.PI);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void aValueFixedOnAPeriodicSideHoldsOnBoth(int dimension) {
    Mesh mesh = walls(dimension).periodic("left", "right").partitioned(3);
    Solution u =
        solve(
            mesh,
            laplace(3).withNeumann("y == 0", ZERO).withFixed("right", ZERO).withFixed("wall", ONE));
    assertExact(u, "min(4*x, 4*(1-x)/3)");
    assertFlux(u.fixedFluxes(), "right", 16.0 / 3);
    assertFlux(u.innerFluxes(), "cut", 4.0 / 3);
  }

  @Test
  void namesOutlastInactiveCells() {
    Mesh mesh = walls(3).withInactive("y > 0.5").partitioned(3);
    Solution u = solve(mesh, grounded(2).withFixed("wall", ONE));
    assertFlux(u.fixedFluxes(), "wall", -8.0 / 3);
    assertFlux(u.innerFluxes(), "cut", 2.0 / 3);
  }

  @Test
  void ranksMethodsAndLoadsAgree() {
    Mesh mesh = walls(3).partitioned(7);
    Problem problem = grounded(2).withFixed("half", parse("y*z")).withSource("wall", parse("y"));
    List<List<Map<String, Double>>> results =
        ThreadRanks.run(
            3,
            ranks ->
                fluxes(
                    Solver.setUp(mesh, problem, TIGHT.withMemory(Settings.Memory.LOW), ranks)
                        .solve(ONE)));
    assertThat(results)
        .containsOnly(
            fluxes(Solver.setUp(mesh, problem, TIGHT.withMemory(Settings.Memory.LOW)).solve(ONE)));
    Solution dual =
        Solver.setUp(mesh, problem.withRhs(ONE), TIGHT.withMethod(Settings.Method.FETIDP)).solve();
    assertFlux(dual.fixedFluxes(), "half", 1.5 - dual.boundaryFluxes().get("(all)"));
    assertFlux(dual.innerFluxes(), "cut", results.get(0).get(1).get("cut"));
  }

  private static List<Map<String, Double>> fluxes(Solution u) {
    return List.of(u.fixedFluxes(), u.innerFluxes());
  }

  @Test
  void namesJoinAndTheLaterRuleHolds() {
    Mesh mesh = walls(2).partitioned(4);
    Problem problem =
        grounded(1)
            .withFixed("wall or cut", ONE)
            .withFixed("cut and y > 0.5", constant(2))
            .withSource("facets=5", ONE);
    Solution u = solve(mesh, problem);
    assertThat(u.valueAt(0.5, 0.25)).isEqualTo(1);
    assertThat(u.valueAt(0.5, 0.5)).isEqualTo(2);
    assertThat(u.rules())
        .endsWith(
            new RuleExtent("fix", "wall or cut", 7, 0),
            new RuleExtent("fix", "cut and y > 0.5", 3, 0),
            new RuleExtent("line-source", "facets=5", 2, 0.5));
  }

  @Test
  void slipsAreWarnedOf() {
    Problem twice = grounded(1).withFixed("cut", ONE).withFixed("west", ONE);
    assertThat(Solver.setUp(walls(2), twice, TIGHT).solve().warnings())
        .singleElement()
        .asString()
        .contains("'cut' holds on no node");
    assertThat(Solver.setUp(walls(2), laplace(1).withFixed("left", ONE), TIGHT).solve().warnings())
        .singleElement()
        .asString()
        .contains("u = 0 still holds on the rest");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "fix | x == 0.3 | matches no node",
        "fix | 1 | write 'cells=1' or 'facets=1' or 'points=1'",
        "fix | cut or well | joins regions of different dimensions",
        "fix | cut or x < 0.1 | also holds away from",
        "source | well | --point-source",
        "point | cut | matches no named point",
        "dirichlet | cut | --fix 'cut:VALUE'",
        "dirichlet | well | --fix 'well:VALUE'"
      })
  void whatCannotBeMeantIsRefused(String term, String where, String message) {
    Mesh mesh =
        new NamedGrid(2, 4)
            .name("cut", 1, "x == 0.5")
            .name("well", 0, "x == 0.5 and y == 0.5")
            .mesh(folder);
    Problem problem =
        switch (term) {
          case "fix" -> laplace(1).withFixed(where, ONE);
          case "source" -> laplace(1).withSource(where, ONE);
          case "point" -> laplace(1).withPointSource(where, ONE);
          default -> laplace(1).withDirichlet(where, ONE);
        };
    assertThatThrownBy(() -> Solver.setUp(mesh, problem, TIGHT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
