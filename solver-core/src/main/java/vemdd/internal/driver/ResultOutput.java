package vemdd.internal.driver;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.internal.io.write.InputTables;
import vemdd.internal.io.write.ResultFiles;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.evaluate.NumberedGrids;

/** Hands out a solution in the terms of the mesh's input, with its estimate if there is one. */
public record ResultOutput(
    Decomposition mesh, BySubdomain<PieceGrids> pieces, @Nullable MeshError error) {
  /** Collective: writes the format that the file's extension names. */
  public void write(Path file) {
    switch (ResultFiles.Format.of(file)) {
      case VTU, PVTU -> ResultFiles.write(file, byInput().map(NumberedGrids::grid));
      case CSV -> ResultFiles.write(file, byInput().map(NumberedGrids::nodes));
      case MAT ->
          ResultFiles.writeMat(file, byMesh().map(piece -> withPoints(piece.cells())), mesh);
    }
  }

  /** Collective: returns a column with a row for each vertex of the input, on rank 0 only. */
  public Optional<Column> byVertex(String name) {
    return Column.find(
        InputTables.gather(byMesh().map(NumberedGrids::nodes), mesh).vertices(), name);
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
