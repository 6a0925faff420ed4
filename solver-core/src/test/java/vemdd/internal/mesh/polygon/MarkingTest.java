package vemdd.internal.mesh.polygon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.parallel.Team;

class MarkingTest {
  private static final Team TEAM = Team.serial(1);

  private static PolygonMesh mesh(String name) {
    double[] xy = {0, 0, 1, 0, 1, 1, 0, 1, 0.2, 0.2, 1, 0.2, 0.2, 1};
    Mesh mesh =
        switch (name) {
          case "triangles" -> Mesh.of(xy, new int[][] {{0, 1, 2}, {0, 2, 3}});
          case "not convex" -> Mesh.of(xy, new int[][] {{0, 1, 5, 4, 6, 3}, {4, 5, 2, 6}});
          default -> Mesh.parse(name, 1);
        };
    return (PolygonMesh) Internals.layout(mesh, 1, 1).mesh();
  }

  /** The error is that of a strong singularity at a point, which need not be a vertex. */
  @ParameterizedTest
  @ValueSource(strings = {"quad:3x3", "hex:3x3", "voronoi:30", "triangles", "not convex"})
  void cellsStayWellShapedOverThirtyRounds(String name) {
    for (double[] point : List.of(new double[] {0, 0}, new double[] {0.137, 0.618})) {
      PolygonMesh mesh = mesh(name);
      MeshQuality first = MeshQuality.of(mesh, TEAM);
      int[] levels = new int[mesh.cellCount()];
      for (int round = 0; round < 30; round++) {
        BitSet marked =
            new Marking(mesh, squares(mesh, point)).cells(levels, Periodicity.NONE, TEAM);
        CellSplitter split = CellSplitter.of(mesh, Periodicity.NONE, marked);
        levels = split.levels(levels);
        mesh = (PolygonMesh) split.mesh();
      }
      MeshQuality last = MeshQuality.of(mesh, TEAM);
      assertThat(last.smallestDiameter()).isLessThan(1e-6);
      assertThat(last.area()).isCloseTo(1, within(1e-12));
      assertThat(last.vertices() - last.edges() + last.cells())
          .isEqualTo(first.vertices() - first.edges() + first.cells());
      assertThat(last.mostCorners()).isLessThanOrEqualTo(2 * first.mostCorners());
      assertThat(last.worstAspect()).isLessThan(4 * first.worstAspect());
      assertThat(last.shortestEdgeRatio()).isGreaterThan(first.shortestEdgeRatio() / 6);
    }
  }

  private static double[] squares(PolygonMesh mesh, double[] point) {
    double[] centre = new double[2];
    return IntStream.range(0, mesh.cellCount())
        .mapToDouble(
            cell -> {
              mesh.centroid(cell, centre);
              double h = mesh.diameter(cell);
              double r = h + Math.hypot(centre[0] - point[0], centre[1] - point[1]);
              return Math.pow(h / r, 12) * Math.pow(r, 0.2);
            })
        .toArray();
  }
}
