package vemdd.internal.driver;

import java.nio.file.Path;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.internal.io.write.InputTables;
import vemdd.internal.io.write.ResultFiles;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.vem.evaluate.NumberedGrids;
import vemdd.internal.vem.evaluate.PieceSolution;

/** Hands out a solution in the terms of the mesh's input, with its estimate if there is one. */
public record ResultOutput(
    Decomposition mesh, BySubdomain<PieceSolution> pieces, @Nullable MeshError error) {
  /** Collective: writes the format that the file's extension names. */
  public void write(Path file, @Nullable Field exact) {
    switch (ResultFiles.Format.of(file)) {
      case VTU, PVTU -> ResultFiles.write(file, byInput().map(piece -> piece.grid(exact)));
      case CSV -> ResultFiles.write(file, byInput().map(piece -> piece.nodes(exact)));
      case MAT ->
          ResultFiles.writeMat(file, byMesh().map(piece -> withPoints(piece.cells(exact))), mesh);
    }
  }

  /** Collective: returns u at each vertex of the input on rank 0, and nothing elsewhere. */
  public double[] vertexValues() {
    InputTables tables = InputTables.gather(byMesh().map(piece -> piece.nodes(null)), mesh);
    return Column.find(tables.vertices(), "u").map(Column::values).orElse(new double[0]);
  }

  private static Grid withPoints(Grid grid) {
    return grid.withPointData(Column.vector("points", grid.dimension(), grid.coordinates()));
  }

  private BySubdomain<NumberedGrids> byInput() {
    return numbered(mesh.inputNumbers(pieces.team()));
  }

  private BySubdomain<NumberedGrids> byMesh() {
    return numbered(local -> InputNumbers.global(mesh.piece(local)));
  }

  private BySubdomain<NumberedGrids> numbered(IntFunction<InputNumbers> numbers) {
    return new BySubdomain<>(
        pieces.team(),
        pieces.ownership(),
        local ->
            new NumberedGrids(
                pieces.local().apply(local),
                numbers.apply(local),
                error == null ? null : error.ofCells(local)));
  }
}
