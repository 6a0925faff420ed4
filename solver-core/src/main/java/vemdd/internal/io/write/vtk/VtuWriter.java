package vemdd.internal.io.write.vtk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import vemdd.InputException;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.io.write.file.Spool;
import vemdd.internal.io.write.vtk.VtuArray.Placed;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PointMerge;

/**
 * VTK's XML unstructured grid with raw appended data: all pieces as one conforming mesh.
 *
 * <p>Two choices are for meshio's sake. There is one Piece element, because it keeps the cells of
 * the last one only. And the data lies in the reverse order of the tags, because it rewrites each
 * tag's offset as it goes and then looks for the first tag with the next offset, which must not be
 * a rewritten one.
 */
public final class VtuWriter implements AutoCloseable {
  private static final List<String> SECTIONS = List.of("PointData", "CellData", "Points", "Cells");

  private final AtomicFile file;
  private final Team team;
  private final List<VtuArray> arrays = new ArrayList<>();
  private final PointMerge points = new PointMerge();
  private String active = "";
  private int cells;
  private int corners;
  private int faceEntries;

  private VtuWriter(AtomicFile file, Team team) {
    this.file = file;
    this.team = team;
  }

  /** Collective: writes the file, and returns on rank 0 how a .pvtu index declares its arrays. */
  public static String write(Path path, BySubdomain<Grid> pieces) {
    if (!pieces.team().isRoot()) {
      pieces.stream(pieces.local(), Grid::unpack, batch -> {});
      return "";
    }
    try (AtomicFile file = AtomicFile.open(path);
        VtuWriter writer = new VtuWriter(file, pieces.team())) {
      pieces.stream(pieces.local(), Grid::unpack, writer::add);
      writer.finish();
      file.commit();
      return writer.declarations();
    }
  }

  private void add(List<Grid> grids) {
    if (arrays.isEmpty()) {
      declare(grids.get(0));
    }
    List<Placed> batch = new ArrayList<>();
    for (Grid grid : grids) {
      long entries = faceEntries;
      for (int cell = 0; grid.faces().count() > 0 && cell < grid.cells(); cell++) {
        entries += VtuArray.faceEntries(grid.faces(), cell);
      }
      if (grid.cellPoints().length > Integer.MAX_VALUE - corners || entries > Integer.MAX_VALUE) {
        throw new InputException(
            "the mesh is too large for one .vtu; name a .pvtu and use more ranks");
      }
      batch.add(new Placed(grid, points.add(grid.points(), grid.pointIds()), corners, faceEntries));
      faceEntries = (int) entries;
      cells += grid.cells();
      corners += grid.cellPoints().length;
    }
    team.forEach(
        arrays.size(),
        index -> {
          VtuArray array = arrays.get(index);
          batch.forEach(piece -> array.encoder().encode(piece, array.spool()));
        });
  }

  private void declare(Grid first) {
    for (int i = 0; i < first.pointData().size(); i++) {
      int index = i;
      declare(
          "PointData",
          VtuArray.attributes(first.pointData().get(i)),
          (piece, out) ->
              VtuArray.putRows(piece.grid().pointData().get(index), piece.points().fresh(), out));
    }
    for (int i = 0; i < first.cellData().size(); i++) {
      int index = i;
      declare(
          "CellData",
          VtuArray.attributes(first.cellData().get(i)),
          (piece, out) -> VtuArray.putAllRows(piece.grid().cellData().get(index), out));
    }
    declare("Points", VtuArray.attributes("Float64", "Points", 3), VtuArray::putPoints);
    declare("Cells", VtuArray.attributes("Int32", "connectivity", 1), VtuArray::putConnectivity);
    declare("Cells", VtuArray.attributes("Int32", "offsets", 1), VtuArray::putOffsets);
    declare("Cells", VtuArray.attributes("UInt8", "types", 1), VtuArray::putTypes);
    if (first.faces().count() > 0) {
      declare("Cells", VtuArray.attributes("Int32", "faces", 1), VtuArray::putFaces);
      declare("Cells", VtuArray.attributes("Int32", "faceoffsets", 1), VtuArray::putFaceOffsets);
    }
    active =
        attribute("Scalars", Column.RowType.SCALAR, first)
            + attribute("Vectors", Column.RowType.VECTOR, first)
            + attribute("Tensors", Column.RowType.TENSOR, first);
  }

  /** Names the first point array of a type as the one that ParaView's filters take. */
  private static String attribute(String key, Column.RowType type, Grid grid) {
    return grid.pointData().stream()
        .filter(column -> column.rowType() == type)
        .findFirst()
        .map(column -> " " + key + "=" + Xml.quote(column.name()))
        .orElse("");
  }

  private void declare(String section, String attributes, VtuArray.Encoder encoder) {
    arrays.add(new VtuArray(section, attributes, new Spool(file), encoder));
  }

  private void finish() {
    file.append(out -> out.write(header().getBytes(StandardCharsets.UTF_8)));
    for (int i = arrays.size() - 1; i >= 0; i--) {
      Spool spool = arrays.get(i).spool();
      ByteBuffer size = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      file.append(out -> out.write(size.putLong(spool.size()).array()));
      spool.deliver();
    }
    file.append(
        out -> out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8)));
  }

  private String header() {
    StringBuilder xml = new StringBuilder(Xml.opening("UnstructuredGrid"));
    xml.append("<UnstructuredGrid>\n<Piece NumberOfPoints=\"").append(points.count());
    xml.append("\" NumberOfCells=\"").append(cells).append("\">\n");
    long offset = 0;
    for (VtuArray array : arrays) {
      offset += Long.BYTES + array.spool().size();
    }
    for (String section : SECTIONS) {
      xml.append('<').append(opening(section)).append(">\n");
      for (VtuArray array : arraysOf(section)) {
        offset -= Long.BYTES + array.spool().size();
        xml.append("  <DataArray ").append(array.attributes());
        xml.append(" format=\"appended\" offset=\"").append(offset).append("\"/>\n");
      }
      xml.append("</").append(section).append(">\n");
    }
    return xml.append("</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_")
        .toString();
  }

  private String declarations() {
    StringBuilder xml = new StringBuilder();
    for (String section : SECTIONS.subList(0, SECTIONS.indexOf("Cells"))) {
      xml.append("<P").append(opening(section)).append(">\n");
      for (VtuArray array : arraysOf(section)) {
        xml.append("  <PDataArray ").append(array.attributes()).append("/>\n");
      }
      xml.append("</P").append(section).append(">\n");
    }
    return xml.toString();
  }

  private String opening(String section) {
    return section.equals("PointData") ? section + active : section;
  }

  private List<VtuArray> arraysOf(String section) {
    return arrays.stream().filter(array -> array.section().equals(section)).toList();
  }

  @Override
  public void close() {
    arrays.forEach(array -> array.spool().close());
  }
}
