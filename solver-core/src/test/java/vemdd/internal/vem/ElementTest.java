package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Unwrap;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.space.GaussRule;

class ElementTest {
  private static final Problem SERENDIPITY = Problem.poisson().withSpace(Problem.Space.SERENDIPITY);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 15})
  void gaussRulesAreExactToTheirDegree(int n) {
    for (GaussRule rule : new GaussRule[] {GaussRule.legendre(n), GaussRule.lobatto(n)}) {
      for (int degree = 0; degree < 2 * n; degree++) {
        double sum = 0;
        for (int p = 0; p < rule.size(); p++) {
          sum += rule.weights()[p] * Math.pow(rule.points()[p], degree);
        }
        assertThat(sum).isCloseTo(1.0 / (degree + 1), within(1e-14));
      }
    }
  }

  /** The energies of -Δu = 1 on 4 by 4 squares come from an independent implementation. */
  @ParameterizedTest
  @CsvSource({"1, 9, 0.031118697479", "2, 49, 0.0351293143424", "3, 105, 0.0351448891329"})
  void energiesMatchTheReference(int k, int unknowns, double energy) {
    DirectSolve solve =
        new DirectSolve(Mesh.quad(4, 4).partitioned(3), Problem.poisson().withOrder(k));
    assertThat(solve.unknowns).isEqualTo(unknowns);
    assertThat(solve.energy).isCloseTo(energy, within(1e-12));
  }

  @Test
  void theClosedFormOfOrderOneIsTheGeneralElement() {
    Problem problem =
        Problem.poisson()
            .withRhoTensor(Field.constant(3), Field.constant(-1), Field.constant(2))
            .withReaction(Field.constant(5));
    Mesh[] meshes = {
      Mesh.voronoi(300, 2), Shapes.chevrons(4, 0.3, 0.6).mesh(), Shapes.triangles(3).mesh()
    };
    for (Mesh mesh : meshes) {
      for (Field f : new Field[] {Field.constant(2), Field.parse("1+2*x-3*y")}) {
        PieceProblem.Assembled closed = whole(mesh, problem).assemble(RightHandSide.of(f));
        PieceProblem.Assembled general =
            whole(mesh, problem.withCoefficients(Problem.Coefficients.POINTWISE))
                .assemble(RightHandSide.of(f));
        assertThat(closed.system().matrix().values())
            .containsExactly(general.system().matrix().values(), within(1e-12));
        assertThat(closed.load()).containsExactly(general.load(), within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void dataAreNeverSampledOutsideTheDomain(int k) {
    Shapes filled = Shapes.horseshoe(0.1);
    Mesh horseshoe = new Shapes(filled.xy(), new int[][] {filled.cells()[0]}).mesh();
    Field one =
        (x, y) ->
            x > 0 && x < 1 && y > 0 && y < 1 && (x < 0.1 || x > 0.9 || y < 0.1) ? 1 : Double.NaN;
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withCoefficients(Problem.Coefficients.POINTWISE)
            .withRho(one);
    PieceProblem piece = whole(horseshoe, problem);
    double[] load = piece.assemble(RightHandSide.of(one)).load();
    assertThat(Rows.dot(load, piece.one(), load.length)).isCloseTo(0.28, within(1e-13));
    assertThat(new DirectSolve(horseshoe, problem).solutions.get(0).grid(null).cells())
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 7})
  void theConstantHasNoEnergyAndIntegratesToTheArea(int k) {
    for (Problem.Space space : Problem.Space.values()) {
      Problem problem =
          Problem.poisson().withOrder(k).withSpace(space).withNeumann("x < 2", Field.constant(3));
      PieceProblem piece = whole(Mesh.voronoi(8, 3), problem);
      PieceProblem.Assembled assembled = piece.assemble(Unwrap.model(problem).load());
      double[] one = piece.one();
      assertThat(assembled.anchored()).isFalse();
      assertThat(times(assembled.system().matrix(), one))
          .containsExactly(new double[one.length], within(1e-9));
      assertThat(Rows.dot(one, piece.load(DirectSolve.CONSTANT), one.length))
          .isCloseTo(1, within(1e-13));
      assertThat(Rows.dot(one, assembled.load(), one.length)).isCloseTo(13, within(1e-12));
    }
  }

  /** A polygon whose edges lie on n lines needs the moments up to degree k - n. */
  @ParameterizedTest
  @CsvSource({
    "3, 2, 0", "3, 3, 1", "3, 4, 3", "3, 5, 6", "4, 3, 0", "4, 4, 1", "4, 5, 3", "6, 4, 0",
    "6, 5, 0"
  })
  void serendipityKeepsOnlyTheMomentsOfBubbles(int sides, int k, int moments) {
    double[] xy = new double[2 * sides];
    Arrays.setAll(xy, i -> Math.cos(2 * Math.PI * (i >> 1) / sides - i % 2 * Math.PI / 2));
    int[] cell = new int[sides];
    Arrays.setAll(cell, i -> i);
    Mesh polygon = Mesh.of(xy, new int[][] {cell});
    assertThat(new DirectSolve(polygon, SERENDIPITY.withOrder(k)).unknowns).isEqualTo(moments);
  }

  @Test
  void serendipityCountsNearlyCollinearEdgesAsOne() {
    double[] xy = {0, 0, 0.5, -1e-5, 1, 0, 1, 1, 0.5, 1 + 1e-5, 0, 1};
    Mesh hexagon = Mesh.of(xy, new int[][] {{0, 1, 2, 3, 4, 5}});
    assertThat(new DirectSolve(hexagon, SERENDIPITY.withOrder(4)).unknowns).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aSecondAssemblyHasTheSameBits(int k) {
    Problem problem = SERENDIPITY.withOrder(k).withRhs(Field.parse("sin(9*x*y)")).withRandomRho();
    RightHandSide load = Unwrap.model(problem).load();
    PieceProblem.Assembled first = whole(Mesh.voronoi(90, 1), problem).assemble(load);
    PieceProblem again = whole(Mesh.voronoi(90, 1), problem);
    assertThat(again.load(load)).isEqualTo(first.load());
    assertThat(again.assemble(load).system().matrix().values())
        .isEqualTo(first.system().matrix().values());
  }

  private static PieceProblem whole(Mesh mesh, Problem problem) {
    return DirectSolve.pieces(mesh.partitioned(1), problem).get(0);
  }

  /** Multiplies by the entries as they are, without the row sums. */
  private static double[] times(ElementMatrix matrix, double[] x) {
    ElementMatrix plain = matrix.withRowSums(RowSums.UNKNOWN);
    double[] y = new Residual(plain, new double[x.length], PreciseVector.rounded(x)).values();
    Vectors.scale(y, -1);
    return y;
  }
}
