package vemdd.internal.io.read.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.repair.Origin;

/** Collects the vertices, cells and regions that a reader meets. */
public final class MeshBuilder {
  private static final int MOST_MARKERS = 64;

  public final Remarks remarks;
  public final FileArrays arrays;
  private double[] xy = new double[0];
  private double[] z = new double[0];
  private int points;
  private final IntList cellStart = new IntList();
  private final IntList cellVertices = new IntList();
  private final IntList origins = new IntList();
  private final Map<Label, IntList> groups = new LinkedHashMap<>();
  private int highOrder;

  private record Label(Kind kind, String name, int tag, String doubt) {}

  public MeshBuilder(String file) {
    remarks = new Remarks(file);
    arrays = new FileArrays(remarks);
    cellStart.add(0);
  }

  /** Makes room for more points, whose number has been checked against the size of the file. */
  public void reservePoints(int more) {
    if (points + more > z.length) {
      z = Arrays.copyOf(z, Math.max(points + more, 2 * points));
      xy = Arrays.copyOf(xy, 2 * z.length);
    }
  }

  public void addPoint(double x, double y, double height) {
    reservePoints(1);
    xy[2 * points] = x;
    xy[2 * points + 1] = y;
    z[points++] = height;
  }

  /** Returns a point's x, y or z for the axis 0, 1 or 2. */
  public double coordinate(int point, int axis) {
    return axis == 2 ? z[point] : xy[2 * point + axis];
  }

  public int pointCount() {
    return points;
  }

  /** Adds a vertex, counted from 0, to the open cell. */
  public void addVertex(int vertex) {
    cellVertices.add(vertex);
  }

  /**
   * Closes the open cell and returns its number.
   *
   * @param origin what lets the reader find the cell in the file again: a position or a number
   */
  public int endCell(int origin) {
    cellStart.add(cellVertices.size());
    origins.add(origin);
    return origins.size() - 1;
  }

  public int origin(int cell) {
    return origins.get(cell);
  }

  public int cellCount() {
    return origins.size();
  }

  /** Notes that a cell's nodes other than its corners were left out. */
  public void countHighOrderCell() {
    highOrder++;
  }

  /**
   * Returns the members of a region, to add to: cells, named faces, two vertices for each edge of a
   * line, or the vertices of points. {@link Kind#of} gives the kind for elements of a dimension.
   */
  public IntList group(Kind kind, String name, int tag) {
    return group(kind, name, tag, "");
  }

  /** Returns the members of a region whose tag comes with a {@link Region#doubt}. */
  public IntList group(Kind kind, String name, int tag, String doubt) {
    // Names are printed, so they must not be able to steer a terminal.
    StringBuilder printable = new StringBuilder();
    name.chars().forEach(c -> printable.append(Character.isISOControl(c) ? ' ' : (char) c));
    Label label = new Label(kind, printable.toString(), Math.max(tag, Region.NO_TAG), doubt);
    return groups.computeIfAbsent(label, unused -> new IntList());
  }

  /**
   * Names the points of each marker but 0 as NAME=MARKER, without a tag. Too many different values
   * are numbers of the points, and one value on all is a filler; neither names any.
   */
  public void addMarkedPoints(String name, IntUnaryOperator marker) {
    Map<Integer, IntList> marked = new TreeMap<>();
    for (int point = 0; point < points && marked.size() <= MOST_MARKERS; point++) {
      if (marker.applyAsInt(point) != 0) {
        marked.computeIfAbsent(marker.applyAsInt(point), unused -> new IntList()).add(point);
      }
    }
    if (marked.size() > MOST_MARKERS
        || marked.values().stream().anyMatch(all -> all.size() == points)) {
      remarks.skip("point array", name);
      return;
    }
    marked.forEach(
        (value, found) ->
            group(Kind.POINTS, name + "=" + value, Region.NO_TAG).addAll(found.toArray()));
  }

  /** Returns the mesh of a text file whose cells' origins are positions in it. */
  public RawMesh buildFromText(Cursor text, int first) {
    return build(
        new Origin(
            text.name(), first, cell -> text.place(origin(cell)) + ": cell " + (cell + first)));
  }

  public RawMesh build(Origin source) {
    PolygonMesh polygons =
        new PolygonMesh(
            points == z.length ? xy : Arrays.copyOf(xy, 2 * points),
            cellStart.toArray(),
            cellVertices.toArray(),
            regions());
    remarks.straightened(highOrder);
    return wrap(polygons, points == z.length ? z : Arrays.copyOf(z, points), source);
  }

  /** Returns polygons that a reader has made from whole arrays, with the remarks and arrays. */
  public RawMesh wrap(PolygonMesh polygons, double[] heights, Origin source) {
    return remarks.attachTo(polygons, heights, source, arrays.all());
  }

  Incidence polygons() {
    return new Incidence(cellStart.toArray(), cellVertices.toArray());
  }

  public List<Region> regions() {
    List<Region> regions = new ArrayList<>();
    groups.forEach(
        (label, members) -> {
          if (members.size() > 0) {
            regions.add(
                new Region(
                    label.name(), label.tag(), label.kind(), members.toArray(), label.doubt()));
          }
        });
    return regions;
  }
}
