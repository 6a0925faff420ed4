package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.repair.RawMesh;

class TagChoiceTest {
  /** Each array is NAME TYPE and its three values. */
  private static RawMesh read(String arrays) {
    StringBuilder text =
        new StringBuilder(
            Samples.VTK5.substring(0, Samples.VTK5.indexOf("LINES")) + "CELL_DATA 3\n");
    for (String array : arrays.split(", ", -1)) {
      text.append(array.replaceFirst("(\\S+ \\S+) ", "SCALARS $1\n")).append('\n');
    }
    return (RawMesh) MeshFiles.parse("a.vtk", text.toString().getBytes(UTF_8), Samples.TEAM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rock int 1 2 2 | rock=2 | |
          rock double 1 2 2 | rock=2 | |
          rock double 1 2 2.5 | | |
          perm double 1 2 2 | perm=2 | |
          gmsh:geometrical int 2 1 1, gmsh:physical int 1 2 2 | gmsh_physical=2 | |
          gmsh:geometrical int 2 1 1 | gmsh_geometrical=2 | |
          layer int 2 1 1, material int 1 2 2 | material=2 | |
          region int 1 2 2, material int 1 2 2 | material=2 | |
          rock int 1 2 2, pressure double 0 0 0 | rock=2 | |
          rock int 1 2 2, vtkOriginalCellIds int 0 1 2 | rock=2 | |
          partition int 2 1 1, facies double 1 2 2 | facies=2 | | partition into 2 parts
          ProcessId int 2 1 1, rock int 1 2 2 | rock=2 | | partition into 2 parts
          rank int 2 1 1, rock double 1 2 2 | rock=2 | not of 'rank' | partition into 2 parts
          partition int 2 1 1 | partition=2 | looks like a partition | partition into 2 parts
          subdomain int 0 1 2 | subdomain=2 | looks like a partition |
          layer int 2 1 1, rock double 1 2 2 | layer=2 | 'layer=2' or 'rock=2' |
          region int 2 1 1, material int 1 2 2 | material=2 | not of 'region' |
          marker int 2 1 1, rock int 1 2 2 | marker=2 | not of 'rock' |
          layer int 2 1 1, rock int 1 2 2 | | |
          region:2:sand int 0 1 1, facies double 2 1 1, subdomain int 0 1 2 | sand | |
          """)
  void theTag2ComesFromTheLikeliestArray(String arrays, String name, String doubt, String warning) {
    RawMesh raw = read(arrays);
    List<Region> tagged = raw.polygons().regions().stream().filter(r -> r.tag() == 2).toList();
    assertThat(tagged).map(Region::name).isEqualTo(name == null ? List.of() : List.of(name));
    assertHolds(tagged.stream().map(Region::doubt).filter(d -> !d.isEmpty()).toList(), doubt);
    assertHolds(raw.warnings(), warning);
  }

  private static void assertHolds(List<String> messages, String words) {
    if (words == null) {
      assertThat(messages).isEmpty();
    } else {
      assertThat(messages).singleElement().asString().contains(words);
    }
  }
}
