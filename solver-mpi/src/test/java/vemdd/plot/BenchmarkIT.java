package vemdd.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** launch/bench from the export to its chart. It also shows that others can solve our export. */
class BenchmarkIT {
  private static final int SOLVER = 3;
  private static final int RESIDUAL = 8;

  @Test
  void everybodySolvesTheExportedSystem(@TempDir Path cache)
      throws IOException, InterruptedException {
    Process bench =
        new ProcessBuilder(
                "../launch/bench", "--quick", "--workloads=hex", "--repeats=1", "--cache=" + cache)
            .redirectErrorStream(true)
            .start();
    String output = new String(bench.getInputStream().readAllBytes(), UTF_8);
    if (output.contains("the benchmark needs")) {
      System.err.println("NOT TESTED: launch/bench. " + output);
      abort("PETSc is not installed");
    }
    assertThat(bench.waitFor()).as(output).isZero();
    List<String[]> solved =
        Files.readAllLines(cache.resolve("bench.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(run -> !run[RESIDUAL].isEmpty())
            .toList();
    assertThat(solved).extracting(run -> run[SOLVER]).contains("vemdd", "MUMPS", "CHOLMOD");
    assertThat(solved).allMatch(run -> Double.parseDouble(run[RESIDUAL]) <= 1e-8);
    assertThat(cache.resolve("bench.png")).isNotEmptyFile();
  }
}
