package vemdd.internal.vem.assemble;

import java.util.ArrayList;
import java.util.List;
import vemdd.internal.linalg.Vectors;

/**
 * Orthonormal directions for a node's unknowns, in which each of its {@link Guide}s fixes one. They
 * come from Gram-Schmidt in the order of precedence, so a direction that is held already ignores
 * further guides. Equal guides give equal bits, in whatever order they are listed.
 */
public final class NodeFrame {
  /** By component: its direction, which is that of its axis unless a guide is oblique. */
  public final double[][] directions;

  /** By component: the rule that fixes it, or 0, and its value. */
  public final int[] rules;

  final double[] values;

  public NodeFrame(int components, List<Guide> guides) {
    directions = new double[components][];
    rules = new int[components];
    values = new double[components];
    List<Guide> ordered = new ArrayList<>(guides);
    ordered.sort(Guide.PRECEDENCE);
    for (int i = 0; i < ordered.size(); i++) {
      Guide guide = ordered.get(i);
      if (i == 0
          || guide.rule() != ordered.get(i - 1).rule()
          || guide.part() != ordered.get(i - 1).part()) {
        add(guide.direction(), guide.value(), guide.rule(), SlidePlanes.PARALLEL);
      }
    }
    // Of any plane or line that is left, some axis has more than half its length in it.
    for (int c = 0; c < components; c++) {
      add(axis(components, c), 0, 0, 0.5);
    }
  }

  public static double[] axis(int components, int c) {
    double[] axis = new double[components];
    axis[c] = 1;
    return axis;
  }

  /** Tells whether any direction differs from its axis. */
  boolean isTurned() {
    for (int c = 0; c < directions.length; c++) {
      for (int axis = 0; axis < directions.length; axis++) {
        if (axis != c && directions[c][axis] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives what is left of a direction, if that is long enough, to the nearest unused component. */
  private void add(double[] direction, double value, int rule, double least) {
    double[] rest = direction.clone();
    double left = value;
    for (int c = 0; c < directions.length; c++) {
      if (directions[c] != null) {
        double along = Vectors.dot(rest, directions[c]);
        Vectors.combine(rest, -along, directions[c], rest);
        left -= along * values[c];
      }
    }
    int nearest = -1;
    for (int c = 0; c < directions.length; c++) {
      if (directions[c] == null && (nearest < 0 || Math.abs(rest[c]) > Math.abs(rest[nearest]))) {
        nearest = c;
      }
    }
    double length = Math.sqrt(Vectors.dot(rest, rest));
    if (nearest >= 0 && length > least) {
      double scale = Math.copySign(1 / length, rest[nearest]);
      Vectors.scale(rest, scale);
      directions[nearest] = rest;
      values[nearest] = scale * left;
      rules[nearest] = rule;
    }
  }
}
