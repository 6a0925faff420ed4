package vemdd.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.report.Report;

/**
 * Measures the cost model's coarse and message costs, with solves that consist of little else.
 *
 * @param base the run of the user's problem, whose method and hosts these solves share
 */
record Calibration(Solves solves, Report base) {
  private static final String MANY_SUBDOMAINS = "--mesh quad:4x4 --tiles 128x128 --rhs random";
  private static final String MANY_MESSAGES =
      "--mesh quad:8x8 --tiles 4x4 --preconditioner none" + " --rhs x".repeat(20);
  private static final List<String> SHARED =
      List.of("method", "primal", "scaling", "local-solver", "threads", "hosts", "remote-shell");

  /** Returns the model. What is not given of the network is measured between two ranks. */
  CostModel model(@Nullable Double latency, @Nullable Double bandwidth) {
    Report many = solve(MANY_SUBDOMAINS, bandwidth == null ? 2 : 1);
    CostModel.Network network =
        new CostModel.Network(
            latency == null ? latency() : latency, bandwidth == null ? bandwidth(many) : bandwidth);
    return new CostModel(CostModel.Work.of(base), CostModel.Coarse.of(base, many), network);
  }

  private double latency() {
    Report run = solve(MANY_MESSAGES, 2);
    return run.number("phases.solve.waitingSeconds.mean")
        / run.number("phases.solve.messages.mean");
  }

  /** Rank 0 waits least, because the other also waits for the coarse solve. */
  private static double bandwidth(Report run) {
    return run.number("phases.solve.bytes.mean") / run.number("phases.solve.waitingSeconds.min");
  }

  private Report solve(String problem, int ranks) {
    Words options = Words.of(problem).with("--ranks", ranks);
    for (String key : SHARED) {
      String value = base.text("settings." + key);
      options = value.isEmpty() ? options : options.with("--" + key, value);
    }
    return solves.solve(options);
  }
}
