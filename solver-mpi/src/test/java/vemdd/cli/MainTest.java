package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemdd.cli.InProcess.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.InputException;

class MainTest {
  @TempDir private Path folder;

  @Test
  void everyOptionIsInTheHelpTheCompletionAndTheManual() throws IOException {
    String help = run("solve --help").out();
    String completion = run("completion").out();
    String manual = Files.readString(Path.of("..", "docs", "options.md"));
    for (Option option : Option.values()) {
      assertThat(help).contains(option.flag());
      assertThat(completion).contains(option.flag());
      assertThat(manual).contains("`" + option.flag());
    }
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    for (String command :
        "|solve |mesh |study paper |study convergence |study scaling ".split("\\|")) {
      assertThat(run(command + "--help").out()).contains("Usage: vemdd " + command, "Examples:");
    }
    assertThat(run("--version").out()).startsWith("vemdd ");
  }

  @Test
  void missingOrMistypedCommandIsBadInput() {
    assertThatThrownBy(() -> run(""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("solve");
    assertThatThrownBy(() -> run("slove")).hasMessageContaining("did you mean solve?");
    assertThatThrownBy(() -> run("study convergence --level 2")).hasMessageContaining("--levels?");
    assertThatThrownBy(() -> run("study")).hasMessageContaining("paper, convergence, scaling");
    assertThatThrownBy(() -> run("study paper --quik"))
        .hasMessageContaining("did you mean --quick?");
  }

  @Test
  void meshCommandDescribesDrawsAndConvertsWithNames() {
    Path vtu = folder.resolve("part.vtu");
    Path png = folder.resolve("part.png");
    String original = run("mesh ../conf/two-materials.toml --output", vtu, "--plot", png).out();
    String converted = run("mesh --subdomains 4 --mesh", vtu).out();
    for (String description : List.of(original, converted)) {
      assertThat(description)
          .contains("917 cells", "copper (tag 2, 104 cells)", "pipe (tag 4, 32 edges)");
    }
    assertThat(png).isNotEmptyFile();
  }

  @Test
  void progressIsSparseWithoutTerminal() {
    assertThat(progress(false).lines())
        .containsExactly("vemdd: factor 41%, 5 s", "vemdd: factor 83%, 10 s");
    assertThat(progress(true))
        .contains("[###############...............] factor 50%, 6 s")
        .doesNotContain("\n");
  }

  private static String progress(boolean bar) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AtomicLong millis = new AtomicLong();
    ProgressDisplay display =
        new ProgressDisplay(new PrintStream(out, true, StandardCharsets.UTF_8), bar, millis::get);
    while (millis.addAndGet(10) <= 12_000) {
      display.advanced("factor", millis.get() / 12_000.0);
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
