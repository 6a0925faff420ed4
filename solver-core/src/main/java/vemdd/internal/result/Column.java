package vemdd.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Named values on the points or on the cells of a grid.
 *
 * @param name any text
 * @param rowType what a row is
 * @param width the number of values in a row: the dimension for a vector, 4 or 6 for a tensor, and
 *     else 1
 * @param values the rows, one after the other
 */
@SuppressWarnings("ArrayRecordComponent")
public record Column(String name, RowType rowType, int width, double[] values) {
  /** The components of a tensor, in the order of VTK. In 2D it has the first four. */
  public static final List<String> TENSOR_COMPONENTS = List.of("xx", "yy", "zz", "xy", "yz", "xz");

  /** What one point or cell holds. */
  public enum RowType {
    /** A real number. */
    SCALAR,
    /** A component for each axis. */
    VECTOR,
    /** A symmetric tensor. */
    TENSOR,
    /** A 32-bit integer, such as a subdomain's number. */
    LABEL,
    /** An integer of up to 53 bits, such as the tag of a vertex. */
    NUMBER
  }

  /** Returns the first column with a name. */
  public static Optional<Column> find(List<Column> columns, String name) {
    return columns.stream().filter(column -> column.name.equals(name)).findFirst();
  }

  /** Returns this column with other rows. */
  public Column withValues(double[] rows) {
    return new Column(name, rowType, width, rows);
  }

  /** Returns a copy of each row. */
  public List<double[]> rows() {
    return IntStream.range(0, values.length / width)
        .mapToObj(row -> Arrays.copyOfRange(values, width * row, width * (row + 1)))
        .toList();
  }

  /** Returns the lengths of vectors, and other values as they are. */
  public double[] sizes() {
    if (rowType != RowType.VECTOR) {
      return values;
    }
    double[] lengths = new double[values.length / width];
    for (int i = 0; i < values.length; i++) {
      lengths[i / width] = StrictMath.hypot(lengths[i / width], values[i]);
    }
    return lengths;
  }

  /** Returns some rows, in the order given. */
  public Column select(int[] rows) {
    double[] selected = new double[width * rows.length];
    for (int component = 0; component < width; component++) {
      for (int i = 0; i < rows.length; i++) {
        selected[width * i + component] = values[width * rows[i] + component];
      }
    }
    return withValues(selected);
  }

  /** Returns a column of real numbers. */
  public static Column scalar(String name, double[] values) {
    return new Column(name, RowType.SCALAR, 1, values);
  }

  /** Returns a column of vectors, given one after the other. */
  public static Column vector(String name, int dimension, double[] components) {
    return new Column(name, RowType.VECTOR, dimension, components);
  }

  /** Returns a column of integers. */
  public static Column label(String name, int[] labels) {
    double[] values = new double[labels.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = labels[i];
    }
    return new Column(name, RowType.LABEL, 1, values);
  }

  /** Returns a column of large integers. */
  public static Column numbers(String name, long[] numbers) {
    return new Column(name, RowType.NUMBER, 1, Arrays.stream(numbers).asDoubleStream().toArray());
  }

  /** Returns a column that has one integer in all its rows. */
  public static Column label(String name, int label, int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, label);
    return new Column(name, RowType.LABEL, 1, values);
  }
}
