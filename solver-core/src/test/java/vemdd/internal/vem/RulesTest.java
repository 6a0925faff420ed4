package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Unwrap;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.vem.assemble.Balance;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.RightHandSide;

/** Where coefficients and conditions hold, and which data are refused. */
class RulesTest {
  private static final Field ZERO = Field.constant(0);
  private static final Field ONE = Field.constant(1);
  private static final Mesh SQUARES = Mesh.quad(4, 4).partitioned(3);

  /** Two unit squares side by side, with names on both ends and on the edge between them. */
  private static final String TWO_MATERIALS =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      5
      1 1 "cold end"
      1 2 "hot"
      1 3 "joint"
      2 1 "steel"
      2 4 "copper"
      $EndPhysicalNames
      $Nodes
      6
      1 0 0 0
      2 1 0 0
      3 2 0 0
      4 2 1 0
      5 1 1 0
      6 0 1 0
      $EndNodes
      $Elements
      5
      1 1 2 1 1 6 1
      2 1 2 2 2 3 4
      3 1 2 3 3 2 5
      4 3 2 1 1 1 2 5 6
      5 3 2 4 2 2 3 4 5
      $EndElements
      """;

  @Test
  void namesAndTagsSelectCellsAndEdges(@TempDir Path folder) throws IOException {
    Problem problem =
        Problem.poisson()
            .withRhs(ZERO)
            .withRho("copper", Field.constant(3))
            .withDirichlet("1", ZERO)
            .withDirichlet("hot", Field.constant(4));
    DirectSolve solve = new DirectSolve(twoMaterials(folder).partitioned(2), problem);
    assertThat(solve.probe(1, 0.3).value()).isCloseTo(3, within(1e-13));
    assertThat(solve.fluxes()).containsOnlyKeys("cold end", "hot", Discretization.WHOLE_BOUNDARY);
    assertThat(solve.fluxes().get("cold end")).isCloseTo(3, within(1e-13));
    assertThat(solve.fluxes().get("hot")).isCloseTo(-3, within(1e-13));
  }

  @Test
  void aWhereThatMatchesNothingListsTheNames(@TempDir Path folder) throws IOException {
    Mesh mesh = twoMaterials(folder);
    Problem problem = Problem.poisson();
    assertRefused(mesh, problem.withRho("coper", ONE), "did you mean 'copper'?", "'hot' (tag 2)");
    assertRefused(mesh, problem.withRho("7", ONE), "matches no cell", "'steel' (tag 1)");
    assertRefused(mesh, problem.withRho("hot", ONE), "matches no cell");
    assertRefused(mesh, problem.withRho("1 or 2", ONE), "'2' in '1 or 2' is no region of cells");
    for (String tags : new String[] {"1 2", "1-3", "1.0"}) {
      assertRefused(mesh, problem.withRho(tags, ONE), "matches no cell (join tags as in");
    }
    assertRefused(
        mesh, problem.withDirichlet("joint", ONE), "matches no boundary edge (it lies inside");
    assertRefused(SQUARES, problem.withNeumann("x < 0", ONE), "midpoints", "'left'");
    assertRefused(Shapes.triangles(1).mesh(), problem.withNeumann("left", ONE), "has no names");
  }

  @Test
  void aNameWinsOverAnotherRegionsTag(@TempDir Path folder) throws IOException {
    String swapped = TWO_MATERIALS.replace("cold end", "2").replace("hot", "1 ");
    Mesh mesh = Mesh.read(Files.writeString(folder.resolve("bar.msh"), swapped));
    Problem problem =
        Problem.poisson().withRhs(ZERO).withDirichlet("2", ZERO).withDirichlet("1", ONE);
    DirectSolve solve = new DirectSolve(mesh, problem);
    assertThat(solve.probe(0.5, 0).value()).isCloseTo(0.25, within(1e-13));
    assertThat(solve.fluxes().get("2")).isCloseTo(0.5, within(1e-13));
  }

  @Test
  void laterRulesWin() {
    Problem base = Problem.poisson().withRho("x < 0.5", Field.constant(8));
    double plain = new DirectSolve(SQUARES, Problem.poisson()).energy;
    assertThat(new DirectSolve(SQUARES, base.withRho(Field.constant(2))).energy)
        .isCloseTo(plain / 2, within(1e-15));
    Problem lid = Problem.poisson().withDirichlet(ZERO).withDirichlet("y > 0.99", ONE);
    assertThat(new DirectSolve(SQUARES, lid).probe(0, 1).value()).isEqualTo(1);
    assertThat(new DirectSolve(SQUARES, lid.withDirichlet("x < 0.01", ZERO)).probe(0, 1).value())
        .isZero();
  }

  @Test
  void piecesAgreeOnDirichletNodesThatOnlyANeighboursEdgeFixes() {
    Problem problem = Problem.poisson().withOrder(2).withDirichlet("y < 1e-9 and x < 0.5", ONE);
    Shapes triangles = Shapes.triangles(4);
    int[] each = new int[triangles.cells().length];
    Arrays.setAll(each, cell -> cell);
    DirectSolve whole = new DirectSolve(triangles.mesh().partitioned(1), problem);
    DirectSolve split = new DirectSolve(triangles.mesh().partitionedBy(each), problem);
    assertThat(split.unknowns).isEqualTo(whole.unknowns);
    assertThat(split.energy).isCloseTo(whole.energy, within(1e-12));
  }

  @Test
  void badDataAreRefusedWithThePlace() {
    Field nan = Field.parse("sqrt(0.8-x)");
    for (int k = 1; k <= 2; k++) {
      Problem problem = Problem.poisson().withOrder(k);
      assertRefused(SQUARES, problem.withRho(Field.parse("x-0.2")), "(0.125, ", "positive");
      assertRefused(SQUARES, problem.withRho(ZERO), "rho is 0.0");
      assertRefused(SQUARES, problem.withRho(nan), "rho is NaN at (0.875, ");
      assertRefused(SQUARES, problem.withRhoTensor(ONE, ONE, ONE), "positive definite");
      assertRefused(SQUARES, problem.withReaction(Field.constant(-1)), "must not be negative");
      assertRefused(SQUARES, problem.withRhs(nan), "right-hand side is NaN at (0.");
      assertRefused(SQUARES, problem.withRhs(Field.parse("1/0")), "right-hand side is Infinity");
      assertRefused(SQUARES, problem.withDirichlet(nan), "Dirichlet condition is NaN at (");
      assertRefused(SQUARES, problem.withNeumann("y > 0", nan), "Neumann condition is NaN at (");
      assertRefused(SQUARES, problem.withRobin("y > 0", Field.constant(-1), ONE), "alpha is -1.0");
    }
    assertThatThrownBy(() -> Problem.poisson().withOrder(13)).hasMessageContaining("1 to 12");
  }

  @Test
  void onlyTermsThatAreNotZeroAnchorAPiece() {
    Problem floating = Problem.poisson().withRobin("x > 0", ZERO, ONE).withReaction(ZERO);
    assertThat(isAnchored(floating)).isFalse();
    assertThat(isAnchored(floating.withReaction("x > 0.75", ONE))).isTrue();
    assertThat(isAnchored(floating.withRobin("x > 0.99", ONE, ONE))).isTrue();
    assertThat(isAnchored(floating.withDirichlet("x > 0.99", ONE))).isTrue();
  }

  @Test
  void quadratureErrorIsNotTakenForAnImbalance() {
    for (String f : List.of("exp(3*x)-(exp(3)-1)/3-1", "if(x<0.3, 7, -3)-1", "cos(9*pi*x)-1")) {
      assertThatCode(() -> balance(f).requireCompatible("it")).doesNotThrowAnyException();
    }
    assertThatThrownBy(() -> balance("cos(pi*x)-0.999").requireCompatible("the domain"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("the domain has only Neumann data", "imbalance is 0.00100");
  }

  @Test
  void theRandomLoadIsDrawnOnceForEachInterfaceUnknown() {
    Problem problem = Problem.poisson().withOrder(2).withRandomRhs();
    List<Double> drawn = new ArrayList<>();
    Set<Long> ids = new HashSet<>();
    for (PieceProblem piece : DirectSolve.pieces(Mesh.hex(4, 4).tiled(4, 4), problem)) {
      Arrays.stream(piece.numbering.sharing.ids()).forEach(ids::add);
      double[] load = piece.load(Unwrap.model(problem).load());
      assertThat(Arrays.copyOf(load, piece.numbering.interior)).containsOnly(0);
      Arrays.stream(load).filter(value -> value != 0).forEach(drawn::add);
    }
    assertThat(drawn).hasSameSizeAs(ids).doesNotHaveDuplicates().allMatch(v -> v > 0 && v < 1);
    assertThat(drawn.stream().mapToDouble(v -> v).sum() / drawn.size()).isBetween(0.44, 0.56);
  }

  @Test
  void randomRhoIsOnePowerOfTenAPartAndFollowsTheSeed() {
    Problem problem = Problem.poisson().withRandomRho();
    assertThat(new HashSet<>(rhoOfParts(problem)))
        .containsExactlyInAnyOrder(1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0, 1e2, 1e3, 1e4);
    assertThat(rhoOfParts(problem.withSeed(2))).isNotEqualTo(rhoOfParts(problem));
  }

  private static List<Double> rhoOfParts(Problem problem) {
    List<Double> rho = new ArrayList<>();
    for (PieceProblem piece : DirectSolve.pieces(Mesh.quad(2, 2).tiled(10, 10), problem)) {
      LocalSystem system = piece.assemble(RightHandSide.of(ONE)).system();
      assertThat(system.contrast()).isEqualTo(1);
      assertThat(system.rho()).containsOnly(system.rho()[0]);
      rho.add(system.rho()[0]);
    }
    return rho;
  }

  /** Returns the balance of f with an inflow of 1 through the left side. */
  private static Balance balance(String f) {
    return DirectSolve.pieces(SQUARES, Problem.poisson().withNeumann("x < 1e-9", ONE)).stream()
        .map(piece -> piece.balance(RightHandSide.of(Field.parse(f))))
        .reduce(Balance.ZERO, Balance::plus);
  }

  private static boolean isAnchored(Problem problem) {
    return DirectSolve.pieces(SQUARES, problem).stream()
        .anyMatch(piece -> piece.assemble(RightHandSide.of(ONE)).anchored());
  }

  private static Mesh twoMaterials(Path folder) throws IOException {
    return Mesh.read(Files.writeString(folder.resolve("bar.msh"), TWO_MATERIALS));
  }

  private static void assertRefused(Mesh mesh, Problem problem, String... words) {
    assertThatThrownBy(() -> new DirectSolve(mesh, problem))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
