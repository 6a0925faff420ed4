package vemdd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the system's Python, whose meshio and SciPy are independent readers of our files. */
public final class PythonScript {
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  private PythonScript() {}

  /**
   * Returns what a script prints, given a path as its argument. Without Python or a module the test
   * is skipped aloud, or fails where CI is true.
   */
  public static List<String> run(String script, Path argument) throws IOException {
    if (!Files.isExecutable(PYTHON)) {
      return skip(PYTHON + " is missing");
    }
    Process process =
        new ProcessBuilder(PYTHON.toString(), "-c", script, argument.toString())
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
    return last.startsWith("ModuleNotFoundError") ? skip(last) : lines;
  }

  private static List<String> skip(String cause) {
    assertThat(System.getenv("CI")).as(cause).isNotEqualTo("true");
    System.err.println("SKIPPED: a test that needs Python: " + cause);
    return abort(cause);
  }
}
