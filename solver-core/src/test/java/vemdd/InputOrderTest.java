package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.io.read.MeshFiles;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Listing;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;

/** Results lead back to the input. The solution is linear, so a value tells where it belongs. */
class InputOrderTest {
  private static final Field PLANE = (x, y) -> x + 10 * y;
  private static final Field SPACE = Field.of((x, y, z) -> x + 10 * y + 100 * z);
  private static final double NAN = Double.NaN;

  /** Two squares with tags out of order, a line, an unused node, and a second node at (1, 1). */
  private static final String GMSH =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $Nodes
      8
      70 2 1 0
      5 9 9 0
      11 0 0 0
      5000000000 1 0 0
      40 1 1 0
      3 0 1 0
      8 2 0 0
      41 1 1 0
      $EndNodes
      $Elements
      3
      1 1 2 0 1 11 3
      6000000000 3 2 0 1 5000000000 8 70 41
      17 3 2 0 1 11 5000000000 40 3
      $EndElements
      """;

  @TempDir Path folder;

  private static Solution solve(Mesh mesh, Field linear, int order, Communicator ranks) {
    Problem problem =
        Problem.poisson().withOrder(order).withRhs(Field.constant(0)).withDirichlet(linear);
    return Solver.setUp(mesh, problem, Settings.defaults().withRtol(1e-12), ranks).solve();
  }

  /** Writes the files of a 2D mesh, which are the same on one rank and on three. */
  private void write(Mesh mesh, int order) {
    List<String> names = List.of("u.vtu", "u.csv", "u.mat");
    Solution serial = solve(mesh, PLANE, order, Communicator.serial());
    names.forEach(name -> serial.write(folder.resolve("serial-" + name)));
    List<double[]> byRank =
        ThreadRanks.run(
            3,
            ranks -> {
              Solution u = solve(mesh, PLANE, order, ranks);
              names.forEach(name -> u.write(folder.resolve(name)));
              u.write(folder.resolve("u.pvtu"));
              return u.vertexValues();
            });
    assertThat(byRank).containsExactly(serial.vertexValues(), new double[0], new double[0]);
    for (String name : names) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(folder.resolve("serial-" + name));
    }
  }

  private List<String> python(String script) throws IOException {
    String prelude =
        """
        import meshio, numpy, os, scipy.io, sys
        os.chdir(sys.argv[1])
        mat = scipy.io.loadmat('u.mat')
        def show(values):
            print(*('%.10g' % v for v in numpy.round(numpy.ravel(values), 6) + 0))
        def cells(m):
            return numpy.concatenate(m.cell_data['cell'])
        """;
    return PythonScript.run(prelude + script, folder);
  }

  @Test
  void everyFileLeadsBackToTheMeshFile() throws IOException {
    Path off = folder.resolve("voronoi.off");
    Internals.writeOff(off, Internals.layout(Mesh.voronoi(60, 1), 1, 1));
    write(Mesh.read(off).partitioned(5), 1);
    String script =
        """
        rows = [line.split() for line in open('voronoi.off')]
        n = int(rows[1][0])
        points = numpy.array(rows[2:2 + n], float)
        loops = [{int(v) for v in row[1:]} for row in rows[2 + n:]]
        for name in ['u.vtu', 'u-a0.vtu', 'u-a2.vtu']:
            m = meshio.read(name)
            vertex = m.point_data['vertex']
            found = [set(vertex[c]) for block in m.cells for c in block.data]
            print((points[vertex] == m.points).all(), found == [loops[c] for c in cells(m)])
        csv = numpy.genfromtxt('u.csv', delimiter=',', names=True)
        vertex = csv['vertex'].astype(int)
        print(sorted(vertex) == list(range(n)), (mat['u'][vertex, 0] == csv['u']).all())
        print(numpy.allclose(mat['u'][:, 0], points @ [1, 10, 0]), end=' ')
        print((mat['points'] == points[:, :2]).all())
        """;
    assertThat(python(script)).hasSize(5).containsOnly("True True");
  }

  @Test
  void gmshKeepsItsTagsThroughWeldedAndUnusedNodesAtAHigherOrder() throws IOException {
    write(Mesh.read(Files.writeString(folder.resolve("a.msh"), GMSH)).welded().partitioned(2), 2);
    String script =
        """
        for name in ['u', 'vertex', 'cell', 'flux']:
            show(mat[name])
        m = meshio.read('u.vtu')
        show(numpy.unique(m.point_data['vertex']))
        left = m.points[m.cells[0].data, 0].mean(axis=1) < 1
        show([*set(cells(m)[left]), *set(cells(m)[~left])])
        """;
    assertThat(python(script))
        .containsExactly(
            "12 nan 0 1 11 10 2 11",
            "70 5 11 5000000000 40 3 8 41",
            "6000000000 17",
            "-1 -10 -1 -10",
            "-1 3 8 11 40 70 5000000000",
            "17 6000000000");
  }

  @Test
  void verticesAcrossAClosedGapShareTheirValue() {
    double[] xy = {7, 7, 0, 0, 1, 0, 1, 1, 0, 1, 1.001, 0, 2, 0, 2, 1, 1.001, 1};
    Mesh mesh = Mesh.of(xy, new int[][] {{1, 2, 3, 4}, {5, 6, 7, 8}}).withGap(0.01);
    double[] u = solve(mesh, PLANE, 1, Communicator.serial()).vertexValues();
    assertThat(u).containsExactly(new double[] {NAN, 0, 1, 11, 10, 1, 2, 12, 11}, within(2e-3));
    assertThat(u[5]).isEqualTo(u[2]);
  }

  @Test
  void theCentreOfAWarpedFaceHasNoNumberAndNoRow() throws IOException {
    double[] xyz = {9, 9, 9, 0, 0, 0, 1, 0, 0, 1, 1, 0.1, 0, 1, 0, 0, 0, 1};
    int[][][] pyramid = {{{1, 2, 3, 4}, {1, 2, 5}, {2, 3, 5}, {3, 4, 5}, {4, 1, 5}}};
    Solution u = solve(Mesh.ofPolyhedra(xyz, pyramid), SPACE, 2, Communicator.serial());
    assertThat(u.vertexValues())
        .containsExactly(new double[] {NAN, 0, 1, 21, 10, 100}, within(1e-9));
    u.write(folder.resolve("u.csv"));
    assertThat(Files.readAllLines(folder.resolve("u.csv")))
        .anyMatch(line -> line.startsWith("0.5,0.5,0.025,") && line.endsWith(",-1"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tilesCountAsTheWholeMeshDoes(boolean partitioned) {
    Mesh tiles = Mesh.cube(2, 1, 1).tiled(2, 2, 1);
    Mesh mesh = partitioned ? tiles.partitioned(3) : tiles;
    CellMesh whole = Internals.layout(mesh, 1, 2).mesh();
    double[] p = whole.coordinates();
    double[] wanted =
        IntStream.range(0, whole.vertexCount())
            .mapToDouble(v -> p[3 * v] + 10 * p[3 * v + 1] + 100 * p[3 * v + 2])
            .toArray();
    assertThat(solve(mesh, SPACE, 2, Communicator.serial()).vertexValues())
        .containsExactly(wanted, within(1e-8));
  }

  @Test
  void vtkCountsLinesAmongItsCellsAndGoesOnThroughItsPieces() throws IOException {
    String piece =
        """
        <Piece NumberOfPoints="3" NumberOfCells="2">
        <Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">
        1 0 0 0 1 0 %d %<d 0</DataArray></Points>
        <Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 2 0 1 2</DataArray>
        <DataArray type="Int32" Name="offsets" format="ascii">2 5</DataArray>
        <DataArray type="UInt8" Name="types" format="ascii">3 5</DataArray></Cells></Piece>
        """;
    String text =
        ("<VTKFile type=\"UnstructuredGrid\"><UnstructuredGrid>" + piece.formatted(0))
            + (piece.formatted(1) + "</UnstructuredGrid></VTKFile>");
    Path file = Files.writeString(folder.resolve("a.vtu"), text);
    InputOrder order = MeshFiles.read(file, Joining.DEFAULT, Team.serial(1)).order();
    assertThat(numbers(order.vertices())).containsExactly(0, 1, 2, 5);
    assertThat(numbers(order.cells())).containsExactly(1, 3);
  }

  private static long[] numbers(Listing listing) {
    return IntStream.range(0, listing.size()).mapToLong(listing.number()).toArray();
  }
}
