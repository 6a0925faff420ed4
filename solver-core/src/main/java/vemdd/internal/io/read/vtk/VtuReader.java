package vemdd.internal.io.read.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vemdd.InputException;
import vemdd.internal.base.Incidence;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.CellData.Values;
import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.vtk.VtkGrid.Cells;
import vemdd.internal.io.read.vtk.XmlTags.Tag;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/** VTK's XML files of grids (.vtu, .vtp, .vti, .vtr, .vts), in any number of pieces or files. */
public final class VtuReader {
  private static final Set<String> SECTIONS =
      Set.of(
          "Points",
          "Coordinates",
          "Cells",
          "Verts",
          "Lines",
          "Polys",
          "Strips",
          "CellData",
          "PointData",
          "FieldData");

  /** Elements that only annotate others. */
  private static final Set<String> WRAPPERS = Set.of("InformationKey", "Value");

  private static final List<String> TYPES =
      List.of("UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid");

  /** The element around the pieces, which is named as the file's type. */
  private final Tag grid;

  private final Tag piece;
  private final VtkData data = new VtkData();

  /** The arrays of this piece, by the element that holds them. */
  private final Map<String, List<Tag>> sections = new HashMap<>();

  private VtuReader(Tag grid, Tag piece) {
    this.grid = grid;
    this.piece = piece;
  }

  public static RawCells read(Cursor text, Team team) {
    XmlTags tags = new XmlTags(text);
    Tag file = tags.next();
    MeshBuilder mesh = new MeshBuilder(text.name());
    boolean index = TYPES.stream().anyMatch(type -> file.get("type").equals("P" + type));
    return VtkGrid.toMesh(
        text.name(),
        index ? PieceIndex.read(tags, mesh.remarks, team) : pieces(file, tags, mesh.remarks, team),
        mesh);
  }

  /** Reads the pieces of a file whose first tag has been taken. */
  static List<VtkGrid.VtkPiece> pieces(Tag file, XmlTags tags, Remarks remarks, Team team) {
    if (!file.name().equals("VTKFile") || !TYPES.contains(file.get("type"))) {
      throw file.error(
          ("expected a VTKFile of type " + String.join(", ", TYPES))
              + "; in ParaView, apply Merge Blocks and save it as one .vtu file");
    }
    List<VtuReader> readers = new ArrayList<>();
    Tag grid = file;
    String section = "";
    Tag tag = tags.next();
    for (;
        !tag.name().equals("/VTKFile") && !tag.name().equals("AppendedData");
        tag = tags.next()) {
      if (TYPES.contains(tag.name())) {
        grid = tag;
      } else if (tag.name().equals("Piece")) {
        readers.add(new VtuReader(grid, tag));
      } else if (tag.name().equals("DataArray") || tag.name().equals("Array")) {
        if (readers.isEmpty() || section.isEmpty() || section.equals("FieldData")) {
          remarks.skip("array", tag.get("Name"));
        } else {
          readers.get(readers.size() - 1).section(section).add(tag);
        }
      } else if (SECTIONS.contains(tag.name())) {
        section = tag.empty() ? "" : tag.name();
      } else if (tag.name().equals("/" + section)) {
        section = "";
      } else if (!tag.name().startsWith("/") && !WRAPPERS.contains(tag.name())) {
        remarks.skip("element", tag.name());
        tags.skipElement(tag);
      }
    }
    VtuArrays arrays = new VtuArrays(file, tag.name().equals("AppendedData") ? tag : null, team);
    List<VtkGrid.VtkPiece> pieces = readers.stream().map(r -> r.decode(arrays)).toList();
    // Last, so that they cannot use up the budget for unpacking that the mesh needs.
    for (int p = 0; p < pieces.size(); p++) {
      readers.get(p).addOptionalArrays(arrays, pieces.get(p));
    }
    return pieces;
  }

