package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole mesh that is ready to be partitioned: without its inactive cells, and joined.
 *
 * @param inputCells the number of the input's cells, inactive ones included
 * @param ancestors for a refined mesh, the input's row in which each cell lies
 */
public record Domain(
    InputMesh input,
    Periodicity periodicity,
    int inputCells,
    @Nullable IntUnaryOperator ancestors) {
  /** A domain whose cells are those of its input. */
  public Domain(InputMesh input, Periodicity periodicity) {
    this(input, periodicity, input.order().cells().size(), null);
  }

  public CellMesh mesh() {
    return input.mesh();
  }

  /** Returns this domain with a mesh in which its cells and vertices keep their numbers. */
  public Domain with(CellMesh other, Periodicity joins) {
    return new Domain(input.with(other), joins, inputCells, ancestors);
  }

  /** Returns the input's row of each cell. */
  public int[] rows() {
    return ancestors == null
        ? input.order().cells().rows(mesh().cellCount())
        : IntStream.range(0, mesh().cellCount()).map(ancestors).toArray();
  }

  /** Returns the values of the mesh's cells, given one for each cell of the input. */
  public int[] ofCells(int[] ofRows) {
    return Arrays.stream(rows()).map(row -> ofRows[row]).toArray();
  }
}
