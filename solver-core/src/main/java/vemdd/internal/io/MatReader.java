package vemdd.internal.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vemdd.InputException;
import vemdd.internal.io.MatFile.Variable;
import vemdd.internal.mesh.repair.RawMesh;
import vemdd.internal.mesh.repair.RawMesh.Source;

/**
 * Finds a mesh in a MAT-file by the names that MATLAB's VEM codes use: a pair of variables, or of
 * fields of a struct. Vertices are counted from 1.
 */
final class MatReader {
  private static final List<String> POINTS =
      List.of(
          "node", "nodes", "vertices", "vertex", "coord", "coords", "coordinates", "points", "v");
  private static final List<String> CELLS =
      List.of(
          "elem",
          "elems",
          "element",
          "elements",
          "connectivity",
          "connect",
          "polygon",
          "polygons",
          "cells",
          "faces",
          "f");
  private static final List<String> MATERIALS =
      List.of("material", "materials", "id", "tag", "tags");
  private static final int DEEPEST_STRUCT = 3;

  private final String file;
  private final MeshBuilder mesh = new MeshBuilder();
  private boolean byColumns;

  private MatReader(String file) {
    this.file = file;
  }

  static RawMesh read(Cursor file) {
    MatReader reader = new MatReader(file.name());
    Map<String, Variable> variables = MatFile.variables(file);
    if (!reader.search(variables, 0)) {
      List<String> names = variables.keySet().stream().limit(20).map(Cursor::quote).toList();
      throw reader.error(
          "no mesh among the variables "
              + names
              + "; name the coordinates one of "
              + POINTS
              + " and the cells one of "
              + CELLS);
    }
    return reader.mesh.build(Source.numbered(file.name(), 1));
  }

  private boolean search(Map<String, Variable> scope, int depth) {
    if (POINTS.stream().anyMatch(scope::containsKey)
        && CELLS.stream().anyMatch(scope::containsKey)) {
      addPoints(find(scope, POINTS).orElseThrow());
      addCells(find(scope, CELLS).orElseThrow());
      addRegions(scope);
      return true;
    }
    for (Variable variable : scope.values()) {
      if (depth < DEEPEST_STRUCT
          && variable.isSingleStruct()
          && search(fields(variable.content().get()), depth + 1)) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, Variable> fields(MatArray struct) {
    Map<String, Variable> fields = new LinkedHashMap<>();
    for (String name : struct.fields()) {
      MatArray field = struct.field(0, name);
      fields.put(name, Variable.of(field, () -> field));
    }
    return fields;
  }

  private static Optional<MatArray> find(Map<String, Variable> scope, List<String> names) {
    for (String name : names) {
      Variable variable = scope.get(name);
      if (variable != null) {
        return Optional.of(variable.content().get());
      }
    }
    return Optional.empty();
  }

  private void addPoints(MatArray points) {
    if (points.isStruct() && points.fields().containsAll(List.of("x", "y"))) {
      boolean hasZ = points.fields().contains("z");
      for (int v = 0; v < points.size(); v++) {
        mesh.addPoint(
            scalar(points, v, "x"), scalar(points, v, "y"), hasZ ? scalar(points, v, "z") : 0);
      }
      return;
    }
    double[] values = points.numbers();
    byColumns = points.rows() == 2 || (points.rows() == 3 && points.columns() > 3);
    int count = byColumns ? points.columns() : points.rows();
    int dimension = byColumns ? points.rows() : points.columns();
    if (dimension != 2 && dimension != 3) {
      throw error(
          "the coordinates are " + points.rows() + " by " + points.columns() + ", not N by 2 or 3");
    }
    mesh.reservePoints(count);
    int step = byColumns ? 1 : count;
    for (int v = 0; v < count; v++) {
      int at = byColumns ? dimension * v : v;
      mesh.addPoint(values[at], values[at + step], dimension == 3 ? values[at + 2 * step] : 0);
    }
  }

  private double scalar(MatArray struct, int index, String field) {
    double[] values = struct.field(index, field).numbers();
    if (values.length != 1) {
      throw error("the " + field + " of vertex " + (index + 1) + " is not one number");
    }
    return values[0];
  }

  private void addCells(MatArray cells) {
    if (cells.isCell()) {
      for (int c = 0; c < cells.size(); c++) {
        addCell(cells.cell(c).numbers());
      }
    } else if (cells.isStruct()) {
      String field =
          POINTS.stream()
              .filter(cells.fields()::contains)
              .findFirst()
              .orElseThrow(() -> error("the cells are structs without a field named vertices"));
      for (int c = 0; c < cells.size(); c++) {
        addCell(cells.field(c, field).numbers());
      }
    } else {
      addMatrix(cells);
    }
  }

  /** A cell is a row, or a column if the points are; zeros or NaNs pad the shorter ones. */
  private void addMatrix(MatArray cells) {
    double[] values = cells.numbers();
    boolean columns =
        byColumns && cells.rows() >= 3 && cells.rows() <= Math.max(cells.columns(), 8);
    int count = columns ? cells.columns() : cells.rows();
    double[] cell = new double[values.length / Math.max(1, count)];
    for (int c = 0; c < count; c++) {
      for (int i = 0; i < cell.length; i++) {
        cell[i] = values[columns ? c * cell.length + i : i * count + c];
      }
      int size = cell.length;
      while (size > 3 && (cell[size - 1] == 0 || Double.isNaN(cell[size - 1]))) {
        size--;
      }
      addCell(Arrays.copyOf(cell, size));
    }
  }

  private void addCell(double[] vertices) {
    if (vertices.length < 3) {
      throw error(
          "cell " + (mesh.cellCount() + 1) + " has fewer than 3 vertices, so it has zero area");
    }
    for (double vertex : vertices) {
      if (NumberType.toInt(vertex) == NumberType.NOT_AN_INT) {
        throw error(
            "cell "
                + (mesh.cellCount() + 1)
                + " has the vertex index "
                + vertex
                + ", which is out of range");
      }
      mesh.addVertex((int) vertex - 1);
    }
    mesh.endCell(0);
  }

  /** Reads a material for each cell, and the tagged boundary edges of the lymph library. */
  private void addRegions(Map<String, Variable> scope) {
    CellData data = new CellData();
    int[] materials = wholeNumbers(scope, MATERIALS);
    if (materials.length == mesh.cellCount()) {
      for (int cell = 0; cell < materials.length; cell++) {
        data.addCell(cell);
      }
      data.addArray("material", materials);
      data.addRegions(mesh, true);
    }
    int[] ends = wholeNumbers(scope, List.of("connectivity_bc"));
    int[] tags = wholeNumbers(scope, List.of("bc_tag"));
    if (ends.length == 2 * tags.length) {
      CellData boundary = new CellData();
      for (int e = 0; e < tags.length; e++) {
        boundary.addEdge(e, ends[e] - 1, ends[tags.length + e] - 1);
      }
      boundary.addArray("bc_tag", tags);
      boundary.addRegions(mesh, true);
    }
  }

  private static int[] wholeNumbers(Map<String, Variable> scope, List<String> names) {
    double[] values =
        find(scope, names).filter(MatArray::isNumeric).map(MatArray::numbers).orElse(new double[0]);
    return Arrays.stream(values).mapToInt(NumberType::toInt).toArray();
  }

  private InputException error(String message) {
    return new InputException(file + ": " + message);
  }
}
