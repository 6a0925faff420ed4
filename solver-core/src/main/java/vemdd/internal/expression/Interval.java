package vemdd.internal.expression;

import vemdd.internal.expression.Expression.Step;

/**
 * Bounds on the values of an expression over a box, by interval arithmetic (Moore, 1966). They may
 * be too wide, and are infinite where nothing is known. Rounding is not directed, and points where
 * the expression is undefined are left out.
 *
 * @param wraps whether {@code mod} or {@code atan2} jumps in the box, so that the bounds span a
 *     whole period however small the box is
 */
public record Interval(double low, double high, boolean wraps) {
  private static final Interval ANY = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Interval ZERO = of(0, 0);
  private static final Interval ONE = of(1, 1);
  private static final Interval EITHER = of(0, 1);

  /** Returns bounds on an expression for x, y and z in these ranges. */
  public static Interval over(
      Expression expression,
      double minX,
      double minY,
      double minZ,
      double maxX,
      double maxY,
      double maxZ) {
    Interval[] stack = new Interval[expression.slots()];
    boolean wraps = false;
    int top = -1;
    for (Step step : expression.steps()) {
      Operation operation = step.operation();
      top += 1 - operation.arity();
      stack[top] =
          switch (operation) {
            case CONSTANT -> of(step.value(), step.value());
            case VARIABLE -> ANY;
            case X -> of(minX, maxX);
            case Y -> of(minY, maxY);
            case Z -> of(minZ, maxZ);
            default -> apply(operation, stack[top], stack[top + 1], stack[top + 2]);
          };
      wraps |= stack[top].wraps;
    }
    return new Interval(stack[0].low, stack[0].high, wraps);
  }

  /** Returns high - low, which is not finite where a bound is not. */
  public double width() {
    return high - low;
  }

  /** Tells whether a condition with these bounds holds throughout the box. */
  public boolean isTrue() {
    return low > 0 || high < 0;
  }

  /** Tells whether a condition with these bounds holds nowhere in the box. */
  public boolean isFalse() {
    return low == 0 && high == 0;
  }

  private static Interval apply(Operation operation, Interval a, Interval b, Interval c) {
    return switch (operation) {
      case CONSTANT, VARIABLE, X, Y, Z -> a;
      case ADD -> of(a.low + b.low, a.high + b.high);
      case SUBTRACT -> of(a.low - b.high, a.high - b.low);
      case MULTIPLY, MIN, MAX -> corners(operation, a, b);
      case DIVIDE -> b.isTrue() ? corners(operation, a, b) : ANY;
      case HYPOT -> corners(operation, a.magnitude(), b.magnitude());
      case POWER, POW -> power(a, b);
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> corners(operation, a, b);
      case EQUAL -> equal(a, b);
      case UNEQUAL -> choose(equal(a, b), ZERO, ONE);
      case NOT -> choose(a, ZERO, ONE);
      case AND -> choose(a, choose(b, ONE, ZERO), ZERO);
      case OR -> choose(a, ONE, choose(b, ONE, ZERO));
      case IF -> choose(a, b, c);
      case MOD -> mod(a, b);
      case ATAN2 ->
          a.isTrue() || b.low > 0
              ? corners(operation, a, b)
              : new Interval(-Math.PI, Math.PI, true);
      case ISNAN -> EITHER;
      case NEGATE, SIGN, ROUND, FLOOR, CEIL -> monotone(operation, a);
      case EXP, ERF, ERFC, ATAN, SINH, TANH -> monotone(operation, a);
      case SQRT, LOG, LOG2, LOG10 -> monotone(operation, a.within(0, Double.POSITIVE_INFINITY));
      case ASIN, ACOS -> monotone(operation, a.within(-1, 1));
      case ABS, COSH -> monotone(operation, a.magnitude());
      case SIN -> wave(operation, a, Math.PI / 2);
      case COS -> wave(operation, a, 0);
      case TAN -> a.meets(Math.PI / 2, Math.PI) ? ANY : monotone(operation, a);
    };
  }

  /** Returns the interval between two numbers, in either order. */
  private static Interval of(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b)
        ? ANY
        : new Interval(a < b ? a : b, a < b ? b : a, false);
  }

  private static Interval monotone(Operation operation, Interval a) {
    return of(operation.apply(a.low, 0, 0), operation.apply(a.high, 0, 0));
  }

  /** For an operation that is monotone in each operand while the other is held. */
  private static Interval corners(Operation operation, Interval a, Interval b) {
    return of(operation.apply(a.low, b.low, 0), operation.apply(a.low, b.high, 0))
        .hull(of(operation.apply(a.high, b.low, 0), operation.apply(a.high, b.high, 0)));
  }

  private static Interval power(Interval base, Interval exponent) {
    double n = exponent.low;
    if (exponent.width() != 0 || n != Math.rint(n)) {
      boolean defined = base.low >= 0 || exponent.width() == 0;
      return defined
          ? corners(Operation.POWER, base.within(0, Double.POSITIVE_INFINITY), exponent)
          : ANY;
    }
    if (n % 2 == 0) {
      return corners(Operation.POWER, base.magnitude(), exponent);
    }
    return n > 0 || base.isTrue() ? corners(Operation.POWER, base, exponent) : ANY;
  }

  private static Interval equal(Interval a, Interval b) {
    if (a.high < b.low || b.high < a.low) {
      return ZERO;
    }
    return a.width() == 0 && b.width() == 0 ? ONE : EITHER;
  }

  private static Interval choose(Interval condition, Interval ifTrue, Interval ifFalse) {
    if (condition.isTrue()) {
      return ifTrue;
    }
    return condition.isFalse() ? ifFalse : ifTrue.hull(ifFalse);
  }

  private static Interval mod(Interval a, Interval b) {
    if (!b.isTrue()) {
      return ANY;
    }
    if (monotone(Operation.FLOOR, corners(Operation.DIVIDE, a, b)).width() == 0) {
      return corners(Operation.MOD, a, b);
    }
    return new Interval(Math.min(0, b.low), Math.max(0, b.high), true);
  }

  /** For sine and cosine, which have their maximum at {@code crest}. */
  private static Interval wave(Operation operation, Interval a, double crest) {
    Interval ends = monotone(operation, a);
    return of(
        a.meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
        a.meets(crest, 2 * Math.PI) ? 1 : ends.high);
  }

  /** Tells whether this holds {@code point} plus some multiple of {@code period}. */
  private boolean meets(double point, double period) {
    return Math.ceil((low - point) / period) <= Math.floor((high - point) / period);
  }

  private Interval hull(Interval other) {
    return of(Math.min(low, other.low), Math.max(high, other.high));
  }

  private Interval magnitude() {
    Interval ends = of(Math.abs(low), Math.abs(high));
    return isTrue() ? ends : of(0, ends.high);
  }

  private Interval within(double from, double to) {
    return of(Math.min(to, Math.max(from, low)), Math.min(to, Math.max(from, high)));
  }
}
