package vemdd.study;

import static vemdd.report.Figures.count;
import static vemdd.report.Figures.decimals;
import static vemdd.report.Figures.digits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.plot.ChartAxis;
import vemdd.plot.LineChart;
import vemdd.report.Report;

/** {@code vemdd study convergence}. */
@Command(
    name = "convergence",
    description = "Refine a mesh or raise the order, and give errors and observed rates.",
    footer = {
      "",
      "Examples:",
      "  vemdd study convergence --orders 1,2,3",
      "  vemdd study convergence --mesh cube:2x2x2 --orders 1,2",
      "  vemdd study convergence --mesh voronoi:64 --exact 'exp(x)*sin(y)' \\",
      "      --dirichlet 'exp(x)*sin(y)' --rhs 0 --levels 1 --orders 1,2,3,4,5,6"
    })
final class ConvergenceStudy implements Callable<Integer> {
  private static final String MESH = "--mesh hex:4x4";
  private static final String SINE = "--exact sin(pi*x)*sin(pi*y) --rhs 2*pi^2*sin(pi*x)*sin(pi*y)";
  private static final String SOLID_SINE =
      "--exact sin(pi*x)*sin(pi*y)*sin(pi*z) --rhs 3*pi^2*sin(pi*x)*sin(pi*y)*sin(pi*z)";
  private static final List<String> NORMS = List.of("L2", "H1", "max");

  /** An error below this may stall from rounding alone, so that is no sign of a slip. */
  private static final double ROUNDING_LEVEL = 1e-9;

  private final CommandRunner runner;
  private final List<List<Report>> series = new ArrayList<>();
  private final Map<CommandWords, Report> solved = new HashMap<>();

