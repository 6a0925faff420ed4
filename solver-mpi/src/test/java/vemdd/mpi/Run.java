package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A started command and all that it starts in turn, recognized by a mark in the environment. */
final class Run implements AutoCloseable {
  record Result(int status, String out, String err) {
    /** Requires this status and exactly one error message, which matches the pattern. */
    void assertFailure(int expected, String pattern) {
      assertThat(status).as(toString()).isEqualTo(expected);
      assertThat(err.lines().filter(line -> line.startsWith("vemdd: error: ")))
          .as(toString())
          .singleElement()
          .asString()
          .containsPattern(pattern);
    }
  }

  /** The promise to users: a failed run is gone within this time, or this after its time-out. */
  static final int PROMISED_SECONDS = 10;

  private static final int HANG_SECONDS = 120;

  private final String mark = UUID.randomUUID().toString();
  private final Path out = Files.createTempFile("vemdd-test", ".out");
  private final Path err = Files.createTempFile("vemdd-test", ".err");
  private final Process process;

  Run(ProcessBuilder builder) throws IOException {
    builder.environment().put("VEMDD_TEST_RUN", mark);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  long pid() {
    return process.pid();
  }

  /** Waits until either output matches, and returns the pattern's first group. */
  String await(String pattern) throws IOException, InterruptedException {
    for (int i = 0; i < HANG_SECONDS * 50; i++) {
      boolean alive = process.isAlive();
      String text = Files.readString(out) + Files.readString(err);
      Matcher match = Pattern.compile(pattern).matcher(text);
      if (match.find()) {
        return match.group(1);
      }
      assertThat(alive).as("ended without '%s': %s", pattern, text).isTrue();
      Thread.sleep(20);
    }
    throw new AssertionError("never printed " + pattern);
  }

  /** Returns the process id of a rank of a {@link Drill}, once all are under way. */
  long rank(int rank) throws IOException, InterruptedException {
    return Long.parseLong(await("rank " + rank + " is process (\\d+)\\."));
  }

  static void signal(String name, long pid) throws IOException, InterruptedException {
    Command.of("sh", "-c", "kill -" + name + " " + pid).output();
  }

  Result finish() throws IOException, InterruptedException {
    return finishWithin(HANG_SECONDS);
  }

  /** Requires that the command, and every process that it has started, ends in time. */
  Result finishWithin(int seconds) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    process.waitFor(seconds, TimeUnit.SECONDS);
    while (!survivors().isEmpty() && System.nanoTime() < deadline) {
      Thread.sleep(20);
    }
    assertThat(survivors().stream().map(ProcessHandle::info))
        .as("processes left; %s", Files.readString(err))
        .isEmpty();
    return new Result(process.waitFor(), Files.readString(out), Files.readString(err));
  }

  private List<ProcessHandle> survivors() {
    return ProcessHandle.allProcesses()
        .filter(other -> other.equals(process.toHandle()) || isMarked(other))
        .toList();
  }

  private boolean isMarked(ProcessHandle other) {
    try {
      Path environment = Path.of("/proc/" + other.pid() + "/environ");
      return Files.readString(environment, StandardCharsets.ISO_8859_1).contains(mark);
    } catch (IOException goneOrForeign) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    survivors().forEach(ProcessHandle::destroyForcibly);
    Files.delete(out);
    Files.delete(err);
  }
}
