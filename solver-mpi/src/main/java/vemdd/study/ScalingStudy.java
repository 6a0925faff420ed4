package vemdd.study;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.report.Figures;
import vemdd.report.Report;

/** {@code vemdd study scaling}. Every run has a fresh JVM, and the repeats are interleaved. */
@Command(
    name = "scaling",
    description = "Measure strong and weak scaling, and project it to thousands of ranks.",
    footer = {
      "",
      "Examples:",
      "  vemdd study scaling --ranks 1,2 --threads 1,2",
      "  vemdd study scaling --mesh voronoi3d:100 --tiles 8x8x8",
      "  vemdd study scaling --mesh hex:34x40 --tiles 32x32 --mode strong --ranks 1,2,4,8"
    })
final class ScalingStudy implements Callable<Integer> {
  private static final String EXAMPLE = "--mesh hex:34x40 --tiles 16x16";

  private final CommandRunner runner;
  private final Map<CommandWords, List<Report>> runs = new LinkedHashMap<>();

  private enum Mode {
    STRONG("strong"),
    WEAK("weak"),
    BOTH("both");

    private final String word;

    Mode(String word) {
      this.word = word;
    }

    /** Returns the word that picocli accepts for this mode. */
    @Override
    public String toString() {
      return word;
    }
  }

  private record TeamSize(int ranks, int threads) {
    int count() {
      return ranks * threads;
    }
  }

  @Parameters(
      paramLabel = "SOLVE-OPTION",
      description = "A case file and options of solve. Default: " + EXAMPLE + ".")
  private List<String> options = new ArrayList<>();

  @Option(names = "--ranks", paramLabel = "P", split = ",", description = "Default: 1,2.")
  private int[] ranks = {1, 2};

  @Option(names = "--threads", paramLabel = "T", split = ",", description = "Default: 1.")
  private int[] threads = {1};

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each. Default: 3.")
  private int repeats = 3;

  @Option(
      names = "--mode",
      paramLabel = "strong|weak|both",
      description = "Weak scaling adds tiles, or splits a file's cells. Default: both.")
  private Mode mode = Mode.BOTH;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Runs with more workers are marked. Default: this machine's.")
  private int cores = Machine.cores();

  @Option(
      names = "--latency",
      paramLabel = "SECONDS",
      description = "Of the projection's network. Default: measured between two ranks.")
  private @Nullable Double latency;

  @Option(
      names = "--bandwidth",
      paramLabel = "BYTES",
      description = "A second, of the projection's network. Default: measured likewise.")
  private @Nullable Double bandwidth;

  @Option(names = "--no-projection", description = "Leave out the model and its measurements.")
  private boolean noProjection;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for results. Default: study-scaling.")
  private Path output = Path.of("study-scaling");

  ScalingStudy(CommandRunner runner) {
    this.runner = runner.withIsolation(true);
  }

  @Override
  public Integer call() {
    List<TeamSize> teams = teams();
    CommandWords given = problem();
    Page page = new Page(output, "scaling");
    Report first = run(on(given, teams.get(0)));
    Map<String, List<CommandWords>> plan = new LinkedHashMap<>();
    if (mode != Mode.WEAK) {
      plan.put("strong", teams.stream().map(team -> on(given, team)).toList());
    }
    if (mode != Mode.STRONG && canGrow(first)) {
      plan.put("weak", teams.stream().map(team -> grown(given, first, team)).toList());
    }
    List<CommandWords> distinct = plan.values().stream().flatMap(List::stream).distinct().toList();
    for (int round = 1; round <= repeats; round++) {
      for (CommandWords words : distinct) {
        if (runs.getOrDefault(words, List.of()).size() < round) {
          run(words);
        }
      }
    }

    introduce(page, given);
    plan.forEach(
        (name, commands) ->
            new ScalingSection(page, name, commands.stream().map(this::timing).toList(), cores)
                .write());
    saveRuns(page);
    if (!noProjection) {
      project(page, timing(distinct.get(0)).median());
    }
    page.publish(runner.out());
    boolean converged = runs.values().stream().allMatch(all -> all.get(0).is("converged"));
    return converged ? 0 : Report.NOT_CONVERGED;
  }

  /** Returns the user's options, after the default mesh if they name none. */
  private CommandWords problem() {
    CommandWords given = new CommandWords(options);
    return given.maySet("--mesh", "--matrices") ? given : CommandWords.of(EXAMPLE).plus(given);
  }

  private List<TeamSize> teams() {
    if (repeats < 1 || cores < 1) {
      throw new InputException("--repeats and --cores must be at least 1");
    }
    if ((latency != null && !(latency >= 0)) || (bandwidth != null && !(bandwidth > 0))) {
      throw new InputException("--latency must not be negative, and --bandwidth must be positive");
    }
    List<TeamSize> teams = new ArrayList<>();
    for (int threadCount : threads) {
      for (int rankCount : ranks) {
        if (rankCount < 1 || threadCount < 1) {
          throw new InputException("every count in --ranks and --threads must be at least 1");
        }
        teams.add(new TeamSize(rankCount, threadCount));
      }
    }
    return teams.stream().distinct().sorted(Comparator.comparingInt(TeamSize::count)).toList();
  }

