package vemdd.internal.mesh;

import java.util.List;
import java.util.function.IntFunction;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Team;

/** One rank's view of a mesh that has been cut into pieces. All methods are thread-safe. */
public interface Decomposition {
  /** Returns the rank of every subdomain. */
  Ownership ownership();

  /** Returns one of this rank's pieces. A tile is built anew on every call. */
  Piece piece(int local);

  /** Returns the sizes of one of this rank's pieces, without building it. */
  Piece.Size size(int local);

  /** Returns the figures of the whole mesh, which are the same on every rank. */
  Totals totals();

  /** Returns the regions of the whole mesh, without members: see {@link Piece#members()}. */
  List<Region> regions();

  /** Returns the axes along which periodic sides lie apart, with a bit for each. */
  default int periodicAxes() {
    return 0;
  }

  /** Returns the arrays of the whole mesh, without values: see {@link Piece#arrays()}. */
  default List<MeshArray> arrays() {
    return List.of();
  }

  /** Returns the way from the global numbers to the mesh's input. It holds on rank 0 only. */
  default InputOrder inputOrder() {
    return InputOrder.plain(totals().vertices(), totals().cells());
  }

  /** Collective: returns the input's numbers for each of this rank's pieces. */
  default IntFunction<InputNumbers> inputNumbers(Team team) {
    return local -> InputNumbers.global(piece(local));
  }

  /**
   * The figures of the whole mesh.
   *
   * @param measure its area or volume
   * @param parts those of the user's partition or the partitioner's
   * @param bodies the vertex-connected components
   */
  record Totals(
      int dimension, int cells, int vertices, double measure, Box bounds, int parts, int bodies) {}
}
