package vemdd.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemdd.internal.io.read.ExchangeSamples.CAE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;

class AbaqusTest {
  /** The nodes of [0, 2]², numbered by rows from 1. */
  private static final String NODES =
      "*NODE\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n7,0,2\n8,1,2\n9,2,2\n";

  private static final String SQUARES =
      NODES + "*ELEMENT,TYPE=CPS4R\n1,1,2,5,4\n2,2,3,6,5\n3,4,5,8,7\n4,5,6,9,8\n";

  private static ReadMesh read(String text) {
    return ReadMesh.of("a.inp", text);
  }

  private static ReadMesh caeWith(String cards) {
    return read(CAE.replace("*End Assembly", cards + "\n*End Assembly"));
  }

  @Test
  void aSetOfCaeOnASideIsThatSideAndNotTheCellsAlongIt() {
    ReadMesh bar = read(CAE);
    assertThat(bar.regions())
        .containsExactlyInAnyOrder(
            "Far end CELLS 1", "Hot FACETS 1", "Cold FACETS 1", "material=Steel CELLS 2");
    assertThat(bar.box("Hot")).containsExactly(0, 0, 0, 1, 0, 1);
    assertThat(bar.box("Cold")).containsExactly(2, 2, 0, 1, 0, 1);
    assertThat(bar.warnings()).isEmpty();
  }

  @Test
  void gmshsGroupsKeepTheirDimensions() {
    ReadMesh gmsh = ReadMesh.of("a.inp", ExchangeSamples.all().get("gmsh.inp"));
    assertThat(gmsh.regions())
        .contains("left FACETS 1", "soft CELLS 1", "hard_rock CELLS 2", "p POINTS 1")
        .hasSize(9);
    assertThat(gmsh.box("right")).containsExactly(2, 2, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "'1,4,7', s FACETS 2",
    "'1,2,3,4,6,7,8,9', s FACETS 8",
    "'2,5,8', s FACETS 2",
    "'1,2,4,5', s CELLS 1",
    "'5,9', s POINTS 2",
    "'1,4,9', s FACETS 1;s POINTS 1"
  })
  void aNodeSetIsWhatItsNodesSpan(String nodes, String regions) {
    assertThat(read(SQUARES + "*NSET,NSET=s\n" + nodes + "\n").regions())
        .containsExactly(regions.split(";", -1));
  }

  @Test
  void nodesAlongAnEdgeOfASolidAreACurve() {
    assertThat(caeWith("*Nset, nset=Well\nBar-1.2, bar-1.12").regions()).contains("Well CURVES 1");
  }

  @Test
  void unrelatedSetsOfOneNameStayApart() {
    assertThat(read(SQUARES + "*NSET,NSET=s\n1,2\n*ELSET,ELSET=S\n4\n").regions())
        .containsExactly("s.nodes FACETS 1", "S CELLS 1");
  }

