package vemdd.internal.linalg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import vemdd.internal.linalg.Vectors;

class ConjugateGradientTest {
  private final Lanczos lanczos = new Lanczos();

  private ConjugateGradient start(double load, double... diagonal) {
    double[] b = new double[diagonal.length];
    Arrays.fill(b, load);
    Operator matrix = (in, out) -> Arrays.setAll(out, i -> diagonal[i] * in[i]);
    return new ConjugateGradient(
        matrix,
        Operator.IDENTITY,
        (x, y) -> new Products(Vectors.dot(x, x), Vectors.dot(x, y), Vectors.dot(y, y)),
        b,
        lanczos);
  }

  @Test
  void takesOneStepForEachDistinctEigenvalueAndFindsThem() {
    ConjugateGradient iteration = start(1, 0.5, 2, 2, 8, 8);
    assertThat(lanczos.extremes()).isEmpty();
    for (int step = 0; step < 3; step++) {
      assertThat(Vectors.dot(iteration.residual(), iteration.residual())).isGreaterThan(0.1);
      assertThat(iteration.step()).isTrue();
    }
    assertArrayEquals(new double[] {2, 0.5, 0.5, 0.125, 0.125}, iteration.solution().high(), 1e-13);
    assertArrayEquals(new double[] {0.5, 8}, lanczos.extremes(), 1e-12);
    assertThat(List.of(lanczos.exceeds(7.9), lanczos.exceeds(8.1))).containsExactly(true, false);
  }

  @Test
  void refusesAStepWithoutPositiveEnergy() {
    assertThat(start(1, 1, -3).step()).isFalse();
    assertThat(start(Double.NaN, 1, 2).step()).isFalse();
  }
}
