package vemdd.internal.vem.assemble;

import java.util.List;

/**
 * The unknowns of a piece that rules for fixed values hold. They go before Dirichlet conditions.
 *
 * @param unknowns in the provisional numbers of {@link NodeWalk}
 * @param rules the number of the rule that holds each
 */
@SuppressWarnings("ArrayRecordComponent")
public record FixedValues(int[] unknowns, int[] rules, double[] values) {
  /** Those of a problem without such rules. */
  public static final FixedValues NONE = new FixedValues(new int[0], new int[0], new double[0]);

  /**
   * A rule's value for an unknown. Where several meet, the later rule holds, and for one rule the
   * value in the lowest cell, since data may differ between cells.
   *
   * @param cell its global number
   */
  public record Proposal(int rule, int cell, double value) {
    /** Returns the one that holds. */
    public Proposal or(Proposal other) {
      return other.rule > rule || (other.rule == rule && other.cell < cell) ? other : this;
    }
  }

  static FixedValues of(int[] unknowns, List<Proposal> proposals) {
    return new FixedValues(
        unknowns,
        proposals.stream().mapToInt(Proposal::rule).toArray(),
        proposals.stream().mapToDouble(Proposal::value).toArray());
  }
}
