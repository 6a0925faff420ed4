package vemdd.internal.mesh;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A cell's part in a named point, curve or inner facet. A vertex or an edge of a curve is marked
 * once in the whole mesh, by its lowest cell; an inner facet twice, by both its sides.
 *
 * @param region its number among {@link Decomposition#regions()}
 * @param entity a vertex, an edge or a side, as the region's kind says
 * @param sign for a side, 1 if the region's positive direction leads out of the cell, and else -1;
 *     0 for all that is no side of an inner facet
 */
public record Mark(int region, int cell, int entity, int sign) {
  /** The order of a piece's marks. */
  public static final Comparator<Mark> ORDER =
      Comparator.comparingInt(Mark::region)
          .thenComparingInt(Mark::cell)
          .thenComparingInt(Mark::entity);

  /**
   * Returns some of a piece's own boundary facets, chosen by their index, as marks of no region.
   */
  public static List<Mark> onBoundary(Piece piece, IntPredicate chosen) {
    int[] sides = piece.boundary().facets();
    return IntStream.range(0, sides.length)
        .filter(chosen)
        .mapToObj(f -> new Mark(CellMesh.NONE, piece.mesh().cellOf(sides[f]), sides[f], 0))
        .toList();
  }

  public boolean isInnerSide() {
    return sign != 0;
  }

  /** Returns the cell's share of what the entity holds. */
  public double share() {
    return isInnerSide() ? 0.5 : 1;
  }
}
