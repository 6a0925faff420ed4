package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;

/** Where ranks go, by a hosts file or by a scheduler's variables. */
class PlacementTest {
  @TempDir Path folder;

  @Test
  void slotsFillInOrderAndAHostsRanksAreConsecutive() throws IOException {
    Hosts hosts = read("# comment\r\na 2\r\n\r\nme@b slots=1 # comment\r\n");
    assertThat(hosts.place(1)).containsExactly("a");
    assertThat(hosts.place(3)).containsExactly("a", "a", "me@b");
    assertThat(hosts.place(7)).containsExactly("a", "a", "a", "a", "a", "me@b", "me@b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-v", "a 0", "a two", "a;b"})
  void aBadLineIsNamed(String line) {
    assertThatThrownBy(() -> read("good\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("hosts:2:");
  }

  @Test
  void theExampleFilesNameThisMachine() {
    assertThat(Hosts.read(Path.of("../conf/hosts")).place(3)).containsOnly(Hosts.LOCAL);
    assertThat(Hosts.read(Path.of("../conf/machines"))).isEqualTo(Hosts.THIS_MACHINE);
  }

  @Test
  void aRemoteShellIsSplitAtBlanksOutsideQuotes() {
    assertThat(RankStarter.words(" ssh -i 'my key' -o\"A=$b c\""))
        .containsExactly("ssh", "-i", "my key", "-oA=$b c");
  }

  @Test
  void aBatchScriptIsNoRankButAStepIsAndMpirunInsideItWins() {
    Map<String, String> env = new HashMap<>(Map.of("SLURM_PROCID", "1", "SLURM_NTASKS", "4"));
    assertThat(BatchJob.of(env)).isEmpty();
    env.putAll(Map.of("SLURM_STEP_NUM_TASKS", "4", "SLURM_STEP_NUM_NODES", "2"));
    assertThat(BatchJob.of(env).orElseThrow())
        .extracting(BatchJob::rank, BatchJob::size, BatchJob::oneHost)
        .containsExactly(1, 4, false);
    env.putAll(Map.of("OMPI_COMM_WORLD_RANK", "5", "OMPI_COMM_WORLD_SIZE", "8"));
    env.put("OMPI_COMM_WORLD_LOCAL_SIZE", "8");
    assertThat(BatchJob.of(env).orElseThrow())
        .extracting(BatchJob::rank, BatchJob::size, BatchJob::oneHost)
        .containsExactly(5, 8, true);
  }

  @Test
  void mpichMustBeGivenAJobName() {
    Map<String, String> env =
        new HashMap<>(Map.of("PMI_RANK", "1", "PMI_SIZE", "2", "MPI_LOCALNRANKS", "2"));
    assertThatThrownBy(() -> BatchJob.of(env)).hasMessageContaining("VEMDD_JOB");
    env.put("VEMDD_JOB", "first");
    assertThat(BatchJob.of(env).orElseThrow().rank()).isEqualTo(1);
  }

  private Hosts read(String text) throws IOException {
    return Hosts.read(Files.writeString(folder.resolve("hosts"), text));
  }
}
