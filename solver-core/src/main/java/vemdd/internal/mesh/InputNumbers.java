package vemdd.internal.mesh;

import java.util.Arrays;

/** What the input calls each vertex and each cell of a piece, or {@link Listing#NONE}. */
@SuppressWarnings("ArrayRecordComponent")
public record InputNumbers(long[] vertices, long[] cells) {
  /** Returns the global numbers, which are the input's if the mesh is its own input. */
  public static InputNumbers global(Piece piece) {
    return new InputNumbers(
        Arrays.stream(piece.identity().vertices()).asLongStream().toArray(),
        Arrays.stream(piece.identity().cells()).asLongStream().toArray());
  }
}
