package vemdd.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solution;
import vemdd.Solver;
import vemdd.internal.mesh.polygon.repair.CheckedMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;

/** Files as Gmsh, VTK, meshio and SciPy write them, with the right value or warning for each. */
class ReportedFilesTest {
  private static Path file(String name) {
    try {
      return Path.of(Objects.requireNonNull(ReportedFilesTest.class.getResource(name)).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static Solution solve(Path file, Problem problem) {
    return Solver.setUp(Mesh.read(file).partitioned(2), problem, Settings.defaults()).solve();
  }

  /** Two layers of thickness d and height 1 in series: the energy is 1 / (d + d / rho). */
  @ParameterizedTest
  @CsvSource({
    "xz.msh, sand, 4, 1",
    "pet.mat, 2, 4, 1",
    "t4.mat, region=2, 4, 1",
    "t6.mat, x>1, 4, 1",
    "fandF.mat, x>1, 4, 1",
    "part4.msh, sand, 4, 1",
    "fac.vtu, 2, 10, 0.5"
  })
  void layersInSeriesGiveTheirEnergy(String name, String layer, double rho, double d) {
    Problem problem =
        Problem.poisson()
            .withRhs(Field.parse("0"))
            .withRho(layer, Field.parse(Double.toString(rho)))
            .withDirichlet("x<1e-9", Field.parse("1"))
            .withDirichlet("x>" + (2 * d - 1e-9), Field.parse("0"));
    assertThat(solve(file(name), problem).energy()).isCloseTo(1 / (d + d / rho), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"pet.mat", "t4.mat", "t6.mat", "fandF.mat", "xz.msh"})
  void theSameTrianglesAreReadWithoutWarning(String name) {
    Team team = Team.serial(1);
    CheckedMesh checked = (CheckedMesh) MeshFiles.read(file(name), Joining.DEFAULT, team);
    assertThat(checked.mesh().cellCount()).isEqualTo(86);
    assertThat(checked.mesh().cellVertices()).hasSize(3 * 86);
    assertThat(checked.mesh().measure()).isCloseTo(2, within(1e-12));
    assertThat(team.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "saveall22.msh, -save_all",
    "part4.msh, partition into 4 parts",
    "p.msh, $Periodic",
    "perm.vtu, cell array 'perm'",
    "fac.vtu, cell array 'partition' is not used"
  })
  void whatIsNotUsedIsWarnedOf(String name, String words) {
    assertThat(solve(file(name), Problem.poisson()).warnings())
        .singleElement()
        .asString()
        .contains(name, words);
  }

  @Test
  void theLayersOfACellArrayHaveTheirHarmonicMean() {
    Problem drop =
        Problem.poisson()
            .withRhs(Field.constant(0))
            .withDirichlet("x<1e-9", Field.constant(1))
            .withDirichlet("x>1-1e-9", Field.constant(0));
    Solution solution = solve(file("perm.vtu"), drop.withRho(drop.field("perm")));
    assertThat(solution.energy()).isCloseTo(1.227928727, within(1e-9));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void periodicSidesAreJoinedOnRequest() {
    Problem problem =
        Problem.poisson()
            .withOrder(3)
            .withReaction(Field.constant(1))
            .withRhs(Field.parse("(pi^2 + 1)*sin(pi*x)"));
    Mesh mesh = Mesh.read(file("p.msh"));
    for (Mesh joined : List.of(mesh.periodicAsInFile(), mesh.periodic("in", "12"))) {
      Solution u = Solver.setUp(joined, problem, Settings.defaults()).solve();
      assertThat(u.warnings()).isEmpty();
      assertThat(u.errors(Field.parse("sin(pi*x)")).l2()).isLessThan(1e-4);
      assertThat(u.boundaryFluxes().get("in")).isCloseTo(Math.PI, within(1e-5));
    }
  }

  @Test
  void bytesWrittenAsColoursAreMaterials() {
    assertThat(MeshFiles.read(file("uchar.vtk"), Joining.DEFAULT, Samples.TEAM).mesh().regions())
        .map(region -> region.tag() + " " + region.name() + " " + region.members().length)
        .containsExactly("1 MaterialIDs=1 20", "2 MaterialIDs=2 20");
  }

  @Test
  void anMrstGridIsNamed() {
    assertThatThrownBy(() -> MeshFiles.read(file("mrst.mat"), Joining.DEFAULT, Samples.TEAM))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("MRST", "not read");
  }

  @Test
  void aSolutionIsAMeshWithoutWarning(@TempDir Path folder) {
    Path result = folder.resolve("u.vtu");
    solve(file("xz.msh"), Problem.poisson()).write(result, Field.parse("x"));
    Team team = Team.serial(1);
    assertThat(MeshFiles.read(result, Joining.DEFAULT, team).mesh().regions())
        .map(region -> region.tag() + " " + region.name())
        .containsExactly("0 subdomain=0", "1 subdomain=1");
    assertThat(team.warnings()).isEmpty();
  }
}
