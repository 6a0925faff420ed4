package vemdd.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NoFontsTest {
  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "fonts are hidden through fontconfig")
  void theRefusalSaysWhatToInstall(@TempDir Path folder) throws IOException {
    Path png = folder.resolve("bars.png");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            BenchmarkChart.class.getName(),
            png.toString());
    Path empty = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    java.environment().put("FONTCONFIG_FILE", empty.toString());
    byte[] output = java.redirectErrorStream(true).start().getInputStream().readAllBytes();
    assertThat(output).asString(UTF_8).contains("InputException", "fonts-dejavu-core");
    assertThat(png).doesNotExist();
  }
}
