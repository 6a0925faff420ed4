package vemdd.internal.mesh.repair;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Listing;

/**
 * How messages and results refer to the input.
 *
 * @param firstVertex the number that the input gives its first vertex
 * @param cell names a cell and where it is, as in "a.off:17: cell 3"
 * @param vertexNumber the input's number of a vertex. It is kept with the results, as is {@code
 *     cellNumber}, so neither may hold on to the file or its reader
 */
public record Origin(
    String name,
    int firstVertex,
    IntFunction<String> cell,
    IntToLongFunction vertexNumber,
    IntToLongFunction cellNumber) {
  /** Products of up to ten coordinates still fit a double. */
  private static final double LARGEST = 1e30;

  /** A source that numbers both vertices and cells in turn, from {@code first}. */
  public Origin(String name, int first, IntFunction<String> cell) {
    this(name, first, cell, vertex -> vertex + first, index -> index + first);
  }

  /** Returns a source without lines, which numbers both vertices and cells from {@code first}. */
  public static Origin numbered(String name, int first) {
    return new Origin(name, first, cell -> name + ": cell " + (cell + first));
  }

  /** Returns this source with numbers of its own for the vertices, such as tags. */
  public Origin withVertexNumbers(long[] numbers) {
    return new Origin(name, firstVertex, cell, vertex -> numbers[vertex], cellNumber);
  }

  /** Returns this source with numbers of its own for the cells. */
  public Origin withCellNumbers(long[] numbers) {
    return new Origin(name, firstVertex, cell, vertexNumber, index -> numbers[index]);
  }

  /**
   * Returns the order of a repaired mesh.
   *
   * @param vertices what each vertex has become, or {@link Listing#NONE}
   */
  public InputOrder order(int[] vertices, int cells) {
    return new InputOrder(
        new Listing(vertices.length, row -> vertices[row], vertexNumber),
        new Listing(cells, row -> row, cellNumber));
  }

  public InputException error(String message) {
    return new InputException(name + ": " + message);
  }

  public InputException error(int index, String message) {
    return new InputException(cell.apply(index) + " " + message);
  }

  /** Returns what to say of an element with a vertex that is not among so many. */
  public String outOfRange(int vertex, int vertices) {
    return ("has the vertex index " + ((long) vertex + firstVertex))
        + (", which is out of range: the " + vertices + " vertices are numbered from ")
        + firstVertex;
  }

  /** Refuses a vertex with this |x| + |y| + |z|, unless it is safe to compute with. */
  public void requireModerate(int vertex, double size) {
    if (!(size <= LARGEST)) {
      throw error(
          "vertex "
              + (vertex + firstVertex)
              + (Double.isFinite(size)
                  ? " has a coordinate beyond the limit of 1e30; use a larger unit"
                  : " has a coordinate that is NaN or infinite"));
    }
  }

  public static String point(CellMesh mesh, int vertex) {
    return point(mesh.coordinates(new int[] {vertex}));
  }

  public static String point(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
