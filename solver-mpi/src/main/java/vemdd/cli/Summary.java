package vemdd.cli;

import static vemdd.report.Figures.count;
import static vemdd.report.Figures.decimals;
import static vemdd.report.Figures.digits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemdd.report.Figures;
import vemdd.report.Report;

/** A report in a few lines, for people. */
final class Summary {
  /** The report has them all. */
  private static final int RULES_SHOWN = 12;

  private static final Set<String> ON_BOUNDARY =
      Set.of(
          Option.DIRICHLET.key(),
          Option.NEUMANN.key(),
          Option.ROBIN.key(),
          Option.TRACTION.key(),
          Option.PRESSURE.key());

  private static final Set<String> ON_UNKNOWNS =
      Set.of(Option.FIX.key(), Option.DISPLACEMENT.key(), Option.SLIDE.key());

  private static final List<String> ENTITIES = List.of("point", "edge", "face");
  private static final List<String> MEASURES = List.of("length", "area", "volume");

  private final Listing lines = new Listing();

  private Summary() {}

  static String of(Report report, List<Path> written) {
    Summary summary = new Summary();
    summary.sizes(report);
    summary.rules(report.list("rules", Report.class), report);
    summary.method(report);
    List<Report> loads = report.list("loads", Report.class);
    for (int i = 0; i < loads.size(); i++) {
      if (loads.size() > 1) {
        summary.lines.add(
            "load " + (i + 1),
            loads.get(i).get("rhs") == null
                ? loads.get(i).text("case")
                : "f = " + loads.get(i).text("rhs"));
      }
      summary.stepping(loads.get(i));
      summary.iteration(loads.get(i));
      summary.solution(loads.get(i), report);
      summary.regions(loads.get(i), report);
    }
    summary.costs(report);
    return summary.lines.add("wrote", written.stream().map(Path::toString).toList()).toString();
  }

  private void sizes(Report report) {
    List<String> unknowns = new ArrayList<>(List.of(count(report.count("unknowns"))));
    String subdomains = count(report.count("subdomains"), "subdomain");
    if (report.get("mesh") == null) {
      lines.add("matrices", report.text("settings.matrices"), subdomains);
    } else {
      lines.add(
          "mesh",
          report.text("settings.mesh") + splits(report),
          count(report.count("mesh.cells"), "cell"),
          count(report.count("mesh.vertices")) + " vertices",
          subdomains);
      unknowns.set(0, unknowns.get(0) + " at order " + report.text("settings.order"));
    }
    unknowns.add(count(report.count("interfaceUnknowns")) + " on the interface");
    int levels = report.list("levels", Report.class).size();
    unknowns.add(
        count(report.count("coarseUnknowns"))
            + " coarse"
            + (levels > 2 ? ", " + levels + " levels" : ""));
    lines.add("unknowns", unknowns);
  }

  private void rules(List<Report> rules, Report report) {
    for (int i = 0; i < Math.min(rules.size(), RULES_SHOWN); i++) {
      lines.add(i == 0 ? "rules" : "", rule(rules.get(i), (int) report.count("mesh.dimension")));
    }
    if (rules.size() > RULES_SHOWN) {
      lines.add("", "and " + count(rules.size() - RULES_SHOWN) + " more, which --report lists");
    }
  }

  private static List<String> rule(Report rule, int dimension) {
    String option = rule.text("option");
    int d =
        switch (option) {
          case "point-source", "point-force", "fix", "displacement", "slide" -> 0;
          case "line-source", "line-force" -> 1;
          case "surface-source", "surface-force" -> 2;
          default -> ON_BOUNDARY.contains(option) ? dimension - 1 : dimension;
        };
    String member =
        ON_UNKNOWNS.contains(option) ? "unknown" : d == dimension ? "cell" : ENTITIES.get(d);
    String where = rule.get("where") == null ? "" : " on '" + rule.text("where") + "'";
    String held = option + where + ": " + count(rule.count("count"), member);
    return d == 0
        ? List.of(held)
        : List.of(held, MEASURES.get(d - 1) + " " + digits(rule.number("measure"), 4));
  }

  private void method(Report report) {
    String name = report.text("settings.method").equals("bddc") ? "BDDC" : "FETI-DP";
    boolean plain = report.text("settings.preconditioner").equals("none");
    List<String> items = new ArrayList<>(List.of(plain ? name + " system with plain CG" : name));
    String primal = report.text("settings.primal");
    String scaling = report.text("settings.scaling");
    items.add("primal " + primal + (primal.equals("auto") ? share(report, "adaptive") : ""));
    items.add("scaling " + scaling + (scaling.equals("auto") ? share(report, "deluxe") : ""));
    if (report.count("chosen.strengthenings") > 0) {
      items.add("strengthened while iterating");
    }
    lines.add("method", items);
  }

  private static String share(Report report, String treatment) {
    long faces = report.count("chosen.faces");
    if (report.count("chosen.edges") + faces == 0) {
      return "";
    }
    return " (%s on %s of %s)"
        .formatted(
            treatment,
            count(report.count("chosen." + treatment + "Edges")),
            faces == 0
                ? count(report.count("chosen.edges"), "edge")
                : count(report.count("chosen.edges") + faces) + " edges and faces");
  }

  /** The lines that follow describe the last step. */
  private void stepping(Report load) {
    if (load.get("stepping") != null) {
      lines.add(
          "time",
          "t = "
              + load.text("time").replaceAll("\\.0$", "")
              + " after "
              + count(load.count("stepping.steps"), "step"),
          count(load.count("stepping.totalIterations"), "iteration"),
          "at most " + load.count("stepping.mostIterations") + " in a solve");
      lines.add(
          "heat",
          digits(load.number("heat"), 10) + " stored",
          "changing at the rate " + digits(load.number("heatRate"), 6));
    }
  }

