package vemdd.internal.io.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polygon.repair.CheckedMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;

/** Vertex numbers among the coordinates of a MAT-file, and data beside its mesh. */
class MatVariablesTest {
  private static final MatSamples MAT = new MatSamples(LITTLE_ENDIAN);

  /** Writes the sample's points with the entries x, y, 0 or n, in the order of their numbers. */
  private static byte[] numbered(String entries, boolean byColumns, int... numbers) {
    int width = entries.length();
    double[] values = new double[6 * width];
    for (int v = 0; v < 6; v++) {
      int at = 2 * ((numbers[v] - 1) % 6);
      for (int i = 0; i < width; i++) {
        double[] choice = {Samples.XY[at], Samples.XY[at + 1], 0, numbers[v]};
        values[byColumns ? width * v + i : 6 * i + v] = choice["xy0n".indexOf(entries.charAt(i))];
      }
    }
    return MAT.file(MAT.matrix("nodes", byColumns ? width : 6, values), MAT.cells("elements"));
  }

  private static RawMesh beside(byte[] variable) {
    byte[] file = MAT.file(MAT.nodes("node"), MAT.cells("elem"), variable);
    return (RawMesh) MeshFiles.parse("a.mat", file, Samples.TEAM);
  }

  private static byte[] variable(String name, int rows, int columns, double step) {
    double[] values = new double[rows * columns];
    Arrays.setAll(values, i -> step * (i + 1));
    return MAT.compressed(MAT.matrix(name, rows, values));
  }

  @ParameterizedTest
  @CsvSource({"nxy, false", "nxy, true", "xyn, false", "nxy0, false", "nxy0, true", "nx0y, false"})
  void vertexNumbersAreNoCoordinate(String entries, boolean byColumns) {
    for (int[] numbers : List.of(new int[] {1, 2, 3, 4, 5, 6}, new int[] {3, 1, 6, 2, 5, 4})) {
      CheckedMesh checked = Samples.read("a.mat", numbered(entries, byColumns, numbers));
      assertThat(checked.mesh().xy()).isEqualTo(Samples.XY);
      assertThat(checked.notices()).anyMatch(n -> n.endsWith("'nodes' is read as vertex numbers"));
    }
  }

  @Test
  void numbersWithGapsAreNamedAsTheCause() {
    assertThatThrownBy(() -> Samples.read("a.mat", numbered("nxy", false, 7, 8, 9, 10, 11, 18)))
        .hasMessageContainingAll("first column of 'nodes'", "not 1 to 6");
  }

  @Test
  void anXThatCountsIsACoordinateOfAPlaneMesh() {
    byte[] nodes = MAT.matrix("node", 4, 1, 2, 3, 4, 0, 2, 2, 0, 7, 7, 7, 7);
    assertThat(
            Samples.read("a.mat", MAT.file(nodes, MAT.matrix("elem", 1, 1, 4, 3, 2))).mesh().xy())
        .containsExactly(1, 0, 2, 2, 3, 2, 4, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "conductivity, 1, 3, 10, true, true",
    "zone, 3, 1, 1, true, true",
    "source, 3, 1, 0.5, true, true",
    "head, 6, 1, 0.5, false, true",
    "h, 6, 1, 0.5, false, false",
    "fixed, 6, 1, 1, false, false"
  })
  void dataIsAnArray(
      String name, int rows, int columns, double step, boolean onCells, boolean meant) {
    RawMesh raw = beside(variable(name, rows, columns, step));
    assertThat(raw.warnings()).isEmpty();
    assertThat(raw.arrays())
        .map(array -> List.of(array.name(), array.onCells(), array.meant(), array.values()[2]))
        .containsExactly(List.of(name, onCells, meant, 3 * step));
  }

  @Test
  void aMatrixGivesAnArrayForEachComponent() {
    List<MeshArray> byRows = beside(variable("K", 3, 2, 1)).arrays();
    assertThat(byRows).map(MeshArray::name).containsExactly("K_0", "K_1");
    assertThat(byRows.get(1).values()).containsExactly(4, 5, 6);
    assertThat(beside(variable("K", 2, 3, 1)).arrays().get(1).values()).containsExactly(2, 4, 6);
  }

  @Test
  void dataOfAnotherSizeGetsAWarning() {
    assertThat(beside(variable("conductivity", 1, 1, 10)).warnings())
        .singleElement()
        .asString()
        .contains("data is not used", "'conductivity'");
  }

  @ParameterizedTest
  @CsvSource({"centroid, 3, 2, 0.3", "k, 1, 1, 4", "times, 1, 5, 0.3"})
  void otherVariablesGetANotice(String name, int rows, int columns, double step) {
    RawMesh raw = beside(variable(name, rows, columns, step));
    assertThat(raw.warnings()).isEmpty();
    assertThat(raw.notices()).singleElement().asString().contains("'" + name + "'");
  }

  @Test
  void aPartitionGetsItsOwnWarning() {
    assertThat(beside(MAT.matrix("partition", 3, 1, 2, 2)).warnings())
        .singleElement()
        .asString()
        .contains("--subdomains 2");
  }

  @Test
  void aCoefficientInTheStructOfEachCellGetsAWarning() {
    byte[] cells =
        MAT.struct(
            "elem", List.of("vertices", "perm"), MAT.matrix("", 1, 1, 2, 5), MAT.matrix("", 1, 9));
    assertThat(
            MeshFiles.parse("a.mat", MAT.file(MAT.nodes("node"), cells), Samples.TEAM).warnings())
        .singleElement()
        .asString()
        .contains("'elem.perm'");
  }
}
