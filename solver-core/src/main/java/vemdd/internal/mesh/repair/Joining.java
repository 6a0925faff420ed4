package vemdd.internal.mesh.repair;

import java.util.OptionalDouble;

/**
 * What the user allows a repair to join, beyond the defects that can be mended in only one way.
 *
 * @param weld whether to merge all coincident vertices, which closes cracks
 * @param gap the width up to which gaps and overlaps are closed. Without one, that is what the
 *     rounding of the coordinates explains.
 * @param periodic whether sides will be joined afterwards, so that a file's are not lost
 */
public record Joining(boolean weld, OptionalDouble gap, boolean periodic) {
  /** Keeps cracks, and closes only what rounding explains. */
  public static final Joining DEFAULT = new Joining(false);

  /** Joins no periodic sides. */
  public Joining(boolean weld, OptionalDouble gap) {
    this(weld, gap, false);
  }

  /** Gives no gap. */
  public Joining(boolean weld) {
    this(weld, OptionalDouble.empty());
  }

  public Joining withPeriods() {
    return new Joining(weld, gap, true);
  }

  /** Returns the gap that was given, or 0. */
  public double width() {
    return gap.orElse(0);
  }

  /** Tells whether no seam is to be taken for a crack. Any gap above 0 closes cracks too. */
  public boolean closesCracks() {
    return weld || width() > 0;
  }
}
