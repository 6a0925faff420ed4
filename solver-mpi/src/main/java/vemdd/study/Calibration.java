package vemdd.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.report.Report;

/**
 * Measures the cost model's coarse and message costs.
 *
 * @param base the run of the user's problem, whose method and hosts the measurements share
 */
record Calibration(CommandRunner runner, Report base) {
  private static final String MANY_SUBDOMAINS = "--mesh quad:3x3 --tiles 128x128 --rhs random";
  private static final String MANY_SOLIDS = "--mesh cube:3x3x3 --tiles 14x14x14 --rhs random";
  private static final List<String> SHARED =
      List.of("method", "primal", "scaling", "local-solver", "threads", "hosts", "remote-shell");

  /** Returns the model. What is not given of the network is measured between two ranks. */
  CostModel model(@Nullable Double latency, @Nullable Double bandwidth) {
    Report measured = latency == null || bandwidth == null ? network() : new Report();
    return new CostModel(
        CostModel.Geometry.of(base),
        CostModel.Work.of(base),
        CostModel.Coarse.of(base, manySubdomains()),
        new CostModel.Network(
            latency == null ? measured.number("latency") : latency,
            bandwidth == null ? measured.number("bandwidth") : bandwidth));
  }

  private Report network() {
    String hosts = base.text("settings.hosts");
    List<String> arguments =
        hosts.isEmpty() ? List.of() : List.of(hosts, base.text("settings.remote-shell"));
    return Child.report(PingPong.class, new CommandWords(arguments));
  }

  private Report manySubdomains() {
    boolean solid = CostModel.Geometry.of(base) == CostModel.Geometry.SOLID;
    CommandWords options =
        CommandWords.of(solid ? MANY_SOLIDS : MANY_SUBDOMAINS).with("--levels", "2");
    for (String key : SHARED) {
      String value = base.text("settings." + key);
      options = value.isEmpty() ? options : options.with("--" + key, value);
    }
    return runner.solve(options);
  }
}
