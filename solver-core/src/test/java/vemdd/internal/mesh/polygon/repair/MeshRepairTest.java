package vemdd.internal.mesh.polygon.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import vemdd.InputException;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.generate.Voronoi;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;

class MeshRepairTest {
  /** How coordinates reach a file, and by how much that scales lengths. */
  private record Position(double scale, DoubleUnaryOperator map) {}

  private static final List<Position> PLACEMENTS =
      List.of(
          new Position(1, x -> x),
          new Position(1e-6, x -> 1e-6 * x),
          new Position(1, x -> 5e6 + x),
          new Position(1e-2, x -> 9e6 + 1e-2 * x),
          new Position(1, x -> (float) x),
          new Position(1, x -> new BigDecimal(x).round(new MathContext(6)).doubleValue()));

  /** Checks the length of the boundary, which tells what was joined, in every placement. */
  private static void assertBoundary(
      Supplier<Sketch> sketch, boolean weld, double length, String notice) {
    for (Position placement : PLACEMENTS) {
      for (double angle : new double[] {0, 0.3, Math.PI / 2, 4}) {
        CheckedMesh checked = sketch.get().transform(angle, placement.map()).check(weld);
        assertThat(Sketch.boundaryLength(checked) / placement.scale())
            .isCloseTo(length, withinPercentage(0.01));
        if (notice.isEmpty()) {
          assertThat(checked.notices()).isEmpty();
        } else {
          assertThat(checked.notices()).anyMatch(line -> line.contains(notice));
        }
      }
    }
  }

  private static void assertRefused(Sketch sketch, String message) {
    assertThatThrownBy(() -> sketch.check(false))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("mesh: cell ")
        .hasMessageContaining(message);
  }

  @Test
  void aSoundMeshIsNotCopied() {
    PolygonMesh mesh = Voronoi.generate(300, 1, Sketch.TEAM);
    CheckedMesh checked =
        MeshRepair.run(
            RawMesh.of(mesh.xy(), mesh.cellStart(), mesh.cellVertices()),
            Joining.DEFAULT,
            Sketch.TEAM);
    assertThat(checked.mesh().cellVertices()).isSameAs(mesh.cellVertices());
    assertThat(checked.notices()).isEmpty();
  }

  @Test
  void holesIslandsStraightCornersAndTouchingBodiesNeedNoRepair() {
    assertBoundary(
        () ->
            new Sketch()
                .cell(0, 0, 2, 0, 5, 0, 5, 5, 4, 4, 4, 1, 1, 1)
                .cell(0, 0, 1, 1, 1, 4, 4, 4, 5, 5, 0, 5)
                .box(2, 2, 3, 3)
                .box(5, 5, 6, 6),
        false,
        40,
        "");
  }

  @Test
  void cellsAreOrientedAndRepeatsDropped() {
    Sketch sketch = new Sketch().cell(0, 0, 0, 1, 1, 1, 1, 0, 0, 0).box(1, 0, 2, 1);
    CheckedMesh checked = sketch.check(false);
    assertThat(Sketch.boundaryLength(checked)).isEqualTo(6);
    assertThat(checked.notices())
        .containsExactly(
            "vertices repeated within a cell, now listed once: 1",
            "clockwise cells, now reversed: 1");
  }

  @Test
  void negligibleEdgesCollapseEvenWhenTheyCross() {
    CheckedMesh checked =
        new Sketch()
            .cell(0, 0, 1, 0, 1, 1 + 1e-12, 1, 1, 0, 1)
            .cell(1, 0, 2, 0, 2, 1, 1, 1, 1, 1 + 1e-12)
            .check(false);
    assertThat(checked.mesh().vertexCount()).isEqualTo(6);
    assertThat(checked.notices()).singleElement().asString().endsWith("collapsed: 1");
  }

  @Test
  void theShortSideOfAThinCellIsKept() {
    double thin = 1e-9;
    CheckedMesh checked =
        new Sketch()
            .box(0, 0, 1, thin)
            .box(0, thin, 1, 1)
            .cell(1, 0, 2, 0, 2, 1, 1, 1, 1, thin)
            .check(false);
    assertThat(checked.mesh().vertexCount()).isEqualTo(8);
    assertThat(checked.notices()).isEmpty();
  }

