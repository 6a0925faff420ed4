package vemdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vemdd.report.Figures;
import vemdd.report.Report;

/** What in a finished solve's report the user must not overlook. */
final class Warnings {
  /** Up to this multiple of rtol, a true residual is usual: the stop test has another norm. */
  private static final double USUAL_EXCESS = 1e4;

  /** A true residual below this is worth no warning, whatever the tolerance. */
  private static final double HARMLESS = 1e-6;

  /** Where the iteration stalls above this true residual, a larger tolerance is no cure. */
  private static final double SINGULAR = 1e-2;

  private static final String CHECK_DATA =
      "check the contrast of the coefficients, and that the boundary conditions fix the solution";

  private Warnings() {}

  static List<String> of(Report report) {
    List<String> warnings = new ArrayList<>();
    List<Report> loads = report.list("loads", Report.class);
    if (ProblemInput.isRandom(report.text("rhs")) && report.count("interfaceUnknowns") == 0) {
      warnings.add("--rhs random loads the interface, and there is none; use more --subdomains");
    }
    for (int i = 0; i < loads.size(); i++) {
      String which = loads.size() > 1 ? "load " + (i + 1) + ": " : "";
      about(loads.get(i), report.number("settings.rtol"))
          .ifPresent(warning -> warnings.add(which + warning));
    }
    return warnings;
  }

  private static Optional<String> about(Report load, double rtol) {
    double residual = load.number("trueResidual");
    if (!load.is("converged")) {
      return Optional.of(
          "not converged (%s) after %s, so the results are not to be trusted; %s"
              .formatted(
                  load.text("reason"),
                  Figures.count(load.count("iterations"), "iteration"),
                  remedy(load.text("reason"), residual)));
    }
    if (residual > Math.max(HARMLESS, USUAL_EXCESS * rtol)) {
      return Optional.of(
          "the stop test is met, but the true residual is %s, so few digits may be right; %s"
              .formatted(Figures.digits(residual, 2), CHECK_DATA));
    }
    return Optional.empty();
  }

  private static String remedy(String reason, double residual) {
    return switch (reason) {
      case "max-iterations" -> "raise --max-iterations, or use the default --primal and --scaling";
      case "stagnation" ->
          residual < SINGULAR
              ? "rounding errors allow no more; try a larger --rtol"
              : "the matrix is nearly singular: " + CHECK_DATA;
      default -> CHECK_DATA;
    };
  }
}
