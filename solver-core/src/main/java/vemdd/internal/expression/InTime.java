package vemdd.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import vemdd.internal.expression.Expression.Step;

/** Takes the time out of an expression. */
public final class InTime {
  /** Each product costs its user a vector. */
  private static final int MOST_PRODUCTS = 8;

  /** Products repeat their factors, so a longer program is left whole. */
  private static final int MOST_STEPS = 1000;

  private static final List<Step> ZERO = List.of(new Step(Operation.CONSTANT, 0));
  private static final List<Step> ONE = List.of(new Step(Operation.CONSTANT, 1));

  /** A function of the time alone, times one that does not depend on it. */
  public record Product(Expression ofTime, Expression ofSpace) {
    /** Returns the first factor. */
    public double factor(double time) {
      return frozen(ofTime, time).at(0, 0);
    }
  }

  private record Factors(List<Step> time, List<Step> space) {
    Factors inTime(UnaryOperator<List<Step>> change) {
      return new Factors(change.apply(time), space);
    }

    Factors inSpace(UnaryOperator<List<Step>> change) {
      return new Factors(time, change.apply(space));
    }

    Factors with(Operation operation, Factors other) {
      return new Factors(call(operation, time, other.time), call(operation, space, other.space));
    }
  }

  /** A subexpression, what it depends on, and the products that it is the sum of, if any. */
  private record Operand(List<Step> steps, boolean timed, boolean spatial, List<Factors> sum) {}

  private InTime() {}

  /** Returns the expression at one time, with its constants folded. */
  public static Expression frozen(Expression expression, double time) {
    List<Step> steps = new ArrayList<>();
    for (Step step : expression.steps()) {
      if (step.operation().arity() > 0) {
        Parser.emit(step.operation(), steps);
      } else {
        steps.add(isTime(expression, step) ? new Step(Operation.CONSTANT, time) : step);
      }
    }
    return expression.withSteps(steps);
  }

  /** Returns products that add up to the expression, or none if it shows no such form. */
  public static List<Product> separated(Expression expression) {
    List<Step> steps = expression.steps();
    if (steps.size() > MOST_STEPS) {
      return List.of();
    }
    List<Operand> stack = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Operation operation = step.operation();
      List<Operand> operands = stack.subList(stack.size() - operation.arity(), stack.size());
      boolean timed = isTime(expression, step);
      boolean spatial = !timed && operands.isEmpty() && operation != Operation.CONSTANT;
      int from = i;
      for (Operand operand : operands) {
        timed |= operand.timed;
        spatial |= operand.spatial;
        from -= operand.steps.size();
      }
      List<Step> own = steps.subList(from, i + 1);
      List<Factors> sum =
          timed && spatial
              ? expand(operation, operands)
              : List.of(timed ? new Factors(own, ONE) : new Factors(ONE, own));
      operands.clear();
      stack.add(new Operand(own, timed, spatial, sum.size() > MOST_PRODUCTS ? List.of() : sum));
    }
    return stack.get(0).sum.stream()
        .map(it -> new Product(expression.withSteps(it.time), expression.withSteps(it.space)))
        .toList();
  }

  private static List<Factors> expand(Operation operation, List<Operand> operands) {
    if (operands.stream().anyMatch(operand -> operand.sum.isEmpty())) {
      return List.of();
    }
    List<Factors> first = operands.get(0).sum;
    List<Factors> last = operands.get(operands.size() - 1).sum;
    Stream<Factors> negated = last.stream().map(b -> b.inTime(t -> call(Operation.NEGATE, t)));
    Stream<Factors> pairs =
        first.stream().flatMap(a -> last.stream().map(b -> a.with(operation, b)));
    return switch (operation) {
      case NEGATE -> negated.toList();
      case ADD -> Stream.concat(first.stream(), last.stream()).toList();
      case SUBTRACT -> Stream.concat(first.stream(), negated).toList();
      case MULTIPLY -> pairs.toList();
      case DIVIDE -> last.size() == 1 ? pairs.toList() : List.of();
      case IF -> choose(operands.get(0), operands.get(1).sum, last);
      default -> List.of();
    };
  }

  /** A condition on time or on space alone switches that factor of each branch. */
  private static List<Factors> choose(Operand test, List<Factors> yes, List<Factors> no) {
    if (test.timed && test.spatial) {
      return List.of();
    }
    UnaryOperator<List<Step>> on = factor -> call(Operation.IF, test.steps, factor, ZERO);
    UnaryOperator<List<Step>> off = factor -> call(Operation.IF, test.steps, ZERO, factor);
    return Stream.concat(
            yes.stream().map(a -> test.timed ? a.inTime(on) : a.inSpace(on)),
            no.stream().map(b -> test.timed ? b.inTime(off) : b.inSpace(off)))
        .toList();
  }

  @SafeVarargs
  private static List<Step> call(Operation operation, List<Step>... arguments) {
    List<Step> steps = new ArrayList<>();
    for (List<Step> argument : arguments) {
      steps.addAll(argument);
    }
    Parser.emit(operation, steps);
    return steps;
  }

  private static boolean isTime(Expression expression, Step step) {
    return step.operation() == Operation.VARIABLE
        && expression.variables().get((int) step.value()).equals(Names.TIME);
  }
}
