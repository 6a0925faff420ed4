package vemdd.internal.mesh.periodic;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Periodicity;

/**
 * Two parts of the boundary that are to be joined, each as sides of cells.
 *
 * @param fromName how messages call the first part
 */
@SuppressWarnings("ArrayRecordComponent")
public record SidePair(String fromName, int[] from, String toName, int[] to) {
  /** Returns the pairs of a mesh that is joined already: one for each translation. */
  public static List<SidePair> of(CellMesh mesh, Periodicity periodicity) {
    Map<List<Double>, IntList> byShift = new LinkedHashMap<>();
    for (int side = 0; side < mesh.sideCount(); side++) {
      if (periodicity.twin(side) > side) {
        Box from = bounds(mesh, side);
        Box to = bounds(mesh, periodicity.twin(side));
        List<Double> shift =
            IntStream.range(0, mesh.dimension()).mapToObj(a -> to.min(a) - from.min(a)).toList();
        byShift.computeIfAbsent(shift, key -> new IntList()).add(side);
      }
    }
    return byShift.values().stream()
        .map(IntList::toArray)
        .map(
            from ->
                new SidePair(
                    "a periodic side",
                    from,
                    "its twin",
                    Arrays.stream(from).map(periodicity::twin).toArray()))
        .toList();
  }

  private static Box bounds(CellMesh mesh, int side) {
    return Box.around(
        mesh.dimension(), mesh.coordinates(mesh.sideEntities(0, mesh.cellOf(side), side)));
  }

  /** Returns this pair after a change to the sides of both its lists. */
  public SidePair map(UnaryOperator<int[]> change) {
    return new SidePair(fromName, change.apply(from), toName, change.apply(to));
  }
}
