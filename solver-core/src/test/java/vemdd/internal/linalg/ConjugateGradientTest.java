package vemdd.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vemdd.Convergence.Reason;
import vemdd.Settings;

class ConjugateGradientTest {
  private final double[] x = new double[5];
  private ConjugateGradient iteration;

  private Reason solve(Settings settings, double load, double... diagonal) {
    iteration =
        new ConjugateGradient(
            (a, b) -> IntStream.range(0, 5).mapToDouble(i -> a[i] * b[i]).sum(), settings);
    double[] b = new double[5];
    Arrays.fill(b, load);
    return iteration.solve(
        (in, out) -> Arrays.setAll(out, i -> diagonal[i] * in[i]),
        Operator.IDENTITY,
        b,
        x,
        settings.rtol());
  }

  @Test
  void takesOneStepForEachDistinctEigenvalueAndFindsThem() {
    assertThat(solve(Settings.defaults(), 1, 0.5, 2, 2, 8, 8)).isEqualTo(Reason.CONVERGED);
    assertThat(iteration.history()).hasSize(4).startsWith(1);
    assertArrayEquals(new double[] {2, 0.5, 0.5, 0.125, 0.125}, x, 1e-13);
    assertArrayEquals(new double[] {0.5, 8}, iteration.spectrum(), 1e-12);
  }

  @Test
  void needsNoStepForAZeroLoad() {
    assertThat(solve(Settings.defaults(), 0, 1, 2, 3, 4, 5)).isEqualTo(Reason.CONVERGED);
    assertThat(iteration.history()).containsExactly(0);
    assertThat(iteration.spectrum()).isEmpty();
  }

  @Test
  void namesEachWayToFail() {
    assertThat(solve(Settings.defaults().withMaxIterations(2), 1, 1, 2, 3, 4, 5))
        .isEqualTo(Reason.MAX_ITERATIONS);
    assertThat(iteration.history()).hasSize(3);
    assertThat(solve(Settings.defaults(), 1, 1, 2, -3, 4, 5)).isEqualTo(Reason.BREAKDOWN);
    assertThat(solve(Settings.defaults(), Double.NaN, 1, 2, 3, 4, 5)).isEqualTo(Reason.BREAKDOWN);
    assertThat(solve(Settings.defaults().withRtol(1e-200), 1, 1.1, 2.3, 3.7, 4.1, 5.9))
        .isEqualTo(Reason.STAGNATION);
  }
}
