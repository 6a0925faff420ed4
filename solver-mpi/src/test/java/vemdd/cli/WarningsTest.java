package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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
  void randomLoadNeedsAnInterface() throws IOException {
    assertThat(warnings("--rhs random")).singleElement().asString().contains("--subdomains");
  }

  @Test
  void digitsLostToRoundingAreMentioned() throws IOException {
    assertThat(warnings("--neumann left:0 --reaction 1e-11"))
        .singleElement()
        .asString()
        .containsAnyOf("few digits may be right", "not to be trusted");
  }

  @Test
  void nearlySingularMatrixIsNotBlamedOnTheTolerance() throws IOException {
    assertThat(warnings("--neumann left:0 --reaction 1e-13"))
        .singleElement()
        .asString()
        .contains("nearly singular");
  }

  @Test
  void failedLoadIsNamed() throws IOException {
    assertThat(warnings("--subdomains 9 --rhs 0 --rhs 1 --max-iterations 1"))
        .singleElement()
        .asString()
        .startsWith("load 2: not converged (max-iterations) after 1 iteration");
  }
}
