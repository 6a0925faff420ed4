package vemdd.internal.vem.space;

import vemdd.internal.linalg.dense.Rows;

/** The polynomials of degree k on an edge, by their values at its Gauss-Lobatto points. */
final class EdgeTrace implements Trace {
  private final int dimension;
  private final double[] ends;
  private final GaussRule nodes;
  private final GaussRule gauss;
  private final Rows shapes;
  private final CellPoints points;
  private int first;

  /** Takes the coordinates of both ends of each edge, and prepares a rule of n points. */
  EdgeTrace(int dimension, double[] ends, int order, int n) {
    this.dimension = dimension;
    this.ends = ends;
    nodes = GaussRule.lobatto(order);
    gauss = GaussRule.legendre(n);
    points = new CellPoints(dimension, n);
    shapes = new Rows(n, nodes.size());
    for (int p = 0; p < n; p++) {
      nodes.lagrange(gauss.points()[p], shapes.get(p));
    }
  }

  @Override
  public void select(int facet) {
    first = 2 * dimension * facet;
  }

  @Override
  public int size() {
    return nodes.size();
  }

  @Override
  public double measure() {
    double planar = Math.hypot(span(0), span(1));
    return dimension == 2 ? planar : Math.hypot(planar, span(2));
  }

  /** Only an edge of the plane has one. */
  @Override
  public double normal(int axis) {
    return axis == 0 ? ends[first + 3] - ends[first + 1] : ends[first] - ends[first + 2];
  }

  @Override
  public double mean(int j) {
    return nodes.weights()[j];
  }

  @Override
  public CellPoints layRule() {
    points.count = 0;
    for (int p = 0; p < gauss.size(); p++) {
      add(gauss.points()[p], gauss.weights()[p]);
    }
    return points;
  }

  @Override
  public Rows shapes() {
    return shapes;
  }

  @Override
  public CellPoints layNode(int j) {
    points.count = 0;
    add(nodes.points()[j], 1);
    return points;
  }

  private void add(double t, double weight) {
    int p = points.append();
    for (int axis = 0; axis < dimension; axis++) {
      points.coordinates[axis][p] = along(axis, t);
    }
    points.weights[p] = weight;
    points.weighted = points.count;
  }

  private double span(int axis) {
    return ends[first + dimension + axis] - ends[first + axis];
  }

  /** Returns a coordinate of the point a share t along the edge, exactly so at its ends. */
  private double along(int axis, double t) {
    double from = ends[first + axis];
    double to = ends[first + dimension + axis];
    return t == 1 ? to : from + t * (to - from);
  }
}
