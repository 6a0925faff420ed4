package vemdd.internal.mesh.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Lengths as messages give them. */
public final class Lengths {
  private Lengths() {}

  /** Writes a length with up to three digits. */
  public static String figure(double length) {
    BigDecimal plain = BigDecimal.valueOf(length).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(plain.scale()) <= 7 ? plain.toPlainString() : plain.toString();
  }

  /** Rounds a length up to two digits. */
  public static double roundedUp(double length) {
    return BigDecimal.valueOf(length).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }
}
