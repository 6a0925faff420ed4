package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.internal.expression.Expression;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;

/** Assembly and numbering serve any form and any coefficient. */
class FormTest {
  private static final Piece PIECE =
      DirectSolve.pieces(Mesh.voronoi(40, 1).partitioned(3), Problem.poisson()).get(1).piece;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void rigidMotionsHaveNoStrainEnergy(int k) {
    RightHandSide load = sources("0", "0");
    PieceProblem problem = on(Model.ELASTIC, k, load);
    ElementMatrix matrix = problem.assemble(load).system().matrix();
    double[] zero = new double[matrix.size()];
    double[][] motions =
        problem.interpolate(
            Motion.basis(problem.discretization.form(), 2, problem.piece.mesh().bounds()));
    assertThat(motions).hasNumberOfRows(3);
    for (double[] motion : motions) {
      assertThat(Rows.dot(motion, motion, motion.length)).isGreaterThan(1);
      assertThat(new Residual(matrix, zero, PreciseVector.rounded(motion)).values())
          .containsExactly(zero, within(1e-10));
    }
  }

  @Test
  void aCoefficientIsToldTheCellOfEachPoint() {
    Coefficient perArea =
        new Coefficient() {
          @Override
          public void evaluate(Points points, double[] out) {
            for (int p = 0; p < points.count(); p++) {
              out[p] = 1 / points.piece().mesh().centroid(points.cell(p), new double[2]);
            }
          }

          @Override
          public void gradient(Points points, int p, double[] out) {
            Arrays.fill(out, 0);
          }

          @Override
          public OptionalDouble constantValue() {
            return OptionalDouble.empty();
          }

          @Override
          public @Nullable Expression formula() {
            return null;
          }
        };
    RightHandSide load = new RightHandSide(List.of(perArea), false);
    for (int k = 1; k <= 3; k++) {
      PieceProblem problem = on(Model.POISSON, k, load);
      assertThat(Rows.dot(problem.one(), problem.load(load), problem.numbering.size))
          .isCloseTo(PIECE.mesh().cellCount(), within(1e-11));
    }
  }

  private static RightHandSide sources(String... formulas) {
    return new RightHandSide(
        Arrays.stream(formulas).map(Field::parse).map(Coefficient::of).toList(), false);
  }

  private static PieceProblem on(Model equation, int k, RightHandSide load) {
    Model model = equation.withOrder(k).withSerendipity(true).withLoad(load);
    return new PieceProblem(new Discretization(model, List.of()), PIECE);
  }
}
