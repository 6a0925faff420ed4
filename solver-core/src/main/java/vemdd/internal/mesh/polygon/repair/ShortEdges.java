package vemdd.internal.mesh.polygon.repair;

import java.util.Arrays;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.mesh.repair.Tolerance;

/**
 * Removes repeated vertices, and collapses the edges that are negligible in every cell at their
 * ends. The short side of a thin cell is therefore kept, however large its neighbours are.
 */
final class ShortEdges {
  private ShortEdges() {}

  /** Returns the repaired mesh, or the same one if it has no such edge. */
  static PolygonMesh collapse(
      PolygonMesh mesh, CellShapes shapes, Renumbering renumbering, RepairLog notices) {
    IntList ends = new IntList();
    boolean[] isEnd = new boolean[mesh.vertexCount()];
    int repeats = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (!shapes.mayHaveShortEdge(cell)) {
        continue;
      }
      double width = Sizes.width(mesh, cell);
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        int a = mesh.cellVertices()[h];
        int b = mesh.head(cell, h);
        if (a == b) {
          repeats++;
        } else if (negligible(mesh, a, b, width)) {
          ends.add(a);
          ends.add(b);
          isEnd[a] = true;
          isEnd[b] = true;
        }
      }
    }
    double[] widths = narrowestCells(mesh, isEnd);
    DisjointSets merged = new DisjointSets(mesh.vertexCount());
    int collapsed = 0;
    for (int i = 0; i < ends.size(); i += 2) {
      int a = ends.get(i);
      int b = ends.get(i + 1);
      if (merged.find(a) != merged.find(b)
          && negligible(mesh, a, b, Math.min(widths[a], widths[b]))) {
        merged.join(a, b);
        collapsed++;
      }
    }
    notices.repaired("vertices repeated within a cell, now listed once", repeats);
    notices.repaired("edges of zero or negligible length, now collapsed", collapsed);
    return repeats + collapsed == 0 ? mesh : renumbering.merge(mesh, merged::find);
  }

  private static boolean negligible(PolygonMesh mesh, int a, int b, double width) {
    return mesh.distance(a, b) <= Tolerance.tight(width, Sizes.magnitude(mesh, a));
  }

  /** Returns the least width of the cells at each of the wanted vertices. */
  private static double[] narrowestCells(PolygonMesh mesh, boolean[] wanted) {
    double[] widths = new double[mesh.vertexCount()];
    Arrays.fill(widths, Double.POSITIVE_INFINITY);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double width = -1;
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        int vertex = mesh.cellVertices()[h];
        if (wanted[vertex]) {
          width = width < 0 ? Sizes.width(mesh, cell) : width;
          widths[vertex] = Math.min(widths[vertex], width);
        }
      }
    }
    return widths;
  }
}
