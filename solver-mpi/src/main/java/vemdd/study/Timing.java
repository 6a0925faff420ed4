package vemdd.study;

import java.util.Comparator;
import java.util.List;
import vemdd.report.Report;

/** The repeated runs of one problem on one number of ranks and threads. */
record Timing(List<Report> runs) {
  /** The phases that are timed. Reading and partitioning a mesh are rank 0's work alone. */
  static final List<String> PHASES = List.of("assemble", "setup", "solve");

  Timing {
    runs = runs.stream().sorted(Comparator.comparingDouble(Timing::seconds)).toList();
  }

  /** Sums the phases' means over the ranks: a rank that is early in one waits in the next. */
  static double seconds(Report run) {
    return mean(run, "seconds");
  }

  /** Returns an entry of the ranks' accounts: the mean over the ranks, summed over the phases. */
  static double mean(Report run, String entry) {
    return PHASES.stream()
        .mapToDouble(phase -> run.number("phases." + phase + "." + entry + ".mean"))
        .sum();
  }

  /** Returns the run with the median time; of two in the middle, the slower. */
  Report median() {
    return runs.get(runs.size() / 2);
  }

  double seconds() {
    return seconds(median());
  }

  int ranks() {
    return (int) median().count("ranks");
  }

  int threads() {
    return (int) median().count("threads");
  }

  int workers() {
    return ranks() * threads();
  }

  /** Returns how many times as many unknowns a second this solves as another. */
  double speedUp(Timing base) {
    return median().number("unknowns")
        / seconds()
        / (base.median().number("unknowns") / base.seconds());
  }

  double efficiency(Timing base) {
    return speedUp(base) * base.workers() / workers();
  }
}
