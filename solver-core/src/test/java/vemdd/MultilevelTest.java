package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.dd.constraint.Level;
import vemdd.internal.parallel.ThreadRanks;

/** BDDC on more than two levels, and the messages of an iteration on many ranks. */
class MultilevelTest {
  private static final Settings DEFAULTS = Settings.defaults().withThreads(1);
  private static final Problem ISLANDS =
      Problem.poisson()
          .withRho("sin(23*x) * sin(19*y) > 0.3", Field.constant(1e10))
          .withDirichlet("x < 1e-9 or x > 1 - 1e-9", Field.parse("2e7 + x"));

  private static Mesh mesh(int dimension) {
    return dimension == 2
        ? Mesh.voronoi(2000, 3).partitioned(150)
        : Mesh.voronoi3d(600, 3).partitioned(60);
  }

  private static List<Level> levels(Solver solver) {
    return solver.solve().statistics().census().levels();
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 4", "3, 3"})
  void furtherLevelsKeepTheAnswerAndTheLowerEndOfTheSpectrum(int dimension, int count) {
    Solution direct = Solver.setUp(mesh(dimension), ISLANDS, DEFAULTS).solve();
    Solver solver = Solver.setUp(mesh(dimension), ISLANDS, DEFAULTS.withLevels(count));
    Solution solution = solver.solve();
    assertThat(levels(solver)).hasSize(count).last().extracting(Level::subdomains).isEqualTo(1);
    assertThat(levels(solver).get(1).unknowns()).isEqualTo(solution.statistics().coarseUnknowns());
    assertThat(solution.convergence().converged()).isTrue();
    assertThat(solution.convergence().iterations()).isLessThanOrEqualTo(30);
    assertThat(solution.convergence().lambdaMin().orElseThrow()).isGreaterThan(0.999);
    assertThat(solution.boundaryFluxes().get("left"))
        .isCloseTo(direct.boundaryFluxes().get("left"), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theBitsAreTheSameOnAnyRanksAndThreads(int dimension) {
    Settings settings = DEFAULTS.withLevels(3);
    Mesh mesh = mesh(dimension);
    double[] alone = Solver.setUp(mesh, ISLANDS, settings).solve().convergence().residuals();
    for (int ranks : new int[] {1, 5}) {
      assertThat(
              ThreadRanks.run(
                  ranks, c -> Solver.setUp(mesh, ISLANDS, settings.withThreads(2), c).solve()))
          .allSatisfy(u -> assertThat(u.convergence().residuals()).isEqualTo(alone));
    }
  }

  @Test
  void onlyALargeCoarseProblemOfTheDefaultsGetsAThirdLevel() {
    Mesh many = Mesh.quad(2, 2).tiled(104, 104);
    Problem poisson = Problem.poisson();
    assertThat(levels(Solver.setUp(many, poisson, DEFAULTS))).hasSize(3);
    assertThat(levels(Solver.setUp(many, poisson, DEFAULTS.withPrimal(Settings.Primal.EDGES))))
        .hasSize(2);
    assertThat(levels(Solver.setUp(mesh(2), poisson, DEFAULTS))).hasSize(2);
  }

  @Test
  void levelsEndWhereTheSubdomainsRunOut() {
    Solver solver = Solver.setUp(Mesh.quad(3, 3).tiled(2, 2), ISLANDS, DEFAULTS.withLevels(9));
    assertThat(levels(solver)).extracting(Level::subdomains).containsExactly(4, 2, 1);
    assertThat(solver.solve().convergence().converged()).isTrue();
  }

  @Test
  void fetiDpRefusesAnInexactCoarseSolve() {
    Settings settings = DEFAULTS.withLevels(3).withMethod(Settings.Method.FETIDP);
    assertThatThrownBy(() -> Solver.setUp(mesh(2), ISLANDS, settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use BDDC");
  }

  /**
   * A rank has up to eight neighbours in each of two exchanges, and log₂ P children in the coarse
   * solve and in each of two reductions.
   */
  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8})
  void theBusiestRankSendsALogarithmicNumberOfMessages(int log) {
    int side = 1 << (log / 2);
    Mesh mesh = Mesh.quad(4, 4).tiled(side, side);
    List<Integer> sent = ThreadRanks.run(1 << log, c -> sent(mesh, 3, c) - sent(mesh, 2, c));
    assertThat(sent).allSatisfy(count -> assertThat(count).isBetween(3, 2 * 8 + 3 * log));
    assertThat(sent.get(0)).isGreaterThan(3 * log);
  }

  private static int sent(Mesh mesh, int iterations, Communicator inner) {
    AtomicInteger count = new AtomicInteger();
    Communicator counting =
        new Communicator() {
          @Override
          public int rank() {
            return inner.rank();
          }

          @Override
          public int size() {
            return inner.size();
          }

          @Override
          public void send(int to, byte[] message) {
            count.incrementAndGet();
            inner.send(to, message);
          }

          @Override
          public byte[] receive(int from) {
            return inner.receive(from);
          }
        };
    Settings settings = DEFAULTS.withMaxIterations(iterations);
    Solver.setUp(mesh, Problem.poisson().withRandomRhs(), settings, counting).solve();
    return count.get();
  }
}
