package vemdd.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.parallel.Packet;

/**
 * Cells with named values on their points and cells: what one piece adds to a file or picture. All
 * pieces of a result have the same columns in the same order. Arrays are not copied.
 *
 * @param dimension the number of coordinates of a point
 * @param coordinates those of each point in turn
 * @param cellStart where each cell begins in {@code cellPoints}, and a last entry for the end
 * @param cellPoints the points of each cell; a polygon's run counter-clockwise
 * @param faces those of the cells that are polyhedra
 * @param pointIds for each point that other pieces may hold too, a global number under which they
 *     are merged, and {@link #PRIVATE} for the others; empty if there is nothing to merge
 * @param pointData values on the points
 * @param cellData values on the cells
 */
@SuppressWarnings("ArrayRecordComponent")
public record Grid(
    int dimension,
    double[] coordinates,
    int[] cellStart,
    int[] cellPoints,
    FaceLoops faces,
    long[] pointIds,
    List<Column> pointData,
    List<Column> cellData)
    implements BySubdomain.Packable {
  /** The id of a point that no other piece holds. */
  public static final long PRIVATE = -1;

  /** The column that numbers the points that are vertices of the mesh. */
  public static final String VERTEX = "vertex";

  /** The column that numbers the cells. */
  public static final String CELL = "cell";

  /**
   * The faces of polyhedra. One between two cells is listed by both.
   *
   * @param ofCell each cell's first face, and a last entry for the end; a polygon has no faces
   * @param start where each face begins in {@code points}, and a last entry for the end
   * @param points those of each face, counter-clockwise seen from outside its cell
   */
  public record FaceLoops(int[] ofCell, int[] start, int[] points) {
    /** For a grid without polyhedra. */
    public static final FaceLoops NONE = new FaceLoops(new int[1], new int[1], new int[0]);

    /** Returns the number of faces. */
    public int count() {
      return start.length - 1;
    }

    /** Returns the number of a cell's faces. */
    public int count(int cell) {
      return count() == 0 ? 0 : ofCell[cell + 1] - ofCell[cell];
    }
  }

  /** Checks that the arrays fit each other. */
  public Grid {
    pointData = List.copyOf(pointData);
    cellData = List.copyOf(cellData);
    int points = coordinates.length / dimension;
    if (pointIds.length != 0 && pointIds.length != points) {
      throw new IllegalArgumentException(pointIds.length + " ids for " + points + " points");
    }
    requireRows(pointData, points);
    requireRows(cellData, cellStart.length - 1);
  }

  /** Returns cells that carry no values and share no points. */
  public static Grid of(int dimension, double[] coordinates, int[] cellStart, int[] cellPoints) {
    return new Grid(
        dimension,
        coordinates,
        cellStart,
        cellPoints,
        FaceLoops.NONE,
        new long[0],
        List.of(),
        List.of());
  }

  /** Returns this grid with the faces that make its cells polyhedra. */
  public Grid withFaces(FaceLoops loops) {
    return new Grid(
        dimension, coordinates, cellStart, cellPoints, loops, pointIds, pointData, cellData);
  }

  /** Returns some cells, as polygons, and only the points that they use. */
  public Grid select(int[] cells) {
    return polygons(new Incidence(cellStart, cellPoints).select(cells), cells);
  }

  /** Returns some faces as polygons, each with the values of its cell. */
  public Grid selectFaces(int[] chosen) {
    int[] cells = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      int found = Arrays.binarySearch(faces.ofCell, chosen[i]);
      cells[i] = found >= 0 ? found : -found - 2;
    }
    return polygons(new Incidence(faces.start, faces.points).select(chosen), cells);
  }

  private Grid polygons(Incidence loops, int[] cells) {
    KeyNumbering used = new KeyNumbering(cells.length);
    used.renumber(loops.items());
    int[] points = used.keys();
    return new Grid(
        dimension,
        Column.vector("", dimension, coordinates).select(points).values(),
        loops.start(),
        loops.items(),
        FaceLoops.NONE,
        new long[0],
        pointData.stream().map(column -> column.select(points)).toList(),
        cellData.stream().map(column -> column.select(cells)).toList());
  }

  /** Returns this grid with its points in other places. */
  public Grid withCoordinates(int axes, double[] places) {
    return new Grid(axes, places, cellStart, cellPoints, faces, pointIds, pointData, cellData);
  }

  /** Returns this grid with the global numbers of its shared points. */
  public Grid withPointIds(long[] ids) {
    return new Grid(dimension, coordinates, cellStart, cellPoints, faces, ids, pointData, cellData);
  }

  /** Returns this grid with one more column on its points. */
  public Grid withPointData(Column column) {
    return new Grid(
        dimension,
        coordinates,
        cellStart,
        cellPoints,
        faces,
        pointIds,
        append(pointData, column),
        cellData);
  }

  /** Returns this grid with one more column on its cells. */
  public Grid withCellData(Column column) {
    return new Grid(
        dimension,
        coordinates,
        cellStart,
        cellPoints,
        faces,
        pointIds,
        pointData,
        append(cellData, column));
  }

  /** Returns a point's x, y or z for the axis 0, 1 or 2. */
  public double coordinate(int point, int axis) {
    return coordinates[dimension * point + axis];
  }

  /** Returns the number of points. */
  public int points() {
    return coordinates.length / dimension;
  }

  /** Returns the number of cells. */
  public int cells() {
    return cellStart.length - 1;
  }

  @Override
  public void pack(Packet.Writer out) {
    out.putInt(dimension)
        .putDoubles(coordinates)
        .putInts(cellStart)
        .putInts(cellPoints)
        .putInts(faces.ofCell)
        .putInts(faces.start)
        .putInts(faces.points)
        .putLongs(pointIds);
    for (List<Column> columns : List.of(pointData, cellData)) {
      out.putInt(columns.size());
      for (Column column : columns) {
        out.putString(column.name()).putString(column.rowType().name());
        out.putInt(column.width()).putDoubles(column.values());
      }
    }
  }

  /** Reads what {@link #pack} wrote. */
  public static Grid unpack(Packet.Reader in) {
    return new Grid(
        in.getInt(),
        in.getDoubles(),
        in.getInts(),
        in.getInts(),
        new FaceLoops(in.getInts(), in.getInts(), in.getInts()),
        in.getLongs(),
        columns(in),
        columns(in));
  }

  private static List<Column> columns(Packet.Reader in) {
    List<Column> columns = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      columns.add(
          new Column(
              in.getString(),
              Column.RowType.valueOf(in.getString()),
              in.getInt(),
              in.getDoubles()));
    }
    return columns;
  }

  private static List<Column> append(List<Column> columns, Column column) {
    List<Column> longer = new ArrayList<>(columns);
    longer.add(column);
    return longer;
  }

  private static void requireRows(List<Column> columns, int rows) {
    for (Column column : columns) {
      if (column.values().length != rows * column.width()) {
        throw new IllegalArgumentException("column " + column.name() + " needs " + rows + " rows");
      }
    }
  }
}
