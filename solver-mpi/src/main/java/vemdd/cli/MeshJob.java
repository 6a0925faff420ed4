package vemdd.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import vemdd.Communicator;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.RuleExtent;
import vemdd.Settings;
import vemdd.Solution;
import vemdd.Solver;
import vemdd.internal.mesh.Decomposition;
import vemdd.report.Report;

/** Discretizes a problem on a mesh, and solves for each load with the same factors. */
final class MeshJob implements Job {
  private final Mesh mesh;
  private final ProblemInput input;
  private final Outputs outputs;
  private final List<ProbePoint> probes = new ArrayList<>();
  private final List<IntegralInput> integrals;
  private final Problem problem;
  private final List<InputException> refusals = new ArrayList<>();

  private record ProbePoint(Value value, List<Double> at) {
    double valueOf(Solution solution) {
      return at.size() == 2
          ? solution.valueAt(at.get(0), at.get(1))
          : solution.valueAt(at.get(0), at.get(1), at.get(2));
    }

    List<Double> fluxOf(Solution solution) {
      double[] point = at.stream().mapToDouble(Double::doubleValue).toArray();
      return Arrays.stream(solution.fluxAt(point)).boxed().toList();
    }
  }

  MeshJob(Arguments arguments, Outputs outputs) {
    if (arguments.has(Option.COMPONENTS)) {
      throw arguments.get(Option.COMPONENTS).error("this describes --matrices, not a mesh");
    }
    this.outputs = outputs;
    mesh = MeshInput.read(arguments);
    input = ProblemInput.read(arguments);
    integrals = arguments.all(Option.INTEGRAL).stream().map(IntegralInput::read).toList();
    Problem announced = input.problem();
    for (IntegralInput integral : integrals) {
      announced = integral.announceTo(announced);
    }
    problem = announced;
    for (Value value : arguments.all(Option.PROBE)) {
      probes.add(new ProbePoint(value, value.point()));
    }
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
      solution = load.solveWith(solver);
      // All loads list the problem's rules, and each its own WHERE.
      solution.rules().stream()
          .filter(rule -> loads.isEmpty() || rule.option().equals(Option.RHS.key()))
          .forEach(rules::add);
      Report measured = measure(solution, load);
      outputs.write(loads.size(), solution, load.exact());
      loads.add(measured);
    } while (loads.size() < input.loads().size());
    return new Results(
        Reports.mesh(Internals.totals(solution)),
        rules,
        loads,
        solution.statistics(),
        solution.warnings(),
        refusals);
  }

  /** Refuses the probes and the slice that do not fit the mesh. */
  private void requireFit(Decomposition.Totals totals) {
    for (ProbePoint probe : probes) {
      if (probe.at().size() != totals.dimension()) {
        String form = totals.dimension() == 2 ? "X,Y" : "X,Y,Z";
        throw probe.value().error("the mesh is " + totals.dimension() + "D; give " + form);
      }
    }
    outputs.requireSliceThrough(totals);
  }

  private Report measure(Solution solution, ProblemInput.RightSide load) {
    Report report =
        new Report()
            .put("rhs", load.source().text())
            .putAll(Reports.iteration(solution.convergence(), solution.energy()));
    Field exact = load.exact();
    if (exact != null) {
      Solution.Errors errors = solution.errors(exact);
      report.put(
          "errors",
          new Report().put("l2", errors.l2()).put("h1", errors.h1()).put("max", errors.max()));
    }
    return report
        .put("probes", probes.stream().map(probe -> measure(solution, probe)).toList())
        .put("boundaryFluxes", byName(solution.boundaryFluxes()))
        .put("fixedFluxes", byName(solution.fixedFluxes()))
        .put("innerFluxes", byName(solution.innerFluxes()))
        .put(
            "integrals",
            integrals.stream().map(integral -> integral.measure(solution, refusals)).toList())
        .put("regions", solution.regions().stream().map(Reports::region).toList());
  }

  private static Report byName(Map<String, Double> fluxes) {
    Report report = new Report();
    fluxes.forEach(report::put);
    return report;
  }

  /** A point outside the mesh is refused only at the end, so that the solve is not lost. */
  private Report measure(Solution solution, ProbePoint probe) {
    Report report = new Report();
    for (int axis = 0; axis < probe.at().size(); axis++) {
      report.put("xyz".substring(axis, axis + 1), probe.at().get(axis));
    }
    try {
      return report
          .put("u", probe.value().read(text -> probe.valueOf(solution)))
          .put("flux", probe.value().read(text -> probe.fluxOf(solution)));
    } catch (InputException outside) {
      refusals.add(outside);
      return report.put("u", null).put("flux", null);
    }
  }
}
