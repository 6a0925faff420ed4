package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition.Totals;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.form.TensorAxes;
import vemdd.internal.vem.space.CellAspect;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;

/** Measures the {@link AnisotropicEnergy} of a solution on one piece. */
public final class AnisotropySurvey {
  /** Below this ratio of eigenvalues, a cell counts as isotropic. */
  private static final double LEAST_RATIO = 30;

  /** Cells whose tensors differ by less than this share of the trace are of one material. */
  private static final double ALIKE = 0.2;

  /** The cosine between directions that are compared; those of slivers are unrelated. */
  private static final double PARALLEL = 0.99;

  /** The measured factor in Λ. */
  private static final double STIFFENING = 0.2;

  /** Scatters the vertices' numbers, so that no sample follows the rows of a lattice. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private AnisotropySurvey() {}

  /**
   * Samples about one in {@code stride} of a piece's vertices, chosen by their global numbers.
   *
   * @param ofShape whether the strong directions are those in which polyhedra are thin
   */
  public static AnisotropicEnergy of(
      PieceProblem problem, PreciseVector u, int stride, Totals whole, boolean ofShape) {
    CellMesh mesh = problem.piece.mesh();
    Incidence vertices = mesh.cellEntities(0);
    BitSet sampled = new BitSet();
    for (int v = 0; v < mesh.vertexCount(); v++) {
      sampled.set(v, ((problem.piece.globalVertex(v) * GOLDEN) >>> 33) % stride == 0);
    }
    CellEnergy cell = new CellEnergy(problem, u, whole, ofShape ? new CellAspect(mesh) : null);
    Map<Integer, Star> stars = new TreeMap<>();
    for (int c = 0; c < mesh.cellCount(); c++) {
      for (int h = vertices.start()[c]; h < vertices.start()[c + 1]; h++) {
        int vertex = vertices.items()[h];
        if (sampled.get(vertex) && cell.select(c)) {
          stars.computeIfAbsent(vertex, v -> new Star(cell)).add(cell, vertex);
        }
      }
    }
    AnisotropicEnergy sum = AnisotropicEnergy.ZERO;
    for (Map.Entry<Integer, Star> star : stars.entrySet()) {
      sum = sum.plus(star.getValue().energy(mesh.coordinates(new int[] {star.getKey()})));
    }
    return sum;
  }

  /** One cell's energies, already divided by its number of vertices. */
  private static final class CellEnergy {
    private final PieceProblem problem;
    private final PreciseVector u;
    private final Box domain;
    private final double length;
    private final CellSolution solution;
    private final Material material;
    private final @Nullable CellAspect shape;
    private final int order;
    private int selected = -1;
    private double ratio;
    private double larger;
    private double smaller;
    private final double[][] axes;
    private final double[] values;

    /** For each strong direction, the root of its eigenvalue over the largest. */
    private double[] scales = new double[0];

    private double weight;
    private double stiffening;
    private double stabilization;
    private final double[] drift = new double[2];
    private double strong;
    private double total;
    private double level;

    CellEnergy(PieceProblem problem, PreciseVector u, Totals whole, @Nullable CellAspect shape) {
      this.shape = shape;
      this.problem = problem;
      this.u = u;
      domain = whole.bounds();
      // A half wave across the domain has |u| = length |∇u|.
      length = Math.pow(whole.measure(), 1.0 / whole.dimension()) / Math.PI;
      solution = new CellSolution(problem, u);
      material = new Material(problem.assignment);
      order = problem.space.order();
      axes = new double[whole.dimension()][];
      values = new double[axes.length];
    }

    /** Tells whether the cell counts, and if so measures it. */
    boolean select(int cell) {
      if (cell != selected) {
        selected = cell;
        solution.space.select(cell);
        sample(0);
        ratio = larger / smaller;
        if (shape != null) {
          scales = new double[shape.select(cell)];
          Arrays.fill(scales, 1);
          Arrays.setAll(axes, shape::axis);
          ratio = Math.pow(shape.aspect(0), 2);
        }
        if (counts()) {
          measure();
        }
      }
      return counts();
    }

    private boolean counts() {
      return shape != null || ratio >= LEAST_RATIO;
    }

    /** Takes the tensor and its axes at a quadrature point. */
    private void sample(int point) {
      material.sample(solution.space.geometry(), point);
      TensorAxes tensor = material.axes();
      larger = tensor.value(0);
      smaller = tensor.value(axes.length - 1);
      Arrays.setAll(values, tensor::value);
      if (shape == null) {
        double middle = tensor.value(1) / larger;
        boolean layered = axes.length == 3 && middle * middle > smaller / larger;
        scales = layered ? new double[] {1, Math.sqrt(middle)} : new double[] {1};
        Arrays.setAll(axes, tensor::axis);
      }
    }

