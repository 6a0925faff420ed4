package vemdd.internal.vem.space;

import java.util.Arrays;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.Rows;

/**
 * The space on one facet of a piece's boundary after another, a neighbour's too. Its points have
 * the coordinates of the mesh, and are valid until the next are laid.
 */
public interface Trace {
  /** Moves to a facet, by its index in the piece's boundary. */
  void select(int facet);

  /** Returns the number of nodes. */
  int size();

  /** Returns the length or area. */
  double measure();

  /**
   * Returns a component of the outward normal whose length is the measure, or its integral if it
   * varies.
   */
  double normal(int axis);

  /** Returns a component of the unit normal at point p of {@link #layRule}, times the measure. */
  default double normalAt(int p, int axis) {
    return normal(axis);
  }

  /** Returns all those components, on the same side as a vector that points outwards. */
  default double[] outwardAt(int p, double[] outward) {
    double[] normal = new double[outward.length];
    Arrays.setAll(normal, this::normal);
    double sign = Math.signum(Vectors.dot(normal, outward));
    Arrays.setAll(normal, axis -> sign * normalAt(p, axis));
    return normal;
  }

  /** Returns the mean over the facet of node j's basis function. */
  double mean(int j);

  /** Lays a quadrature rule. */
  CellPoints layRule();

  /** Returns, in row p, Π⁰ of each node's basis function at point p of {@link #layRule}. */
  Rows shapes();

  /** Lays the points and weights with which a function f has the unknown Σ w f(p) at node j. */
  CellPoints layNode(int j);
}
