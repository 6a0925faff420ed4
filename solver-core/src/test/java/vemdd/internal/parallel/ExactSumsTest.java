package vemdd.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
  private static double sum(double... terms) {
    ExactSums[] halves = {new ExactSums(1), new ExactSums(1)};
    for (int i = 0; i < terms.length; i++) {
      halves[i % 2].add(0, terms[i]);
    }
    halves[0].add(halves[1].toBytes());
    return halves[0].values()[0];
  }

  @Test
  void aSumIsRoundedOnce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] terms = new double[1 + random.nextInt(30)];
      BigDecimal exact = BigDecimal.ZERO;
      int scale = random.nextInt(1800) - 950;
      for (int i = 0; i < terms.length; i++) {
        terms[i] = Math.scalb(random.nextGaussian(), scale + random.nextInt(70));
        exact = exact.add(new BigDecimal(terms[i]));
      }
      assertThat(sum(terms)).isEqualTo(Double.parseDouble(exact.toString()));
    }
  }

  @Test
  void theEndsOfTheRangeSurvive() {
    double most = Double.MAX_VALUE;
    assertThat(sum(most, most, Double.MIN_VALUE, -most, -most)).isEqualTo(Double.MIN_VALUE);
    assertThat(sum(most, most)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(sum(1, Double.NEGATIVE_INFINITY)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(sum(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)).isNaN();
    assertThat(sum(1, 0x1p-53, 0x1p-200)).isEqualTo(Math.nextUp(1.0));
  }
}