  @Parameters(
      paramLabel = "SOLVE-OPTION",
      description =
          "A case file and options of solve, with --exact. Default: a sine on hex:4x4. The"
              + " tolerance is 1e-10 unless --rtol is among them.")
  private List<String> options = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "N",
      description = "Meshes, each with half the h; a file is split. 1 only raises k. Default: 4.")
  private int levels = 4;

  @Option(
      names = "--meshes",
      paramLabel = "MESH",
      split = ",",
      description = "A family of meshes, such as files, instead of --mesh and --levels.")
  private List<String> meshes = new ArrayList<>();

  @Option(
      names = "--orders",
      paramLabel = "K",
      split = ",",
      description = "Orders to run on each mesh. Default: that of --order.")
  private List<Integer> orders = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for results. Default: study-convergence.")
  private Path output = Path.of("study-convergence");

  ConvergenceStudy(CommandRunner runner) {
    this.runner = runner;
  }

  @Override
  public Integer call() {
    int steps = meshes.isEmpty() ? levels : meshes.size();
    if (steps < 1 || (steps == 1 && orders.size() < 2)) {
      throw new InputException("a rate needs at least two --levels, two --meshes or two --orders");
    }
    CommandWords given = problem(SINE);
    Page page = new Page(output, "convergence");
    // A file shows its dimension only once it is read.
    if (solve(onMesh(atOrder(given, 0), 0)).count("mesh.dimension") == 3) {
      given = problem(SOLID_SINE);
    }
    for (int i = 0; i < Math.max(1, orders.size()); i++) {
      series.add(refine(atOrder(given, i), steps));
    }
    page.add("# Convergence");
    page.command(command(given));
    Report first = series.get(0).get(0);
    if (isInTime(first)) {
      page.paragraph(
          ("Every run takes the same " + first.text("settings.steps") + " time steps, and the")
              + " errors are those at the end. Their part from the steps does not fall with h or"
              + " k; where the rates drop, raise --steps.");
    }
    if (steps > 1) {
      describeRefinement(page);
    } else {
      describeOrders(page);
    }
    page.publish(runner.out());
    boolean converged = series.stream().flatMap(List::stream).allMatch(run -> run.is("converged"));
    return converged ? 0 : Report.NOT_CONVERGED;
  }

  /** Returns the user's options, with the default mesh and data where they name none. */
  private CommandWords problem(String sine) {
    CommandWords given = new CommandWords(options);
    return CommandWords.of(given.maySet("--mesh") || !meshes.isEmpty() ? "" : MESH)
        .plus(CommandWords.of(given.maySet("--exact", "--rhs") ? "" : sine))
        .plus(given);
  }

  private CommandWords command(CommandWords given) {
    CommandWords words = CommandWords.of("study convergence").plus(given);
    words =
        meshes.isEmpty()
            ? words.with("--levels", levels)
            : words.with("--meshes", String.join(",", meshes));
    return orders.isEmpty()
        ? words
        : words.with(
            "--orders", orders.stream().map(String::valueOf).collect(Collectors.joining(",")));
  }

  private CommandWords atOrder(CommandWords given, int i) {
    CommandWords base = CommandWords.of("--rtol 1e-10").plus(given);
    return orders.isEmpty() ? base : base.with("--order", orders.get(i));
  }

  private CommandWords onMesh(CommandWords base, int level) {
    return meshes.isEmpty() ? base : base.with("--mesh", meshes.get(level));
  }

  private Report solve(CommandWords words) {
    return solved.computeIfAbsent(words, runner::solve);
  }

  private List<Report> refine(CommandWords base, int steps) {
    List<Report> runs = new ArrayList<>();
    for (int level = 0; level < steps; level++) {
      CommandWords words = onMesh(base, level);
      if (meshes.isEmpty() && level > 0) {
        words = finer(base, runs.get(0), runs.get(level - 1));
      }
      Report run = solve(words);
      if (run.get("errors") == null) {
        throw new InputException("a convergence study needs --exact, to measure the errors");
      }
      runs.add(run);
      System.err.println(
          "k=%s, %s: L2 error %s".formatted(order(run), mesh(run), digits(error(run, "L2"), 3)));
    }
    return runs;
  }

  /** Splits the cells of a file or of a mesh that is split already, and generates any other. */
  private static CommandWords finer(CommandWords base, Report first, Report last) {
    String mesh = last.text("settings.mesh");
    return Internals.namesGenerator(mesh) && first.count("settings.refine") == 0
        ? base.with("--mesh", finer(mesh))
        : base.with("--refine", last.count("settings.refine") + 1);
  }

  private static String mesh(Report run) {
    long splits = run.count("settings.refine");
    return run.text("settings.mesh") + (splits == 0 ? "" : " --refine " + splits);
  }

  /** Returns the generated mesh whose cells are half as wide. */
  static String finer(String mesh) {
    int factor = mesh.startsWith("voronoi3d") ? 8 : mesh.startsWith("voronoi") ? 4 : 2;
    return Pattern.compile("\\d+(?!\\w*:)")
        .matcher(mesh)
        .replaceAll(size -> Long.toString(factor * Long.parseLong(size.group())));
  }

  private void describeRefinement(Page page) {
    boolean solid = series.get(0).get(0).count("mesh.dimension") == 3;
    page.paragraph(
        (solid
                ? "h is the cube root of the mean cell volume."
                : "h is the square root of the mean cell area.")
            + " A rate is the slope of log error against log h"
            + " from the line above. A smooth solution gives k + 1 in L2 and k in H1.");
    page.table("convergence", table(series, ConvergenceStudy::size));
    for (String norm : List.of("L2", "H1")) {
      LineChart chart =
          new LineChart(norm + " error", ChartAxis.log("h"), ChartAxis.log(norm + " error"));
      for (List<Report> runs : series) {
        int rate = order(runs.get(0)) + (norm.equals("L2") ? 1 : 0);
        chart
            .series(
                "k=" + order(runs.get(0)),
                values(runs, ConvergenceStudy::size),
                values(runs, run -> error(run, norm)))
            .slope("slope " + rate, rate);
      }
      chart.write(page.picture(norm.equals("L2") ? "l2" : "h1", "The " + norm + " error"));
    }
    series.forEach(ConvergenceStudy::warnIfStalled);
  }

  private void describeOrders(Page page) {
    List<Report> runs = series.stream().map(single -> single.get(0)).toList();
    page.paragraph(
        "A rate is the slope of log error against log(1/k) from the line above. For a smooth"
            + " solution it grows with k, until rounding errors and the tolerance take over.");
    page.table("convergence", table(List.of(runs), run -> 1.0 / order(run)));
    double[] k = values(runs, ConvergenceStudy::order);
    LineChart chart =
        new LineChart(
            "Error against order", ChartAxis.log("order k").ticksAt(k), ChartAxis.log("error"));
    NORMS.forEach(norm -> chart.series(norm, k, values(runs, run -> error(run, norm))));
    chart.write(page.picture("order", "The errors against the order"));
    warnIfStalled(runs);
  }

  private static Table table(List<List<Report>> series, ToDoubleFunction<Report> resolution) {
    List<String> header =
        new ArrayList<>(List.of("k", "mesh", "h", "unknowns", "subdomains", "iterations"));
    NORMS.forEach(norm -> header.addAll(List.of(norm + " error", norm + " rate")));
    Table table = new Table("Errors and observed rates", header);
    for (List<Report> runs : series) {
      for (int i = 0; i < runs.size(); i++) {
        Report run = runs.get(i);
        Report before = runs.get(Math.max(0, i - 1));
        List<String> row = new ArrayList<>();
        row.addAll(List.of("" + order(run), mesh(run), digits(size(run), 4)));
        row.addAll(List.of(run.text("unknowns"), run.text("subdomains")));
        row.add(count(run.count("iterations")) + (run.is("converged") ? "" : " (not converged)"));
        double step = Math.log(resolution.applyAsDouble(run) / resolution.applyAsDouble(before));
        for (String norm : NORMS) {
          row.add(digits(error(run, norm), 4));
          row.add(decimals(Math.log(error(run, norm) / error(before, norm)) / step, 2));
        }
        table.add(row);
      }
    }
    return table;
  }

  private static void warnIfStalled(List<Report> runs) {
    double last = error(runs.get(runs.size() - 1), "L2");
    if (last > ROUNDING_LEVEL && last > 0.9 * error(runs.get(runs.size() - 2), "L2")) {
      LoggerFactory.getLogger(ConvergenceStudy.class)
          .warn(
              "the error does not fall; {}do --rhs and the boundary data belong to --exact?",
              isInTime(runs.get(0)) ? "are there enough --steps, and " : "");
    }
  }

  private static boolean isInTime(Report run) {
    return run.get("settings.end-time") != null;
  }

  private static double[] values(List<Report> runs, ToDoubleFunction<Report> value) {
    return runs.stream().mapToDouble(value).toArray();
  }

  private static int order(Report run) {
    return (int) run.count("settings.order");
  }

  private static double size(Report run) {
    return run.count("mesh.dimension") == 3
        ? Math.cbrt(run.number("mesh.volume") / run.number("mesh.cells"))
        : Math.sqrt(run.number("mesh.area") / run.number("mesh.cells"));
  }

  private static double error(Report run, String norm) {
    return run.number(
        switch (norm) {
          case "L2" -> "errors.l2";
          case "H1" -> "errors.h1";
          default -> "errors.max";
        });
  }
}
