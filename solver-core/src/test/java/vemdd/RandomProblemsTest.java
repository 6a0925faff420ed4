package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.internal.vem.ExactSolve;

/**
 * Random meshes, partitions, coefficients and conditions against an {@link ExactSolve};
 * -Dvemdd.cases sets how many.
 */
class RandomProblemsTest {
  /**
   * Draws with a weakly held level under a high contrast, with large Robin terms, or a constant u.
   */
  private static final int[] HARD = {234, 679, 1046, 1242, 1377, 1650, 1674, 1996};

  static IntStream seeds() {
    IntStream first = IntStream.range(0, Integer.getInteger("vemdd.cases", 120));
    return IntStream.concat(first, IntStream.of(HARD)).distinct();
  }

  static IntStream fewerSeeds() {
    return seeds().filter(seed -> seed % 2 == 0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theDefaultsAreFastAndRightUpToAContrastOf1e14(int seed) {
    RandomProblem drawn = new RandomProblem(seed, 14);
    ExactSolve exact = new ExactSolve(drawn.mesh, drawn.problem, drawn.diffusion);
    Settings settings = Settings.defaults().withThreads(1 + seed % 2);
    assertThat(requireRight(drawn, exact, settings).iterations()).as("%s", drawn).isLessThan(31);
    requireRight(drawn, exact, settings.withMethod(Settings.Method.FETIDP));
    requireRight(drawn, exact, settings.withLevels(3));
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void anySettingsAreRightUpToAContrastOf1e6(int seed) {
    RandomProblem drawn = new RandomProblem(-1 - seed, 6);
    Random random = drawn.random;
    requireRight(
        drawn,
        new ExactSolve(drawn.mesh, drawn.problem, drawn.diffusion),
        Settings.defaults()
            .withRtol(1e-11)
            .withMaxIterations(5000)
            .withMethod(pick(random, Settings.Method.values()))
            .withMemory(pick(random, Settings.Memory.values()))
            .withPrimal(pick(random, Settings.Primal.values()))
            .withScaling(pick(random, Settings.Scaling.values()))
            .withNorm(pick(random, Settings.Norm.values()))
            .withLocalSolver(pick(random, Settings.LocalSolver.values())));
  }

  /** Holds u, the fluxes and the energy to six digits, and the estimate to a tenth of the error. */
  private static Convergence requireRight(
      RandomProblem drawn, ExactSolve exact, Settings settings) {
    Solution solution = Solver.setUp(drawn.partitioned, drawn.problem, settings).solve();
    Convergence run = solution.convergence();
    boolean automatic = settings.primal() == Settings.Primal.AUTO;
    if (!automatic && run.reason() == Convergence.Reason.MAX_ITERATIONS) {
      // A coarse space that the user chose may be too weak, and then the run must show it.
      assertThat(run.condition().orElseThrow()).as("%s", drawn).isGreaterThan(1e5);
      return run;
    }
    assertThat(run.reason()).as("%s", drawn).isEqualTo(Convergence.Reason.CONVERGED);

    NodalValues reference = NodalValues.of(exact.nodes());
    DoubleSummaryStatistics values =
        reference.values().values().stream().mapToDouble(u -> u).summaryStatistics();
    double size = Math.max(values.getMax(), -values.getMin());
    // A range is known to six digits only where it is a millionth of the values, or more.
    double range = Math.max(values.getMax() - values.getMin(), 1e-6 * size) + Double.MIN_NORMAL;
    double error = NodalValues.of(solution).errorAgainst(reference, place -> true);
    assertThat(error * size).as("u, %s", drawn).isLessThanOrEqualTo(1e-6 * range);
    // The reference spreads the element matrices' rounding differently, which no rtol removes.
    assertThat(error).as("estimate, %s", drawn).isLessThan(10 * run.estimatedError() + 2e-10);

    // A side's flux may be the small difference of what enters and leaves along it.
    double flux = exact.dissipation() / range + size * (1e-9 * drawn.absorption + 1e-19);
    // A constant u has no flux; the least that counts is that of one rounding of u.
    flux += Math.ulp(size) * drawn.softest;
    for (double outflow : exact.fluxes().values()) {
      flux = Math.max(flux, Math.abs(outflow));
    }
    Map<String, Double> fluxes = solution.boundaryFluxes();
    for (Map.Entry<String, Double> side : exact.fluxes().entrySet()) {
      assertThat(fluxes.get(side.getKey()))
          .as("flux %s, %s", side.getKey(), drawn)
          .isCloseTo(side.getValue(), within(1e-6 * flux));
    }
    assertThat(solution.energy())
        .as("energy, %s", drawn)
        .isCloseTo(exact.energy(), within(1e-6 * Math.abs(exact.energy()) + 1e-30 * size * size));
    return run;
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
