package vemdd.internal.vem.evaluate;

import java.util.List;
import java.util.function.IntFunction;
import vemdd.internal.mesh.Piece;

/**
 * A piece's squared errors, but for the terms of the facets that it shares with other pieces.
 *
 * @param sideStart each cell's first side
 * @param magnitude the energy that u_h would have if it changed by its own size in every cell
 * @param fluxEnergy ∫ rho ∇u_h · ∇u_h, the part of the energy that the level of u does not change
 * @param states the piece's own side of each of the {@code shared} facets
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartialEstimate(
    int[] sideStart,
    double[] inCell,
    double[] onSide,
    double magnitude,
    double fluxEnergy,
    Piece.Shared shared,
    List<SideState> states) {

  /** Returns the subdomain across a shared facet. */
  public int neighbour(int facet) {
    return shared.others().list(facet)[0];
  }

  /**
   * Returns each cell's squared error, given the other side of each shared facet. It adds in the
   * order of the sides, wherever the subdomain ends.
   */
  public double[] complete(IntFunction<SideState> across) {
    double[] sides = onSide.clone();
    for (int facet = 0; facet < shared.count(); facet++) {
      sides[shared.entities()[facet]] += states.get(facet).errorAgainst(across.apply(facet));
    }
    double[] squares = inCell.clone();
    for (int cell = 0; cell < squares.length; cell++) {
      for (int side = sideStart[cell]; side < sideStart[cell + 1]; side++) {
        squares[cell] += sides[side];
      }
    }
    return squares;
  }
}
