package vemdd.internal.expression;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import vemdd.internal.expression.Expression.Step;

/** What the form of an expression says about its use as a condition. */
public final class Logic {
  /** As in {@code x == (0 or 1)}, which the parser folds to {@code x == 1}. */
  private static final Pattern JOINED_NUMBER =
      Pattern.compile("\\(\\s*[-+]?[.\\d]+([eE][-+]?\\d+)?\\s+(or|and)\\b");

  private static final Pattern COMPARISON = Pattern.compile("[<>=]");

  private static final Set<Operation> KINKED = EnumSet.range(Operation.LESS, Operation.MAX);

  static {
    KINKED.addAll(EnumSet.range(Operation.ABS, Operation.CEIL));
    KINKED.addAll(EnumSet.of(Operation.NOT, Operation.MOD));
  }

  /** A flag is the constant 0 or 1; a muddle has a number where a truth belongs. */
  private enum Type {
    TRUTH,
    FLAG,
    NUMBER,
    MUDDLE
  }

  private Logic() {}

  /**
   * Tells whether the expression is made of comparisons. They may be joined by words, or by
   * arithmetic as in {@code (x < 1) * (y < 1)}, {@code 1 - (x < 1)} and {@code if(x < 1, 1, 0)}.
   */
  public static boolean isComparison(Expression expression) {
    String source = expression.toString();
    if (JOINED_NUMBER.matcher(source).find()) {
      return false;
    }
    if (expression.constantValue().isPresent()) {
      return COMPARISON.matcher(source).find();
    }
    Type[] stack = new Type[expression.steps().size()];
    int top = -1;
    for (Step step : expression.steps()) {
      int arity = step.operation().arity();
      top += 1 - arity;
      Type worst = Type.TRUTH;
      for (int i = 0; i < arity; i++) {
        worst = stack[top + i].compareTo(worst) > 0 ? stack[top + i] : worst;
      }
      stack[top] = worst == Type.MUDDLE ? worst : typeOf(step, stack[top], worst);
    }
    return stack[0] == Type.TRUTH;
  }

  /** Tells whether the expression takes a polar angle, and so may well describe a thin sector. */
  public static boolean usesAngle(Expression expression) {
    return expression.steps().stream()
        .anyMatch(
            step -> step.operation() == Operation.ATAN2 || step.operation() == Operation.ATAN);
  }

  /**
   * Tells whether a condition holds on points or lines at most, as {@code x == 1 and y < 2} does.
   * An equality of functions with steps or kinks, such as {@code floor(x) == 1}, may have an area.
   */
  public static boolean hasNoArea(Expression condition) {
    boolean[] kinked = new boolean[condition.slots()];
    boolean[] thin = new boolean[condition.slots()];
    int top = -1;
    for (Step step : condition.steps()) {
      Operation operation = step.operation();
      top += 1 - operation.arity();
      boolean kinks = false;
      for (int i = 0; i < operation.arity(); i++) {
        kinks |= kinked[top + i];
      }
      thin[top] =
          switch (operation) {
            case EQUAL -> !kinks;
            case AND, MULTIPLY -> thin[top] || thin[top + 1];
            case OR -> thin[top] && thin[top + 1];
            default -> false;
          };
      kinked[top] = kinks || KINKED.contains(operation);
    }
    return thin[0];
  }

  /** Tells whether a formula may be undefined on a point or line, as {@code sin(x) / x} is. */
  public static boolean mayHavePoles(Expression formula) {
    List<Step> steps = formula.steps();
    for (int i = 1; i < steps.size(); i++) {
      Step last = steps.get(i - 1);
      boolean varies = last.operation() != Operation.CONSTANT;
      boolean pole =
          switch (steps.get(i).operation()) {
            case DIVIDE, LOG, LOG2, LOG10, TAN, ATAN2 -> varies;
            case POWER, POW -> varies || last.value() < 0;
            default -> false;
          };
      if (pole) {
        return true;
      }
    }
    return false;
  }

  private static Type typeOf(Step step, Type first, Type worst) {
    Type joined = worst == Type.NUMBER ? Type.NUMBER : Type.TRUTH;
    return switch (step.operation()) {
      case CONSTANT -> step.value() == 0 || step.value() == 1 ? Type.FLAG : Type.NUMBER;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, UNEQUAL, ISNAN -> Type.TRUTH;
      case NOT, AND, OR -> worst == Type.TRUTH ? Type.TRUTH : Type.MUDDLE;
      case IF -> first == Type.TRUTH ? joined : Type.MUDDLE;
      case ADD, MULTIPLY, MIN, MAX -> worst == Type.TRUTH ? Type.TRUTH : Type.NUMBER;
      case SUBTRACT -> joined;
      default -> Type.NUMBER;
    };
  }
}
