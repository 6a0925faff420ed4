package vemdd.study;

import vemdd.report.Report;

/**
 * One number of the paper, with the band in which ours must lie.
 *
 * @param key the number's name in the report
 * @param printed the number as the paper prints it
 */
record Target(String key, String printed, double low, double high) {
  static final String ITERATIONS = "iterations";

  static Target absolute(String key, String printed, double tolerance) {
    double value = Double.parseDouble(printed);
    return new Target(key, printed, value - tolerance, value + tolerance);
  }

  static Target relative(String key, String printed, double fraction) {
    return absolute(key, printed, fraction * Double.parseDouble(printed));
  }

  /** Returns the target of a run that must still be going after so many iterations. */
  static Target beyond(int iterations) {
    return new Target(ITERATIONS, "> " + iterations, iterations + 1, Double.POSITIVE_INFINITY);
  }

  /** Returns our number. A run that was stopped by the limit needs endless iterations. */
  double measured(Report report) {
    if (key.equals(ITERATIONS) && !report.is("converged")) {
      return report.text("reason").equals("max-iterations") ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return report.number(key);
  }

  boolean isMet(Report report) {
    double ours = measured(report);
    return low <= ours && ours <= high;
  }
}
