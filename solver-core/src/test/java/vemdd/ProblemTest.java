package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of term and condition, from the public API through the iterative solver. */
class ProblemTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12);

  @ParameterizedTest
  @CsvSource({"1, ENHANCED, BDDC", "2, SERENDIPITY, FETIDP", "3, ENHANCED, FETIDP"})
  void allTermsTogetherConvergeAtTheOptimalRates(int k, Problem.Space space, Settings.Method by) {
    String u = "exp(x+y/2)";
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withSpace(space)
            .withCoefficients(Problem.Coefficients.POINTWISE)
            .withRhoTensor(Field.parse("2+x"), Field.constant(1), Field.parse("2+y"))
            .withReaction(Field.parse("1+x*y"))
            .withRhs(Field.parse("(x*y-4-x-y/4)*" + u))
            .withDirichlet(Field.parse(u))
            .withNeumann("right", Field.parse("3.5*" + u))
            .withRobin("top", Field.parse("x"), Field.parse("(2.5+x)*" + u));
    assertRates(problem, TIGHT.withMethod(by), Field.parse(u));
  }

  @ParameterizedTest
  @CsvSource({"1, ENHANCED, FETIDP", "2, ENHANCED, BDDC", "3, SERENDIPITY, BDDC"})
  void onlyNeumannDataGiveTheSolutionOfMeanZero(int k, Problem.Space space, Settings.Method by) {
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withSpace(space)
            .withRhs(Field.parse("2*pi^2*cos(pi*x)*cos(pi*y)-exp(x)"))
            .withNeumann("left", Field.constant(-1))
            .withNeumann("right", Field.constant(Math.E));
    assertRates(problem, TIGHT.withMethod(by), Field.parse("cos(pi*x)*cos(pi*y)+exp(x)+1-exp(1)"));
  }

  @Test
  void eachBodyNeedsItsOwnAnchorOrBalance() {
    double[] xy = {0, 0, 1, 0, 1, 1, 0, 1, 2, 0, 3, 0, 3, 1, 2, 1};
    Mesh apart = Mesh.of(xy, new int[][] {{0, 1, 2, 3}, {4, 5, 6, 7}});
    Problem problem = Problem.poisson().withOrder(2).withDirichlet("x < 1e-9", Field.constant(0));
    assertThatThrownBy(() -> Solver.setUp(apart, problem, TIGHT).solve())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("only Neumann data", "imbalance is 1.0");
    Problem drained = problem.withNeumann("x > 3-1e-9", Field.constant(-1));
    Solution solution = Solver.setUp(apart, drained, TIGHT).solve();
    assertThat(solution.valueAt(1, 0.5)).isCloseTo(0.5, within(1e-12));
    assertThat(solution.valueAt(2, 0.5)).isCloseTo(1.0 / 6, within(1e-12));
    assertThat(solution.boundaryFluxes().get("(all)")).isCloseTo(2, within(1e-12));
  }

  @Test
  void zeroDataGiveTheZeroSolution() {
    Problem nothing = Problem.poisson().withOrder(2).withRhs(Field.constant(0));
    for (Problem problem : new Problem[] {nothing, nothing.withNeumann("top", Field.constant(0))}) {
      Solution solution = Solver.setUp(Mesh.hex(3, 4).tiled(2, 2), problem, TIGHT).solve();
      assertThat(solution.convergence().converged()).isTrue();
      assertThat(solution.errors(Field.constant(0)).max()).isZero();
    }
  }

  private static void assertRates(Problem problem, Settings settings, Field exact) {
    Mesh tile = Mesh.voronoi(20, 4);
    Solution.Errors coarse =
        Solver.setUp(tile.tiled(3, 3), problem, settings).solve().errors(exact);
    Solution.Errors fine = Solver.setUp(tile.tiled(6, 6), problem, settings).solve().errors(exact);
    int k = problem.order();
    assertThat(Math.log(coarse.l2() / fine.l2()) / Math.log(2)).isCloseTo(k + 1, within(0.2));
    assertThat(Math.log(coarse.h1() / fine.h1()) / Math.log(2)).isCloseTo(k, within(0.2));
  }
}
