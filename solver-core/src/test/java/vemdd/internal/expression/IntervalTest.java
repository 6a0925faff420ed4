package vemdd.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import vemdd.internal.expression.Expression.Step;

/** The bounds of every operation hold its values, and close in on them. */
class IntervalTest {
  private static final Step X = new Step(Operation.X, 0);
  private static final Step Y = new Step(Operation.Y, 0);

  private static Expression of(Operation operation, Step second) {
    List<Step> steps = new ArrayList<>(List.of(X, second, X).subList(0, operation.arity()));
    steps.add(new Step(operation, 0));
    return new Expression(operation.name(), "", Names.NONE, List.of(), steps);
  }

  @ParameterizedTest
  @EnumSource(value = Operation.class, names = "VARIABLE", mode = EnumSource.Mode.EXCLUDE)
  void boundsHoldEveryValue(Operation operation) {
    Random random = new Random(1);
    for (int trial = 0; trial < 4000; trial++) {
      Step number = new Step(Operation.CONSTANT, (random.nextInt(15) - 7) / 2.0);
      Expression expression = of(operation, trial % 2 == 0 ? Y : number);
      // Ends on a grid of quarters meet the jumps and poles exactly.
      double x = (random.nextInt(32) - 16) / 4.0;
      double y = (random.nextInt(32) - 16) / 4.0;
      double size = random.nextInt(1 + trial % 32) / 4.0;
      Interval bounds = Interval.over(expression, x, y, 0, x + size, y + size, 0);
      for (int p = 0; p < 25; p++) {
        double value = expression.at(x + size * (p % 5) / 4, y + size * Math.floorDiv(p, 5) / 4, 0);
        double slack = 1e-12 * Math.abs(value);
        if (value < bounds.low() - slack || value > bounds.high() + slack) {
          throw new AssertionError(value + " is not in " + bounds + " from " + x + ", " + y);
        }
      }
    }
  }

  /** Bounds tell nothing of a variable, nor of where a value is undefined. */
  @ParameterizedTest
  @EnumSource(
      value = Operation.class,
      names = {"VARIABLE", "ISNAN"},
      mode = EnumSource.Mode.EXCLUDE)
  void boundsShrinkWithTheBox(Operation operation) {
    assertThat(Interval.over(of(operation, Y), 0.3, 0.7, 0, 0.3 + 1e-9, 0.7 + 1e-9, 0).width())
        .isBetween(0.0, 1e-8);
  }
}
