package vemdd.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @TempDir private Path folder;

  @Test
  void jsonKeepsEveryDigitAndAnyName() throws IOException {
    String name = "a.b \"c\" \\ </ü>\n";
    Report report =
        new Report()
            .put("inner", new Report().put(name, 0.1 + 0.2).put("tiny", Double.MIN_VALUE))
            .put("list", List.of(1L << 60, Double.NaN, Double.POSITIVE_INFINITY));
    Report read = Json.read(Files.writeString(folder.resolve("r.json"), Json.write(report)));
    assertThat(read.part("inner").entries()).isEqualTo(report.part("inner").entries());
    assertThat(read.text("list")).isEqualTo("[" + (1L << 60) + ", null, null]");
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    String text = "{\"a\":[1,{\"b\":null}],\"c\":\"d\"}";
    for (int length = 0; length < text.length(); length++) {
      Path file = Files.writeString(folder.resolve("r.json"), text.substring(0, length));
      assertThatIOException().isThrownBy(() -> Json.read(file));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3.647, 3.65",
    "9.999, 10.0",
    "999.9, 1.00e3",
    "0.03514, 0.0351",
    "-2e-9, -2.00e-9",
    "0, 0",
    "NaN, -"
  })
  void roundsToSignificantDigits(double value, String text) {
    assertThat(Figures.digits(value, 3)).isEqualTo(text);
  }
}
