package vemdd.mpi;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import vemdd.InputException;

/** How a run ended: its exit status, and the message for the user, empty if there is none. */
record Outcome(int status, String message) {
  static Outcome silent(int status) {
    return new Outcome(status, "");
  }

  static Outcome failure(String message) {
    return new Outcome(1, message);
  }

  /** Explains a failure. Only one that reveals a defect comes with its stack trace. */
  static Outcome of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException) {
        return new Outcome(2, String.valueOf(cause.getMessage()));
      }
      if (cause instanceof OutOfMemoryError) {
        return failure(
            "out of memory with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB ("
                + cause.getMessage()
                + "); try --memory low, more hosts, or a larger -Xmx in VEMDD_JAVA_OPTS");
      }
    }
    if (failure instanceof MpjException || failure instanceof UncheckedIOException) {
      return failure(String.valueOf(failure.getMessage()));
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return failure(trace.toString().stripTrailing());
  }

  void print() {
    System.out.flush();
    if (!message.isEmpty()) {
      System.err.println("vemdd: error: " + message);
    }
  }
}
