package vemdd.internal.vem.form;

import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.internal.expression.Compiled;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.ExpressionField;
import vemdd.internal.expression.InTime;

/**
 * Real data of a problem: a coefficient, a source, boundary data or an exact solution. They are
 * evaluated on a batch of points, from several threads at once.
 */
public interface Coefficient {
  /** Writes the value at each point. */
  void evaluate(Points points, double[] out);

  /** Writes the derivative along each axis at point p. */
  void gradient(Points points, int p, double[] out);

  /** Returns the value, if it is known to be the same everywhere and always. */
  OptionalDouble constantValue();

  /** Returns the formula, which can be bounded and not only sampled, or null if there is none. */
  @Nullable Expression formula();

  default boolean dependsOnTime() {
    return false;
  }

  /** Returns these data as they are at one time, whatever the time of the points. */
  default Coefficient at(double time) {
    return this;
  }

  /** Evaluates, and refuses a value that is not finite, calling the data by a name. */
  default void sample(Points points, String name, double[] out) {
    evaluate(points, out);
    for (int p = 0; p < points.count(); p++) {
      points.requireFinite(out[p], name, p);
    }
  }

  /** Returns the values of a caller's function or of a parsed expression. */
  static Coefficient of(Field field) {
    if (field instanceof Field.Transient function) {
      return new OfTime(function);
    }
    return field instanceof Compiled compiled && !compiled.expression().variables().isEmpty()
        ? new OfArrays(compiled.expression())
        : new OfField(field);
  }

  static Coefficient of(Expression formula) {
    return of(new ExpressionField(formula));
  }

  static Coefficient constant(double value) {
    return of(Field.constant(value));
  }

  /** A formula that names arrays of the mesh, or the time. Coordinates alone do not bound it. */
  record OfArrays(Expression expression) implements Coefficient {
    @Override
    public boolean dependsOnTime() {
      return expression.usesTime();
    }

    @Override
    public Coefficient at(double time) {
      return dependsOnTime() ? of(InTime.frozen(expression, time)) : this;
    }

    @Override
    public void evaluate(Points points, double[] out) {
      points.arrays().evaluate(expression, Map.of(), out);
    }

    @Override
    public void gradient(Points points, int p, double[] out) {
      points.arrays().gradient(expression, p, out);
    }

    @Override
    public OptionalDouble constantValue() {
      return OptionalDouble.empty();
    }

    @Override
    public @Nullable Expression formula() {
      return null;
    }
  }

  /** A caller's function of the coordinates and the time. */
  record OfTime(Field.Transient function) implements Coefficient {
    @Override
    public boolean dependsOnTime() {
      return true;
    }

    @Override
    public Coefficient at(double time) {
      return new OfField(
          new Field() {
            @Override
            public double at(double x, double y) {
              return function.at(x, y, 0, time);
            }

            @Override
            public double at(double x, double y, double z) {
              return function.at(x, y, z, time);
            }
          });
    }

    @Override
    public void evaluate(Points points, double[] out) {
      at(points.time()).evaluate(points, out);
    }

    @Override
    public void gradient(Points points, int p, double[] out) {
      at(points.time()).gradient(points, p, out);
    }

    @Override
    public OptionalDouble constantValue() {
      return OptionalDouble.empty();
    }

    @Override
    public @Nullable Expression formula() {
      return null;
    }
  }

  /** A field, which knows neither cells nor time. */
  record OfField(Field field) implements Coefficient {
    @Override
    public void evaluate(Points points, double[] out) {
      double[] x = points.along(0);
      double[] y = points.along(1);
      boolean solid = points.dimension() == 3;
      if (points.count() == 1) {
        // An expression spends more on setting up a batch than on one point.
        out[0] = solid ? field.at(x[0], y[0], points.along(2)[0]) : field.at(x[0], y[0]);
      } else if (solid) {
        field.at(x, y, points.along(2), points.count(), out);
      } else {
        field.at(x, y, points.count(), out);
      }
    }

    @Override
    public void gradient(Points points, int p, double[] out) {
      if (points.dimension() == 3) {
        field.gradient(points.along(0)[p], points.along(1)[p], points.along(2)[p], out);
      } else {
        field.gradient(points.along(0)[p], points.along(1)[p], out);
      }
    }

    @Override
    public OptionalDouble constantValue() {
      return field.constantValue();
    }

    @Override
    public @Nullable Expression formula() {
      return field instanceof Compiled compiled ? compiled.expression() : null;
    }
  }
}
