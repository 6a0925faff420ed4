package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** MPJ Express's own mpjrun. Its daemons obey anybody, so they run in a network of their own. */
class MpjrunIT {
  private static final Path MPJRUN = Command.ROOT.resolve("launch/vemdd-mpjrun");
  private static final List<String> DRILL = List.of("-main", Drill.class.getName());

  @TempDir Path folder;

  @Test
  void multicoreGivesTheSameBits() throws Exception {
    Solves.assertSameBits(Command.of(MPJRUN, "-np", 3, Solves.PROBLEM).output(), 3);
  }

  @Test
  void multicoreCarriesMessagesOfEveryLengthWithoutNoise() throws Exception {
    assertThat(Command.of(MPJRUN, "-np", 3, DRILL, "exchange").run())
        .isEqualTo(new Run.Result(0, "3 ranks agree\n", ""));
  }

  @Test
  void argumentsThatMpjrunWouldTakeArrive() throws Exception {
    assertThat(Command.of(MPJRUN, "-np", 2, DRILL, "echo", "--", "-np", "<a b>", "-h").output())
        .isEqualTo("-np\n<a b>\n-h\n");
  }

  @Test
  void aCrashIsNoSuccess() throws Exception {
    Command.of(MPJRUN, "-np", 2, DRILL, "throw").run().assertFailure(1, "rank 1: .*a defect");
  }

  @Test
  void theJarRunsUnderBareMpjrun() throws Exception {
    String home =
        Command.of(Command.ROOT.resolve("launch/vemdd-mpj-home"), "--repaired").output().strip();
    String output =
        Command.of("java", "-jar", home + "/lib/starter.jar", "-np", 2)
            .with("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1")
            .with("-jar", Command.ROOT.resolve("solver-mpi/target/lib/vemdd.jar"), Solves.PROBLEM)
            .env("MPJ_HOME", home)
            .output();
    Solves.assertSameBits(output.substring(output.indexOf('{')), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"niodev", "hybdev"})
  void daemonsOnTwoHosts(String device) throws Exception {
    Path machines = Files.write(folder.resolve("machines"), Network.HOSTS.subList(1, 3));
    try (Network network = new Network();
        Run first = daemon(network, 1);
        Run second = daemon(network, 2)) {
      List<Object> mpjrun =
          List.of(network.on(0), MPJRUN, "-np", 3, "-dev", device, "-machinesfile", machines);
      Solves.assertSameBits(Command.of(mpjrun, Solves.PROBLEM).output(), 3);
      assertThat(Command.of(mpjrun, DRILL, "exchange").output()).isEqualTo("3 ranks agree\n");
      try (Run run = Command.of(mpjrun, DRILL, "forever").start()) {
        Run.signal("KILL", run.rank(2));
        run.finishWithin(Run.PROMISED_SECONDS).assertFailure(1, "rank 2 .*ended unexpectedly");
      }
      for (Run daemon : List.of(first, second)) {
        assertThat(ProcessHandle.of(daemon.pid()).orElseThrow().descendants()).isEmpty();
      }
    }
  }

  private Run daemon(Network network, int host) throws Exception {
    Path home = Files.createDirectory(folder.resolve("home" + host));
    Run daemon =
        Command.of(network.on(host), MPJRUN, "-daemon")
            .env("_JAVA_OPTIONS", "-Duser.home=" + home)
            .start();
    network.shell(host, "until ss -ltn | grep -q :40055; do sleep 0.05; done");
    return daemon;
  }
}
