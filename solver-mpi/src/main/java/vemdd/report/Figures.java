package vemdd.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
  private static final int SMALLEST_PLAIN_EXPONENT = -2;

  private Figures() {}

  /** Rounds to significant digits: 3.65, 0.0351, 3.10e5; a dash for what is not finite. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent < digits
        ? rounded.setScale(digits - 1 - exponent).toPlainString()
        : rounded.movePointLeft(exponent).setScale(digits - 1).toPlainString() + "e" + exponent;
  }

  /** Rounds to a number of decimals; a dash for what is not finite. */
  public static String decimals(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }

  /** Groups the digits in threes: 2,625. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(Math.abs(value)));
    for (int i = text.length() - 3; i > 0; i -= 3) {
      text.insert(i, ',');
    }
    return (value < 0 ? "-" : "") + text;
  }

  /** Counts things whose plural adds an s: 1 rank, 2 ranks. */
  public static String count(long value, String thing) {
    return count(value) + " " + thing + (value == 1 ? "" : "s");
  }

  /** Gives a size in decimal units: 85 MB, 11.2 GB. */
  public static String bytes(double bytes) {
    return bytes < 1e9 ? decimals(bytes / 1e6, 0) + " MB" : decimals(bytes / 1e9, 1) + " GB";
  }
}
