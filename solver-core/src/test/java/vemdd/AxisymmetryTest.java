package vemdd;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies of revolution, against closed forms. */
class AxisymmetryTest {
  private static final Problem AXIAL = Problem.poisson().withAxisymmetric(true);
  private static final Mesh CELLS = Mesh.parse("voronoi:24", 1).partitioned(4);

  private static Solution solve(Mesh mesh, Problem problem) {
    Solution solution = Solver.setUp(mesh, problem, Settings.defaults().withRtol(1e-12)).solve();
    assertThat(solution.convergence().converged()).isTrue();
    assertThat(solution.warnings()).isEmpty();
    return solution;
  }

  @Test
  void aHeatedRodHasItsParabola() {
    Solution rod = solve(CELLS, AXIAL.withOrder(2).withDirichlet("right", constant(0)));
    assertThat(rod.errors(parse("(1-x^2)/4")).max()).isLessThan(1e-12);
    assertThat(rod.boundaryFluxes().get("right")).isCloseTo(PI, within(1e-11));
    assertThat(rod.energy()).isCloseTo(PI / 8, within(1e-11));
    Solution.Errors off = rod.errors(parse("(1-x^2)/4 + y"));
    assertThat(off.l2()).isCloseTo(Math.sqrt(PI / 3), within(1e-11));
    assertThat(off.h1()).isCloseTo(Math.sqrt(PI), within(1e-11));
  }

  /** u = 1 + r^k + y^k, with rho = 2, c = 3, and a condition of each kind. */
  @ParameterizedTest
  @CsvSource({"1, ENHANCED", "2, ENHANCED", "3, SERENDIPITY", "5, ENHANCED", "10, SERENDIPITY"})
  void polynomialsAndTheirFluxesAreExact(int k, Problem.Space space) {
    String u = "(1 + x^k + y^k)".replace("k", Integer.toString(k));
    String laplacian = "(k^2*x^(k-2) + k*(k-1)*y^(k-2))".replace("k", Integer.toString(k));
    Problem problem =
        AXIAL
            .withOrder(k)
            .withSpace(space)
            .withRho(constant(2))
            .withReaction(constant(3))
            .withSource(parse("3*" + u + " - 2*" + laplacian))
            .withDirichlet(parse(u));
    for (Problem posed :
        new Problem[] {
          problem,
          problem
              .withNeumann("top", constant(2 * k))
              .withRobin("right", constant(5), parse(2 * k + " + 5*" + u))
        }) {
      Solution solution = solve(CELLS, posed);
      assertThat(solution.errors(parse(u)).max()).isLessThan(1e-9);
      Map<String, Double> fluxes = solution.boundaryFluxes();
      assertThat(fluxes.get("right")).isCloseTo(-4 * PI * k, within(1e-8));
      assertThat(fluxes.get("top")).isCloseTo(-2 * PI * k, within(1e-8));
      assertThat(fluxes.get("left")).isCloseTo(0, within(1e-13));
    }
  }

  /**
   * The largest error, which the weight does not hide at the axis, has the rate of L2, at order 1
   * less a logarithm.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void ratesAreOptimalUpToTheAxis(int k) {
    Field u = parse("cos(2*x)*exp(y)");
    Problem problem =
        AXIAL
            .withOrder(k)
            .withCoefficients(Problem.Coefficients.POINTWISE)
            .withRho(parse("exp(y)"))
            .withRhs(parse("(2*cos(2*x) + 2*sin(2*x)/x)*exp(2*y)"))
            .withDirichlet(u);
    Solution.Errors coarse = solve(Mesh.parse("hex:8x8", 1), problem).errors(u);
    Solution.Errors fine = solve(Mesh.parse("hex:16x16", 1), problem).errors(u);
    assertThat(coarse.h1() / fine.h1()).isGreaterThan(Math.pow(2, k - 0.15));
    assertThat(coarse.l2() / fine.l2()).isGreaterThan(Math.pow(2, k + 0.8));
    assertThat(coarse.max() / fine.max()).isGreaterThan(Math.pow(2, k + 0.6));
  }

  @Test
  void aPipeHasItsLogarithm(@TempDir Path folder) throws IOException {
    Problem problem =
        AXIAL
            .withOrder(12)
            .withRhs(constant(0))
            .withDirichlet("x < 1.001", constant(1))
            .withDirichlet("x > 1.999", constant(0));
    Solution pipe = solve(square(folder, 1), problem);
    assertThat(pipe.valueAt(1.5, 0.3)).isCloseTo(1 - Math.log(1.5) / Math.log(2), within(1e-8));
    assertThat(pipe.boundaryFluxes().get("x > 1.999"))
        .isCloseTo(2 * PI / Math.log(2), within(1e-8));
  }

  @Test
  void aPointOnTheAxisFallsOffAsOneOverR() {
    Problem problem =
        AXIAL
            .withOrder(3)
            .withPointSource(0, 0.52, constant(1))
            .withDirichlet(parse("1/(4*pi*hypot(x, y-0.52))"));
    Solution solution = solve(Mesh.parse("hex:12x12", 1), problem);
    assertThat(solution.valueAt(0.3, 0.12)).isCloseTo(1 / (2 * PI), withinPercentage(0.01));
    assertThat(solution.boundaryFluxes().get("(all)")).isCloseTo(1, within(1e-10));
  }

  /** What f = 1 brings leaves through the mantle, and the mean over the volume is zero. */
  @Test
  void aFloatingRodBalancesOverTheFullTurn() {
    Solution rod = solve(CELLS, AXIAL.withOrder(2).withNeumann("right", constant(-0.5)));
    assertThat(rod.errors(parse("1/8 - x^2/4")).max()).isLessThan(1e-11);
    assertThatThrownBy(() -> solve(CELLS, AXIAL.withNeumann("right", constant(-1))))
        .hasMessageContaining("imbalance is -3.14159");
  }

  @Test
  void theAxisTakesNoCondition() {
    Problem closed =
        AXIAL
            .withNeumann("left", constant(0))
            .withDirichlet("right", constant(0))
            .withDirichlet("top", constant(0))
            .withDirichlet("bottom", constant(0));
    assertThat(solve(CELLS, AXIAL).valueAt(0, 0.5))
        .isPositive()
        .isEqualTo(solve(CELLS, closed).valueAt(0, 0.5));
    assertThatThrownBy(() -> solve(CELLS, AXIAL.withDirichlet("left", constant(1))))
        .hasMessageContaining("The axis x = 0 does not count");
  }

  @Test
  void aMeshThatIsNoHalfSectionIsRefused(@TempDir Path folder) throws IOException {
    Mesh across = square(folder, -0.5);
    assertThatThrownBy(() -> solve(across, AXIAL)).hasMessageContaining("reaches x = -0.5");
    assertThatThrownBy(() -> solve(Mesh.parse("cube:2x2x2", 1), AXIAL))
        .hasMessageContaining("this one is 3D");
  }

  private static Mesh square(Path folder, double x) throws IOException {
    String text = "OFF\n4 1 0\n%s 0 0\n%s 0 0\n%2$s 1 0\n%1$s 1 0\n4 0 1 2 3\n".formatted(x, x + 1);
    return Mesh.read(Files.writeString(folder.resolve("square.off"), text));
  }
}
