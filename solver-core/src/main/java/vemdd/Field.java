package vemdd;

import java.util.OptionalDouble;
import vemdd.internal.expression.Expression;

/**
 * A real function of the plane: a load, a coefficient, boundary data or an exact solution. Used as
 * a condition, it is true where it is not zero. It is called from several threads at once, and may
 * be called again later, as for fluxes or under low memory. Coefficients and boundary data must
 * therefore keep their values. A source that has changed must be passed to {@link
 * Solver#solve(Field)} anew.
 *
 * <pre>{@code
 * Field load = Field.parse("sin(pi*x) * sin(pi*y)");
 * Field exact = (x, y) -> x * x - y * y;
 * }</pre>
 */
@FunctionalInterface
public interface Field {
  /** Returns the value at one point. */
  double at(double x, double y);

  /** Writes the values at the first {@code count} points to {@code out}. */
  default void at(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = at(x[i], y[i]);
    }
  }

  /**
   * Writes the derivatives by x and y to {@code out[0]} and {@code out[1]}. They are exact for a
   * parsed expression. The default takes fourth-order central differences, which look at most 2^-11
   * away from the point, and less near the origin so that very small domains work too.
   */
  default void gradient(double x, double y, double[] out) {
    double scale = Math.min(1, Math.max(0x1p-20, Math.max(Math.abs(x), Math.abs(y))));
    double h = Math.scalb(0x1p-12, Math.getExponent(scale));
    out[0] = (8 * (at(x + h, y) - at(x - h, y)) - (at(x + 2 * h, y) - at(x - 2 * h, y))) / (12 * h);
    out[1] = (8 * (at(x, y + h) - at(x, y - h)) - (at(x, y + 2 * h) - at(x, y - 2 * h))) / (12 * h);
  }

  /** Returns the value, if the field is known to be the same everywhere. */
  default OptionalDouble constantValue() {
    return OptionalDouble.empty();
  }

  /**
   * Compiles arithmetic in {@code x} and {@code y}. The result's {@code toString} is the source.
   *
   * @throws InputException if the text is no expression; the message gives the column
   */
  static Field parse(String source) {
    return new ExpressionField(Expression.parse(source));
  }

  /** Returns the field that has this value everywhere. */
  static Field constant(double value) {
    return new ExpressionField(Expression.constant(value));
  }
}
