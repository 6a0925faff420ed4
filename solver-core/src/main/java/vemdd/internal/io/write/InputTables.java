package vemdd.internal.io.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Listing;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;

/**
 * A whole result with a row for each vertex and for each cell of the input, in its order. A row
 * that has no place in the mesh is NaN, but for its number.
 */
public record InputTables(List<Column> vertices, List<Column> cells) {
  /**
   * Collective: returns the tables on rank 0, and no columns elsewhere.
   *
   * @param pieces the mesh's own vertices and cells, with their global numbers in the columns
   *     {@link Grid#VERTEX} and {@link Grid#CELL}. A piece may leave out its cells
   */
  public static InputTables gather(BySubdomain<Grid> pieces, Decomposition mesh) {
    List<Column> vertices = new ArrayList<>();
    List<Column> cells = new ArrayList<>();
    pieces.stream(
        pieces.local(),
        Grid::unpack,
        batch -> {
          for (Grid grid : batch) {
            place(grid.pointData(), Grid.VERTEX, vertices, mesh.totals().vertices());
            place(grid.cellData(), Grid.CELL, cells, mesh.totals().cells());
          }
        });
    InputOrder order = mesh.inputOrder();
    vertices.replaceAll(column -> listed(column, Grid.VERTEX, order.vertices()));
    cells.replaceAll(column -> listed(column, Grid.CELL, order.cells()));
    return new InputTables(vertices, cells);
  }

  /** Copies a piece's rows to the places in the whole that its column {@code key} gives. */
  private static void place(List<Column> piece, String key, List<Column> whole, int rows) {
    for (int c = 0; c < piece.size(); c++) {
      Column part = piece.get(c);
      int width = part.width();
      if (c == whole.size()) {
        whole.add(part.withValues(missing(rows, width)));
      }
      double[] places = Column.find(piece, key).orElseThrow().values();
      double[] values = whole.get(c).values();
      for (int row = 0; row < places.length; row++) {
        if (places[row] != Listing.NONE) {
          System.arraycopy(part.values(), width * row, values, width * (int) places[row], width);
        }
      }
    }
  }

  private static Column listed(Column whole, String key, Listing listing) {
    if (whole.name().equals(key)) {
      return Column.numbers(
          key, IntStream.range(0, listing.size()).mapToLong(listing.number()).toArray());
    }
    int width = whole.width();
    double[] values = missing(listing.size(), width);
    for (int row = 0; row < listing.size(); row++) {
      int entity = listing.entity().applyAsInt(row);
      if (entity != Listing.NONE) {
        System.arraycopy(whole.values(), width * entity, values, width * row, width);
      }
    }
    return whole.withValues(values);
  }

  /** Refuses a column of more values than MAT-files and Java's arrays hold. */
  static void requireRoom(int rows, int width) {
    if ((long) rows * width > MatWriter.MOST_VALUES) {
      throw new InputException(
          "the mesh is too large for arrays in the input's order, such as those of a .mat file,"
              + " which hold 2 GB each; write a .pvtu file instead");
    }
  }

  private static double[] missing(int rows, int width) {
    requireRoom(rows, width);
    double[] values = new double[rows * width];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
