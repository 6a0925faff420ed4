package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.parallel.ThreadRanks;

/** Arrays on cells and vertices, definitions, and a WHERE of several names. */
class ArraysTest {
  private static final Field ZERO = Field.constant(0);
  private static final Field ONE = Field.constant(1);
  private static final Problem PLAIN = Problem.poisson();
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12);

  /** A unit drop of u from right to left, so that the energy is the effective conductivity. */
  private static final Problem DROP =
      PLAIN.withRhs(ZERO).withDirichlet("left", ZERO).withDirichlet("right", ONE);

  private static Solution solve(Mesh mesh, Problem problem) {
    return Solver.setUp(mesh, problem, TIGHT).solve();
  }

  private static CellMesh cells(Mesh mesh) {
    return Internals.layout(mesh, 1, 1).mesh();
  }

  private static double[] atVertices(double[] coordinates, int dimension, String formula) {
    Field field = Field.parse(formula);
    return IntStream.range(0, coordinates.length / dimension)
        .map(v -> dimension * v)
        .mapToDouble(
            i ->
                field.at(
                    coordinates[i], coordinates[i + 1], dimension == 3 ? coordinates[i + 2] : 0))
        .toArray();
  }

  private static double[] noise(int count) {
    return new Random(count).doubles(count, 1, 2).toArray();
  }

  @ParameterizedTest
  @CsvSource({"quad:4x3, 12, 1", "quad:4x3, 12, 3", "cube:4x2x2, 16, 1", "cube:4x2x2, 16, 2"})
  void layersInSeriesHaveTheHarmonicMean(String name, int count, int order) {
    double[] logk = IntStream.range(0, count).mapToDouble(cell -> cell % 4 - 1).toArray();
    Mesh mesh = Mesh.parse(name, 1).withData("logk", logk).partitioned(3);
    Problem problem =
        DROP.withOrder(order).withDefinition("k", "base^logk").withDefinition("base", "10");
    Solution solution = solve(mesh, problem.withRho(problem.field("k")));
    assertThat(solution.energy()).isCloseTo(4 / 11.11, within(1e-11));
    assertThat(solution.warnings()).isEmpty();
    assertThat(solve(mesh, problem.withRho("k > 5", Field.constant(3))).energy())
        .isCloseTo(1.5, within(1e-11));
  }

  /** With rho = 1 + g and u = g for a linear g, the source is -|∇g|². */
  @ParameterizedTest
  @CsvSource({"voronoi:20, 2, 5", "hex:3x4, 3, 5", "voronoi3d:8, 2, 6"})
  void vertexArraysReproduceLinearFunctions(String name, int order, double squaredSlope) {
    Mesh plain = Mesh.parse(name, 1).partitioned(3);
    CellMesh cells = cells(plain);
    Mesh mesh =
        plain.withData("g", atVertices(cells.coordinates(), cells.dimension(), "x + 2*y + z"));
    Problem problem =
        PLAIN
            .withOrder(order)
            .withCoefficients(Problem.Coefficients.POINTWISE)
            .withRho(PLAIN.field("1 + g"))
            .withRhs(Field.constant(-squaredSlope))
            .withDirichlet(PLAIN.field("g"))
            .withNeumann("right", PLAIN.field("1 + g"));
    Solution solution = solve(mesh, problem);
    Field exact = Field.of((x, y, z) -> x + 2 * y + z);
    assertThat(solution.errors(cells.dimension() == 3 ? exact : Field.parse("x + 2*y")).max())
        .isLessThan(1e-9);
    Solution.Errors errors = solution.errors(PLAIN.field("g"));
    assertThat(errors.max() + errors.l2() + errors.h1()).isLessThan(1e-8);
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void vertexArraysConvergeAtSecondOrder() {
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Mesh plain = Mesh.hex(8 << i, 10 << i);
      String u = "sin(pi*x) * sin(pi*y)";
      Mesh mesh = plain.withData("f", atVertices(cells(plain).coordinates(), 2, "2*pi^2 * " + u));
      Solution solution = solve(mesh, PLAIN.withRhs(PLAIN.field("f")));
      assertThat(solution.warnings()).isEmpty();
      errors[i] = solution.errors(Field.parse(u)).l2();
    }
    assertThat(errors[0] / errors[1]).isBetween(3.6, 4.4);
  }

  /** Holders of a node must agree on its boundary data, though their cells' values differ. */
  @ParameterizedTest
  @CsvSource({"voronoi:30, 2", "cube:3x3x2, 2"})
  void roughDataDependOnNeitherPartitionNorRanks(String name, int order) {
    Mesh plain = Mesh.parse(name, 1);
    CellMesh cells = cells(plain);
    Mesh mesh =
        plain.withData("c", noise(cells.cellCount())).withData("v", noise(cells.vertexCount()));
    Problem problem =
        PLAIN
            .withOrder(order)
            .withRho(PLAIN.field("c * v"))
            .withReaction("c > 1.5", PLAIN.field("v"))
            .withRhs(PLAIN.field("c + v"))
            .withRobin("v < 1.5", PLAIN.field("c"), PLAIN.field("v"))
            .withDirichlet("(left or top) and c > 1.2", PLAIN.field("c * v"));
    Solution whole = solve(mesh.partitioned(1), problem);
    Mesh cut = mesh.partitioned(7);
    Solution serial = solve(cut, problem);
    assertThat(serial.warnings()).isEmpty();
    assertThat(serial.vertexValues()).containsExactly(whole.vertexValues(), within(1e-9));
    Settings low = TIGHT.withMemory(Settings.Memory.LOW);
    assertThat(ThreadRanks.run(3, rank -> Solver.setUp(cut, problem, low, rank).solve().energy()))
        .containsOnly(Solver.setUp(cut, problem, low).solve().energy());
  }

  @Test
  void tilesTakeAnArrayForOneTileOrForAll() {
    Mesh tiles = Mesh.quad(2, 1).tiled(2, 1);
    Problem problem = DROP.withRho(PLAIN.field("k"));
    assertThat(solve(tiles.withData("k", new double[] {1, 3}), problem).energy())
        .isCloseTo(1.5, within(1e-12));
    assertThat(solve(tiles.withData("k", new double[] {1, 2, 4, 4}), problem).energy())
        .isCloseTo(2, within(1e-12));
    Solution mirrored =
        solve(
            tiles.withData("k", new double[] {1, 2, 3, 1, 2, 3}),
            PLAIN.withDirichlet(PLAIN.field("k")));
    assertThat(mirrored.valueAt(0.5, 0)).isCloseTo(3, within(1e-12));
    assertThat(mirrored.valueAt(1, 0)).isCloseTo(1, within(1e-12));
  }

  @Test
  void arraysFollowUnusedAndWeldedVertices() {
    double[] xy = {9, 9, 0, 0, 1, 0, 1, 1, 0, 1, 1, 0, 2, 0, 2, 1, 1, 1};
    Mesh mesh = Mesh.of(xy, new int[][] {{1, 2, 3, 4}, {5, 6, 7, 8}}).welded();
    Solution solution =
        solve(
            mesh.withData("g", new double[] {99, 0, 1, 3, 4, 2, 6, 7, 3}),
            PLAIN.withDirichlet(PLAIN.field("g")));
    assertThat(Arrays.copyOfRange(solution.vertexValues(), 1, 9))
        .containsExactly(0, 1.5, 3, 4, 1.5, 6, 7, 3);
  }

  @Test
  void arraysFollowTheSplittingOfWarpedFaces() {
    double[] xyz = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1.3, 0, 1, 1};
    int[][] faces = {
      {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };
    String g = "x - 2*y + 3*z";
    Mesh mesh = Mesh.ofPolyhedra(xyz, new int[][][] {faces}).withData("g", atVertices(xyz, 3, g));
    for (int order = 1; order <= 2; order++) {
      Problem problem = PLAIN.withOrder(order).withRhs(ZERO).withDirichlet(PLAIN.field("g"));
      assertThat(solve(mesh, problem).errors(Field.parse(g)).max()).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"voronoi:40, mark == 1", "voronoi:40, mark > 0", "voronoi3d:12, mark == 1"})
  void aVertexArrayMarksExactlyItsVertices(String name, String where) {
    Mesh plain = Mesh.parse(name, 1).partitioned(3);
    double[] mark =
        IntStream.range(0, cells(plain).vertexCount())
            .mapToDouble(v -> v % 3 == 0 ? 1 : 0)
            .toArray();
    double[] u =
        solve(plain.withData("mark", mark), PLAIN.withFixed(where, ZERO).withNeumann("top", ZERO))
            .vertexValues();
    assertThat(Arrays.stream(u).map(value -> value == 0 ? 1 : 0).toArray()).isEqualTo(mark);
  }

  @Test
  void arraysFollowInactiveCells() {
    Mesh mesh = Mesh.quad(2, 2).withData("k", new double[] {0, 0, 1, 3}).withInactive("k == 0");
    assertThat(solve(mesh, DROP.withRho(PLAIN.field("k"))).energy()).isCloseTo(0.75, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          left or right | 8
          not top | 12
          (left or top) and y > 0.5 | 6
          left or x > 0.99 and y < 0.5 | 6
          not (left or (right)) and not low | 4
          """)
  void aWhereJoinsNamesAndConditions(String where, long edges) {
    Solution solution =
        solve(
            Mesh.quad(4, 4).partitioned(4),
            PLAIN.withDefinition("low", "y < 0.1").withDirichlet(where, ZERO));
    assertThat(solution.rules().get(0).count()).isEqualTo(edges);
    assertThat(solution.boundaryFluxes().get(where)).isCloseTo(1, within(1e-10));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void slipsAreNamed() {
    Mesh mesh = Mesh.quad(2, 2).withData("perm", noise(4));
    assertThat(solve(mesh, PLAIN).warnings())
        .singleElement()
        .asString()
        .contains("'perm' is not used");
    assertThat(solve(mesh, PLAIN.withRho("perm == 1 or 2", ONE)).warnings())
        .singleElement()
        .asString()
        .contains("has a number where a comparison");
    assertThatThrownBy(() -> solve(mesh, PLAIN.withRho(PLAIN.field("2*prem"))))
        .hasMessageContainingAll("column 3", "did you mean 'perm'?");
    assertThatThrownBy(() -> solve(mesh, PLAIN.withRho("perm", ONE)))
        .hasMessageContaining("'perm > 0'");
    assertThatThrownBy(() -> solve(mesh, PLAIN.withDirichlet("left or rihgt", ONE)))
        .hasMessageContaining("did you mean 'right'?");
    assertThatThrownBy(() -> solve(mesh.withData("k", noise(5)), PLAIN))
        .hasMessageContaining("has 5 values, but the mesh has 4 cells and 9 vertices");
    assertThatThrownBy(() -> solve(mesh.withData("k", new double[] {1, Double.NaN}), PLAIN))
        .hasMessageContaining("NaN at index 1");
    assertThatThrownBy(() -> PLAIN.field("perm").at(0, 0)).isInstanceOf(InputException.class);
  }

  @Test
  void definitionsAreCheckedAndFolded() {
    Problem problem = PLAIN.withDefinition("a", "b + 1").withDefinition("b", "2");
    assertThat(problem.field("-a^2").constantValue()).hasValue(-9);
    assertThatThrownBy(() -> problem.withDefinition("b", "2*a"))
        .hasMessageContaining("b uses a uses b");
    for (String name : new String[] {"x", "t", "sin", "or", "2a", "a b", ""}) {
      assertThatThrownBy(() -> problem.withDefinition(name, "1"))
          .isInstanceOf(InputException.class);
    }
    Problem doubled = PLAIN.withDefinition("a0", "x");
    for (int i = 1; i <= 16; i++) {
      doubled = doubled.withDefinition("a" + i, "a" + (i - 1) + " + a" + (i - 1));
    }
    Problem longest = doubled;
    assertThatThrownBy(() -> longest.field("a16 + a16")).hasMessageContaining("terms");
  }

  @Test
  void problemsWithACommonStartKeepTheirOwnRules() {
    Problem start = DROP.withRho(Field.constant(2));
    Problem first = start.withRho(Field.constant(3));
    Problem second = start.withReaction(ZERO);
    assertThat(solve(Mesh.quad(2, 2), first).energy()).isCloseTo(3, within(1e-12));
    assertThat(solve(Mesh.quad(2, 2), second).energy()).isCloseTo(2, within(1e-12));
  }
}
