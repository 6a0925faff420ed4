package vemdd.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 40})
  void sumsAreExactOnAnyRanks(int ranks) {
    Random random = new Random(ranks);
    double[] terms =
        IntStream.range(0, 30)
            .mapToDouble(i -> Math.scalb(random.nextGaussian(), random.nextInt(40)))
            .toArray();
    int[] rankOf = random.ints(terms.length, 0, ranks).toArray();
    double expected =
        DoubleStream.of(terms)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    assertThat(
            ThreadRanks.run(
                ranks,
                communicator -> {
                  Team team = new Team(communicator, 2);
                  Ownership ownership = new Ownership(rankOf, team.rank());
                  assertThat(
                          team.table(
                              ownership, 1, i -> new double[] {terms[ownership.subdomain(i)]}))
                      .isEqualTo(terms);
                  assertThat(team.max(team.rank())).containsExactly(ranks - 1);
                  return team.sum(ownership, 1, i -> new double[] {terms[ownership.subdomain(i)]})[
                      0];
                }))
        .containsOnly(expected);
  }

  @Test
  void aLoopThrowsTheFailureOfItsLowestIndex() {
    assertThatThrownBy(
            () ->
                Team.serial(4)
                    .forEach(
                        1000,
                        i -> {
                          if (i >= 17) {
                            throw new IllegalStateException("task " + i);
                          }
                        }))
        .hasMessage("task 17");
  }
}
