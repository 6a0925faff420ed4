package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.cli.InProcess.run;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;

class DomainOptionsTest {
  /** A strip of 3 by 1 with u = y (1 - y), whose energy is 1. */
  @Test
  void flagsAndCaseFilesShapeTheDomain(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("strip.toml"),
            """
            mesh = 'quad:4x4'
            size = '3x2'
            inactive = ['y > 1']
            periodic = ['left:right']
            """);
    String problem = "--order 2 --rhs 2 --dirichlet 0";
    String flags = " --mesh quad:4x4 --size 3x2 --inactive y>1 --periodic left:right";
    assertThat(solve(problem, file).number("energy")).isCloseTo(1, within(1e-8));
    assertThat(solve(problem + flags).number("energy")).isCloseTo(1, within(1e-8));
    assertThat(run("mesh" + flags).out()).contains("8 cells", "inactive (4 edges)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--size 2",
        "--size 2x-1",
        "--periodic left",
        "--periodic left:",
        "--periodic file"
      })
  void aBadValueIsRefusedWithItsFlag(String option) {
    assertThatThrownBy(() -> run("solve --mesh quad:2x2 " + option))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(option.split(" ")[0]);
  }
}
