package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;

/** The formats that were made for polyhedra, whole and damaged. */
class SolidFormatsTest {
  @TempDir Path folder;

  private Path write(Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    return folder.resolve(files.keySet().iterator().next());
  }

  private static CellMesh read(Path path) {
    return MeshFiles.read(path, Joining.DEFAULT, Team.serial(1)).mesh();
  }

  private static Region region(CellMesh mesh, String name) {
    return mesh.regions().stream().filter(r -> r.isNamed(name)).findFirst().orElseThrow();
  }

  /** Returns the vertices of the facets in a region. */
  private static int[] vertices(CellMesh mesh, String name) {
    int[] members = region(mesh, name).members();
    return Arrays.stream(members)
        .flatMap(
            m ->
                mesh.dimension() == 2
                    ? IntStream.of(m)
                    : Arrays.stream(mesh.sideEntities(0, mesh.cellOf(m), m)))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "foam, rock, lid",
    "foam32, rock, lid",
    "foam64, rock, lid",
    "foamgz, rock, lid",
    "regn, '', ''",
    "regnMarked, marker=7, ''",
    "hardcore, material=7, ''",
    "tetgen, region=7, marker=5",
    "fvca6, material=7, ''",
    "tess, cell=7, f1",
    "polydim, marker=7, marker=5",
    "ovm, material=7, side=5",
    "mvem, material=7, ''",
    "pt, region=7, ''"
  })
  void eachFormatGivesTheCellsAndRegions(String format, String lower, String face)
      throws IOException {
    CellMesh mesh = read(write(SolidSamples.of(format)));
    assertThat(mesh.dimension()).isEqualTo(3);
    assertThat(mesh.cellCount()).isEqualTo(2);
    assertThat(mesh.measure()).isCloseTo(1.0 / 3, within(1e-15));
    if (!lower.isEmpty()) {
      assertThat(region(mesh, lower).members()).containsExactly(1);
    }
    if (!face.isEmpty()) {
      assertThat(vertices(mesh, face)).containsExactlyInAnyOrder(1, 2, 3);
    }
  }

  @ParameterizedTest
  @CsvSource({"slab, in", "tess2, y0", "tess2Old, y0", "polydim2, marker=5"})
  void flatMeshesArePolygons(String format, String bottom) throws IOException {
    CellMesh mesh = read(write(SolidSamples.of(format)));
    assertThat(mesh.dimension()).isEqualTo(2);
    assertThat(mesh.measure()).isCloseTo(0.5, within(1e-15));
    assertThat(mesh.coordinates(vertices(mesh, bottom))).containsExactlyInAnyOrder(0, 0, 1, 0);
  }

  @Test
  void aCaseIsNamedByItsFolderOrItsFoamFile() throws IOException {
    Path root = folder;
    folder = Files.createDirectories(root.resolve("constant/polyMesh"));
    write(SolidSamples.of("foam"));
    for (Path path : List.of(root, folder, Files.createFile(root.resolve("a.foam")))) {
      assertThat(read(path).cellCount()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "foam, points, (0 1 0), (0 x 0), points:6: expected a number",
    "foam, neighbour, 1{1}, 2000000000{1}, neighbour:2: a number cannot be repeated",
    "foam, owner, 1 1), 1 2000000000), owner:2: the list that ends here has the cell",
    "foam, boundary, nFaces 1, nFaces 6, boundary:2: the patch 'lid'",
    "foam32, points, 5(, 2000000000(, points: the file ends inside a block",
    "regn, a.ele, 2 0, 1 0, a.ele:8: there are more than the 1 cells",
    "tetgen, a.ele, 2 5 7, 2 6 7, a.ele:3: the vertex number 6 is out of range",
    "fvca6, a.msh, 5 6 7, 5 6 8, a.msh:18: the face number 8 is out of range",
    "tess, a.tess, ***end, '', ***end but the file ends",
    "polydim, Cell3Ds.csv, 2;7, 3;7, Cell3Ds.csv:4: expected the Id 2",
    "ovm, a.ovm, 3 0 2 4, 3 0 3 4, a.ovm:22: the half-edges of face 0"
  })
  void aFaultIsNamedWithItsPlace(String format, String file, String good, String bad, String says)
      throws IOException {
    Map<String, byte[]> files = SolidSamples.of(format);
    files.put(
        file, new String(files.get(file), ISO_8859_1).replace(good, bad).getBytes(ISO_8859_1));
    Path path = write(files);
    assertThatThrownBy(() -> read(path))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "foam",
        "foam64",
        "foamgz",
        "slab",
        "regn",
        "tetgen",
        "fvca6",
        "tess",
        "tess2",
        "polydim",
        "polydim2",
        "ovm",
        "mvem",
        "pt"
      })
  void damageGivesARefusalOrAValidMesh(String format) throws IOException {
    Map<String, byte[]> files = SolidSamples.of(format);
    Path path = write(files);
    Random random = new Random(1);
    byte[] marks = "0123456789- \n(){};*e\177\377".getBytes(ISO_8859_1);
    int refused = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] whole = file.getValue();
      Path target = folder.resolve(file.getKey());
      for (int at = 0; at < whole.length; at += 1 + random.nextInt(7)) {
        byte[] changed = whole.clone();
        changed[at] = marks[random.nextInt(marks.length)];
        for (byte[] content : List.of(changed, Arrays.copyOf(whole, at))) {
          Files.delete(target);
          Files.write(target, content);
          try {
            assertThat(read(path).measure()).isPositive();
          } catch (InputException e) {
            assertThat(e.getMessage()).contains(folder.toString());
            refused++;
          }
        }
      }
      Files.write(target, whole);
    }
    assertThat(refused).isPositive();
  }
}
