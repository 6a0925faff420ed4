package vemdd.study;

import java.lang.ProcessBuilder.Redirect;
import vemdd.report.Report;

/**
 * Runs the program's commands for a study.
 *
 * @param isolated whether each command gets a fresh JVM, so that its time and memory are its own
 */
record Solves(Program program, boolean isolated) {
  /** Returns the report of a solve, converged or not. */
  Report solve(Words options) {
    Words command = Words.of("solve").plus(options);
    // A child reports on standard output, because its rank 0 may be on another host.
    return isolated
        ? Child.report(program.mainClass(), command.with("--report", "-"))
        : Child.written(file -> run(command.with("--report", file)));
  }

  void run(Words command) {
    if (isolated) {
      Child.run(program.mainClass(), command, Redirect.DISCARD);
    } else {
      program.here().accept(command.plus(Words.of("--quiet")).list());
    }
  }
}
