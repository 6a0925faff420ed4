package vemdd.internal.mesh.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.parallel.Team;

/**
 * Cuts the subdomains that reach around a period, until none has two copies of a vertex. Periodic
 * sides are then interface like any other. The parts stay as they are.
 */
public final class Unwrapping {
  private final CellMesh mesh;
  private final Periodicity periodicity;
  private final Incidence corners;
  private final Incidence neighbours;

  private Unwrapping(CellMesh mesh, Periodicity periodicity, Team team) {
    this.mesh = mesh;
    this.periodicity = periodicity;
    corners = mesh.cellEntities(0);
    neighbours = mesh.neighbours(team);
  }

  public static Partition of(
      Partition partition, CellMesh mesh, Periodicity periodicity, Team team) {
    if (periodicity.isEmpty()) {
      return partition;
    }
    Unwrapping unwrapping = new Unwrapping(mesh, periodicity, team);
    List<int[]> subdomains = partition.subdomains();
    List<List<int[]>> cut = team.map(subdomains.size(), s -> unwrapping.cut(subdomains.get(s)));
    List<List<int[]>> parts = team.map(partition.parts(), part -> new ArrayList<>());
    for (int s = 0; s < cut.size(); s++) {
      parts.get(partition.partOfSubdomain()[s]).addAll(cut.get(s));
    }
    Partition flat = Partition.of(parts);
    return new Partition(
        flat.subdomains(), flat.partOfSubdomain(), partition.labels(), periodicity);
  }

  private List<int[]> cut(int[] cells) {
    Map<Integer, Integer> held = new HashMap<>();
    for (int vertex : corners.select(cells).items()) {
      int copy = held.computeIfAbsent(periodicity.first(vertex), first -> vertex);
      if (copy != vertex) {
        return separate(cells, copy, vertex);
      }
    }
    return List.of(cells);
  }

  /**
   * Cuts halfway between two vertices. The cells at either go with it, so both halves have some.
   */
  private List<int[]> separate(int[] cells, int a, int b) {
    IntPredicate withA = cell -> has(cell, a) || (!has(cell, b) && isNearer(cell, a, b));
    List<int[]> subdomains = new ArrayList<>();
    for (IntPredicate half : List.of(withA, withA.negate())) {
      int[] chosen = Arrays.stream(cells).filter(half).toArray();
      for (int[] component : new CellGraph(neighbours, chosen).components()) {
        subdomains.addAll(cut(component));
      }
    }
    return subdomains;
  }

  private boolean has(int cell, int vertex) {
    return Arrays.stream(corners.list(cell)).anyMatch(corner -> corner == vertex);
  }

  /** A centroid within rounding of the middle counts for b, which keeps a lattice's cut flat. */
  private boolean isNearer(int cell, int a, int b) {
    int n = mesh.dimension();
    double[] ends = mesh.coordinates(new int[] {a, b});
    double[] centroid = new double[n];
    mesh.centroid(cell, centroid);
    double along = 0;
    double length = 0;
    for (int axis = 0; axis < n; axis++) {
      double step = ends[n + axis] - ends[axis];
      along += (centroid[axis] - ends[axis]) * step;
      length += step * step;
    }
    return along < (0.5 - 1e-9) * length;
  }
}
