package vemdd.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.Problem;
import vemdd.Solution;
import vemdd.report.Report;

/**
 * One value of --integral.
 *
 * @param where null for all cells
 */
record IntegralInput(@Nullable String where, Value of) {
  static IntegralInput read(Value value) {
    if (value.hasPlace() && value.place().isEmpty()) {
      throw value.malformed();
    }
    return new IntegralInput(value.hasPlace() ? value.place() : null, value.withoutPlace());
  }

  /** Returns the problem that refuses a fault in this integral before it is solved. */
  Problem announceTo(Problem problem) {
    return of.read(text -> Internals.expectingIntegral(problem, where, text));
  }

  /** An integrand that is not finite is refused only at the end, so that the solve is not lost. */
  Report measure(Solution solution, List<InputException> refusals) {
    Report report = new Report().put("where", where).put("of", of.text());
    try {
      return report.put(
          "value",
          of.read(
              text -> where == null ? solution.integral(text) : solution.integral(where, text)));
    } catch (InputException notFinite) {
      refusals.add(notFinite);
      return report.put("value", null);
    }
  }
}
