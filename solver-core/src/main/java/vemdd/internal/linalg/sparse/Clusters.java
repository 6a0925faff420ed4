package vemdd.internal.linalg.sparse;

import vemdd.internal.linalg.Vectors;

/** Sorts a matrix's elements into compact sets of bounded size, by the ordering's bisection. */
public final class Clusters {
  private Clusters() {}

  /** Returns a label for each element, which at most {@code size} have in common. */
  public static int[] of(ElementMatrix matrix, int size) {
    int[] labels = new int[matrix.elements()];
    label(Bisector.of(matrix), Vectors.range(0, labels.length), 0, labels.length, size, labels);
    return labels;
  }

  private static void label(
      Bisector bisector, int[] elements, int from, int to, int size, int[] labels) {
    if (to - from > size) {
      int middle = bisector.split(elements, from, to);
      label(bisector, elements, from, middle, size, labels);
      label(bisector, elements, middle, to, size, labels);
      return;
    }
    for (int i = from; i < to; i++) {
      labels[elements[i]] = from;
    }
  }
}
