package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Settings.Method;
import vemdd.Settings.Norm;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;

/** Figures from other implementations of the same discretization and methods. */
class ReferenceValuesTest {
  private static final Settings PAPER =
      Settings.defaults().withPrimal(Primal.VERTICES).withScaling(Scaling.RHO).withRtol(1e-6);
  private static final Problem SINE = Problem.poisson().withRhs(Field.parse("sin(pi*x)*sin(pi*y)"));

  private static Convergence solve(Problem problem, Settings settings) {
    return Solver.setUp(Mesh.hex(8, 10).tiled(8, 8), problem, settings).solve().convergence();
  }

  @ParameterizedTest
  @CsvSource({"1, 9, 3.65", "2, 11, 5.74", "4, 13, 8.52"})
  void fetiDpMatchesThePaper(int order, int iterations, double condition) {
    Convergence run = solve(SINE.withOrder(order), PAPER.withMethod(Method.FETIDP));
    assertThat(run.iterations()).isEqualTo(iterations);
    assertThat(run.condition().orElseThrow()).isCloseTo(condition, within(0.01));
  }

  @Test
  void bddcMatchesInBothNorms() {
    assertThat(solve(SINE, PAPER).iterations()).isEqualTo(12);
    Convergence run = solve(SINE, PAPER.withNorm(Norm.PRECONDITIONED));
    assertThat(run.iterations()).isEqualTo(9);
    assertThat(run.condition().orElseThrow()).isCloseTo(3.70, within(0.01));
  }

  @Test
  void onlyRhoScalingIsBlindToJumps() {
    Problem jump =
        Problem.poisson()
            .withRandomRhs()
            .withRho("max(abs(x-.5), abs(y-.5)) < .25", Field.constant(1e-4));
    Settings fetiDp = PAPER.withMethod(Method.FETIDP);
    assertThat(solve(jump, fetiDp).iterations()).isBetween(8, 10);
    assertThat(solve(jump, fetiDp).lambdaMax().orElseThrow())
        .isCloseTo(3.61, withinPercentage(0.5));
    assertThat(solve(jump, fetiDp.withGamma(0)).lambdaMax().orElseThrow()).isGreaterThan(1e3);
    Convergence plain = solve(jump, fetiDp.withPreconditioned(false));
    assertThat(plain.iterations()).isCloseTo(144, withinPercentage(10));
    assertThat(plain.lambdaMax().orElseThrow()).isCloseTo(3.128e5, withinPercentage(0.5));
  }

  /** The largest eigenvalues that PETSc 3.18's PCBDDC finds on 4 × 4 tiles. */
  @ParameterizedTest
  @CsvSource({
    "8, 10, 1, 2625, 3.3373, 1.388",
    "18, 20, 1, 11665, 4.3604, 1.642",
    "8, 10, 3, 15393, 6.98, 2.259"
  })
  void bothMethodsHaveTheConvergedSpectrum(
      int nx, int ny, int order, long unknowns, double vertices, double edges) {
    for (Method method : Method.values()) {
      for (Primal primal : new Primal[] {Primal.VERTICES, Primal.EDGES}) {
        Settings settings = PAPER.withRtol(1e-12).withMethod(method).withPrimal(primal);
        Problem problem = Problem.poisson().withOrder(order).withRandomRhs();
        Solution u = Solver.setUp(Mesh.hex(nx, ny).tiled(4, 4), problem, settings).solve();
        assertThat(u.statistics().unknowns()).isEqualTo(unknowns);
        assertThat(u.statistics().coarseUnknowns()).isEqualTo(primal == Primal.EDGES ? 9 + 24 : 9);
        assertThat(u.convergence().lambdaMin().orElseThrow()).isBetween(1 - 1e-9, 1.01);
        assertThat(u.convergence().lambdaMax().orElseThrow())
            .isCloseTo(primal == Primal.EDGES ? edges : vertices, withinPercentage(0.5));
      }
    }
  }
}
