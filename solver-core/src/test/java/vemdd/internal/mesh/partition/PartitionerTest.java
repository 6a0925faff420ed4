package vemdd.internal.mesh.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static vemdd.internal.mesh.polygon.SampleMeshes.TEAM;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Cubes;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.SampleMeshes;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.generate.Boxes;
import vemdd.internal.parallel.Team;

class PartitionerTest {
  private static final PolygonMesh VORONOI = SampleMeshes.shuffled(SampleMeshes.voronoi(20_000));

  static Stream<Named<PolygonMesh>> connectedMeshes() {
    return Stream.of(
        Named.of("voronoi", VORONOI),
        Named.of("far away", SampleMeshes.mapped(VORONOI, x -> x + 5e6, y -> y - 3e6)),
        Named.of(
            "graded", SampleMeshes.mapped(Lattices.quad(140, 140), x -> x * x * x, y -> y * y * y)),
        Named.of("stretched", SampleMeshes.mapped(Lattices.hex(140, 140), x -> 10 * x, y -> y)),
        Named.of("L", SampleMeshes.carved(VORONOI, (x, y) -> x < 0.5 || y < 0.5)),
        Named.of(
            "ring", SampleMeshes.carved(VORONOI, (x, y) -> Math.hypot(x - 0.5, y - 0.5) > 0.35)),
        Named.of(
            "perforated",
            SampleMeshes.carved(
                VORONOI, (x, y) -> Math.hypot(x * 7 % 1 - 0.5, y * 7 % 1 - 0.5) > 0.35)),
        Named.of("comb", SampleMeshes.carved(VORONOI, (x, y) -> y < 0.1 || x * 6 % 1 < 0.6)));
  }

  @ParameterizedTest
  @MethodSource("connectedMeshes")
  void partsAreConnectedBalancedAndCompact(PolygonMesh mesh) {
    for (int parts : new int[] {2, 7, 16, 50}) {
      Partition partition = Partitioner.partition(mesh, parts, TEAM);
      assertEquals(parts, partition.parts());
      assertEquals(parts, partition.subdomains().size());
      assertEquals(mesh.cellCount(), partition.subdomains().stream().mapToInt(p -> p.length).sum());
      double mean = (double) mesh.cellCount() / parts;
      int cutEdges = 0;
      for (int[] subdomain : partition.subdomains()) {
        CellGraph graph = new CellGraph(mesh.neighbours(TEAM), subdomain);
        assertThat(graph.components()).hasSize(1);
        assertThat(subdomain).isSorted();
        assertThat(subdomain.length / mean).isBetween(0.7, 1.25);
        cutEdges += graph.cutFacets();
      }
      // A square of n hexagons has about 8 sqrt(n) edges around it.
      assertThat(cutEdges / Math.sqrt(mean) / parts).isLessThan(10);
    }
  }

  @Test
  void aSquareGridFallsIntoSquares() {
    for (int side : new int[] {2, 3, 4, 5, 8}) {
      for (int cells : new int[] {2, 4, 5, 8, 15}) {
        PolygonMesh mesh = Lattices.quad(side * cells, side * cells);
        int cutEdges = 0;
        for (int[] subdomain : Partitioner.partition(mesh, side * side, TEAM).subdomains()) {
          cutEdges += new CellGraph(mesh.neighbours(TEAM), subdomain).cutFacets();
        }
        assertEquals(4 * side * cells * (side - 1), cutEdges, side + " squares of " + cells);
      }
    }
  }

  @Test
  void aCubicGridFallsIntoCubes() {
    for (int side : new int[] {2, 3, 4}) {
      for (int cells : new int[] {2, 3, 4}) {
        int n = side * cells;
        PolyhedronMesh mesh = Cubes.block(n, n, n, cell -> true);
        int cutFacets = 0;
        for (int[] cube : Partitioner.partition(mesh, side * side * side, TEAM).subdomains()) {
          cutFacets += new CellGraph(mesh.neighbours(TEAM), cube).cutFacets();
        }
        assertEquals(6 * n * n * (side - 1), cutFacets, side + " cubes of " + cells);
      }
    }
  }

  @Test
  void flatBoxesFallIntoCubesOfCells() {
    PolyhedronMesh cubes = Cubes.block(12, 12, 12, cell -> true);
    double[] xyz = cubes.coordinates().clone();
    for (int z = 2; z < xyz.length; z += 3) {
      xyz[z] /= 1000;
    }
    CellMesh flat = cubes.another(xyz, cubes.topology(), List.of());
    int cutFacets = 0;
    for (int[] part : Partitioner.partition(flat, 27, TEAM).subdomains()) {
      cutFacets += new CellGraph(flat.neighbours(TEAM), part).cutFacets();
    }
    assertEquals(6 * 12 * 12 * 2, cutFacets);
  }

