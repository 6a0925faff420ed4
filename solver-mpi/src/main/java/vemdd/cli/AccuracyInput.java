package vemdd.cli;

import java.util.Optional;
import vemdd.Adaptation;

/** What the options ask of the discretization error. */
final class AccuracyInput {
  private AccuracyInput() {}

  /** Tells whether the error is to be estimated, and refuses that for a problem that has none. */
  static boolean estimates(Arguments arguments) {
    boolean adapts = arguments.has(Option.ADAPT);
    Value value = arguments.get(adapts ? Option.ADAPT : Option.ESTIMATE_ERROR);
    if (!adapts && !value.truth()) {
      return false;
    }
    if (arguments.has(Option.END_TIME)) {
      throw value.error(
          "this is for steady problems, since the estimate does not see the error of time steps"
              + (adapts
                  ? "; adapt to a steady one with --adapt-mesh F.vtu, and step on that"
                  : ""));
    }
    if (arguments.all(Option.RHS).stream().anyMatch(rhs -> ProblemInput.isRandom(rhs.text()))) {
      throw value.error("a random load has no exact solution; give --rhs as a formula");
    }
    return true;
  }

  /** Returns nothing for a mesh that stays as it is, and refuses the options that it cannot use. */
  static Optional<Adaptation> adaptation(Arguments arguments) {
    if (!arguments.has(Option.ADAPT)) {
      for (Value value :
          arguments.given(Option.MAX_UNKNOWNS, Option.ADAPT_PLOT, Option.ADAPT_MESH)) {
        throw value.error("this is for a mesh that refines itself; give --adapt TOL");
      }
      return Optional.empty();
    }
    double tolerance = arguments.get(Option.ADAPT).number();
    Adaptation adaptation = arguments.get(Option.ADAPT).read(text -> Adaptation.to(tolerance));
    long limit = arguments.get(Option.MAX_UNKNOWNS).whole();
    return Optional.of(
        arguments.get(Option.MAX_UNKNOWNS).read(text -> adaptation.withMaxUnknowns(limit)));
  }
}
