package vemdd.internal.expression;

import java.util.OptionalDouble;
import vemdd.Field;

/** A compiled expression as a field. */
public record ExpressionField(Expression expression) implements Field, Compiled {
  @Override
  public double at(double x, double y) {
    return expression.at(x, y);
  }

  @Override
  public void at(double[] x, double[] y, int count, double[] out) {
    expression.at(x, y, count, out);
  }

  @Override
  public double at(double x, double y, double z) {
    return expression.at(x, y, z);
  }

  @Override
  public void at(double[] x, double[] y, double[] z, int count, double[] out) {
    expression.at(x, y, z, count, out);
  }

  @Override
  public void gradient(double x, double y, double[] out) {
    expression.gradient(x, y, out);
  }

  @Override
  public void gradient(double x, double y, double z, double[] out) {
    expression.gradient(x, y, z, out);
  }

  @Override
  public OptionalDouble constantValue() {
    return expression.constantValue();
  }

  @Override
  public String toString() {
    return expression.toString();
  }
}
