package vemdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import vemdd.Adaptation;
import vemdd.AdaptiveRun;
import vemdd.Communicator;
import vemdd.Field;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.RuleExtent;
import vemdd.Settings;
import vemdd.Solution;
import vemdd.Solver;
import vemdd.Stepper;
import vemdd.internal.mesh.Decomposition;
import vemdd.report.Report;

/** Discretizes a problem on a mesh, and solves or steps for each load with the same factors. */
final class MeshJob implements Job {
  private final Mesh mesh;
  private final ProblemInput input;
  private final Outputs outputs;
  private final Measurements measurements;
  private final @Nullable TimeInput time;
  private final Problem problem;
  private final Optional<Value> plane;
  private final Optional<Adaptation> adaptation;

  /** A load's last solution, and the report's entries on the steps or rounds that led to it. */
  private record Outcome(Solution solution, Report history) {}

  MeshJob(Arguments arguments, Outputs outputs) {
    if (arguments.has(Option.COMPONENTS)) {
      throw arguments.get(Option.COMPONENTS).error("this describes --matrices, not a mesh");
    }
    arguments.requireOneEquation();
    this.outputs = outputs;
    plane = arguments.given(Option.PLANE).stream().findFirst();
    mesh = MeshInput.read(arguments);
    input = ProblemInput.read(arguments);
    measurements = new Measurements(arguments);
    adaptation = AccuracyInput.adaptation(arguments);
    time = TimeInput.read(arguments).orElse(null);
    problem =
        measurements.announceTo(time == null ? input.problem() : time.applyTo(input.problem()));
  }

  @Override
  public Results run(Settings settings, Communicator ranks) {
    Settings forLoads = settings.withSeveralLoads(input.loads().size() > 1);
    if (adaptation.isPresent()) {
      return adapt(adaptation.get(), forLoads, ranks);
    }
    Solver solver = Internals.setUp(mesh, problem, forLoads, ranks, this::requireFit);
    if (time != null && time.defaultLoad() && ranks.rank() == 0) {
      LoggerFactory.getLogger(MeshJob.class)
          .info("the source f is 1 by default; give --rhs 0 if there is none");
    }
    return results(
        load ->
            time == null
                ? new Outcome(input.loads().get(load).solveWith(solver), new Report())
                : step(solver, load, time, settings, ranks));
  }

  private Outcome step(
      Solver solver, int load, TimeInput steps, Settings settings, Communicator ranks) {
    ProblemInput.RightSide side = input.loads().get(load);
    Stepper stepper = side.startWith(solver);
    DoubleConsumer progress =
        done ->
            settings
                .progress()
                .advanced(ProgressDisplay.STEPS, (load + done) / input.loads().size());
    Report inTime =
        new TimeRun(steps, measurements, outputs, load, side.exact())
            .run(stepper, ranks.rank() == 0, progress);
    return new Outcome(Internals.checkedSolution(stepper), inTime);
  }

  private Results adapt(Adaptation goal, Settings settings, Communicator ranks) {
    List<Function<Solver, Solution>> loads =
        input.loads().stream().<Function<Solver, Solution>>map(load -> load::solveWith).toList();
    AdaptiveRun run =
        Internals.adapt(goal, mesh, problem, settings, ranks, loads, this::requireFit);
    Results results =
        results(
            load -> {
              List<Report> rounds =
                  Internals.refinements(run, load).stream().map(Reports::refinement).toList();
              return new Outcome(
                  Internals.solution(run, load), new Report().put("refinements", rounds));
            });
    if (ranks.rank() == 0) {
      outputs.write(run, results.loads(), problem.order());
    }
    return results;
  }

  /** Solves, measures and writes one load after another. */
  private Results results(IntFunction<Outcome> solve) {
    List<Report> loads = new ArrayList<>();
    List<RuleExtent> rules = new ArrayList<>();
    Solution solution;
    do {
      ProblemInput.RightSide load = input.loads().get(loads.size());
      Outcome outcome = solve.apply(loads.size());
      solution = outcome.solution();
      // All loads list the problem's rules, and each its own WHERE.
      solution.rules().stream()
          .filter(rule -> loads.isEmpty() || rule.option().equals(Option.RHS.key()))
          .forEach(rules::add);
      Report measured = measurements.whole(solution, load).putAll(outcome.history());
      outputs.write(loads.size(), solution, load.components().toArray(Field[]::new));
      loads.add(measured);
    } while (loads.size() < input.loads().size());
    return new Results(
        Reports.mesh(Internals.totals(solution)),
        rules,
        loads,
        solution.statistics(),
        solution.warnings(),
        measurements.refusals);
  }

  /** Refuses the options that do not fit the mesh. */
  private void requireFit(Decomposition.Totals totals) {
    if (plane.isPresent() && totals.dimension() == 3) {
      throw plane.get().error("this says what a 2D mesh stands for, but the mesh is 3D");
    }
    measurements.requireFit(totals);
    outputs.requireFit(totals);
  }
}
