package vemdd.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import vemdd.Communicator;
import vemdd.Settings;
import vemdd.mpi.RankOptions;
import vemdd.mpi.Ranks;
import vemdd.report.Report;

/** {@code vemdd solve}: checks all options, starts the ranks, solves and reports. */
final class SolveCommand implements Callable<Integer> {

  private final long start = System.nanoTime();
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Flags flags = new Flags(spec, List.of(Option.values()));
  private final Ranks ranks;
  private final PrintStream out;

  SolveCommand(Ranks ranks, PrintStream out) {
    this.ranks = ranks;
    this.out = out;
    spec.usageMessage()
        .description(
            "Solve -div(rho grad u) + c u = f, or linear elasticity, on polygons or polyhedra.")
        .footer(
            "",
            "EXPR is arithmetic in x, y, z and pi. WHERE is a name or tag of the mesh, or a",
            "condition such as 'x < 1e-9'.",
            "",
            "Examples:",
            "  vemdd solve --mesh hex:8x10 --tiles 8x8 --rhs 'sin(pi*x)*sin(pi*y)'",
            "  vemdd solve --mesh voronoi3d:2000 --order 2 --probe 0.5,0.5,0.5",
            "  vemdd solve --mesh part.msh --rho steel:45 --dirichlet hot:80 --output u.vtu",
            "  vemdd solve conf/lshape.toml --order 3 --ranks 2 --report -");
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Arguments arguments = flags.arguments();
    CheckedSolve run = new CheckedSolve(arguments);
    if (ranks.communicator().rank() == 0) {
      run.outputs.requireDistinct();
      run.early.forEach(SolveCommand::warn);
    }
    Ranks starter = ranks;
    if (ranks.communicator().size() == 1 && arguments.caseFile().isPresent()) {
      // Ranks that are started from here get flags, so their hosts need no case file.
      Stream<String> words = Stream.concat(Stream.of("solve"), arguments.asFlags().stream());
      starter = Ranks.alone(Main.class, words.toArray(String[]::new));
    }
    RankOptions options = SolverInput.ranks(arguments);
    if (options.ranks() > 1 || options.hosts() != null) {
      arguments.requireSharedFiles();
    }
    return starter.run(options, run::on);
  }

  /** One solve, whose options have all been checked. */
  private final class CheckedSolve {
    private final Report effective;
    private final Settings settings;
    private final Outputs outputs;
    private final Job job;
    private final List<String> early;

    CheckedSolve(Arguments arguments) {
      effective = arguments.settings();
      early =
          Stream.concat(arguments.droppedRules().stream(), arguments.idleDefinitions().stream())
              .toList();
      settings = SolverInput.settings(arguments, ranks.defaultThreads());
      outputs = new Outputs(arguments);
      if (arguments.has(Option.MATRICES)) {
        job = new MatrixJob(arguments);
        MatrixJob.unused().forEach(option -> effective.put(option.key(), null));
      } else {
        job = new MeshJob(arguments, outputs);
      }
    }

    int on(Communicator communicator) {
      boolean root = communicator.rank() == 0;
      if (root) {
        outputs.requireWritable();
      }
      Job.Results results;
      ProgressDisplay display =
          new ProgressDisplay(
              System.err, ProgressDisplay.TERMINAL, () -> System.nanoTime() / 1_000_000);
      try {
        boolean shown = root && !effective.is("quiet");
        results = job.run(shown ? settings.withProgress(display) : settings, communicator);
      } finally {
        display.erase();
      }
      if (root) {
        Report report = Reports.whole(effective, results, (System.nanoTime() - start) * 1e-9);
        List<String> late = Warnings.of(report);
        report.put(
            "warnings", Stream.of(early, results.warnings(), late).flatMap(List::stream).toList());
        outputs.publish(report, out);
        late.forEach(SolveCommand::warn);
        if (!results.refusals().isEmpty()) {
          throw results.refusals().get(0);
        }
      }
      return results.loads().stream().allMatch(load -> load.is("converged"))
          ? 0
          : Report.NOT_CONVERGED;
    }
  }

  private static void warn(String message) {
    LoggerFactory.getLogger(SolveCommand.class).warn("{}", message);
  }
}
