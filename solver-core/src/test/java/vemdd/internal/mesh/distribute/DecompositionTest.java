package vemdd.internal.mesh.distribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static vemdd.internal.mesh.polygon.SampleMeshes.TEAM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.Unwrap;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Cubes;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Walls;
import vemdd.internal.mesh.partition.GivenPartition;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.partition.Partitioner;
import vemdd.internal.mesh.polygon.MeshQuality;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.SampleMeshes;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.mesh.polyhedron.FilledCube;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.generate.Boxes;
import vemdd.internal.mesh.polyhedron.generate.SolidVoronoi;
import vemdd.internal.mesh.tile.TileShape;
import vemdd.internal.mesh.tile.Tiling;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;

class DecompositionTest {
  @ParameterizedTest
  @CsvSource({"1,1", "1,2", "2,1", "2,2", "3,4", "5,3"})
  void tilesAgreeWithTheWholeMesh(int nx, int ny) {
    for (PolygonMesh shape :
        List.of(Lattices.quad(1, 1), Lattices.hex(2, 3), SampleMeshes.voronoi(17))) {
      Region steel =
          new Region("steel", 1, Region.Kind.CELLS, new int[] {shape.cellCount() / 2, 0});
      CellMesh tile = TileShape.fit(shape.withRegions(List.of(steel)), "tile", TEAM);
      PolygonMesh whole = (PolygonMesh) new Tiling(tile, nx, ny).whole();
      MeshQuality quality = MeshQuality.of(whole, TEAM);
      assertEquals(1, quality.vertices() - quality.edges() + quality.cells(), "Euler's formula");
      assertEquals(Walls.sides(whole).size(), quality.boundaryEdges());
      PieceOracle.verify(
          whole,
          TiledDecomposition.of(() -> tile, PolygonMesh::of, m -> new Tiling(m, nx, ny), TEAM));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "2,1,1", "1,2,1", "1,1,3", "2,2,2", "3,2,3"})
  void solidTilesAgreeWithTheWholeMesh(int nx, int ny, int nz) {
    for (PolyhedronMesh shape :
        List.of(
            Boxes.generate(1, 1, 1),
            SolidVoronoi.octa(1, TEAM),
            SolidVoronoi.relaxed(11, 1, TEAM))) {
      Region steel =
          new Region("steel", 1, Region.Kind.CELLS, new int[] {shape.cellCount() / 2, 0});
      CellMesh tile = TileShape.fit(shape.withRegions(List.of(steel)), "tile", TEAM);
      PolyhedronMesh whole = (PolyhedronMesh) new Tiling(tile, nx, ny, nz).whole();
      FilledCube.verify(whole);
      PieceOracle.verify(
          whole,
          TiledDecomposition.of(
              () -> tile, PolyhedronMesh::of, m -> new Tiling(m, nx, ny, nz), TEAM));
    }
  }

  @Test
  void aHugeTiledSolidIsNeverHeld() {
    Decomposition tiles = Unwrap.pieces(Mesh.cube(12, 12, 12).tiled(64, 64, 64), TEAM, 1);
    assertEquals(769 * 769 * 769, tiles.totals().vertices());
    assertThat(Arrays.stream(tiles.piece(64 * 64 * 64 - 1).identity().vertices()).max())
        .hasValue(tiles.totals().vertices() - 1);
  }

  @Test
  void aHugeTiledMeshIsNeverHeld() {
    Decomposition tiles = Unwrap.pieces(Mesh.hex(70, 80).tiled(64, 64), TEAM, 1);
    assertEquals(5711 * 4096, tiles.totals().cells());
    assertThat(Arrays.stream(tiles.piece(4095).identity().vertices()).max())
        .hasValue(tiles.totals().vertices() - 1);
  }

