package vemdd.internal.base;

import java.util.Arrays;

/** Two non-negative ints in a long, so that pairs sort by the first and then by the second. */
public final class Pair {
  private Pair() {}

  public static long of(int first, int second) {
    return (long) first << 32 | second;
  }

  /** Returns the same pair for both orders, such as for an edge in either direction. */
  public static long unordered(int a, int b) {
    return of(Math.min(a, b), Math.max(a, b));
  }

  /** Returns the unordered pair of each two ints in turn. */
  public static long[] unordered(int[] ends) {
    long[] pairs = new long[ends.length / 2];
    Arrays.setAll(pairs, i -> unordered(ends[2 * i], ends[2 * i + 1]));
    return pairs;
  }

  /** Returns the two ints of each pair in turn. */
  public static int[] ends(long[] pairs) {
    int[] ends = new int[2 * pairs.length];
    Arrays.setAll(ends, i -> i % 2 == 0 ? first(pairs[i / 2]) : second(pairs[i / 2]));
    return ends;
  }

  public static int first(long pair) {
    return (int) (pair >>> 32);
  }

  public static int second(long pair) {
    return (int) pair;
  }

  /** Returns where the pairs that begin with {@code first} start in a sorted range. */
  public static int lowerBound(long[] sorted, int from, int to, int first) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (first(sorted[middle]) < first) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
