package vemdd.internal.driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import vemdd.InputException;
import vemdd.internal.expression.Names;
import vemdd.internal.io.read.DataFile;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.mesh.ArrayPlacement;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.tile.Tiling;
import vemdd.internal.parallel.Team;

/** The arrays that a user adds to a mesh, and how they join those of its file. It is immutable. */
public final class MeshData {
  public static final MeshData NONE = new MeshData(Map.of());

  private final Map<String, Given> given;

  private record Given(String origin, Loader loader) {}

  private interface Loader {
    double[] load(IntPredicate fits, boolean gaps, Team team);
  }

  private MeshData(Map<String, Given> given) {
    this.given = given;
  }

  /** Adds or replaces an array that is read from a file when the mesh is built. */
  public MeshData with(String name, Path file) {
    return with(
        name,
        new Given(
            file + ": the array '" + name + "'",
            (fits, gaps, team) -> DataFile.read(file, name, fits, gaps, team)));
  }

  /** Adds or replaces an array by a copy of some values. */
  public MeshData with(String name, double[] values) {
    double[] copy = values.clone();
    String origin = "the array '" + name + "'";
    return with(name, new Given(origin, (fits, gaps, team) -> gaps ? copy : finite(copy, origin)));
  }

  private static double[] finite(double[] values, String origin) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            origin + " is " + values[i] + " at index " + i + "; give a finite number");
      }
    }
    return values;
  }

  private MeshData with(String name, Given array) {
    Names.requireFree(name);
    Map<String, Given> more = new LinkedHashMap<>(given);
    more.put(name, array);
    return new MeshData(more);
  }

  boolean isEmpty() {
    return given.isEmpty();
  }

  /** Returns the input with its file's arrays named as expressions spell them. */
  static InputMesh spelt(InputMesh input) {
    List<MeshArray> arrays = new ArrayList<>(input.arrays());
    // A name that needs no change stays with its array.
    arrays.sort(Comparator.comparing(array -> !array.name().equals(Names.spelling(array.name()))));
    Map<String, MeshArray> byName = new LinkedHashMap<>();
    for (MeshArray array : arrays) {
      String name = Names.spelling(array.name());
      while (byName.containsKey(name)) {
        name += "_";
      }
      byName.put(name, array.withName(name));
    }
    return new InputMesh(input.mesh(), input.order(), List.copyOf(byName.values()));
  }

  /**
   * Returns the input with these arrays too.
   *
   * @param gaps whether values may be missing, as on inactive cells; {@link ArrayPlacement} then
   *     finds those that matter
   */
  InputMesh addTo(InputMesh input, boolean gaps, Team team) {
    return new InputMesh(
        input.mesh(), input.order(), merged(input, List.of(input.order()), gaps, team));
  }

  /** Returns all copies of a tile. An array is for the whole, or for the tile and then repeated. */
  InputMesh addToTiles(InputMesh tile, Tiling tiling, boolean gaps, Team team) {
    InputMesh whole = InputMesh.plain(tiling.whole());
    List<MeshArray> arrays = new ArrayList<>();
    for (MeshArray array : merged(tile, List.of(tile.order(), whole.order()), gaps, team)) {
      boolean ofTile = array.values().length == rows(tile.order(), array.onCells());
      arrays.add(ofTile ? repeated(ArrayPlacement.of(array, tile), tiling, whole.mesh()) : array);
    }
    return new InputMesh(whole.mesh(), whole.order(), arrays);
  }

  /**
   * Warns of the arrays that seem meant for a problem which does not name them: each of these, and
   * those of the mesh's file unless the problem names one, which shows that its author chose.
   *
   * @param words those of the problem and of the inactive cells
   * @param ofProblem those of the problem alone
   */
  void warnOfUnused(List<MeshArray> arrays, Set<String> words, Set<String> ofProblem, Team team) {
    boolean chosen =
        arrays.stream().anyMatch(a -> ofProblem.contains(a.name()) && !given.containsKey(a.name()));
    // The components of a vector or tensor have one origin.
    Set<String> origins = new HashSet<>();
    List<MeshArray> unused =
        arrays.stream()
            .filter(a -> !words.contains(a.name()) && (!chosen || given.containsKey(a.name())))
            .filter(a -> a.meant() && origins.add(a.origin()))
            .toList();
    if (!unused.isEmpty()) {
      List<String> others = unused.stream().skip(1).map(a -> "'" + a.name() + "'").toList();
      team.warn(
          (unused.get(0).origin() + " is not used in the problem")
              + (others.isEmpty() ? "" : ", nor " + Remarks.list(others))
              + ("; any expression can name it, as in --rho " + unused.get(0).name()));
    }
  }

  private List<MeshArray> merged(
      InputMesh input, List<InputOrder> orders, boolean gaps, Team team) {
    List<MeshArray> arrays = new ArrayList<>(input.arrays());
    arrays.removeIf(array -> given.containsKey(array.name()));
    given.forEach((name, array) -> arrays.add(load(name, array, orders, gaps, team)));
    return arrays;
  }

  private static MeshArray load(
      String name, Given array, List<InputOrder> orders, boolean gaps, Team team) {
    IntPredicate onCells = count -> orders.stream().anyMatch(order -> rows(order, true) == count);
    IntPredicate onVertices =
        count -> orders.stream().anyMatch(order -> rows(order, false) == count);
    IntPredicate fits = onCells.or(onVertices);
    double[] values = array.loader().load(fits, gaps, team);
    int count = values.length;
    if (!fits.test(count)) {
      throw new InputException(
          (array.origin() + " has " + count + " values, but the mesh has ")
              + orders.stream()
                  .map(MeshData::sizes)
                  .collect(Collectors.joining(" in one tile, and "))
              + "; give one for each cell, or for each vertex"
              + (fits.test(count - 1) ? ", and start a header line with #" : ""));
    }
    if (onCells.and(onVertices).test(count)) {
      team.warn(
          array.origin() + " fits both the cells and the vertices, and is taken for the cells");
    }
    return new MeshArray(name, onCells.test(count), values, array.origin(), true, false);
  }

  private static String sizes(InputOrder order) {
    return rows(order, true) + " cells and " + rows(order, false) + " vertices";
  }

  private static int rows(InputOrder order, boolean cells) {
    return (cells ? order.cells() : order.vertices()).size();
  }

  private static MeshArray repeated(MeshArray array, Tiling tiling, CellMesh whole) {
    double[] own = array.values();
    double[] all = new double[array.onCells() ? whole.cellCount() : whole.vertexCount()];
    if (array.onCells()) {
      Arrays.setAll(all, cell -> own[cell % own.length]);
    } else {
      for (int copy = 0; copy < tiling.totals().parts(); copy++) {
        int[] vertices = tiling.piece(copy).identity().vertices();
        for (int v = 0; v < own.length; v++) {
          all[vertices[v]] = own[v];
        }
      }
    }
    return array.withValues(all);
  }
}
