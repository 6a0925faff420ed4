package vemdd.internal.linalg;

/**
 * A symmetric matrix left unassembled, as a sum of small dense ones. Nobody changes its arrays.
 *
 * @param size the number of unknowns
 * @param start where each element's unknowns begin in {@code unknowns}; one more entry ends them
 * @param unknowns the unknowns of each element, distinct and in any order
 * @param values element after element, the lower triangle packed by columns
 * @param centres x and y of each element, which guide the ordering; empty if there are none
 */
@SuppressWarnings("ArrayRecordComponent")
public record ElementMatrix(
    int size, int[] start, int[] unknowns, double[] values, double[] centres) {

  /** Returns the number of entries in one triangle of a matrix of order n. */
  public static int triangle(int n) {
    return Math.toIntExact((long) n * (n + 1) / 2);
  }

  /** Returns the number of elements. */
  public int elements() {
    return start.length - 1;
  }

  /** Returns where each element's entries begin in {@code values}. */
  public int[] valueStart() {
    int[] offsets = new int[start.length];
    for (int e = 0; e < elements(); e++) {
      offsets[e + 1] = offsets[e] + triangle(start[e + 1] - start[e]);
    }
    return offsets;
  }

  /** Returns A x. */
  public double[] times(double[] x) {
    return timesTail(x, 0);
  }

  /**
   * Returns A x for an x that is zero before {@code from}, skipping the elements that lie there.
   */
  public double[] timesTail(double[] x, int from) {
    double[] y = new double[size];
    for (int e = 0, at = 0; e < elements(); at += triangle(start[e + 1] - start[e]), e++) {
      if (reaches(e, from)) {
        addProduct(e, at, x, y);
      }
    }
    return y;
  }

  private boolean reaches(int element, int unknown) {
    for (int i = start[element]; i < start[element + 1]; i++) {
      if (unknowns[i] >= unknown) {
        return true;
      }
    }
    return false;
  }

  private void addProduct(int element, int valuesFrom, double[] x, double[] y) {
    int at = valuesFrom;
    int end = start[element + 1];
    for (int j = start[element]; j < end; j++) {
      double xj = x[unknowns[j]];
      double sum = values[at++] * xj;
      for (int i = j + 1; i < end; i++) {
        double entry = values[at++];
        y[unknowns[i]] += entry * xj;
        sum += entry * x[unknowns[i]];
      }
      y[unknowns[j]] += sum;
    }
  }

  /** Returns the assembled diagonal. */
  public double[] diagonal() {
    double[] diagonal = new double[size];
    int at = 0;
    for (int e = 0; e < elements(); e++) {
      int end = start[e + 1];
      for (int j = start[e]; j < end; j++) {
        diagonal[unknowns[j]] += values[at];
        at += end - j;
      }
    }
    return diagonal;
  }

  /** Returns this matrix with an amount added to the diagonal entry of one unknown. */
  public ElementMatrix plusDiagonal(int unknown, double amount) {
    double[] changed = values.clone();
    for (int e = 0, at = 0; e < elements(); e++) {
      for (int j = start[e]; j < start[e + 1]; at += start[e + 1] - j, j++) {
        if (unknowns[j] == unknown) {
          changed[at] += amount;
          return new ElementMatrix(size, start, unknowns, changed, centres);
        }
      }
    }
    throw new IllegalArgumentException("unknown " + unknown + " is in no element");
  }

  /** Receives one element's share of the entry (row, column), row ≥ column, and of its mirror. */
  @FunctionalInterface
  public interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  /** Visits the elements' entries in order. */
  public void forEachEntry(EntryVisitor visitor) {
    int at = 0;
    for (int e = 0; e < elements(); e++) {
      for (int j = start[e]; j < start[e + 1]; j++) {
        for (int i = j; i < start[e + 1]; i++) {
          int row = Math.max(unknowns[i], unknowns[j]);
          visitor.visit(row, Math.min(unknowns[i], unknowns[j]), values[at++]);
        }
      }
    }
  }
}
