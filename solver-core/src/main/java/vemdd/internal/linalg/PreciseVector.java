package vemdd.internal.linalg;

import java.util.Arrays;

/**
 * A vector whose entries are sums of two doubles, with about 32 digits (Dekker, 1971). In a strong
 * conductor the differences that carry the flux lie below the last digit of a single one.
 *
 * @param high the entries, rounded
 * @param low what rounding left out; empty if that is not kept
 */
@SuppressWarnings("ArrayRecordComponent")
public record PreciseVector(double[] high, double[] low) {
  /** Multiplying by 2^27 + 1 splits a double into halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  /** Returns a zero vector that keeps both parts. */
  public static PreciseVector zero(int length) {
    return new PreciseVector(new double[length], new double[length]);
  }

  /** Wraps values that have no more digits. */
  public static PreciseVector rounded(double[] values) {
    return new PreciseVector(values, new double[0]);
  }

  /** Returns a copy that keeps both parts. */
  public PreciseVector preciseCopy() {
    return new PreciseVector(high.clone(), Arrays.copyOf(low, high.length));
  }

  /** Returns some values less as many entries at the end. */
  public double[] lastSubtractedFrom(double[] values) {
    double[] rest = new double[values.length];
    Arrays.setAll(rest, i -> subtractedFrom(values[i], 1, high.length - values.length + i));
    return rest;
  }

  /** Sets the entries at the end of a vector that keeps both parts. */
  public void setLast(double[] values) {
    System.arraycopy(values, 0, high, high.length - values.length, values.length);
    Arrays.fill(low, high.length - values.length, high.length, 0);
  }

  /** Returns the low part of an entry. */
  public double low(int i) {
    return low.length == 0 ? 0 : low[i];
  }

  /** Returns entry i less {@code factor} times entry j, for a factor of 0 or 1. */
  public double difference(int i, double factor, int j) {
    double rounded = high[i] - factor * high[j];
    return low.length == 0 ? rounded : rounded + (low[i] - factor * low[j]);
  }

  /** Returns b less {@code factor} times an entry, accurately even where the two nearly cancel. */
  public double subtractedFrom(double b, double factor, int i) {
    double product = factor * high[i];
    return b - product - productError(factor, high[i], product) - factor * low(i);
  }

  /** Returns a copy of the entries [from, to), times a power of two. */
  public PreciseVector scaledRange(int from, int to, double factor) {
    PreciseVector range =
        new PreciseVector(Arrays.copyOfRange(high, from, to), Arrays.copyOfRange(low, from, to));
    Vectors.scale(range.high, factor);
    Vectors.scale(range.low, factor);
    return range;
  }

  /** Adds {@code factor} times x to the first n entries. Without a low part, that rounds. */
  public void addMultiple(double factor, double[] x, int n) {
    if (low.length == 0) {
      for (int i = 0; i < n; i++) {
        high[i] += factor * x[i];
      }
      return;
    }
    for (int i = 0; i < n; i++) {
      double term = factor * x[i];
      add(i, term, productError(factor, x[i], term));
    }
  }

  /** Adds {@code factor} times both parts of x. */
  public void addMultiple(double factor, PreciseVector x) {
    addMultiple(factor, x.high, x.high.length);
    addMultiple(factor, x.low, x.low.length);
  }

  /** Adds a term, with its own low part, to an entry that has one. */
  public void add(int i, double term, double lowTerm) {
    double sum = high[i] + term;
    double taken = sum - high[i];
    double error = (high[i] - (sum - taken)) + (term - taken) + (low[i] + lowTerm);
    high[i] = sum + error;
    low[i] = error - (high[i] - sum);
  }

  /** Returns a b less its rounded value, without fma, which is slow where the hardware lacks it. */
  private static double productError(double a, double b, double product) {
    double upperA = SPLITTER * a - (SPLITTER * a - a);
    double upperB = SPLITTER * b - (SPLITTER * b - b);
    double lowerA = a - upperA;
    double lowerB = b - upperB;
    double error = upperA * upperB - product + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
    // The split overflows above 1e300, where the product itself may not.
    return Double.isNaN(error) ? 0 : error;
  }
}
