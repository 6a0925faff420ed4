package vemdd.internal.io.write.vtk;

import java.util.Arrays;
import vemdd.internal.base.IntList;
import vemdd.internal.io.write.file.Spool;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PointMerge;

/**
 * One DataArray of a VTU file while it is being collected.
 *
 * @param section the element that holds it: PointData, CellData, Points or Cells
 * @param attributes its type, name and number of components, as XML
 * @param spool its bytes
 * @param encoder what a piece adds to it
 */
record VtuArray(String section, String attributes, Spool spool, Encoder encoder) {
  private static final byte VTK_VERTEX = 1;
  private static final byte VTK_LINE = 3;
  private static final byte VTK_TRIANGLE = 5;
  private static final byte VTK_POLYGON = 7;
  private static final byte VTK_POLYHEDRON = 42;

  /**
   * A piece and its place in the file.
   *
   * @param cornersBefore the length of the earlier pieces' connectivity
   * @param facesBefore the length of their faces
   */
  record Placed(Grid grid, PointMerge.Placement points, int cornersBefore, int facesBefore) {}

  /** Appends one piece's rows of an array. */
  @FunctionalInterface
  interface Encoder {
    void encode(Placed piece, Spool out);
  }

  static String attributes(String type, String name, int components) {
    String width = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
    return "type=\"" + type + "\" Name=" + Xml.quote(name) + width;
  }

  /**
   * Returns a column's attributes. Plane vectors and tensors get zeros for their missing
   * components, without which ParaView does not know them.
   */
  static String attributes(Column column) {
    return attributes(
        switch (column.rowType()) {
          case SCALAR, VECTOR, TENSOR -> "Float64";
          case LABEL -> "Int32";
          case NUMBER -> "Int64";
        },
        column.name(),
        components(column));
  }

  private static int components(Column column) {
    return switch (column.rowType()) {
      case VECTOR -> 3;
      case TENSOR -> 6;
      case SCALAR, LABEL, NUMBER -> 1;
    };
  }

  static void putPoints(Placed piece, Spool out) {
    putRows(
        Column.vector("", piece.grid().dimension(), piece.grid().coordinates()),
        piece.points().fresh(),
        out);
  }

  static void putRows(Column column, int[] rows, Spool out) {
    boolean all = rows.length * column.width() == column.values().length;
    putAllRows(all ? column : column.select(rows), out);
  }

  static void putAllRows(Column column, Spool out) {
    switch (column.rowType()) {
      case SCALAR, VECTOR, TENSOR -> out.put(padded(column));
      case LABEL -> out.put(integers(column.values()));
      case NUMBER -> out.put(Arrays.stream(column.values()).mapToLong(v -> (long) v).toArray());
    }
  }

  static void putConnectivity(Placed piece, Spool out) {
    int[] numbers = piece.points().numbers();
    int[] points = piece.grid().cellPoints();
    int[] connectivity = new int[points.length];
    for (int i = 0; i < points.length; i++) {
      connectivity[i] = numbers[points[i]];
    }
    out.put(connectivity);
  }

  static void putOffsets(Placed piece, Spool out) {
    int[] start = piece.grid().cellStart();
    int before = piece.cornersBefore();
    int[] ends = new int[start.length - 1];
    for (int cell = 0; cell < ends.length; cell++) {
      ends[cell] = before + start[cell + 1];
    }
    out.put(ends);
  }

  /** Four corners stay a polygon, because VTK's quadrilateral must be convex. */
  static void putTypes(Placed piece, Spool out) {
    int[] start = piece.grid().cellStart();
    byte[] types = new byte[start.length - 1];
    for (int cell = 0; cell < types.length; cell++) {
      types[cell] =
          switch (start[cell + 1] - start[cell]) {
            case 1 -> VTK_VERTEX;
            case 2 -> VTK_LINE;
            case 3 -> VTK_TRIANGLE;
            default -> piece.grid().faces().count(cell) > 0 ? VTK_POLYHEDRON : VTK_POLYGON;
          };
    }
    out.put(types);
  }

  /** A polyhedron gives the number of its faces, and then the size and the points of each. */
  static void putFaces(Placed piece, Spool out) {
    Grid.FaceLoops faces = piece.grid().faces();
    IntList stream = new IntList();
    for (int cell = 0; cell < piece.grid().cells(); cell++) {
      if (faces.count(cell) > 0) {
        stream.add(faces.count(cell));
        for (int face = faces.ofCell()[cell]; face < faces.ofCell()[cell + 1]; face++) {
          stream.add(faces.start()[face + 1] - faces.start()[face]);
          for (int i = faces.start()[face]; i < faces.start()[face + 1]; i++) {
            stream.add(piece.points().numbers()[faces.points()[i]]);
          }
        }
      }
    }
    out.put(stream.toArray());
  }

  /** A polyhedron gives the end of its part of the faces, and any other cell -1. */
  static void putFaceOffsets(Placed piece, Spool out) {
    int[] ends = new int[piece.grid().cells()];
    int end = piece.facesBefore();
    for (int cell = 0; cell < ends.length; cell++) {
      int length = faceEntries(piece.grid().faces(), cell);
      end += length;
      ends[cell] = length == 0 ? -1 : end;
    }
    out.put(ends);
  }

  /** Returns how many numbers {@link #putFaces} writes for a cell. */
  static int faceEntries(Grid.FaceLoops faces, int cell) {
    int count = faces.count(cell);
    if (count == 0) {
      return 0;
    }
    int first = faces.ofCell()[cell];
    return 1 + count + faces.start()[first + count] - faces.start()[first];
  }

  private static double[] padded(Column column) {
    int from = column.width();
    int to = components(column);
    if (from == to) {
      return column.values();
    }
    double[] rows = new double[column.values().length / from * to];
    for (int row = 0; row < rows.length / to; row++) {
      System.arraycopy(column.values(), from * row, rows, to * row, from);
    }
    return rows;
  }

  private static int[] integers(double[] values) {
    int[] integers = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      integers[i] = (int) values[i];
    }
    return integers;
  }
}