  /** The corners are those of the unit cube, with x, y and z as the bits of the number less 1. */
  @ParameterizedTest
  @CsvSource({
    "C3D8, '1,2,4,3,5,6,8,7', 010100 010111 010001 110101 011101 000101",
    "C3D6, '1,2,3,5,6,7', 010100 010111 010001 010101 000101",
    "C3D5, '1,2,4,3,5', 010100 010001 010101 010101 000101",
    "C3D4, '1,2,3,5', 010100 010001 010101 000101",
    "CPE4, '1,2,4,3', 0100 1101 0111 0001",
    "R3D3, '1,2,3', 0100 0101 0001"
  })
  void facesHaveTheManualsNumbers(String type, String nodes, String boxes) {
    StringBuilder text = new StringBuilder("*Node\n");
    for (int v = 0; v < 8; v++) {
      text.append((v + 1) + "," + (v & 1) + "," + (v >> 1 & 1) + "," + (v >> 2) + "\n");
    }
    text.append("*Element, type=" + type + "\n1," + nodes + "\n*Surface, name=all\n1\n");
    String[] faces = boxes.split(" ", -1);
    for (int f = 1; f <= faces.length; f++) {
      text.append("*Surface, name=f" + f + "\n1, S" + f + "\n");
    }
    ReadMesh cell = read(text.toString());
    assertThat(cell.regions()).contains("all FACETS " + faces.length);
    for (int f = 1; f <= faces.length; f++) {
      assertThat(cell.box("f" + f))
          .containsExactly(faces[f - 1].chars().mapToDouble(digit -> digit - '0').toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"R3D3\n9,1,3,7", "S3R\n9,1,3,7", "STRI65\n9,1,3,7,2,5,4"})
  void meshiosAndShellsTrianglesAreCells(String element) {
    assertThat(read(NODES + "*ELEMENT, TYPE=" + element + "\n").mesh().measure()).isEqualTo(2);
  }

  @Test
  void gmshsPrismOfEighteenNodesIsTakenByItsCorners() {
    String prism =
        "*Element, type=C3D6\n30, 1, 2, 4, 11, 12, 14" + ", 3".repeat(9) + ",\n3, 3, 3\n";
    String nodes = CAE.substring(CAE.indexOf("*Node"), CAE.indexOf("*Element"));
    assertThat(read(nodes + prism).mesh().vertexCount()).isEqualTo(6);
  }

  @Test
  void anInstanceIsMovedAndThenTurned() {
    ReadMesh two =
        caeWith("*Instance, name=Two, part=BAR\n3., 0., 0.\n0,1,0, 0,1,5, 90.\n*End Instance");
    assertThat(two.box()).containsExactly(0, 2, 0, 6, 0, 1);
    assertThat(two.regions())
        .contains("Two CELLS 2", "Two.Far end CELLS 1", "material=Steel CELLS 4");
  }

  @Test
  void includedFilesMayHoldCardsOrData(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("mesh"));
    Files.writeString(folder.resolve("mesh/nodes.inp"), NODES);
    Files.writeString(folder.resolve("more"), "2,2,3,6,5\n");
    Path file = folder.resolve("a.inp");
    String cells = "*Element,type=S4\n1,1,2,5,4\n*Include, input=more\n";
    Files.writeString(file, "*Include, input=mesh\\nodes.inp\n" + cells);
    assertThat(ReadMesh.of(file).mesh().cellCount()).isEqualTo(2);
    Files.writeString(file, "*Include, input=a.inp\n");
    assertThatThrownBy(() -> ReadMesh.of(file)).hasMessageContaining("include itself");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DC3D8 | U1 | a.inp:19: '*Element' has the unknown type 'U1'",
        "15, 14 | 15 | a.inp:20: element 10 does not have the 8 nodes",
        "15, 14 | 15, 99 | element Bar-1.10 has the node 99",
        "16, 2., 1., 1. | 15, 2., 1., 1. | two nodes have the number Bar-1.15",
        "16, 2., 1., 1. | 16, 2,5, 1., 1. | write decimals with a point",
        "1, 4, 11, 14 | 1, 4, 11, 44 | 'Hot' has the node Bar-1.44",
        "10, 20, 10 | 1, 2000000000, 1 | more data than the limit",
        "_Cold_S4, S4 | Cool, S4 | 'Cool' is no number, and no set",
        "*Conductivity | *Ngen | '*Ngen' makes or moves nodes",
        "*End Assembly | ** | '*Assembly' has no *End",
        "*Conductivity | *Include, input=absent | 'absent' that is named here does not exist"
      })
  void aFaultIsNamed(String good, String bad, String says) {
    assertThatThrownBy(() -> read(CAE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @Test
  void tiesAndSignsOfACutAreNotSilent() {
    assertThat(caeWith("*Tie, name=t\nCold, Hot").warnings())
        .singleElement()
        .asString()
        .contains("--weld");
    assertThat(read(SQUARES + "*Elset, elset=s, generate\n1, 5\n").warnings())
        .singleElement()
        .asString()
        .contains("ends at no element");
    assertThat(read(SQUARES.strip()).warnings()).singleElement().asString().contains("truncated");
    assertThatThrownBy(() -> read(SQUARES.replace("\n4,5,6,9,8\n", "")))
        .hasMessageContaining("truncated");
  }
}
