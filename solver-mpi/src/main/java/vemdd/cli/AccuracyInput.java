package vemdd.cli;

/** What the options ask of the discretization error. */
final class AccuracyInput {
  private AccuracyInput() {}

  /** Tells whether the error is to be estimated, and refuses that for a problem that has none. */
  static boolean estimates(Arguments arguments) {
    Value value = arguments.get(Option.ESTIMATE_ERROR);
    if (!value.truth()) {
      return false;
    }
    if (arguments.has(Option.END_TIME)) {
      throw value.error("this is for steady problems: it does not see the error of time steps");
    }
    if (arguments.all(Option.RHS).stream().anyMatch(rhs -> ProblemInput.isRandom(rhs.text()))) {
      throw value.error("a random load has no exact solution; give --rhs as a formula");
    }
    return true;
  }
}
