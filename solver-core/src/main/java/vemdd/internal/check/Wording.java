package vemdd.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Region;
import vemdd.internal.vem.form.Rule;

/** How warnings name things. */
public final class Wording {
  private Wording() {}

  static String rule(Rule rule) {
    return rule.label()
        + (rule.where() == null ? " without a WHERE" : " on '" + rule.where() + "'");
  }

  /** Names a branch of a rule's WHERE, or the rule if that is all of it. */
  static String branch(Rule rule, Expression branch, Expression whole) {
    return (branch.equals(whole) ? "" : "the branch '" + branch + "' of ") + rule(rule);
  }

  static String region(Region region) {
    return region.name().isEmpty() ? "tag " + region.tag() : "'" + region.name() + "'";
  }

  static String count(double count, String thing) {
    return (long) count + " " + thing + (count == 1 ? "" : "s");
  }

  /** Rounds to three digits. */
  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e5);
    return plain
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Gives a point to 1e-4 of the domain, wherever that lies. */
  public static String point(double[] point, Box domain) {
    double extent = Math.max(Math.max(domain.width(), domain.height()), domain.extent(2));
    int decimals = 4 - (int) Math.floor(Math.log10(extent));
    return Arrays.stream(point)
        .mapToObj(coordinate -> fixed(coordinate, decimals))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String fixed(double value, int decimals) {
    BigDecimal rounded = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }
}
