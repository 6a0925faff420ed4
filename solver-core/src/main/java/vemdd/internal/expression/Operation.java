package vemdd.internal.expression;

/**
 * The instructions of an expression, each with its value and its partial derivatives.
 *
 * <p>NaN in an operand that decides the result gives NaN, also in comparisons, so that an undefined
 * value is reported and never taken for false. Only a branch that is not taken may be undefined.
 */
enum Operation {
  CONSTANT("", 0),
  VARIABLE("", 0),
  X("x", 0),
  Y("y", 0),
  Z("z", 0),
  NEGATE("-", 1),
  NOT("not", 1),
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  LESS("<", 2),
  LESS_OR_EQUAL("<=", 2),
  GREATER(">", 2),
  GREATER_OR_EQUAL(">=", 2),
  EQUAL("==", 2),
  UNEQUAL("!=", 2),
  AND("and", 2),
  OR("or", 2),
  IF("if", 3),
  MIN("min", 2),
  MAX("max", 2),
  MOD("mod", 2),
  ATAN2("atan2", 2),
  POW("pow", 2),
  HYPOT("hypot", 2),
  ABS("abs", 1),
  SIGN("sign", 1),
  ISNAN("isnan", 1),
  ROUND("round", 1),
  FLOOR("floor", 1),
  CEIL("ceil", 1),
  SQRT("sqrt", 1),
  EXP("exp", 1),
  LOG("log", 1),
  LOG2("log2", 1),
  LOG10("log10", 1),
  ERF("erf", 1),
  ERFC("erfc", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1);

  private static final double LOG2_OF_E = 1.4426950408889634;
  private static final double LOG10_OF_E = 0.4342944819032518;

  private final String symbol;
  private final int arity;

  Operation(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  String symbol() {
    return symbol;
  }

  int arity() {
    return arity;
  }

  /** Returns the value at the operands a, b and c, ignoring those beyond the arity. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, VARIABLE, X, Y, Z -> a;
      case NEGATE -> -a;
      case NOT -> choose(a, 0, 1);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER, POW -> power(a, b);
      case LESS -> truth(a < b, a, b);
      case LESS_OR_EQUAL -> truth(a <= b, a, b);
      case GREATER -> truth(a > b, a, b);
      case GREATER_OR_EQUAL -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case AND -> choose(a, choose(b, 1, 0), 0);
      case OR -> choose(a, 1, choose(b, 1, 0));
      case IF -> choose(a, b, c);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case MOD -> a - b * Math.floor(a / b);
      case ATAN2 -> Math.atan2(a, b);
      case HYPOT -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : Math.hypot(a, b);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case ISNAN -> Double.isNaN(a) ? 1 : 0;
      case ROUND -> round(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG2 -> log2(a);
      case LOG10 -> Math.log10(a);
      case ERF -> ErrorFunction.erf(a);
      case ERFC -> ErrorFunction.erfc(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
    };
  }

  /**
   * Replaces a[i] by the value at a[i], b[i] and c[i]. Plain arithmetic gets vectorizable loops.
   */
  void apply(double[] a, double[] b, double[] c, int count) {
    switch (this) {
      case ADD -> {
        for (int i = 0; i < count; i++) {
          a[i] += b[i];
        }
      }
      case SUBTRACT -> {
        for (int i = 0; i < count; i++) {
          a[i] -= b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < count; i++) {
          a[i] *= b[i];
        }
      }
      case POWER, POW -> {
        for (int i = 0; i < count; i++) {
          a[i] = power(a[i], b[i]);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          a[i] = apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  /** Returns the derivative by the given operand (from 0), where the value at a and b is v. */
  double partial(int operand, double a, double b, double v) {
    boolean first = operand == 0;
    return switch (this) {
      case CONSTANT, VARIABLE, X, Y, Z, NOT, AND, OR, SIGN, ISNAN, ROUND, FLOOR, CEIL -> 0;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, UNEQUAL -> 0;
      case NEGATE -> -1;
      case ADD -> 1;
      case SUBTRACT -> first ? 1 : -1;
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> first ? 1 / b : -v / b;
      case POWER, POW -> first ? times(b, power(a, b - 1)) : times(v, Math.log(a));
      case IF -> operand == (a != 0 ? 1 : 2) ? 1 : 0;
      case MIN, MAX -> first == (v == a) ? 1 : 0;
      case MOD -> first ? 1 : -Math.floor(a / b);
      case ATAN2 -> (first ? b : -a) / (a * a + b * b);
      case HYPOT -> v == 0 ? 0 : (first ? a : b) / v;
      case ABS -> Math.signum(a);
      case SQRT -> 0.5 / v;
      case EXP -> v;
      case LOG -> 1 / a;
      case LOG2 -> LOG2_OF_E / a;
      case LOG10 -> LOG10_OF_E / a;
      case ERF -> ErrorFunction.slope(a);
      case ERFC -> -ErrorFunction.slope(a);
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case TAN -> 1 + v * v;
      case ASIN -> 1 / Math.sqrt(1 - a * a);
      case ACOS -> -1 / Math.sqrt(1 - a * a);
      case ATAN -> 1 / (1 + a * a);
      case SINH -> Math.cosh(a);
      case COSH -> Math.sinh(a);
      case TANH -> 1 - v * v;
    };
  }

  /** Returns the product, in which an exact zero outweighs an infinite or undefined factor. */
  static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static double power(double base, double exponent) {
    if (exponent == 2) {
      return base * base;
    }
    if (exponent == 3) {
      return base * base * base;
    }
    return Double.isNaN(base) ? base : Math.pow(base, exponent);
  }

  /** Rounds halves away from zero, as C, Fortran and MATLAB do. */
  private static double round(double a) {
    double nearest = Math.rint(a);
    return Math.abs(a - nearest) == 0.5 ? a + Math.copySign(0.5, a) : nearest;
  }

  /** Takes out the nearest power of two, at which the result is then exact. */
  private static double log2(double a) {
    double exponent = Math.rint(Math.log(a) * LOG2_OF_E);
    return Double.isFinite(exponent)
        ? exponent + Math.log(Math.scalb(a, -(int) exponent)) * LOG2_OF_E
        : exponent;
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }

  private static double choose(double condition, double ifTrue, double ifFalse) {
    if (Double.isNaN(condition)) {
      return condition;
    }
    return condition != 0 ? ifTrue : ifFalse;
  }
}
