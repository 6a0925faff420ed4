package vemdd.internal.mesh.polygon.repair;

import java.util.List;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/**
 * Polygons as they were given. Only {@code cellStart} and the members of cell regions are trusted.
 *
 * @param z a height for each vertex, or none at all
 * @param notices what the reader has to say about the file
 * @param warnings what may make the answer differ from the one meant, each led by its place
 */
@SuppressWarnings("ArrayRecordComponent")
public record RawMesh(
    PolygonMesh polygons,
    double[] z,
    Origin source,
    List<String> notices,
    List<String> warnings,
    List<MeshArray> arrays)
    implements RawCells {
  /** A mesh without warnings and arrays. */
  public RawMesh(PolygonMesh polygons, double[] z, Origin source, List<String> notices) {
    this(polygons, z, source, notices, List.of(), List.of());
  }

  /** Wraps arrays that come from a program rather than a file. They are not changed. */
  public static RawMesh of(double[] xy, int[] cellStart, int[] cellVertices) {
    return new RawMesh(
        new PolygonMesh(xy, cellStart, cellVertices, List.of()),
        new double[0],
        Origin.numbered("mesh", 0),
        List.of());
  }

  @Override
  public CheckedMesh repair(Joining joining, Team team) {
    return MeshRepair.run(this, joining, team);
  }
}
