package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private static List<String> warnings(String options) throws IOException {
    return Warnings.of(InProcess.run("solve --report - --mesh quad:8x8 " + options).report());
  }

  @Test
  void soundSolveHasNone() throws IOException {
    assertThat(warnings("--subdomains 9 --rhs random --rho random --method fetidp")).isEmpty();
  }

  @Test
  void meshWithoutAFreeNodeGetsANotice() {
    assertThat(notices("--mesh cube:3x3x1 --order 2")).doesNotContain("fixed");
    assertThat(notices("--mesh cube:3x3x1")).contains("every node is fixed");
  }

  @Test
  void theDefaultSourceBesideInitialValuesGetsANotice() {
    String cooling = "--mesh quad:2x2 --end-time 1 --steps 1 --initial 1";
    assertThat(notices(cooling)).contains("f is 1 by default");
    assertThat(notices(cooling + " --rhs 0")).isEmpty();
  }

  private static String notices(String options) {
    PrintStream before = System.err;
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
    try {
      InProcess.run("solve --quiet " + options);
      return err.toString(StandardCharsets.UTF_8);
    } finally {
      System.setErr(before);
    }
  }

  @Test
  void randomLoadNeedsAnInterface() throws IOException {
    assertThat(warnings("--rhs random")).singleElement().asString().contains("--subdomains");
  }

  @Test
  void singularMatrixIsNotBlamedOnTheTolerance() throws IOException {
    assertThat(warnings("--neumann left:0 --reaction 1e-60 --rho 1+x"))
        .singleElement()
        .asString()
        .contains("singular to working precision")
        .doesNotContain("--");
  }

  @Test
  void adviceNamesOnlyWhatIsNotInUse() throws IOException {
    String stopped = "--subdomains 9 --max-iterations 1";
    assertThat(warnings(stopped)).singleElement().asString().endsWith("a larger --max-iterations");
    assertThat(warnings(stopped + " --primal vertices"))
        .singleElement()
        .asString()
        .endsWith("--max-iterations, or --primal auto");
  }

  @Test
  void failedLoadIsNamed() throws IOException {
    assertThat(warnings("--subdomains 9 --rhs 0 --rhs 1 --max-iterations 1"))
        .singleElement()
        .asString()
        .startsWith("load 2: not converged (max-iterations) after 1 iteration");
  }
}
