package vemdd.internal.io.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.internal.mesh.repair.Joining;

class BadFilesTest {
  private static final MatSamples MAT = new MatSamples(LITTLE_ENDIAN);

  /** Also checks that the refusal costs little memory. */
  private static void assertRefused(String name, byte[] content, String message) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> Samples.read(name, content))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(name)
        .hasMessageContaining(message);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.off | 2.5 1 0 | nan 1 0 | a.off:7: a number is NaN
          a.off | 2.5 1 0 | 1e999 1 0 | a.off:7: a number is NaN or infinite
          a.off | 2.5 1 0 | 1e99 1 0 | vertex 3 has a coordinate beyond the limit
          a.off | 2.5 1 0 | 2,5 1 0 | a.off:7: expected a number but found '2,5'; write
          a.off | 2.5 1 0 | 2.5D 1 0 | a.off:7: expected a number
          a.off | 2.5 1 0 | 2.5 1 0.1 | not planar
          a.off | 3 1 2 3 | 3 1 2 6 | a.off:11: cell 1 has the vertex index 6, which is out
          a.off | 3 1 2 3 | 3 1 2 -1 | a.off:11: cell 1 has the vertex index -1
          a.off | 3 1 2 3 | 3 1 2 4294967299 | a.off:11: the number 4294967299 is too large
          a.off | 3 1 2 3 | 3 1 2 3.5 | a.off:11: expected a whole number
          a.off | 3 1 2 3 | 3 0 1 2 | a.off:11: cell 1 at (0.0, 0.0) has zero area
          a.off | 3 1 2 3 | 3 1 2 | a.off:11: the face lists 2 of its 3 vertices
          a.off | 4 0 1 4 5 | 4 0 1 5 4 | a.off:10: cell 0 at (0.0, 0.0) is self-intersecting
          a.off | 6 3 0 | 6 4 0 | ends after 3 of 4 faces
          a.off | 6 3 0 | 6 2 0 | a.off:12: there are more than the 2 faces
          a.off | 6 3 0 | 2000000000 3 0 | a.off:3: the file promises 2000000000 vertices
          a.obj | f -5 -3 -2 | f 2 4 0 | a.obj:15: cell 3 has the vertex index 0
          a.obj | f -5 -3 -2 | f -7 -3 -2 | a.obj:15: the vertex index -7 is out of range
          a.obj | l 7 8 | l 7 9 | a line element has the vertex index 9
          a.typ2 | 3 2 3 4 | 900000000 2 3 4 | a.typ2:13: the file promises 900000000
          a.typ1 | 2 4 5 | 2 4 | a.typ1:15: a cell among the triangles has 2 vertices
          a.typ1 | 6 1 | `` | expected 6 edges but the file ends
          a.typ1 | triangles | blobs | a.typ1:14: the unknown section 'blobs' seems to hold cells
          a.typ2 | 3 2 4 5 | 3 2 4 5 1 | expected the end of the last cell
          5.vtk | LINES | LINEZ | expected a VTK keyword but found 'LINEZ'
          4.vtk | 0 0 nan 0 0 0 | 0 0 0 0 0 0 nan 0 | expected a VTK keyword but found 'NAN'
          a.vtu | <Cells> | <Cellz> | 'Cellz' is never closed
          2.msh | 6 2 2 2 2 2 4 5 | 6 35 2 2 2 2 4 5 1 | 2.msh:27: Gmsh element type 35 is unknown
          2.msh | 6 2 2 2 2 2 4 5 | 6 2 2 2 2 2 4 7 | 2.msh:27: element 6 has the node index 7
          2.msh | 6 2 2 2 2 2 4 5 | 6 2 2 2 2 2 3 4 | element tag 6
          2.msh | 5 1 1 0 | 4 1 1 0 | two nodes have the same tag
          4.msh | 4.1 0 8 | 4 0 8 | save with -format msh41
          4.msh | 2 1 0 5 | 2 1 0 999999999999 | the file promises 999999999999 nodes
          4.vtk | 8 6 3 | 41 6 3 | cell 0 is a convex point set
          4.vtk | 8 6 3 | 4 4 3 | points or lines but no 2D cell
          4.vtk | 4 2 3 1 4 | 99 2 3 1 4 | cell 1 does not fit
          4.vtk | POINTS 6 | POINTS 700000000 | 4.vtk:5: the file promises 700000000 points
          5.vtk | 0 4 7 10 | 0 8 7 10 | offsets do not rise
          a.vtu | Cells="2" | Cells="400000000" | promises more data than the limit
          a.vtu | >3 6< | >3 5< | more values than
          a.vtu | </VTKFile> | `` | truncated
          a.vtu | <!-- | <!DOCTYPE a [<!ENTITY b "c">]><!-- | a.vtu:2: XML document types
          a.vtu | Name="offsets" | Name="&b;" | a.vtu:9: XML entities
          """)
  void aFaultIsRefusedWithItsPlace(String name, String good, String bad, String message) {
    String text = Samples.texts().getOrDefault(name, "");
    assertThat(text).contains(good);
    assertRefused(name, text.replace(good, bad).getBytes(ISO_8859_1), message);
  }

  @Test
  void linesAreCountedWithAnyLineEnd() {
    for (String end : List.of("\r", "\r\n")) {
      String text = Samples.OFF.replace("2.5 1 0", "x").replace("\n", end);
      assertRefused("a.off", text.getBytes(ISO_8859_1), "a.off:7:");
    }
  }

  @Test
  void whatIsNoMeshFileIsNamed(@TempDir Path folder) {
    assertRefused("a.off", new byte[0], "empty");
    assertRefused("a.xyz", "solid a".getBytes(ISO_8859_1), "unknown mesh format");
    assertRefused("a.mat", MAT.file(MAT.nodes("u")), "no mesh among the variables ['u']");
    byte[] hdf5 = MAT.file();
    hdf5[125] = 2;
    assertRefused("a.mat", hdf5, "v7.3");
    assertThatThrownBy(() -> MeshFiles.read(folder, Joining.DEFAULT, Samples.TEAM))
        .hasMessageContaining("directory");
    assertThatThrownBy(() -> MeshFiles.read(folder.resolve("a.off"), Joining.DEFAULT, Samples.TEAM))
        .hasMessageContaining("no such file");
  }

  @Test
  void matBombsAreRefused() {
    byte[] bomb = MAT.compressed(MAT.matrix("node", 2, new double[5_000_000]));
    assertRefused("a.mat", MAT.file(bomb, MAT.cells("elem")), "more data than the limit");
    byte[] promise = MAT.array(1, "elem", 2_000_000_000, 1, new byte[0]);
    assertRefused("a.mat", MAT.file(MAT.nodes("node"), promise), "truncated or damaged");
    byte[] nested = MAT.nodes("");
    for (int depth = 0; depth < 500; depth++) {
      nested = MAT.struct("a", List.of("a"), nested);
    }
    assertRefused("a.mat", MAT.file(nested), "no mesh");
  }

  @Test
  void aLargeVariableBesideTheMeshIsNotUnpacked() {
    byte[] large = MAT.compressed(MAT.matrix("u", 2, new double[5_000_000]));
    byte[] file = MAT.file(large, MAT.nodes("node"), MAT.cells("elem"));
    assertThat(Samples.read("a.mat", file).mesh().cellCount()).isEqualTo(3);
  }

  @Test
  void vtuBombsAreRefused() {
    byte[] zeros = BinarySamples.deflate(new byte[48_000_000]);
    assertRefused("a.vtu", packedPoints(2_000_000, 48_000_000, zeros), "more data than the limit");
    assertRefused("a.vtu", packedPoints(4, 48_000_000, zeros), "needs 96 bytes");
    assertRefused("a.vtu", packedPoints(4, 96, zeros), "does not have the promised size");
  }

  private static byte[] packedPoints(int points, int declared, byte[] packed) {
    String xml =
        "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'>"
            + "<Piece NumberOfPoints='"
            + points
            + "'><Points><DataArray type='Float64' format='appended' offset='0'/></Points></Piece>"
            + "<AppendedData encoding='raw'>_";
    byte[] header =
        BinarySamples.encode("i1 i" + declared + " i0 i" + packed.length, LITTLE_ENDIAN);
    return BinarySamples.concat(xml.getBytes(ISO_8859_1), header, packed);
  }
}