  private List<Tag> section(String name) {
    return sections.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private VtkGrid.VtkPiece structured(VtuArrays arrays) {
    XmlLattice shape = new XmlLattice(piece);
    int points = (int) shape.lattice.pointCount();
    double[] xyz =
        switch (grid.name()) {
          case "ImageData" -> shape.imagePoints(grid);
          case "RectilinearGrid" -> shape.rectilinearPoints(section("Coordinates"), arrays);
          default -> points(arrays, points);
        };
    int[] blanks = {};
    for (Tag array : section("PointData")) {
      if (array.get("Name").equals(Lattice.BLANKS)) {
        blanks = arrays.ints(array, points);
      }
    }
    return new VtkGrid.VtkPiece(xyz, List.of(shape.lattice.cells(blanks)), data);
  }

  private VtkGrid.VtkPiece unstructured(VtuArrays arrays) {
    List<Cells> runs = new ArrayList<>();
    addRun(runs, arrays, "Cells", 0);
    addRun(runs, arrays, "Verts", VtkGrid.POLY_VERTEX);
    addRun(runs, arrays, "Lines", VtkGrid.POLY_LINE);
    addRun(runs, arrays, "Polys", VtkGrid.POLYGON);
    addRun(runs, arrays, "Strips", VtkGrid.TRIANGLE_STRIP);
    return new VtkGrid.VtkPiece(points(arrays, piece.count("NumberOfPoints", 0)), runs, data);
  }

  private VtkGrid.VtkPiece decode(VtuArrays arrays) {
    VtkGrid.VtkPiece decoded =
        XmlLattice.TYPES.contains(grid.name()) ? structured(arrays) : unstructured(arrays);
    for (Tag array : section("CellData")) {
      if (isRequired(array)) {
        data.addCellArray(values(arrays, array, decoded.cellCount()));
      }
    }
    return decoded;
  }

  /** Adds the arrays that need not give regions. One that cannot be read is not used. */
  private void addOptionalArrays(VtuArrays arrays, VtkGrid.VtkPiece decoded) {
    for (Tag array : section("CellData")) {
      if (!isRequired(array)) {
        optional(arrays, array, decoded.cellCount())
            .ifPresentOrElse(data::addCellArray, () -> data.skipCellArray(array.get("Name")));
      }
    }
    for (Tag array : section("PointData")) {
      optional(arrays, array, decoded.xyz().length / 3)
          .ifPresentOrElse(
              data::addPointArray, () -> data.skipPointArray(array.get("Name"), isReal(array)));
    }
  }

  private static Optional<Values> optional(VtuArrays arrays, Tag array, int count) {
    try {
      int components = array.count("NumberOfComponents", 1);
      return components >= 1 && components <= FileArrays.MOST_COMPONENTS
          ? Optional.of(values(arrays, array, count))
          : Optional.empty();
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static Values values(VtuArrays arrays, Tag array, int count) {
    int components = array.count("NumberOfComponents", 1);
    double[] values = arrays.reals(array, (long) components * count);
    return new Values(array.get("Name"), components, values, isReal(array));
  }

  private static boolean isRequired(Tag array) {
    return array.get("type").matches("(?i)U?Int(8|16|32|64)|Float(32|64)")
        && array.count("NumberOfComponents", 1) == 1
        && CellData.required(array.get("Name"), isReal(array));
  }

  private static boolean isReal(Tag array) {
    return array.get("type").matches("(?i)Float.*");
  }

  private double[] points(VtuArrays arrays, int count) {
    if (count == 0) {
      return new double[0];
    }
    if (section("Points").isEmpty()) {
      throw piece.error("the Piece has no Points");
    }
    Tag array = section("Points").get(0);
    if (array.count("NumberOfComponents", 3) != 2) {
      return arrays.doubles(array, 3L * count);
    }
    double[] xy = arrays.doubles(array, 2L * count);
    double[] xyz = new double[3 * count];
    for (int v = 0; v < count; v++) {
      System.arraycopy(xy, 2 * v, xyz, 3 * v, 2);
    }
    return xyz;
  }

  /** Adds the cells of a section; the type 0 says that the section lists their types. */
  private void addRun(List<Cells> runs, VtuArrays arrays, String section, int type) {
    int count = piece.count("NumberOf" + section, 0);
    if (count == 0) {
      return;
    }
    Incidence points = lists(arrays, section, "offsets", "connectivity", count);
    if (type != 0) {
      runs.add(Cells.ofType(type, points.start(), points.items()));
      return;
    }
    int[] types = arrays.ints(named(section, "types"), count);
    runs.add(
        Arrays.stream(types).anyMatch(found -> found == VtkGrid.POLYHEDRON)
            ? new Cells(types, points.start(), points.items(), faces(arrays, count))
            : new Cells(types, points.start(), points.items()));
  }

  /** Reads lists from an array of their ends and one of their items. */
  private Incidence lists(VtuArrays arrays, String section, String ends, String items, int count) {
    int[] end = arrays.ints(named(section, ends), count);
    int[] start = new int[count + 1];
    System.arraycopy(end, 0, start, 1, count);
    return new Incidence(start, arrays.ints(named(section, items), start[count]));
  }

  private VtkFaces faces(VtuArrays arrays, int cells) {
    if (section("Cells").stream().noneMatch(a -> a.get("Name").equals("polyhedron_offsets"))) {
      int[] ends = arrays.ints(named("Cells", "faceoffsets"), cells);
      int size = Arrays.stream(ends).reduce(0, Math::max);
      return VtkFaces.inStreams(ends, arrays.ints(named("Cells", "faces"), size));
    }
    Incidence ofCells = lists(arrays, "Cells", "polyhedron_offsets", "polyhedron_to_faces", cells);
    // No attribute gives the number of faces.
    int faces = Math.max(0, Arrays.stream(ofCells.items()).reduce(-1, Math::max) + 1);
    return VtkFaces.inTable(
        ofCells, lists(arrays, "Cells", "face_offsets", "face_connectivity", faces));
  }

  private Tag named(String section, String name) {
    for (Tag array : section(section)) {
      if (array.get("Name").equalsIgnoreCase(name)) {
        return array;
      }
    }
    throw piece.error("the Piece's " + section + " have no array named " + name);
  }
}
