package vemdd.internal.io.read.vtk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import vemdd.internal.io.read.builder.ArrayRole;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.CellData.Array;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.NumberType;

/** The arrays of one piece of a VTK file: those that may give regions, and the others' names. */
final class VtkData {
  /** The array whose bits {@link #DROPPED} mark the cells that are no part of this piece. */
  private static final String GHOSTS = "vtkGhostType";

  /** VTK's DUPLICATECELL, which another piece owns, and HIDDENCELL. */
  private static final int DROPPED = 1 | 32;

  /** Before VTK 6.3, ghost cells have a positive value in this array instead. */
  private static final String GHOST_LEVELS = "vtkGhostLevels";

  private static final String POINT_ARRAY = "point array";

  private final Map<String, Array> scalars = new LinkedHashMap<>();
  private final Set<String> otherCellArrays = new LinkedHashSet<>();

  /** Tells for each name whether the array is real. */
  private final Map<String, Boolean> pointArrays = new LinkedHashMap<>();

  /** Adds a cell array of one component. */
  void add(String name, int[] values, boolean real) {
    if (name.equals(GHOST_LEVELS)) {
      add(GHOSTS, Arrays.stream(values).map(Integer::signum).toArray(), false);
    } else if (CellData.required(name, real)
        || Arrays.stream(values).anyMatch(value -> value != NumberType.NOT_AN_INT)) {
      scalars.put(name, new Array(name, values, real));
    } else {
      skipCellArray(name);
    }
  }

  void skipCellArray(String name) {
    otherCellArrays.add(name);
  }

  void skipPointArray(String name, boolean real) {
    pointArrays.put(name, real);
  }

  boolean hasScalars() {
    return !scalars.isEmpty();
  }

  /** Tells whether all arrays that must give regions have a value for each of so many cells. */
  boolean fits(int cells) {
    return scalars.values().stream()
        .allMatch(a -> a.values().length == cells || !CellData.required(a.name(), a.real()));
  }

  boolean hasGhosts() {
    return scalars.containsKey(GHOSTS);
  }

  boolean isGhost(int cell) {
    Array ghosts = scalars.get(GHOSTS);
    return ghosts != null
        && cell < ghosts.values().length
        && (ghosts.values()[cell] & DROPPED) != 0;
  }

  /** Passes on the arrays that cover all the elements of all pieces, and remarks on the others. */
  static void join(List<VtkData> pieces, int elements, CellData data, Remarks remarks) {
    Set<String> names = new LinkedHashSet<>();
    for (VtkData piece : pieces) {
      piece.remark(remarks);
      names.addAll(piece.scalars.keySet());
    }
    names.remove(GHOSTS);
    for (String name : names) {
      List<Array> parts =
          pieces.stream().flatMap(p -> Stream.ofNullable(p.scalars.get(name))).toList();
      int[] values =
          parts.size() == 1
              ? parts.get(0).values()
              : parts.stream().flatMapToInt(part -> Arrays.stream(part.values())).toArray();
      if (values.length == elements) {
        data.addArray(new Array(name, values, parts.get(0).real()));
      } else {
        remarks.unusedData(CellData.KIND, name);
      }
    }
  }

  /** A solution that this program wrote is a mesh too, and its results describe no problem. */
  private void remark(Remarks remarks) {
    boolean solution =
        pointArrays.containsKey("u")
            && otherCellArrays.contains("flux")
            && scalars.containsKey("subdomain");
    if (solution && scalars.remove("rho") != null) {
      otherCellArrays.add("rho");
    }
    Set<String> results = solution ? Set.of("u", "error", "flux", "rho") : Set.of();
    for (String name : otherCellArrays) {
      if (results.contains(name)) {
        remarks.skip(CellData.KIND, name);
      } else {
        remarks.unusedData(CellData.KIND, name);
      }
    }
    pointArrays.forEach(
        (name, real) -> {
          boolean field = real && ArrayRole.of(name) != ArrayRole.MATERIAL;
          if (field && !results.contains(name)) {
            remarks.unusedData(POINT_ARRAY, name);
          } else {
            remarks.skip(POINT_ARRAY, name);
          }
        });
  }
}
