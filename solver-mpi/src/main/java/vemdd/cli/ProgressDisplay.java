package vemdd.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import vemdd.Progress;

/**
 * Shows progress: a bar on a terminal, a line every few seconds elsewhere, nothing in short runs.
 */
final class ProgressDisplay implements Progress {
  /**
   * Whether standard error is a terminal, as the start script found, so that a line can be redrawn.
   */
  static final boolean TERMINAL =
      Boolean.getBoolean("vemdd.terminal") && !"dumb".equals(System.getenv("TERM"));

  /** Wipes a progress bar off the current line; empty where there is no terminal. */
  static final String ERASE_LINE = TERMINAL ? "\r\033[K" : "";

  /** The stage of all steps in time, whose even pace tells the time that is left. */
  static final String STEPS = "time steps";

  private static final long BAR_MILLIS = 200;
  private static final long LINE_MILLIS = 5000;
  private static final int WIDTH = 30;

  private final PrintStream out;
  private final boolean bar;
  private final LongSupplier millis;
  private final long start;
  private long shown;
  private long firstStep;

  ProgressDisplay(PrintStream out, boolean bar, LongSupplier millis) {
    this.out = out;
    this.bar = bar;
    this.millis = millis;
    start = millis.getAsLong();
    shown = start;
  }

  @Override
  public void advanced(String stage, double fraction) {
    long now = millis.getAsLong();
    boolean stepping = stage.equals(STEPS);
    firstStep = stepping && fraction == 0 ? now : firstStep;
    if (now - shown < (bar ? BAR_MILLIS : LINE_MILLIS)) {
      return;
    }
    shown = now;
    int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
    String state = stage + " " + percent + "%, " + (now - start) / 1000 + " s";
    if (stepping && fraction > 0) {
      state +=
          ", about " + duration((now - firstStep) * 1e-3 * (1 - fraction) / fraction) + " left";
    }
    if (bar) {
      int done = percent * WIDTH / 100;
      out.print(ERASE_LINE + "[" + "#".repeat(done) + ".".repeat(WIDTH - done) + "] " + state);
      out.flush();
    } else {
      out.println("vemdd: " + state);
    }
  }

  private static String duration(double seconds) {
    if (seconds < 120) {
      return Math.round(seconds) + " s";
    }
    return seconds < 7200 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
  }

  /** Takes the bar away. */
  void erase() {
    if (bar) {
      out.print(ERASE_LINE);
      out.flush();
    }
  }
}
