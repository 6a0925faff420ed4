package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemdd.cli.InProcess.run;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;
import vemdd.report.Report;

class CaseFileTest {
  private static final String CASE =
      """
      format = 1
      mesh = "quad:6x6"
      subdomains = 4
      rtol = 1.0e-10
      rhs = 2.5e0
      rho = { "x < 0.5" = 3 }
      dirichlet = ["left: 1"]
      robin = { right = [2, "y"] }
      """;

  @TempDir private Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("case.toml"), text);
  }

  private static double energyByFlags() throws IOException {
    return solve(
            "--mesh quad:6x6 --subdomains 4 --rtol 1e-10 --rhs 2.5 --rho x<0.5:3 --dirichlet left:1"
                + " --robin right:2;y")
        .number("energy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void meansTheSameAsFlagsInAnyEncodingAndLocale(String charset) throws IOException {
    String text = "\uFEFF" + CASE.replace("\n", "\r\n\r\n").replace(" = ", "\t=\t");
    Path file = folder.resolve("CASE.TOML");
    Files.writeString(
        file, text.replace("0e-", "0D-").replace("5e0", "5d0"), Charset.forName(charset));
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(solve("", file).number("energy")).isEqualTo(energyByFlags());
      assertThat(run("solve", file).out()).containsPattern("energy +\\d+\\.\\d+");
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void flagsGivenToRanksMeanTheSameAsTheFile() throws IOException {
    List<String> flags = new Arguments(write(CASE + "weld = true"), List.of()).asFlags();
    Report report = solve("", flags.toArray());
    assertThat(report.number("energy")).isEqualTo(energyByFlags());
    assertThat(report.is("settings.weld")).isTrue();
  }

  @Test
  void flagReplacesAllValuesOfItsKey() throws IOException {
    Path file = write(CASE.replace("subdomains = 4", "partition = 'missing'\nweld = true"));
    Report report = solve("--dirichlet top:0 --subdomains 2 --weld=false", file);
    assertThat(report.list("settings.dirichlet", String.class)).containsExactly("top:0");
    assertThat(report.count("subdomains")).isEqualTo(2);
    assertThat(report.is("settings.weld")).isFalse();
  }

  @Test
  void pathsStartFromTheFile() throws IOException {
    run("mesh --mesh hex:3x3 --output", folder.resolve("2d5.off"));
    solve("", write("mesh = '2d5.off'\noutput = 'u.vtu'"));
    assertThat(folder.resolve("u.vtu")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          max_iterations = 5   | :2: unknown key 'max_iterations'; did you mean max-iterations?
          order = 1.5          | case.toml:2: order: '1.5' is not a whole number
          order = [1, 2]       | case.toml:2: order: expected one string or number
          method = bddc        | case.toml:2:
          rhs = 'x +'          | case.toml:2: rhs:
          [solver]             | has no sections
          weld = 1             | neither true nor false
          format = 2           | reads only format = 1
          report = 'case.toml' | is the case file
          """)
  void errorsNameTheLine(String line, String message) throws IOException {
    Path file = write("mesh = 'quad:2x2'\n" + line);
    assertThatThrownBy(() -> run("solve", file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void absurdNestingIsBadInput() throws IOException {
    Path file = write("rhs = " + "[".repeat(100_000));
    assertThatThrownBy(() -> run("solve", file)).isInstanceOf(InputException.class);
  }

  @Test
  void flagForOnePlaceWarnsOfTheRulesThatItDrops() throws IOException {
    Path file = write("rho = { steel = 45, copper = 400 }");
    assertThat(new Arguments(file, List.of(Value.ofFlag(Option.RHO, "copper:1"))).droppedRules())
        .singleElement()
        .asString()
        .contains("case.toml:1: rho: 'steel:45' no longer holds");
    assertThat(new Arguments(file, List.of(Value.ofFlag(Option.RHO, "2"))).droppedRules())
        .isEmpty();
  }

  @Test
  void onePointOrTensorNeedsNoOuterList() throws IOException {
    Report report =
        solve("--mesh quad:2x2", write("probe = [0.5, 1]\nrho-tensor = [2, 0, 'max(1, x)']"));
    assertThat(report.list("settings.probe", String.class)).containsExactly("0.5,1");
    assertThat(report.list("settings.rho-tensor", String.class)).containsExactly("2;0;max(1, x)");
  }

  @Test
  void meshInPlaceOfTheCaseFileIsPointedOut() {
    assertThatThrownBy(() -> run("solve ../conf/lshape.msh"))
        .hasMessageContaining("write --mesh ../conf/lshape.msh");
  }
}
