package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Singularity.Round;
import vemdd.internal.parallel.ThreadRanks;

class AdaptationTest {
  private static final Settings DEFAULTS = Settings.defaults();
  private static final Field ZERO = constant(0);
  private static final Field ONE = constant(1);

  @TempDir private Path folder;

  /** The rate is taken from the first round with so many unknowns to the last. */
  @ParameterizedTest
  @CsvSource({
    "false,1,80,1000,3", "false,2,300,2000,3", "false,3,600,3200,3",
    "true,1,200,2000,10", "true,2,600,4600,10", "true,3,1800,7000,10"
  })
  void singularitiesKeepTheRateOfSmoothSolutions(
      boolean kellogg, int order, int from, int to, double factor) {
    List<Round> rounds = (kellogg ? Singularity.KELLOGG : Singularity.L_SHAPE).adapt(order, to);
    assertThat(rounds)
        .allSatisfy(it -> assertThat(it.estimate() / it.error()).isBetween(1 / factor, factor));
    Round first = rounds.stream().filter(it -> it.unknowns() >= from).findFirst().orElseThrow();
    Round last = rounds.get(rounds.size() - 1);
    double growth = (double) last.unknowns() / first.unknowns();
    assertThat(growth).isGreaterThan(3);
    assertThat(Math.log(first.error() / last.error()) / Math.log(growth))
        .isGreaterThan(0.85 * order / 2);
  }

  /** With hanging nodes on their long edges, the error would hardly fall. */
  @Test
  void thinCellsAreSplitByTheStack() {
    Problem problem = Problem.poisson().withRhs(parse("exp(-50*((x-0.3)^2 + (y-0.4)^2))"));
    AdaptiveRun run = Adaptation.to(0.2).run(Mesh.quad(2, 200), problem, DEFAULTS);
    assertThat(run.reachedTolerance()).isTrue();
    assertThat(run.refinements()).hasSizeBetween(2, 8);
  }

  @Test
  void theMeshesDependNeitherOnTheRanksNorOnTheSolver() throws IOException {
    Problem problem = Singularity.L_SHAPE.problem(2);
    Mesh mesh = Singularity.L_SHAPE.mesh();
    Adaptation adaptation = Adaptation.to(0.01);
    AdaptiveRun alone = adaptation.run(mesh.partitioned(20), problem, DEFAULTS);
    alone.writeMesh(folder.resolve("alone.off"));
    assertThat(alone.reachedTolerance()).isTrue();
    assertThat(alone.solution().statistics().subdomains()).isEqualTo(20);
    // The first mesh has too few cells for these subdomains, which is of no concern in the end.
    assertThat(alone.solution().warnings()).isEmpty();
    Settings low = DEFAULTS.withMemory(Settings.Memory.LOW);
    assertThat(
            ThreadRanks.run(
                3,
                ranks -> adaptation.run(mesh.partitioned(20), problem, low, ranks).refinements()))
        .containsOnly(alone.refinements());
    adaptation
        .run(mesh.partitioned(3), problem, DEFAULTS.withMethod(Settings.Method.FETIDP))
        .writeMesh(folder.resolve("other.off"));
    assertThat(Files.mismatch(folder.resolve("alone.off"), folder.resolve("other.off")))
        .isEqualTo(-1);
  }

  @Test
  void namesAndArraysFollowTheCells() {
    double[] k = IntStream.range(0, 16).mapToDouble(cell -> 1 + cell % 3).toArray();
    Mesh mesh =
        new NamedGrid(2, 4)
            .name("plate", 1, "x == 0.25 and y < 0.5")
            .name("wire", 1, "x == 0.75 and y > 0.5")
            .mesh(folder)
            .withData("k", k)
            .withData("w", IntStream.range(0, 25).mapToDouble(v -> v % 5).toArray());
    Problem problem = Problem.poisson().withOrder(2);
    problem =
        problem
            .withRhs("west", problem.field("w"))
            .withRho(problem.field("k"))
            .withFixed("plate", ONE)
            .withSource("wire", constant(4))
            .withDirichlet("right", ZERO);
    AdaptiveRun run = Adaptation.to(0.02).run(mesh, problem, DEFAULTS);
    Solution u = run.solution();
    assertThat(run.reachedTolerance()).isTrue();
    assertThat(run.refinements()).hasSizeGreaterThan(5);
    assertThat(u.warnings()).isEmpty();
    assertThat(u.integral("plate", "u")).isCloseTo(0.5, within(1e-12));
    assertThat(u.integral("west", "w")).isCloseTo(0.5, within(1e-12));
    assertThat(u.integral("k")).isCloseTo(31.0 / 16, within(1e-12));
    assertThat(u.boundaryFluxes().get("right") + u.fixedFluxes().get("plate"))
        .isCloseTo(2.5, within(1e-6));
    run.writeMesh(folder.resolve("last.vtu"));
    assertThat(
            Solver.setUp(Mesh.read(folder.resolve("last.vtu")), problem, DEFAULTS).solve().energy())
        .isCloseTo(u.energy(), within(1e-7));
  }

