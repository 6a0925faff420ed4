package vemdd.internal.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;

class SweepBisectorTest {
  /** The elements have 27 unknowns each, and the mean of their centres lies in the third layer. */
  @Test
  void anOddLatticeIsCutBetweenTwoLayers() {
    int count = 5 * 5 * 5;
    int[] unknowns = new int[27 * count];
    double[] centres = new double[3 * count];
    Random random = new Random(1);
    for (int e = 0; e < count; e++) {
      int[] at = {e % 5, e / 5 % 5, e / 25};
      for (int i = 0; i < 27; i++) {
        unknowns[27 * e + i] =
            2 * at[0] + i % 3 + 11 * (2 * at[1] + i / 3 % 3) + 121 * (2 * at[2] + i / 9);
      }
      for (int axis = 0; axis < 3; axis++) {
        centres[3 * e + axis] = at[axis] + 0.2 * random.nextDouble();
      }
    }
    int[] start = IntStream.rangeClosed(0, count).map(e -> 27 * e).toArray();
    ElementMatrix matrix =
        new ElementMatrix(11 * 11 * 11, start, unknowns, new double[0], centres, RowSums.UNKNOWN);
    Dissection order = new Dissection(matrix);
    assertThat(Arrays.stream(order.nodeOf).filter(node -> node == order.nodes() - 1))
        .hasSize(11 * 11);
    assertThat(order.elements).containsExactlyInAnyOrder(Vectors.range(0, count));
  }
}
