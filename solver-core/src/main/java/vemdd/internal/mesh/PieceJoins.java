package vemdd.internal.mesh;

/**
 * A piece's share of the mesh's {@link Periodicity}. A piece never has two copies of a vertex, so
 * what is joined is simply shared with another subdomain. A joined facet is both shared and part of
 * the boundary, where its twin is listed too. There it names only those entities that lie on its
 * own side; any other facet also names their copies.
 *
 * @param first the global number of each vertex's lowest copy; empty if the mesh joins nothing
 * @param copies each vertex's place among its copies
 * @param twins for each facet of the boundary, the index of its twin, or {@link CellMesh#NONE}
 */
@SuppressWarnings("ArrayRecordComponent")
public record PieceJoins(int[] first, int[] copies, int[] twins) {
  /** Those of a mesh without periodic sides. */
  public static final PieceJoins NONE = new PieceJoins(new int[0], new int[0], new int[0]);

  public boolean isEmpty() {
    return first.length == 0;
  }

  /** Tells whether a facet of the boundary is joined to another. */
  public boolean isJoined(int facet) {
    return !isEmpty() && twins[facet] != CellMesh.NONE;
  }

  /** Returns how many of the boundary's first facets are joined. */
  public int countJoined(int facets) {
    int count = 0;
    for (int facet = 0; facet < facets && !isEmpty(); facet++) {
      count += isJoined(facet) ? 1 : 0;
    }
    return count;
  }
}
