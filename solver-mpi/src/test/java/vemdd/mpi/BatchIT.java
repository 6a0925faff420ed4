package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranks that a foreign launcher starts: Open MPI's mpirun, and a stand-in for Slurm's srun. */
class BatchIT {
  /** Starts three tasks with the variables that srun documents, and ends none of them itself. */
  private static final String SRUN =
      """
      #!/bin/sh
      shift
      export SLURM_JOB_ID=$$ SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=3 SLURM_STEP_NUM_NODES=1
      export SLURM_STEP_TASKS_PER_NODE=3
      for task in 0 1 2; do SLURM_PROCID=$task "$@" & tasks="$tasks $!"; done
      for task in $tasks; do wait $task || status=$?; done
      exit ${status:-0}
      """;

  @TempDir Path folder;

  @Test
  void mpirunGivesTheSameBits() throws Exception {
    Solves.assertSameBits(Command.of(Command.VEMDD, Solves.PROBLEM).under(mpirun()).output(), 3);
  }

  @Test
  void mpirunPassesOnTheStatusOfBadInput() throws Exception {
    try (Run run = Command.drill("refuse").under(mpirun()).start()) {
      run.rank(2);
      run.finishWithin(Run.PROMISED_SECONDS).assertFailure(2, "rank 2: cell 7");
    }
  }

  @Test
  void theExampleJobGivesTheSameBitsAndLeavesNoFile() throws Exception {
    Path work = Files.createDirectory(folder.resolve("work"));
    Command job =
        Command.of(Command.ROOT.resolve("launch/slurm-job.sh"), Command.VEMDD, Solves.PROBLEM)
            .env("PATH", srun().getParent() + ":" + System.getenv("PATH"));
    Solves.assertSameBits(job.in(work).output(), 3);
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void theDeathOfRankZeroWhichSupervisesEndsTheOthers() throws Exception {
    Command drill = Command.drill("forever").env("VEMDD_SHARED_DIR", folder);
    try (Run run = drill.under(List.of(srun().toString(), "--cpus-per-task=1")).start()) {
      Run.signal("KILL", run.rank(0));
      run.finishWithin(Run.PROMISED_SECONDS).assertFailure(1, "rank 0 ended unexpectedly");
    }
  }

  private Path srun() throws Exception {
    Path srun = Files.writeString(folder.resolve("srun"), SRUN);
    assertThat(srun.toFile().setExecutable(true)).isTrue();
    return srun;
  }

  private static List<String> mpirun() throws Exception {
    Command.require("Open MPI (openmpi-bin)", "mpirun --version | grep 'Open MPI'");
    return List.of(
        "mpirun --allow-run-as-root --oversubscribe --mca oob_tcp_if_include lo -np 3".split(" "));
  }
}
