package vemdd.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;

/**
 * A postfix program in x, y, z and variables, such as t. It is immutable, and no evaluation
 * recurses. A batch of points runs one instruction at a time over a block, which spreads the cost
 * of interpreting it.
 */
public final class Expression {
  private static final int BLOCK = 256;

  /** An instruction sees three stack slots whatever its arity, so two spare ones lie on top. */
  private static final int SPARE = 2;

  private static final ThreadLocal<double[]> POINT_STACK =
      ThreadLocal.withInitial(() -> new double[0]);
  private static final ThreadLocal<double[][]> BLOCK_STACK =
      ThreadLocal.withInitial(() -> new double[0][]);

  /** An instruction; the value is that of a constant, or the number of a variable. */
  record Step(Operation operation, double value) {}

  private final String source;
  private final String origin;
  private final Names names;
  private final List<String> variables;
  private final Step[] steps;
  private final int slots;
  private final boolean usesZ;

  Expression(String source, String origin, Names names, List<String> variables, List<Step> steps) {
    this.source = source;
    this.origin = origin;
    this.names = names;
    this.variables = List.copyOf(variables);
    this.steps = steps.toArray(new Step[0]);
    int height = 0;
    int highest = 0;
    for (Step step : steps) {
      height += 1 - step.operation().arity();
      highest = Math.max(highest, height);
    }
    slots = highest + SPARE;
    usesZ = steps.stream().anyMatch(step -> step.operation() == Operation.Z);
  }

  /** Compiles the text, or throws an InputException that gives the column of the fault. */
  public static Expression parse(String source) {
    return parse(source, Names.NONE, "");
  }

  /**
   * Compiles a text that may use more names.
   *
   * @param origin what leads a later refusal, as in "--rho: "
   */
  public static Expression parse(String source, Names names, String origin) {
    Parser parser = new Parser(source, names, List.of());
    List<Step> steps = parser.parse();
    return new Expression(source, origin, names, parser.variables(), steps);
  }

  /** Compiles another text with the names that this one could use. */
  Expression another(String text) {
    return parse(text, names, origin);
  }

  /** Returns a program with the same text, and only those of the variables that it uses. */
  Expression withSteps(List<Step> program) {
    List<String> used = new ArrayList<>();
    List<Step> renumbered = new ArrayList<>(program);
    for (int i = 0; i < program.size(); i++) {
      if (program.get(i).operation() == Operation.VARIABLE) {
        String name = variables.get((int) program.get(i).value());
        if (!used.contains(name)) {
          used.add(name);
        }
        renumbered.set(i, new Step(Operation.VARIABLE, used.indexOf(name)));
      }
    }
    return new Expression(source, origin, names, used, renumbered);
  }

  public boolean usesTime() {
    return variables.contains(Names.TIME);
  }

  /** Returns the names whose values an evaluation needs. */
  public List<String> variables() {
    return variables;
  }

  /** Refuses a variable that is none of these, with its column and advice. */
  public void requireVariables(List<String> known) {
    if (!known.containsAll(variables)) {
      try {
        new Parser(source, names.withVariables(known), List.of()).parse();
      } catch (InputException e) {
        throw new InputException(origin + e.getMessage(), e);
      }
    }
  }

  private void requireNoVariables() {
    if (!variables.isEmpty()) {
      if (usesTime()) {
        throw new InputException(
            origin + "'" + source + "' uses t, and has no value without a time");
      }
      throw new InputException(
          (origin + "'" + source + "' uses '" + variables.get(0) + "', which is not defined;")
              + " an array has no value apart from its mesh");
    }
  }

  /** Returns the expression that is one number. */
  public static Expression constant(double value) {
    String text = value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    return new Expression(
        text, "", Names.NONE, List.of(), List.of(new Step(Operation.CONSTANT, value)));
  }

  /** Returns the value, if no coordinate occurs. */
  public OptionalDouble constantValue() {
    return steps.length == 1 && steps[0].operation() == Operation.CONSTANT
        ? OptionalDouble.of(steps[0].value())
        : OptionalDouble.empty();
  }

