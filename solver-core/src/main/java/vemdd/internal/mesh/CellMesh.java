package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.parallel.Team;

/**
 * A conforming mesh of polygons or polyhedra, in flat arrays that are shared and never changed.
 *
 * <p>An <i>entity</i> of dimension d is a vertex (0), an edge (1) or, in 3D, a face (2). A
 * <i>facet</i> is an entity of one dimension less than the cells. A <i>side</i> is one cell's use
 * of a facet, such as a half-edge; sides are numbered cell by cell. A facet has the number of its
 * first side, so one with a single cell is known without a table of facets, and the numbers of
 * facets have gaps. Those of other entities have none.
 */
public interface CellMesh {
  /** The neighbour across a side on the boundary. */
  int NONE = -1;

  /** Makes a mesh again from its arrays, on a rank that has received them. */
  interface Factory {
    CellMesh make(int dimension, double[] coordinates, List<int[]> topology, List<Region> regions);
  }

  /** Returns 2 or 3. */
  int dimension();

  /** Returns the coordinates of each vertex in turn. */
  double[] coordinates();

  /** Returns the coordinates of each of some vertices in turn. */
  default double[] coordinates(int[] vertices) {
    int dimension = dimension();
    double[] all = coordinates();
    double[] points = new double[dimension * vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      points[dimension * i] = all[dimension * vertices[i]];
      points[dimension * i + 1] = all[dimension * vertices[i] + 1];
      if (dimension == 3) {
        points[dimension * i + 2] = all[dimension * vertices[i] + 2];
      }
    }
    return points;
  }

  /**
   * Returns the arrays from which, with the coordinates, a {@link Factory} makes these cells. Each
   * cuts the next into lists, the first of them by cells, and the last holds loops of vertices.
   */
  List<int[]> topology();

  /** Returns a mesh of the same kind from other arrays. */
  CellMesh another(double[] coordinates, List<int[]> topology, List<Region> regions);

  /** Returns the same cells with other regions. */
  default CellMesh with(List<Region> regions) {
    return another(coordinates(), topology(), regions);
  }

  List<Region> regions();

  int vertexCount();

  int cellCount();

  /**
   * Returns each cell's entities of a dimension d below its own, each once. Its facets are in the
   * order of its sides. For d > 0 the table may be built on first use.
   */
  Incidence cellEntities(int d);

  /** Returns a bound above the numbers of the entities of dimension d. */
  int entityRange(int d);

  /** Returns an entity's vertices: an edge's tail and head, or a face's loop. */
  int[] entityVertices(int d, int entity);

  /** Returns each cell's first side, followed by the number of sides. */
  int[] sideStart();

  default int sideCount() {
    return sideStart()[cellCount()];
  }

  /** Returns the cell that has a side, by binary search. No cell may be empty. */
  default int cellOf(int side) {
    int found = Arrays.binarySearch(sideStart(), side);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * Returns the entities of dimension d < dimension - 1 around a side of a cell. An edge's vertices
   * have the cell on their left, and a face's run counter-clockwise seen from outside the cell.
   * Edge i of a face joins its vertices i and i + 1.
   */
  int[] sideEntities(int d, int cell, int side);

  /** Returns the cell across each side, or {@link #NONE}. It is built on first use, and kept. */
  Incidence neighbours(Team team);

  /** Returns a key of a side's facet, which is the same from both its cells and for no other. */
  long facetKey(int cell, int side);

  /** Returns the {@link #facetKey}s of the members of one of this mesh's regions of facets. */
  long[] facetKeys(Region region);

  /**
   * Tells whether a set of cells is facet-connected, if that shows in its rim alone. False is
   * always allowed, and only costs the caller a search through the cells.
   *
   * @param rim the vertices of each side of the set that has no cell of the set across it
   */
  boolean provesConnected(Incidence rim);

  /**
   * Returns some cells as a mesh of their own, without regions. Cells and their sides keep the
   * given order.
   *
   * @param vertices is reset, and left with the new number of each vertex that the cells use
   */
  CellMesh extract(int[] cells, KeyNumbering vertices);

  /** Writes a cell's centroid to {@code out}, and returns its area or volume. */
  double centroid(int cell, double[] out);

  /** Returns the area or volume of the whole mesh. */
  double measure();

  /** Returns the smallest box that holds the cells {@code from .. to}. */
  default Box bounds(int from, int to) {
    Incidence vertices = cellEntities(0);
    int[] used = Arrays.copyOfRange(vertices.items(), vertices.start()[from], vertices.start()[to]);
    return Box.around(dimension(), coordinates(used));
  }

  /** Returns the smallest box that holds the vertices. */
  default Box bounds() {
    return Box.around(dimension(), coordinates());
  }
}
