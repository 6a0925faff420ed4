package vemdd.internal.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.PythonScript;
import vemdd.internal.io.write.vtk.MeshVtu;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.result.Grid;

/** What we write, as an independent reader sees it. */
class MeshioTest {
  private static final String PRELUDE =
      """
      import sys, pathlib, meshio, numpy
      path = pathlib.Path(sys.argv[1])
      def area(m):
          corners = [m.points[c] for block in m.cells for c in block.data]
          return sum(numpy.cross(p, numpy.roll(p, -1, 0))[:, 2].sum() for p in corners) / 2
      def cells(m, name):
          return numpy.concatenate(m.cell_data[name]).tolist()
      """;

  @TempDir Path folder;

  private static List<String> python(String script, Path file) throws IOException {
    return PythonScript.run(PRELUDE + script, file);
  }

  @Test
  void oneFileIsOneConformingMesh() throws IOException {
    Path file = folder.resolve("u.vtu");
    Strips.onRanks(3, Strips::piece, pieces -> ResultFiles.write(file, pieces));
    String script =
        """
        m = meshio.read(path)
        print(len(m.points), len(cells(m, 'flux')), area(m))
        print((m.point_data['u'] == m.points[:, 0] / 3 + m.points[:, 1]).all())
        print(cells(m, 'flux')[-1], cells(m, 'subdomain')[-3:], ascii(list(m.point_data)))
        """;
    assertThat(python(script, file))
        .containsExactly(
            "152 100 50.0",
            "True",
            "[49.0, 2.0, 0.0] [48, 49, 49] ['u', '=a<b>&\"\\xe9\",\\n\\ufffd']");
  }

  @Test
  void theIndexNamesPiecesThatCoverTheMesh() throws IOException {
    Path file = folder.resolve("a&b.pvtu");
    Strips.onRanks(4, Strips::piece, pieces -> ResultFiles.write(file, pieces));
    String script =
        """
        from xml.etree import ElementTree
        index = ElementTree.parse(path)
        meshes = [meshio.read(path.parent / p.get('Source')) for p in index.iter('Piece')]
        print(len(meshes), sum(map(area, meshes)))
        print([a.get('Name') for a in index.find('.//PCellData')] == list(meshes[0].cell_data))
        """;
    assertThat(python(script, file)).containsExactly("3 50.0", "True");
  }

  @Test
  void aMeshKeepsItsRegionsAndPartition() throws IOException {
    Grid square = Strips.piece(0);
    List<Region> regions =
        List.of(
            new Region("steel", 7, Region.Kind.CELLS, new int[] {1}),
            new Region("wall", 1, Region.Kind.FACETS, new int[] {0, 1, 1, 2}),
            new Region("inlet", 2, Region.Kind.FACETS, new int[] {2, 1}));
    Path file = folder.resolve("mesh.vtu");
    MeshVtu.write(
        file,
        new PolygonMesh(square.coordinates(), square.cellStart(), square.cellPoints(), regions),
        new int[] {0, 1},
        List.of());
    String script =
        """
        m = meshio.read(path)
        print(m.cells_dict['line'].tolist())
        for name in m.cell_data: print(name, cells(m, name))
        """;
    assertThat(python(script, file))
        .containsExactly(
            "[[0, 1], [1, 2]]",
            "subdomain [0, 1, -1, -1]",
            "region:7:steel [0, 1, 0, 0]",
            "region:1:wall [0, 0, 1, 1]",
            "region:2:inlet [0, 0, 0, 1]");
  }
}
