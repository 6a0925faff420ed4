package vemdd.internal.linalg;

/**
 * The unknowns of the constant displacements, which a vector problem's element matrices annihilate
 * but for rounding. Elements list their unknowns node by node, and begin with a vertex.
 *
 * @param ones for each unknown, its value in the translation along its own component: 1, 0, or
 *     {@link #IRREGULAR}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Translations(int components, byte[] ones) {
  /**
   * Marks an unknown whose elements do not annihilate them, as its axes are turned or it is held.
   */
  public static final byte IRREGULAR = -1;

  /** For a scalar problem, and for a matrix of which nothing is known. */
  public static final Translations NONE = new Translations(0, new byte[0]);

  /** Returns these with an unknown made irregular. */
  public Translations without(int unknown) {
    if (components == 0) {
      return this;
    }
    byte[] marked = ones.clone();
    marked[unknown] = IRREGULAR;
    return new Translations(components, marked);
  }
}
