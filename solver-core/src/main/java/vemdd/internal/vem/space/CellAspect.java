package vemdd.internal.vem.space;

import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.shape.Arrows;

/** The directions in which one polyhedron after another is thin, by the spread of its vertices. */
public final class CellAspect {
  /** A cell is thin in a direction if it is this many times as long as it is wide there. */
  private static final double THIN = 8;

  private final CellMesh mesh;
  private final PrincipalAxes axes = new PrincipalAxes();
  private int cell;
  private int thin;

  public CellAspect(CellMesh mesh) {
    this.mesh = mesh;
  }

  /** Returns the number of thin directions: 1 for a plate, 2 for a needle, and else 0. */
  public int select(int cell) {
    this.cell = cell;
    double[] xyz = mesh.coordinates(mesh.cellEntities(0).list(cell));
    double[] mean = new double[3];
    for (int i = 0; i < xyz.length; i++) {
      mean[i % 3] += 3 * xyz[i] / xyz.length;
    }
    double[] spread = new double[6];
    for (int at = 0; at < xyz.length; at += 3) {
      for (int i = 0, entry = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++) {
          spread[entry++] += (xyz[at + i] - mean[i]) * (xyz[at + j] - mean[j]);
        }
      }
    }
    axes.find(spread);
    thin = aspect(1) >= THIN ? 2 : aspect(0) >= THIN ? 1 : 0;
    return thin;
  }

  /** Tells whether an edge is within 45 degrees of the thin directions, as in an upright prism. */
  public boolean isUpright() {
    for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
      int[] loop = mesh.sideEntities(0, cell, side);
      for (int i = 0; i < loop.length; i++) {
        double[] edge = Arrows.between(point(loop[i]), point(loop[(i + 1) % loop.length]));
        double across = 0;
        for (int a = 0; a < thin; a++) {
          across += Math.pow(Arrows.dot(edge, axis(a)), 2);
        }
        if (2 * across > Arrows.dot(edge, edge)) {
          return true;
        }
      }
    }
    return false;
  }

  private double[] point(int vertex) {
    return mesh.coordinates(new int[] {vertex});
  }

  /** Returns a principal axis, the thinnest first, in an array of its own. */
  public double[] axis(int a) {
    return axes.get(2 - a).clone();
  }

  /** Returns the cell's length over its width along an {@link #axis}. */
  public double aspect(int a) {
    // Rounding hides a spread below the last digit of the largest.
    return Math.sqrt(axes.value(0) / Math.max(axes.value(2 - a), Math.ulp(axes.value(0))));
  }
}
