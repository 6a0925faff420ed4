package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.io.write.MeshOff;
import vemdd.internal.io.write.vtk.MeshVtu;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.mesh.polygon.repair.CheckedMesh;
import vemdd.internal.mesh.repair.Joining;

class MeshFilesTest {
  static Set<String> files() {
    return Samples.all().keySet();
  }

  static Set<String> texts() {
    return Samples.texts().keySet();
  }

  private static PolygonMesh sample(String name) {
    return Samples.read(name, Samples.all().getOrDefault(name, new byte[0])).mesh();
  }

  private static List<String> regions(PolygonMesh mesh) {
    return mesh.regions().stream()
        .map(r -> r.kind() + " " + r.tag() + " " + r.name() + " " + Arrays.toString(r.members()))
        .toList();
  }

  private static void assertSame(PolygonMesh actual, PolygonMesh expected) {
    assertThat(actual.xy()).isEqualTo(expected.xy());
    assertThat(actual.cellStart()).isEqualTo(expected.cellStart());
    assertThat(actual.cellVertices()).isEqualTo(expected.cellVertices());
    assertThat(regions(actual)).isEqualTo(regions(expected));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyFormatGivesTheSameCells(String name) {
    PolygonMesh mesh = sample(name);
    assertThat(mesh.vertexCount()).isEqualTo(6);
    assertThat(IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::area))
        .containsExactly(1.0, 0.75, 0.75);
    if (name.matches(".*(msh|vtk|vtu)")) {
      assertThat(mesh.regions())
          .filteredOn(region -> region.matches("2"))
          .singleElement()
          .satisfies(region -> assertThat(region.members()).containsExactly(1, 2));
      Region left = mesh.regions().stream().filter(r -> r.matches("5")).findFirst().orElseThrow();
      assertThat(left.kind()).isEqualTo(Region.Kind.FACETS);
      assertThat(IntStream.of(left.members()).mapToDouble(mesh::x)).containsExactly(0.0, 0.0);
    }
  }

  @Test
  void gmshGroupsMayOverlap() {
    for (String name : List.of("2.msh", "4.msh")) {
      assertThat(regions(sample(name)))
          .containsExactly(
              "FACETS 5 left side [0, 5]",
              "CELLS 1 Stähl [0]",
              "CELLS 2 copper [1, 2]",
              "CELLS 9 all [0, 1, 2]");
    }
  }

  @Test
  void gmshPartitionsKeepTheGroupsOfTheirParents() {
    String partitioned =
        Samples.GMSH4
            .replace(
                "$Nodes",
                """
                $PartitionedEntities
                2 1 30 2
                0 1 1 0
                14 2 2 2 1 2 0 0 0 0 1 0 1 2 0
                12 2 2 1 2 1 0 0 2.5 1 0 1 2 0
                $EndPartitionedEntities
                $Nodes""")
            .replace("1 4 1 1 1 6 1", "1 14 1 1 1 2 5")
            .replace("2 2 2 2 3", "2 12 2 2 3");
    assertThat(regions(Samples.read("a.msh", partitioned).mesh()))
        .containsExactly("CELLS 1 Stähl [0]", "CELLS 2 copper [1, 2]", "CELLS 9 all [0]");
  }

  @Test
  void gmshElementDataNamesCells() {
    String data = "$ElementData\n1\n\"rock\"\n1\n0.0\n3\n0\n1\n2\n2 7\n4 8\n$EndElementData\n";
    assertThat(regions(Samples.read("a.msh", Samples.GMSH4 + data).mesh()))
        .contains("CELLS -1 rock=7 [0]", "CELLS -1 rock=8 [2]");
  }

  @Test
  void objNamesComeFromMaterialsGroupsAndLineObjects() {
    assertThat(regions(sample("a.obj")))
        .containsExactly(
            "CELLS -1 steel [0]",
            "CELLS -1 copper [1, 2]",
            "CELLS -1 right [1, 2]",
            "FACETS -1 left side [0, 5]");
  }

