package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs across three hosts with addresses of their own. */
class NetworkIT {
  @TempDir Path folder;

  @Test
  void threeHostsGiveTheBitsOfOneProcess() throws Exception {
    try (Network network = new Network()) {
      Command solve = Command.of(network.on(0), Command.VEMDD, Solves.PROBLEM, options(network));
      Solves.assertSameBits(solve.output(), 3);
    }
  }

  @Test
  void tasksOfASchedulerFindEachOtherAcrossHosts() throws Exception {
    try (Network network = new Network();
        Run second = task(network, 1).start();
        Run first = task(network, 0).start()) {
      Solves.assertSameBits(first.finish().out(), 2);
      assertThat(second.finish()).isEqualTo(new Run.Result(0, "", ""));
    }
  }

  private Command task(Network network, int rank) {
    return Command.of(network.on(rank), Command.VEMDD, Solves.PROBLEM)
        .env("VEMDD_SHARED_DIR", folder)
        .env("SLURM_STEP_NUM_NODES", 2)
        .env("SLURM_STEP_NUM_TASKS", 2)
        .env("SLURM_PROCID", rank);
  }

  @Test
  void aHostIsCutOff() throws Exception {
    assertCutEndsTheRun("ip link set port2 nomaster", "rank 2 at 10.77.0.3 has been silent");
  }

  @Test
  void twoHostsLoseEachOtherButNotTheLauncher() throws Exception {
    assertCutEndsTheRun(
        "for port in port1 port2; do bridge link set dev $port isolated on; done",
        "rank 1: its messages do not reach rank 2");
  }

  private void assertCutEndsTheRun(String cut, String message) throws Exception {
    try (Network network = new Network();
        Run run =
            Command.drill("forever", "--timeout=4", options(network))
                .under(network.on(0))
                .start()) {
      run.rank(2);
      network.onBridge(cut);
      run.finishWithin(4 + Run.PROMISED_SECONDS).assertFailure(1, message);
    }
  }

  private List<String> options(Network network) throws Exception {
    Path hosts = Files.write(folder.resolve("hosts"), Network.HOSTS);
    Path shell = Files.writeString(folder.resolve("ssh"), network.remoteShell());
    return List.of("--ranks=3", "--hosts=" + hosts, "--remote-shell=sh " + shell);
  }
}
