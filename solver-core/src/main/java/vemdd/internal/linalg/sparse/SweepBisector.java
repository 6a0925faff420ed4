package vemdd.internal.linalg.sparse;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Passes a plane along each axis through the elements' centres, and cuts where the halves share the
 * fewest unknowns for their sizes. Counting them pays for large elements, such as the subdomains in
 * a coarse matrix: a cut through a layer of those, rather than between two, doubles the separator.
 */
final class SweepBisector implements Bisector {
  private final ElementMatrix matrix;
  private final int dimension;

  /** For each unknown, its elements ahead of the plane and behind it; zero between sweeps. */
  private final int[] ahead;

  private final int[] behind;

  private record Cut(int[] order, int lower, double cost) {}

  SweepBisector(ElementMatrix matrix) {
    this.matrix = matrix;
    dimension = matrix.centres().length / matrix.elements();
    ahead = new int[matrix.size()];
    behind = new int[matrix.size()];
  }

  @Override
  public int split(int[] elements, int from, int to) {
    Cut best = sweep(sorted(elements, from, to, 0));
    for (int axis = 1; axis < dimension; axis++) {
      Cut cut = sweep(sorted(elements, from, to, axis));
      best = cut.cost < best.cost ? cut : best;
    }
    System.arraycopy(best.order, 0, elements, from, to - from);
    return from + best.lower;
  }

  private int[] sorted(int[] elements, int from, int to, int axis) {
    double[] centres = matrix.centres();
    return Arrays.stream(elements, from, to)
        .boxed()
        .sorted(Comparator.comparingDouble(e -> centres[dimension * e + axis]))
        .mapToInt(e -> e)
        .toArray();
  }

  /** Minimizes shared / (lower · upper), with at least a quarter of the elements on either side. */
  private Cut sweep(int[] order) {
    int[] start = matrix.start();
    int[] unknowns = matrix.unknowns();
    for (int e : order) {
      for (int i = start[e]; i < start[e + 1]; i++) {
        ahead[unknowns[i]]++;
      }
    }
    Cut best = new Cut(order, order.length / 2, Double.POSITIVE_INFINITY);
    int shared = 0;
    for (int lower = 1; lower <= order.length; lower++) {
      for (int i = start[order[lower - 1]]; i < start[order[lower - 1] + 1]; i++) {
        shared += pass(unknowns[i]);
      }
      int upper = order.length - lower;
      double cost = shared / ((double) lower * upper);
      if (4 * Math.min(lower, upper) >= order.length && cost < best.cost) {
        best = new Cut(order, lower, cost);
      }
    }
    return best;
  }

  /** Moves one of an unknown's elements behind the plane; returns the change in those shared. */
  private int pass(int unknown) {
    int opened = behind[unknown]++ == 0 ? 1 : 0;
    if (--ahead[unknown] > 0) {
      return opened;
    }
    behind[unknown] = 0;
    return opened - 1;
  }
}
