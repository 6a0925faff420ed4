package vemdd.internal.mesh.distribute;

import java.util.Arrays;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;

/** Finds the regions that cells and facets of a mesh belong to. */
final class RegionIndex {
  /** For each cell, its places in {@code regionOf}; no lists at all if no cell is in a region. */
  private final Incidence memberships;

  /** The region of each member of the regions of cells, taken in turn. */
  private final int[] regionOf;

  /** For each region, the keys of its facets, sorted. */
  private final long[][] facets;

  RegionIndex(CellMesh mesh) {
    facets = new long[mesh.regions().size()][0];
    IntList cells = new IntList();
    IntList regions = new IntList();
    for (int r = 0; r < facets.length; r++) {
      Region region = mesh.regions().get(r);
      if (region.kind() == Region.Kind.FACETS) {
        facets[r] = mesh.facetKeys(region);
        Arrays.sort(facets[r]);
      } else if (region.kind() == Region.Kind.CELLS) {
        for (int cell : region.members()) {
          cells.add(cell);
          regions.add(r);
        }
      }
    }
    regionOf = regions.toArray();
    memberships = Incidence.ofLabels(cells.toArray(), regionOf.length == 0 ? 0 : mesh.cellCount());
  }

  /** Returns, for each region, the positions of its members among some cells or facets. */
  int[][] members(int[] cells, long[] facetKeys) {
    IntList[] found = new IntList[facets.length];
    Arrays.setAll(found, r -> new IntList());
    int[] start = memberships.start();
    for (int i = 0; i < cells.length && regionOf.length > 0; i++) {
      int previous = -1;
      for (int k = start[cells[i]]; k < start[cells[i] + 1]; k++) {
        if (regionOf[memberships.items()[k]] != previous) {
          previous = regionOf[memberships.items()[k]];
          found[previous].add(i);
        }
      }
    }
    int[][] members = new int[facets.length][];
    for (int r = 0; r < members.length; r++) {
      for (int f = 0; f < facetKeys.length && facets[r].length > 0; f++) {
        if (Arrays.binarySearch(facets[r], facetKeys[f]) >= 0) {
          found[r].add(f);
        }
      }
      members[r] = found[r].toArray();
    }
    return members;
  }
}
