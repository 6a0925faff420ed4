package vemdd.internal.io.read.mat;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import vemdd.InputException;
import vemdd.internal.io.read.builder.ArrayRole;
import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.mat.MatFile.Variable;
import vemdd.internal.io.read.scan.Cursor;

/**
 * The variables beside a mesh. Those with numbers for each cell or vertex become arrays. Any other
 * gets a warning if it may be meant as data of the problem, and else a notice.
 */
final class UnusedVariables {
  private static final String KIND = "variable";

  /** What mesh generators and VEM codes derive from the cells and store with them. */
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?i).*(area|centroid|cent(er|re)|diam|bbox|edge|neigh|normal|boundary|connect).*"
              + "|h|max_kb|seeds?");

  private final MeshBuilder mesh;
  private final int cells;

  UnusedVariables(MeshBuilder mesh, int cells) {
    this.cells = cells;
    this.mesh = mesh;
  }

  /**
   * Takes one variable. Its content is asked for only if it is of the size of the mesh.
   *
   * @param prefix the structs that hold it, as in "mesh."
   */
  void remark(String prefix, String name, Variable variable) {
    MatArray head = variable.head();
    Supplier<double[]> values = () -> variable.content().get().numbers();
    int points = mesh.pointCount();
    ArrayRole role = ArrayRole.of(name);
    boolean onCells = hasOneFor(cells, head);
    boolean data =
        switch (role) {
          // A k of another size is more likely a loop's counter or a stiffness matrix.
          case QUANTITY ->
              onCells || hasOneFor(points, head) || (head.isNumeric() && name.length() > 1);
          case MATERIAL, UNKNOWN ->
              !GEOMETRY.matcher(name).matches()
                  && (onCells || (hasOneFor(points, head) && !areWhole(values.get())));
          default -> false;
        };
    long parts =
        role == ArrayRole.PARTITION && onCells ? Arrays.stream(values.get()).distinct().count() : 0;
    if (parts > 1) {
      mesh.remarks.unusedPartition("the variable " + Cursor.quote(prefix + name), (int) parts);
    } else if (!addArray(name, variable, data)) {
      remarkOnUnused(prefix + name, data);
    }
  }

  private void remarkOnUnused(String name, boolean data) {
    if (data) {
      mesh.remarks.unusedData(KIND, name);
    } else {
      mesh.remarks.skip(KIND, name);
    }
  }

  /**
   * Tells whether the variable could be taken. Of geometry, only one column is: h may be a head.
   */
  private boolean addArray(String name, Variable variable, boolean meant) {
    MatArray head = variable.head();
    int count = hasOneFor(cells, head) ? cells : mesh.pointCount();
    if (!hasOneFor(count, head) || (head.size() > count && GEOMETRY.matcher(name).matches())) {
      return false;
    }
    double[] tuples;
    try {
      tuples = tuples(head, variable.content().get().numbers(), count);
    } catch (InputException unreadable) {
      return false;
    }
    if (count == cells) {
      mesh.arrays.addOnCells(name, tuples.length / count, tuples, meant, false);
    } else {
      mesh.arrays.addOnVertices(name, tuples.length / count, tuples, meant);
    }
    return true;
  }

  /** Warns of the coefficients in an array of structs, one for each cell or vertex. */
  void remarkOnFields(String name, MatArray array) {
    if (array.isStruct()) {
      array.spellings().stream()
          .filter(field -> ArrayRole.of(field) == ArrayRole.QUANTITY)
          .forEach(field -> mesh.remarks.unusedData(KIND, name + "." + field));
    }
  }

  /**
   * Returns a matrix, which is stored by columns, with the entries of each cell or vertex in turn.
   */
  private static double[] tuples(MatArray head, double[] values, int count) {
    int width = values.length / count;
    double[] tuples = new double[values.length];
    Arrays.setAll(tuples, i -> values[head.rows() == count ? i % width * count + i / width : i]);
    return tuples;
  }

  private static boolean hasOneFor(int count, MatArray head) {
    return head.isNumeric()
        && head.size() > 1
        && (head.rows() == count || head.columns() == count)
        && head.size() <= (long) FileArrays.MOST_COMPONENTS * count;
  }

  private static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }
}
