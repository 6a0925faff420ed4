package vemdd.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.internal.mesh.repair.Joining;

/** Medit, Triangle, VTK's grids and parallel files, MAT 7.3, and the formats that are not read. */
class ExchangeFormatsTest {
  private static final Map<String, byte[]> FILES = ExchangeSamples.all();

  @TempDir Path folder;

  private static ReadMesh read(String name) {
    return ReadMesh.of(name, FILES.get(name));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mesh, 2, 3, 2.5, ref=2 CELLS 2",
    "gmsh.mesh, 2, 3, 2, ref=4 FACETS 1",
    "meshio.meshb, 2, 3, 2, ref=16 FACETS 1",
    "big-endian.meshb, 3, 1, 0.1666666666666667, ref=7 CELLS 1",
    "image.vtk, 2, 8, 2, material=1 CELLS 2",
    "a.vti, 3, 2, 16, ''",
    "rectilinear.vtk, 2, 12, 6, material=1 CELLS 6",
    "lz4.vtu, 2, 12, 6, material=1 CELLS 6",
    "lzma.vtr, 3, 24, 6, material=1 CELLS 12",
    "blanked.vts, 3, 22, 5.5, material=1 CELLS 11",
    "cells73.mat, 2, 3, 2.5, material=2 CELLS 2",
    "struct73.mat, 2, 2, 2, ''",
    "solid73.mat, 3, 2, 0.3333333333333333, region=7 CELLS 1"
  })
  void eachFileGivesItsCellsAndRegions(
      String name, int dimension, int cells, double measure, String region) {
    ReadMesh read = ReadMesh.of("without extension", FILES.get(name));
    assertThat(read.mesh().dimension()).isEqualTo(dimension);
    assertThat(read.mesh().cellCount()).isEqualTo(cells);
    assertThat(read.mesh().measure()).isCloseTo(measure, within(1e-14));
    assertThat(String.join(";", read.regions())).contains(region);
  }

  /** Only a flat Abaqus file, which counts nothing, can be cut between two elements unnoticed. */
  @Test
  void aTruncatedFileIsRefusedUnlessItHoldsAllCells() {
    FILES.forEach(
        (name, bytes) -> {
          double whole = read(name).mesh().measure();
          for (int size = 0; size < bytes.length; size += 1 + bytes.length / 500) {
            byte[] start = Arrays.copyOf(bytes, size);
            if (MeshFuzzer.check(name, start) && !name.equals("gmsh.inp")) {
              assertThat(ReadMesh.of(name, start).mesh().measure())
                  .as("%s cut at %d", name, size)
                  .isEqualTo(whole);
            }
          }
        });
  }

  @Test
  void anImageLiesWhereItsOriginSpacingAndDirectionPutIt() {
    assertThat(read("image.vtk").box()).containsExactly(1, 3, 0, 1);
    assertThat(read("image.vtk").region("material=1").members()).containsExactly(0, 4);
    assertThat(read("a.vti").box()).containsExactly(3, 5, 2, 6, 0, 2);
    assertThat(read("a.vti").mesh().vertexCount()).isEqualTo(12);
    String upright = ExchangeSamples.IMAGE.replace("5 3 1", "5 1 3");
    assertThat(ReadMesh.of("a.vtk", upright).box()).containsExactly(1, 3, 0, 2);
  }

  @Test
  void meditsReferencesAreTagsOnlyOnCellsAndFacets() {
    ReadMesh read = read("a.mesh");
    assertThat(read.regions())
        .containsExactly(
            "ref=1 CELLS 1", "ref=2 CELLS 2", "ref=5 FACETS 1", "vertex_ref=9 POINTS 1");
    assertThat(read.box("ref=5")).containsExactly(0, 0, 0, 1);
    assertThat(read.region("ref=5").matches("5")).isTrue();
    assertThat(read.region("vertex_ref=9").matches("9")).isFalse();
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a.mesh, Triangles 2, Triangles 1, a.mesh:16: expected a keyword or End",
    "a.mesh, 4 5 2, 4 7 2, a.mesh:16: the vertex number 7 is out of range",
    "a.mesh, Triangles, Polygons, 'Polygons'' is not read'",
    "image.vtk, 5 3 1, 5 2 1, need CELL_DATA with 4 entries",
    "image.vtk, 5 3 1, 9 1 1, has no 2D cell",
    "image.vtk, 5 3 1, 99999 99999 99999, the limit is",
    "a.vti, 2 2 2, 2 2, not 3 numbers"
  })
  void aFaultIsNamed(String name, String good, String bad, String says) {
    String text = ExchangeSamples.texts().get(name).replace(good, bad);
    assertThatThrownBy(() -> ReadMesh.of(name, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @Test
  void anIndexJoinsItsPiecesWithoutTheirGhosts() throws IOException {
    String piece =
        """
        <VTKFile type="ImageData"><ImageData><Piece Extent="%s 0 1 0 0"><CellData>
        <DataArray type="UInt8" Name="vtkGhostType">%s</DataArray>
        <DataArray type="Int32" Name="material">%s</DataArray>
        </CellData></Piece></ImageData></VTKFile>
        """;
    Files.createDirectory(folder.resolve("a"));
    write("a/0.vti", piece.formatted("0 3", "0 0 1", "1 1 2"));
    Path second = write("a/1.vti", piece.formatted("1 3", "1 0", "1 2"));
    Path index =
        write(
            "a.pvti",
            "<VTKFile type='PImageData'><Piece Source='a/0.vti'/><Piece Source='a/1.vti'/>"
                + "</VTKFile>");
    ReadMesh read = ReadMesh.of(index);
    assertThat(read.mesh().vertexCount()).isEqualTo(8);
    assertThat(read.regions()).containsExactly("material=1 CELLS 2", "material=2 CELLS 1");
    Files.copy(index, second, StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(() -> ReadMesh.of(index)).hasMessageContaining("in the piece " + second);
    Files.delete(second);
    assertThatThrownBy(() -> ReadMesh.of(index)).hasMessageContaining("'a/1.vti'");
  }

  /** Two squares that share the vertex 1, with a crack between them that is open at the top. */
  @Test
  void aCrackBetweenThePiecesOfASolutionStaysOpen() {
    String piece =
        """
        <Piece Extent="%s 0 1 0 0"><PointData>
        <DataArray type="Float64" Name="u">0 0 0 0</DataArray>
        <DataArray type="Int64" Name="vertex">%s</DataArray></PointData><CellData>
        <DataArray type="Float64" Name="flux">0</DataArray>
        <DataArray type="Int32" Name="subdomain">0</DataArray></CellData></Piece>
        """;
    String pieces = piece.formatted("0 1", "0 1 3 4") + piece.formatted("1 2", "1 2 6 5");
    String file = "<VTKFile type='ImageData'><ImageData>" + pieces + "</ImageData></VTKFile>";
    assertThat(ReadMesh.of("u.vti", file).mesh().vertexCount()).isEqualTo(7);
    assertThat(ReadMesh.of("u.vti", file.replace("6 5", "4 5")).mesh().vertexCount()).isEqualTo(6);
  }

  @Test
  void trianglesMarkersComeFromItsEdgesOrElseItsSegments() throws IOException {
    write("a.1.node", "4 2 1 1\n1 0 0 .5 0\n2 2 0 .5 3\n3 2 1 .5 0\n4 0 1 .5 0\n# Generated\n");
    write("a.1.ele", "2 3 2\n1 1 2 3 .25 7\n2 1 3 4 .75 8\n");
    Path poly = write("a.1.poly", "0 2 1 1\n2 1\n1 4 1 5\n2 1 3 0\n0\n");
    ReadMesh read = ReadMesh.of(poly);
    assertThat(read.regions())
        .containsExactly(
            "region=7 CELLS 1",
            "region=8 CELLS 1",
            "marker=5 FACETS 1",
            "vertex_marker=3 POINTS 1");
    assertThat(read.box("marker=5")).containsExactly(0, 0, 0, 1);
    assertThat(MeshFiles.read(poly, Joining.DEFAULT, Samples.TEAM).arrays())
        .extracting(array -> array.name() + Arrays.toString(array.values()))
        .contains("attribute_1[0.25, 0.75]", "vertex_attribute_1[0.5, 0.5, 0.5, 0.5]");
    write("a.1.edge", "1 1\n1 2 3 5\n");
    assertThat(ReadMesh.of(poly).box("marker=5")).containsExactly(2, 2, 0, 1);
    write("a.1.edge", "2 1\n1 2 3 5\n2 3 4");
    assertThatThrownBy(() -> ReadMesh.of(poly)).hasMessageContaining("truncated");
    assertThatThrownBy(() -> ReadMesh.of(write("a.poly", "3 2")))
        .hasMessageContaining("triangle -p");
  }

  @ParameterizedTest
  @CsvSource({
    "a.xdmf, <?xml?><!DOCTYPE Xdmf><Xdmf>, meshio convert --input-format xdmf a.xdmf a.vtu",
    "a.xml, <dolfin>, meshio convert --input-format dolfin-xml a.xml a.vtu",
    "a.e, CDF, meshio convert --input-format exodus a.e a.inp",
    "a b.med, HDF, meshio convert --input-format med 'a b.med' 'a b.vtk'",
    "a.msh, (0 \"grid\"), Fluent",
    "a.mesh, MFEM mesh v1.0, an MFEM mesh",
    "a.unv, -1, gmsh -save a.unv -o a.msh"
  })
  void anotherFormatIsNamedWithItsConversion(String name, String content, String says) {
    assertThatThrownBy(() -> ReadMesh.of(name, content)).hasMessageContaining(says);
  }
}
