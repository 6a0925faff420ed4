package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.internal.expression.Expression;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Diffusion;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Form;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.SumOfSquares;
import vemdd.internal.vem.space.LocalSpace;

/** Assembly and numbering serve any form and any coefficient. */
class FormTest {
  private static final Piece PIECE =
      DirectSolve.pieces(Mesh.voronoi(40, 1).partitioned(3), Problem.poisson()).get(1).piece;

  /** The form ∫ ε(u) : ε(v) in the plane, whose null space is the rigid motions. */
  private static final class Strain implements Form {
    @Override
    public int components(int dimension) {
      return 2;
    }

    @Override
    public double[][][] nullSpace(int dimension) {
      return new double[][][] {
        {{1, 0, 0}, {0, 0, 0}}, {{0, 0, 0}, {1, 0, 0}}, {{0, 0, -1}, {0, 1, 0}}
      };
    }

    @Override
    public CellTerms terms(Assignment rules, LocalSpace space) {
      SumOfSquares matrix = new SumOfSquares(space, 2);
      return new CellTerms() {
        @Override
        public double write(double[] out, int from, double[] rowSums) {
          matrix.start();
          for (int term = 0; term < 4 * space.slopes(); term++) {
            int i = term % 2;
            int j = term / 2 % 2;
            int b = term / 4;
            Rows.add(
                0.5,
                space.gradient().get(j * space.slopes() + b),
                matrix.functional(i),
                space.unknowns());
            Rows.add(
                0.5,
                space.gradient().get(i * space.slopes() + b),
                matrix.functional(j),
                space.unknowns());
            matrix.addSquare(space.geometry().measure());
          }
          matrix.addStabilization(space.geometry().stabilizationScale());
          matrix.pack(out, from);
          return 1;
        }

        @Override
        public boolean absorbs() {
          return false;
        }

        @Override
        public double contrast() {
          return 1;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void rigidMotionsHaveNoStrainEnergy(int k) {
    RightHandSide load = sources("0", "0");
    PieceProblem problem = on(k, new Strain(), load);
    ElementMatrix matrix = problem.assemble(load).system().matrix().withRowSums(RowSums.UNKNOWN);
    double[] zero = new double[matrix.size()];
    assertThat(problem.nullSpace()).hasNumberOfRows(3);
    for (double[] motion : problem.nullSpace()) {
      assertThat(Rows.dot(motion, motion, motion.length)).isGreaterThan(1);
      assertThat(new Residual(matrix, zero, PreciseVector.rounded(motion)).values())
          .containsExactly(zero, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void eachComponentHasTheDataOfItsScalarProblem(int k) {
    String[] f = {"x*y", "1 - x"};
    Field[] g = {Field.parse("x + 2"), Field.parse("y*y")};
    Field alpha = Field.constant(3);
    PieceProblem vector =
        on(
            k,
            new Strain(),
            sources(f),
            Rule.of(Rule.Term.DIRICHLET, null, g),
            Rule.of(Rule.Term.ROBIN, "sin(20*(x + y)) > 0", g[0], g[1], alpha));
    PieceProblem.Assembled both = vector.assemble(sources(f));
    assertThat(both.absorbs()).isTrue();
    assertThat(vector.numbering.sharing.ids()).isNotEmpty().doesNotHaveDuplicates();
    for (int c = 0; c < 2; c++) {
      PieceProblem scalar =
          on(
              k,
              new Diffusion(),
              sources(f[c]),
              Rule.of(Rule.Term.DIRICHLET, null, g[c]),
              Rule.of(Rule.Term.ROBIN, "sin(20*(x + y)) > 0", g[c], alpha));
      assertThat(vector.numbering.free)
          .isEqualTo(2 * scalar.numbering.free)
          .isLessThan(vector.numbering.size);
      assertThat(component(vector.dirichletValues(), c)).isEqualTo(scalar.dirichletValues());
      assertThat(component(both.load(), c))
          .containsExactly(scalar.load(sources(f[c])), within(1e-14));
      assertThat(scalar.nullSpace()).isDeepEqualTo(new double[][] {scalar.one()});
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
      PieceProblem problem = on(k, new Diffusion(), load);
      assertThat(Rows.dot(problem.one(), problem.load(load), problem.numbering.size))
          .isCloseTo(PIECE.mesh().cellCount(), within(1e-11));
    }
  }

  private static RightHandSide sources(String... formulas) {
    return new RightHandSide(
        Arrays.stream(formulas).map(Field::parse).map(Coefficient::of).toList(), false);
  }

  /** With rules, coefficients are pointwise, so that all forms take the same quadrature. */
  private static PieceProblem on(int k, Form form, RightHandSide load, Rule... rules) {
    Model model =
        Model.POISSON
            .withOrder(k)
            .withSerendipity(true)
            .withPointwise(rules.length > 0)
            .withLoad(load);
    for (Rule rule : rules) {
      model = model.with(rule);
    }
    return new PieceProblem(new Discretization(model, form, List.of()), PIECE);
  }

  private static double[] component(double[] vector, int c) {
    return IntStream.range(0, vector.length / 2).mapToDouble(i -> vector[2 * i + c]).toArray();
  }
}
