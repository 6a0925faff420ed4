package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static vemdd.mpi.Run.PROMISED_SECONDS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every failure ends every rank in time, with one message that names the rank and the cause. */
class FailuresIT {
  @ParameterizedTest
  @CsvSource({
    "refuse,          2, rank 1: cell 7 is inside out",
    "all-refuse,      2, rank [01]: cell 7 is inside out",
    "throw,           1, rank 1: .*IllegalStateException: a defect",
    "throw-in-thread, 1, rank 1: .*IndexOutOfBounds",
    "exhaust,         1, rank 1: out of memory",
    "halt,            1, rank 1 .*ended unexpectedly",
    "leave,           1, rank 1: finished while rank 0 waits"
  })
  void aFailingRank(String task, int status, String message) throws Exception {
    Command drill = Command.drill(task, "--ranks=2");
    try (Run run = drill.env("VEMDD_JAVA_OPTS", "-Xmx96m -XX:TieredStopAtLevel=1").start()) {
      run.rank(1);
      run.finishWithin(PROMISED_SECONDS).assertFailure(status, message);
    }
  }

  @Test
  void aFailedPivot(@TempDir Path folder) throws Exception {
    String column = "%%MatrixMarket matrix array real general\n2 1\n";
    String matrix = "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 2 2\n2 1 ";
    for (int i = 0; i < 2; i++) {
      Files.writeString(folder.resolve("A" + i + ".mtx"), matrix + (i == 0 ? "-1\n" : "-5\n"));
      Files.writeString(folder.resolve("b" + i + ".mtx"), column + "1\n1\n");
      Files.writeString(folder.resolve("global" + i + ".mtx"), column + (2 + i) + "\n1\n");
    }
    Command.of(Command.VEMDD, "solve", "--matrices", folder, "--ranks=2")
        .run()
        .assertFailure(2, "positive definite");
  }

  @Test
  void aKilledRank() throws Exception {
    try (Run run = Command.drill("forever", "--ranks=3").start()) {
      Run.signal("KILL", run.rank(1));
      run.finishWithin(PROMISED_SECONDS).assertFailure(1, "rank 1 .*killed");
    }
  }

  @ParameterizedTest
  @CsvSource({"KILL, 137, the launcher ended unexpectedly", "TERM, 143, interrupted"})
  void aKilledLauncher(String signal, int status, String message) throws Exception {
    try (Run run = Command.drill("forever", "--ranks=2").start()) {
      run.rank(1);
      Run.signal(signal, run.pid());
      run.finishWithin(PROMISED_SECONDS).assertFailure(status, message);
    }
  }

  @Test
  void controlC() throws Exception {
    // A terminal signals the whole process group; a background job starts with SIGINT ignored.
    List<String> asInATerminal = List.of("env", "--default-signal=INT", "setsid");
    try (Run run = Command.drill("forever", "--ranks=2").under(asInATerminal).start()) {
      run.rank(1);
      Run.signal("INT", -run.pid());
      run.finishWithin(PROMISED_SECONDS).assertFailure(130, "interrupted|signal 2");
    }
  }

  @Test
  void aFrozenRank() throws Exception {
    try (Run run = Command.drill("forever", "--ranks=2", "--timeout=4").start()) {
      Run.signal("STOP", run.rank(1));
      run.finishWithin(4 + PROMISED_SECONDS).assertFailure(1, "rank 1 .* silent for 4 s");
    }
  }

  @Test
  void aBusyRankIsNoFailureAndThoseWhoWaitLeaveItTheirCores() throws Exception {
    assertThat(Command.drill("busy", "--ranks=2", "--timeout=4").output()).isEqualTo("slept\n");
  }

  @Test
  void aRunThatDoesNotConvergeKeepsItsStatus() throws Exception {
    Run.Result result =
        Command.of(Command.VEMDD, Solves.PROBLEM, "--max-iterations=1", "--ranks=2").run();
    assertThat(result.status()).as(result.toString()).isEqualTo(3);
    assertThat(result.out()).containsPattern("\"converged\" *: *false");
  }

  @Test
  void badInputOnOneRankLeavesAnEarlierResultAlone(@TempDir Path folder) throws Exception {
    Path earlier = Files.writeString(folder.resolve("u.vtu"), "earlier");
    Command.of(Command.VEMDD, "solve", "--mesh=quad:4x4", "--tiles=2x1", "--ranks=2")
        .with("--rho=if(x > 0.9, -1, 1)", "--output", earlier)
        .run()
        .assertFailure(2, "rank 1: .*rho");
    assertThat(earlier).hasContent("earlier");
  }
}
