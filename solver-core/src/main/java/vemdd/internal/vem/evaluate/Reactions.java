package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.vem.assemble.Assembly;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;

/**
 * The force that each support exerts on a piece. It is A u - b at the unknowns that the support
 * holds, so that all supports together balance the load.
 */
public final class Reactions {
  private Reactions() {}

  /** Returns the force of each rule in turn, given u along the axes. */
  public static double[] of(PieceProblem problem, PreciseVector u, RightHandSide load) {
    Numbering numbering = problem.numbering;
    int dimension = numbering.components;
    double[] forces = new double[dimension * problem.discretization.rules().size()];
    int[] cells =
        IntStream.range(0, numbering.cells.count())
            .filter(c -> Arrays.stream(numbering.cells.list(c)).anyMatch(problem::isFixedByRule))
            .toArray();
    Assembly assembly = new Assembly(problem, load);
    ElementMatrix matrix = assembly.withoutBoundary(cells);
    double[] residual =
        problem.frames.toFrames(new Residual(matrix, assembly.cellLoad(), u).values());
    for (int i = numbering.free; i < numbering.size; i++) {
      double[] direction = problem.frames.direction(i, numbering.component(i));
      for (int axis = 0; axis < dimension; axis++) {
        forces[dimension * problem.fixingRule(i) + axis] -=
            numbering.one(i) * residual[i] * direction[axis];
      }
    }
    return forces;
  }
}
