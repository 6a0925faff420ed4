package vemdd.internal.io.result;

import java.util.Arrays;
import vemdd.internal.linalg.ElementMatrix.EntryVisitor;

/** Matrix entries in the order added, whose duplicates are summed in that order. */
final class Triplets {
  private final int order;
  private int[] rows;
  private int[] columns;
  private double[] values;
  private int count;

  /** Starts a square matrix of the given order, with room for the expected number of entries. */
  Triplets(int order, int expected) {
    this.order = order;
    rows = new int[expected + 1];
    columns = new int[expected + 1];
    values = new double[expected + 1];
  }

  void add(int row, int column, double value) {
    if (count == rows.length) {
      int capacity = Math.multiplyExact(2, count);
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /** Visits each distinct entry once with its sum, sorted by row and then by column. */
  void forEachSum(EntryVisitor visitor) {
    int[] sorted = new int[count];
    Arrays.setAll(sorted, i -> i);
    sorted = stablySorted(stablySorted(sorted, columns), rows);
    int next = 0;
    while (next < count) {
      int row = rows[sorted[next]];
      int column = columns[sorted[next]];
      double sum = 0;
      while (next < count && rows[sorted[next]] == row && columns[sorted[next]] == column) {
        sum += values[sorted[next++]];
      }
      visitor.visit(row, column, sum);
    }
  }

  private int[] stablySorted(int[] entries, int[] keys) {
    int[] start = new int[order + 1];
    for (int entry : entries) {
      start[keys[entry] + 1]++;
    }
    for (int key = 0; key < order; key++) {
      start[key + 1] += start[key];
    }
    int[] sorted = new int[entries.length];
    for (int entry : entries) {
      sorted[start[keys[entry]]++] = entry;
    }
    return sorted;
  }
}
