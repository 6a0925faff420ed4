package vemdd.internal.io.read.vtk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import vemdd.internal.io.read.builder.ArrayRole;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.CellData.Values;
import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.builder.MeshBuilder;

/** The arrays of one piece of a VTK file, and the names of those that could not be read. */
final class VtkData {
  /** The array whose bits {@link #DROPPED} mark the cells that are no part of this piece. */
  private static final String GHOSTS = "vtkGhostType";

  /** VTK's DUPLICATECELL, which another piece owns, and HIDDENCELL. */
  private static final int DROPPED = 1 | 32;

  /** Before VTK 6.3, ghost cells have a positive value in this array instead. */
  private static final String GHOST_LEVELS = "vtkGhostLevels";

  /** The arrays of a solution that this program wrote. */
  private static final Set<String> RESULTS = Set.of("u", "error", "flux", "rho");

  private final Map<String, Values> onCells = new LinkedHashMap<>();
  private final Map<String, Values> onPoints = new LinkedHashMap<>();
  private final Set<String> otherCellArrays = new LinkedHashSet<>();

  /** Tells for each name whether the array is real. */
  private final Map<String, Boolean> otherPointArrays = new LinkedHashMap<>();

  void addCellArray(Values array) {
    if (array.name().equals(GHOST_LEVELS)) {
      double[] flags = Arrays.stream(array.values()).map(Math::signum).toArray();
      onCells.put(GHOSTS, new Values(GHOSTS, 1, flags, false));
    } else {
      onCells.put(array.name(), array);
    }
  }

  void addPointArray(Values array) {
    onPoints.put(array.name(), array);
  }

  void skipCellArray(String name) {
    otherCellArrays.add(name);
  }

  void skipPointArray(String name, boolean real) {
    otherPointArrays.put(name, real);
  }

  boolean hasCellArrays() {
    return !onCells.isEmpty();
  }

  /** Tells whether all arrays that must give regions have a value for each of so many cells. */
  boolean fits(int cells) {
    return onCells.values().stream()
        .allMatch(
            a ->
                a.count() == cells || a.components() > 1 || !CellData.required(a.name(), a.real()));
  }

  boolean hasGhosts() {
    return onCells.containsKey(GHOSTS);
  }

  boolean isGhost(int cell) {
    Values ghosts = onCells.get(GHOSTS);
    return ghosts != null && cell < ghosts.count() && ((int) ghosts.values()[cell] & DROPPED) != 0;
  }

  /**
   * Passes on the arrays that cover all pieces, and remarks on the others.
   *
   * @param vertexOfPoint the vertex of each piece's points in turn
   */
  static void join(
      List<VtkData> pieces, int elements, int[] vertexOfPoint, CellData data, MeshBuilder mesh) {
    // A solution that this program wrote is a mesh too, and its results describe no problem.
    Set<String> results = pieces.stream().anyMatch(VtkData::isSolution) ? RESULTS : Set.of();
    for (VtkData piece : pieces) {
      piece.otherCellArrays.forEach(name -> mesh.remarks.unusedData(CellData.KIND, name));
      piece.otherPointArrays.forEach((name, real) -> remarkOnPoints(name, real, mesh));
    }
    for (Values array : joined(pieces, piece -> piece.onCells)) {
      if (array.name().equals(GHOSTS)) {
        continue;
      }
      if (array.values().length != (long) elements * array.components()) {
        mesh.remarks.unusedData(CellData.KIND, array.name());
      } else if (results.contains(array.name())) {
        data.addResult(array);
      } else {
        data.addValues(array);
      }
    }
    for (Values array : joined(pieces, piece -> piece.onPoints)) {
      if (array.values().length != (long) vertexOfPoint.length * array.components()) {
        remarkOnPoints(array.name(), array.real(), mesh);
      } else {
        boolean meant = isField(array.name(), array.real()) && !results.contains(array.name());
        mesh.arrays.addOnVertices(
            array.name(), array.components(), onVertices(array, vertexOfPoint), meant);
      }
    }
  }

  /** Returns the input's number of a point in a solution that this program wrote, or else -1. */
  double inputNumber(int point) {
    Values numbers = onPoints.get("vertex");
    return numbers != null && point < numbers.count() && isSolution()
        ? numbers.values()[point]
        : -1;
  }

  private boolean isSolution() {
    return onPoints.containsKey("u")
        && onCells.containsKey("flux")
        && onCells.containsKey("subdomain");
  }

  private static boolean isField(String name, boolean real) {
    return real && ArrayRole.of(name) != ArrayRole.MATERIAL;
  }

  private static void remarkOnPoints(String name, boolean real, MeshBuilder mesh) {
    if (isField(name, real)) {
      mesh.remarks.unusedData(FileArrays.POINT_KIND, name);
    } else {
      mesh.remarks.skip(FileArrays.POINT_KIND, name);
    }
  }

  /** Returns each array with the values of all pieces that have it, one after another. */
  private static List<Values> joined(
      List<VtkData> pieces, Function<VtkData, Map<String, Values>> arrays) {
    return pieces.stream()
        .flatMap(piece -> arrays.apply(piece).keySet().stream())
        .distinct()
        .map(name -> pieces.stream().flatMap(p -> Stream.ofNullable(arrays.apply(p).get(name))))
        .map(parts -> joined(parts.toList()))
        .toList();
  }

  private static Values joined(List<Values> parts) {
    Values first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    double[] all = parts.stream().flatMapToDouble(part -> Arrays.stream(part.values())).toArray();
    return new Values(first.name(), first.components(), all, first.real());
  }

  /** A vertex that several pieces have takes the value of the first. */
  private static double[] onVertices(Values array, int[] vertexOfPoint) {
    int width = array.components();
    double[] values = new double[width * (Arrays.stream(vertexOfPoint).max().orElse(-1) + 1)];
    for (int i = array.values().length - 1; i >= 0; i--) {
      values[width * vertexOfPoint[i / width] + i % width] = array.values()[i];
    }
    return values;
  }
}
