package vemdd.study;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.Solver;
import vemdd.report.Report;
import vemdd.study.CellResult.Verdict;

/** {@code vemdd study paper}. */
@Command(
    name = "paper",
    description = "Reproduce the paper's seven tables and its figures, or their like in 3D.",
    footer = {
      "",
      "Each solve is saved as it ends. Run the same command again to resume.",
      "",
      "Examples:",
      "  vemdd study paper --quick",
      "  vemdd study paper --table 4 --ranks 2",
      "  vemdd study paper --dimension 3"
    })
final class PaperStudy implements Callable<Integer> {
  private final CommandRunner runner;

  @Option(
      names = "--dimension",
      paramLabel = "2|3",
      description = "With 3, the same kinds of table on polyhedra, for each coarse space.")
  private int dimension = 2;

  @Option(
      names = "--table",
      paramLabel = "N",
      split = ",",
      description = "Only these tables, 1 to 7 (in 3D, to 6), and no figures.")
  private List<Integer> numbers = new ArrayList<>();

  @Option(names = "--quick", description = "Only the small cells, in about a minute.")
  private boolean quick;

  @Option(names = "--any-build", description = "Use solves that other builds have saved, too.")
  private boolean anyBuild;

  @Option(names = "--ranks", paramLabel = "P", description = "Processes for each solve.")
  private int ranks = 1;

  @Option(names = "--threads", paramLabel = "T", description = "Threads of each process.")
  private @Nullable Integer threads;

  @Option(names = "--hosts", paramLabel = "FILE", description = "Hosts for the ranks.")
  private @Nullable Path hosts;

  @Option(
      names = "--notes",
      paramLabel = "FILE",
      description = "Explanations to print beside cells, as lines 'table 2, N=8, hex 8x10: text'.")
  private @Nullable Path notes;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for results. Default: study-paper, or study-paper-3d.")
  private @Nullable Path output;

  PaperStudy(CommandRunner runner) {
    this.runner = runner;
  }

  @Override
  public Integer call() {
    List<PaperTable> tables = tables();
    Map<String, String> explanations = notes == null ? Map.of() : readNotes(notes);
    CommandWords workers = workers();
    boolean solid = dimension == 3;
    String name = solid ? "paper-3d" : "paper";
    Page page = new Page(output == null ? Path.of("study-" + name) : output, name);
    boolean small = quick || solid;
    CommandRunner solving = runner.withIsolation(!small || ranks > 1 || hosts != null);
    String build = runner.version() + " " + Digest.ofCode(Solver.class, PaperStudy.class);
    SavedSolves saved = new SavedSolves(page.subfolder("cells"), build, solving::solve);
    if (anyBuild) {
      saved.acceptAnyBuild();
    }
    Function<CommandWords, Report> solver = options -> saved.solve(options.plus(workers));

    List<PaperCell> cells =
        tables.stream()
            .flatMap(table -> table.cells().stream())
            .filter(cell -> cell.quick() || !quick)
            .toList();
    List<CellResult> results = new ArrayList<>();
    for (PaperCell cell : cells) {
      boolean resumed = saved.find(cell.options().plus(workers)).isPresent();
      CellResult result = run(cell, solver, results.isEmpty());
      results.add(result);
      System.err.println(
          "[%s/%s] %s: %s%s%s"
              .formatted(
                  results.size(),
                  cells.size(),
                  cell.place(),
                  result.ours(),
                  solid ? "" : ", paper " + cell.paper() + ", " + result.verdict(),
                  resumed ? " (saved)" : ""));
    }

    PaperPage comparison = new PaperPage(page, results, explanations);
    if (solid) {
      comparison.introduceSolids(command().plus(workers), runner.version());
      tables.forEach(comparison::add);
    } else {
      comparison.introduce(command().plus(workers), runner.version());
      tables.forEach(comparison::add);
      comparison.addBlankCells();
    }
    comparison.saveCells();
    if (numbers.isEmpty() && !solid) {
      System.err.println("drawing the figures");
      new PaperFigures(page, solving, solver, quick).draw();
    }
    page.publish(runner.out());
    return comparison.with(Verdict.FAILED).isEmpty() ? 0 : 1;
  }

  /** A cell that fails does not end the study, unless it is the first and the options are bad. */
  private static CellResult run(
      PaperCell cell, Function<CommandWords, Report> solver, boolean first) {
    try {
      Report report = solver.apply(cell.options());
      boolean inside = cell.missed(report).isEmpty();
      return new CellResult(
          cell, report, inside ? "" : new Diagnosis(cell, report, solver).describe());
    } catch (InputException | UncheckedIOException failure) {
      if (first) {
        throw failure;
      }
      return new CellResult(
          cell, null, String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private List<PaperTable> allTables() {
    return switch (dimension) {
      case 2 -> PaperTable.all();
      case 3 -> SolidTables.all();
      default -> throw new InputException("--dimension is " + dimension + ", but must be 2 or 3");
    };
  }

  private List<PaperTable> tables() {
    List<PaperTable> all = allTables();
    for (int number : numbers) {
      if (number < 1 || number > all.size()) {
        throw new InputException("--table is " + number + ", but must be 1 to " + all.size());
      }
    }
    return all.stream().filter(t -> numbers.isEmpty() || numbers.contains(t.number())).toList();
  }

  private CommandWords workers() {
    CommandWords words = ranks == 1 ? CommandWords.of("") : CommandWords.of("--ranks " + ranks);
    words = threads == null ? words : words.with("--threads", threads);
    return hosts == null ? words : words.with("--hosts", hosts);
  }

  private CommandWords command() {
    CommandWords words = CommandWords.of(quick ? "study paper --quick" : "study paper");
    words = dimension == 2 ? words : words.with("--dimension", dimension);
    for (int number : numbers) {
      words = words.plus(CommandWords.of("--table " + number));
    }
    words = anyBuild ? words.plus(CommandWords.of("--any-build")) : words;
    return notes == null ? words : words.with("--notes", notes);
  }

  private Map<String, String> readNotes(Path file) {
    List<String> places =
        allTables().stream()
            .flatMap(table -> table.cells().stream())
            .map(cell -> cell.place().toString())
            .toList();
    Map<String, String> notes = new HashMap<>();
    List<String> lines = Internals.readText(file).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).split(":", 2);
      if (parts.length == 2 && places.contains(parts[0])) {
        notes.merge(parts[0], parts[1].strip(), (one, other) -> one + " " + other);
      } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
        throw new InputException(
            file
                + ":"
                + (i + 1)
                + ": expected a cell and a note, as in '"
                + places.get(0)
                + ": ...'");
      }
    }
    return notes;
  }
}
