package vemdd.internal.linalg.sparse;

/** Cuts a set of elements in two, so that the halves share few unknowns. */
interface Bisector {
  /** Elements in space with more rows than this, on average, are worth a {@link SweepBisector}. */
  int LARGE_ROWS = 12;

  /** Reorders {@code elements[from, to)}, two or more, and returns where the second half begins. */
  int split(int[] elements, int from, int to);

  /** Returns the best bisector for what the matrix knows of its elements. */
  static Bisector of(ElementMatrix matrix) {
    if (matrix.centres().length == 0) {
      return new GraphBisector(matrix);
    }
    boolean solid = matrix.centres().length == 3L * matrix.elements();
    return solid && matrix.start()[matrix.elements()] > (long) LARGE_ROWS * matrix.elements()
        ? new SweepBisector(matrix)
        : new CoordinateBisector(matrix);
  }
}
