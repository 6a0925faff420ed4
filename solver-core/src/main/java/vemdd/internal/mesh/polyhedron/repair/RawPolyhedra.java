package vemdd.internal.mesh.polyhedron.repair;

import java.util.Arrays;
import java.util.List;
import vemdd.InputException;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/**
 * Polyhedra as they were given. Loops may run either way and repeat vertices. Only the starts of
 * cells and loops, and the members of regions, are trusted.
 *
 * @param cells its regions of facets list numbers of {@code namedFaces}, and not of sides
 * @param namedFaces loops of vertices, which may or may not be faces of cells
 * @param notices what the reader has to say about the file
 */
public record RawPolyhedra(
    PolyhedronMesh cells,
    Incidence namedFaces,
    Origin source,
    List<String> notices,
    List<String> warnings,
    List<MeshArray> arrays)
    implements RawCells {

  /** Copies a program's arrays: the coordinates, and the vertices of each face of each cell. */
  public static RawPolyhedra of(double[] xyz, int[][][] cells) {
    Origin source = Origin.numbered("mesh", 0);
    if (xyz.length % 3 != 0) {
      throw new InputException("the mesh has " + xyz.length + " coordinates; give three a vertex");
    }
    Limits.requireHeld("the mesh", cells.length, 3);
    Limits.requireCorners(
        "the mesh", Arrays.stream(cells).flatMap(Arrays::stream).mapToLong(f -> f.length).sum());
    int[] sideStart = new int[cells.length + 1];
    LoopList loops = new LoopList();
    for (int cell = 0; cell < cells.length; cell++) {
      Arrays.stream(cells[cell]).forEach(loops::add);
      sideStart[cell + 1] = loops.count();
    }
    PolyhedronMesh mesh = new PolyhedronMesh(xyz.clone(), sideStart, loops.build(), List.of());
    return new RawPolyhedra(mesh, new LoopList().build(), source, List.of(), List.of(), List.of());
  }

  @Override
  public CheckedPolyhedra repair(Joining joining, Team team) {
    return PolyhedronRepair.run(this, joining, team);
  }
}
