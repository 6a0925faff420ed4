package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solver;
import vemdd.report.Report;

/** Arrays of mesh files and data files, and definitions, in flags and case files. */
class DataTest {
  private static final String DROP = "--rhs 0 --dirichlet x<1e-9:1 --dirichlet x>1-1e-9:0";

  /** The unit square in two layers, after a line cell and with a point that no cell uses. */
  private static final String VTK =
      """
      # vtk DataFile Version 3.0
      layers
      ASCII
      DATASET UNSTRUCTURED_GRID
      POINTS 7 double
      5 5 0  0 0 0  0.5 0 0  1 0 0  0 1 0  0.5 1 0  1 1 0
      CELLS 3 13
      2 1 4  4 1 2 5 4  4 2 3 6 5
      CELL_TYPES 3
      3 9 9
      CELL_DATA 3
      SCALARS Perm%20X double
      nan 0.5 1.5
      SCALARS holes double
      0 0.5 nan
      VECTORS K double
      0 0 0  0.5 0.1 7  1.5 0.1 7
      SCALARS material int
      9 1 2
      POINT_DATA 7
      SCALARS t double
      nan 0 1 2 0 1 2
      """;

  /** The same layers, with tags out of order. */
  private static final String GMSH =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $Nodes
      6
      60 1 1 0
      10 0 0 0
      20 0.5 0 0
      30 1 0 0
      40 0 1 0
      50 0.5 1 0
      $EndNodes
      $Elements
      2
      8 3 2 1 1 10 20 50 40
      7 3 2 2 2 20 30 60 50
      $EndElements
      $ElementData
      1 "Perm X"
      0 3 0 1 2
      7 1.5
      8 0.5
      $EndElementData
      $NodeData
      1 "t"
      0 3 0 1 6
      10 0  20 1  30 2  40 0  50 1  60 2
      $EndNodeData
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"a.vtk, false", "a.vtk, true", "a.msh, false", "a.msh, true"})
  void theArraysOfAFileAreNamesAndSurviveConversion(String name, boolean converted)
      throws IOException {
    Path mesh = write(name, name.endsWith("vtk") ? VTK : GMSH);
    if (converted) {
      Path copy = folder.resolve("copy.vtu");
      assertThat(InProcess.run("mesh --mesh", mesh, "--output", copy).status()).isZero();
      mesh = copy;
    }
    assertThat(InProcess.run("mesh --mesh", mesh).out())
        .contains("Perm_X (0.5 to 1.5)", "t_ (0 to 2)");
    assertThat(InProcess.solve(DROP + " --rho Perm_X --mesh", mesh).number("energy"))
        .isCloseTo(0.75, within(1e-12));
    Report linear =
        InProcess.solve(
            "--rhs 0 --order 2 --dirichlet t_ --exact 2*x --rho", "1 or 2:3", "--mesh", mesh);
    assertThat(linear.number("errors.max")).isLessThan(1e-12);
    assertThat(linear.number("energy")).isCloseTo(12, within(1e-11));
  }

  @Test
  void componentsAndTilesOfAFile() throws IOException {
    Path mesh = write("a.vtk", VTK);
    Report report = InProcess.solve(DROP + " --tiles 2x2 --rho-tensor K_0;0;K_2 --mesh", mesh);
    assertThat(report.number("energy")).isCloseTo(0.75, within(1e-8));
    assertThat(report.list("warnings", String.class).toString()).doesNotContain("not used");
    assertThat(
            InProcess.solve("--tiles 2x2 --mesh", mesh).list("warnings", String.class).toString())
        .contains("is not used", "'K_0'")
        .doesNotContain("K_1");
  }

  @Test
  void aNaNIsRefusedOnlyWhereAnExpressionNeedsIt() throws IOException {
    Path file = write("a.vtk", VTK);
    assertThat(InProcess.run("mesh --mesh", file).out()).contains("holes (0.5 to 0.5, 1 missing");
    Problem problem = Problem.poisson().withRho(Problem.poisson().field("holes"));
    assertThatThrownBy(() -> Solver.setUp(Mesh.read(file), problem, Settings.defaults()))
        .hasMessageContaining("a.vtk: the cell array 'holes' is NaN or missing in cell 2");
    assertThat(
            InProcess.run("solve --quiet --rho holes --inactive material=2 --mesh", file).status())
        .isZero();
  }

  @Test
  void laterLoadsAndExactSolutionsUseArraysToo() throws IOException {
    String data = "q=" + write("q.csv", "q\n2\n2\n2\n2\n");
    Report report = InProcess.solve("--mesh quad:2x2 --rhs 1 --rhs q --data", data);
    assertThat(report.list("warnings", String.class)).isEmpty();
    List<Report> loads = report.list("loads", Report.class);
    assertThat(loads.get(1).number("energy"))
        .isCloseTo(4 * loads.get(0).number("energy"), within(1e-14));
    assertThatThrownBy(() -> InProcess.run("solve --mesh quad:2x2 --exact p --data", data))
        .hasMessageContaining("--exact: column 1");
    assertThatThrownBy(() -> InProcess.run("solve --mesh quad:2x2 --define q=1 --data", data))
        .hasMessageContaining("rename one");
  }

  @Test
  void aFlagReplacesOneDefinitionOfACaseFile() throws IOException {
    write("k.txt", "1\n3\n");
    Path file =
        write(
            "c.toml",
            "mesh = 'quad:2x1'\ndata = { k = 'k.txt' }\nrho = 'a*b*k'\n"
                + "[define]\nb = '2*a'\na = 1\n");
    assertThat(InProcess.solve(DROP, file).number("energy")).isCloseTo(3, within(1e-12));
    assertThat(InProcess.solve(DROP + " --define a=2", file).number("energy"))
        .isCloseTo(12, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"log10(100), 2", "sign(-2), -1"})
  void functionsThatOthersResemble(String text, double value) throws IOException {
    Report report = InProcess.solve("--mesh quad:2x2 --rhs " + text);
    assertThat(report.part("boundaryFluxes").number("(all)")).isCloseTo(value, within(1e-12));
  }

  @Test
  void aRuleForEachOfTenThousandCells() throws IOException {
    Path mesh = folder.resolve("m.vtk");
    Files.writeString(
        mesh,
        "# vtk DataFile Version 3.0\ncells\nASCII\nDATASET STRUCTURED_POINTS\n"
            + "DIMENSIONS 101 101 1\n"
            + "ORIGIN 0 0 0\nSPACING 0.01 0.01 1\nCELL_DATA 10000\nSCALARS material int\n"
            + IntStream.rangeClosed(1, 10_000)
                .mapToObj(tag -> tag + "\n")
                .collect(Collectors.joining()));
    String rules =
        IntStream.rangeClosed(1, 10_000)
            .mapToObj(tag -> tag + "=1\n")
            .collect(Collectors.joining());
    Report report = InProcess.solve("", write("c.toml", "mesh = 'm.vtk'\n[rho]\n" + rules));
    assertThat(report.number("energy")).isCloseTo(0.03513746837, within(1e-10));
  }
}
