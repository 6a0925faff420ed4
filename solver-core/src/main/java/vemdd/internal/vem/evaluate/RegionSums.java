package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.LinearProjector;

/**
 * The measure, ∫ Π⁰ u, and the least and greatest value of u, on sets of a piece's cells or of its
 * facets. The extremes are over the values at nodes and the means of faces and cells.
 */
public final class RegionSums {
  private final PieceProblem problem;
  private final Numbering numbering;
  private final PreciseVector u;
  private final double[] measures;
  private final double[] integrals;
  private @Nullable SolutionRule rule;

  /** The figures of one set. */
  public record Sum(double measure, double integral, double min, double max) {
    /** Those of the empty set. */
    public static final Sum EMPTY =
        new Sum(0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Returns those of the union with a disjoint set. */
    public Sum plus(Sum other) {
      return new Sum(
          measure + other.measure,
          integral + other.integral,
          Math.min(min, other.min),
          Math.max(max, other.max));
    }
  }

  /** Integrates over each cell. */
  RegionSums(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    numbering = problem.numbering;
    measures = new double[problem.piece.mesh().cellCount()];
    integrals = new double[measures.length];
    boolean plain = problem.discretization.symmetry() == Symmetry.NONE;
    LinearProjector linear = problem.space.closedForm();
    if (plain && linear != null) {
      integrateLinear(linear);
    } else if (plain
        && problem.space.order() > 1
        && !problem.discretization.model().serendipity()) {
      takeMoments();
    } else {
      for (int cell = 0; cell < measures.length; cell++) {
        rule().selectCell(cell);
        measures[cell] = rule().measure();
        integrals[cell] = rule().integral();
      }
    }
  }

  public Sum ofCells(int[] cells) {
    Sum total = Sum.EMPTY;
    int[] start = numbering.cells.start();
    for (int cell : cells) {
      total =
          total.plus(
              sum(
                  measures[cell],
                  integrals[cell],
                  numbering.cells.items(),
                  start[cell],
                  start[cell + 1]));
    }
    return total;
  }

  public Sum ofFacets(List<Mark> facets) {
    if (facets.isEmpty()) {
      return Sum.EMPTY;
    }
    List<Sum> sums = new ArrayList<>();
    SolutionRule onFacet = rule();
    onFacet.forEach(
        facets,
        problem.piece.mesh().dimension() - 1,
        nodes -> sums.add(sum(onFacet.measure(), onFacet.integral(), nodes, 0, nodes.length)));
    return sums.stream().reduce(Sum.EMPTY, Sum::plus);
  }

  private Sum sum(double measure, double integral, int[] nodes, int from, int to) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      int node = nodes[i];
      if (numbering.one(node) == 1) {
        min = Math.min(min, u.high()[node]);
        max = Math.max(max, u.high()[node]);
      }
    }
    return new Sum(measure, integral, min, max);
  }

  private void integrateLinear(LinearProjector projector) {
    for (int cell = 0; cell < measures.length; cell++) {
      projector.select(cell);
      int first = numbering.cells.start()[cell];
      double mean = 0;
      for (int i = 0; i < numbering.cells.size(cell); i++) {
        mean += projector.mean(i) * u.high()[numbering.cells.items()[first + i]];
      }
      measures[cell] = projector.geometry().measure();
      integrals[cell] = measures[cell] * mean;
    }
  }

  /** A cell that keeps all its moments has its mean as the first of them. */
  private void takeMoments() {
    CellMesh mesh = problem.piece.mesh();
    int moments = problem.space.nodesOn(mesh.dimension());
    double[] centroid = new double[mesh.dimension()];
    for (int cell = 0; cell < measures.length; cell++) {
      int mean = numbering.cells.items()[numbering.cells.start()[cell + 1] - moments];
      measures[cell] = mesh.centroid(cell, centroid);
      integrals[cell] = measures[cell] * u.high()[mean];
    }
  }

  private SolutionRule rule() {
    rule = rule == null ? new SolutionRule(problem, u) : rule;
    return rule;
  }
}
