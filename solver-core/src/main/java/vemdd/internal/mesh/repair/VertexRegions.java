package vemdd.internal.mesh.repair;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.shape.Arrows;

/**
 * Ties a file's named points and lines to vertices and edges of the repaired mesh: by their
 * vertices' numbers, or else by their places, for those that have vertices of their own. A line
 * element may span several edges, as it does at a hanging node.
 */
public final class VertexRegions {
  /** The cosine of the largest turn, about 1°, that is put down to rounding or a closed gap. */
  private static final double STRAIGHT = 0.9999;

  private final CellMesh raw;
  private final CellMesh mesh;

  /** For each raw vertex, the mesh's vertex at its place or -1; empty until it is needed. */
  private int[] byPlace = {};

  /** The loops around each vertex, once they are needed. */
  private @Nullable Incidence loopsAt;

  public VertexRegions(CellMesh raw, CellMesh repaired) {
    this.raw = raw;
    mesh = repaired;
  }

  /**
   * Returns a raw region of points or curves with the members that the mesh has, each once.
   *
   * @param renumbered its members in the mesh's numbers, negative for a vertex of no cell
   */
  public Region tie(Region region, int[] renumbered, RepairLog log) {
    int[] given = region.members();
    int[] vertices = new int[given.length];
    Arrays.setAll(vertices, i -> find(given[i], renumbered[i]));
    Region tied =
        region.kind() == Region.Kind.POINTS ? points(region, vertices) : curves(region, vertices);
    log.repaired(
        "elements of '" + region.label() + "' that are no part of a cell, ignored", tied.lost());
    return tied;
  }

  private static Region points(Region region, int[] vertices) {
    return region
        .withMembers(Arrays.stream(vertices).filter(v -> v >= 0).sorted().distinct().toArray())
        .withLost((int) Arrays.stream(vertices).filter(v -> v < 0).count());
  }

  private Region curves(Region region, int[] ends) {
    LongStream.Builder edges = LongStream.builder();
    int lost = 0;
    for (int i = 0; i < ends.length; i += 2) {
      lost += follow(ends[i], ends[i + 1], edges) ? 0 : 1;
    }
    return region
        .withMembers(Pair.ends(edges.build().sorted().distinct().toArray()))
        .withLost(lost);
  }

  /** Returns a raw vertex's number in the mesh, given that after renumbering; negative if none. */
  public int find(int given, int renumbered) {
    return renumbered >= 0 ? renumbered : atPlaceOf(given);
  }

  /**
   * Adds the edges that lead straight from one vertex of the mesh to another, as unordered pairs,
   * and tells whether there are such. A negative vertex has none.
   */
  public boolean follow(int from, int to, LongStream.Builder edges) {
    LongStream.Builder path = LongStream.builder();
    for (int at = from; at != to || at < 0; ) {
      int next = at < 0 || to < 0 ? -1 : step(at, to);
      if (next < 0) {
        return false;
      }
      path.add(Pair.unordered(at, next));
      at = next;
    }
    path.build().forEach(edges);
    return true;
  }

  /** Returns the neighbour of a vertex that lies on the way to a goal, or -1. */
  private int step(int vertex, int goal) {
    int[] start = mesh.topology().get(mesh.dimension() - 2);
    Incidence loops = new Incidence(start, mesh.topology().get(mesh.dimension() - 1));
    loopsAt = loopsAt == null ? loops.transposed(mesh.vertexCount()) : loopsAt;
    double[] way = between(vertex, goal);
    int best = -1;
    double straightest = STRAIGHT;
    for (int loop : loopsAt.list(vertex)) {
      int[] corners = loops.list(loop);
      for (int i = 0; i < corners.length; i++) {
        int other = corners[(i + 1) % corners.length];
        int next = corners[i] == vertex ? other : other == vertex ? corners[i] : -1;
        if (next == goal) {
          return goal;
        }
        double[] edge = next < 0 ? way : between(vertex, next);
        double cosine = Arrows.dot(Arrows.unit(edge), Arrows.unit(way));
        if (cosine > straightest && Arrows.length(edge) < Arrows.length(way)) {
          best = next;
          straightest = cosine;
        }
      }
    }
    return best;
  }

  private double[] between(int from, int to) {
    return Arrows.between(mesh.coordinates(new int[] {from}), mesh.coordinates(new int[] {to}));
  }

  private int atPlaceOf(int vertex) {
    if (byPlace.length == 0) {
      double[] own = mesh.coordinates();
      double[] both = Arrays.copyOf(own, own.length + raw.coordinates().length);
      System.arraycopy(raw.coordinates(), 0, both, own.length, raw.coordinates().length);
      int[] first =
          mesh.dimension() == 2 ? EqualPoints.firstOf(both) : EqualPoints.firstInSpace(both);
      int count = mesh.vertexCount();
      byPlace = Arrays.stream(first, count, first.length).map(v -> v < count ? v : -1).toArray();
    }
    return byPlace[vertex];
  }
}
