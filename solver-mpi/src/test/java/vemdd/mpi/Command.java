package vemdd.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** A command line for the tests that start real processes. */
final class Command {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path VEMDD = ROOT.resolve("launch/vemdd");

  private final List<String> words = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path directory = Path.of("target");

  private Command() {
    // The runs are short and several JVMs share a core: the optimizing compiler only costs time.
    environment.put("VEMDD_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("CLASSPATH", ROOT.resolve("solver-mpi/target/test-classes").toString());
  }

  static Command of(Object... words) {
    return new Command().with(words);
  }

  /** Runs {@link Drill}. */
  static Command drill(Object... arguments) {
    return of(ROOT.resolve("launch/vemdd-java"), Drill.class.getName()).with(arguments);
  }

  /** Skips a test, aloud, when the probe fails. Continuous integration may skip nothing. */
  static void require(String what, String probe) throws IOException, InterruptedException {
    try (Run run = of("sh", "-c", probe).start()) {
      boolean present = run.finish().status() == 0;
      if (!present) {
        assertThat(System.getenv("CI")).as("CI lacks " + what).isNotEqualTo("true");
        System.err.println("SKIPPED: a test that needs " + what);
      }
      Assumptions.assumeTrue(present, "needs " + what);
    }
  }

  Command with(Object... more) {
    for (Object word : more) {
      if (word instanceof List<?> several) {
        with(several.toArray());
      } else {
        words.add(word.toString());
      }
    }
    return this;
  }

  /** Puts another command, such as mpirun, in front. */
  Command under(List<String> prefix) {
    words.addAll(0, prefix);
    return this;
  }

  Command env(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  Command in(Path folder) {
    directory = folder;
    return this;
  }

  Run start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
    builder.environment().putAll(environment);
    return new Run(builder);
  }

  Run.Result run() throws IOException, InterruptedException {
    try (Run run = start()) {
      return run.finish();
    }
  }

  /** Runs, requires success, and returns standard output. */
  String output() throws IOException, InterruptedException {
    Run.Result result = run();
    assertThat(result.status()).as("%s: %s", words, result).isZero();
    return result.out();
  }
}
