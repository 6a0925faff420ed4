package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random elastic bodies, partitions, materials and supports against Parallel Colt's direct solve on
 * one subdomain; -Dvemdd.structures sets how many.
 */
class RandomStructuresTest {
  private static final Settings DEFAULTS = Settings.defaults().withThreads(1);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vemdd.structures", 32));
  }

  /** Returns the first components of "x;y;z". */
  private static Field[] vector(String components, int dimension) {
    return Arrays.stream(components.split(";"))
        .limit(dimension)
        .map(text -> text.equals("free") ? Structure.FREE : Field.parse(text))
        .toArray(Field[]::new);
  }

  private static Mesh mesh(Random random, int dimension) {
    int n = 3 + random.nextInt(8);
    if (dimension == 3) {
      return random.nextBoolean() ? Mesh.cube(3, 2 + n / 4, 3) : Mesh.voronoi3d(8 + n, n);
    }
    return switch (random.nextInt(3)) {
      case 0 -> Mesh.hex(n, n);
      case 1 -> Mesh.voronoi(10 * n, random.nextLong());
      default -> AwkwardMeshes.grid(AwkwardMeshes.graded(n, 1), AwkwardMeshes.graded(n, 100), null);
    };
  }

  private static Structure structure(Random random, int dimension) {
    String inclusion = "sin(" + (3 + random.nextInt(9)) + "*x) * sin(7*y) > 0.3";
    Structure body =
        Structure.solid()
            .withPoisson(Field.constant(new double[] {0.3, 0.4999, -0.5}[random.nextInt(3)]))
            .withYoung(Field.parse("if(" + inclusion + ", 1e" + (random.nextInt(11) - 5) + ", 1)"));
    Field[] weight = vector("x;-1;y", dimension);
    return switch (random.nextInt(4)) {
      case 0 -> body.withDisplacement("x < 1e-9", vector("0;0;0", dimension)).withForce(weight);
      case 1 -> body.withDisplacement(vector("1e3 + x*y;x;0", dimension)).withForce(weight);
      case 2 ->
          body.withDisplacement("y < 1e-9", vector("free;0;free", dimension))
              .withPressure("y > 1 - 1e-9", Field.parse("1 + x"));
      default -> body.withPressure("x < 2", Field.constant(1));
    };
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theDefaultsAreFastAndRight(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    int dimension = seed % 4 == 0 ? 3 : 2;
    Mesh mesh = mesh(random, dimension);
    int parts = 2 + random.nextInt(8);
    Mesh cut =
        dimension == 2 && random.nextBoolean()
            ? AwkwardMeshes.grown(mesh, parts, random)
            : mesh.partitioned(parts);
    Problem problem =
        Problem.elasticity(structure(random, dimension))
            .withOrder(1 + random.nextInt(5 - dimension));
    Settings colt = DEFAULTS.withLocalSolver(Settings.LocalSolver.COLT).withRtol(1e-10);
    Solution direct = Solver.setUp(mesh.partitioned(1), problem, colt).solve();
    assertThat(direct.convergence().converged()).isTrue();
    for (Settings.Method method : Settings.Method.values()) {
      Solution solution = Solver.setUp(cut, problem, DEFAULTS.withMethod(method)).solve();
      assertThat(solution.convergence().converged()).isTrue();
      if (method == Settings.Method.BDDC) {
        assertThat(solution.convergence().iterations()).isLessThanOrEqualTo(10 + 10 * dimension);
      }
      assertThat(solution.energy()).isCloseTo(direct.energy(), withinPercentage(1e-4));
      assertThat(distance(solution, direct))
          .isLessThan(1e-6 * direct.deformation().largestDisplacement().value());
    }
  }

  private static double distance(Solution first, Solution second) {
    List<double[]> a = first.deformation().vertexDisplacements();
    List<double[]> b = second.deformation().vertexDisplacements();
    double largest = 0;
    for (int v = 0; v < a.size(); v++) {
      for (int c = 0; c < a.get(v).length; c++) {
        largest = Math.max(largest, Math.abs(a.get(v)[c] - b.get(v)[c]));
      }
    }
    return largest;
  }

  /**
   * Pure bending is quadratic, so order 2 holds it exactly. Rounded element matrices would not: the
   * tip moves 10,000 times as far as a cell is strained.
   */
  @ParameterizedTest
  @CsvSource({"0.3", "0.4999"})
  void aLongBeamBendsToSixDigits(double nu) {
    double lateral = nu / (1 - nu);
    Field[] exact = vector("x*(y - .5);-(x^2 + " + lateral + "*(y - .5)^2)/2", 2);
    Structure beam =
        Structure.solid()
            .withPoisson(Field.constant(nu))
            .withDisplacement("left", exact)
            .withTraction("right", vector("(y - .5)/" + (1 - nu * nu) + ";0", 2));
    Mesh mesh = Mesh.quad(400, 4).sized(100, 1).partitioned(20);
    Solution u = Solver.setUp(mesh, Problem.elasticity(beam).withOrder(2), DEFAULTS).solve();
    assertThat(u.convergence().converged()).isTrue();
    assertThat(u.convergence().iterations()).isLessThanOrEqualTo(30);
    assertThat(u.errors(exact).max()).isLessThan(1e-6 * 5000);
  }
}
