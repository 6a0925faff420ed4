package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;

/** The mesh command and the slices of 3D meshes. */
class SolidOutputsTest {
  @TempDir Path folder;

  @Test
  void aMeshIsDescribedAndReadsBackWithItsRegions() {
    Path file = folder.resolve("m.vtu");
    String made = InProcess.run("mesh --mesh cube:2x2x2 --output", file).out();
    assertThat(made)
        .contains(
            "8 cells, 27 vertices, 54 edges, 36 faces, 24 on the boundary",
            "diameter^3/volume 5.2",
            "0 not convex",
            "front (4 faces)");
    String read = InProcess.run("mesh --mesh", file).out();
    assertThat(read.lines().skip(1)).containsExactlyElementsOf(made.lines().skip(1).toList());
  }

  @Test
  void offIsRefusedBeforeAnythingIsWritten() {
    assertThatThrownBy(
            () ->
                InProcess.run(
                    "mesh --mesh octa:1 --output",
                    folder.resolve("m.off"),
                    "--plot",
                    folder.resolve("m.png")))
        .hasMessageContaining("cannot hold polyhedra");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "octa:1 --probe 0.5,0.5 | the mesh is 3D; give X,Y,Z",
        "quad:2x2 --probe 0,0,0 | the mesh is 2D; give X,Y",
        "quad:2x2 --slice z=0 | the mesh is 2D",
        "octa:1 --slice z=2 | misses the mesh"
      })
  void whatDoesNotFitTheMeshIsRefusedBeforeAssembly(String options, String message) {
    // Assembly would refuse this coefficient.
    String command = "solve --rho x-2 --mesh " + options + " --plot";
    assertThatThrownBy(() -> InProcess.run(command, folder.resolve("u.png")))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "octa:1, w=1, the form",
    "octa:1, x=a, finite number",
    "octa:1, z=1.1, misses the mesh",
    "quad:2x2, z=0, the mesh is 2D"
  })
  void aBadSliceIsRefused(String mesh, String slice, String message) {
    Path png = folder.resolve("u.png");
    for (String command : new String[] {"mesh", "solve"}) {
      assertThatThrownBy(
              () -> InProcess.run(command + " --mesh", mesh, "--slice", slice, "--plot", png))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(message);
    }
    assertThat(png).doesNotExist();
  }
}
