package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.report.Report;

class AccuracyOptionsTest {
  @TempDir private Path folder;

  /** Order 4 with a tolerance of 1e-4 gives 52.35546. */
  @Test
  void theTutorialsHeaterReachesFourDigits() throws IOException {
    Report report = InProcess.solve("../conf/two-materials.toml --adapt 0.003");
    assertThat(report.number("discretizationError")).isLessThan(0.003);
    assertThat(report.list("probes", Report.class).get(0).number("u"))
        .isCloseTo(52.35546, within(4e-4));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void allLoadsOfACaseFileReachTheToleranceOnOneMesh() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            """
            mesh = "hex:3x3"
            order = 2
            rhs = ["exp(8*x)", "exp(-8*x)"]
            adapt = 0.02
            adapt-plot = "rounds.png"
            adapt-mesh = "last.off"
            """);
    Report report = InProcess.solve("", file);
    for (Report load : report.list("loads", Report.class)) {
      List<Report> rounds = load.list("refinements", Report.class);
      Report last = rounds.get(rounds.size() - 1);
      assertThat(rounds.get(0).number("discretizationError")).isGreaterThan(0.1);
      assertThat(last.number("discretizationError"))
          .isEqualTo(load.number("discretizationError"))
          .isLessThan(0.02);
      assertThat(last.count("unknowns")).isEqualTo(report.count("unknowns"));
    }
    assertThat(ImageIO.read(folder.resolve("rounds.png").toFile()).getHeight()).isPositive();
    assertThat(
            InProcess.solve("--order 2 --rhs exp(8*x) --mesh", folder.resolve("last.off"))
                .number("energy"))
        .isCloseTo(report.number("energy"), within(1e-7 * report.number("energy")));
  }

  @Test
  void theEstimateIsInTheSummaryAndTheFile() throws IOException {
    Path file = folder.resolve("u.vtu");
    assertThat(InProcess.run("solve --mesh cube:3x3x3 --estimate-error --output", file).out())
        .contains("relative energy error of about 0.");
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .contains("Name=\"discretizationError\"");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-unknowns 100, give --adapt",
    "--adapt 2, between 0 and 1",
    "--adapt 0.1 --max-unknowns 0, at least 1",
    "--adapt 0.1 --adapt-mesh m.msh, must end in .vtu or .off",
    "--adapt 0.1 --end-time 1 --steps 2, steady",
    "--estimate-error --rhs random, random load",
    "--estimate-error --equation elasticity, no estimate"
  })
  void whatCannotWorkIsRefused(String options, String cause) {
    assertThatThrownBy(() -> InProcess.run("solve --mesh quad:2x2 " + options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