    private void measure() {
      solution.evaluate();
      CellGeometry geometry = solution.space.geometry();
      CellPoints points = geometry.points();
      int corners = problem.piece.mesh().cellEntities(0).size(selected);
      double share = geometry.measure() / corners;
      stiffening = shape != null && shape.isUpright() ? 0 : stiffening(geometry);
      stabilization = 0;
      // The nodes that are points come first; a polygon has as many edges as corners.
      int edges =
          axes.length == 2 || order == 1
              ? corners
              : problem.piece.mesh().cellEntities(1).size(selected);
      for (int node = 0; node < corners + (order - 1) * edges; node++) {
        int unknown =
            problem.numbering.cells.items()[problem.numbering.cells.start()[selected] + node];
        double defect = u.high()[unknown] - solution.value[points.weighted + node];
        stabilization += geometry.stabilizationScale() * material.rho() * defect * defect / corners;
      }
      // A thin cell is stabilized in proportion to its thickness, which is too little to lock.
      double rest = shape != null ? stabilization : 0;
      stabilization -= rest;
      strong = stabilization;
      Arrays.fill(drift, 0);
      for (int p = 0; p < points.weighted; p++) {
        if (material.isPointwise()) {
          sample(p);
        }
        double part = share * points.weights[p];
        for (int a = 0; a < axes.length; a++) {
          double slope = slope(p, axes[a]);
          rest += part * material.reaction() * length * length * slope * slope;
          if (a < scales.length) {
            strong += part * larger * Math.pow(scales[a] * slope, 2);
            drift[a] += part * larger * scales[a] * slope;
          } else {
            rest += part * values[a] * slope * slope;
          }
        }
      }
      total = strong + rest;
      weight = larger * share;
      level = share * smaller * Math.pow(solution.value[0] / length, 2);
    }

    /** Returns Λ. A cell that is stretched along the strong direction has less of it. */
    private double stiffening(CellGeometry geometry) {
      double[] weak = axes[axes.length - 1];
      double across = spread(geometry, weak);
      double width = 0;
      for (int axis = 0; axis < weak.length; axis++) {
        width += Math.abs(weak[axis]) * domain.extent(axis);
      }
      // A square of side h has the spread h² / 12.
      double fineness = Math.pow(12 * across / (width * width), order);
      return STIFFENING * ratio * fineness * Math.min(1, across / spread(geometry, axes[0]));
    }

    /** Returns the mean squared distance from the centroid along a direction. */
    private static double spread(CellGeometry geometry, double[] direction) {
      CellPoints points = geometry.points();
      double mean = 0;
      for (int p = 0; p < points.weighted; p++) {
        double offset = 0;
        for (int axis = 0; axis < direction.length; axis++) {
          offset += direction[axis] * (points.coordinates[axis][p] - geometry.centre(axis));
        }
        mean += points.weights[p] * offset * offset;
      }
      return mean;
    }

    private double slope(int point, double[] direction) {
      double slope = 0;
      for (int axis = 0; axis < direction.length; axis++) {
        slope += direction[axis] * solution.gradient[axis][point];
      }
      return slope;
    }

    /**
     * Returns ∂u at a vertex, where a strong direction is about {@code near}. With one tensor a
     * cell, u follows the nearest strong direction of that cell's own.
     */
    double slopeAt(int vertex, double[] near) {
      double[] own = strongPart(near);
      boolean follows = (shape != null || !material.isPointwise()) && Arrows.length(own) > 0;
      int node = problem.numbering.place(selected, problem.numbering.ofVertex[vertex]);
      return slope(solution.space.points().weighted + node, follows ? Arrows.unit(own) : near);
    }

    /** Tells whether the cell is thin along about this direction, if its shape is what counts. */
    boolean isThinAlong(double[] direction) {
      return shape == null || Arrows.length(strongPart(direction)) > PARALLEL;
    }

    private double[] strongPart(double[] near) {
      double[] own = new double[near.length];
      for (int a = 0; a < scales.length; a++) {
        own = Arrows.plus(own, Arrows.dot(axes[a], near), axes[a]);
      }
      return own;
    }
  }

  /** The cells at one vertex that are of the same material as the first. */
  private static final class Star {
    private final double[][] tensor;
    private final double[][] axes;
    private final double[] scales;
    private final double ratio;
    private final double[] mean = new double[2];
    private double[] drift = new double[2];
    private double weight;
    private double wholeWeight;
    private double stiffening = Double.POSITIVE_INFINITY;
    private double spurious;
    private double strong;
    private double total;
    private double level;

    Star(CellEnergy first) {
      axes = first.axes.clone();
      scales = first.scales;
      ratio = first.ratio;
      tensor = new double[axes.length][axes.length];
      for (int i = 0; i < axes.length; i++) {
        for (int j = i; j < axes.length; j++) {
          tensor[i][j] = first.material.rho(i, j);
        }
      }
    }

    void add(CellEnergy cell, int vertex) {
      if (isLike(cell.material)
          && Arrays.stream(axes, 0, scales.length).allMatch(cell::isThinAlong)) {
        // West's update of a weighted mean and of the squared deviations from it.
        weight += cell.weight;
        for (int a = 0; a < scales.length; a++) {
          double slope = scales[a] * cell.slopeAt(vertex, axes[a]);
          double deviation = slope - mean[a];
          mean[a] += deviation * cell.weight / weight;
          spurious += cell.weight * deviation * (slope - mean[a]);
        }
      }
      stiffening = Math.min(stiffening, cell.stiffening);
      spurious += cell.stabilization;
      strong += cell.strong;
      total += cell.total;
      level += cell.level;
      wholeWeight += cell.weight;
      drift = Arrows.plus(drift, 1, cell.drift);
    }

    private boolean isLike(Material other) {
      double change = 0;
      double trace = 0;
      for (int i = 0; i < tensor.length; i++) {
        trace += tensor[i][i];
        for (int j = i; j < tensor.length; j++) {
          change += Math.abs(other.rho(i, j) - tensor[i][j]);
        }
      }
      return change <= ALIKE * trace;
    }

    AnisotropicEnergy energy(double[] place) {
      return new AnisotropicEnergy(
          spurious,
          stiffening * spurious,
          strong,
          total,
          level,
          wholeWeight,
          drift,
          place,
          spurious,
          ratio);
    }
  }
}
