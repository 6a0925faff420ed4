package vemdd.internal.linalg.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import vemdd.internal.linalg.Vectors;

/** The null space of a small semidefinite matrix, by Gauss-Jordan elimination. */
public final class NullVectors {
  private NullVectors() {}

  /**
   * Returns a basis, in which each vector is 1 at a column of its own and 0 at the others' columns.
   *
   * @param share a pivot up to this share of the largest diagonal entry counts as zero
   * @param early the columns that are eliminated first; a null vector among them alone is then one
   *     of the basis
   */
  public static List<double[]> of(double[][] matrix, double share, IntPredicate early) {
    int n = matrix.length;
    double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double least = 0;
    for (int i = 0; i < n; i++) {
      least = Math.max(least, share * a[i][i]);
    }
    boolean[] eliminated = new boolean[n];
    for (IntPredicate allowed : List.of(early, early.negate())) {
      for (int k; (k = largest(a, eliminated, allowed, least)) >= 0; ) {
        eliminate(a, k);
        eliminated[k] = true;
      }
    }
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      if (!eliminated[j]) {
        double[] vector = new double[n];
        for (int i = 0; i < n; i++) {
          vector[i] = eliminated[i] ? -a[i][j] : i == j ? 1 : 0;
        }
        basis.add(vector);
      }
    }
    return basis;
  }

  private static int largest(
      double[][] a, boolean[] eliminated, IntPredicate allowed, double least) {
    int best = -1;
    for (int i = 0; i < a.length; i++) {
      if (!eliminated[i] && allowed.test(i) && a[i][i] > (best < 0 ? least : a[best][best])) {
        best = i;
      }
    }
    return best;
  }

  private static void eliminate(double[][] a, int k) {
    Vectors.scale(a[k], 1 / a[k][k]);
    for (int i = 0; i < a.length; i++) {
      if (i != k && a[i][k] != 0) {
        Vectors.combine(a[i], -a[i][k], a[k], a[i]);
      }
    }
  }
}
