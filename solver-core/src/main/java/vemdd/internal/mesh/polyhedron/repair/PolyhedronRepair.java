package vemdd.internal.mesh.polyhedron.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.EqualPoints;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.parallel.Team;

/**
 * Checks polyhedra and repairs the defects that can be mended in only one way: first vertices, then
 * single cells, then how the cells fit together. No input is ever changed.
 */
public final class PolyhedronRepair {
  private final Origin source;
  private final Team team;
  private final double[] thickness;
  private PolyhedronMesh mesh;

  /** For each raw vertex, its number in the mesh. */
  private final int[] numbers;

  private PolyhedronRepair(RawPolyhedra raw, Team team) {
    source = raw.source();
    this.team = team;
    mesh = raw.cells();
    thickness = new double[mesh.cellCount()];
    numbers = IntStream.range(0, mesh.vertexCount()).toArray();
  }

  /**
   * Returns the checked mesh, and logs what was repaired. Uses the team's threads but no other
   * rank.
   */
  public static CheckedPolyhedra run(RawPolyhedra raw, Joining joining, Team team) {
    IndexCheck.run(raw);
    RepairLog log = new RepairLog(raw.notices());
    PolyhedronRepair repair = new PolyhedronRepair(raw, team);
    Hull hull = repair.repairCells(joining, log);
    new Contacts(hull, raw.source(), joining).report(log);
    PolyhedronMesh mesh = FaceRegions.attach(raw, hull, repair.numbers, log);
    return new CheckedPolyhedra(
        mesh,
        raw.source().order(repair.numbers, mesh.cellCount()),
        raw.arrays(),
        log.publish(raw.source().name(), team));
  }

  private Hull repairCells(Joining joining, RepairLog log) {
    int collapsed = merge(Coincidence.alongEdges(mesh));
    log.repaired(
        "vertices that are no corner of a cell, dropped",
        (int) Arrays.stream(numbers).filter(v -> v == Collapse.GONE).count());
    log.repaired("cells with edges of no length, collapsed", collapsed);
    int apart = mesh.vertexCount();
    boolean soup = isSoup();
    boolean weld = soup || joining.closesCracks();
    if (weld) {
      merge(EqualPoints.firstInSpace(mesh.coordinates()));
    }
    // Many formats give a face no direction, so turning it is no repair to speak of.
    Orientation.run(mesh, source, thickness, team);
    Hull hull = new Hull(mesh, thickness, source);
    if (weld) {
      int[] first = Coincidence.onBoundary(hull, joining);
      if (IntStream.range(0, first.length).anyMatch(v -> first[v] != v)) {
        merge(first);
        Orientation.run(mesh, source, thickness, team);
        hull = new Hull(mesh, thickness, source);
      }
    }
    log.repaired(
        (soup ? "the cells share no vertex; " : "") + "coincident vertices, welded",
        apart - mesh.vertexCount());
    return hull;
  }

  /** Goes on with a copy in which vertices are merged, and counts the cells that lost an edge. */
  private int merge(int[] representative) {
    Collapse collapse = new Collapse(mesh, representative);
    mesh = collapse.mesh;
    Arrays.setAll(
        numbers, v -> numbers[v] == Collapse.GONE ? Collapse.GONE : collapse.numbers[numbers[v]]);
    return collapse.changedCells;
  }

  /** Tells whether there are several cells, and no two share a vertex. */
  private boolean isSoup() {
    int[] owner = new int[mesh.vertexCount()];
    int[] start = mesh.loops().start();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int i = start[mesh.sideStart()[cell]]; i < start[mesh.sideStart()[cell + 1]]; i++) {
        int vertex = mesh.loops().items()[i];
        if (owner[vertex] != 0 && owner[vertex] != cell + 1) {
          return false;
        }
        owner[vertex] = cell + 1;
      }
    }
    return mesh.cellCount() > 1;
  }
}
