package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.report.Report;

/** What becomes of data that are missing, unused or too many, and what is said about it. */
class DataSlipsTest {
  /** Two layers in series, under a row of cells without data. */
  private static final String LAYERS =
      "--mesh quad:2x2 --rho k --rhs 0 --dirichlet left:1 --dirichlet right:0 --data";

  @TempDir Path folder;

  private String gappedData() throws IOException {
    return "k=" + Files.writeString(folder.resolve("k.txt"), "1 4\nnan NaN\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"y > 0.5", "isnan(k)", "y > 0.5 or k < 0"})
  void dataMayBeMissingOnInactiveCells(String where) throws IOException {
    Report report = InProcess.solve(LAYERS, gappedData(), "--inactive", where);
    assertThat(report.number("energy")).isCloseTo(0.8, within(1e-12));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void dataMayNotBeMissingOnActiveCells() throws IOException {
    String data = gappedData();
    assertThatThrownBy(() -> InProcess.solve(LAYERS, data)).hasMessageContaining("k.txt:2:");
    assertThatThrownBy(() -> InProcess.solve(LAYERS, data, "--inactive", "x < 0.5 and y > 0.5"))
        .hasMessageContaining("k.txt: the array 'k' is NaN or missing in cell 3");
    assertThatThrownBy(() -> InProcess.solve(LAYERS, data, "--inactive", "k > 2"))
        .hasMessageContaining("is NaN or missing in cell 2");
  }

  @Test
  void nepersPeriodicityIsNotMissedWhereSidesAreJoined() throws IOException {
    String square =
        "***tess/**format/3.4/**general/2 standard/**cell/1/**vertex/4/1 0 0 0 0/2 1 0 0 0/"
            + "3 1 1 0 0/4 0 1 0 0/**edge/4/1 1 2 0/2 2 3 0/3 3 4 0/4 4 1 0/**face/1/1 4 1 2 3 4/"
            + "4 1 2 3 4/0 0 0 1/0 0 0 0 0/**periodicity/*general/1 0/***end/";
    Path file = Files.writeString(folder.resolve("a.tess"), square.replace('/', '\n'));
    String options = "--tiles 2x2 --reaction 1 --mesh";
    assertThat(InProcess.solve(options, file).list("warnings", String.class))
        .anyMatch(warning -> warning.contains("periodicity is not used"));
    assertThat(
            InProcess.solve(options, file, "--periodic", "left:right")
                .list("warnings", String.class))
        .isEmpty();
  }

  @Test
  void aMisspeltParameterOfACaseIsNamed() throws IOException {
    String text = "mesh = 'quad:2x2'\nrho = 'k'\ndefine = { depth = 30, k = '2*depth' }";
    Path file = Files.writeString(folder.resolve("a.toml"), text);
    assertThat(InProcess.solve("--define depht=40", file).list("warnings", String.class))
        .containsExactly("--define: nothing uses 'depht'; did you mean depth?");
    assertThat(InProcess.solve("--define depth=40", file).list("warnings", String.class)).isEmpty();
  }

  @Test
  void aFilesArraysAreMissedUntilARuleNamesOne() throws IOException {
    String grid =
        "# vtk DataFile Version 3.0/a/ASCII/DATASET STRUCTURED_POINTS/DIMENSIONS 3 2 1/"
            + "ORIGIN 0 0 0/SPACING 1 1 1/CELL_DATA 2/SCALARS perm double/0.5 1.5/"
            + "SCALARS poro double/0.1 0.2/";
    Path file = Files.writeString(folder.resolve("a.vtk"), grid.replace('/', '\n'));
    assertThat(InProcess.solve("--inactive poro<0.15 --mesh", file).list("warnings", String.class))
        .singleElement()
        .asString()
        .contains("'perm' is not used");
    assertThat(InProcess.solve("--rho perm --mesh", file).list("warnings", String.class)).isEmpty();
  }

  @Test
  void whatOffCannotHoldIsNamed() {
    Mesh mesh = Mesh.quad(1, 1).withData("k", new double[] {2});
    assertThat(MeshCommand.lostInOff(Internals.layout(mesh, 1, Problem.poisson())))
        .isEqualTo(List.of("the arrays 'k'", "the regions 'left', 'right', 'bottom', 'top'"));
  }

  @Test
  void aMatFileThatWouldBeTooLargeIsRefusedBeforeTheSolve() {
    Path file = folder.resolve("u.mat");
    assertThatThrownBy(() -> InProcess.solve("--mesh quad:100x100 --tiles 120x120 --output", file))
        .hasMessageContainingAll("2 GB", ".pvtu");
  }

  @Test
  void thePlainSummaryIsShort() {
    String summary = InProcess.run("solve --mesh quad:4x4").out();
    assertThat(summary.lines()).hasSizeLessThan(10);
    assertThat(summary)
        .contains("BDDC, primal auto, scaling auto\n", "min 0, max 0.0756303, mean 0.0311187\n");
  }
}
