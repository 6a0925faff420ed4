package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static vemdd.mpi.Command.VEMDD;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own launcher, on this machine and through a remote shell. */
class RanksIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 16})
  void anyNumberOfRanksGivesTheBitsOfOneProcess(int ranks) throws Exception {
    Solves.assertSameBits(Command.of(VEMDD, Solves.PROBLEM, "--ranks", ranks).output(), ranks);
  }

  @Test
  void moreRanksThanSubdomains() throws Exception {
    List<String> solve =
        List.of("solve", "--mesh=quad:6x6", "--tiles=2x1", "--method=fetidp", "--report=-");
    Solves.assertSameBits(
        Command.of(VEMDD, solve, "--ranks=3").output(), 3, Command.of(VEMDD, solve).output());
  }

  @Test
  void twoRunsAtOnceCarryMessagesOfEveryLengthWithoutNoise() throws Exception {
    try (Run first = Command.drill("exchange", "--ranks=3").start();
        Run second = Command.drill("exchange", "--ranks=2").start()) {
      assertThat(first.finish()).isEqualTo(new Run.Result(0, "3 ranks agree\n", ""));
      assertThat(second.finish()).isEqualTo(new Run.Result(0, "2 ranks agree\n", ""));
    }
  }

  @Test
  void ranksOfOneHostShareItsCoresAndMemory() throws Exception {
    String[] alone = Command.drill("resources").output().strip().split(" ");
    String[] ofThree = Command.drill("resources", "--ranks=3").output().strip().split(" ");
    assertThat(Integer.parseInt(ofThree[0])).isEqualTo(Math.max(1, Integer.parseInt(alone[0]) / 3));
    assertThat(Long.parseLong(ofThree[1])).isLessThan(Long.parseLong(alone[1]) / 2);
  }

  @Test
  void theHeapFitsIntoWhatACgroupHasLeft() throws Exception {
    Command.require("root, to mount a mock cgroup", "unshare --mount true");
    String limited =
        """
        mount -t tmpfs mock /sys/fs/cgroup && cd /sys/fs/cgroup && ln -s . memory || exit
        echo $((1024 << 20)) | tee memory.max > memory.limit_in_bytes
        echo $((700 << 20)) | tee memory.current > memory.usage_in_bytes
        echo inactive_file $((200 << 20)) > memory.stat
        cd / && exec "$@"
        """;
    List<String> inCgroup = List.of("unshare", "--mount", "bash", "-c", limited, "bash");
    String heap = Command.drill("resources").under(inCgroup).output().strip().split(" ")[1];
    assertThat(Long.parseLong(heap) >> 20).isBetween(250L, 400L);
  }

  @Test
  void oneProcessLoadsNoClassOfMpj() throws Exception {
    Path log = folder.resolve("classes.log");
    Command.of(VEMDD, Solves.PROBLEM).env("VEMDD_JAVA_OPTS", "-Xlog:class+load:" + log).output();
    assertThat(Files.readString(log)).contains(" vemdd.Solver ").doesNotContain(" mpi.", " xdev.");
  }

  @Test
  void ranksWithoutMpjSayHowToGetIt() throws Exception {
    Command.drill("exchange", "--ranks=2")
        .env("MPJ_HOME", folder)
        .run()
        .assertFailure(2, "MPJ_HOME.*libmpj-java");
  }

  @Test
  void argumentsPassARemoteShellUnchangedAndAreNeverRun() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("it's $HOME"));
    List<String> words = List.of("a b", "it's", "\"q\"", "$(touch ran)", "`touch ran`;", "", "*");
    // Like ssh, this joins its arguments for a shell, and passes on no environment.
    String ssh = "shift; exec env -i PATH=\"$PATH\" VEMDD_TEST_RUN=$VEMDD_TEST_RUN sh -c \"$*\"";
    String echoed = Command.drill("echo", words, remote(ssh)).in(odd).output();
    assertThat(echoed).isEqualTo(String.join("\n", words) + "\n");
    assertThat(odd).isEmptyDirectory();
  }

  @Test
  void onlyRankZeroNeedsTheMeshFile() throws Exception {
    Path full = Files.createDirectory(folder.resolve("has-mesh"));
    Files.createDirectory(folder.resolve("lacks-mesh"));
    Command.of(VEMDD, "mesh", "--mesh=voronoi:300", "--output=cells.off").in(full).output();
    List<String> solve = List.of("solve", "--mesh=cells.off", "--subdomains=7", "--report=-");
    String ssh =
        """
        [ "$1" != 127.0.0.2 ] || exec sh
        while read -r line; do
          printf '%s\\n' "$line" | sed s/has-mesh/lacks-mesh/
          [ "$line" != } ] || break
        done > script
        exec sh script
        """;
    Solves.assertSameBits(
        Command.of(VEMDD, solve, remote(ssh)).in(full).output(),
        2,
        Command.of(VEMDD, solve).in(full).output());
    assertThat(Files.readString(full.resolve("script"))).contains("lacks-mesh");
  }

  @Test
  void anUnreachableHostEndsTheRunAfterTheTimeOut() throws Exception {
    String ssh = "[ $1 = 127.0.0.2 ] || sleep 600; exec sh";
    try (Run run = Command.drill("exchange", "--timeout=4", remote(ssh)).start()) {
      run.finish().assertFailure(1, "rank 1 did not start within 4 s");
    }
  }

  @Test
  void aRefusedLoginEndsTheRunAtOnce() throws Exception {
    Command.drill("exchange", remote("[ $1 = 127.0.0.2 ] || exit 255; exec sh"))
        .run()
        .assertFailure(1, "rank 1 on 127.0.0.3 .* status 255");
  }

  @Test
  void aFrozenRankIsKilledOnAHostWhereTheLauncherHasNoChild() throws Exception {
    String ssh = "exec 3<&0; (cat <&3 | sh &); exec sleep 600";
    try (Run run = Command.drill("forever", "--timeout=4", remote(ssh)).start()) {
      Run.signal("STOP", run.rank(1));
      run.finishWithin(4 + Run.PROMISED_SECONDS).assertFailure(1, "rank 1 .* silent");
    }
  }

  /** Returns the options for two ranks behind a stand-in for ssh. */
  private List<String> remote(String script) throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.2\n127.0.0.3\n");
    Path shell = Files.writeString(folder.resolve("my ssh"), script);
    return List.of("--ranks=2", "--hosts=" + hosts, "--remote-shell", "sh '" + shell + "'");
  }
}
