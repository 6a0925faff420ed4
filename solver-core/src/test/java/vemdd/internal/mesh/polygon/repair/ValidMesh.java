package vemdd.internal.mesh.polygon.repair;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;

/** What a checked mesh promises, verified without the code under test. */
public final class ValidMesh {
  private ValidMesh() {}

  /** Throws an AssertionError unless the mesh is fit to solve on. */
  public static void require(PolygonMesh mesh) {
    Set<List<Integer>> edges = new HashSet<>();
    Set<Integer> used = new HashSet<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      require(mesh.area(cell) > 0 && Double.isFinite(mesh.area(cell)), "a cell has no area");
      Set<Integer> own = new HashSet<>();
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        int tail = mesh.cellVertices()[h];
        require(own.add(tail), "a cell repeats a vertex");
        require(mesh.distance(tail, mesh.head(cell, h)) > 0, "an edge has no length");
        require(edges.add(List.of(tail, mesh.head(cell, h))), "two cells overlap at an edge");
      }
      used.addAll(own);
    }
    require(!used.isEmpty() && used.size() == mesh.vertexCount(), "a vertex is unused");
    for (Region region : mesh.regions()) {
      int[] members = region.members();
      for (int i = 0; i < members.length; i++) {
        int count = region.kind() == Region.Kind.CELLS ? mesh.cellCount() : mesh.vertexCount();
        require(
            region.kind() != Region.Kind.FACETS
                ? members[i] >= 0 && members[i] < count
                : edges.contains(List.of(members[i], members[i ^ 1]))
                    || edges.contains(List.of(members[i ^ 1], members[i])),
            "a region has a member that the mesh lacks");
      }
    }
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }
}
