package vemdd.cli;

import java.nio.file.Path;
import java.util.List;
import vemdd.plot.ChartAxis;
import vemdd.plot.LineChart;
import vemdd.report.Report;

/** The estimated error against the unknowns, with a curve for each load. */
final class RefinementChart {
  private RefinementChart() {}

  /** Draws the loads' {@code refinements}, and the best slope that an order allows. */
  static void write(Path file, List<Report> loads, int order) {
    LineChart chart =
        new LineChart(
            "Adaptive refinement at order " + order,
            ChartAxis.log("unknowns"),
            ChartAxis.log("estimated relative energy error"));
    for (Report load : loads) {
      List<Report> rounds = load.list("refinements", Report.class);
      chart.series(
          loads.size() == 1 ? "estimate" : "f = " + load.text("rhs"),
          rounds.stream().mapToDouble(round -> round.number("unknowns")).toArray(),
          rounds.stream().mapToDouble(round -> round.number("discretizationError")).toArray());
    }
    chart.slope("best slope, " + -order / 2.0, -order / 2.0).write(file);
  }
}
