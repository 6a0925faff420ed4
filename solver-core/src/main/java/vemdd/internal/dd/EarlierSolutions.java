package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.linalg.Vectors;

/**
 * The span of the latest interface solutions, in which the best guess for another load is found by
 * projection (Fischer, 1998). The basis is orthonormal in Ŝ, and is turned after each solve so that
 * its first j vectors span the latest j solutions. The oldest can then simply be dropped. All
 * methods are collective.
 */
final class EarlierSolutions {
  /** A correction that has less of its energy outside the span is rounding. */
  private static final double NOVEL = 0.25;

  private final InterfaceOperators operators;
  private final Neighbourhood around;
  private final List<double[]> basis = new ArrayList<>();

  /** The last guess, and its components in the basis. */
  private double[] guess;

  private double[] components = new double[0];

  EarlierSolutions(InterfaceOperators operators) {
    this.operators = operators;
    around = operators.around;
    guess = around.newVector();
  }

  boolean isEmpty() {
    return basis.isEmpty();
  }

  /** Returns the guess for a reduced load, given as each subdomain's own share. */
  double[] guess(double[] shares) {
    components = products(basis, shares);
    guess = around.newVector();
    addCombination(1, components, guess);
    return guess.clone();
  }

  /** Takes the solution that followed the last guess, and overwrites it. */
  void add(double[] solution) {
    int n = basis.size();
    double[] correction = solution;
    Vectors.combine(solution, -1, guess, correction);
    double size = around.norm(correction, local -> 0);
    if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
      return;
    }
    Vectors.scale(correction, 1 / size);
    double[] shares = around.newVector();
    operators.schur(correction, shares);
    List<double[]> all = new ArrayList<>(basis);
    all.add(correction);
    double[] products = products(all, shares);
    double[] whole = Arrays.copyOf(components, n + 1);
    double outside = products[n];
    for (int j = 0; j < n; j++) {
      outside -= products[j] * products[j];
      whole[j] += size * products[j];
    }
    if (outside > NOVEL * products[n] && products[n] > 0) {
      addCombination(-1, products, correction);
      Vectors.scale(correction, 1 / Math.sqrt(outside));
      whole[n] = size * Math.sqrt(outside);
      basis.add(correction);
    }
    turnTowards(whole);
    if (basis.size() > Changes.KEPT) {
      basis.remove(Changes.KEPT);
    }
  }

  /** Makes the vector with these components the first of the basis, by Givens rotations. */
  private void turnTowards(double[] target) {
    double[] cosines = new double[basis.size()];
    double[] sines = new double[basis.size()];
    for (int j = basis.size() - 1; j > 0; j--) {
      double length = StrictMath.hypot(target[j - 1], target[j]);
      cosines[j] = length > 0 ? target[j - 1] / length : 1;
      sines[j] = length > 0 ? target[j] / length : 0;
      target[j - 1] = length;
    }
    around.forEach(
        (local, from) -> {
          int to = around.offset(local + 1);
          for (int j = basis.size() - 1; j > 0; j--) {
            rotate(basis.get(j - 1), basis.get(j), cosines[j], sines[j], from, to);
          }
        });
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine, int from, int to) {
    for (int i = from; i < to; i++) {
      double turned = cosine * x[i] + sine * y[i];
      y[i] = cosine * y[i] - sine * x[i];
      x[i] = turned;
    }
  }

  private void addCombination(double sign, double[] factors, double[] sum) {
    around.forEach(
        (local, from) -> {
          int to = around.offset(local + 1);
          for (int j = 0; j < basis.size(); j++) {
            double[] x = basis.get(j);
            double factor = sign * factors[j];
            for (int i = from; i < to; i++) {
              sum[i] += factor * x[i];
            }
          }
        });
  }

  /** Returns the product of each vector with the sum of some shares, in one reduction. */
  private double[] products(List<double[]> vectors, double[] shares) {
    double[][] terms = new double[around.count()][vectors.size()];
    around.forEach(
        (local, from) -> {
          int to = around.offset(local + 1);
          for (int j = 0; j < vectors.size(); j++) {
            double[] x = vectors.get(j);
            double sum = 0;
            for (int i = from; i < to; i++) {
              sum += x[i] * shares[i];
            }
            terms[local][j] = sum;
          }
        });
    return around.team.sum(around.ownership, vectors.size(), local -> terms[local]);
  }
}
