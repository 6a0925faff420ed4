package vemdd.internal.vem.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The monomials 1, ξ_0, ξ_1, ... up to a degree, ordered by degree. */
final class Monomials {
  final int count;

  /** The number of those below the highest degree. */
  final int lower;

  private final int dimension;

  /** Each but the first is an earlier one, its parent, times the coordinate along an axis. */
  private final int[] parent;

  private final int[] axis;

  /** The number of each lower monomial times each coordinate. */
  private final int[][] product;

  Monomials(int dimension, int degree) {
    this.dimension = dimension;
    // A monomial's key has its exponents as digits.
    int base = degree + 1;
    List<Integer> keys = new ArrayList<>(List.of(0));
    int most = (int) Math.pow(base, dimension);
    parent = new int[most];
    axis = new int[most];
    product = new int[most][dimension];
    int next = 0;
    for (int reached = 0; reached < degree; reached++) {
      for (int end = keys.size(); next < end; next++) {
        for (int a = 0, digit = 1; a < dimension; a++, digit *= base) {
          int key = keys.get(next) + digit;
          if (!keys.contains(key)) {
            parent[keys.size()] = next;
            axis[keys.size()] = a;
            keys.add(key);
          }
          product[next][a] = keys.indexOf(key);
        }
      }
    }
    lower = next;
    count = keys.size();
  }

  /** Writes the value of each at a point. */
  void evaluate(double[] point, double[] values) {
    values[0] = 1;
    for (int m = 1; m < count; m++) {
      values[m] = values[parent[m]] * point[axis[m]];
    }
  }

  /**
   * Writes each monomial of ξ as a row of coefficients of the monomials of η.
   *
   * @param map row a holds ξ_a in terms of 1, η_0, η_1, ...
   */
  void substitute(double[][] map, double[][] rows) {
    rows[0][0] = 1;
    for (int m = 1; m < count; m++) {
      double[] factor = map[axis[m]];
      double[] row = rows[m];
      Arrays.fill(row, 0);
      for (int j = 0; j < lower; j++) {
        double coefficient = rows[parent[m]][j];
        row[j] += coefficient * factor[0];
        for (int a = 0; a < dimension; a++) {
          row[product[j][a]] += coefficient * factor[1 + a];
        }
      }
    }
  }
}
