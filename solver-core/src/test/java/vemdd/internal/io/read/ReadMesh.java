package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.RawCells;

/** A mesh of either dimension as a reader gives it, with questions about its regions. */
record ReadMesh(CellMesh mesh, List<String> warnings) {
  static ReadMesh of(String name, byte[] content) {
    RawCells raw = MeshFiles.parse(name, content, Samples.TEAM);
    return new ReadMesh(raw.repair(Joining.DEFAULT, Samples.TEAM).mesh(), raw.warnings());
  }

  static ReadMesh of(String name, String content) {
    return of(name, content.getBytes(UTF_8));
  }

  /** The warnings go to the log. */
  static ReadMesh of(Path file) {
    return new ReadMesh(MeshFiles.read(file, Joining.DEFAULT, Samples.TEAM).mesh(), List.of());
  }

  /** Returns each region as "name KIND size". */
  List<String> regions() {
    return mesh.regions().stream()
        .map(region -> region.name() + " " + region.kind() + " " + size(region))
        .toList();
  }

  private int size(Region region) {
    return region.members().length / (region.kind().dimension(mesh.dimension()) == 1 ? 2 : 1);
  }

  Region region(String name) {
    return mesh.regions().stream().filter(r -> r.isNamed(name)).findFirst().orElseThrow();
  }

  /** Returns the least and the greatest x, then y and z, of a region that is not of cells. */
  double[] box(String name) {
    Region region = region(name);
    IntStream members = Arrays.stream(region.members());
    boolean sides = region.kind() == Kind.FACETS && mesh.dimension() == 3;
    return box(
        sides
            ? members.flatMap(side -> Arrays.stream(mesh.sideEntities(0, mesh.cellOf(side), side)))
            : members);
  }

  /** Returns the same for the whole mesh. */
  double[] box() {
    return box(IntStream.range(0, mesh.vertexCount()));
  }

  private double[] box(IntStream vertices) {
    double[] points = mesh.coordinates(vertices.toArray());
    int dimension = mesh.dimension();
    double[] box = new double[2 * dimension];
    Arrays.setAll(box, i -> points[i / 2]);
    for (int i = 0; i < points.length; i++) {
      int low = 2 * (i % dimension);
      box[low] = Math.min(box[low], points[i] + 0.0);
      box[low + 1] = Math.max(box[low + 1], points[i] + 0.0);
    }
    return box;
  }
}