  private static CommandWords on(CommandWords problem, TeamSize team) {
    return problem.with("--ranks", team.ranks()).with("--threads", team.threads());
  }

  private boolean canGrow(Report first) {
    if (first.get("mesh") != null
        && (first.get("settings.subdomains") == null || growsBySplitting(first))
        && first.get("settings.partition") == null) {
      return true;
    }
    String need =
        "weak scaling needs several --tiles, each a subdomain, or a file without --partition";
    if (mode == Mode.WEAK) {
      throw new InputException(need);
    }
    LoggerFactory.getLogger(ScalingStudy.class).warn("{}; only strong scaling is run", need);
    return false;
  }

  /** Tells whether the mesh has no tiles, and is a file or is split already. */
  private static boolean growsBySplitting(Report first) {
    return first.text("settings.tiles").matches("1([xX]1)+")
        && (first.count("settings.refine") > 0
            || !Internals.namesGenerator(first.text("settings.mesh")));
  }

  /** Splits as often as comes nearest to a growth, with as many cells in a subdomain as before. */
  private static CommandWords split(CommandWords given, Report first, double growth) {
    long dimension = first.count("mesh.dimension");
    long more = Math.round(Math.log(growth) / Math.log(2) / dimension);
    if (more == 0) {
      return given;
    }
    CommandWords finer = given.with("--refine", first.count("settings.refine") + more);
    return first.get("settings.subdomains") == null
            || first.text("settings.subdomains").equals("auto")
        ? finer
        : finer.with("--subdomains", first.count("subdomains") << (dimension * more));
  }

  /** Grows the tiles alike along each axis, so that the cells keep their shape. */
  private static CommandWords grown(CommandWords given, Report first, TeamSize team) {
    double ratio = team.count() / (first.number("ranks") * first.number("threads"));
    if (growsBySplitting(first)) {
      return on(split(given, first, ratio), team);
    }
    boolean solid = first.text("settings.tiles").split("[xX]", -1).length == 3;
    double growth = solid ? Math.cbrt(ratio) : Math.sqrt(ratio);
    String tiles =
        Pattern.compile("\\d+")
            .matcher(first.text("settings.tiles"))
            .replaceAll(size -> Long.toString(Math.round(growth * Long.parseLong(size.group()))));
    return on(growth == 1 ? given : given.with("--tiles", tiles), team);
  }

  private Report run(CommandWords words) {
    Report report = runner.solve(words);
    List<Report> repeated = runs.computeIfAbsent(words, key -> new ArrayList<>());
    repeated.add(report);
    System.err.println(
        "[run %s of %s] %s: %s s"
            .formatted(
                repeated.size(), repeats, words, Figures.decimals(Timing.seconds(report), 2)));
    return report;
  }

  private Timing timing(CommandWords words) {
    return new Timing(runs.getOrDefault(words, List.of()));
  }

  private void introduce(Page page, CommandWords given) {
    page.add("# Scaling");
    page.command(
        CommandWords.of("study scaling")
            .plus(given)
            .with("--ranks", commas(ranks))
            .with("--threads", commas(threads))
            .with("--repeats", repeats));
    page.paragraph(
        ("Started on %s. Times are in seconds, as means over the ranks, from the median of %s, each"
                + " in fresh JVMs. Waiting is part of the phases. Speed-up compares unknowns a"
                + " second with the first line. Oversubscribed runs have more workers than the %s,"
                + " and say nothing about scaling.")
            .formatted(
                Machine.describe(), Figures.count(repeats, "run"), Figures.count(cores, "core")));
  }

  private static String commas(int[] counts) {
    return Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  /** Saves a line for each run, with every digit. */
  private void saveRuns(Page page) {
    List<String> keys =
        new ArrayList<>(List.of("ranks", "threads", "subdomains", "unknowns", "iterations"));
    for (String phase : Timing.PHASES) {
      for (String entry : List.of("seconds", "waitingSeconds", "messages", "bytes")) {
        keys.add("phases." + phase + "." + entry + ".mean");
      }
    }
    keys.addAll(List.of("seconds.total", "peakMemoryBytes"));
    Table table = new Table("All runs", keys);
    runs.values().stream()
        .flatMap(List::stream)
        .forEach(run -> table.add(keys.stream().map(run::text).toList()));
    Internals.writeText(page.subfolder("tables").resolve("runs.csv"), table.csv());
  }

  private void project(Page page, Report base) {
    System.err.println("measuring the coarse problem and the messages for the projection");
    try {
      new Projection(page, new Calibration(runner, base).model(latency, bandwidth), base).write();
    } catch (InputException | UncheckedIOException refusal) {
      LoggerFactory.getLogger(ScalingStudy.class)
          .warn(
              "there is no projection: {}. With --latency and --bandwidth it needs no second rank",
              refusal.getMessage());
    }
  }
}
