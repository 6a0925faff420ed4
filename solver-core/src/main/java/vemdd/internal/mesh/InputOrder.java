package vemdd.internal.mesh;

/**
 * Ties a mesh to its input.
 *
 * @param vertices all the points that the reader or the caller gave, whether cells use them or not
 * @param cells the cells of the mesh's dimension. Lines and faces among them have no row, though
 *     they may take up numbers
 */
public record InputOrder(Listing vertices, Listing cells) {
  /** Returns the order of a mesh that is its own input, such as a generated or a tiled one. */
  public static InputOrder plain(int vertices, int cells) {
    return new InputOrder(Listing.plain(vertices), Listing.plain(cells));
  }

  /** Returns this order after vertices and cells were renumbered: see {@link Listing#after}. */
  public InputOrder after(int[] vertexNumbers, int[] cellNumbers) {
    return new InputOrder(vertices.after(vertexNumbers), cells.after(cellNumbers));
  }
}
