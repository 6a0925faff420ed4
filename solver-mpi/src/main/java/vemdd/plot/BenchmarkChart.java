package vemdd.plot;

import java.nio.file.Path;

/** The chart of launch/bench, which so needs no plotting library of its own. */
public final class BenchmarkChart {
  private BenchmarkChart() {}

  /** Takes the name of the PNG, and then solver, workload and seconds for each bar. */
  public static void main(String[] arguments) {
    BarChart chart =
        BarChart.grouped("Set-up plus solve (no bar: stopped or not converged)", "", "seconds");
    for (int i = 1; i + 2 < arguments.length; i += 3) {
      chart.add(arguments[i], arguments[i + 1], Double.parseDouble(arguments[i + 2]));
    }
    chart.write(Path.of(arguments[0]));
  }
}
