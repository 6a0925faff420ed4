package vemdd.internal.parallel;

import java.math.BigInteger;

/**
 * Sums of doubles without rounding, so that the order of the terms changes no bit. Each is a number
 * in fixed point over the whole range of doubles, in digits of 32 bits whose carries wait in the
 * upper half of a long (Kulisch's long accumulator). It takes up to 2^31 terms.
 */
final class ExactSums {
  /** The 2,046 exponents and a significand of 53 bits. */
  private static final int DIGITS = 66;

  private static final long MASK = 0xffffffffL;

  /** The last bit of a double with the biased exponent e has the value 2^(e - 1075). */
  private static final int BIAS = 1075;

  private final long[] digits;

  /** The sum of the terms that are not finite, which is the same in any order. */
  private final double[] infinite;

  ExactSums(int count) {
    digits = new long[Math.multiplyExact(count, DIGITS)];
    infinite = new double[count];
  }

  void add(int sum, double term) {
    if (!Double.isFinite(term)) {
      infinite[sum] += term;
      return;
    }
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long significand = (bits & ((1L << 52) - 1)) | (exponent > 0 ? 1L << 52 : 0);
    int place = Math.max(1, exponent);
    int at = sum * DIGITS + place / 32;
    long sign = bits < 0 ? -1 : 1;
    long upper = significand >>> (32 - place % 32);
    digits[at] += sign * ((significand << (place % 32)) & MASK);
    digits[at + 1] += sign * (upper & MASK);
    digits[at + 2] += sign * (upper >>> 32);
  }

  /** Adds the sums that another rank wrote with {@link #toBytes}. */
  void add(byte[] message) {
    Packet.Reader in = new Packet.Reader(message);
    double[] theirs = in.getDoubles();
    for (int sum = 0; sum < infinite.length; sum++) {
      infinite[sum] += theirs[sum];
    }
    while (in.hasMore()) {
      int at = in.getInt();
      digits[at] += in.getLong();
    }
  }

  /** Writes the digits that are not zero, which are few. */
  byte[] toBytes() {
    Packet.Writer out = new Packet.Writer().putDoubles(infinite);
    for (int at = 0; at < digits.length; at++) {
      if (digits[at] != 0) {
        out.putInt(at).putLong(digits[at]);
      }
    }
    return out.toBytes();
  }

  /** Returns the sums, each rounded once. */
  double[] values() {
    double[] values = infinite.clone();
    for (int sum = 0; sum < values.length; sum++) {
      BigInteger total = BigInteger.ZERO;
      for (int d = 0; d < DIGITS; d++) {
        long digit = digits[sum * DIGITS + d];
        total = digit == 0 ? total : total.add(BigInteger.valueOf(digit).shiftLeft(32 * d));
      }
      // A last bit that is set stands for all that were dropped, and so breaks false ties.
      int dropped = Math.max(0, total.bitLength() - 62);
      long sticky = total.signum() != 0 && total.getLowestSetBit() < dropped ? 1 : 0;
      values[sum] +=
          Math.scalb((double) (total.shiftRight(dropped).longValue() | sticky), dropped - BIAS);
    }
    return values;
  }
}
