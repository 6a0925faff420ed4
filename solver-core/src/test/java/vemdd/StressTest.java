package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.ElasticityTest.TIGHT;
import static vemdd.ElasticityTest.solve;
import static vemdd.ElasticityTest.vector;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.stress.CellStress;

/** The recovered stress: what it reproduces, how it converges, and where it jumps. */
class StressTest {
  private static double[] components(Stress s) {
    return new double[] {s.xx(), s.yy(), s.zz(), s.xy(), s.yz(), s.xz()};
  }

  /** Returns a body with μ = 1 whose whole boundary is displaced. */
  private static Structure displaced(Structure body, double nu, String u) {
    return body.withYoung(Field.constant(2 + 2 * nu))
        .withPoisson(Field.constant(nu))
        .withDisplacement(vector(u));
  }

  /** With λ = μ = 1, or λ = 2/3 in plane stress. */
  @ParameterizedTest
  @CsvSource({
    "voronoi:20, false, x+2*y;3*x+4*y, 7 13 5 5 0 0",
    "hex:3x3, true, x+2*y;3*x+2*y, 4 6 0 5 0 0",
    "cube:2x1x1, false, x+2*y;3*z;4*x+5*z, 8 6 16 2 3 4"
  })
  void aConstantStressIsExactAtEveryOrder(String mesh, boolean thin, String u, String stress) {
    double[] exact = Arrays.stream(stress.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Structure body = displaced(thin ? Structure.planeStress() : Structure.solid(), 0.25, u);
    for (int order = 1; order <= 4; order++) {
      Deformation result = solve(Mesh.parse(mesh, 1).partitioned(2), body, order).deformation();
      assertThat(result.vertexStresses())
          .isNotEmpty()
          .allSatisfy(s -> assertThat(components(s)).containsExactly(exact, within(1e-7)));
      assertThat(result.largestStress().value())
          .isCloseTo(CellStress.tensor(exact).vonMises(), within(1e-7));
    }
  }

  @Test
  void vonMisesIgnoresPressureAndWeighsShear() {
    assertThat(new Stress(7, 5, 5, 0, 0, 0).vonMises()).isEqualTo(2);
    assertThat(new Stress(0, 0, 0, 1, 1, 1).vonMises()).isEqualTo(3);
  }

  /** Pure bending, in a single layer of thin cells. */
  @Test
  void aLinearStressIsExactFromOrderTwo() {
    Structure beam =
        Structure.solid()
            .withPoisson(Field.constant(0))
            .withDisplacement("left", vector("0;0;0"))
            .withTraction("right", vector("z-0.05;0;0"));
    Deformation result = solve(Mesh.parse("cube:3x1x1", 1).sized(3, 1, 0.1), beam, 2).deformation();
    for (double z : new double[] {0, 0.03, 0.1}) {
      assertThat(components(result.stressAt(1.3, 1, z)))
          .containsExactly(new double[] {z - 0.05, 0, 0, 0, 0, 0}, within(1e-8));
    }
    assertThat(result.displacementAt(2.5, 0.4, 0.07))
        .containsExactly(new double[] {0.05, 0, -3.125}, within(1e-7));
    assertThat(result.largestDisplacement().value()).isCloseTo(Math.hypot(4.5, 0.15), within(1e-7));
    assertThat(result.largestDisplacement().at().get(0)).isEqualTo(3);
  }

  /** The computed stress converges as h^k only. */
  @ParameterizedTest
  @CsvSource({
    "quad, 1, 0.3, 1.9",
    "quad, 1, 0.49999, 1.9",
    "quad, 2, 0.49999, 2.6",
    "quad, 3, 0.3, 3.8",
    "hex, 1, 0.3, 1",
    "voronoi, 2, 0.49999, 1.9"
  })
  void theStressOnTheSurfaceConverges(String cells, int order, double nu, double rate) {
    double coarse = errorOnTop(cells, 8, order, nu);
    double fine = errorOnTop(cells, 16, order, nu);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(rate);
  }

  /** u is harmonic and free of divergence, and σ_xx = -σ_yy = 4 e^2x cos 2y. */
  private static double errorOnTop(String cells, int n, int order, double nu) {
    String mesh = cells + ":" + (cells.equals("voronoi") ? String.valueOf(n * n) : n + "x" + n);
    Field[] u = vector("exp(2*x)*cos(2*y);-exp(2*x)*sin(2*y)");
    Structure body =
        Structure.solid()
            .withYoung(Field.constant(2 + 2 * nu))
            .withPoisson(Field.constant(nu))
            .withDisplacement("bottom", u)
            .withTraction("top", vector("-4*exp(2*x)*sin(2);-4*exp(2*x)*cos(2)"))
            .withTraction("right", vector("4*exp(2)*cos(2*y);-4*exp(2)*sin(2*y)"))
            .withTraction("left", vector("-4*cos(2*y);4*sin(2*y)"));
    Deformation result = solve(Mesh.parse(mesh, 1), body, order).deformation();
    return IntStream.rangeClosed(20, 80)
        .mapToDouble(i -> result.stressAt(i / 100.0, 1).xx() - 4 * Math.exp(i / 50.0) * Math.cos(2))
        .map(Math::abs)
        .average()
        .orElseThrow();
  }

  /** Two layers are stretched alike, so σ_xx is E. */
  @ParameterizedTest
  @CsvSource({"quad:4x4, 1", "quad:4x4, 3", "cube:2x4x2, 2"})
  void theStressJumpsWithTheMaterial(String mesh, int order) {
    boolean solid = mesh.startsWith("cube");
    Structure layers =
        Structure.solid()
            .withYoung(Field.parse("if(y < 0.5, 1, 1.05)"))
            .withPoisson(Field.constant(0))
            .withDisplacement(vector(solid ? "x;0;0" : "x;0"));
    Solution solution = solve(Mesh.parse(mesh, 1).partitioned(3), layers, order);
    for (double y : new double[] {0.499, 0.5, 0.501}) {
      double[] point = solid ? new double[] {0.5, y, 1} : new double[] {0.5, y};
      assertThat(solution.deformation().stressAt(point).xx())
          .isCloseTo(y < 0.5 ? 1 : 1.05, within(1e-8));
    }
    BySubdomain<PieceGrids> shown = solution.shown();
    for (int local = 0; local < shown.ownership().localCount(); local++) {
      assertLayers(shown.local().apply(local).grid());
      if (solid) {
        assertLayers(shown.local().apply(local).surface());
      }
    }
  }

  private static void assertLayers(Grid grid) {
    for (int cell = 0; cell < grid.cells(); cell++) {
      Grid alone = grid.select(new int[] {cell});
      boolean upper =
          IntStream.range(0, alone.points()).anyMatch(p -> alone.coordinate(p, 1) > 0.501);
      assertThat(Column.find(alone.pointData(), "stress").orElseThrow().rows())
          .allSatisfy(row -> assertThat(row[0]).isCloseTo(upper ? 1.05 : 1, within(1e-8)));
    }
  }

  /** Cells of two materials are mixed at random, so many patches have only two or three cells. */
  @Test
  void smallPatchesGiveNoFalsePeaks() {
    Structure mixed =
        Structure.solid()
            .withYoung(Field.parse("if(sin(977*x)*sin(1313*y) > 0.1, 3, 1)"))
            .withDisplacement(vector("x;0"));
    for (int order = 1; order <= 3; order++) {
      assertThat(solve(Mesh.voronoi(400, 1), mixed, order).deformation().largestStress().value())
          .isBetween(2.3, 3.5);
    }
  }

  /** Each cell has its own E, by up to a quarter more than the next. The top cells have 1.875. */
  @Test
  void aGradedMaterialHasNoJumps() {
    Structure graded =
        Structure.solid()
            .withYoung(Field.parse("1 + y"))
            .withPoisson(Field.constant(0))
            .withDisplacement(vector("x;0"));
    for (Problem.Coefficients sampling : Problem.Coefficients.values()) {
      Problem problem = Problem.elasticity(graded).withCoefficients(sampling);
      Deformation result = solve(Mesh.quad(4, 4), problem).deformation();
      assertThat(result.stressAt(0.5, 1).xx()).isCloseTo(2, within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"voronoi:60, 0;0, 0;-1", "cube:3x3x2, 0;0;0, 0;-1;x"})
  void partitionsAgreeAndRanksWriteTheSameBytes(
      String name, String clamp, String force, @TempDir Path folder) throws Exception {
    Problem problem =
        Problem.elasticity(
                Structure.solid()
                    .withYoung("x > 0.6", Field.constant(10))
                    .withDisplacement("left", vector(clamp))
                    .withForce(vector(force)))
            .withOrder(2);
    Mesh mesh = Mesh.parse(name, 1).partitioned(7);
    Solution cut = solve(mesh, problem);
    Solution whole = solve(mesh.partitioned(1), problem);
    List<Stress> expected = whole.deformation().vertexStresses();
    List<Stress> found = cut.deformation().vertexStresses();
    for (int v = 0; v < expected.size(); v++) {
      assertThat(components(found.get(v)))
          .containsExactly(components(expected.get(v)), within(1e-8));
    }
    double[] point = cut.deformation().largestStress().at().stream().mapToDouble(x -> x).toArray();
    List<String> formats = List.of(".vtu", ".csv", ".mat");
    List<Stress> probes =
        ThreadRanks.run(
            3,
            ranks -> {
              Solution spread =
                  Solver.setUp(mesh, problem, TIGHT.withMemory(Settings.Memory.LOW), ranks).solve();
              formats.forEach(format -> spread.write(folder.resolve("spread" + format)));
              return spread.deformation().stressAt(point);
            });
    assertThat(probes).containsOnly(cut.deformation().stressAt(point));
    assertThat(probes.get(0).vonMises())
        .isCloseTo(whole.deformation().largestStress().value(), within(1e-8));
    for (String format : formats) {
      cut.write(folder.resolve("cut" + format));
      assertThat(folder.resolve("spread" + format))
          .hasSameBinaryContentAs(folder.resolve("cut" + format));
    }
    assertThat(Files.readAllLines(folder.resolve("cut.csv")).get(0))
        .contains(
            "displacement_x,displacement_y,",
            ",stress_xx,stress_yy,stress_zz,stress_xy,",
            "vonMises");
  }

  @Test
  void aScalarSolutionHasNoDeformation() {
    Solution scalar = Solver.setUp(Mesh.quad(2, 2), Problem.poisson(), TIGHT).solve();
    assertThatThrownBy(scalar::deformation).isInstanceOf(InputException.class);
  }
}
