package vemdd.internal.vem.space;

import java.util.Arrays;
import vemdd.internal.base.Incidence;
import vemdd.internal.linalg.dense.Rows;

/**
 * The 2D space on a face, with nodes in the order of {@link PolygonProjectors}. On a warped face of
 * order 1 it is linear on each triangle of the fan.
 */
final class FaceTrace implements Trace {
  private final Incidence loops;
  private final double[] coordinates;
  private final int[] identity;
  private final int order;
  private final Surface surface;
  private final PlanarFace face;
  private final PolygonProjectors projectors;
  private final CellPoints rule;
  private final CellPoints node;
  private final int[] panelOf;
  private final Rows shapes;
  private final double[] means;
  private final double[] factors;
  private final double[] onPanel;
  private int first;
  private double area;
  private boolean projected;

  /**
   * Takes the coordinates of each corner of the loops in turn, and prepares a rule of n points in
   * each direction.
   */
  FaceTrace(Incidence loops, double[] coordinates, int order, int n) {
    this.order = order;
    this.loops = loops;
    this.coordinates = coordinates;
    identity = new int[coordinates.length / 3];
    Arrays.setAll(identity, i -> i);
    int longest = Math.max(3, loops.longest());
    surface = new Surface(coordinates, order == 1, longest + 1, longest);
    face = new PlanarFace(longest, n);
    projectors = new PolygonProjectors(face, order);
    rule = new CellPoints(3, longest * n * n);
    node = new CellPoints(3, longest * n * n);
    panelOf = new int[longest * n * n];
    shapes = new Rows(longest * n * n, projectors.capacity + 1);
    means = new double[projectors.capacity];
    factors = new double[projectors.polynomials];
    onPanel = new double[projectors.capacity];
  }

  @Override
  public void select(int facet) {
    first = loops.start()[facet];
    surface.begin(identity, first, loops.start()[facet + 1]);
    surface.add(facet, identity, first, loops.start()[facet + 1]);
    area = 0;
    for (int panel = 0; panel < surface.panels; panel++) {
      area += surface.areas[panel];
    }
    projected = false;
  }

  @Override
  public int size() {
    return order * surface.vertices + projectors.moments;
  }

  @Override
  public double measure() {
    return area;
  }

  @Override
  public double normal(int axis) {
    double sum = 0;
    for (int panel = 0; panel < surface.panels; panel++) {
      sum += surface.normals[3 * panel + axis];
    }
    return sum;
  }

  @Override
  public double normalAt(int p, int axis) {
    return surface.normals[3 * panelOf[p] + axis] * (area / surface.areas[panelOf[p]]);
  }

  @Override
  public double mean(int j) {
    project();
    return means[j];
  }

  @Override
  public CellPoints layRule() {
    project();
    return rule;
  }

  @Override
  public Rows shapes() {
    project();
    return shapes;
  }

  @Override
  public CellPoints layNode(int j) {
    int moment = j - order * surface.vertices;
    if (moment < 0) {
      int tail = first + j / order;
      int head = first + (j / order + 1) % surface.vertices;
      double share = GaussRule.lobatto(order).points()[j % order];
      for (int axis = 0; axis < 3; axis++) {
        double from = coordinates[3 * tail + axis];
        node.coordinates[axis][0] = from + share * (coordinates[3 * head + axis] - from);
      }
      node.weights[0] = 1;
      node.count = 1;
    } else {
      project();
      node.count = rule.count;
      for (int axis = 0; axis < 3; axis++) {
        System.arraycopy(rule.coordinates[axis], 0, node.coordinates[axis], 0, node.count);
      }
      Rows.multiply(rule.weights, projectors.basis.values.get(moment), node.weights, node.count);
    }
    node.weighted = node.count;
    return node;
  }

  private void project() {
    if (projected) {
      return;
    }
    projected = true;
    rule.count = 0;
    Arrays.fill(means, 0);
    for (int panel = 0; panel < surface.panels; panel++) {
      if (order > 1 || surface.areas[panel] > 0) {
        addPanel(panel);
      }
    }
    rule.weighted = rule.count;
    if (order > 1) {
      // The mean is an unknown, so the others have none at all.
      means[order * surface.vertices] = 1;
    } else {
      shapes.length = surface.vertices;
      shapes.addTo(means, rule.weights, 0, rule.count);
    }
  }

  private void addPanel(int panel) {
    face.take(surface, panel);
    projectors.lay();
    projectors.project();
    int from = surface.start[panel];
    for (int q = 0; q < face.points().weighted; q++) {
      int p = rule.append();
      panelOf[p] = panel;
      for (int axis = 0; axis < 3; axis++) {
        double local = surface.xyz[3 * surface.corners[from] + axis] + face.lift(q, axis);
        rule.coordinates[axis][p] = surface.origin[axis] + local;
      }
      rule.weights[p] = face.points().weights[q] * (surface.areas[panel] / area);
      projectors.basis.values.column(q, factors.length, 1, factors);
      Arrays.fill(onPanel, 0);
      projectors.l2.addTo(onPanel, factors, 0, factors.length);
      double[] shape = shapes.get(p);
      Arrays.fill(shape, 0);
      for (int j = 0; j < projectors.unknowns; j++) {
        shape[order == 1 ? surface.corners[from + j] : j] = onPanel[j];
      }
      surface.restrict(shape);
    }
  }
}
