package vemdd.internal.check;

import java.util.List;
import java.util.PriorityQueue;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Simplex;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Symmetry;

/**
 * Adaptive integrals of a field over sets of simplices. The simplex with the largest doubt, its
 * measure times the range of the field on it, is halved first. The range comes from interval
 * bounds, which no peak escapes, or, without a formula, from the samples.
 */
final class FineIntegrals {
  /**
   * The barycentric coordinates, and last the weights, of Gauss's three points, exact to degree 5.
   */
  private static final double[][] ON_SEGMENT = {
    {0.5, 0.5, 8.0 / 18},
    {0.5 - Math.sqrt(0.15), 0.5 + Math.sqrt(0.15), 5.0 / 18},
    {0.5 + Math.sqrt(0.15), 0.5 - Math.sqrt(0.15), 5.0 / 18}
  };

  /** Those of Radon's seven points, exact to degree 5. */
  private static final double[][] ON_TRIANGLE = radon();

  /** Those of Stroud's fifteen points (1971, T3:5-1), exact to degree 5. */
  private static final double[][] ON_TETRAHEDRON = stroud();

  /** Halvings for each axis after which a simplex nears the rounding of its coordinates. */
  private static final int DEEPEST = 20;

  /** Stands for an infinite range, so that of two such simplices the larger still goes first. */
  private static final double UNBOUNDED = 1e200;

  /** Values this far below the width of their bounds are what rounding leaves of a zero. */
  private static final double ROUNDING = 1e-10;

  private final Coefficient field;
  private final Symmetry symmetry;
  private final Points points;
  private final double[] values = new double[ON_TETRAHEDRON.length];

  /** The cell that each set lies in. */
  private final int[] cells;

  private final double[] integrals;
  private final double[] magnitudes;
  private final PriorityQueue<Portion> queue = new PriorityQueue<>();
  private double gross;
  private boolean significant;

  private record Portion(
      int set,
      Simplex shape,
      double measure,
      int depth,
      double integral,
      double magnitude,
      double doubt)
      implements Comparable<Portion> {
    @Override
    public int compareTo(Portion other) {
      return Double.compare(other.doubt, doubt);
    }
  }

  FineIntegrals(Coefficient field, Symmetry symmetry, Piece piece, int sets) {
    this.symmetry = symmetry;
    points = new Points(piece, Points.STEADY);
    cells = new int[sets];
    this.field = field;
    integrals = new double[sets];
    magnitudes = new double[sets];
  }

  /** Returns the width of the bounds on a formula over a box, times the largest weight there. */
  static double range(Expression formula, Symmetry symmetry, Box box) {
    double width = Sampling.over(formula, box).width() * symmetry.weight(box.maxX());
    return width < UNBOUNDED ? width : UNBOUNDED;
  }

  /** Adds some simplices to the set of a cell. */
  void add(int set, int cell, List<Simplex> parts) {
    cells[set] = cell;
    for (Simplex part : parts) {
      double measure = part.measure();
      if (measure != 0) {
        add(set, part, measure, 0);
      }
    }
  }

  /**
   * Refines until no doubt exceeds {@code tolerance} times the larger of {@code scale} and ∫
   * |field|, or until it has made {@code halvings} steps.
   */
  void refine(double tolerance, double scale, int halvings) {
    for (int step = 0; step < halvings && !queue.isEmpty(); step++) {
      Portion worst = queue.remove();
      if (worst.doubt <= tolerance * Math.max(scale, gross)) {
        break;
      }
      if (worst.depth < DEEPEST * points.dimension()) {
        halve(worst);
      }
    }
  }

  double integral(int set) {
    return integrals[set];
  }

  /** Returns ∫ |field| over a set. */
  double magnitude(int set) {
    return magnitudes[set];
  }

  /** Tells whether any sample was more than the rounding of terms that cancel. */
  boolean isSignificant() {
    return significant;
  }

  private void halve(Portion simplex) {
    integrals[simplex.set] -= simplex.integral;
    magnitudes[simplex.set] -= simplex.magnitude;
    gross -= simplex.magnitude;
    for (Simplex half : simplex.shape.halves()) {
      add(simplex.set, half, simplex.measure / 2, simplex.depth + 1);
    }
  }

  private void add(int set, Simplex shape, double measure, int depth) {
    double mean = 0;
    double size = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double[][] rule =
        shape.size() == 2 ? ON_SEGMENT : shape.size() == 3 ? ON_TRIANGLE : ON_TETRAHEDRON;
    points.clear();
    for (double[] point : rule) {
      int p = points.append(cells[set], 1);
      for (int axis = 0; axis < shape.dimension(); axis++) {
        points.along(axis)[p] = shape.coordinate(point, axis);
      }
    }
    field.evaluate(points, values);
    symmetry.weigh(points, values);
    for (int p = 0; p < rule.length; p++) {
      double value = Double.isFinite(values[p]) ? values[p] : 0;
      mean += rule[p][shape.size()] * value;
      size += rule[p][shape.size()] * Math.abs(value);
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    Expression formula = field.formula();
    double range = formula != null ? range(formula, symmetry, shape.box()) : high - low;
    double doubt = Math.abs(measure) * range;
    integrals[set] += measure * mean;
    magnitudes[set] += measure * size;
    gross += measure * size;
    significant |= size > ROUNDING * range || range == UNBOUNDED;
    queue.add(new Portion(set, shape, measure, depth, measure * mean, measure * size, doubt));
  }

  private static double[][] radon() {
    double[][] rule = new double[7][];
    rule[6] = new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3, 9.0 / 40};
    for (int i = 0; i < 6; i++) {
      double root = i < 3 ? Math.sqrt(15) : -Math.sqrt(15);
      double a = (6 + root) / 21;
      rule[i] = new double[] {a, a, a, (155 + root) / 1200};
      rule[i][i % 3] = 1 - 2 * a;
    }
    return rule;
  }

  private static double[][] stroud() {
    double[][] rule = new double[15][];
    rule[14] = new double[] {0.25, 0.25, 0.25, 0.25, 16.0 / 135};
    for (int i = 0; i < 8; i++) {
      double root = i < 4 ? Math.sqrt(15) : -Math.sqrt(15);
      double a = (7 - root) / 34;
      rule[i] = new double[] {a, a, a, a, (2665 + 14 * root) / 37800};
      rule[i][i % 4] = 1 - 3 * a;
    }
    double b = (5 - Math.sqrt(15)) / 20;
    for (int i = 0, p = 8; i < 4; i++) {
      for (int j = 0; j < i; j++, p++) {
        rule[p] = new double[] {b, b, b, b, 10.0 / 189};
        rule[p][i] = 0.5 - b;
        rule[p][j] = 0.5 - b;
      }
    }
    return rule;
  }
}
