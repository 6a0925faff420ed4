package vemdd.internal.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vemdd.internal.io.VtkGrid.Cells;
import vemdd.internal.io.XmlTags.Tag;
import vemdd.internal.mesh.repair.RawMesh;
import vemdd.internal.parallel.Team;

/** VTK's XML files of type UnstructuredGrid (.vtu) and PolyData (.vtp), in any number of pieces. */
final class VtuReader {
  private static final Set<String> SECTIONS =
      Set.of("Points", "Cells", "Verts", "Lines", "Polys", "Strips", "CellData");

  private final Tag piece;

  /** The arrays of this piece, by the element that holds them. */
  private final Map<String, List<Tag>> sections = new HashMap<>();

  private VtuReader(Tag piece) {
    this.piece = piece;
  }

  static RawMesh read(Cursor text, Team team) {
    XmlTags tags = new XmlTags(text);
    Tag file = tags.next();
    if (!file.name().equals("VTKFile")
        || !List.of("UnstructuredGrid", "PolyData").contains(file.get("type"))) {
      throw file.error(
          "expected a VTKFile of type UnstructuredGrid or PolyData; save it as one .vtu file");
    }
    List<VtuReader> readers = new ArrayList<>();
    String section = "";
    Tag tag = tags.next();
    for (;
        !tag.name().equals("/VTKFile") && !tag.name().equals("AppendedData");
        tag = tags.next()) {
      if (tag.name().equals("Piece")) {
        readers.add(new VtuReader(tag));
      } else if (tag.name().equals("DataArray") && !readers.isEmpty() && !section.isEmpty()) {
        readers.get(readers.size() - 1).section(section).add(tag);
      } else if (SECTIONS.contains(tag.name())) {
        section = tag.name();
      } else if (List.of("/" + section, "PointData", "FieldData").contains(tag.name())) {
        section = "";
      }
    }
    VtuArrays arrays = new VtuArrays(file, tag.name().equals("AppendedData") ? tag : null, team);
    return VtkGrid.toMesh(text.name(), readers.stream().map(r -> r.decode(arrays)).toList());
  }

  private List<Tag> section(String name) {
    return sections.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private VtkGrid.Piece decode(VtuArrays arrays) {
    List<Cells> runs = new ArrayList<>();
    addRun(runs, arrays, "Cells", 0);
    addRun(runs, arrays, "Verts", VtkGrid.POLY_VERTEX);
    addRun(runs, arrays, "Lines", VtkGrid.POLY_LINE);
    addRun(runs, arrays, "Polys", VtkGrid.POLYGON);
    addRun(runs, arrays, "Strips", VtkGrid.TRIANGLE_STRIP);
    VtkGrid.Piece decoded = new VtkGrid.Piece(points(arrays), runs, new LinkedHashMap<>());
    for (Tag array : section("CellData")) {
      if (!List.of("String", "Bit").contains(array.get("type"))
          && array.count("NumberOfComponents", 1) == 1
          && CellData.wanted(array.get("Name"), VtuArrays.type(array).isReal())) {
        decoded.data().put(array.get("Name"), arrays.ints(array, decoded.cellCount()));
      }
    }
    return decoded;
  }

  private double[] points(VtuArrays arrays) {
    int count = piece.count("NumberOfPoints", 0);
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
    int[] ends = arrays.ints(named(section, "offsets"), count);
    int[] start = new int[count + 1];
    System.arraycopy(ends, 0, start, 1, count);
    int[] connectivity = arrays.ints(named(section, "connectivity"), start[count]);
    runs.add(
        type == 0
            ? new Cells(arrays.ints(named(section, "types"), count), start, connectivity)
            : Cells.ofType(type, start, connectivity));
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
