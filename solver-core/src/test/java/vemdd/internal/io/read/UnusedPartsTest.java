package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.CheckedMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;

/** Text is put into a sample before a mark, or at its END; a semicolon stands for a line end. */
class UnusedPartsTest {
  private static byte[] sample(String name, String mark, String added) {
    String text = new String(Samples.all().getOrDefault(name, new byte[0]), ISO_8859_1);
    int at = mark.equals("END") ? text.length() : text.indexOf(mark);
    return (text.substring(0, at) + added.replace(';', '\n') + text.substring(at))
        .getBytes(ISO_8859_1);
  }

  private static List<String> warnings(String name, byte[] content) {
    return MeshFiles.parse(name, content, Samples.TEAM).warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.typ2 | END | Permeability tensor;3;1 0 1;2 0 2;3 0 3; | section 'Permeability tensor'
          a.typ2 | centers | neighbours;3;2 3 4;1 3 5;1 2 6; | section 'neighbours'
          a.typ2 | centers | angles;0.1;0.2;0.3; | section 'angles'
          a.typ2 | centers | 3;1;2;2; | lines after the cells
          a.typ2 | Vertices | my mesh; | heading 'my mesh'
          a.typ1 | edges of | materials;3;1;2;2; | section 'materials'
          a.typ1 | END | neighbours;3;2 3 4;1 3 5;1 2 6; | section 'neighbours'
          a.off | END | MATERIALS;1 2 2 1; | 'MATERIALS'
          a.off | END | 1 2 2 1; | '1 2 2 1'
          a.obj | usemtl | lod 3 \\;v 9 9; | statement 'lod'
          2.msh | $Nodes | $Solver;$Nodes 3;$EndSolver; | section '$Solver'
          4.vtk | CELL_DATA | BOUNDARY_IDS 2;left 1;2 3; | section 'BOUNDARY_IDS'
          5.vtk | POLYGONS | TIME 0.5; | section 'TIME'
          binary.vtk | SCALARS material | WEIGHTS w 4;\u00ff\u0001;\u0080\u0002; | section 'WEIGHTS'
          a.vtu | <Cells> | <Extra><![CDATA[x]]><Piece NumberOfPoints='9'/></Extra> | 'Extra'
          a.vtu | <Cells> | <Extra a='1'/> | element 'Extra'
          """)
  void anUnknownPartIsSkippedWithANotice(String name, String mark, String added, String notice) {
    byte[] plain = sample(name, mark, "");
    PolygonMesh expected = Samples.read(name, plain).mesh();
    CheckedMesh checked = Samples.read(name, sample(name, mark, added));
    assertThat(checked.mesh().xy()).isEqualTo(expected.xy());
    assertThat(checked.mesh().cellVertices()).isEqualTo(expected.cellVertices());
    assertThat(checked.mesh().regions()).hasSameSizeAs(expected.regions());
    assertThat(checked.notices()).anyMatch(text -> text.contains(notice));
    assertThat(warnings(name, sample(name, mark, added))).isEqualTo(warnings(name, plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.typ2 | centers | 3 1 2 5; | count before it too small
          a.typ1 | pentagons | 1 2 5; | count before it too small
          a.typ1 | END | hexag | truncated
          a.typ2 | END | pressure;6;1;2; | truncated
          a.off | END | 2 0 1 255;3 0 1 4; | more than the 3 faces
          2.msh | END | $Solver;1; | end of the section 'Solver'
          4.vtk | END | SCAL | truncated
          4.vtk | CELL_DATA | 7; | is a count wrong
          """)
  void damageIsNotTakenForAnUnknownPart(String name, String mark, String added, String message) {
    assertThatThrownBy(() -> Samples.read(name, sample(name, mark, added)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2.msh | END | $Periodic;1;1 3 6;1;3 1;$EndPeriodic; | 2.msh:31: the section $Periodic
          4.msh | END | $NodeData;1;"T";0;3;0;1;2;1 0.5;$EndNodeData; | $NodeData 'T'
          4.msh | END | $ElementData;1;"a";0;3;0;3;2;2 1 1 1;$EndElementData; | cell array 'a'
          4.msh | $Nodes | $PartitionedEntities;3 0 0 0 1 0;\
          7 2 2 1 2 0 0 0 1 1 0 0 0;$EndPartitionedEntities; | one of the mesh's 3
          binary.vtk | CELL_DATA | POINT_DATA 1;SCALARS T float;abcd; | point array 'T'
          a.vtu | </CellData> | <DataArray type='Float64' Name='K' NumberOfComponents='9'/> | 'K'
          a.vtu | </CellData> | <DataArray type='Float64' Name='short'>1</DataArray> | 'short'
          a.obj | usemtl | 4 5 6; | a.obj:9: a line that begins with '4'
          """)
  void whatMayBeMeantGetsAWarning(String name, String mark, String added, String warning) {
    assertThat(warnings(name, sample(name, mark, ""))).isEmpty();
    assertThat(warnings(name, sample(name, mark, added)))
        .singleElement()
        .asString()
        .startsWith(name)
        .contains(warning);
  }

  @Test
  void format2ListsPartitionsAmongTheTags() {
    String text = Samples.GMSH2.replace("6 2 2 2 2 2 4 5", "6 2 5 2 2 2 1 -3 2 4 5");
    RawMesh raw = (RawMesh) MeshFiles.parse("a.msh", text.getBytes(UTF_8), Samples.TEAM);
    assertThat(raw.warnings()).singleElement().asString().contains("partition into 2 parts");
  }
}
