package vemdd.internal.mesh.polyhedron.repair;

import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.Origin;

/** The checks that make raw polyhedra safe to compute with: sizes, indices and coordinates. */
final class IndexCheck {

  /** About 20,000 vertices, whose dense matrix takes 1.6 GB. */
  private static final int MOST_CELL_CORNERS = 120_000;

  /** Checking and triangulating a face that is not convex takes the square of this. */
  private static final int MOST_FACE_CORNERS = 4_000;

  private IndexCheck() {}

  static void run(RawPolyhedra raw) {
    PolyhedronMesh mesh = raw.cells();
    Origin source = raw.source();
    if (mesh.cellCount() == 0) {
      throw source.error("there is no 3D cell");
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      requireCell(mesh, cell, source);
    }
    for (int vertex : raw.namedFaces().items()) {
      if (vertex < 0 || vertex >= mesh.vertexCount()) {
        throw source.error("a surface element " + source.outOfRange(vertex, mesh.vertexCount()));
      }
    }
    for (Region region : mesh.regions()) {
      for (int vertex : region.kind().dimension(3) < 2 ? region.members() : new int[0]) {
        if (vertex < 0 || vertex >= mesh.vertexCount()) {
          throw source.error(
              "a point or line element " + source.outOfRange(vertex, mesh.vertexCount()));
        }
      }
    }
    double[] xyz = mesh.coordinates();
    for (int i = 0; i < xyz.length; i += 3) {
      source.requireModerate(i / 3, Math.abs(xyz[i]) + Math.abs(xyz[i + 1]) + Math.abs(xyz[i + 2]));
    }
  }

  private static void requireCell(PolyhedronMesh mesh, int cell, Origin source) {
    Incidence loops = mesh.loops();
    for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
      if (loops.size(side) > MOST_FACE_CORNERS) {
        throw source.error(
            cell, "has a face with more than the limit of " + MOST_FACE_CORNERS + " vertices");
      }
    }
    int from = loops.start()[mesh.sideStart()[cell]];
    int to = loops.start()[mesh.sideStart()[cell + 1]];
    if (to - from > MOST_CELL_CORNERS) {
      throw source.error(
          cell, "has more than the limit of " + MOST_CELL_CORNERS + " face corners; split it");
    }
    for (int i = from; i < to; i++) {
      if (loops.items()[i] < 0 || loops.items()[i] >= mesh.vertexCount()) {
        throw source.error(cell, source.outOfRange(loops.items()[i], mesh.vertexCount()));
      }
    }
  }
}
