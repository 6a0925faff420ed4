package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Expression;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.CellGeometry;

/**
 * The initial function u₀ on a piece, in two ways. Its values at the nodes are what is shown. Its
 * heat ∫ m u₀ Π⁰v is what the first step starts from, and is right even where u₀ jumps.
 */
public final class InitialState {
  private final PieceProblem problem;
  private final int[] ruleOfCell;

  /** Takes the problem at t = 0. */
  public InitialState(PieceProblem problem) {
    this.problem = problem;
    ruleOfCell = problem.assignment.ruleNumbers(Rule.Term.INITIAL);
  }

  /** Returns the unknowns of u₀. Where rules meet in a node, the later one holds. */
  public double[] values() {
    NodeWalk walk = new NodeWalk(problem.space, problem.piece);
    int[] cellOfNode = new int[walk.count()];
    int[] unknownOfNode = new int[walk.count()];
    Arrays.fill(cellOfNode, Points.NO_CELL);
    for (int cell = 0; cell < ruleOfCell.length; cell++) {
      for (int i = walk.cells.start()[cell]; i < walk.cells.start()[cell + 1]; i++) {
        int node = walk.cells.items()[i];
        if (cellOfNode[node] == Points.NO_CELL || ruleOfCell[cell] > ruleOfCell[cellOfNode[node]]) {
          cellOfNode[node] = cell;
          unknownOfNode[node] = problem.numbering.cells.items()[i];
        }
      }
    }
    double[] values = new double[problem.numbering.size];
    new NodeRules(problem.piece, problem.space, walk, 0)
        .forEach(
            cellOfNode,
            (node, points, weights) ->
                values[unknownOfNode[node]] =
                    rule(cellOfNode[node]).weightedSum(0, points, weights, walk.one(node)));
    return values;
  }

  /** Returns ∫ m u₀ Π⁰v for each basis function v. */
  public double[] heat() {
    return Assembly.ofDensity(problem, new HeatDensity()).loadOnly().cellLoad();
  }

  private Rule rule(int cell) {
    return problem.assignment.rule(Rule.Term.INITIAL, cell);
  }

  /** The product m u₀, with m sampled as in the mass matrix. */
  private final class HeatDensity implements Coefficient {
    private final Material capacity = Material.ofCapacity(problem.assignment);
    private final CellGeometry geometry = problem.space.geometry(0);
    private final Points inCell = problem.assignment.points();

    @Override
    public void evaluate(Points batch, double[] out) {
      double[] local = new double[batch.dimension()];
      for (int from = 0, to = 0; from < batch.count(); from = to) {
        int cell = batch.cell(from);
        while (to < batch.count() && batch.cell(to) == cell) {
          to++;
        }
        double[] initial = new double[to - from];
        rule(cell).sample(0, inCell.setPart(batch, from, to), initial);
        geometry.select(cell);
        for (int p = from; p < to; p++) {
          if (p == from || capacity.isPointwise()) {
            for (int axis = 0; axis < local.length; axis++) {
              local[axis] = batch.along(axis)[p] - geometry.origin(axis);
            }
            capacity.sample(geometry, local);
          }
          out[p] = capacity.reaction() * initial[p - from];
        }
      }
    }

    @Override
    public void gradient(Points batch, int p, double[] out) {
      throw new UnsupportedOperationException("heat is integrated, never differentiated");
    }

    @Override
    public OptionalDouble constantValue() {
      return OptionalDouble.empty();
    }

    @Override
    public @Nullable Expression formula() {
      return null;
    }
  }
}
