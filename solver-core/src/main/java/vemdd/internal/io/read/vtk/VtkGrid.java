package vemdd.internal.io.read.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.PolyhedronBuilder;
import vemdd.internal.io.read.builder.StandardCell;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.repair.EqualPoints;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;

/**
 * VTK's data model, which its legacy and XML files share: pieces of points, cells and cell data.
 */
final class VtkGrid {
  static final int EMPTY = 0;
  static final int POLY_VERTEX = 2;
  static final int POLY_LINE = 4;
  static final int TRIANGLE_STRIP = 6;
  static final int POLYGON = 7;
  private static final int LINE = 3;
  private static final int TRIANGLE = 5;
  static final int QUAD = 9;
  static final int HEXAHEDRON = 12;
  static final int POLYHEDRON = 42;

  /** A run of cells: cell i has the points connectivity[start[i] .. start[i + 1]). */
  @SuppressWarnings("ArrayRecordComponent")
  record Cells(int[] types, int[] start, int[] connectivity, VtkFaces faces) {
    /** Cells whose polyhedra have their faces in place of their points. */
    Cells(int[] types, int[] start, int[] connectivity) {
      this(types, start, connectivity, VtkFaces.inConnectivity(start, connectivity));
    }

    static Cells ofType(int type, int[] start, int[] connectivity) {
      int[] types = new int[start.length - 1];
      Arrays.fill(types, type);
      return new Cells(types, start, connectivity);
    }
  }

  /**
   * What VTK calls a piece of a file. Its cell data covers the runs of cells, one after another.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record VtkPiece(double[] xyz, List<Cells> runs, VtkData data) {
    int cellCount() {
      return runs.stream().mapToInt(run -> run.types().length).sum();
    }
  }

  private final String name;
  private final MeshBuilder mesh;
  private final PolyhedronBuilder solids;
  private final CellData data;
  private int[] vertexOfPoint = new int[0];
  private int element;

  private VtkGrid(String name, MeshBuilder mesh) {
    this.name = name;
    this.mesh = mesh;
    solids = new PolyhedronBuilder(mesh);
    data = new CellData(mesh);
  }

  /**
   * Joins the pieces where their points have the same coordinates. With any volume cell the mesh is
   * 3D, and its surface cells only name faces.
   */
  static RawCells toMesh(String name, List<VtkPiece> pieces, MeshBuilder mesh) {
    VtkGrid grid = new VtkGrid(name, mesh);
    int polygons = pieces.size() == 1 ? grid.plainPolygons(pieces.get(0)) : 0;
    if (polygons > 0) {
      return grid.wrap(pieces.get(0), polygons);
    }
    List<int[]> numbers = grid.addPoints(pieces);
    for (int p = 0; p < pieces.size(); p++) {
      grid.vertexOfPoint = numbers.get(p);
      grid.addCells(pieces.get(p));
    }
    if (grid.solids.cellCount() > 0) {
      grid.addData(pieces, numbers);
      return grid.solids.build(grid.origin(grid.solids.cellCount(), grid.solids::origin, numbers));
    }
    if (grid.mesh.cellCount() == 0) {
      throw new InputException(
          name
              + ": the file holds "
              + (grid.element > 0 ? "points or lines but " : "")
              + "no 2D cell and no 3D cell; a mesh needs polygons or polyhedra");
    }
    grid.addData(pieces, numbers);
    return grid.mesh.build(grid.origin(grid.mesh.cellCount(), grid.mesh::origin, numbers));
  }

  /** Numbers cells and vertices by their ids in VTK, which go on from one piece to the next. */
  private Origin origin(int cells, IntUnaryOperator elementOf, List<int[]> vertexOfPoints) {
    long[] cellIds = IntStream.range(0, cells).map(elementOf).asLongStream().toArray();
    int[] vertexOf = vertexOfPoints.stream().flatMapToInt(Arrays::stream).toArray();
    long[] pointIds = new long[mesh.pointCount()];
    for (int point = vertexOf.length - 1; point >= 0; point--) {
      pointIds[vertexOf[point]] = point;
    }
    return new Origin(name, 0, cell -> name + ": cell " + cellIds[cell])
        .withVertexNumbers(pointIds)
        .withCellNumbers(cellIds);
  }

  /** Returns the number of polygons if only lines follow them, and otherwise 0. */
  private int plainPolygons(VtkPiece piece) {
    if (piece.runs().size() != 1 || piece.data().hasGhosts()) {
      return 0;
    }
    Cells cells = piece.runs().get(0);
    requireOffsets(cells);
    int polygons = 0;
    for (int i = 0; i < cells.types().length; i++) {
      int type = cells.types()[i];
      int size = cells.start()[i + 1] - cells.start()[i];
      if (i == polygons
          && (type == POLYGON || (type == TRIANGLE && size == 3) || (type == QUAD && size == 4))) {
        polygons++;
      } else if (type != LINE || size != 2) {
        return 0;
      }
    }
    return polygons;
  }

