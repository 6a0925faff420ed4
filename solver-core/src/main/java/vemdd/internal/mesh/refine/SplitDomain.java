package vemdd.internal.mesh.refine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.periodic.JoinedMesh;
import vemdd.internal.mesh.periodic.SidePair;

/** Carries a domain's regions, arrays and periodic sides through a split of its cells. */
public final class SplitDomain {
  private final Domain coarse;
  private final CellMesh given;
  private final CellSplit split;
  private final CellMesh mesh;
  private final Incidence children;

  /** By the unordered pair of its ends: the vertex that was put into an edge. */
  private final Map<Long, Integer> middles = new HashMap<>();

  public SplitDomain(Domain coarse, CellSplit split) {
    this.coarse = coarse;
    this.split = split;
    given = coarse.mesh();
    mesh = split.mesh();
    children = Incidence.ofLabels(split.parents(), given.cellCount());
    for (int i = 0; i < split.sources().size(); i++) {
      int[] ends = split.sources().get(i);
      if (ends.length == 2) {
        middles.put(Pair.unordered(ends[0], ends[1]), given.vertexCount() + i);
      }
    }
  }

  /** Returns the split domain, which is its own input. */
  public Domain domain() {
    List<Region> regions = given.regions().stream().map(r -> r.withMembers(members(r))).toList();
    List<MeshArray> arrays = ArrayPlacement.of(coarse.input()).stream().map(this::carried).toList();
    InputOrder order = InputOrder.plain(mesh.vertexCount(), mesh.cellCount());
    if (mesh.dimension() == 2 || coarse.periodicity().isEmpty()) {
      return new Domain(new InputMesh(mesh.with(regions), order, arrays), periodicity());
    }
    List<SidePair> pairs =
        SidePair.of(given, coarse.periodicity()).stream().map(p -> p.map(this::parts)).toList();
    JoinedMesh joined = new JoinedMesh(mesh.with(regions), pairs);
    return new Domain(new InputMesh(joined.mesh(), order, arrays), joined.periodicity());
  }

  private int[] members(Region region) {
    return switch (region.kind()) {
      case CELLS -> children.select(region.members()).items();
      case FACETS -> mesh.dimension() == 2 ? halves(region.members()) : parts(region.members());
      case CURVES -> halves(region.members());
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
    return array.withValues(split.carried(array.values(), array.onCells()));
  }

  /** Twin edges run in opposite directions, and so do their halves. */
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
        int[] own = split.parts(side);
        int[] others = split.parts(twin);
        for (int i = 0; i < own.length; i++) {
          twins[own[i]] = others[own.length - 1 - i];
        }
        if (own.length > 1) {
          int middle = mesh.entityVertices(1, own[1])[0];
          labels[middle] = Math.min(middle, mesh.entityVertices(1, others[1])[0]);
        }
      }
    }
    return Periodicity.of(labels, labels.length, twins, joined.axes());
  }

  private int[] parts(int[] sides) {
    return Arrays.stream(sides).flatMap(side -> Arrays.stream(split.parts(side))).toArray();
  }
}
