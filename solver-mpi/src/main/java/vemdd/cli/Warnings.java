package vemdd.cli;

import java.util.ArrayList;
import java.util.List;
import vemdd.report.Figures;
import vemdd.report.Report;

/** What in a finished solve's report the user must not overlook. */
final class Warnings {
  /** Where the iteration stalls at an error above this, a larger tolerance is no cure. */
  private static final double HOPELESS = 1e-2;

  private Warnings() {}

  static List<String> of(Report report) {
    List<String> warnings = new ArrayList<>();
    List<Report> loads = report.list("loads", Report.class);
    if (ProblemInput.isRandom(report.text("rhs")) && report.count("interfaceUnknowns") == 0) {
      warnings.add("--rhs random loads the interface, and there is none; use more --subdomains");
    }
    for (int i = 0; i < loads.size(); i++) {
      String which = loads.size() > 1 ? "load " + (i + 1) + ": " : "";
      Report load = loads.get(i);
      if (!load.is("converged")) {
        which +=
            load.get("time") == null ? "" : "the run stopped at t = " + load.text("time") + ": ";
        warnings.add(
            "%snot converged (%s) after %s, so the results are not to be trusted; %s"
                .formatted(
                    which,
                    load.text("reason"),
                    Figures.count(load.count("iterations"), "iteration"),
                    remedy(load, report.part("settings"))));
      }
    }
    return warnings;
  }

  /** Returns what to try. It names no setting that is already in use. */
  private static String remedy(Report load, Report settings) {
    List<String> changes = new ArrayList<>();
    boolean slow = load.text("reason").equals("max-iterations");
    if (slow) {
      changes.add("a larger --max-iterations");
    }
    for (Option option : List.of(Option.PRECONDITIONER, Option.PRIMAL, Option.SCALING)) {
      addDefault(option, settings, changes);
    }
    if (slow) {
      return "try " + String.join(", or ", changes);
    }
    addDefault(Option.LOCAL_SOLVER, settings, changes);
    double error = load.number("estimatedError");
    if (error < HOPELESS) {
      changes.add("a larger --rtol if that will do");
      return "rounding leaves an error of %s: try %s"
          .formatted(Figures.digits(error, 1), String.join(", or ", changes));
    }
    return "the matrix is singular to working precision: check the contrast of the coefficients,"
        + " the shapes of the cells, and that the boundary conditions fix the solution"
        + (changes.isEmpty() ? "" : "; or try " + String.join(", or ", changes));
  }

  private static void addDefault(Option option, Report settings, List<String> changes) {
    if (!settings.text(option.key()).equalsIgnoreCase(option.fallback())) {
      changes.add(option.flag() + " " + option.fallback());
    }
  }
}
