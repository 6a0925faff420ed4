package vemdd.cli;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import vemdd.Internals;
import vemdd.plot.ChartAxis;
import vemdd.plot.LineChart;
import vemdd.plot.Png;
import vemdd.report.Report;

/**
 * Probes, fluxes and integrals against time. A CSV file gains a line with each step, so that it
 * outlasts an interruption; a picture is drawn at the end.
 */
final class HistoryFile {
  /** A picture's panels, from the top, with their titles and the labels of their axes. */
  private enum Panel {
    PROBES("Probes", "u"),
    FLUXES("Fluxes", "flux"),
    INTEGRALS("Integrals", "integral"),
    HEAT("Stored heat", "integral of m u");

    private final String title;
    private final String label;

    Panel(String title, String label) {
      this.title = title;
      this.label = label;
    }
  }

  private record Reading(Panel panel, String name, double value) {}

  private record Recording(Panel panel, String name, DoubleStream.Builder values) {}

  private final Path file;
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final List<Recording> traces = new ArrayList<>();
  private boolean started;

  HistoryFile(Path file) {
    this.file = file;
  }

  /** Refuses a file of another kind, or one that cannot be written. */
  static void check(Value value, Path file) {
    if (endsIn(file, ".png")) {
      Png.check(file);
    } else if (endsIn(file, ".csv")) {
      Internals.checkWritable(file);
    } else {
      throw value.error("the name must end in .csv or .png");
    }
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Takes an entry of the report's steps. */
  void add(Report step) {
    List<Reading> readings = readings(step);
    if (endsIn(file, ".csv")) {
      append(step, readings);
    } else {
      times.add(step.number("time"));
      for (int i = 0; i < readings.size(); i++) {
        Reading reading = readings.get(i);
        if (!started) {
          traces.add(new Recording(reading.panel, reading.name, DoubleStream.builder()));
        }
        traces.get(i).values.add(reading.value);
      }
    }
    started = true;
  }

  private static List<Reading> readings(Report step) {
    List<Reading> readings = new ArrayList<>();
    for (Report probe : step.list("probes", Report.class)) {
      readings.add(new Reading(Panel.PROBES, Summary.probeName(probe), probe.number("u")));
    }
    addFluxes("outflow ", step.part("boundaryFluxes"), readings);
    addFluxes("into fixed ", step.part("fixedFluxes"), readings);
    addFluxes("across ", step.part("innerFluxes"), readings);
    for (Report integral : step.list("integrals", Report.class)) {
      String where = integral.get("where") == null ? "" : integral.text("where") + ":";
      String name = "integral " + where + integral.text("of");
      readings.add(new Reading(Panel.INTEGRALS, name, integral.number("value")));
    }
    readings.add(new Reading(Panel.HEAT, "heat", step.number("heat")));
    return readings;
  }

  private static void addFluxes(String kind, Report byName, List<Reading> readings) {
    byName
        .entries()
        .forEach(
            (name, flux) ->
                readings.add(
                    new Reading(
                        Panel.FLUXES, kind + name, flux instanceof Double f ? f : Double.NaN)));
  }

  private void append(Report step, List<Reading> readings) {
    if (!started) {
      String names =
          readings.stream().map(it -> Internals.csvField(it.name)).collect(Collectors.joining(","));
      Internals.writeText(file, "time,iterations," + names + "\n");
    }
    StringBuilder line = new StringBuilder(step.text("time") + "," + step.text("iterations"));
    readings.forEach(reading -> line.append(',').append(reading.value));
    try {
      Files.writeString(file, line.append('\n'), APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** Draws the picture, if this is one. */
  void finish() {
    double[] x = times.build().toArray();
    List<LineChart> charts = new ArrayList<>();
    for (Panel panel : Panel.values()) {
      List<Recording> shown = traces.stream().filter(trace -> trace.panel == panel).toList();
      if (!shown.isEmpty()) {
        LineChart chart =
            new LineChart(panel.title, ChartAxis.fromZero("t"), ChartAxis.linear(panel.label));
        shown.forEach(trace -> chart.trace(trace.name, x, trace.values.build().toArray()));
        charts.add(chart);
      }
    }
    if (!charts.isEmpty()) {
      LineChart.writeStacked(file, charts);
    }
  }
}
