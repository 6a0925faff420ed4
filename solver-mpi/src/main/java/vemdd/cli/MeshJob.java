package vemdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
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
    time = TimeInput.read(arguments).orElse(null);
    problem =
        measurements.announceTo(time == null ? input.problem() : time.applyTo(input.problem()));
  }

  @Override
  public Results run(Settings settings, Communicator ranks) {
    Settings forLoads = settings.withSeveralLoads(input.loads().size() > 1);
    Solver solver = Internals.setUp(mesh, problem, forLoads, ranks, this::requireFit);
    List<Report> loads = new ArrayList<>();
    List<RuleExtent> rules = new ArrayList<>();
    Solution solution;
    do {
      ProblemInput.RightSide load = input.loads().get(loads.size());
      Report inTime = new Report();
      if (time == null) {
        solution = load.solveWith(solver);
      } else {
        Stepper stepper = load.startWith(solver);
        DoubleConsumer progress =
            done ->
                settings
                    .progress()
                    .advanced(ProgressDisplay.STEPS, (loads.size() + done) / input.loads().size());
        inTime =
            new TimeRun(time, measurements, outputs, loads.size(), load.exact())
                .run(stepper, ranks.rank() == 0, progress);
        solution = Internals.checkedSolution(stepper);
      }
      // All loads list the problem's rules, and each its own WHERE.
      solution.rules().stream()
          .filter(rule -> loads.isEmpty() || rule.option().equals(Option.RHS.key()))
          .forEach(rules::add);
      Report measured = measurements.whole(solution, load).putAll(inTime);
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
