package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.BitSet;
import vemdd.internal.mesh.Piece;

/**
 * The point at which a rule acts. Of the cells that touch it one carries it, so it counts once.
 *
 * @param cell the global number of that cell, or {@link Points#NO_CELL} before it has been sought
 */
@SuppressWarnings("ArrayRecordComponent")
public record Spot(double[] point, int cell) {
  /** Returns the piece's cells that carry the point: one or none. */
  BitSet members(Piece piece) {
    BitSet members = new BitSet();
    int local = Arrays.binarySearch(piece.identity().cells(), cell);
    if (local >= 0) {
      members.set(local);
    }
    return members;
  }
}
