package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.ElasticityTest.TIGHT;
import static vemdd.ElasticityTest.mapped;
import static vemdd.ElasticityTest.solve;
import static vemdd.ElasticityTest.vector;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.parallel.ThreadRanks;

/** The supports and loads of elastic bodies, and the reactions that join them. */
class SupportsTest {
  private static final Field ONE = Field.constant(1);

  /** An orthonormal basis with no vector along an axis. */
  private static final double[][] TURN = {
    {2 / 3.0, 2 / 3.0, 1 / 3.0}, {-2 / 3.0, 1 / 3.0, 2 / 3.0}, {1 / 3.0, -2 / 3.0, 2 / 3.0}
  };

  private static void assertReaction(Solution u, String support, double... force) {
    assertThat(u.reactions().get(support)).containsExactly(force, within(1e-8));
  }

  /** Returns the unit cube in 2 x 2 x 2 cells, with its edges along {@link #TURN}. */
  private static Mesh turnedCube() {
    double[] xyz = new double[81];
    Arrays.setAll(
        xyz,
        i ->
            (i / 3 % 3 * TURN[0][i % 3] + i / 9 % 3 * TURN[1][i % 3] + i / 27 * TURN[2][i % 3])
                / 2);
    int[][] faces = {
      {0, 3, 4, 1}, {9, 10, 13, 12}, {0, 1, 10, 9}, {3, 12, 13, 4}, {0, 9, 12, 3}, {1, 4, 13, 10}
    };
    return Mesh.ofPolyhedra(
        xyz,
        IntStream.of(0, 1, 3, 4, 9, 10, 12, 13)
            .mapToObj(
                v ->
                    Arrays.stream(faces)
                        .map(face -> Arrays.stream(face).map(i -> i + v).toArray())
                        .toArray(int[][]::new))
            .toArray(int[][][]::new));
  }

  @ParameterizedTest
  @CsvSource({"voronoi:12, 1", "voronoi:12, 3", "voronoi3d:10, 1", "voronoi3d:10, 2"})
  void aBarOnRollersStretchesEvenly(String name, int k) {
    boolean solid = name.contains("3d");
    Structure bar =
        (solid ? Structure.solid().withSliding("front") : Structure.planeStress())
            .withYoung(Field.constant(4))
            .withDisplacement("left", vector(solid ? "0;free;free" : "0;free"))
            .withSliding("bottom")
            .withTraction("right", vector(solid ? "3;0;0" : "3;0"))
            .withPressure("x > 1 - 1e-9", ONE);
    Solution u = solve(Mesh.parse(name, 1).partitioned(3), bar, k);
    assertThat(u.errors(vector("x/2;-0.15*y" + (solid ? ";-0.15*z" : ""))).max()).isLessThan(1e-9);
    assertReaction(u, "left", Arrays.copyOf(new double[] {-2}, solid ? 3 : 2));
    assertReaction(u, "bottom", new double[solid ? 3 : 2]);
  }