  List<Step> steps() {
    return Arrays.asList(steps);
  }

  /** Returns the height of a stack that suffices. */
  int slots() {
    return slots;
  }

  /** Refuses an expression in z, as every method that takes points of the plane does. */
  public void requirePlanar() {
    if (usesZ) {
      throw new InputException("'" + source + "' uses z, which needs a 3D mesh; 2D has x and y");
    }
  }

  /** Returns the value at one point of the plane. */
  public double at(double x, double y) {
    requirePlanar();
    return at(x, y, 0);
  }

  /** Returns the value at one point. */
  public double at(double x, double y, double z) {
    requireNoVariables();
    if (steps.length == 1) {
      return leaf(steps[0], x, y, z);
    }
    double[] stack = POINT_STACK.get();
    if (stack.length < slots) {
      stack = new double[slots];
      POINT_STACK.set(stack);
    }
    int top = -1;
    for (Step step : steps) {
      Operation operation = step.operation();
      top += 1 - operation.arity();
      stack[top] =
          operation.arity() == 0
              ? leaf(step, x, y, z)
              : operation.apply(stack[top], stack[top + 1], stack[top + 2]);
    }
    return stack[0];
  }

  /** Writes the values at the first {@code count} points of the plane. */
  public void at(double[] x, double[] y, int count, double[] out) {
    requirePlanar();
    at(x, y, y, count, out);
  }

  /** Writes the values at the first {@code count} points, with the same bits as one by one. */
  public void at(double[] x, double[] y, double[] z, int count, double[] out) {
    requireNoVariables();
    at(x, y, z, new double[0][], count, out);
  }

  /** Writes the values at points, given a row of values for each of the {@link #variables}. */
  public void at(double[] x, double[] y, double[] z, double[][] rows, int count, double[] out) {
    double[][] stack = BLOCK_STACK.get();
    if (stack.length < slots) {
      stack = new double[slots][BLOCK];
      BLOCK_STACK.set(stack);
    }
    for (int from = 0; from < count; from += BLOCK) {
      int length = Math.min(BLOCK, count - from);
      int top = -1;
      for (Step step : steps) {
        Operation operation = step.operation();
        top += 1 - operation.arity();
        switch (operation) {
          case CONSTANT -> Arrays.fill(stack[top], 0, length, step.value());
          case VARIABLE -> System.arraycopy(rows[(int) step.value()], from, stack[top], 0, length);
          case X -> System.arraycopy(x, from, stack[top], 0, length);
          case Y -> System.arraycopy(y, from, stack[top], 0, length);
          case Z -> System.arraycopy(z, from, stack[top], 0, length);
          default -> operation.apply(stack[top], stack[top + 1], stack[top + 2], length);
        }
      }
      System.arraycopy(stack[0], 0, out, from, length);
    }
  }

  /** Writes the derivatives by x and y at a point of the plane. */
  public void gradient(double x, double y, double[] out) {
    requirePlanar();
    requireNoVariables();
    gradient(new double[] {x, y}, new double[0], new double[0][], out);
  }

  /** Writes the derivatives by x, y and z. */
  public void gradient(double x, double y, double z, double[] out) {
    requireNoVariables();
    gradient(new double[] {x, y, z}, new double[0], new double[0][], out);
  }

  /**
   * Writes the derivatives at a point by forward differentiation; NaN where the value is NaN.
   *
   * @param given the value of each of the {@link #variables}
   * @param gradients three derivatives of each
   */
  public void gradient(double[] point, double[] given, double[][] gradients, double[] out) {
    double[][] byAxis = new double[point.length][];
    Arrays.setAll(byAxis, axis -> new double[] {point[axis]});
    Derivatives derivatives = new Derivatives(this, point.length, 1);
    derivatives.evaluate(byAxis, 1, given, gradients);
    derivatives.gradient(0, out);
  }

  private static double leaf(Step step, double x, double y, double z) {
    return switch (step.operation()) {
      case X -> x;
      case Y -> y;
      case Z -> z;
      default -> step.value();
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression expression
        && source.equals(expression.source)
        && Arrays.equals(steps, expression.steps);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return source;
  }
}