  @Test
  void hangingNodesAreInserted() {
    assertBoundary(
        () ->
            new Sketch()
                .box(0, 0, 1, 1)
                .box(1, 0, 2, 0.2)
                .box(1, 0.2, 2, 0.5)
                .box(1, 0.5, 2, 0.7)
                .box(1, 0.7, 2, 1),
        false,
        6,
        "neighbouring cell: 3");
  }

  @Test
  void bricksHangOnEachOther() {
    assertBoundary(
        () ->
            new Sketch()
                .box(0, 0, 2, 1)
                .box(2, 0, 4, 1)
                .box(0, 1, 1, 2)
                .box(1, 1, 3, 2)
                .box(3, 1, 5, 2),
        false,
        14,
        "neighbouring cell: 4");
  }

  @Test
  void aHangingNodeCloseToACornerIsInserted() {
    CheckedMesh checked =
        new Sketch().box(0, 0, 1, 1).cell(1, 0, 2, 0, 2, 1, 1, 1, 1, 1e-6).check(false);
    assertThat(Sketch.boundaryLength(checked)).isCloseTo(6, withinPercentage(1e-9));
    assertThat(checked.notices()).singleElement().asString().startsWith("hanging nodes");
  }

  @Test
  void aCrackIsKeptUnlessWelded() {
    Supplier<Sketch> crack =
        () ->
            new Sketch()
                .box(0, 0, 1, 1)
                .box(1, 0, 2, 1)
                .apart(0, 1)
                .box(0, 1, 1, 2)
                .box(1, 1, 2, 2);
    assertBoundary(crack, false, 10, "--weld");
    assertBoundary(crack, true, 8, "welded: 1");
  }

  @Test
  void aCrackWhoseSidesDoNotMatchIsKeptUnlessWelded() {
    Supplier<Sketch> crack =
        () ->
            new Sketch()
                .box(0, 0, 2, 1)
                .box(2, 0, 4, 1)
                .box(4, 0, 5, 1)
                .apart(0, 1)
                .box(0, 1, 1, 2)
                .box(1, 1, 3, 2)
                .box(3, 1, 4, 2)
                .box(4, 1, 5, 2);
    assertBoundary(crack, false, 22, "--weld");
    assertBoundary(crack, true, 14, "neighbouring cell: 3");
  }

  @Test
  void aNarrowGapBetweenBodiesStaysOpen() {
    CheckedMesh checked =
        new Sketch().box(0, 0, 1, 3).box(1 + 1e-5, 1, 2, 2).box(2, 1, 3, 2).check(false);
    assertThat(Sketch.boundaryLength(checked)).isCloseTo(14, withinPercentage(0.01));
    assertThat(checked.notices()).singleElement().asString().contains("nearly coincident");
  }

  @Test
  void aHangingNodeThatMissesItsEdgeIsReported() {
    Sketch sketch = new Sketch().box(0, 0, 1, 1).cell(1, 0, 2, 0, 2, 1, 1, 1, 1.001, 0.5);
    assertThat(sketch.check(false).notices()).singleElement().asString().contains("thin gaps");
  }