  /** Under a pressure of 1 all round, the strain is -(1 - 2ν) in every direction. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 8", "2, 3", "3, 2"})
  void aTurnedCubeSlidesInItsCorner(int k, int parts) {
    Structure cube =
        Structure.solid()
            .withSliding("a < 1e-9")
            .withSliding("b < 1e-9 or c < 1e-9")
            .withPressure("max(a, b, c) > 1 - 1e-9", ONE);
    Problem problem =
        Problem.elasticity(cube)
            .withOrder(k)
            .withDefinition("a", "(2*x + 2*y + z)/3")
            .withDefinition("b", "(y - 2*x + 2*z)/3")
            .withDefinition("c", "(x - 2*y + 2*z)/3");
    Solution u = solve(turnedCube().partitioned(parts), problem);
    assertThat(u.errors(vector("-0.4*x;-0.4*y;-0.4*z")).h1()).isLessThan(1e-9);
    assertThat(u.energy()).isCloseTo(1.2, within(1e-9));
    assertReaction(u, "a < 1e-9", TURN[0]);
    assertReaction(u, "b < 1e-9 or c < 1e-9", -1 / 3.0, -1 / 3.0, 4 / 3.0);
  }

  /** The corner is on two planes that are not at a right angle, and the wall has moved by 0.1. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anObliquePlaneMeetsAPrescribedComponent(int k) {
    Structure wedge =
        Structure.planeStress()
            .withSliding("x - y < 1e-9")
            .withDisplacement("y < 1e-9", vector("free;0.1"))
            .withPressure("y > 1 - 1e-9 or x - y > 1 - 1e-9", ONE);
    Solution u = solve(mapped(4, (s, t) -> s + t, (s, t) -> t).partitioned(3), wedge, k);
    assertThat(u.errors(vector("0.1 - 0.7*x;0.1 - 0.7*y")).max()).isLessThan(1e-9);
    assertReaction(u, "x - y < 1e-9", 1, -1);
    assertReaction(u, "y < 1e-9", 0, 1);
  }

  /** A pressure all round is in balance, and shrinks any shape evenly. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPressureFollowsWarpedFaces(int k) {
    double[] xyz = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1.1, 1.2, 1.3, 0, 1, 1};
    int[][][] box = {
      {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}
    };
    Structure body =
        Structure.solid()
            .withSliding("min(x, y, z) < 1e-9")
            .withPressure("min(x, y, z) > 1e-9", ONE);
    assertThat(
            solve(Mesh.ofPolyhedra(xyz, box), body, k).errors(vector("-0.4*x;-0.4*y;-0.4*z")).h1())
        .isLessThan(1e-10);
  }

  /** With λ = μ = 1 and u = (xy, 0), σ_xx = 3y, σ_yy = y and σ_xy = x. */
  @ParameterizedTest
  @ValueSource(strings = {"voronoi:12", "voronoi3d:8"})
  void supportsThatMeetHaveTheirExactReactions(String name) {
    int dimension = name.contains("3d") ? 3 : 2;
    String z = ";0".repeat(dimension - 2);
    Structure body =
        Structure.solid()
            .withYoung(Field.constant(2.5))
            .withPoisson(Field.constant(0.25))
            .withForce(vector("0;-2" + z))
            .withDisplacement(vector("x*y;0" + z))
            .withDisplacement("right", vector("x*y;0" + z))
            .withDisplacement("y > 1 - 1e-9", vector("x*y;free" + z));
    Solution u = solve(Mesh.parse(name, 1).partitioned(3), body, 2);
    assertReaction(u, "right", Arrays.copyOf(new double[] {1.5, 1}, dimension));
    assertReaction(u, "y > 1 - 1e-9", Arrays.copyOf(new double[] {0.5}, dimension));
    assertReaction(u, "(all)", Arrays.copyOf(new double[] {-2, 1}, dimension));
  }

  /** A quarter of a ring turns as a whole inside a round wall, which is refused as a plane. */
  @Test
  void aCurvedWallNeedsItsNormal() {
    Mesh ring =
        mapped(4, (s, t) -> (1 + s) * Math.cos(1.5 * t), (s, t) -> (1 + s) * Math.sin(1.5 * t));
    Structure turned = Structure.solid().withDisplacement("y < 1e-9", vector("0;x"));
    Solution u =
        Solver.setUp(
                ring,
                Problem.elasticity(turned.withSliding("hypot(x, y) > 1.9", vector("x;y")))
                    .withOrder(2),
                TIGHT)
            .solve();
    assertThat(u.errors(vector("-y;x")).max()).isLessThan(1e-9);
    assertThatThrownBy(() -> solve(ring, turned.withSliding("hypot(x, y) > 1.9"), 1))
        .hasMessageContaining("is not flat");
    assertThatThrownBy(
            () -> solve(ring, turned.withDisplacement("hypot(x, y) > 2 - 1e-9", vector("0;0")), 2))
        .hasMessageContaining("all corners of 4 of the boundary's edges");
  }

  /** The reactions of a body on a hinge and a roller follow from statics alone. */
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
  void pointsAndLinesCarryWhatStaticsDemands(int dimension, int k, @TempDir Path folder) {
    String up = dimension == 2 ? "y" : "z";
    String flat = dimension == 2 ? "0;" : "0;0;";
    Mesh mesh =
        new NamedGrid(dimension, 4)
            .name("hinge", dimension - 2, "x == 0 and " + up + " == 0")
            .name("hook", 0, "x == 0.75 and y == 0.5 and z == 0")
            .mesh(folder);
    String roller = "x > 1 - 1e-9 and " + up + " < 1e-9";
    Structure beam =
        Structure.solid()
            .withDisplacement("hinge", vector(flat + "0"))
            .withDisplacement(roller, vector(flat.replace("0", "free") + "0"))
            .withForce("west", vector(flat + "-8"))
            .withPointForce("hook", vector(flat + "-4"))
            .withPointForce(
                Arrays.copyOf(new double[] {0.1, 0.6, 0.7}, dimension), vector(flat + "-10"));
    Map<String, double[]> reactions = solve(mesh.partitioned(3), beam, k).reactions();
    assertThat(reactions.get("hinge")[dimension - 1]).isCloseTo(3 + 1 + 9, within(1e-8));
    assertThat(reactions.get(roller)[dimension - 1]).isCloseTo(1 + 3 + 1, within(1e-8));
  }

