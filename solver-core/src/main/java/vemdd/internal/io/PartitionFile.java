package vemdd.internal.io;

import java.nio.file.Path;

/** A subdomain number for each cell, in the order of the cells, as METIS writes it. */
public final class PartitionFile {
  private PartitionFile() {}

  /** Reads exactly one non-negative number for each of the mesh's cells. */
  public static int[] read(Path file, int cells) {
    Cursor cursor = TextFile.scan(file).comments('%');
    int[] numbers = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      if (!cursor.hasToken()) {
        throw cursor.error("the partition ends after " + cell + " numbers" + advice(cells));
      }
      numbers[cell] = cursor.nextInt();
      if (numbers[cell] < 0) {
        throw cursor.error("subdomain " + numbers[cell] + " is negative; numbers start at 0");
      }
    }
    if (cursor.hasToken()) {
      throw cursor.error("the partition has too many numbers" + advice(cells));
    }
    return numbers;
  }

  private static String advice(int cells) {
    return ", but the mesh has " + cells + " cells; give one number a cell, not one a vertex";
  }
}