  @Test
  void onlyTheMaterialArrayGivesTags() {
    assertThat(regions(sample("5.vtk")))
        .contains("CELLS 1 material=1 [0]", "CELLS -1 processor=1 [1, 2]");
    assertThat(regions(sample("BIG_ENDIAN-struct.mat")))
        .containsExactly("CELLS 1 material=1 [0]", "CELLS 2 material=2 [1, 2]");
  }

  @Test
  void highOrderCellsCountByTheirCorners() {
    CheckedMesh checked =
        Samples.read(
            "a.msh",
            """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            6 1 0 0 0 2 2 0 0 3 0 2 0 4 1 0 0 5 1.4 1.4 0 6 0 1 0
            $EndNodes
            $Elements
            1 1 9 0 1 2 3 4 5 6
            $EndElements
            """);
    assertThat(checked.mesh().measure()).isEqualTo(2);
    assertThat(checked.notices()).anyMatch(notice -> notice.startsWith("high-order cells"));
  }

  @Test
  void offHeadersVary() {
    String body = Samples.OFF.substring(Samples.OFF.indexOf("0 0 0"));
    for (String head : List.of("6 3 0\n", "OFF6 3 0\n", "# note\nCOFF 6 3\n", "nOFF\n2\n6 3 9\n")) {
      assertSame(Samples.read("a.off", head + body).mesh(), sample("a.off"));
    }
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textGivesTheSameMeshHoweverItWasSaved(String name) {
    String text = Samples.texts().getOrDefault(name, "");
    PolygonMesh expected = sample(name);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        assertSame(
            Samples.read(name, (mark + text).getBytes(Charset.forName(charset))).mesh(), expected);
      }
    }
    assertSame(Samples.read(name, text.getBytes(Charset.forName("windows-1252"))).mesh(), expected);
    for (String variant :
        List.of(
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replaceAll(" (?=[-\\d])", "\t"),
            "\n" + text.replaceAll("(?<!\\\\)\n", " \n\n  "),
            text.stripTrailing(),
            text.replace("2.5", "0.25D+01"),
            text.replace("2.5", "+25.d-001"),
            text.replace("2.5", "0.25+001"))) {
      assertSame(Samples.read(name.toUpperCase(Locale.ROOT), variant).mesh(), expected);
    }
  }

  @Test
  void offKeepsEveryDigitOfALargeMeshInAnyLocale(@TempDir Path folder) {
    PolygonMesh mesh = Lattices.hex(97, 101);
    Path file = folder.resolve("hex.off");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      MeshOff.write(file, mesh);
      CheckedMesh checked = (CheckedMesh) MeshFiles.read(file, Joining.DEFAULT, Samples.TEAM);
      assertSame(checked.mesh(), mesh.withRegions(List.of()));
      assertThat(checked.notices()).isEmpty();
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void vtuKeepsRegionsWithAwkwardNames(@TempDir Path folder) {
    PolygonMesh mesh =
        Samples.read("a.msh", Samples.GMSH2.replace("copper", "<a & \"b\">: 'c'")).mesh();
    Path file = folder.resolve("mesh.vtu");
    MeshVtu.write(file, mesh, new int[] {0, 1, 1}, List.of());
    assertSame((PolygonMesh) MeshFiles.read(file, Joining.DEFAULT, Samples.TEAM).mesh(), mesh);
  }

  @Test
  void wholeTextsAreDecodedToo(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("case.toml");
    Files.write(file, "\uFEFFa = 'é'\r\nb = 2\r".getBytes(Charset.forName("UTF-16LE")));
    assertThat(TextFile.read(file)).isEqualTo("a = 'é'\nb = 2\n");
    Files.write(file, "\uFEFF% note\n7".getBytes(UTF_8));
    assertThat(TextFile.scan(file).comments('%').nextInt()).isEqualTo(7);
  }
}
