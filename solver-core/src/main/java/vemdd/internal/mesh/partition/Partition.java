package vemdd.internal.mesh.partition;

import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.Periodicity;

/**
 * A division of a mesh's cells into parts, and of each part into facet-connected subdomains.
 *
 * @param subdomains the cells of each subdomain, ascending
 * @param partOfSubdomain ascending from 0, with no number left out
 * @param labels the number by which the user knows each part
 * @param periodicity where subdomains meet besides; none has two copies of a vertex
 */
@SuppressWarnings("ArrayRecordComponent")
public record Partition(
    List<int[]> subdomains, int[] partOfSubdomain, int[] labels, Periodicity periodicity) {
  /** A partition of a mesh without periodic sides. */
  public Partition(List<int[]> subdomains, int[] partOfSubdomain, int[] labels) {
    this(subdomains, partOfSubdomain, labels, Periodicity.NONE);
  }

  /** Numbers the subdomains of each part in turn. */
  static Partition of(List<List<int[]>> subdomainsOfParts) {
    IntList parts = new IntList();
    for (int part = 0; part < subdomainsOfParts.size(); part++) {
      for (int i = 0; i < subdomainsOfParts.get(part).size(); i++) {
        parts.add(part);
      }
    }
    int[] labels = IntStream.range(0, subdomainsOfParts.size()).toArray();
    return new Partition(
        subdomainsOfParts.stream().flatMap(List::stream).toList(), parts.toArray(), labels);
  }

  Partition withLabels(int[] numbers) {
    return new Partition(subdomains, partOfSubdomain, numbers, periodicity);
  }

  public int parts() {
    return partOfSubdomain[partOfSubdomain.length - 1] + 1;
  }

  /** Returns the part of each cell of the mesh that was partitioned. */
  public Layout layout(CellMesh mesh) {
    int[] part = new int[mesh.cellCount()];
    for (int p = 0; p < subdomains.size(); p++) {
      Groups.assign(part, subdomains.get(p), partOfSubdomain[p]);
    }
    return new Layout(mesh, part, parts());
  }
}