  @Test
  void aNoisySoupIsWelded() {
    PolygonMesh mesh = Voronoi.generate(60, 2, Sketch.TEAM);
    Supplier<Sketch> soup =
        () -> {
          SplittableRandom random = new SplittableRandom(3);
          Sketch sketch = new Sketch();
          for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double[] corners = new double[2 * mesh.cellSize(cell)];
            for (int i = 0; i < corners.length; i++) {
              int vertex = mesh.cellVertices()[mesh.cellStart()[cell] + i / 2];
              corners[i] = mesh.xy()[2 * vertex + i % 2] + 1e-8 * random.nextDouble();
            }
            sketch.apart().cell(corners);
          }
          return sketch;
        };
    assertBoundary(soup, false, 4, "welded: " + (mesh.cellVertices().length - mesh.vertexCount()));
  }

  @Test
  void namedLinesFollowTheRepairs() {
    PolygonMesh soup = new Sketch().box(0, 0, 2, 1).apart().box(0, 1, 1, 2).raw().polygons();
    Region top = new Region("top", 1, Region.Kind.FACETS, new int[] {2, 3});
    Region diagonal = new Region("diagonal", 2, Region.Kind.FACETS, new int[] {0, 2});
    RawMesh raw =
        new RawMesh(
            soup.withRegions(List.of(top, diagonal)),
            new double[0],
            Origin.numbered("a", 0),
            List.of());
    CheckedMesh checked = MeshRepair.run(raw, Joining.DEFAULT, Sketch.TEAM);
    assertThat(checked.mesh().regions())
        .extracting(Region::members)
        .containsExactly(new int[] {2, 4}, new int[0]);
    assertThat(checked.mesh().regions()).extracting(Region::lost).containsExactly(0, 1);
    assertThat(checked.notices()).anyMatch(notice -> notice.startsWith("named lines"));
  }

  @Test
  void aNamedLinePartlyInsideTheDomainGetsAWarning() {
    PolygonMesh pair = new Sketch().box(0, 0, 1, 1).box(1, 0, 2, 1).raw().polygons();
    List<Region> lines =
        List.of(
            new Region("bottom", 1, Region.Kind.FACETS, new int[] {0, 1}),
            new Region("joint", 2, Region.Kind.FACETS, new int[] {1, 2}),
            new Region("both", 3, Region.Kind.FACETS, new int[] {0, 1, 1, 2}));
    RawMesh raw =
        new RawMesh(pair.withRegions(lines), new double[0], Origin.numbered("a", 0), List.of());
    assertThat(MeshRepair.run(raw, Joining.DEFAULT, Sketch.TEAM).notices())
        .singleElement()
        .asString()
        .contains("'both' has 1 of its 2 edges inside");
  }

  @Test
  void degenerateCellsAreRefused() {
    assertRefused(new Sketch().cell(0, 0, 0.1, 0.3, 0.3, 0.9), "zero area");
    assertRefused(new Sketch().cell(0, 0, 1, 0, 3, 0).transform(0.3, x -> 5e6 + x), "zero area");
    assertRefused(new Sketch().cell(0, 0, 1, 1, 1, 1), "zero area");
    assertRefused(new Sketch().box(0, 0, 1e-200, 1e-200), "limit");
    assertRefused(new Sketch().cell(0, 0, 1, 1, 1, 0, 0, 1), "self-intersecting");
    assertRefused(new Sketch().cell(0, 0, 2, 0, 2, 2, 3, 3, 2, 2, 0, 2), "self-intersecting");
    assertRefused(new Sketch().cell(0, 0, 4, 0, 4, 2, 2, 0, 0, 2), "self-intersecting");
    assertRefused(new Sketch().cell(0, 3, -2, -3, 3, 1, -3, 1, 2, -3), "self-intersecting");
  }

  @Test
  void aCellWithManyVerticesIsCheckedToo() {
    int teeth = 5000;
    double[] comb = new double[2 * teeth + 4];
    for (int i = 0; i < teeth; i++) {
      comb[2 * i] = teeth - i;
      comb[2 * i + 1] = 1 + 5 * (i % 2);
    }
    comb[2 * teeth + 2] = teeth;
    assertThat(new Sketch().cell(comb).check(false).mesh().cellSize(0)).isEqualTo(teeth + 2);
    comb[2001] = -1;
    assertRefused(new Sketch().cell(comb), "self-intersecting");
  }

  @Test
  void theWorkOnACrowdedBoundaryIsBounded() {
    Sketch fan = new Sketch();
    int blades = 3000;
    for (int i = 0; i < blades; i++) {
      fan.apart(0, 0).cell(0, 0, blades, i, blades, i + 0.5);
    }
    fan.box(-2, 0, -1, 1).box(-3, 0, -2, 1);
    assertThat(fan.check(false).notices()).anyMatch(notice -> notice.startsWith("too many"));
  }

  @Test
  void overlapsAreRefused() {
    Supplier<Sketch> two = () -> new Sketch().box(0, 0, 4, 4).box(4, 0, 8, 4);
    assertRefused(two.get().cell(4, 0, 6, 2, 4, 4), "in three cells");
    assertRefused(new Sketch().box(0, 0, 1, 1).box(0, 0, 1, 1), "overlaps mesh: cell 0");
    assertRefused(two.get().apart().box(0, 0, 4, 4), "overlaps");
    assertRefused(two.get().box(7, 3, 9, 5), "overlaps mesh: cell 1");
    assertRefused(two.get().box(1, 1, 2, 2), "overlaps other cells");
    assertRefused(two.get().cell(0, 0, 2, 1, 1, 2), "overlaps");
    assertRefused(two.get().cell(8, 0, 9, 2, 8, 4, 7, 2), "overlaps");
  }
}
