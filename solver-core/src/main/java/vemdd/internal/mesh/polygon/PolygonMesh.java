package vemdd.internal.mesh.polygon;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.parallel.Team;

/**
 * Polygons in flat arrays, which are shared and never changed. Cell c has the vertices {@code
 * cellVertices[cellStart[c] .. cellStart[c + 1])}. An index h into {@code cellVertices} also names
 * the half-edge from that vertex to the next one of its cell: a side of the cell.
 *
 * <p>A checked mesh is conforming, has counter-clockwise cells, and uses every vertex. Geometry is
 * computed relative to a cell's first vertex, so that a large offset costs no digits.
 */
public final class PolygonMesh implements CellMesh {
  private final double[] xy;
  private final int[] cellStart;
  private final int[] cellVertices;
  private final List<Region> regions;
  private volatile @Nullable Adjacency adjacency;
  private volatile @Nullable Incidence edges;

  /** Wraps the arrays without copying or checking them. */
  public PolygonMesh(double[] xy, int[] cellStart, int[] cellVertices, List<Region> regions) {
    this.xy = xy;
    this.cellStart = cellStart;
    this.cellVertices = cellVertices;
    this.regions = List.copyOf(regions);
  }

  /** The {@link CellMesh.Factory} of polygons. */
  public static PolygonMesh of(
      int dimension, double[] xy, List<int[]> topology, List<Region> regions) {
    if (dimension != 2) {
      throw new IllegalArgumentException("polygons in " + dimension + " dimensions");
    }
    return new PolygonMesh(xy, topology.get(0), topology.get(1), regions);
  }

