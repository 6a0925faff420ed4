package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Settings.Memory;
import vemdd.Settings.Method;
import vemdd.internal.parallel.ThreadRanks;

class SolverTest {
  private static final Mesh MESH = Mesh.hex(8, 10).tiled(3, 3);
  private static final Settings DEFAULTS = Settings.defaults();
  private static final Problem INSULATED = Problem.poisson().withNeumann("left", Field.constant(0));

  @ParameterizedTest
  @EnumSource(Memory.class)
  void oneSetUpServesManyLoads(Memory memory) {
    Problem problem = Problem.poisson().withOrder(2).withDirichlet(Field.parse("x*y"));
    Settings settings = DEFAULTS.withMemory(memory);
    Solver solver = Solver.setUp(MESH, problem, settings);
    Solution first = solver.solve();
    Field other = Field.parse("exp(x)");
    assertThat(solver.solve(other).energy())
        .isEqualTo(Solver.setUp(MESH, problem.withRhs(other), settings).solve().energy());
    assertThat(Solver.setUp(MESH, problem, settings.withSeveralLoads(true)).solve().energy())
        .isEqualTo(first.energy());
    assertThat(solver.solve().valueAt(0.3, 0.4)).isEqualTo(first.valueAt(0.3, 0.4));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void zeroDataGivesTheZeroSolution(Method method) {
    Solution u =
        Solver.setUp(
                MESH, Problem.poisson().withRhs(Field.constant(0)), DEFAULTS.withMethod(method))
            .solve();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.convergence().iterations()).isZero();
    assertThat(u.convergence().condition()).isEmpty();
    assertThat(u.errors(Field.constant(0)).max()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 1e150})
  void theLoadMayHaveAnySize(double f) {
    double unit = Solver.setUp(MESH, Problem.poisson(), DEFAULTS).solve().valueAt(0.5, 0.5);
    Solution u = Solver.setUp(MESH, Problem.poisson().withRhs(Field.constant(f)), DEFAULTS).solve();
    assertThat(u.valueAt(0.5, 0.5) / f).isCloseTo(unit, withinPercentage(1e-6));
    assertThat(u.convergence().trueResidual()).isBetween(1e-16, 1e-8);
  }

  @Test
  void aFailedPivotNamesTheUsersSubdomain() {
    int[] numbers = new int[400];
    Arrays.setAll(numbers, cell -> cell % 20 < 3 || cell % 20 > 16 ? 4 : cell % 20 < 6 ? 11 : 70);
    Mesh mesh = Mesh.quad(20, 20).partitionedBy(numbers);
    Settings colt = Settings.defaults().withLocalSolver(Settings.LocalSolver.COLT);
    // Rounding gives the island's last pivot a sign at random, so some of these fail.
    assertThatThrownBy(
            () -> {
              for (double rho = 1e30; rho < 1e50; rho *= 7) {
                Problem island =
                    Problem.poisson().withRho("hypot(x - 0.6, y - 0.5) < 0.1", Field.constant(rho));
                Solver.setUp(mesh, island, colt);
              }
            })
        .hasMessageContaining("subdomain 70 is not positive definite");
  }

  @Test
  void aSourceThatHasChangedItsStateIsSampledAgain() {
    double[] strength = {1};
    Field source = (x, y) -> strength[0];
    Solver solver = Solver.setUp(MESH, Problem.poisson().withRhs(source), DEFAULTS);
    double first = solver.solve().energy();
    strength[0] = 2;
    assertThat(solver.solve(source).energy()).isCloseTo(4 * first, withinPercentage(1e-6));
  }

