package vemdd.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solution;
import vemdd.Solver;

class GmshPeriodicTest {
  /**
   * Two squares side by side, with the corners 10 and 40 on the left, and 30 and 60 on the right.
   */
  private static final String SQUARES =
      "$MeshFormat;2.2 0 8;$EndMeshFormat;$Nodes;6;10 0 0 0;20 1 0 0;30 2 0 0;40 0 1 0;50 1 1 0;"
          + "60 2 1 0;$EndNodes;$Elements;2;1 3 0 10 20 50 40;2 3 0 20 30 60 50;$EndElements;";

  @TempDir private Path folder;

  private Solution solve(String links) throws IOException {
    String text = SQUARES + "$Periodic;" + links + ";$EndPeriodic;";
    Path file = Files.writeString(folder.resolve("a.msh"), text.replace(';', '\n'));
    Problem problem = Problem.poisson().withReaction(Field.constant(1)).withRhs(Field.parse("x"));
    return Solver.setUp(Mesh.read(file).periodicAsInFile(), problem, Settings.defaults()).solve();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1;1 2 4;2;30 10;60 40",
        "1;1 2 4;Affine 1 0 0 2 0 1 0 0 0 0 1 0 0 0 0 1;2;30 10;60 40",
        "3;0 1 3;1;10 30;0 3 4;1;60 10;1 2 4;3;30 10;60 40;77 78"
      })
  void pairedSidesHaveOneValue(String links) throws IOException {
    Solution u = solve(links);
    assertThat(u.warnings()).isEmpty();
    assertThat(u.valueAt(0, 1)).isCloseTo(u.valueAt(2, 1), within(1e-12));
    assertThat(u.statistics().unknowns()).isEqualTo(4);
  }

  @Test
  void aRotationAndAnEmptySectionAreRefused() {
    assertThatThrownBy(() -> solve("1;1 2 4;2;60 10;30 40")).hasMessageContaining("rotation");
    assertThatThrownBy(() -> solve("0")).hasMessageContaining("--periodic A:B");
  }
}
