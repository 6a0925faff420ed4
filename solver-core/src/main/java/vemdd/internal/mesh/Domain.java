package vemdd.internal.mesh;

import java.util.Arrays;

/** A whole mesh that is ready to be partitioned: without its inactive cells, and joined. */
public record Domain(InputMesh input, Periodicity periodicity) {
  public CellMesh mesh() {
    return input.mesh();
  }

  /** Returns the values of the mesh's cells, given one for each cell of the input. */
  public int[] ofCells(int[] ofRows) {
    int[] values = input.order().cells().rows(mesh().cellCount());
    Arrays.setAll(values, cell -> ofRows[values[cell]]);
    return values;
  }

  /** Returns the number of the input's cells, inactive ones included. */
  public int inputCells() {
    return input.order().cells().size();
  }
}
