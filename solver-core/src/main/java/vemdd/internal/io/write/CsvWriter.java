package vemdd.internal.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.io.write.file.NumberText;
import vemdd.internal.parallel.Packet;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PointMerge;

/** Comma-separated values: the coordinates and the point data, a line for each distinct point. */
public final class CsvWriter {
  private static final List<String> AXES = List.of("x", "y", "z");

  private final PointMerge points = new PointMerge();
  private boolean headed;

  private CsvWriter() {}

  /** The lines of all points of one piece, formatted by the rank that holds it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PieceText(String heading, byte[] text, int[] start, long[] ids)
      implements BySubdomain.Packable {
    @Override
    public void pack(Packet.Writer out) {
      out.putString(heading).putBytes(text).putInts(start).putLongs(ids);
    }

    static PieceText unpack(Packet.Reader in) {
      return new PieceText(in.getString(), in.getBytes(), in.getInts(), in.getLongs());
    }
  }

  /**
   * Returns text as a field: quoted as RFC 4180 asks, and after an apostrophe where a spreadsheet
   * would take it for a formula.
   */
  public static String field(String text) {
    String inert = text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    return inert.matches("[^,;\"\\t\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  /** Collective: writes the file on rank 0. */
  static void write(Path path, BySubdomain<Grid> pieces) {
    IntFunction<PieceText> lines = local -> format(pieces.local().apply(local));
    if (!pieces.team().isRoot()) {
      pieces.stream(lines, PieceText::unpack, batch -> {});
      return;
    }
    try (AtomicFile file = AtomicFile.open(path)) {
      CsvWriter writer = new CsvWriter();
      pieces.stream(lines, PieceText::unpack, batch -> file.append(out -> writer.copy(batch, out)));
      file.commit();
    }
  }

  private void copy(List<PieceText> batch, OutputStream out) throws IOException {
    for (PieceText lines : batch) {
      if (!headed) {
        out.write(lines.heading().getBytes(StandardCharsets.UTF_8));
        headed = true;
      }
      int[] start = lines.start();
      for (int point : points.add(start.length - 1, lines.ids()).fresh()) {
        out.write(lines.text(), start[point], start[point + 1] - start[point]);
      }
    }
  }

  private static PieceText format(Grid grid) {
    NumberText text = new NumberText();
    int[] start = new int[grid.points() + 1];
    for (int p = 0; p < grid.points(); p++) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        text.put(grid.coordinate(p, axis), ',');
      }
      for (Column column : grid.pointData()) {
        int width = column.width();
        for (int i = width * p; i < width * (p + 1); i++) {
          switch (column.rowType()) {
            case SCALAR, VECTOR, TENSOR -> text.put(column.values()[i], ',');
            case LABEL, NUMBER -> text.put((long) column.values()[i], ',');
          }
        }
      }
      text.endLine();
      start[p + 1] = text.length();
    }
    return new PieceText(heading(grid), text.take(), start, grid.pointIds());
  }

  private static String heading(Grid grid) {
    StringBuilder heading = new StringBuilder(String.join(",", AXES.subList(0, grid.dimension())));
    for (Column column : grid.pointData()) {
      for (int i = 0; i < column.width(); i++) {
        String suffix =
            switch (column.rowType()) {
              case VECTOR -> "_" + AXES.get(i);
              case TENSOR -> "_" + Column.TENSOR_COMPONENTS.get(i);
              case SCALAR, LABEL, NUMBER -> "";
            };
        heading.append(',').append(field(column.name() + suffix));
      }
    }
    return heading.append('\n').toString();
  }
}
