package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The elastic element: reference values, patch tests, and rates up to near incompressibility. */
class ElasticityTest {
  static final Settings TIGHT = Settings.defaults().withRtol(1e-11).withThreads(1);

  /** Parses components that are separated by semicolons, of which any may be "free". */
  static Field[] vector(String text) {
    return Arrays.stream(text.split(";"))
        .map(part -> part.equals("free") ? Structure.FREE : Field.parse(part))
        .toArray(Field[]::new);
  }

  static Solution solve(Mesh mesh, Structure structure, int order) {
    return solve(mesh, Problem.elasticity(structure).withOrder(order));
  }

  static Solution solve(Mesh mesh, Problem problem) {
    Solution solution = Solver.setUp(mesh, problem, TIGHT).solve();
    assertThat(solution.convergence().converged()).isTrue();
    assertThat(solution.warnings()).isEmpty();
    return solution;
  }

  /** Returns n x n quadrilaterals of the unit square, moved by a map to each coordinate. */
  static Mesh mapped(int n, BinaryOperator<Double> toX, BinaryOperator<Double> toY) {
    double[] xy = new double[2 * (n + 1) * (n + 1)];
    Arrays.setAll(
        xy,
        i -> {
          int row = i / 2 / (n + 1);
          return (i % 2 == 0 ? toX : toY).apply((double) (i / 2 % (n + 1)) / n, (double) row / n);
        });
    return Mesh.of(
        xy,
        IntStream.range(0, n * n)
            .map(cell -> cell + cell / n)
            .mapToObj(v -> new int[] {v, v + 1, v + n + 2, v + n + 1})
            .toArray(int[][]::new));
  }

  /** The values are those of an independent implementation. */
  @ParameterizedTest
  @CsvSource({
    "hex:8x10, true, 0.3, 1.575661199, 1.579276423, 1.578868903",
    "hex:8x10, false, 0.3, 1.507786982, 1.512478524, 1.512012416",
    "hex:8x10, false, 0.4999, 1.477258954, 1.492155858, 1.492018805",
    "cube:4x4x4, false, 0.3, 1.477734881, 1.552858407, 1.549134928",
    "cube:4x4x4, false, 0.4999, 1.469072728, 1.596069961, 1.605144907"
  })
  void aClampedBlockHasTheReferenceEnergy(
      String name, boolean thin, double nu, double first, double second, double third) {
    boolean solid = name.startsWith("cube");
    Structure block =
        (thin ? Structure.planeStress() : Structure.solid())
            .withPoisson(Field.constant(nu))
            .withDisplacement("left", vector(solid ? "0;0;0" : "0;0"))
            .withForce(vector(solid ? "0;0;-1" : "0;-1"));
    double[] energies = {first, second, third};
    for (int k = 1; k <= 3; k++) {
      Solution u =
          Solver.setUp(
                  Mesh.parse(name, 1).partitioned(solid ? 1 : 3),
                  Problem.elasticity(block).withOrder(k),
                  Settings.defaults())
              .solve();
      assertThat(u.energy()).isCloseTo(energies[k - 1], within(1e-8));
    }
  }

  /** By reciprocity, a further force ±e at a point changes the energy by ±2 e u_y + e² g. */
  @ParameterizedTest
  @CsvSource({
    "true, 1, 23.8860", "true, 2, 23.9687", "true, 3, 23.9701",
    "false, 1, 7.6992", "false, 2, 7.7594", "false, 3, 7.7715"
  })
  void cooksMembraneBendsByTheReferenceValue(boolean thin, int k, double deflection) {
    double[] tip = {48, thin ? 52 : 60};
    Structure membrane =
        (thin ? Structure.planeStress() : Structure.solid())
            .withYoung(Field.constant(thin ? 1 : 250))
            .withPoisson(Field.constant(thin ? 1 / 3.0 : 0.4999))
            .withDisplacement("x < 1e-9", vector("0;0"))
            .withTraction("x > 48 - 1e-9", vector(thin ? "0;1/16" : "0;100/16"))
            .withLoadCase("up")
            .withPointForce(tip, vector("0;1"))
            .withLoadCase("down")
            .withPointForce(tip, vector("0;-1"));
    Mesh mesh = mapped(32, (s, t) -> 48 * s, (s, t) -> 44 * s + t * (44 - 28 * s)).partitioned(4);
    Solver solver =
        Solver.setUp(mesh, Problem.elasticity(membrane).withOrder(k), Settings.defaults());
    assertThat((solver.solve().energy() - solver.solveCase("down").energy()) / 4)
        .isCloseTo(deflection, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "voronoi:20, 1", "voronoi:20, 2", "voronoi:20, 5",
    "voronoi3d:10, 1", "voronoi3d:10, 2", "voronoi3d:6, 3"
  })
  void aPolynomialOfTheOrderIsReproduced(String name, int k) {
    // With λ = μ = 1 and u = a (b · x)^k, the force is -k (k - 1) (b · x)^(k - 2) (|b|² a + 2 (a ·
    // b) b).
    boolean solid = name.contains("3d");
    String s = solid ? "(1 + x + 2*y - z)" : "(1 + x + 2*y)";
    Field[] u =
        vector((solid ? "#;-3*#;2*#" : "#;-3*#").replace("#", s + "^" + k + "/" + Math.pow(4, k)));
    String scale = k * (k - 1) + "*" + s + "^" + Math.max(0, k - 2) + "/" + Math.pow(4, k);
    Structure body =
        Structure.solid()
            .withYoung(Field.constant(2.5))
            .withPoisson(Field.constant(0.25))
            .withForce(vector((solid ? "8*#;46*#;-26*#" : "5*#;35*#").replace("#", scale)))
            .withDisplacement(u);
    for (Problem.Coefficients sampling : Problem.Coefficients.values()) {
      Problem problem = Problem.elasticity(body).withOrder(k).withCoefficients(sampling);
      Solution.Errors errors = solve(Mesh.parse(name, 1).partitioned(2), problem).errors(u);
      assertThat(errors.h1()).isLessThan(1e-8);
      assertThat(errors.max()).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"voronoi:20, 1 - 2*y;3 + 2*x", "octa:1, 1 - 2*y + z;2*x - 3*z;2 - x + 3*y"})
  void aRigidMotionOfOneSideMovesTheBodyWithoutEnergyOrForce(String name, String motion) {
    for (int k = 1; k <= 2; k++) {
      Structure body = Structure.solid().withDisplacement("left", vector(motion));
      Problem problem = Problem.elasticity(body).withOrder(k);
      Solution u =
          Solver.setUp(Mesh.parse(name, 1).partitioned(2), problem, Settings.defaults()).solve();
      assertThat(u.convergence().converged()).isTrue();
      assertThat(u.warnings()).isEmpty();
      assertThat(u.errors(vector(motion)).max()).isLessThan(1e-9);
      assertThat(u.energy()).isCloseTo(0, within(1e-12));
      assertThat(Arrays.stream(u.reactions().get("left")).map(Math::abs).sum()).isLessThan(1e-9);
    }
  }

