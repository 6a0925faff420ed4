package vemdd.internal.linalg.sparse;

import static vemdd.internal.linalg.dense.SymmetricMatrix.triangle;

import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;

/**
 * A symmetric matrix left unassembled, as a sum of small dense ones. Nobody changes its arrays.
 *
 * @param size the number of unknowns
 * @param start where each element's unknowns begin in {@code unknowns}; one more entry ends them
 * @param unknowns the unknowns of each element, distinct and in any order
 * @param values element after element, the lower triangle packed by columns
 * @param centres the two or three coordinates of each element, which guide the ordering; empty if
 *     there are none
 */
@SuppressWarnings("ArrayRecordComponent")
public record ElementMatrix(
    int size, int[] start, int[] unknowns, double[] values, double[] centres, RowSums rowSums) {

  /** Returns the number of elements. */
  public int elements() {
    return start.length - 1;
  }

  /** Returns the mean of the elements' centres, or no coordinate if they have none. */
  public double[] centre() {
    double[] mean = new double[centres.length / Math.max(1, elements())];
    for (int i = 0; i < centres.length; i++) {
      mean[i % mean.length] += centres[i] / elements();
    }
    return mean;
  }

  /** Returns where each element's entries begin in {@code values}. */
  public int[] valueStart() {
    int[] offsets = new int[start.length];
    for (int e = 0; e < elements(); e++) {
      offsets[e + 1] = offsets[e] + triangle(start[e + 1] - start[e]);
    }
    return offsets;
  }

  /** Returns the same entries with other row sums. */
  public ElementMatrix withRowSums(RowSums other) {
    return new ElementMatrix(size, start, unknowns, values, centres, other);
  }

  /** Returns the row sums of the leading block of order n, in a vector of the full size. */
  public double[] sumsWithin(int n) {
    double[] sums = rowSums.sums(size);
    for (int e = 0, at = 0; n < size && e < elements(); e++) {
      if (reaches(e, n)) {
        subtractCouplings(e, at, n, sums);
      }
      at += triangle(start[e + 1] - start[e]);
    }
    return sums;
  }

  private boolean reaches(int element, int unknown) {
    for (int i = start[element]; i < start[element + 1]; i++) {
      if (unknowns[i] >= unknown) {
        return true;
      }
    }
    return false;
  }

  private void subtractCouplings(int element, int valuesFrom, int n, double[] sums) {
    int end = start[element + 1];
    for (int j = start[element], at = valuesFrom; j < end; j++) {
      for (int i = j; i < end; i++, at++) {
        int inner = Math.min(unknowns[i], unknowns[j]);
        int outer = Math.max(unknowns[i], unknowns[j]);
        if (inner < n && outer >= n) {
          sums[inner] -= values[at] * rowSums.constant(outer);
        }
      }
    }
  }

  /** The range of the elements' first diagonal entries, but for those that are zero. */
  public record Stiffness(double lowest, double highest) {
    /** Rounding the diagonal costs about 1e-16 times this ratio times the number of unknowns. */
    private static final double MILD = 1e4;

    /** Tells whether pivots should come from the {@link RowSums}, which is slower. */
    public boolean isVaried() {
      return highest > MILD * lowest;
    }
  }

  /** Returns how stiff the softest and the stiffest element are. */
  public Stiffness stiffness() {
    double softest = Double.MAX_VALUE;
    double stiffest = 0;
    for (int e = 0, at = 0; e < elements(); at += triangle(start[e + 1] - start[e]), e++) {
      double entry = start[e + 1] > start[e] ? Math.abs(values[at]) : 0;
      softest = entry > 0 && entry < softest ? entry : softest;
      stiffest = entry > stiffest ? entry : stiffest;
    }
    return new Stiffness(softest, stiffest);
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

  /** Returns this matrix plus a multiple of another on the same elements. */
  public ElementMatrix plus(double factor, ElementMatrix other) {
    double[] entries = new double[values.length];
    Vectors.combine(values, factor, other.values, entries);
    double[] sums = rowSums.sums(size);
    Vectors.combine(sums, factor, other.rowSums.sums(size), sums);
    return new ElementMatrix(size, start, unknowns, entries, centres, rowSums.withSums(sums));
  }

  /** Returns this matrix with an amount added to the diagonal entry of one unknown. */
  public ElementMatrix plusDiagonal(int unknown, double amount) {
    double[] changed = values.clone();
    for (int e = 0, at = 0; e < elements(); e++) {
      for (int j = start[e]; j < start[e + 1]; at += start[e + 1] - j, j++) {
        if (unknowns[j] == unknown) {
          changed[at] += amount;
          RowSums sums = rowSums.plusDiagonal(size, unknown, amount);
          return new ElementMatrix(size, start, unknowns, changed, centres, sums);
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
