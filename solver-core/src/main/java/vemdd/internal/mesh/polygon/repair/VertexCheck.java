package vemdd.internal.mesh.polygon.repair;

import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.parallel.Blocks;
import vemdd.internal.parallel.Team;

/** The checks that make raw arrays safe to compute with: indices, coordinates and flatness. */
final class VertexCheck {
  /** A cell of n corners has a dense matrix of 4 n^2 bytes: 1.6 GB at this n. */
  private static final int MOST_CORNERS = 20_000;

  private final RawMesh raw;
  private final PolygonMesh mesh;
  private final boolean[] used;

  private VertexCheck(RawMesh raw) {
    this.raw = raw;
    mesh = raw.polygons();
    used = new boolean[mesh.vertexCount()];
  }

  /** Refuses what is wrong, and returns the number of vertices that no cell uses. */
  static int run(RawMesh raw, Team team) {
    VertexCheck check = new VertexCheck(raw);
    if (check.mesh.cellCount() == 0) {
      throw raw.source()
          .error("there is no 2D cell; a mesh needs triangles, quadrilaterals or polygons");
    }
    Blocks.forEach(team, check.mesh.cellCount(), check::indices);
    check.edgeIndices();
    int unused = 0;
    for (int inBlock : Blocks.map(team, check.used.length, check::values)) {
      unused += inBlock;
    }
    Plane.requireFlat(raw);
    return unused;
  }

  private void indices(int fromCell, int toCell) {
    int[] start = mesh.cellStart();
    int[] vertices = mesh.cellVertices();
    for (int cell = fromCell; cell < toCell; cell++) {
      if (mesh.cellSize(cell) < 3) {
        throw raw.source().error(cell, "has fewer than 3 vertices, so it has zero area; remove it");
      }
      if (mesh.cellSize(cell) > MOST_CORNERS) {
        throw raw.source().error(cell, "has more than the limit of 20000 vertices; split it");
      }
      for (int h = start[cell]; h < start[cell + 1]; h++) {
        int vertex = vertices[h];
        if (vertex < 0 || vertex >= used.length) {
          throw raw.source().error(cell, raw.source().outOfRange(vertex, used.length));
        }
        used[vertex] = true;
      }
    }
  }

  private void edgeIndices() {
    for (Region region : mesh.regions()) {
      if (region.kind() != Region.Kind.CELLS) {
        for (int vertex : region.members()) {
          if (vertex < 0 || vertex >= used.length) {
            throw raw.source()
                .error(
                    (region.kind() == Region.Kind.POINTS ? "a point" : "a line")
                        + " element "
                        + raw.source().outOfRange(vertex, used.length));
          }
        }
      }
    }
  }

  private int values(int from, int to) {
    double[] z = raw.z();
    int unused = 0;
    for (int v = from; v < to; v++) {
      double size = Math.abs(mesh.x(v)) + Math.abs(mesh.y(v)) + (z.length > 0 ? Math.abs(z[v]) : 0);
      raw.source().requireModerate(v, size);
      unused += used[v] ? 0 : 1;
    }
    return unused;
  }
}
