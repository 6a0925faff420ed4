package vemdd.internal.mesh.polyhedron.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.InputException;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.PolyhedronBuilder;
import vemdd.internal.io.read.builder.StandardCell;
import vemdd.internal.mesh.Cubes;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.generate.SolidVoronoi;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.parallel.Team;

class PolyhedronRepairTest {
  private final Team team = Team.serial(1);
  private final MeshBuilder points = new MeshBuilder("mesh");
  private final PolyhedronBuilder cells = new PolyhedronBuilder(points);

  private int point(double x, double y, double z) {
    points.addPoint(x, y, z);
    return points.pointCount() - 1;
  }

  /** Adds the corners of a cube, in the order of a hexahedron. */
  private int[] corners(double x, double y, double z, double side) {
    return IntStream.of(0, 1, 3, 2, 4, 5, 7, 6)
        .map(i -> point(x + side * (i & 1), y + side * ((i >> 1) & 1), z + side * (i >> 2)))
        .toArray();
  }

  private void hexahedron(int... corners) {
    cells.addCell(StandardCell.HEXAHEDRON, corners, 0);
  }

  /** Adds a mesh on vertices of its own, moved along x. */
  private void add(PolyhedronMesh mesh, double shift) {
    int first = points.pointCount();
    double[] xyz = mesh.coordinates();
    for (int i = 0; i < xyz.length; i += 3) {
      point(xyz[i] + shift, xyz[i + 1], xyz[i + 2]);
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        cells.addSide(Arrays.stream(mesh.loops().list(side)).map(v -> v + first).toArray());
      }
      cells.endCell(0);
    }
  }

  private PolyhedronMesh repair(Joining joining) {
    PolyhedronMesh mesh = cells.build(Origin.numbered("mesh", 0)).repair(joining, team).mesh();
    ValidPolyhedra.require(mesh);
    return mesh;
  }

  private void assertSound(Joining joining, double volume, int boundaryFaces) {
    PolyhedronMesh mesh = repair(joining);
    assertThat(mesh.measure()).isCloseTo(volume, withinPercentage(1e-3));
    assertThat(ValidPolyhedra.boundaryFaces(mesh)).isEqualTo(boundaryFaces);
    assertThat(team.warnings()).isEmpty();
  }

  private void assertRefused(String... parts) {
    assertThatThrownBy(() -> repair(Joining.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private void assertWarned(String... parts) {
    repair(Joining.DEFAULT);
    assertThat(team.warnings()).singleElement().asString().contains(parts);
  }

  /** Adds some cubes of a block as one cell. */
  private void agglomerate(int nx, int ny, int nz, IntPredicate kept) {
    PolyhedronMesh block = Cubes.block(nx, ny, nz, kept);
    double[] xyz = block.coordinates();
    for (int i = 0; i < xyz.length; i += 3) {
      point(xyz[i], xyz[i + 1], xyz[i + 2]);
    }
    int[] across = block.neighbours(team).items();
    for (int side = 0; side < across.length; side++) {
      if (across[side] < 0) {
        int[] v = block.loops().list(side);
        cells.addSide(side % 3 == 0 ? new int[] {v[3], v[2], v[1], v[0]} : v);
      }
    }
    cells.endCell(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void scrambledVoronoiCellsAreRestoredAtAnyScaleAndPrecision(int seed) {
    PolyhedronMesh given = SolidVoronoi.relaxed(150, seed, team);
    SplittableRandom random = new SplittableRandom(seed);
    double scale = Math.pow(1e4, seed - 3);
    boolean soup = seed % 2 == 1;
    List<Double> xyz = new ArrayList<>();
    Arrays.stream(given.coordinates()).forEach(xyz::add);
    int[][][] faces = new int[given.cellCount()][][];
    for (int cell = 0; cell < faces.length; cell++) {
      int offset = soup ? xyz.size() / 3 : 0;
      Arrays.stream(given.coordinates(), 0, soup ? 3 * given.vertexCount() : 0).forEach(xyz::add);
      faces[cell] =
          IntStream.range(given.sideStart()[cell], given.sideStart()[cell + 1])
              .mapToObj(side -> scrambled(given.loops().list(side), offset, random))
              .toArray(int[][]::new);
    }
    double[] rounded =
        xyz.stream().mapToDouble(x -> seed < 3 ? scale * (x + 7) : (float) (scale * x)).toArray();
    PolyhedronMesh mesh = RawPolyhedra.of(rounded, faces).repair(Joining.DEFAULT, team).mesh();
    ValidPolyhedra.require(mesh);
    assertThat(mesh.measure()).isCloseTo(Math.pow(scale, 3), withinPercentage(1e-4));
    assertThat(mesh.vertexCount()).isEqualTo(given.vertexCount());
    assertThat(ValidPolyhedra.boundaryFaces(mesh)).isEqualTo(ValidPolyhedra.boundaryFaces(given));
    assertThat(team.warnings()).isEmpty();
  }

  /** Starts anywhere, runs either way, and may end with its first vertex again. */
  private static int[] scrambled(int[] loop, int offset, SplittableRandom random) {
    int start = random.nextInt(loop.length);
    int step = random.nextBoolean() ? 1 : loop.length - 1;
    return IntStream.range(0, loop.length + random.nextInt(2))
        .map(i -> offset + loop[(start + i * step) % loop.length])
        .toArray();
  }

  @Test
  void aCellMayHaveACavity() {
    agglomerate(3, 3, 3, cube -> cube != 13);
    assertSound(Joining.DEFAULT, 26, 60);
  }

  @Test
  void aCellMayTouchItselfAlongAnEdge() {
    agglomerate(2, 2, 3, cube -> cube != 4 && cube != 7);
    assertSound(Joining.DEFAULT, 10, 36);
  }

  @Test
  void aCellMayBeARing() {
    agglomerate(3, 3, 1, cube -> cube != 4);
    assertSound(Joining.DEFAULT, 8, 32);
  }

  @Test
  void aCellInTwoPartsIsRefused() {
    agglomerate(4, 1, 1, cube -> cube != 2);
    assertRefused("cell 0 consists of parts");
  }

  @Test
  void aHexahedronWithRepeatedCornersIsATetrahedron() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v[0], v[1], v[2], v[2], v[4], v[4], v[4], v[4]);
    assertSound(Joining.DEFAULT, 1.0 / 6, 4);
  }

  @Test
  void aPinchedHexahedronIsAPrism() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v[0], v[1], v[2], v[3], v[4], point(1, 0, 0), point(1, 1, 0), v[7]);
    assertSound(Joining.DEFAULT, 0.5, 5);
  }

  @Test
  void aThinWarpedLayerLiesAgainstNothing() {
    PolyhedronMesh layer = Cubes.block(4, 4, 2, cube -> true);
    double[] xyz = layer.coordinates();
    for (int i = 0; i < xyz.length; i += 3) {
      xyz[i + 2] = 1e-4 * xyz[i + 2] + 0.2 * ((xyz[i] + xyz[i + 1]) % 2);
    }
    add(layer, 0);
    assertSound(Joining.DEFAULT, 32e-4, 64);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6, -1e-6})
  void aCrackIsKeptWithAWarningAndWeldedOnRequest(double gap) {
    add(Cubes.block(2, 2, 2, cube -> true), 0);
    add(Cubes.block(2, 2, 2, cube -> true), 2 + gap);
    assertSound(new Joining(true), 16, 40);
    assertWarned("8 faces lie against", "(2.0, 0.5, 0.5) between cell 1 and cell 8", "--weld");
  }

  @Test
  void aGapIsClosedUpToTheGivenWidth() {
    add(Cubes.block(2, 2, 2, cube -> true), 0);
    add(Cubes.block(2, 2, 2, cube -> true), 2.01);
    assertSound(new Joining(false, OptionalDouble.of(0.02)), 16.04, 40);
    assertWarned("8 faces lie against", "a gap of up to 0.01.", "give --gap 0.02");
    for (Joining less : List.of(new Joining(true), new Joining(false, OptionalDouble.of(0.005)))) {
      assertThat(ValidPolyhedra.boundaryFaces(repair(less))).isEqualTo(48);
    }
  }

  @Test
  void noGapIsAdvisedBetweenFacesThatDoNotMatch() {
    hexahedron(corners(0, 0, 0, 2));
    add(Cubes.block(1, 2, 2, cube -> true), 2.01);
    assertWarned("5 faces lie against", "a gap of up to 0.01.", "if not, mesh the parts together");
  }

  @Test
  void aWideGapPassesForATrueOne() {
    hexahedron(corners(0, 0, 0, 1));
    hexahedron(corners(1.1, 0, 0, 1));
    assertSound(Joining.DEFAULT, 2, 12);
  }

  @Test
  void aFlatCellMayHaveTwistedSides() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(
        v[0],
        v[1],
        v[2],
        v[3],
        point(0, 0.2, 1e-3),
        point(1, -0.1, 1e-3),
        point(1, 1, 1e-3),
        point(0, 1, 1e-3));
    assertThat(repair(Joining.DEFAULT).measure()).isCloseTo(0.975e-3, withinPercentage(1e-6));
  }

  @Test
  void hangingFacesGetAWarningAndNoGapJoinsThem() {
    hexahedron(corners(0, 0, 0, 2));
    add(Cubes.block(1, 2, 2, cube -> true), 2);
    assertWarned("5 faces lie against", "(2.0, 1.0, 1.0)", "do not match");
    assertThatThrownBy(() -> repair(new Joining(false, OptionalDouble.of(0.01))))
        .hasMessageContaining("--gap only merges vertices");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, -0.2})
  void aQuadrilateralAgainstTwoTrianglesGetsAWarning(double warp) {
    int[] v = corners(0, 0, 0, 1);
    v[6] = point(1, 1, 1 + warp);
    hexahedron(v);
    int apex = point(0.5, 0.5, 2);
    cells.addCell(StandardCell.TETRAHEDRON, new int[] {v[4], v[5], v[6], apex}, 0);
    cells.addCell(StandardCell.TETRAHEDRON, new int[] {v[4], v[6], v[7], apex}, 0);
    assertWarned("3 faces lie against", "do not match");
  }

  @Test
  void aBodyInsideAnotherIsRefused() {
    add(Cubes.block(3, 3, 3, cube -> true), 0);
    hexahedron(corners(1.2, 1.2, 1.2, 0.5));
    assertRefused("cell 27 overlaps other cells");
  }

  @Test
  void aBodyInACavityIsNot() {
    add(Cubes.block(3, 3, 3, cube -> cube != 13), 0);
    hexahedron(corners(1.2, 1.2, 1.2, 0.5));
    assertSound(Joining.DEFAULT, 26.125, 66);
  }

  @Test
  void aFaceInThreeCellsIsRefused() {
    int[] v = corners(0, 0, 0, 1);
    for (int apex : new int[] {v[4], point(0, 0, -1), v[5]}) {
      cells.addCell(StandardCell.TETRAHEDRON, new int[] {v[0], v[1], v[2], apex}, 0);
    }
    assertRefused("cell 2 is the third cell", "the first is cell 0");
  }

  @Test
  void aCellListedTwiceIsRefused() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v);
    hexahedron(v);
    assertRefused("cell 1 overlaps cell 0");
  }

  @Test
  void anOpenCellIsRefused() {
    int[] v = corners(0, 0, 0, 1);
    cells.addSide(v[0], v[1], v[4]);
    cells.addSide(v[1], v[3], v[4]);
    cells.addSide(v[3], v[0], v[4]);
    cells.endCell(0);
    assertRefused("cell 0 is not closed", "from (0.0, 0.0, 0.0) to (1.0, 0.0, 0.0)");
  }

  @Test
  void aFlatCellIsRefused() {
    cells.addCell(StandardCell.TETRAHEDRON, corners(0, 0, 0, 1), 0);
    assertRefused("cell 0 has no volume");
  }

  @Test
  void aCellThatPinchesOutIsRefusedWithTheCure() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v[0], v[1], v[2], v[3], v[0], v[1], v[2], v[3]);
    assertRefused("cell 0 has no volume", "remove the cell and give --weld");
  }

  @Test
  void aCornerPushedThroughTheOppositeFaceIsRefused() {
    int[] v = corners(0, 0, 0, 1);
    v[6] = point(0.7, 0.7, -0.3);
    hexahedron(v);
    assertRefused("cell 0 is tangled");
  }

  @Test
  void cornersOutOfOrderAreRefused() {
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v[0], v[1], v[2], v[3], v[4], v[5], v[7], v[6]);
    assertRefused("cell 0", "tangled");
  }

  @Test
  void aFaceBeyondTheLimitIsRefused() {
    cells.addSide(new int[4001]);
    cells.endCell(0);
    assertRefused("cell 0 has a face with more than the limit");
  }

  @Test
  void namedFacesAreFoundByNumberOrPlaceAndTheRestGetAWarning() {
    int[] own = corners(0, 0, 0, 1);
    int[] v = corners(0, 0, 0, 1);
    hexahedron(v);
    points.group(Kind.FACETS, "lids", 1).add(cells.nameFace(v[0], v[1], v[2], v[3]));
    points.group(Kind.FACETS, "lids", 1).add(cells.nameFace(own[7], own[6], own[5], own[4]));
    points.group(Kind.FACETS, "cut", 2).add(cells.nameFace(v[0], v[1], v[6]));
    assertWarned("the surface 'cut' has 1 elements that are no face of a cell");
    assertThat(repair(Joining.DEFAULT).regions())
        .singleElement()
        .satisfies(region -> assertThat(region.members()).containsExactly(0, 5));
  }
}
