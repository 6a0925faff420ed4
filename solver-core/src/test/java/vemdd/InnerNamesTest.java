package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Named points and inner lines on their way through files and repairs. */
class InnerNamesTest {
  /**
   * A square beside two rectangles, whose vertex at (1, 0.5) hangs. The line 1 is the seam, the
   * point 2 has a vertex of its own at the hanging one, and the line 3 and the point 4 lie in no
   * cell's outline.
   */
  private static final String SEAM =
      """
      # vtk DataFile Version 3.0
      seam
      ASCII
      DATASET UNSTRUCTURED_GRID
      POINTS 10 double
      0 0 0  1 0 0  1 1 0  0 1 0  2 0 0  2 0.5 0  1 0.5 0  2 1 0  1 0.5 0  0.5 0.5 0
      CELLS 7 25
      4 0 1 2 3  4 1 4 5 6  4 6 5 7 2  2 1 2  1 8  2 0 2  1 9
      CELL_TYPES 7
      9 9 9 3 1 3 1
      CELL_DATA 7
      SCALARS marker int 1
      LOOKUP_TABLE default
      0 0 0 1 2 3 4
      """;

  private static final Problem SLOPE =
      Problem.poisson().withRhs(constant(0)).withDirichlet("x == 0 or x == 2", parse("3*x"));

  @TempDir private Path folder;

  private Mesh seam() throws IOException {
    return Mesh.read(Files.writeString(folder.resolve("seam.vtk"), SEAM));
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    return Solver.setUp(mesh, problem, Settings.defaults().withRtol(1e-12)).solve();
  }

  @Test
  void vtkCellsNameALineWithAHangingNodeAndAPointByItsPlace() throws IOException {
    Solution u = solve(seam(), SLOPE);
    assertThat(u.innerFluxes().get("marker=1")).isCloseTo(-3, within(1e-10));
    assertThat(u.warnings()).isEmpty();
    assertThat(solve(seam(), SLOPE.withFixed("2", constant(9))).valueAt(1, 0.5)).isEqualTo(9);
  }

  @Test
  void whatIsNotEmbeddedIsRefusedWithTheCause() throws IOException {
    Mesh mesh = seam();
    for (String name : new String[] {"marker=3", "marker=4"}) {
      assertThatThrownBy(() -> solve(mesh, SLOPE.withFixed(name, constant(1))))
          .hasMessageContaining("embed them");
    }
  }

  @Test
  void aConvertedSolidKeepsItsPointsCurvesAndSurfaces() {
    Mesh mesh =
        new NamedGrid(3, 4)
            .name("cut", 2, "x == 0.75")
            .name("pipe", 1, "x == 0.25 and y == 0.5 and z < 0.5")
            .name("wells", 0, "x == 0.5 and y == 0.5")
            .mesh(folder);
    Path file = folder.resolve("converted.vtu");
    Internals.writeVtu(file, Internals.layout(mesh, 1, 1));
    Problem problem =
        Problem.poisson()
            .withDirichlet("right", constant(0))
            .withSource("pipe", constant(4))
            .withPointSource("wells", constant(1));
    assertThat(solve(Mesh.read(file), problem).innerFluxes().get("cut"))
        .isCloseTo(2 + 5, within(1e-9));
  }
}
