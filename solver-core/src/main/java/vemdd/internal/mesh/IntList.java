package vemdd.internal.mesh;

import java.util.Arrays;

/** A growing list of ints. */
final class IntList {
  private static final int[] EMPTY = {};

  private int[] values = EMPTY;
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(8, size + size / 2));
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  int[] toArray() {
    return size == 0 ? EMPTY : Arrays.copyOf(values, size);
  }
}