  /** Returns a name such as u(0.5, 1.0). */
  static String probeName(Report probe) {
    String z = probe.get("z") == null ? "" : ", " + probe.text("z");
    return "u(" + probe.text("x") + ", " + probe.text("y") + z + ")";
  }

  private void iteration(Report load) {
    String steps = count(load.count("iterations"), "iteration");
    List<String> items = new ArrayList<>();
    items.add(
        load.is("converged")
            ? "converged in " + steps
            : "NOT CONVERGED (" + load.text("reason") + ") after " + steps);
    if (Double.isFinite(load.number("condition"))) {
      items.add("condition number " + digits(load.number("condition"), 3));
    }
    items.add("true residual " + digits(load.number("trueResidual"), 2));
    lines.add("iteration", items);
  }

  private void solution(Report load, Report report) {
    lines.add("energy", digits(load.number("energy"), 10));
    if (load.get("discretizationError") != null) {
      String error = digits(load.number("discretizationError"), 2);
      lines.add("accuracy", "the mesh leaves a relative energy error of about " + error);
    }
    List<Report> rounds = load.list("refinements", Report.class);
    if (!rounds.isEmpty()) {
      Report first = rounds.get(0);
      lines.add(
          "refined",
          count(rounds.size() - 1, "time"),
          ("from " + count(first.count("unknowns"), "unknown"))
              + (" and an error of " + digits(first.number("discretizationError"), 2)));
    }
    if (load.get("errors") != null) {
      lines.add(
          "errors",
          "L2 " + digits(load.number("errors.l2"), 4),
          "H1 " + digits(load.number("errors.h1"), 4),
          "max " + digits(load.number("errors.max"), 4));
    }
    if (load.get("largest") == null) {
      probes(load);
    } else {
      ElasticReport.summarize(load, report.part("mesh"), lines);
    }
    for (Report integral : load.list("integrals", Report.class)) {
      String where = integral.get("where") == null ? "" : " on '" + integral.text("where") + "'";
      lines.add(
          "integral", integral.text("of") + where + " = " + digits(integral.number("value"), 10));
    }
    reactions(load.part("reactions"));
    fluxes("outflow", load.part("boundaryFluxes"));
    fluxes("into fixed", load.part("fixedFluxes"));
    fluxes("across", load.part("innerFluxes"));
  }

  private void probes(Report load) {
    for (Report probe : load.list("probes", Report.class)) {
      List<String> flux = probe.list("flux", Double.class).stream().map(q -> digits(q, 6)).toList();
      String flow = flux.isEmpty() ? "" : ", flux (" + String.join(", ", flux) + ")";
      lines.add("probe", probeName(probe) + " = " + digits(probe.number("u"), 8) + flow);
    }
  }

  private void reactions(Report bySupport) {
    String label = "reactions";
    for (Map.Entry<String, @Nullable Object> support : bySupport.entries().entrySet()) {
      List<String> force =
          new Report()
              .put("force", support.getValue()).list("force", Double.class).stream()
                  .map(f -> digits(f, 6))
                  .toList();
      lines.add(label, support.getKey() + " (" + String.join(", ", force) + ")");
      label = "";
    }
  }

  private void fluxes(String label, Report byName) {
    List<String> fluxes = new ArrayList<>();
    byName
        .entries()
        .forEach(
            (name, flux) ->
                fluxes.add(name + " " + digits(flux instanceof Double f ? f : Double.NaN, 6)));
    lines.add(label, fluxes);
  }

  /** Shows the sets of cells, of which the last is the whole mesh. */
  private void regions(Report load, Report report) {
    List<Report> regions =
        load.list("regions", Report.class).stream()
            .filter(region -> region.count("dimension") == report.count("mesh.dimension"))
            .toList();
    if (regions.size() == 1) {
      Report whole = regions.get(0);
      lines.add(
          "u",
          Stream.of("min", "max", "mean")
              .map(key -> key + " " + digits(whole.number(key), 6))
              .toList());
      return;
    }
    for (int i = 0; i < regions.size(); i++) {
      Report region = regions.get(i);
      if (i < RULES_SHOWN || i == regions.size() - 1) {
        lines.add(
            i == 0 ? "u" : "",
            region.text("name") + ": mean " + digits(region.number("mean"), 6),
            "min " + digits(region.number("min"), 6),
            "max " + digits(region.number("max"), 6),
            "integral " + digits(region.number("integral"), 6));
      } else if (i == RULES_SHOWN) {
        lines.add("", "and " + count(regions.size() - 1 - i) + " more, which --report lists");
      }
    }
  }

  private void costs(Report report) {
    Report seconds = report.part("seconds");
    lines.add(
        "seconds",
        seconds.entries().keySet().stream()
            .filter(phase -> !phase.equals("total"))
            .map(phase -> phase + " " + decimals(seconds.number(phase), 2))
            .toList());
    lines.add(
        "in all",
        decimals(seconds.number("total"), 2) + " s",
        count(report.count("ranks"), "rank") + " of " + count(report.count("threads"), "thread"),
        report.text("kernel") + " kernel",
        "peak memory " + Figures.bytes(report.number("peakMemoryBytes")));
  }

  private static String splits(Report report) {
    long times = report.count("settings.refine");
    return times == 0 ? "" : " split " + count(times, "time");
  }
}
