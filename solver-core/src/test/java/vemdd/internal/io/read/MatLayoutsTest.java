package vemdd.internal.io.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.CheckedMesh;

/**
 * The rectangle [0, 2n] x [0, 2n] in n by n blocks, whose nine nodes are the letters a b c, d e f,
 * g h i from the bottom. A pattern lists a block's cells; R is the region, 1 left and 2 right.
 */
class MatLayoutsTest {
  private static final MatSamples MAT = new MatSamples(LITTLE_ENDIAN);

  private static byte[] nodes(String name, int n) {
    int side = 2 * n + 1;
    double[] xy = new double[2 * side * side];
    Arrays.setAll(xy, i -> i % 2 == 0 ? i / 2 % side : Math.floorDiv(i / 2, side));
    return MAT.matrix(name, 2, xy);
  }

  private static double[] entries(String pattern, int n) {
    List<Integer> entries = new ArrayList<>();
    for (int block = 0; block < n * n; block++) {
      int column = block % n;
      int first = 1 + 2 * column + 2 * (2 * n + 1) * (block / n);
      for (char letter : pattern.replace(" ", "").toCharArray()) {
        int node = first + (letter - 'a') % 3 + (letter - 'a') / 3 * (2 * n + 1);
        entries.add(letter == 'R' ? 1 + 2 * column / n : letter == '0' ? 0 : node);
      }
    }
    return entries.stream().mapToDouble(entry -> entry).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "aci aig, 6",
    "aciR aigR, 6",
    "acig, 4",
    "acigR, 4",
    "aci0 aig0, 6",
    "acii aigg, 6",
    "aci0R aig0R, 6",
    "acibfe aigehd, 6",
    "acifeb aighde, 6",
    "acibfeR aigehdR, 6",
    "acigbfhd, 4",
    "acigbfhde, 4",
    "acigbfhdR, 4",
    "abcihg, 6",
    "abcihgR, 6",
    "abcfihgd, 8"
  })
  void theMeshShowsWhatItsEntriesMean(String pattern, int cornersOfBlock) {
    int width = pattern.split(" ", -1)[0].length();
    for (int n : new int[] {4, 10}) {
      for (List<String> names : List.of(List.of("p", "t"), List.of("Nodes", "Elements"))) {
        byte[] cells = MAT.matrix(names.get(1), width, entries(pattern, n));
        PolygonMesh mesh = Samples.read("a.mat", MAT.file(nodes(names.get(0), n), cells)).mesh();
        assertThat(mesh.measure()).isEqualTo(4.0 * n * n);
        assertThat(mesh.cellVertices()).hasSize(cornersOfBlock * n * n);
        assertThat(mesh.regions())
            .map(r -> r.tag() + " " + IntStream.of(r.members()).mapToDouble(mesh::area).sum())
            .isEqualTo(
                pattern.contains("R")
                    ? List.of("1 " + 2.0 * n * n, "2 " + 2.0 * n * n)
                    : List.of());
      }
    }
  }

  @Test
  void aDamagedQuadrilateralIsNoTriangleWithARegion() {
    for (double wrong : new double[] {1, 999, -1}) {
      double[] entries = entries("acig", 4);
      entries[4 * 10 + 3] = wrong;
      byte[] file = MAT.file(nodes("p", 4), MAT.matrix("t", 4, entries));
      assertThatThrownBy(() -> Samples.read("a.mat", file)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void theToolboxNumbersSubdomainsAndSegments() {
    byte[] file =
        MAT.file(
            MAT.matrix("p", 2, 0, 0, 1, 0, 1, 1, 0, 1),
            MAT.matrix("e", 7, 4, 1, 0, 1, 8, 2, 0, 1, 2, 0, 1, 3, 1, 0),
            MAT.matrix("t", 4, 1, 2, 3, 1, 1, 3, 4, 2));
    assertThat(Samples.read("a.mat", file).mesh().regions())
        .map(r -> r.tag() + " " + r.name() + " " + Arrays.toString(r.members()))
        .containsExactly(
            "1 region=1 [0]", "2 region=2 [1]", "3 segment=3 [0, 1]", "8 segment=8 [0, 3]");
  }

  @Test
  void variablesThatOnlyShareANameAreSkipped() {
    byte[] load = MAT.matrix("f", 6, 1, 2, 3, 4, 5, 6);
    byte[] velocity = MAT.matrix("v", 6, new double[12]);
    byte[] count = MAT.matrix("elements", 1, 3);
    byte[] mesh = BinarySamples.concat(MAT.nodes("V"), MAT.cells("F"));
    for (byte[] file :
        List.of(MAT.file(load, velocity, count, mesh), MAT.file(mesh, load, velocity, count))) {
      CheckedMesh checked = Samples.read("a.mat", file);
      assertThat(checked.mesh().xy()).isEqualTo(Samples.XY);
      assertThat(checked.notices()).singleElement().asString().contains("'elements'");
    }
  }

  @Test
  void twoMeshesOfOneNameAreRefused() {
    byte[] file = MAT.file(MAT.nodes("V"), MAT.cells("F"), MAT.nodes("v"), MAT.cells("f"));
    assertThatThrownBy(() -> Samples.read("a.mat", file))
        .hasMessageContainingAll("V with F", "v with f");
  }
}
