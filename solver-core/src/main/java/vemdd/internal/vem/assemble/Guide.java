package vemdd.internal.vem.assemble;

import java.util.Comparator;
import vemdd.internal.parallel.Packet;

/**
 * A support's demand that u · direction = value at a node.
 *
 * @param part which of the rule's components or planes it comes from
 * @param cell the global number of the cell in which the rule was evaluated
 * @param direction a unit vector
 */
@SuppressWarnings("ArrayRecordComponent")
public record Guide(int rule, int part, int cell, double[] direction, double value) {
  /** The later rule goes first, and of one part the lowest cell, as data may differ by cell. */
  static final Comparator<Guide> PRECEDENCE =
      Comparator.comparingInt((Guide guide) -> -guide.rule)
          .thenComparingInt(Guide::part)
          .thenComparingInt(Guide::cell);

  public static Guide read(Packet.Reader in) {
    return new Guide(in.getInt(), in.getInt(), in.getInt(), in.getDoubles(), in.getDouble());
  }

  void write(Packet.Writer out) {
    out.putInt(rule).putInt(part).putInt(cell).putDoubles(direction).putDouble(value);
  }
}
