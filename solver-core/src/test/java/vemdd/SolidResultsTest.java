package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.mesh.Cubes;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;

/** Grids, slices and files of solutions on polyhedra. */
class SolidResultsTest {
  private static final Field LINEAR = Field.parse("x + 2*y - 3*z");

  @TempDir Path folder;

  private static Solution solve(Mesh mesh, int order, Communicator ranks) {
    Problem problem =
        Problem.poisson()
            .withOrder(order)
            .withRhs(Field.parse("0"))
            .withRho(Field.parse("2"))
            .withDirichlet(LINEAR);
    return Solver.setUp(mesh, problem, Settings.defaults().withRtol(1e-12).withThreads(1), ranks)
        .solve();
  }

  private static Solution solve(Mesh mesh, int order) {
    return ThreadRanks.run(1, ranks -> solve(mesh, order, ranks)).get(0);
  }

  /** Checks the values of all pieces against the linear solution, and returns them. */
  private static List<Grid> exact(BySubdomain<Grid> pieces) {
    List<Grid> grids =
        IntStream.range(0, pieces.ownership().localCount()).mapToObj(pieces.local()).toList();
    for (Grid grid : grids) {
      for (double error : grid.pointData().get(1).values()) {
        assertThat(error).isCloseTo(0, within(1e-8));
      }
      double[] flux = grid.cellData().get(0).values();
      for (int i = 0; i < flux.length; i++) {
        assertThat(flux[i]).isCloseTo(new double[] {-2, -4, 6}[i % 3], within(1e-7));
      }
    }
    return grids;
  }

  private static double area(List<Grid> grids) {
    double twice = 0;
    for (Grid grid : grids) {
      for (int cell = 0; cell < grid.cells(); cell++) {
        int a = grid.cellPoints()[grid.cellStart()[cell + 1] - 1];
        for (int i = grid.cellStart()[cell]; i < grid.cellStart()[cell + 1]; i++) {
          int b = grid.cellPoints()[i];
          twice +=
              grid.coordinate(a, 0) * grid.coordinate(b, 1)
                  - grid.coordinate(a, 1) * grid.coordinate(b, 0);
          a = b;
        }
      }
    }
    return twice / 2;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void cellsSurfaceAndSlicesShowALinearSolution(int order) {
    Solution solution = solve(Mesh.octa(1).partitioned(2), order);
    assertThat(
            exact(Internals.shown(solution, LINEAR).map(PieceGrids::grid)).stream()
                .mapToInt(Grid::cells)
                .sum())
        .isEqualTo(9);
    assertThat(
            exact(Internals.shown(solution, LINEAR).map(PieceGrids::surface)).stream()
                .mapToInt(Grid::cells)
                .sum())
        .isEqualTo(30);
    double[] levels = {0, 0.25, 0.5, 0.37, 1};
    for (int i = 0; i < levels.length; i++) {
      Slice plane = Slice.through(i % 3, levels[i], 0, 1);
      assertThat(area(exact(Internals.shown(solution, LINEAR).map(piece -> piece.slice(plane)))))
          .isCloseTo(1, within(1e-6));
    }
  }

  /** One cell: a square ring, with a pillar on each of two opposite corners. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSectionMayHaveAHoleOrSeveralParts(int order) {
    PolyhedronMesh cubes = Cubes.block(3, 3, 2, cell -> (cell < 10 && cell != 4) || cell == 17);
    int[] faces = cubes.cellEntities(2).items();
    int[][] outer =
        IntStream.range(0, faces.length)
            .filter(side -> Arrays.stream(faces).filter(face -> face == faces[side]).count() == 1)
            .mapToObj(cubes.loops()::list)
            .toArray(int[][]::new);
    Solution solution = solve(Mesh.ofPolyhedra(cubes.coordinates(), new int[][][] {outer}), order);
    double[] areas = {8, 8, 2, 2, 2};
    for (int i = 0; i < areas.length; i++) {
      Slice plane = Slice.through(2, 0.5 * i, 0, 2);
      assertThat(area(exact(Internals.shown(solution, LINEAR).map(piece -> piece.slice(plane)))))
          .isCloseTo(areas[i], within(1e-5));
    }
  }

  @Test
  void filesHaveEachNodeOnceAndTheSameBytesOnAnyRanks() throws IOException {
    for (int size : new int[] {1, 3}) {
      ThreadRanks.run(
          size,
          ranks -> {
            Solution solution = solve(Mesh.cube(1, 1, 1).tiled(2, 2, 2), 3, ranks);
            solution.write(folder.resolve(size + ".vtu"));
            solution.write(folder.resolve(size + ".csv"));
            return size;
          });
    }
    assertThat(folder.resolve("1.vtu")).hasSameBinaryContentAs(folder.resolve("3.vtu"));
    assertThat(folder.resolve("1.csv")).hasSameBinaryContentAs(folder.resolve("3.csv"));
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("1.csv")));
    assertThat(lines.remove(0)).isEqualTo("x,y,z,u,vertex");
    assertThat(lines).hasSize(27 + 2 * 54).doesNotHaveDuplicates();
    var read = Internals.layout(Mesh.read(folder.resolve("3.vtu")), 1, 1);
    assertThat(read.mesh().measure()).isCloseTo(1, within(1e-12));
    assertThat(Internals.solidQuality(read).boundaryFaces()).isEqualTo(24);
  }
}
