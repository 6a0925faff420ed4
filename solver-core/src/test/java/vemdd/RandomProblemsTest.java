package vemdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.internal.parallel.Team;

/**
 * Random meshes, partitions, coefficients, conditions and settings; -Dvemdd.cases sets how many.
 */
class RandomProblemsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vemdd.cases", 120));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithADirectSolve(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    Mesh mesh = mesh(random);
    Problem problem =
        conditions(
            random, coefficients(random, Problem.poisson().withOrder(1 + random.nextInt(3))));
    Solution solution = Solver.setUp(partition(random, mesh), problem, settings(random)).solve();
    assertThat(solution.convergence().reason()).isEqualTo(Convergence.Reason.CONVERGED);
    assertThat(
            NodalValues.of(solution).errorAgainst(NodalValues.direct(mesh, problem), place -> true))
        .isLessThan(1e-6);
  }

  private static Mesh mesh(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Mesh.hex(2 + random.nextInt(10), 2 + random.nextInt(10));
      case 1 -> Mesh.quad(2 + random.nextInt(14), 2 + random.nextInt(14));
      case 2 ->
          Mesh.voronoi(4 + random.nextInt(20), random.nextLong()).tiled(1 + random.nextInt(3), 2);
      default -> Mesh.voronoi(4 + random.nextInt(150), random.nextLong());
    };
  }

  private static Mesh partition(Random random, Mesh mesh) {
    int parts = 1 + random.nextInt(12);
    var cells = mesh.layout(Team.serial(1), 1).mesh();
    double[] centre = new double[2];
    int kind = random.nextInt(5);
    int[] part = new int[cells.cellCount()];
    for (int cell = 0; cell < part.length; cell++) {
      cells.centroid(cell, centre);
      part[cell] =
          switch (kind) {
            case 0 -> 3 * random.nextInt(parts);
            case 1 -> (int) (parts * Math.hypot(centre[0] - 0.5, centre[1] - 0.5));
            case 2 -> ((int) (parts * centre[0]) + (int) (parts * centre[1])) % 2;
            default -> (int) (parts * centre[0]);
          };
    }
    return kind == 4 ? mesh.partitioned(parts) : mesh.partitionedBy(part);
  }

  private static Problem coefficients(Random random, Problem problem) {
    double contrast = Math.pow(10, random.nextInt(13) - 6);
    double a = 3 + 20 * random.nextDouble();
    double b = 3 + 20 * random.nextDouble();
    Field noise = (x, y) -> Math.pow(contrast, 0.5 + 0.5 * Math.sin(50 * a * x + 70 * b * y * y));
    return switch (random.nextInt(5)) {
      case 0 -> problem;
      case 1 -> problem.withRho((x, y) -> Math.sin(a * x) * Math.sin(b * y) > 0.3 ? contrast : 1);
      case 2 -> problem.withRho(noise);
      case 3 ->
          problem.withRhoTensor(
              Field.constant(500.5), Field.constant(499.5), Field.constant(500.5));
      default ->
          problem
              .withRho((x, y) -> Math.exp(a * x / 3))
              .withCoefficients(Problem.Coefficients.POINTWISE);
    };
  }

  private static Problem conditions(Random random, Problem problem) {
    Field data = Field.parse("1 + sin(" + 5 * random.nextDouble() + " * x + y)");
    if (random.nextInt(8) == 0) {
      return problem.withRhs(Field.parse("x - y")).withNeumann("left", Field.constant(0));
    }
    Problem changed = problem.withRhs(data);
    boolean anchored = false;
    for (String side : new String[] {"left", "right", "bottom", "top"}) {
      int kind = random.nextInt(4);
      anchored |= kind < 2;
      changed =
          switch (kind) {
            case 0 -> changed.withDirichlet(side, data);
            case 1 -> changed.withRobin(side, Field.constant(3), data);
            default -> changed.withNeumann(side, kind == 2 ? data : Field.constant(0));
          };
    }
    return anchored && random.nextInt(4) > 0 ? changed : changed.withReaction(Field.constant(10));
  }

  private static Settings settings(Random random) {
    Settings settings =
        Settings.defaults()
            .withRtol(1e-10)
            .withMaxIterations(5000)
            .withThreads(1 + random.nextInt(2))
            .withMethod(pick(random, Settings.Method.values()))
            .withMemory(pick(random, Settings.Memory.values()));
    return random.nextBoolean()
        ? settings
        : settings
            .withPrimal(pick(random, Settings.Primal.values()))
            .withScaling(pick(random, Settings.Scaling.values()))
            .withNorm(pick(random, Settings.Norm.values()))
            .withLocalSolver(pick(random, Settings.LocalSolver.values()));
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
