package vemdd.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Problem;
import vemdd.Solution;
import vemdd.internal.mesh.Decomposition;
import vemdd.report.Report;

/** What the report says of a solution on a mesh. */
final class Measurements {
  private final List<ProbePoint> probes = new ArrayList<>();
  private final List<IntegralInput> integrals;
  private final boolean estimates;
  private final boolean elastic;

  /** The input that only a solution showed to be bad. */
  final List<InputException> refusals = new ArrayList<>();

  private record ProbePoint(Value value, List<Double> at) {
    double valueOf(Solution solution) {
      return at.size() == 2
          ? solution.valueAt(at.get(0), at.get(1))
          : solution.valueAt(at.get(0), at.get(1), at.get(2));
    }

    Report entries(Solution solution, boolean elastic) {
      double[] point = at.stream().mapToDouble(Double::doubleValue).toArray();
      return elastic
          ? ElasticReport.at(solution.deformation(), point)
          : new Report()
              .put("u", valueOf(solution))
              .put("flux", Arrays.stream(solution.fluxAt(point)).boxed().toList());
    }
  }

  Measurements(Arguments arguments) {
    elastic = arguments.isElastic();
    estimates = AccuracyInput.estimates(arguments);
    integrals = arguments.all(Option.INTEGRAL).stream().map(IntegralInput::read).toList();
    for (Value value : arguments.all(Option.PROBE)) {
      probes.add(new ProbePoint(value, value.point()));
    }
  }

  /** Returns the problem that refuses a fault in an integral before it is solved. */
  Problem announceTo(Problem problem) {
    Problem announced = problem;
    for (IntegralInput integral : integrals) {
      announced = integral.announceTo(announced);
    }
    return announced;
  }

  /** Refuses a probe of another dimension than the mesh. */
  void requireFit(Decomposition.Totals totals) {
    for (ProbePoint probe : probes) {
      if (probe.at().size() != totals.dimension()) {
        String form = totals.dimension() == 2 ? "X,Y" : "X,Y,Z";
        throw probe.value().error("the mesh is " + totals.dimension() + "D; give " + form);
      }
    }
  }

  /** Collective: refuses a probe outside the mesh, before a run is spent on it. */
  void requireProbesInside(Solution solution) {
    probes.forEach(probe -> probe.value().read(text -> probe.valueOf(solution)));
  }

  /** Collective: returns a load's entries of the report. */
  Report whole(Solution solution, ProblemInput.RightSide load) {
    Report report =
        new Report()
            .put(load.isElastic() ? "case" : "rhs", load.source().text())
            .putAll(Reports.iteration(solution.convergence(), solution.energy()));
    if (estimates) {
      report.put("discretizationError", solution.discretizationError());
    }
    if (!load.components().isEmpty()) {
      Solution.Errors errors = solution.errors(load.components().toArray(Field[]::new));
      report.put(
          "errors",
          new Report().put("l2", errors.l2()).put("h1", errors.h1()).put("max", errors.max()));
    }
    if (load.isElastic()) {
      Report reactions = new Report();
      solution
          .reactions()
          .forEach((name, force) -> reactions.put(name, Arrays.stream(force).boxed().toList()));
      return report
          .put("reactions", reactions)
          .put("integrals", integrals(solution))
          .put("largest", ElasticReport.largest(solution.deformation()))
          .put("probes", probes(solution));
    }
    return report
        .putAll(readings(solution))
        .put("regions", solution.regions().stream().map(Reports::region).toList());
  }

  /** Collective: returns the entries that each step in time has too. */
  Report readings(Solution solution) {
    return new Report()
        .put("probes", probes(solution))
        .put("boundaryFluxes", byName(solution.boundaryFluxes()))
        .put("fixedFluxes", byName(solution.fixedFluxes()))
        .put("innerFluxes", byName(solution.innerFluxes()))
        .put("integrals", integrals(solution));
  }

  private List<Report> integrals(Solution solution) {
    return integrals.stream().map(integral -> integral.measure(solution, refusals)).toList();
  }

  private List<Report> probes(Solution solution) {
    return probes.stream().map(probe -> measure(solution, probe)).toList();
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
      return report.putAll(probe.value().read(text -> probe.entries(solution, elastic)));
    } catch (InputException outside) {
      refusals.add(outside);
      return report
          .put(elastic ? "displacement" : "u", null)
          .put(elastic ? "stress" : "flux", null);
    }
  }
}