  @Test
  void anOffsetDoesNotUseUpTheTolerance() {
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withDirichlet("left", Field.constant(293))
            .withRhs(Field.constant(1e-6));
    Solution u = Solver.setUp(Mesh.quad(8, 8).partitioned(9), problem, DEFAULTS).solve();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.errors(Field.parse("293 + 1e-6 * (x - x^2/2)")).max()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void anOffsetDoesNotSpoilTheEnergy(int subdomains) {
    Problem problem = Problem.poisson().withOrder(3).withDirichlet("left", Field.constant(1e5));
    Solution u = Solver.setUp(Mesh.quad(8, 8).partitioned(subdomains), problem, DEFAULTS).solve();
    assertThat(u.energy()).isCloseTo(1.0 / 3, within(1e-6));
  }

  @Test
  void aMeshWithNoFreeUnknownIsSolved() {
    Solution u =
        Solver.setUp(Mesh.quad(1, 1), Problem.poisson().withDirichlet(Field.parse("x")), DEFAULTS)
            .solve();
    assertThat(u.statistics().unknowns()).isZero();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.energy()).isCloseTo(1, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInsulatedBodyHasMeanZero(int ranks) {
    Problem problem = INSULATED.withOrder(3).withRhs(Field.parse("pi^2 * cos(pi*x)"));
    List<Double> errors =
        ThreadRanks.run(
            ranks,
            c ->
                Solver.setUp(MESH, problem, DEFAULTS, c)
                    .solve()
                    .errors(Field.parse("cos(pi*x)"))
                    .max());
    assertThat(errors).allSatisfy(error -> assertThat(error).isLessThan(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void rankZeroGetsEachNodeOnceInTheOrderOfTheCsv(int ranks, @TempDir Path folder)
      throws IOException {
    Field exact = Field.parse("x^2 - y^2");
    Problem problem =
        Problem.poisson().withOrder(2).withRhs(Field.constant(0)).withDirichlet(exact);
    Path file = folder.resolve("u.csv");
    List<Solution.Nodes> byRank =
        ThreadRanks.run(
            ranks,
            c -> {
              Solution u =
                  Solver.setUp(Mesh.quad(6, 5).partitioned(7), problem, DEFAULTS, c).solve();
              u.write(file);
              return u.nodes();
            });
    Solution.Nodes nodes = byRank.get(0);
    assertThat(nodes.count()).isEqualTo(7 * 6 + 6 * 6 + 7 * 5);
    assertThat(byRank.subList(1, ranks)).allMatch(others -> others.count() == 0);
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < nodes.count(); i++) {
      assertThat(nodes.value(i)).isCloseTo(exact.at(nodes.x(i), nodes.y(i)), within(1e-7));
      assertThat(Stream.of(lines.get(i + 1).split(",")).map(Double::valueOf))
          .startsWith(nodes.x(i), nodes.y(i), nodes.value(i));
    }
  }

  @Test
  void statisticsAddUpTheLoadsAndCountTheSetUpOnce() {
    Solver solver = Solver.setUp(MESH, Problem.poisson(), DEFAULTS);
    Statistics first = solver.solve().statistics();
    Statistics second = solver.solve(Field.constant(2)).statistics();
    assertThat(second.setupSeconds()).isPositive().isEqualTo(first.setupSeconds());
    assertThat(second.solveSeconds()).isGreaterThan(first.solveSeconds());
  }

  @Test
  void anInsulatedBodyRefusesAnUnbalancedLoad() {
    assertThatThrownBy(() -> Solver.setUp(MESH, INSULATED.withRhs(Field.constant(2)), DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("imbalance is 2.0");
  }

  @Test
  void eachBodyFloatsByItself() {
    double[] xy = {0, 0, 1, 0, 1, 1, 0, 1, 2, 0, 3, 0, 3, 1, 2, 1};
    Mesh two = Mesh.of(xy, new int[][] {{0, 1, 2, 3}, {4, 5, 6, 7}});
    Problem problem =
        Problem.poisson()
            .withRhs(Field.constant(0))
            .withDirichlet("x < 1e-9", Field.constant(7))
            .withNeumann("abs(x - 2) < 1e-9", Field.constant(-1))
            .withNeumann("x > 3 - 1e-9", Field.constant(1));
    Solution u = Solver.setUp(two, problem, DEFAULTS).solve();
    assertThat(u.errors(Field.parse("if(x < 1.5, 7, x - 2.5)")).max()).isLessThan(1e-12);
  }

  @Test
  void aProblemThatCannotFitIsRefusedAtOnce() {
    Mesh huge = Mesh.hex(70, 80).tiled(200, 200);
    assertThatThrownBy(() -> Solver.setUp(huge, Problem.poisson().withOrder(8), DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB of memory");
  }

  @Test
  void aPointOutsideTheMeshIsRefused() {
    Solution u = Solver.setUp(MESH, Problem.poisson(), DEFAULTS).solve();
    assertThatThrownBy(() -> u.valueAt(1.1, 0.5)).hasMessageContaining("outside the mesh");
  }

  @Test
  void settingsRefuseWhatHasNoMeaning() {
    assertThatThrownBy(() -> DEFAULTS.withRtol(Double.NaN)).hasMessageContaining("rtol");
    assertThatThrownBy(() -> DEFAULTS.withThreshold(1)).hasMessageContaining("threshold");
    assertThatThrownBy(() -> DEFAULTS.withThreads(0)).hasMessageContaining("threads");
  }
}
