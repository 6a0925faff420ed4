package vemdd.internal.vem.form;

import java.util.BitSet;
import vemdd.InputException;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;

/** The body that a mesh stands for, which gives every integral over the mesh a weight. */
public enum Symmetry {
  /** The mesh itself, with the weight 1. */
  NONE,
  /** The body that a 2D mesh sweeps in a full turn about the line x = 0, with the weight 2πx. */
  AXIAL;

  /** An x below this share of a length nearby is 0 but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** Returns the weight at a point, given its x. */
  public double weight(double x) {
    return this == NONE ? 1 : 2 * Math.PI * Math.max(0, x);
  }

  /** Multiplies a value for each point by the weight there. */
  public void weigh(Points points, double[] values) {
    for (int p = 0; this != NONE && p < points.count(); p++) {
      values[p] *= weight(points.along(0)[p]);
    }
  }

  /** Refuses a mesh that cannot have this symmetry. */
  public void require(Decomposition.Totals mesh) {
    if (this == NONE) {
      return;
    }
    if (mesh.dimension() != 2) {
      throw new InputException(
          "an axisymmetric problem needs a 2D mesh of the body's section, and this one is 3D");
    }
    if (mesh.bounds().minX() < -ROUNDING * mesh.bounds().width()) {
      throw new InputException(
          "in an axisymmetric problem x is the radius, but the mesh reaches x = "
              + (mesh.bounds().minX() + "; mesh only the half section with x >= 0"));
    }
  }

  /** Returns the facets of a piece's boundary that lie on the axis, and so inside the body. */
  public BitSet axis(Piece piece) {
    BitSet axis = new BitSet();
    double[] ends = piece.boundary().coordinates();
    for (int at = 0; this == AXIAL && at < ends.length; at += 4) {
      double length = Math.abs(ends[at + 3] - ends[at + 1]);
      axis.set(at / 4, Math.max(ends[at], ends[at + 2]) <= ROUNDING * length);
    }
    return axis;
  }
}
