package vemdd.internal.mesh.inner;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;

/**
 * What a region holds.
 *
 * @param count its cells, boundary facets, edges or points
 * @param inner its inner facets
 * @param directions in words, the ways in which those are crossed positively
 */
public record RegionSize(Region region, int count, int inner, Set<String> directions) {
  /** Counts each region of a mesh. */
  public static List<RegionSize> of(CellMesh mesh) {
    Marks marks = new Marks(mesh, mesh.regions(), key -> false);
    int[] marked = new int[mesh.regions().size()];
    marks.all().forEach(mark -> marked[mark.region()]++);
    return IntStream.range(0, marked.length)
        .mapToObj(r -> of(mesh, mesh.regions().get(r), marked[r], marks.directions(r)))
        .toList();
  }

  private static RegionSize of(CellMesh mesh, Region region, int marks, Set<String> directions) {
    return switch (region.kind()) {
      case CELLS -> new RegionSize(region, region.members().length, 0, directions);
      case FACETS ->
          new RegionSize(region, mesh.facetKeys(region).length - marks / 2, marks / 2, directions);
      case CURVES, POINTS -> new RegionSize(region, marks, 0, directions);
    };
  }
}
