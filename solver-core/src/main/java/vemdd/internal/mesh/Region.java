package vemdd.internal.mesh;

import java.util.Arrays;

/**
 * A named set of cells, facets, edges or vertices. Regions may overlap.
 *
 * @param name the physical name, or the empty string
 * @param tag the physical tag, or {@link #NO_TAG}
 * @param members cell numbers; or facets as the kind of mesh names them, which for polygons is by
 *     two vertex numbers an edge, in either order, and for polyhedra by either side of a face; or
 *     two vertex numbers for each edge of a curve; or vertex numbers
 * @param doubt a warning for whoever selects the region by its tag, or the empty string
 * @param lost how many of the file's elements are no part of a cell, and hence no members
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(String name, int tag, Kind kind, int[] members, String doubt, int lost) {
  /** The tag of a region that has only a name. */
  public static final int NO_TAG = -1;

  /** What a region consists of. */
  public enum Kind {
    CELLS,
    /** Lines in 2D and surfaces in 3D, on the boundary or inside. */
    FACETS,
    /** Lines in 3D. */
    CURVES,
    POINTS;

    /** Returns the kind whose members have the dimension d, in a mesh of some dimension. */
    public static Kind of(int d, int dimension) {
      return d == dimension ? CELLS : d == dimension - 1 ? FACETS : d == 0 ? POINTS : CURVES;
    }

    /** Returns the dimension of the members, in a mesh of some dimension. */
    public int dimension(int ofMesh) {
      return switch (this) {
        case CELLS -> ofMesh;
        case FACETS -> ofMesh - 1;
        case CURVES -> 1;
        case POINTS -> 0;
      };
    }
  }

  /** A region whose tag is beyond doubt. */
  public Region(String name, int tag, Kind kind, int[] members) {
    this(name, tag, kind, members, "", 0);
  }

  /** A region as a file has it. */
  public Region(String name, int tag, Kind kind, int[] members, String doubt) {
    this(name, tag, kind, members, doubt, 0);
  }

  /** Returns a region of facets, given by one side of each. */
  public static Region ofSides(String name, CellMesh mesh, int[] sides) {
    int[] members =
        mesh.dimension() == 3
            ? sides
            : Arrays.stream(sides)
                .flatMap(side -> Arrays.stream(mesh.entityVertices(1, side)))
                .toArray();
    return new Region(name, NO_TAG, Kind.FACETS, members);
  }

  /** Returns the name, or the tag if there is none. */
  public String label() {
    return name.isEmpty() ? Integer.toString(tag) : name;
  }

  /** Returns whether the text is this region's name or its tag. */
  public boolean matches(String text) {
    return isNamed(text) || (tag >= 0 && Integer.toString(tag).equals(text));
  }

  /** Returns whether the text is this region's name, but for blanks around either. */
  public boolean isNamed(String text) {
    return !name.isEmpty() && name.strip().equals(text.strip());
  }

  /** Returns the same label on other members. */
  public Region withMembers(int[] others) {
    return new Region(name, tag, kind, others, doubt, lost);
  }

  /** Returns the same region with a count of lost elements. */
  public Region withLost(int count) {
    return new Region(name, tag, kind, members, doubt, count);
  }
}
