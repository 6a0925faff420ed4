package vemdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.Series;
import vemdd.Solution;
import vemdd.Stepper;
import vemdd.report.Report;

/** Takes one load through all its steps, and keeps only what the outputs ask for. */
final class TimeRun {
  private final TimeInput time;
  private final Measurements measurements;
  private final List<Series> series;
  private final List<HistoryFile> histories;
  private final boolean reported;
  private final @Nullable Field exact;

  TimeRun(
      TimeInput time, Measurements measurements, Outputs outputs, int load, @Nullable Field exact) {
    this.time = time;
    this.measurements = measurements;
    this.exact = exact;
    series = outputs.series(load);
    histories = outputs.histories(load);
    reported = outputs.hasReport();
  }

  /**
   * Collective: steps to the end, or until a step does not converge, and returns the run's entries
   * of the report.
   *
   * @param root whether this rank writes the histories
   * @param progress hears the share of the steps that is done
   */
  Report run(Stepper stepper, boolean root, DoubleConsumer progress) {
    measurements.requireProbesInside(stepper.solution());
    save(stepper.solution());
    List<Report> steps = new ArrayList<>();
    int taken = 0;
    int most = 0;
    long total = 0;
    progress.accept(0);
    for (boolean converged = true; converged && taken < time.steps(); ) {
      Solution solution = stepper.step();
      taken++;
      converged = solution.convergence().converged();
      most = Math.max(most, solution.convergence().iterations());
      total += stepper.iterations();
      if (reported || !histories.isEmpty()) {
        Report step = measure(stepper);
        if (root) {
          histories.forEach(history -> history.add(step));
        }
        if (root && reported) {
          steps.add(step);
        }
      }
      if (converged && time.saves(taken)) {
        save(solution);
      }
      progress.accept((double) taken / time.steps());
    }
    if (root) {
      histories.forEach(HistoryFile::finish);
    }
    return new Report()
        .put("time", stepper.time())
        .putAll(heat(stepper))
        .put(
            "stepping",
            new Report()
                .put("steps", taken)
                .put("mostIterations", most)
                .put("totalIterations", total))
        .put("steps", steps);
  }

  private Report measure(Stepper stepper) {
    return new Report()
        .put("time", stepper.time())
        .put("iterations", stepper.solution().convergence().iterations())
        .put("totalIterations", stepper.iterations())
        .putAll(heat(stepper))
        .putAll(measurements.readings(stepper.solution()));
  }

  private static Report heat(Stepper stepper) {
    return new Report().put("heat", stepper.heat()).put("heatRate", stepper.heatRate());
  }

  private void save(Solution solution) {
    for (Series frames : series) {
      if (exact == null) {
        frames.add(solution);
      } else {
        frames.add(solution, exact);
      }
    }
  }
}
