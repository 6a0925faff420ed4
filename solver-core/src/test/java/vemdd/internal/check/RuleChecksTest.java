package vemdd.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemdd.internal.check.Trials.ONE;
import static vemdd.internal.check.Trials.ZERO;
import static vemdd.internal.check.Trials.warnings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.RuleExtent;
import vemdd.Settings;
import vemdd.Solution;
import vemdd.Solver;
import vemdd.Unwrap;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.distribute.TiledDecomposition;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.tile.Tiling;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.vem.form.Discretization;

/** What rules hold, and which of them get a warning. */
class RuleChecksTest {
  private static final List<Mesh> MESHES =
      List.of(
          Mesh.quad(21, 21),
          Mesh.quad(20, 20).tiled(6, 6),
          Mesh.hex(18, 20),
          Mesh.voronoi(900, 1).partitioned(7));

  private static Problem fixedOn(String where) {
    return Problem.poisson().withDirichlet(where, ZERO);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x < 1e-9",
        "x < 0.5",
        "x <= 0",
        "x == 0",
        "x > 0",
        "abs(x) < 0.01",
        "y > 0.99 and x < 0.3",
        "x < 1e-9 or x > 1 - 1e-9",
        "x < 0.5 and y < 0.5",
        "abs(y - 0.5) < 0.1 and x < 0.5",
        "hypot(x, y) < 0.3",
        "not x < 1e-9",
        "(x < 0.1) * (y < 0.5)",
        "if(x < 0.1, 1, 0)",
        "1 < 2"
      })
  void usualConditionsAreSilent(String where) {
    for (Mesh mesh : MESHES) {
      assertThat(warnings(mesh, fixedOn(where).withRho("x < 0.5", ONE))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x-1", "x==0 or 1", "x==(0 or 1)", "x<0.5 and y", "not x-x", "pi"})
  void aNumberIsNoComparison(String where) {
    assertThat(warnings(Mesh.quad(4, 4), fixedOn(where)))
        .singleElement()
        .asString()
        .contains(where, "a number where a comparison belongs");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e-11, 1e-6})
  void noiseSplitsASideUnlessTheMarginIsWider(double noise) {
    Mesh mesh = Trials.noisySquares(12, noise).partitioned(5);
    for (String where : List.of("x <= 0", "y >= 1", "x > 0", "abs(x) < " + noise / 2)) {
      assertThat(warnings(mesh, fixedOn(where))).singleElement().asString().contains("noise");
    }
    assertThat(warnings(mesh, fixedOn("x < 1e-5"))).isEmpty();
  }

  @Test
  void anEqualityMayLoseAWholeSide() {
    assertThat(warnings(Mesh.quad(5, 5), fixedOn("x == 0 or x == 1 + 1e-13")))
        .singleElement()
        .asString()
        .contains("misses 5 boundary edges", "at (1, ");
  }

  @Test
  void longChordsFallOutOfATightMargin() {
    Mesh uneven = Trials.ring(40, i -> Math.PI * (i + 0.4 * (i % 2)) / 20);
    assertThat(warnings(uneven, fixedOn("hypot(x, y) > 0.997")))
        .singleElement()
        .asString()
        .contains("misses 20 boundary edges", "off the curve");
    for (String where :
        List.of("hypot(x, y) > 0.9", "x^2 + y^2 < 0.5", "abs(atan2(y, x)) < 0.12")) {
      assertThat(warnings(uneven, fixedOn(where))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abs(x - 0.5) < 0.03 and y <= 0.4",
        "abs(x - y) < 0.04 and x < 0.6",
        "x < 1e-9 or hypot(x - 0.6, y - 0.5) < 0.05"
      })
  void aLineOrASpotInsideIsNamed(String where) {
    for (Mesh mesh : MESHES) {
      assertThat(warnings(mesh, fixedOn(where))).singleElement().asString().contains("inner edges");
    }
  }

  @Test
  void aLaterRuleWithoutAWhereTakesEverything() {
    Problem problem = Problem.poisson().withRho("x < 0.5", ONE).withRhoTensor(ONE, ZERO, ONE);
    Solution solution = Trials.solve(Mesh.quad(4, 4).partitioned(3), problem);
    assertThat(solution.rules())
        .containsExactly(
            new RuleExtent("rho", "x < 0.5", 0, 0), new RuleExtent("rho-tensor", null, 16, 1));
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .contains("rho on 'x < 0.5' holds on no cell", "the rho tensor without a WHERE");
  }

  @Test
  void aFallbackMayStayUnused() {
    Mesh mesh = Mesh.quad(4, 4);
    Problem base = Problem.poisson().withRho(Field.constant(0.5));
    assertThat(warnings(mesh, base.withRho("x < 0.5", ONE).withRho("x > 0.5", ONE))).isEmpty();
    Problem sides = Problem.poisson().withDirichlet(ONE).withDirichlet("y < 0.5", ZERO);
    assertThat(warnings(mesh, sides.withNeumann("y > 0.5", ZERO))).isEmpty();
    for (Problem slip : List.of(base.withRho("x < 5", ONE), base.withRho(ONE))) {
      assertThat(warnings(mesh, slip)).singleElement().asString().contains("holds on no cell");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 40})
  void aBandMayPickAnElectrode(int n) {
    Problem onDisc =
        fixedOn("x > 0 and abs(y) < 0.1").withDirichlet("x < -0.3 and abs(y) < 0.06", ONE);
    assertThat(warnings(Trials.disc(n).partitioned(3), onDisc)).isEmpty();
    assertThat(warnings(Mesh.quad(n, n), fixedOn("x > 0.5 and abs(y - 0.5) < 0.05"))).isEmpty();
    assertThat(warnings(Mesh.quad(n, n), fixedOn("x > 0.5 and abs(y - 0.5) < 0.026")))
        .singleElement()
        .asString()
        .contains("inner edges");
  }

  @Test
  void manySlipsOfOneKindAreCounted() {
    Problem problem = Problem.poisson();
    for (int i = 2; i < 22; i++) {
      problem = problem.withReaction("x < " + i, ONE);
    }
    assertThat(warnings(Mesh.quad(2, 2), problem)).hasSize(5).last().asString().contains("14 more");
  }

  @Test
  void aDoubtIsShownToWhoeverUsesTheTag() {
    Region doubtful = new Region("rock", 2, Region.Kind.CELLS, new int[] {0}, "is 2 meant?");
    PolygonMesh square =
        new PolygonMesh(
            new double[] {0, 0, 1, 0, 1, 1, 0, 1},
            new int[] {0, 4},
            new int[] {0, 1, 2, 3},
            List.of(doubtful));
    for (String where : List.of("2", "rock")) {
      Team team = Team.serial(1);
      Decomposition pieces =
          TiledDecomposition.of(() -> square, PolygonMesh::of, m -> new Tiling(m, 1, 1), team);
      Discretization discretization =
          new Discretization(Unwrap.model(Problem.poisson().withRho(where, ONE)), pieces.regions());
      assertThat(
              new Checks(team, pieces, discretization, local -> null, new double[0])
                  .load(discretization.model().load()))
          .hasSize(1);
      assertThat(team.warnings()).isEqualTo(where.equals("2") ? List.of("is 2 meant?") : List.of());
    }
  }

  @Test
  void anUnknownNameMayBeThatOfPoints(@TempDir Path folder) throws IOException {
    String text =
        """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        0 1 "well"
        2 2 "sand"
        $EndPhysicalNames
        $Nodes
        3
        1 0 0 0
        2 1 0 0
        3 0 1 0
        $EndNodes
        $Elements
        2
        1 15 2 1 1 1
        2 2 2 2 2 1 2 3
        $EndElements
        """;
    Mesh mesh = Mesh.read(Files.writeString(folder.resolve("well.msh"), text));
    assertThatThrownBy(() -> warnings(mesh, fixedOn("well")))
        .hasMessageContaining("--fix 'well:VALUE'");
  }

  @Test
  void warningsDoNotDependOnRanksThreadsOrMemory() {
    Mesh mesh = Trials.noisySquares(40, 1e-11).partitioned(9);
    Problem problem =
        Problem.poisson()
            .withRhs(Field.parse("1 + if(hypot(x - 0.31, y - 0.62) < 1e-3, 1e5, 0)"))
            .withRho("x < 0.2", ONE)
            .withRhoTensor(Field.constant(9e4 + 1), Field.constant(3e4), Field.constant(1e4 + 1))
            .withReaction(Field.parse("if(abs(y - 0.301) < 1e-4, 1, 0)"))
            .withDirichlet("y <= 0", ZERO)
            .withDirichlet("x > 2 or y < 0.1 and x < 1e-5", ZERO)
            .withNeumann("abs(x - 0.5) < 0.02 and y > 0.5", Field.parse("abs(x - 0.49) < 1e-5"));
    Solution serial = Solver.setUp(mesh, problem, Settings.defaults().withThreads(1)).solve();
    assertThat(serial.warnings()).hasSize(8);
    Settings other = Settings.defaults().withThreads(2).withMemory(Settings.Memory.LOW);
    for (int ranks : new int[] {2, 4, 11}) {
      Solution root =
          ThreadRanks.run(ranks, rank -> Solver.setUp(mesh, problem, other, rank).solve()).get(0);
      assertThat(root.warnings()).isEqualTo(serial.warnings());
      assertThat(root.rules()).isEqualTo(serial.rules());
    }
  }
}
