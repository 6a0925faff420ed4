package vemdd.internal.io.read.mat;

import java.util.List;
import vemdd.InputException;

/**
 * A MATLAB array, in either kind of file, which is decoded on demand. Dimensions after the second
 * count as further columns.
 */
interface MatArray {
  /** Far more than a mesh has, and few enough that a damaged count costs little. */
  int MOST_FIELDS = 4096;

  int rows();

  int columns();

  default int size() {
    return rows() * columns();
  }

  boolean isCell();

  boolean isStruct();

  /** Tells whether it is a real, full array of numbers or truth values. */
  boolean isNumeric();

  /** Returns the values by columns. */
  double[] numbers();

  /** Returns a struct's field names, in lower case. */
  List<String> fields();

  /** Returns a struct's field names as they are written. */
  List<String> spellings();

  /** Returns an entry of a cell array, or a field of a single struct by its position. */
  MatArray cell(int index);

  /** Returns one of the {@link #fields} of an entry of a struct array. */
  default MatArray field(int index, String field) {
    return cell(index * fields().size() + fields().indexOf(field));
  }

  static InputException damaged(String file) {
    return new InputException(
        file + ": an array promises other data than the file holds; it is truncated or damaged");
  }

  static InputException notNumeric(String file) {
    return new InputException(file + ": coordinates and vertex numbers must be real, full arrays");
  }
}
