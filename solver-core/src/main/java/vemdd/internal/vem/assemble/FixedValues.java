package vemdd.internal.vem.assemble;

import java.util.List;

/**
 * The unknowns of a piece that supports or rules for fixed values hold. They go before Dirichlet
 * conditions.
 *
 * @param unknowns in the provisional numbers of {@link NodeWalk}
 * @param rules the number of the rule that holds each
 * @param turned the nodes whose {@link NodeFrame} is turned
 * @param directions those of each such frame
 */
@SuppressWarnings("ArrayRecordComponent")
public record FixedValues(
    int[] unknowns, int[] rules, double[] values, int[] turned, List<double[][]> directions) {
  /** Those of a problem without such rules. */
  public static final FixedValues NONE =
      new FixedValues(new int[0], new int[0], new double[0], new int[0], List.of());
}
