package vemdd.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import vemdd.InputException;
import vemdd.mpi.JavaCommand;
import vemdd.report.Json;
import vemdd.report.Report;

/**
 * Runs the program's commands for a study. Bad input gives an {@link InputException}; any other
 * failure of a child gives an {@link UncheckedIOException}.
 *
 * @param isolated whether each command gets a fresh JVM, so that its time and memory are its own
 */
record Solves(Program program, boolean isolated) {
  private static final String ERROR = "vemdd: error: ";
  private static final int BAD_INPUT = 2;
  private static final int NOT_CONVERGED = 3;

  /** Returns the report of a solve, converged or not. */
  Report solve(Words options) {
    try {
      Path file = Files.createTempFile("vemdd-", ".json");
      file.toFile().deleteOnExit();
      Words command = Words.of("solve").plus(options);
      if (isolated) {
        // Through standard output, because rank 0 may be on another host.
        runChild(command.with("--report", "-"), Redirect.to(file.toFile()));
      } else {
        run(command.with("--report", file));
      }
      return Json.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  void run(Words command) {
    if (!isolated) {
      program.here().applyAsInt(command.plus(Words.of("--quiet")).list());
      return;
    }
    try {
      runChild(command, Redirect.DISCARD);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void runChild(Words command, Redirect output) throws IOException {
    List<String> words = new ArrayList<>(JavaCommand.of(1));
    words.add(program.mainClass().getName());
    words.addAll(command.list());
    Process child =
        new ProcessBuilder(words).redirectOutput(output).start();
    Thread onSignal = new Thread(child::destroy);
    Runtime.getRuntime().addShutdownHook(onSignal);
    String error = passNotices(child);
    int status = child.onExit().join().exitValue();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      throw new IOException("the study was interrupted", shuttingDown);
    }
    if (status == BAD_INPUT) {
      throw new InputException(error);
    }
    if (status != 0 && status != NOT_CONVERGED) {
      throw new IOException("vemdd " + command + " ended with status " + status + ". " + error);
    }
  }

  /** Passes the child's progress and notices on, and returns its error message. */
  private static String passNotices(Process child) throws IOException {
    List<String> error = new ArrayList<>();
    try (BufferedReader lines = child.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (error.isEmpty() && line.startsWith(ERROR)) {
          error.add(line.substring(ERROR.length()));
        } else if (error.isEmpty()) {
          System.err.println("  " + line);
        } else {
          error.add(line);
        }
      }
    }
    return String.join("\n", error);
  }
}
