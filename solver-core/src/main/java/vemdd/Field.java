package vemdd;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.ExpressionField;

/**
 * A real function of x, y and z: a load, a coefficient, boundary data or an exact solution. Used as
 * a condition, it is true where it is not zero. It is called from several threads at once, and may
 * be called again later, as for fluxes or under low memory. Coefficients and boundary data must
 * therefore keep their values. A source that has changed must be passed to {@link
 * Solver#solve(Field)} anew.
 *
 * <p>A 2D mesh calls the methods without z, and a 3D mesh those with it. A function of x and y
 * alone serves both: in 3D it is constant along z.
 *
 * <pre>{@code
 * Field load = Field.parse("sin(pi*x) * sin(pi*y)");
 * Field exact = (x, y) -> x * x - y * y;
 * Field solid = Field.of((x, y, z) -> x * y * z);
 * }</pre>
 */
@FunctionalInterface
public interface Field {
  /** A field that depends on z, and so needs a 3D mesh. */
  @FunctionalInterface
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // A lambda shows by its arity which it is.
  interface Spatial extends Field {
    @Override
    double at(double x, double y, double z);

    /** Throws an {@link InputException}, since z is missing. */
    @Override
    default double at(double x, double y) {
      throw new InputException("a field of x, y and z needs a 3D mesh; in 2D give one of x and y");
    }
  }

  /** A field that depends on the time t, and so needs a problem with a time step. */
  @FunctionalInterface
  @SuppressWarnings("FunctionalInterfaceMethodChanged")
  interface Transient extends Field {
    /** Returns the value at one point and time. In 2D, z is 0. */
    double at(double x, double y, double z, double t);

    /** Throws an {@link InputException}, since t is missing. */
    @Override
    default double at(double x, double y) {
      throw new InputException("a field that depends on t has no value without a time");
    }
  }

  /** Returns the value at one point of the plane. */
  double at(double x, double y);

  /** Returns the value at one point of space; by default that at (x, y). */
  default double at(double x, double y, double z) {
    return at(x, y);
  }

  /** Writes the values at the first {@code count} points to {@code out}. */
  default void at(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = at(x[i], y[i]);
    }
  }

  /** Writes the values at the first {@code count} points of space to {@code out}. */
  default void at(double[] x, double[] y, double[] z, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = at(x[i], y[i], z[i]);
    }
  }

  /**
   * Writes the derivatives by x and y to {@code out[0]} and {@code out[1]}. They are exact for a
   * parsed expression. The default takes fourth-order central differences, which look at most 2^-11
   * away from the point, and less near the origin so that very small domains work too.
   */
  default void gradient(double x, double y, double[] out) {
    double size = Math.max(Math.abs(x), Math.abs(y));
    out[0] = slope(h -> at(x + h, y), size);
    out[1] = slope(h -> at(x, y + h), size);
  }

  /** Writes the derivatives by x, y and z, as {@link #gradient(double, double, double[])} does. */
  default void gradient(double x, double y, double z, double[] out) {
    double size = Math.max(Math.max(Math.abs(x), Math.abs(y)), Math.abs(z));
    out[0] = slope(h -> at(x + h, y, z), size);
    out[1] = slope(h -> at(x, y + h, z), size);
    out[2] = slope(h -> at(x, y, z + h), size);
  }

  private static double slope(DoubleUnaryOperator shifted, double size) {
    double h = Math.scalb(0x1p-12, Math.getExponent(Math.min(1, Math.max(0x1p-20, size))));
    double near = shifted.applyAsDouble(h) - shifted.applyAsDouble(-h);
    double far = shifted.applyAsDouble(2 * h) - shifted.applyAsDouble(-2 * h);
    return (8 * near - far) / (12 * h);
  }

  /** Returns the value, if the field is known to be the same everywhere. */
  default OptionalDouble constantValue() {
    return OptionalDouble.empty();
  }

  /**
   * Compiles arithmetic in {@code x}, {@code y} and, for 3D meshes, {@code z}. Sources, boundary
   * data and exact solutions of a problem with a time step may use {@code t}. The result's {@code
   * toString} is the source.
   *
   * @throws InputException if the text is no expression; the message gives the column
   */
  static Field parse(String source) {
    return new ExpressionField(Expression.parse(source));
  }

  /** Returns a lambda of x, y and z as a field. */
  static Field of(Spatial function) {
    return function;
  }

  /** Returns a lambda of x, y, z and t as a field, for sources and boundary data in time. */
  static Field inTime(Transient function) {
    return function;
  }

  /** Returns the field that has this value everywhere. */
  static Field constant(double value) {
    return new ExpressionField(Expression.constant(value));
  }
}