  /** The sides of a sheared square are joined, and the source lies beside one of them. */
  @Test
  void periodicSidesStayJoined() {
    double[] xy = new double[2 * 25];
    for (int v = 0; v < 25; v++) {
      xy[2 * v] = v % 5 / 4.0;
      xy[2 * v + 1] = (v - v % 5) / 20.0 + 0.3 * xy[2 * v];
    }
    int[][] cells =
        IntStream.range(0, 20)
            .filter(v -> v % 5 < 4)
            .mapToObj(v -> new int[] {v, v + 1, v + 6, v + 5})
            .toArray(int[][]::new);
    Mesh mesh = Mesh.of(xy, cells).periodic("x < 1e-9", "x > 1 - 1e-9");
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withReaction(ONE)
            .withRhs(parse("exp(-100*((x-0.1)^2 + (y-0.5)^2))"));
    AdaptiveRun run = Adaptation.to(3e-3).run(mesh, problem, DEFAULTS);
    assertThat(run.reachedTolerance()).isTrue();
    assertThat(run.refinements()).hasSizeGreaterThan(4);
    assertThat(run.solution().valueAt(0, 0.4375))
        .isCloseTo(run.solution().valueAt(1, 0.7375), within(1e-12));
  }

  @Test
  void aRunThatCannotReachItsToleranceSaysWhy() {
    AdaptiveRun capped =
        Adaptation.to(1e-6)
            .withMaxUnknowns(300)
            .run(Mesh.quad(2, 2).tiled(2, 2), Problem.poisson(), DEFAULTS);
    assertStopped(capped, "more than 300 unknowns");
    assertThat(capped.solution().statistics().unknowns()).isBetween(100L, 300L);
    Problem lid = Problem.poisson().withRhs(ZERO).withDirichlet(ZERO).withDirichlet("top", ONE);
    assertStopped(
        Adaptation.to(0.01).run(Mesh.quad(2, 2), lid, DEFAULTS), "energy may be infinite");
    Problem checkerboard =
        Problem.poisson()
            .withRhs(ZERO)
            .withRho(parse("if((x-0.5)*(y-0.5) > 0, 160, 1)"))
            .withDirichlet(parse("x+y"));
    assertStopped(
        Adaptation.to(0.01).run(Mesh.quad(2, 2), checkerboard, DEFAULTS),
        "(0.500000, 0.500000) are as small");
  }

  private static void assertStopped(AdaptiveRun run, String reason) {
    assertThat(run.reachedTolerance()).isFalse();
    assertThat(run.solution().warnings()).singleElement().asString().contains(reason);
  }

  @Test
  void whatCannotAdaptIsRefused() {
    Mesh square = Mesh.quad(2, 2);
    Problem plain = Problem.poisson();
    assertRefused(Mesh.cube(2, 2, 2), plain, "3D");
    assertRefused(square, plain.withPointSource(0.3, 0.3, ONE), "infinite energy");
    assertRefused(square, plain.withRandomRho(), "random rho");
    assertRefused(square, plain.withTimeStep(1), "steady");
    assertThatThrownBy(() -> Adaptation.to(5)).hasMessageContaining("between 0 and 1");
  }

  private static void assertRefused(Mesh mesh, Problem problem, String cause) {
    assertThatThrownBy(() -> Adaptation.to(0.1).run(mesh, problem, DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
