package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Derivatives;
import vemdd.internal.expression.Expression;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;

/**
 * An exact solution and its gradient on one batch of points after another. A formula gives both in
 * one pass; other data are asked for the gradient point by point.
 */
final class ExactSamples {
  private final Coefficient exact;
  private final Points points;
  private final double[] values;
  private final @Nullable Derivatives derivatives;

  ExactSamples(Coefficient exact, Points points, int capacity) {
    this.exact = exact;
    this.points = points;
    values = new double[capacity];
    Expression formula = exact.formula();
    derivatives = formula == null ? null : new Derivatives(formula, points.dimension(), capacity);
  }

  /** Evaluates on the present points, and refuses a value that is not finite. */
  void sample() {
    if (derivatives == null) {
      exact.sample(points, NodePoints.EXACT, values);
      return;
    }
    double[][] byAxis = new double[points.dimension()][];
    Arrays.setAll(byAxis, points::along);
    derivatives.evaluate(byAxis, points.count(), new double[0], new double[0][]);
    for (int p = 0; p < points.count(); p++) {
      values[p] = derivatives.value(p);
      points.requireFinite(values[p], NodePoints.EXACT, p);
    }
  }

  double value(int p) {
    return values[p];
  }

  void gradient(int p, double[] out) {
    if (derivatives == null) {
      exact.gradient(points, p, out);
    } else {
      derivatives.gradient(p, out);
    }
  }
}