  /** Builds a plain polygon mesh from whole arrays rather than cell by cell. */
  private RawMesh wrap(VtkPiece piece, int polygons) {
    double[] xyz = piece.xyz();
    double[] z = new double[xyz.length / 3];
    double[] xy = new double[2 * z.length];
    for (int v = 0; v < z.length; v++) {
      xy[2 * v] = xyz[3 * v];
      xy[2 * v + 1] = xyz[3 * v + 1];
      z[v] = xyz[3 * v + 2];
    }
    Cells cells = piece.runs().get(0);
    int[] start = cells.start();
    int[] vertices = cells.connectivity();
    for (; piece.data().hasCellArrays() && element < cells.types().length; element++) {
      if (element < polygons) {
        data.addCell(element);
      } else {
        data.addEdge(element, vertices[start[element]], vertices[start[element] + 1]);
      }
    }
    addData(List.of(piece), List.of(IntStream.range(0, z.length).toArray()));
    if (polygons < cells.types().length) {
      vertices = Arrays.copyOf(vertices, start[polygons]);
      start = Arrays.copyOf(start, polygons + 1);
    }
    return mesh.wrap(
        new PolygonMesh(xy, start, vertices, mesh.regions()), z, Origin.numbered(name, 0));
  }

  /** Returns each piece's vertex numbers. Points of one piece are never merged with each other. */
  private List<int[]> addPoints(List<VtkPiece> pieces) {
    int total = pieces.stream().mapToInt(piece -> piece.xyz().length / 3).sum();
    double[] xyz =
        pieces.size() == 1
            ? pieces.get(0).xyz()
            : pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.xyz())).toArray();
    int[] first = pieces.size() > 1 ? firstOfSame(pieces, xyz) : new int[total];
    int[] vertex = new int[total];
    List<int[]> numbers = new ArrayList<>();
    mesh.reservePoints(total);
    int point = 0;
    for (VtkPiece piece : pieces) {
      int from = point;
      for (int i = 0; i < piece.xyz().length; i += 3, point++) {
        if (first[point] < from) {
          vertex[point] = vertex[first[point]];
        } else {
          vertex[point] = mesh.pointCount();
          mesh.addPoint(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
        }
      }
      numbers.add(Arrays.copyOfRange(vertex, from, point));
    }
    return numbers;
  }

  /**
   * Returns for each point the first at its place. The two sides of a crack stay apart where a
   * solution tells them by their numbers.
   */
  private static int[] firstOfSame(List<VtkPiece> pieces, double[] xyz) {
    int[] first = EqualPoints.firstInSpace(xyz);
    double[] numbers =
        pieces.stream()
            .flatMapToDouble(
                p -> IntStream.range(0, p.xyz().length / 3).mapToDouble(p.data()::inputNumber))
            .toArray();
    Map<List<Number>, Integer> twins = new HashMap<>();
    for (int point = 0; point < first.length; point++) {
      if (numbers[point] != numbers[first[point]]) {
        first[point] = twins.merge(List.of(first[point], numbers[point]), point, Math::min);
      }
    }
    return first;
  }

  private void addCells(VtkPiece piece) {
    int first = element;
    for (Cells cells : piece.runs()) {
      requireOffsets(cells);
      for (int i = 0; i < cells.types().length; i++, element++) {
        if (piece.data().isGhost(element - first)) {
          continue;
        }
        if (cells.types()[i] == POLYHEDRON) {
          addPolyhedron(cells.faces(), i);
        } else {
          int[] points =
              Arrays.copyOfRange(cells.connectivity(), cells.start()[i], cells.start()[i + 1]);
          addCell(cells.types()[i], vertices(points));
        }
      }
    }
  }

  private void requireOffsets(Cells cells) {
    int[] start = cells.start();
    boolean valid = start[0] == 0 && start[start.length - 1] == cells.connectivity().length;
    for (int i = 1; i < start.length; i++) {
      valid &= start[i - 1] <= start[i];
    }
    if (!valid) {
      throw new InputException(
          name + ": the cells' offsets do not rise from 0 to the length of their connectivity");
    }
  }

  private int[] vertices(int[] points) {
    for (int i = 0; i < points.length; i++) {
      if (points[i] < 0 || points[i] >= vertexOfPoint.length) {
        throw error(
            "has the vertex index "
                + points[i]
                + ", which is out of range: the "
                + vertexOfPoint.length
                + " vertices are numbered from 0");
      }
      points[i] = vertexOfPoint[points[i]];
    }
    return points;
  }

  /** The type numbers are those of vtkCellType.h. */
  private void addCell(int type, int[] v) {
    switch (type) {
      case EMPTY -> {}
      case 1, POLY_VERTEX -> Arrays.stream(v).forEach(vertex -> data.addPoint(element, vertex));
      case LINE, POLY_LINE -> addLines(v, v.length);
      case 21, 35, 68, 75 -> addLines(v, Math.min(2, v.length));
      case TRIANGLE -> addPolygon(requireSize(v, 3, 3));
      case QUAD -> addPolygon(requireSize(v, 4, 4));
      case POLYGON -> addPolygon(v);
      case 8 -> addPolygon(requireSize(v, 4, 4)[0], v[1], v[3], v[2]);
      case TRIANGLE_STRIP -> addStrip(v);
      case 22, 34, 69, 76 -> addCorners(v, 3);
      case 23, 28, 30, 70, 77 -> addCorners(v, 4);
      case 36 -> addCorners(v, v.length / 2);
      case 10 -> addLinear(StandardCell.TETRAHEDRON, v);
      case 11 ->
          addSolid(
              StandardCell.HEXAHEDRON,
              requireSize(v, 8, 8)[0],
              v[1],
              v[3],
              v[2],
              v[4],
              v[5],
              v[7],
              v[6]);
      case HEXAHEDRON -> addLinear(StandardCell.HEXAHEDRON, v);
      case 13 -> addLinear(StandardCell.PRISM, v);
      case 15 -> addLinear(StandardCell.PENTAGONAL_PRISM, v);
      case 16 -> addLinear(StandardCell.HEXAGONAL_PRISM, v);
      case 24, 71, 78 -> addSolid(StandardCell.TETRAHEDRON, v);
      case 25, 29, 33, 72, 79 -> addSolid(StandardCell.HEXAHEDRON, v);
      case 26, 31, 32, 73, 80 -> addSolid(StandardCell.PRISM, v);
      // Gmsh writes all nodes of a curved pyramid under the linear type, 14.
      case 14, 27, 37, 74, 81 -> addSolid(StandardCell.PYRAMID, v);
      case 41 -> throw error("is a convex point set, which has no faces; save it as a polyhedron");
      default -> throw error("has the unknown VTK type " + type);
    }
  }

  private void addSolid(StandardCell shape, int... nodes) {
    solids.addCell(shape, requireSize(nodes, shape.corners(), Integer.MAX_VALUE), element);
    data.addSolid(element);
  }

  private void addLinear(StandardCell shape, int[] corners) {
    addSolid(shape, requireSize(corners, shape.corners(), shape.corners()));
  }

  private void addPolyhedron(VtkFaces faces, int index) {
    if (!faces.forEach(index, loop -> solids.addSide(vertices(loop)))) {
      throw error("is a polyhedron whose list of faces is missing or does not fit its size");
    }
    solids.endCell(element);
    data.addSolid(element);
  }

  private int[] requireSize(int[] vertices, int least, int most) {
    if (vertices.length < least || vertices.length > most) {
      throw error("has " + vertices.length + " points, which does not fit its type");
    }
    return vertices;
  }

  private void addLines(int[] vertices, int count) {
    for (int i = 1; i < count; i++) {
      data.addEdge(element, vertices[i - 1], vertices[i]);
    }
  }

  /** Strips turn corners by repeating a point, which makes no triangle. */
  private void addStrip(int[] v) {
    for (int i = 2; i < v.length; i++) {
      if (v[i] != v[i - 1] && v[i] != v[i - 2] && v[i - 1] != v[i - 2]) {
        addPolygon(v[i - 2 + i % 2], v[i - 1 - i % 2], v[i]);
      }
    }
  }

  private void addCorners(int[] vertices, int corners) {
    if (vertices.length > corners) {
      mesh.countHighOrderCell();
    }
    addPolygon(Arrays.copyOf(requireSize(vertices, corners, Integer.MAX_VALUE), corners));
  }

  private void addPolygon(int... vertices) {
    for (int vertex : vertices) {
      mesh.addVertex(vertex);
    }
    mesh.endCell(element);
    data.addCell(element);
  }

  private void addData(List<VtkPiece> pieces, List<int[]> numbers) {
    int[] vertices = numbers.stream().flatMapToInt(Arrays::stream).toArray();
    VtkData.join(pieces.stream().map(VtkPiece::data).toList(), element, vertices, data, mesh);
    data.addRegions(true);
  }

  private InputException error(String message) {
    return new InputException(name + ": cell " + element + " " + message);
  }
}
