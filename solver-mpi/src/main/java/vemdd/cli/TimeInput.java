package vemdd.cli;

import java.util.Optional;
import vemdd.Internals;
import vemdd.Problem;

/**
 * The steps in time that the options ask for.
 *
 * @param saveEvery the steps from one frame of a series to the next
 * @param defaultLoad whether f = 1 heats given initial values, although no option asks for it
 */
record TimeInput(Value end, int steps, int saveEvery, boolean defaultLoad) {
  /** Returns nothing for a steady problem, and refuses the options that it cannot use. */
  static Optional<TimeInput> read(Arguments arguments) {
    if (!arguments.has(Option.END_TIME)) {
      for (Value value :
          arguments.given(
              Option.STEPS, Option.CAPACITY, Option.INITIAL, Option.SAVE_EVERY, Option.HISTORY)) {
        throw value.error("this is for a run in time; give --end-time and --steps");
      }
      return Optional.empty();
    }
    Value end = arguments.get(Option.END_TIME);
    if (!(end.number() > 0)) {
      throw end.error("the time starts at 0, so its end must be positive");
    }
    if (!arguments.has(Option.STEPS)) {
      throw end.error("give the number of --steps too; 100 is a fair start");
    }
    Value every = arguments.get(Option.SAVE_EVERY);
    if (arguments.has(Option.SAVE_EVERY)
        && arguments.all(Option.OUTPUT).stream().noneMatch(it -> Internals.isSeries(it.path()))) {
      throw every.error("this thins out a series; give an --output that ends in .pvd");
    }
    boolean defaultLoad =
        arguments.has(Option.INITIAL)
            && arguments.given(Option.RHS, Option.SOURCE, Option.POINT_SOURCE).isEmpty();
    return Optional.of(
        new TimeInput(end, positive(arguments.get(Option.STEPS)), positive(every), defaultLoad));
  }

  private static int positive(Value value) {
    if (value.integer() < 1) {
      throw value.error("it must be at least 1");
    }
    return value.integer();
  }

  Problem applyTo(Problem problem) {
    double step = end.number() / steps;
    return end.read(text -> problem.withTimeStep(step));
  }

  /** Tells whether a series has the solution after so many steps. It has the first and the last. */
  boolean saves(int step) {
    return step % saveEvery == 0 || step == steps;
  }
}
