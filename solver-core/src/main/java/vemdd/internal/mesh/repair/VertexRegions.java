package vemdd.internal.mesh.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;

/**
 * Ties a file's named points and curves to vertices and edges of the repaired mesh: by their
 * vertices' numbers, or else by their places, for those that have vertices of their own.
 */
public final class VertexRegions {
  private final CellMesh raw;
  private final CellMesh mesh;

  /** For each raw vertex, the mesh's vertex at its place or -1; empty until it is needed. */
  private int[] byPlace = {};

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
    Arrays.setAll(vertices, i -> renumbered[i] >= 0 ? renumbered[i] : atPlaceOf(given[i]));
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
    long[] named =
        IntStream.range(0, ends.length / 2)
            .filter(e -> ends[2 * e] < 0 || ends[2 * e] != ends[2 * e + 1])
            .mapToLong(e -> Pair.unordered(ends[2 * e], ends[2 * e + 1]))
            .sorted()
            .distinct()
            .toArray();
    IntList members = new IntList();
    for (int edge : mesh.edgesAmong(named)) {
      members.addAll(mesh.entityVertices(1, edge));
    }
    return region.withMembers(members.toArray()).withLost(named.length - members.size() / 2);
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
