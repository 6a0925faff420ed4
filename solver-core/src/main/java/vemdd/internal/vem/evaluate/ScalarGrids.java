package vemdd.internal.vem.evaluate;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;

/** The grids of a scalar solution, with its error if an exact one is given. */
public record ScalarGrids(PieceSolution solution, @Nullable Field exact) implements PieceGrids {
  @Override
  public Grid nodes() {
    return solution.nodes(exact);
  }

  @Override
  public Grid cells() {
    return solution.cells(exact);
  }

  @Override
  public Grid grid(UnaryOperator<Grid> numbering) {
    return numbering.apply(solution.grid(exact));
  }

  @Override
  public int[] cellsOfGrid() {
    return solution.cellsOfGrid();
  }

  @Override
  public Grid surface() {
    return solution.surface(exact);
  }

  @Override
  public Grid slice(Slice plane) {
    return solution.slice(plane, exact);
  }
}
