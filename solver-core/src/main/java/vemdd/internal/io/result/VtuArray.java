package vemdd.internal.io.result;

import java.nio.ByteBuffer;

/**
 * One DataArray of a VTU file while it is being collected.
 *
 * @param section the element that holds it: PointData, CellData, Points or Cells
 * @param attributes its type, name and number of components, as XML
 * @param spool its bytes
 * @param encoder what a piece adds to it
 */
record VtuArray(String section, String attributes, Spool spool, Encoder encoder) {
  private static final byte VTK_LINE = 3;
  private static final byte VTK_TRIANGLE = 5;
  private static final byte VTK_POLYGON = 7;

  /**
   * A piece and its place in the file.
   *
   * @param cornersBefore the length of the earlier pieces' connectivity
   */
  record Placed(Grid grid, PointMerge.Placement points, int cornersBefore) {}

  /** Appends one piece's share of an array. */
  @FunctionalInterface
  interface Encoder {
    void encode(Placed piece, Spool out);
  }

  static String attributes(String type, String name, int components) {
    String width = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
    return "type=\"" + type + "\" Name=" + Xml.quote(name) + width;
  }

  /** Returns a column's attributes. Vectors get a zero z, without which ParaView draws no arrows. */
  static String attributes(Column column) {
    return attributes(
        column.kind() == Column.Kind.LABEL ? "Int32" : "Float64",
        column.name(),
        column.kind() == Column.Kind.VECTOR ? 3 : 1);
  }

  static void putPoints(Placed piece, Spool out) {
    putRows(Column.vector("", piece.grid().xy()), piece.points().fresh(), out);
  }

  static void putRows(Column column, int[] rows, Spool out) {
    for (int row : rows) {
      putRow(column, row, out);
    }
  }

  static void putAllRows(Column column, Spool out) {
    int rows = column.values().length / column.kind().width();
    for (int row = 0; row < rows; row++) {
      putRow(column, row, out);
    }
  }

  private static void putRow(Column column, int row, Spool out) {
    ByteBuffer buffer = out.room(3 * Double.BYTES);
    double[] values = column.values();
    if (column.kind() == Column.Kind.SCALAR) {
      buffer.putDouble(values[row]);
    } else if (column.kind() == Column.Kind.VECTOR) {
      buffer.putDouble(values[2 * row]).putDouble(values[2 * row + 1]).putDouble(0);
    } else {
      buffer.putInt((int) values[row]);
    }
  }

  static void putConnectivity(Placed piece, Spool out) {
    int[] numbers = piece.points().numbers();
    for (int point : piece.grid().cellPoints()) {
      out.room(Integer.BYTES).putInt(numbers[point]);
    }
  }

  static void putOffsets(Placed piece, Spool out) {
    int[] start = piece.grid().cellStart();
    for (int cell = 1; cell < start.length; cell++) {
      out.room(Integer.BYTES).putInt(piece.cornersBefore() + start[cell]);
    }
  }

  /** Four corners stay a polygon, because VTK's quadrilateral must be convex. */
  static void putTypes(Placed piece, Spool out) {
    int[] start = piece.grid().cellStart();
    for (int cell = 1; cell < start.length; cell++) {
      byte type =
          switch (start[cell] - start[cell - 1]) {
            case 2 -> VTK_LINE;
            case 3 -> VTK_TRIANGLE;
            default -> VTK_POLYGON;
          };
      out.room(1).put(type);
    }
  }
}