  /** Returns the cells of a piece of a 2D mesh. */
  public static PolygonMesh of(Piece piece) {
    return (PolygonMesh) piece.mesh();
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double[] coordinates() {
    return xy;
  }

  @Override
  public List<int[]> topology() {
    return List.of(cellStart, cellVertices);
  }

  /** Returns x and y of each vertex in turn. */
  public double[] xy() {
    return xy;
  }

  /** Returns each cell's first half-edge, followed by the number of half-edges. */
  public int[] cellStart() {
    return cellStart;
  }

  /** Returns the vertex at which each half-edge starts. */
  public int[] cellVertices() {
    return cellVertices;
  }

  @Override
  public PolygonMesh another(double[] coordinates, List<int[]> topology, List<Region> others) {
    return of(2, coordinates, topology, others);
  }

  @Override
  public List<Region> regions() {
    return regions;
  }

  @Override
  public int vertexCount() {
    return xy.length / 2;
  }

  @Override
  public int cellCount() {
    return cellStart.length - 1;
  }

  /** Returns the number of vertices of a cell. */
  public int cellSize(int cell) {
    return cellStart[cell + 1] - cellStart[cell];
  }

  public double x(int vertex) {
    return xy[2 * vertex];
  }

  public double y(int vertex) {
    return xy[2 * vertex + 1];
  }

  /** Returns the vertex at which a half-edge of the cell ends. */
  public int head(int cell, int halfEdge) {
    return cellVertices[halfEdge + 1 < cellStart[cell + 1] ? halfEdge + 1 : cellStart[cell]];
  }

  @Override
  public int[] sideStart() {
    return cellStart;
  }

  @Override
  public Incidence cellEntities(int d) {
    if (d == 0) {
      return new Incidence(cellStart, cellVertices);
    }
    Incidence known = edges;
    if (known == null) {
      known = new Incidence(cellStart, firstHalfEdges());
      edges = known;
    }
    return known;
  }

  /** Each edge is entered in a linked list at its tail, where its second half-edge finds it. */
  private int[] firstHalfEdges() {
    int[] latest = new int[vertexCount()];
    Arrays.fill(latest, NONE);
    int[] earlier = new int[cellVertices.length];
    int[] heads = new int[cellVertices.length];
    int[] first = new int[cellVertices.length];
    for (int cell = 0; cell < cellCount(); cell++) {
      for (int h = cellStart[cell]; h < cellStart[cell + 1]; h++) {
        int tail = cellVertices[h];
        heads[h] = head(cell, h);
        int twin = latest[heads[h]];
        while (twin != NONE && heads[twin] != tail) {
          twin = earlier[twin];
        }
        first[h] = twin == NONE ? h : twin;
        if (twin == NONE) {
          earlier[h] = latest[tail];
          latest[tail] = h;
        }
      }
    }
    return first;
  }

  @Override
  public int entityRange(int d) {
    return d == 0 ? vertexCount() : cellVertices.length;
  }

  @Override
  public int[] entityVertices(int d, int entity) {
    return d == 0 ? new int[] {entity} : sideEntities(0, cellOf(entity), entity);
  }

  @Override
  public int[] sideEntities(int d, int cell, int side) {
    return new int[] {cellVertices[side], head(cell, side)};
  }

  @Override
  public Incidence neighbours(Team team) {
    return new Incidence(cellStart, adjacency(team).neighbours());
  }

  @Override
  public long facetKey(int cell, int side) {
    return Pair.unordered(cellVertices[side], head(cell, side));
  }

  @Override
  public long[] facetKeys(Region region) {
    return Pair.unordered(region.members());
  }

  /** Each edge-connected component has a loop of its own, so one simple loop proves it. */
  @Override
  public boolean provesConnected(Incidence rim) {
    int[] ends = rim.items();
    KeyNumbering tails = new KeyNumbering(rim.count());
    for (int e = 0; e < rim.count(); e++) {
      if (tails.add(ends[2 * e]) != e) {
        return false;
      }
    }
    for (int length = 1, e = 0; length < rim.count(); length++) {
      e = tails.find(ends[2 * e + 1]);
      if (e <= 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public PolygonMesh extract(int[] cells, KeyNumbering vertices) {
    Incidence corners = cellEntities(0).select(cells);
    // A vertex is a corner of 3 hexagons or 4 quadrilaterals, and of fewer on the rim.
    vertices.reset(corners.items().length * 2 / 5);
    vertices.renumber(corners.items());
    return new PolygonMesh(
        coordinates(vertices.keys()), corners.start(), corners.items(), List.of());
  }

  /** Returns the same cells with other regions, keeping the adjacency if it has been built. */
  public PolygonMesh withRegions(List<Region> others) {
    PolygonMesh mesh = new PolygonMesh(xy, cellStart, cellVertices, others);
    mesh.adjacency = adjacency;
    return mesh;
  }

  /** Returns which cells meet in which edges. It is built on first use, and kept. */
  public Adjacency adjacency(Team team) {
    Adjacency known = adjacency;
    if (known == null) {
      known = new Adjacency(this, team);
      adjacency = known;
    }
    return known;
  }

  /** Returns a cell's area, which is negative if it runs clockwise. */
  public double area(int cell) {
    int first = cellVertices[cellStart[cell]];
    double twice = 0;
    for (int h = cellStart[cell] + 1; h + 1 < cellStart[cell + 1]; h++) {
      twice += cross(first, cellVertices[h], cellVertices[h + 1]);
    }
    return twice / 2;
  }

  /** Adds the areas by compensated summation. */
  @Override
  public double measure() {
    double sum = 0;
    double lost = 0;
    for (int cell = 0; cell < cellCount(); cell++) {
      double term = area(cell) - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }

  @Override
  public double centroid(int cell, double[] out) {
    int first = cellVertices[cellStart[cell]];
    double twice = 0;
    double sumX = 0;
    double sumY = 0;
    for (int h = cellStart[cell] + 1; h + 1 < cellStart[cell + 1]; h++) {
      int a = cellVertices[h];
      int b = cellVertices[h + 1];
      double weight = cross(first, a, b);
      twice += weight;
      sumX += weight * ((x(a) - x(first)) + (x(b) - x(first)));
      sumY += weight * ((y(a) - y(first)) + (y(b) - y(first)));
    }
    out[0] = x(first) + sumX / (3 * twice);
    out[1] = y(first) + sumY / (3 * twice);
    return twice / 2;
  }

  /** Returns the distance between two vertices. */
  public double distance(int a, int b) {
    double dx = x(b) - x(a);
    double dy = y(b) - y(a);
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Returns the largest distance between two vertices of a cell. */
  public double diameter(int cell) {
    double largest = 0;
    for (int h = cellStart[cell]; h < cellStart[cell + 1]; h++) {
      for (int g = cellStart[cell]; g < h; g++) {
        double dx = x(cellVertices[h]) - x(cellVertices[g]);
        double dy = y(cellVertices[h]) - y(cellVertices[g]);
        largest = Math.max(largest, dx * dx + dy * dy);
      }
    }
    return Math.sqrt(largest);
  }

  /** Returns twice the signed area of the triangle of three vertices. */
  public double cross(int a, int b, int c) {
    return (x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a));
  }
}