  /** A wave without divergence has the force -μ Δu, whatever λ is. */
  private static Solution.Errors wave(Mesh mesh, boolean solid, int k, double nu) {
    String u =
        solid ? "sin(x + y + z);-2*sin(x + y + z);sin(x + y + z)" : "sin(2*x + y);-2*sin(2*x + y)";
    Structure body =
        Structure.solid()
            .withYoung(Field.constant(2 + 2 * nu))
            .withPoisson(Field.constant(nu))
            .withForce(vector(u.replace("sin", solid ? "3*sin" : "5*sin")))
            .withDisplacement("not right", vector(u))
            .withTraction(
                "right",
                vector(
                    solid
                        ? "2*cos(x + y + z);-cos(x + y + z);2*cos(x + y + z)"
                        : "4*cos(2*x + y);-3*cos(2*x + y)"));
    Settings settings = TIGHT.withRtol(1e-9);
    return Solver.setUp(mesh, Problem.elasticity(body).withOrder(k), settings)
        .solve()
        .errors(vector(u));
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "false, 2", "false, 3", "false, 4", "true, 1", "true, 2"})
  void theRatesAreOptimal(boolean solid, int k) {
    int n = solid && k == 2 ? 2 : 4;
    Solution.Errors coarse = wave(solid ? Mesh.cube(n, n, n) : Mesh.hex(n, n), solid, k, 0.3);
    n *= 2;
    Solution.Errors fine = wave(solid ? Mesh.cube(n, n, n) : Mesh.hex(n, n), solid, k, 0.3);
    assertThat(Math.log(coarse.h1() / fine.h1()) / Math.log(2)).isGreaterThan(k - 0.2);
    assertThat(Math.log(coarse.l2() / fine.l2()) / Math.log(2)).isGreaterThan(k + 0.7);
  }

  @ParameterizedTest
  @CsvSource({"voronoi:30, 2", "quad:5x5, 2", "voronoi:30, 3", "voronoi3d:12, 2"})
  void theErrorDoesNotGrowNearIncompressibility(String name, int k) {
    Mesh mesh = Mesh.parse(name, 1).partitioned(1);
    Solution.Errors usual = wave(mesh, name.contains("3d"), k, 0.3);
    Solution.Errors rubber = wave(mesh, name.contains("3d"), k, 0.49999);
    assertThat(rubber.h1()).isCloseTo(usual.h1(), withinPercentage(10));
    assertThat(rubber.l2()).isLessThan(1.2 * usual.l2());
  }

  /** With λ = μ = 1 + x and u = (x², 0), the stress is (1 + x) 2x diag(3, 1). */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void pointwiseModuliVaryInsideCells(int dimension) {
    String rest = ";0".repeat(dimension - 1);
    Structure graded =
        Structure.solid()
            .withYoung(Field.parse("2.5*(1 + x)"))
            .withPoisson(Field.constant(0.25))
            .withForce(vector("-6 - 12*x" + rest))
            .withDisplacement(vector("x^2" + rest));
    Mesh mesh = dimension == 2 ? Mesh.voronoi(8, 1) : Mesh.cube(2, 1, 1);
    Solution u =
        solve(
            mesh,
            Problem.elasticity(graded)
                .withOrder(3)
                .withCoefficients(Problem.Coefficients.POINTWISE));
    assertThat(u.errors(vector("x^2" + rest)).h1()).isLessThan(1e-10);
    assertThat(u.energy()).isCloseTo(7, within(1e-10));
  }

  /** Pointwise moduli take the general form, and the others the closed one. */
  @Test
  void theClosedFormIsTheGeneralOne() {
    for (Mesh mesh : new Mesh[] {Mesh.voronoi(20, 1), Mesh.voronoi3d(12, 1)}) {
      String z = mesh.toString().contains("3d") ? ";0.5" : "";
      Problem problem =
          Problem.elasticity(
              Structure.solid()
                  .withDisplacement("left", vector("0;y" + z))
                  .withForce(vector("x;-1" + z)));
      double general =
          solve(mesh, problem.withCoefficients(Problem.Coefficients.POINTWISE)).energy();
      assertThat(solve(mesh, problem).energy()).isCloseTo(general, within(1e-11));
    }
  }
}
