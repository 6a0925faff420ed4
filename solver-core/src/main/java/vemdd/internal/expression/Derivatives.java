package vemdd.internal.expression;

import java.util.Arrays;
import vemdd.internal.expression.Expression.Step;

/**
 * An expression's values and gradients on a batch of points, by forward differentiation. Each
 * instruction runs over all points, and only along the axes on which its operands depend. It keeps
 * its workspace, and so serves one thread.
 */
public final class Derivatives {
  private final Expression expression;
  private final int axes;

  /** The stack, by slot and point. */
  private final double[][] values;

  /** By slot, axis and point. A row counts as zero unless it {@link #varies}. */
  private final double[][][] slopes;

  private final boolean[][] varies;
  private final double[] firstOperand;
  private final double[] partials;

  /** Takes an expression for batches of up to so many points, in 2 or 3 dimensions. */
  public Derivatives(Expression expression, int axes, int capacity) {
    if (axes == 2) {
      expression.requirePlanar();
    }
    this.expression = expression;
    this.axes = axes;
    values = new double[expression.slots()][capacity];
    slopes = new double[values.length][axes][capacity];
    varies = new boolean[values.length][axes];
    firstOperand = new double[capacity];
    partials = new double[capacity];
  }

  /**
   * Evaluates at the first {@code count} points, which are given by axis.
   *
   * @param given the value of each of the expression's variables, the same at all points
   * @param gradients the derivatives of each
   */
  public void evaluate(double[][] points, int count, double[] given, double[][] gradients) {
    int top = -1;
    for (Step step : expression.steps()) {
      Operation operation = step.operation();
      top += 1 - operation.arity();
      if (operation.arity() == 0) {
        Arrays.fill(varies[top], false);
      }
      switch (operation) {
        case CONSTANT -> Arrays.fill(values[top], 0, count, step.value());
        case VARIABLE -> {
          Arrays.fill(values[top], 0, count, given[(int) step.value()]);
          for (int axis = 0; axis < axes; axis++) {
            setSlope(top, axis, gradients[(int) step.value()][axis], count);
          }
        }
        case X, Y, Z -> {
          int axis = operation.ordinal() - Operation.X.ordinal();
          System.arraycopy(points[axis], 0, values[top], 0, count);
          setSlope(top, axis, 1, count);
        }
        default -> apply(operation, top, count);
      }
    }
  }

  /** Returns the value at point p of the last batch. */
  public double value(int p) {
    return values[0][p];
  }

  /** Writes the gradient at point p of the last batch; NaN where the value is NaN. */
  public void gradient(int p, double[] out) {
    for (int axis = 0; axis < axes; axis++) {
      double slope = varies[0][axis] ? slopes[0][axis][p] : 0;
      out[axis] = Double.isNaN(values[0][p]) ? Double.NaN : slope;
    }
  }

  private void setSlope(int slot, int axis, double slope, int count) {
    Arrays.fill(slopes[slot][axis], 0, count, slope);
    varies[slot][axis] = true;
  }

  /** Replaces the operands from this slot up by the result, with the chain rule. */
  private void apply(Operation operation, int top, int count) {
    double[] result = values[top];
    double[] second = values[top + 1];
    System.arraycopy(result, 0, firstOperand, 0, count);
    operation.apply(result, second, values[top + 2], count);
    for (int operand = 0; operand < operation.arity(); operand++) {
      boolean known = false;
      for (int axis = 0; axis < axes; axis++) {
        if (varies[top + operand][axis]) {
          for (int p = 0; !known && p < count; p++) {
            partials[p] = operation.partial(operand, firstOperand[p], second[p], result[p]);
          }
          known = true;
          addTerm(top, operand, axis, count);
        }
      }
    }
  }

  private void addTerm(int top, int operand, int axis, int count) {
    double[] inner = slopes[top + operand][axis];
    double[] sum = slopes[top][axis];
    boolean first = operand == 0 || !varies[top][axis];
    for (int p = 0; p < count; p++) {
      sum[p] = (first ? 0 : sum[p]) + Operation.times(partials[p], inner[p]);
    }
    varies[top][axis] = true;
  }
}
