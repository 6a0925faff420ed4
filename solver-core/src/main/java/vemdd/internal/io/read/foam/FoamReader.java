package vemdd.internal.io.read.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.PolyhedronBuilder;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/**
 * Reads an OpenFOAM polyMesh: points, faces, the owner of each face, and the neighbour of the inner
 * faces, which come first. Patches and cell zones become regions of their names.
 */
public final class FoamReader {
  private static final Pattern MEMBER =
      Pattern.compile("(points|faces|owner|neighbour|boundary)(\\.gz)?");

  private final Path folder;
  private final Team team;

  private FoamReader(Path folder, Team team) {
    this.folder = folder;
    this.team = team;
  }

  /** Reads the mesh if the path is a polyMesh, one of its files, a case or a case's .foam file. */
  public static Optional<RawCells> read(Path path, Team team) {
    String name = String.valueOf(path.getFileName());
    boolean inside = name.endsWith(".foam") || MEMBER.matcher(name).matches();
    Path base = inside && Files.isRegularFile(path) ? path.resolveSibling("") : path;
    return Stream.of(base, base.resolve("polyMesh"), base.resolve("constant/polyMesh"))
        .filter(folder -> FoamFile.exists(folder, "owner") || FoamFile.exists(folder, "faces"))
        .findFirst()
        .map(folder -> new FoamReader(folder, team).parse(path.toString()));
  }

  private RawCells parse(String name) {
    MeshBuilder mesh = new MeshBuilder(name);
    open("points").addPoints(mesh);
    Incidence faces = open("faces").faces(mesh.pointCount());
    int[] owner = cellsOfFaces("owner", faces.count());
    int[] neighbour = cellsOfFaces("neighbour", faces.count());
    Incidence cellFaces = cellFaces(owner, neighbour);
    List<FoamPatch> patches = FoamPatch.readAll(open("boundary"), neighbour.length, faces.count());
    Origin source = Origin.numbered(name, 0);

    FoamSlab slab = new FoamSlab(mesh, faces, cellFaces, patches);
    if (slab.isOneLayer() && slab.isOneRow(neighbour.length)) {
      mesh.remarks.notice("a single row of cells spans no plane, so it is read as a 3D mesh");
    } else if (slab.isOneLayer()) {
      MeshBuilder plane = new MeshBuilder(name);
      slab.addTo(plane);
      plane.remarks.notice("one layer of cells between 'empty' patches, read as a 2D mesh");
      addZonesAndRemarks(plane, cellFaces.count(), patches);
      return plane.build(source);
    }
    PolyhedronBuilder cells = new PolyhedronBuilder(mesh);
    for (int cell = 0; cell < cellFaces.count(); cell++) {
      for (int face : cellFaces.list(cell)) {
        int[] loop = faces.list(face);
        cells.addSide(owner[face] == cell ? loop : reversed(loop));
      }
      cells.endCell(cell);
    }
    for (FoamPatch patch : patches) {
      IntList members = mesh.group(Kind.FACETS, patch.name, Region.NO_TAG);
      for (int face = patch.start; face < patch.end(); face++) {
        members.add(cells.nameFace(faces.list(face)));
      }
      if (patch.isEmptyType()) {
        mesh.remarks.warn(
            "the 'empty' patches are not the two ends of one layer of prisms,"
                + " so the mesh is 3D and they are ordinary boundary");
      }
    }
    addZonesAndRemarks(mesh, cellFaces.count(), patches);
    return cells.build(source);
  }

  private FoamFile open(String name) {
    return new FoamFile(folder, name, team);
  }

  private int[] cellsOfFaces(String name, int faces) {
    FoamFile file = open(name);
    int[] cells = file.labels(faces);
    int count = cells.length;
    if (name.equals("owner") ? count != faces : count > faces) {
      throw file.text.error("the list has " + count + " cells, but there are " + faces + " faces");
    }
    // Early versions list the neighbour -1 for each boundary face.
    while (name.equals("neighbour") && count > 0 && cells[count - 1] == -1) {
      count--;
    }
    // A cell has four faces or more, and a face two cells at most.
    return file.below(Arrays.copyOf(cells, count), faces / 2, "cell");
  }

  private static Incidence cellFaces(int[] owner, int[] neighbour) {
    int[] both = IntStream.concat(Arrays.stream(owner), Arrays.stream(neighbour)).toArray();
    Incidence uses = Incidence.ofLabels(both, Arrays.stream(both).max().orElse(-1) + 1);
    return new Incidence(
        uses.start(), Arrays.stream(uses.items()).map(use -> use % owner.length).toArray());
  }

  private static int[] reversed(int[] loop) {
    int[] other = new int[loop.length];
    Arrays.setAll(other, i -> loop[(loop.length - i) % loop.length]);
    return other;
  }

  private void addZonesAndRemarks(MeshBuilder mesh, int cells, List<FoamPatch> patches) {
    if (FoamFile.exists(folder, "cellZones")) {
      FoamFile file = open("cellZones");
      file.list(() -> addZone(file, mesh, cells));
    }
    patches.forEach(patch -> patch.remark(mesh.remarks));
    Stream.of("faceZones", "pointZones", "sets")
        .filter(name -> FoamFile.exists(folder, name) || Files.isDirectory(folder.resolve(name)))
        .forEach(name -> mesh.remarks.skip("file", name));
  }

  private static void addZone(FoamFile file, MeshBuilder mesh, int cells) {
    IntList members = mesh.group(Kind.CELLS, file.word(), Region.NO_TAG);
    file.dictionary(
        key -> {
          if (key.equals("cellLabels")) {
            members.addAll(file.below(file.labels(1), cells, "cell"));
          }
        });
  }
}
