package vemdd.internal.io.read.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.MeshArray;

/**
 * The arrays of a mesh file that expressions may name. A reader whose elements are not all cells,
 * or whose arrays may give regions, hands its cell arrays to {@link CellData#addValues} instead.
 *
 * <p>Values come tuple by tuple. The components of an array K become the arrays K_0, K_1, ...
 */
public final class FileArrays {
  /** The entries of a 3 by 3 tensor. A wider array is a result or an operator. */
  public static final int MOST_COMPONENTS = 9;

  /** How messages call an array on the vertices. */
  public static final String POINT_KIND = "point array";

  private final Remarks remarks;
  private final List<MeshArray> arrays = new ArrayList<>();

  FileArrays(Remarks remarks) {
    this.remarks = remarks;
  }

  /**
   * Adds an array with a tuple for each of the builder's points.
   *
   * @param meant as {@link MeshArray#meant}
   */
  public void addOnVertices(String name, int components, double[] values, boolean meant) {
    add(POINT_KIND, new MeshArray(name, false, values, "", meant, false), components);
  }

  /** Adds an array with a tuple for each cell of the mesh's dimension. */
  public void addOnCells(
      String name, int components, double[] values, boolean meant, boolean onFacets) {
    add(CellData.KIND, new MeshArray(name, true, values, "", meant, onFacets), components);
  }

  private void add(String kind, MeshArray tuples, int components) {
    String name = tuples.name();
    if (!ArrayRole.of(name).isData()) {
      remarks.skip(kind, name);
      return;
    }
    String origin = remarks.file() + ": the " + kind + " " + Cursor.quote(name);
    for (int c = 0; c < components; c++) {
      arrays.add(
          new MeshArray(
              components == 1 ? name : name + "_" + c,
              tuples.onCells(),
              component(tuples.values(), c, components),
              origin,
              tuples.meant(),
              tuples.onFacets()));
    }
  }

  private static double[] component(double[] tuples, int c, int components) {
    if (components == 1) {
      return tuples;
    }
    double[] values = new double[tuples.length / components];
    Arrays.setAll(values, i -> tuples[components * i + c]);
    return values;
  }

  List<MeshArray> all() {
    return List.copyOf(arrays);
  }
}
