package vemdd.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.cli.InProcess;

class ConvergenceStudyTest {
  @TempDir private Path folder;

  private void study(String options) {
    assertThat(InProcess.run("study convergence " + options + " --output", folder).status())
        .isZero();
  }

  private double entry(int row, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("tables/convergence.csv"));
    int at = List.of(lines.get(0).split(",")).indexOf(column);
    return Double.parseDouble(lines.get(row).split(",")[at]);
  }

  @Test
  void refinementShowsTheOptimalRates() throws IOException {
    study("--orders 1,2 --levels 3");
    for (int k = 1; k <= 2; k++) {
      assertThat(entry(3 * k, "L2 rate")).isCloseTo(k + 1, within(0.25));
      assertThat(entry(3 * k, "H1 rate")).isCloseTo(k, within(0.25));
    }
    assertThat(folder.resolve("convergence/l2.png")).isNotEmptyFile();
  }

  @Test
  void aFileIsSplitForEachLevel() throws IOException {
    Path file = folder.resolve("square.off");
    Files.writeString(file, "OFF\n4 2 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n");
    study("--mesh " + file + " --refine 2 --order 2 --levels 3");
    assertThat(entry(3, "L2 rate")).isCloseTo(3, within(0.25));
    assertThat(entry(3, "H1 rate")).isCloseTo(2, within(0.25));
  }

  @Test
  void aSolidMeshGetsASineOfItsOwn() throws IOException {
    study("--mesh cube:4x4x4 --levels 2");
    assertThat(entry(2, "h")).isEqualTo(0.125);
    assertThat(entry(2, "L2 rate")).isCloseTo(2, within(0.25));
    assertThat(entry(2, "H1 rate")).isCloseTo(1, within(0.25));
  }

  @Test
  void raisingTheOrderConvergesEverFaster() throws IOException {
    study(
        "--mesh voronoi:16 --rhs -exp(x) --dirichlet exp(x) --exact exp(x)"
            + " --levels 1 --orders 1,2,3,4");
    assertThat(entry(4, "L2 error")).isLessThan(1e-4 * entry(1, "L2 error"));
    assertThat(entry(4, "L2 rate")).isGreaterThan(entry(2, "L2 rate"));
  }

  @Test
  void eachFamilyHalvesItsCells() {
    assertThat(ConvergenceStudy.finer("hex:8x10")).isEqualTo("hex:16x20");
    assertThat(ConvergenceStudy.finer("voronoi:100")).isEqualTo("voronoi:400");
    assertThat(ConvergenceStudy.finer("voronoi3d:100")).isEqualTo("voronoi3d:800");
    assertThat(ConvergenceStudy.finer("cube:1x2x3")).isEqualTo("cube:2x4x6");
  }

  @Test
  void needsAnExactSolution() {
    assertThatThrownBy(() -> study("--meshes quad:2x2,quad:3x3 --rhs 1"))
        .hasMessageContaining("--exact");
  }

  @Test
  void optionsThatStateNoProblemKeepTheDefaultOne() throws IOException {
    study("--order 2 --levels 3");
    assertThat(entry(3, "L2 rate")).isCloseTo(3, within(0.25));
  }

  @Test
  void caseFileIsToldFromTheValueOfAFlag() {
    assertThat(CommandWords.of("--order 2 --weld --rho=2").maySet("--mesh")).isFalse();
    assertThat(CommandWords.of("--weld case").maySet("--mesh")).isTrue();
    assertThat(CommandWords.of("--mesh=m.off").maySet("--mesh")).isTrue();
  }

  @Test
  void aStudyInTimeSaysThatItsStepsStayTheSame() {
    InProcess run =
        InProcess.run(
            "study convergence --mesh quad:2x2 --levels 2 --end-time 1 --steps 3 --output", folder);
    assertThat(run.out().replace('\n', ' ')).contains("the same 3 time steps");
  }
}
