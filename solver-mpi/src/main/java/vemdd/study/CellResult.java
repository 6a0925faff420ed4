package vemdd.study;

import org.jspecify.annotations.Nullable;
import vemdd.report.Report;

/**
 * Our result for a cell of the paper.
 *
 * @param report null if the solve failed
 * @param reason why it failed or lies outside its band; otherwise empty
 */
record CellResult(PaperCell cell, @Nullable Report report, String reason) {
  /** How a result stands to the paper's, in the tables' words. */
  enum Verdict {
    INSIDE("inside"),
    OUTSIDE("OUTSIDE"),
    NEW("new"),
    FAILED("FAILED");

    private final String mark;

    Verdict(String mark) {
      this.mark = mark;
    }

    @Override
    public String toString() {
      return mark;
    }
  }

  Verdict verdict() {
    if (report == null) {
      return Verdict.FAILED;
    }
    if (cell.blank()) {
      return report.is("converged") ? Verdict.NEW : Verdict.FAILED;
    }
    return cell.missed(report).isEmpty() ? Verdict.INSIDE : Verdict.OUTSIDE;
  }

  /** Returns the report, which is empty if the solve failed. */
  Report measured() {
    return report == null ? new Report() : report;
  }

  String ours() {
    return report == null ? "-" : cell.ours(report);
  }
}
