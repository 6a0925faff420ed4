package vemdd.internal.mesh.polygon;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Region;

/** Splits some cells of a 2D domain, and carries its regions, arrays and periodic sides along. */
public final class SplitDomain {
  private final Domain coarse;
  private final PolygonMesh given;
  private final CellSplitter splitter;
  private final PolygonMesh mesh;
  private final int[] parents;
  private final Incidence children;

  /** By the unordered pair of its ends: the vertex that was put into an edge. */
  private final Map<Long, Integer> middles = new HashMap<>();

  public SplitDomain(Domain coarse, BitSet marked) {
    this.coarse = coarse;
    given = (PolygonMesh) coarse.mesh();
    splitter = new CellSplitter(given, coarse.periodicity(), marked);
    mesh = splitter.result();
    parents = splitter.parents.toArray();
    children = Incidence.ofLabels(parents, given.cellCount());
    for (int i = 0; i < splitter.sources.size(); i++) {
      int[] ends = splitter.sources.get(i);
      if (ends.length == 2) {
        middles.put(Pair.unordered(ends[0], ends[1]), given.vertexCount() + i);
      }
    }
  }

  /** Returns how often each cell has been halved, given that for the cells before. */
  public int[] levels(int[] before) {
    return Arrays.stream(parents)
        .map(cell -> before[cell] + (splitter.halved.get(cell) ? 1 : 0))
        .toArray();
  }

  /** Returns the split domain, which is its own input. */
  public Domain domain() {
    List<Region> regions = given.regions().stream().map(r -> r.withMembers(members(r))).toList();
    List<MeshArray> arrays = ArrayPlacement.of(coarse.input()).stream().map(this::carried).toList();
    InputOrder order = InputOrder.plain(mesh.vertexCount(), mesh.cellCount());
    return new Domain(new InputMesh(mesh.withRegions(regions), order, arrays), periodicity());
  }

  private int[] members(Region region) {
    return switch (region.kind()) {
      case CELLS -> children.select(region.members()).items();
      case FACETS, CURVES -> halves(region.members());
      case POINTS -> region.members();
    };
  }

  /** Returns what has become of some edges, each given by its ends. */
  private int[] halves(int[] ends) {
    IntList halves = new IntList();
    for (int i = 0; i < ends.length; i += 2) {
      Integer middle = middles.get(Pair.unordered(ends[i], ends[i + 1]));
      halves.addAll(
          middle == null
              ? new int[] {ends[i], ends[i + 1]}
              : new int[] {ends[i], middle, middle, ends[i + 1]});
    }
    return halves.toArray();
  }

  private MeshArray carried(MeshArray array) {
    double[] values = array.values();
    if (array.onCells()) {
      return array.withValues(Arrays.stream(parents).mapToDouble(cell -> values[cell]).toArray());
    }
    double[] all = Arrays.copyOf(values, mesh.vertexCount());
    for (int v = values.length; v < all.length; v++) {
      int[] sources = splitter.sources.get(v - values.length);
      all[v] = Arrays.stream(sources).mapToDouble(source -> values[source]).sum() / sources.length;
    }
    return array.withValues(all);
  }

  /** Twin sides run in opposite directions, and so do their halves. */
  private Periodicity periodicity() {
    Periodicity joined = coarse.periodicity();
    if (joined.isEmpty()) {
      return joined;
    }
    int[] labels = IntStream.range(0, mesh.vertexCount()).toArray();
    System.arraycopy(joined.first(), 0, labels, 0, given.vertexCount());
    int[] twins = new int[mesh.sideCount()];
    Arrays.fill(twins, CellMesh.NONE);
    for (int side = 0; side < given.sideCount(); side++) {
      int twin = joined.twin(side);
      if (twin != CellMesh.NONE) {
        int[] own = parts(side);
        int[] others = parts(twin);
        for (int i = 0; i < own.length; i++) {
          twins[own[i]] = others[own.length - 1 - i];
        }
        if (own.length > 1) {
          labels[splitter.middle(side)] = Math.min(splitter.middle(side), splitter.middle(twin));
        }
      }
    }
    return Periodicity.of(labels, labels.length, twins, joined.axes());
  }

  /** Returns the one or two sides that a side has become. */
  private int[] parts(int side) {
    int[] ends = halves(given.entityVertices(1, side));
    int[] cells = children.list(given.cellOf(side));
    int[] parts = new int[ends.length / 2];
    for (int s = mesh.sideStart()[cells[0]];
        s < mesh.sideStart()[cells[cells.length - 1] + 1];
        s++) {
      for (int i = 0; i < parts.length; i++) {
        if (Arrays.equals(mesh.entityVertices(1, s), 0, 2, ends, 2 * i, 2 * i + 2)) {
          parts[i] = s;
        }
      }
    }
    return parts;
  }
}