  @Test
  void partsOfAPerforatedBlockAreConnectedAndBalanced() {
    PolyhedronMesh mesh = Cubes.block(15, 15, 15, cell -> cell % 5 < 2 || cell / 15 % 5 < 2);
    for (int parts : new int[] {2, 7, 20}) {
      double mean = (double) mesh.cellCount() / parts;
      assertThat(Partitioner.partition(mesh, parts, TEAM).subdomains())
          .hasSize(parts)
          .allSatisfy(cells -> assertThat(cells.length / mean).isBetween(0.7, 1.25))
          .allMatch(cells -> new CellGraph(mesh.neighbours(TEAM), cells).components().size() == 1);
    }
  }

  @Test
  void threadsChangeNothing() {
    PolygonMesh mesh = SampleMeshes.carved(VORONOI, (x, y) -> y < 0.1 || x * 6 % 1 < 0.6);
    assertArrayEquals(
        Partitioner.partition(mesh, 23, Team.serial(1)).layout(mesh).part(),
        Partitioner.partition(mesh, 23, Team.serial(3)).layout(mesh).part());
  }

  @Test
  void everyCountUpToAndBeyondTheCellsWorks() {
    PolygonMesh mesh = SampleMeshes.voronoi(40);
    for (int parts = 1; parts <= 45; parts++) {
      Partition partition = Partitioner.partition(mesh, parts, TEAM);
      assertEquals(Math.min(parts, 40), partition.parts());
      assertThat(partition.subdomains()).hasSize(partition.parts()).allMatch(p -> p.length > 0);
    }
  }

  @Test
  void cellsWithOneRoundedCentreAreStillDivided() {
    PolygonMesh mesh =
        SampleMeshes.mapped(Lattices.quad(40, 40), x -> Math.pow(x, 60), y -> Math.pow(y, 60));
    assertThat(Partitioner.partition(mesh, 16, TEAM).subdomains()).hasSize(16);
  }

  @Test
  void automaticSubdomainsOfALatticeAreWholeBlocks() {
    for (PolyhedronMesh mesh : List.of(Boxes.generate(20, 17, 23), Boxes.generate(9, 30, 30))) {
      List<int[]> subdomains = Partitioner.automatic(mesh, 1, TEAM).subdomains();
      double wanted = Partitioner.automaticCount(mesh, 1);
      assertThat(subdomains.size() / wanted).isBetween(0.8, 1.25);
      for (int[] cells : subdomains) {
        PolyhedronMesh block = mesh.extract(cells, new KeyNumbering(0));
        Box box = block.bounds();
        assertEquals(box.extent(0) * box.extent(1) * box.extent(2), block.measure(), 1e-14);
      }
    }
  }

  @Test
  void stretchedBoxesAndOtherSolidsAreBisected() {
    for (PolyhedronMesh mesh :
        List.of(Boxes.generate(4, 4, 100), Cubes.block(12, 12, 12, cell -> cell != 700))) {
      assertThat(LatticeBlocks.of(mesh, 8)).isEmpty();
      assertEquals(
          Math.round(mesh.vertexCount() / 300.0), Partitioner.automatic(mesh, 1, TEAM).parts());
    }
  }

  @Test
  void automaticSubdomainsHaveFewerCellsAtHigherOrder() {
    assertEquals(1, Partitioner.automaticCount(Lattices.quad(2, 2), 1));
    int linear = Partitioner.automaticCount(VORONOI, 1);
    // There are 2 nodes a cell at order 1, and 8 at order 3.
    assertEquals(4 * linear, Partitioner.automaticCount(VORONOI, 3), 3);
    assertThat(linear).isGreaterThan(1);
  }

  @Test
  void givenNumbersAreCompactedAndSplitIntoSubdomains() {
    int[] numbers = {7, 2_000_000_000, 7, 7, 3};
    Partition partition = GivenPartition.of(Lattices.quad(5, 1), numbers, 1, TEAM);
    assertThat(partition.partOfSubdomain()).containsExactly(0, 1, 1, 2);
    assertThat(partition.subdomains())
        .containsExactly(new int[] {4}, new int[] {0}, new int[] {2, 3}, new int[] {1});
  }

  @Test
  void onlySubdomainsThatAreNearlyAllInterfaceAreCutFurther() {
    int[] colours = new Random(1).ints(VORONOI.cellCount(), 0, 2).toArray();
    Partition partition = GivenPartition.of(VORONOI, colours, 1, TEAM);
    assertArrayEquals(colours, partition.layout(VORONOI).part());
    List<Integer> interfaces = new ArrayList<>();
    for (int[] subdomain : partition.subdomains()) {
      interfaces.add(new CellGraph(VORONOI.neighbours(TEAM), subdomain).cutFacets());
    }
    assertThat(interfaces).allMatch(edges -> edges <= 2000);

    int[] halves = Partitioner.partition(VORONOI, 2, TEAM).layout(VORONOI).part();
    assertThat(GivenPartition.of(VORONOI, halves, 12, TEAM).subdomains()).hasSize(2);
  }
}
