package vemdd.internal.mesh;

/**
 * A number for each cell or each vertex, which expressions call by a name.
 *
 * @param values shared and never changed; NaN where the input gives none
 * @param origin what messages call it, as in "a.vtu: the cell array 'K x'"
 * @param meant whether it seems to describe the problem, so that leaving it unused may be a slip
 * @param onFacets whether the file also has values on its lines or faces, which are not taken
 * @param fault why no expression may use it, or the empty string
 */
@SuppressWarnings("ArrayRecordComponent")
public record MeshArray(
    String name,
    boolean onCells,
    double[] values,
    String origin,
    boolean meant,
    boolean onFacets,
    String fault) {
  /** An array that has not been checked. */
  public MeshArray(
      String name,
      boolean onCells,
      double[] values,
      String origin,
      boolean meant,
      boolean onFacets) {
    this(name, onCells, values, origin, meant, onFacets, "");
  }

  /** Returns the same label on other values. */
  public MeshArray withValues(double[] others) {
    return new MeshArray(name, onCells, others, origin, meant, onFacets, fault);
  }

  /** Returns the same values under another name. */
  public MeshArray withName(String other) {
    return new MeshArray(other, onCells, values, origin, meant, onFacets, fault);
  }

  MeshArray withFault(String reason) {
    return new MeshArray(name, onCells, values, origin, meant, onFacets, reason);
  }
}
