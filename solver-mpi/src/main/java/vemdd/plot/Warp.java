package vemdd.plot;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import vemdd.internal.mesh.Box;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;

/** Moves the points of an elastic body by a multiple of their displacement. */
public record Warp(double factor) {
  /** Leaves a body as it is, and needs no displacement. */
  public static final Warp NONE = new Warp(0);

  /** The most that a fitted warp moves a point, as a share of the body's diagonal. */
  private static final double SHARE = 0.1;

  /** Returns the warp by 1, 2 or 5 times a power of ten that shows a body's deformation well. */
  public static Warp fitted(double largestDisplacement, Box body) {
    double diagonal = Math.hypot(Math.hypot(body.width(), body.height()), body.extent(2));
    double most = SHARE * diagonal / largestDisplacement;
    if (!Double.isFinite(most) || most == 0) {
      return new Warp(1);
    }
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    return new Warp(power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1));
  }

  /** Moves grids, given the axis of space that each of their coordinates follows. */
  BySubdomain<Grid> apply(BySubdomain<Grid> pieces, IntUnaryOperator axisOf) {
    return factor == 0 ? pieces : pieces.map(grid -> apply(grid, axisOf));
  }

  private Grid apply(Grid grid, IntUnaryOperator axisOf) {
    Column u = Column.find(grid.pointData(), PieceGrids.DISPLACEMENT).orElseThrow();
    int d = grid.dimension();
    double[] moved = grid.coordinates().clone();
    Arrays.setAll(
        moved, i -> moved[i] + factor * u.values()[u.width() * (i / d) + axisOf.applyAsInt(i % d)]);
    return grid.withCoordinates(d, moved);
  }

  /** Returns the end of a subtitle. */
  String remark() {
    return factor == 0 ? "" : "; deformation × " + Scale.text(factor, 6);
  }
}
