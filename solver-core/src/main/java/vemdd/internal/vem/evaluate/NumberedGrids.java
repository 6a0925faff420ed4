package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.mesh.Listing;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;

/**
 * The grids of a solution on a piece, with the numbers of its vertices and cells as columns.
 *
 * @param errors each cell's estimated error, for a further column
 */
@SuppressWarnings("ArrayRecordComponent")
public record NumberedGrids(PieceGrids solution, InputNumbers numbers, double @Nullable [] errors) {
  /** Returns {@link PieceGrids#nodes}. */
  public Grid nodes() {
    return withVertices(solution.nodes());
  }

  /** Returns {@link PieceGrids#cells}. */
  public Grid cells() {
    return withCells(withVertices(solution.cells()), Vectors.range(0, numbers.cells().length));
  }

  /** Returns {@link PieceGrids#grid}. The triangles of a polygon all have its number. */
  public Grid grid() {
    return withCells(solution.grid(this::withVertices), solution.cellsOfGrid());
  }

  private Grid withCells(Grid grid, int[] cellsOfGrid) {
    Grid numbered =
        grid.withCellData(Column.numbers(Grid.CELL, numbers.cells()).select(cellsOfGrid));
    return errors == null
        ? numbered
        : numbered.withCellData(Column.scalar("discretizationError", errors).select(cellsOfGrid));
  }

  /** A grid's points begin with the piece's vertices. */
  private Grid withVertices(Grid grid) {
    long[] all = Arrays.copyOf(numbers.vertices(), grid.points());
    Arrays.fill(all, numbers.vertices().length, all.length, Listing.NONE);
    return grid.withPointData(Column.numbers(Grid.VERTEX, all));
  }
}
