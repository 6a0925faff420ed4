package vemdd.cli;

import java.util.Arrays;
import java.util.List;
import vemdd.Convergence;
import vemdd.Internals;
import vemdd.Refinement;
import vemdd.RegionValues;
import vemdd.RuleExtent;
import vemdd.Statistics;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.dd.constraint.Level;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Costs;
import vemdd.internal.parallel.Ledger.Entry;
import vemdd.internal.parallel.Phase;
import vemdd.report.Report;

/** The sections of the JSON report, whose keys are listed in docs/options.md. */
final class Reports {
  private static final int FORMAT = 1;

  private Reports() {}

  /** Returns how one load's iteration went. */
  static Report iteration(Convergence convergence, double energy) {
    return new Report()
        .put("converged", convergence.converged())
        .put("reason", convergence.reason().toString())
        .put("iterations", convergence.iterations())
        .put("residuals", Arrays.stream(convergence.residuals()).boxed().toList())
        .put("lambdaMin", convergence.lambdaMin().orElse(Double.NaN))
        .put("lambdaMax", convergence.lambdaMax().orElse(Double.NaN))
        .put("condition", convergence.condition().orElse(Double.NaN))
        .put("trueResidual", convergence.trueResidual())
        .put("estimatedError", convergence.estimatedError())
        .put("fluxImbalance", convergence.fluxImbalance())
        .put("energy", energy);
  }

  static Report mesh(Decomposition.Totals totals) {
    return new Report()
        .put("dimension", totals.dimension())
        .put("cells", totals.cells())
        .put("vertices", totals.vertices())
        .put(totals.dimension() == 2 ? "area" : "volume", totals.measure())
        .put("bodies", totals.bodies());
  }

  /** Returns the whole report. The first load's entries also stand at the top. */
  static Report whole(Report settings, Job.Results results, double totalSeconds) {
    Statistics statistics = results.statistics();
    settings.put("ranks", statistics.ranks()).put("threads", statistics.threads());
    if (settings.get("subdomains") == null && settings.get("partition") == null) {
      boolean tiled = !settings.text("tiles").matches("1([xX]1)+");
      settings.put("subdomains", tiled || results.mesh() == null ? null : "auto");
    }
    Costs costs = Internals.costs(statistics);
    List<Report> loads = results.loads();
    return new Report()
        .put("format", FORMAT)
        .put("version", Main.version())
        .put("settings", settings)
        .put("mesh", results.mesh())
        .put("rules", results.rules().stream().map(Reports::rule).toList())
        .put("unknowns", statistics.unknowns())
        .put("subdomains", statistics.subdomains())
        .put("interfaceUnknowns", statistics.interfaceUnknowns())
        .put("coarseUnknowns", statistics.coarseUnknowns())
        .put("levels", Internals.census(statistics).levels().stream().map(Reports::level).toList())
        .put("ranks", statistics.ranks())
        .put("threads", statistics.threads())
        .put("kernel", statistics.kernel())
        .put("chosen", chosen(Internals.census(statistics)))
        .putAll(loads.get(0))
        .put("loads", loads)
        .put("seconds", seconds(costs).put("total", totalSeconds))
        .put("phases", phases(costs))
        .put("peakMemoryBytes", statistics.peakMemoryBytes());
  }

  static Report region(RegionValues region) {
    return new Report()
        .put("name", region.name())
        .put("dimension", region.dimension())
        .put("measure", region.measure())
        .put("integral", region.integral())
        .put("mean", region.mean())
        .put("min", region.min())
        .put("max", region.max());
  }

  static Report refinement(Refinement round) {
    return new Report()
        .put("cells", round.cells())
        .put("unknowns", round.unknowns())
        .put("iterations", round.iterations())
        .put("discretizationError", round.discretizationError())
        .put("energy", round.energy());
  }

  private static Report rule(RuleExtent rule) {
    return new Report()
        .put("option", rule.option())
        .put("where", rule.where())
        .put("count", rule.count())
        .put("measure", rule.measure());
  }

  private static Report level(Level level) {
    return new Report().put("subdomains", level.subdomains()).put("unknowns", level.unknowns());
  }

  private static Report chosen(Census census) {
    return new Report()
        .put("primalVertices", census.vertices())
        .put("edges", census.edges())
        .put("faces", census.faces())
        .put("edgeConstraints", census.constraints())
        .put("adaptiveEdges", census.adaptive())
        .put("deluxeEdges", census.deluxe())
        .put("strengthenings", census.strengthenings())
        .put("caveats", census.caveats());
  }

  private static Report seconds(Costs costs) {
    Report seconds = new Report();
    for (Phase phase : Phase.values()) {
      seconds.put(key(phase), costs.spread(phase, Entry.SECONDS).max());
    }
    return seconds;
  }

  private static Report phases(Costs costs) {
    Report phases = new Report();
    for (Phase phase : Phase.values()) {
      Report entries = new Report();
      for (Entry entry : Entry.values()) {
        Costs.Spread spread = costs.spread(phase, entry);
        entries.put(
            key(entry),
            new Report()
                .put("min", spread.min())
                .put("mean", spread.mean())
                .put("max", spread.max()));
      }
      phases.put(key(phase), entries);
    }
    return phases;
  }

  private static String key(Phase phase) {
    return switch (phase) {
      case MESH -> "mesh";
      case PARTITION -> "partition";
      case ASSEMBLE -> "assemble";
      case SETUP -> "setup";
      case SOLVE -> "solve";
      case OUTPUT -> "output";
    };
  }

  private static String key(Entry entry) {
    return switch (entry) {
      case SECONDS -> "seconds";
      case WAITING_SECONDS -> "waitingSeconds";
      case COARSE_SECONDS -> "coarseSeconds";
      case MESSAGES -> "messages";
      case BYTES -> "bytes";
      case REDUCTIONS -> "reductions";
    };
  }
}