  @Test
  void aPeriodicLayerShearsEvenly() {
    Structure layer =
        Structure.solid()
            .withYoung(Field.constant(2.6))
            .withDisplacement("bottom", vector("0;0"))
            .withTraction("not bottom", vector("1;0"));
    Mesh mesh = Mesh.quad(2, 2).tiled(2, 2).periodic("left", "right");
    Solution u = solve(mesh, layer, 2);
    assertThat(u.errors(vector("y;0")).max()).isLessThan(1e-9);
    assertReaction(u, "bottom", -1, 0);
  }

  @Test
  void loadCasesShareTheFactorsAndTheLoadsBeforeThem() {
    Structure held =
        Structure.solid().withDisplacement("left", vector("0;0")).withForce(vector("0;-1"));
    Structure cases =
        held.withLoadCase("wind")
            .withPressure("right", ONE)
            .withLoadCase("snow")
            .withForce("y > 0.5", vector("0;-2"))
            .withPointForce(new double[] {0.3, 0.4}, vector("5;0"));
    Mesh mesh = Mesh.quad(4, 4).partitioned(2);
    for (Settings.Memory memory : Settings.Memory.values()) {
      Solver solver = Solver.setUp(mesh, Problem.elasticity(cases), TIGHT.withMemory(memory));
      assertReaction(solver.solveCase("snow"), "left", -5, 2);
      assertReaction(solver.solve(), "left", 1, 1);
      assertThat(solver.solveCase("wind").energy())
          .isCloseTo(solve(mesh, held.withPressure("right", ONE), 1).energy(), within(1e-10));
      assertThatThrownBy(() -> solver.solveCase("rain")).hasMessageContaining("has wind, snow");
    }
  }

  @Test
  void ranksMemoryAndMethodsAgree() {
    Problem problem =
        Problem.elasticity(
                Structure.solid()
                    .withSliding("2*x + 2*y + z < 1e-9")
                    .withDisplacement("2*x + 2*y + z > 3 - 1e-9", vector("0;0.1*x;0"))
                    .withForce(vector("y;0;-1")))
            .withOrder(2);
    Mesh mesh = turnedCube().partitioned(4);
    Solution alone = solve(mesh, problem);
    Settings low = TIGHT.withMemory(Settings.Memory.LOW);
    List<double[]> forces =
        ThreadRanks.run(
            3,
            ranks ->
                Solver.setUp(mesh, problem, low, ranks)
                    .solve()
                    .reactions()
                    .get("2*x + 2*y + z < 1e-9"));
    assertThat(forces).containsOnly(alone.reactions().get("2*x + 2*y + z < 1e-9"));
    assertThat(
            Solver.setUp(mesh, problem, TIGHT.withMethod(Settings.Method.FETIDP)).solve().energy())
        .isCloseTo(alone.energy(), within(1e-10));
  }

  @Test
  void whatElasticityCannotMeanIsRefused() {
    Structure held = Structure.solid().withDisplacement("left", vector("0;0"));
    Problem problem = Problem.elasticity(held);
    Map.of(
            Problem.elasticity(held.withPoisson(Field.constant(0.5))), "give 0.4999",
            Problem.elasticity(held.withPoisson(Field.parse("-2*x"))), "between -1 and 0.5",
            Problem.elasticity(held.withYoung(Field.constant(0))), "must be positive",
            Problem.elasticity(held.withForce(vector("0;0;1"))), "has 3 components",
            Problem.elasticity(held.withDisplacement("x > 2", vector("0;0"))), "and no node",
            Problem.elasticity(held.withSliding("top", vector("0;0"))), "needs a direction",
            problem.withRho(ONE), "rho belongs to diffusion",
            problem.withRhs(ONE), "belongs to diffusion",
            problem.withTimeStep(1), "static",
            problem.withAxisymmetric(true), "no axisymmetric form")
        .forEach(
            (faulty, cause) ->
                assertThatThrownBy(() -> solve(Mesh.quad(2, 2), faulty))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> solve(Mesh.cube(1, 1, 1), Structure.planeStress(), 1))
        .hasMessageContaining("plane stress is for 2D");
  }
}