  /** Random holes and numbers give islands, single cells, and pieces that touch in a point. */
  @Test
  void piecesOfAnyPartitionAgreeWithTheWholeMesh() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      PolygonMesh full = trial % 2 == 0 ? Lattices.quad(9, 8) : Lattices.hex(7, 7);
      double holes = 0.2 * (trial % 3);
      PolygonMesh mesh =
          withRandomRegions(
              SampleMeshes.shuffled(
                  SampleMeshes.carved(full, (x, y) -> random.nextDouble() >= holes)),
              random);
      int count = 1 + random.nextInt(8);
      int[] numbers = random.ints(mesh.cellCount(), 0, count).toArray();
      PieceOracle.verify(
          mesh,
          CutDecomposition.of(
              () -> new Domain(InputMesh.plain(mesh), Periodicity.NONE),
              m -> GivenPartition.of(m, numbers, 1, TEAM),
              PolygonMesh::of,
              TEAM));
      PieceOracle.verify(
          mesh,
          CutDecomposition.of(
              () -> new Domain(InputMesh.plain(mesh), Periodicity.NONE),
              m -> Partitioner.partition(m.mesh(), count, TEAM),
              PolygonMesh::of,
              TEAM));
    }
  }

  /** Edges here have up to four holders, and cells may touch along an edge or in a point. */
  @Test
  void piecesOfPolyhedraAgreeWithTheWholeMeshOnAnyRanks() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      double holes = 0.2 * (trial % 3);
      PolyhedronMesh bare = Cubes.block(4, 3, 5, cell -> random.nextDouble() >= holes);
      int[] faces = random.ints(90, 0, bare.sideCount()).toArray();
      List<Region> regions =
          List.of(
              new Region("a", 1, Region.Kind.CELLS, random.ints(9, 0, bare.cellCount()).toArray()),
              new Region("b", 2, Region.Kind.FACETS, faces));
      PolyhedronMesh mesh = bare.withRegions(regions);
      int count = 1 + random.nextInt(8);
      int[] numbers = random.ints(mesh.cellCount(), 0, count).toArray();
      Function<Domain, Partition> divide =
          trial % 2 == 0
              ? m -> GivenPartition.of(m, numbers, 1, TEAM)
              : m -> Partitioner.partition(m.mesh(), count, TEAM);
      Decomposition alone =
          CutDecomposition.of(
              () -> new Domain(InputMesh.plain(mesh), Periodicity.NONE),
              divide,
              PolyhedronMesh::of,
              TEAM);
      PieceOracle.verify(mesh, alone);
      Decomposition second =
          ThreadRanks.run(
                  2,
                  c ->
                      CutDecomposition.of(
                          () -> new Domain(InputMesh.plain(mesh), Periodicity.NONE),
                          divide,
                          PolyhedronMesh::of,
                          new Team(c, 1)))
              .get(1);
      assertEquals(alone.totals(), second.totals());
      for (Piece piece : PieceOracle.pieces(second)) {
        assertThat(piece)
            .usingRecursiveComparison()
            .ignoringFieldsMatchingRegexes("mesh\\.(cell.*|edges|neighbours)")
            .isEqualTo(alone.piece(piece.number()));
      }
    }
  }

  private static PolygonMesh withRandomRegions(PolygonMesh mesh, Random random) {
    int[] edges =
        SampleMeshes.halfEdges(mesh).keySet().stream()
            .filter(edge -> random.nextBoolean())
            .flatMapToInt(edge -> IntStream.of(edge.get(1), edge.get(0)))
            .toArray();
    return mesh.withRegions(
        List.of(
            new Region("a", 1, Region.Kind.CELLS, random.ints(30, 0, mesh.cellCount()).toArray()),
            new Region("b", 2, Region.Kind.FACETS, edges),
            new Region("c", 3, Region.Kind.CELLS, random.ints(9, 0, mesh.cellCount()).toArray())));
  }

  @Test
  void cellsThatTouchInAPointAreOneBody() {
    PolygonMesh mesh =
        SampleMeshes.carved(
            Lattices.quad(4, 4), (x, y) -> x < 0.5 ? x.equals(y) : x > 0.75 && y > 0.5);
    Decomposition cut =
        CutDecomposition.of(
            () -> new Domain(InputMesh.plain(mesh), Periodicity.NONE),
            m -> Partitioner.partition(m.mesh(), 1, TEAM),
            PolygonMesh::of,
            TEAM);
    assertThat(PieceOracle.pieces(cut).stream().map(Piece::body)).containsExactly(0, 0, 1);
  }

  static Stream<Mesh> meshes() {
    return Stream.of(
        Mesh.hex(3, 4).tiled(4, 3),
        Mesh.hex(3, 4).tiled(2, 2).partitioned(9),
        Mesh.voronoi(200, 1).partitioned(3),
        Mesh.octa(1).tiled(2, 3, 2),
        Mesh.voronoi3d(60, 1).partitioned(3));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void ranksGetTheSamePiecesWhateverTheirNumber(Mesh mesh) {
    Decomposition alone = Unwrap.pieces(mesh, TEAM, 1);
    PieceOracle.verify(Internals.layout(mesh, TEAM.threads(), 1).mesh(), alone);
    int count = alone.ownership().count();
    for (int ranks : new int[] {2, 3, 5}) {
      List<Integer> seen = new ArrayList<>();
      for (Decomposition view :
          ThreadRanks.run(ranks, c -> Unwrap.pieces(mesh, new Team(c, 1), 1))) {
        assertEquals(alone.totals(), view.totals());
        assertThat(view.regions()).usingRecursiveComparison().isEqualTo(alone.regions());
        assertThat(view.ownership().localCount()).isBetween(count / ranks, count / ranks + 1);
        for (int local = 0; local < view.ownership().localCount(); local++) {
          int number = view.ownership().subdomain(local);
          seen.add(number);
          assertThat(view.piece(local))
              .usingRecursiveComparison()
              .ignoringFieldsMatchingRegexes("mesh\\.(cell.*|adjacency|edges|neighbours)")
              .isEqualTo(alone.piece(number));
          assertArrayEquals(
              alone.piece(number).mesh().topology().toArray(),
              view.piece(local).mesh().topology().toArray());
        }
      }
      assertArrayEquals(
          IntStream.range(0, count).toArray(), seen.stream().mapToInt(n -> n).sorted().toArray());
    }
  }

  @Test
  void fourRanksGetTheQuadrants() {
    Mesh mesh = Mesh.quad(1, 1).tiled(8, 8);
    for (Decomposition view : ThreadRanks.run(4, c -> Unwrap.pieces(mesh, new Team(c, 1), 1))) {
      Box box =
          PieceOracle.pieces(view).stream()
              .map(piece -> piece.mesh().bounds())
              .reduce(Box::union)
              .orElseThrow();
      assertThat(List.of(box.width(), box.height())).containsOnly(0.5);
    }
  }

  @Test
  void ranksGetEqualWorkRatherThanEqualNumbers() {
    double[] centres = {0, 0, 1, 0, 2, 0, 3, 0};
    assertThat(RankGroups.assign(centres, new double[] {1, 1, 1, 3}, 2))
        .containsExactly(0, 0, 0, 1);
  }
}
