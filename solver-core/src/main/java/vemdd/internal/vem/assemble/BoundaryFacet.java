package vemdd.internal.vem.assemble;

import java.util.Arrays;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.Trace;

/**
 * One facet of a piece's boundary at a time, with its condition sampled at quadrature points. A
 * Neumann facet has rho ∂u/∂n = g, and a Robin facet rho ∂u/∂n + alpha u = g, in each component.
 */
public final class BoundaryFacet {
  /** Points beyond k in each direction: enough for alpha u v with a cubic alpha. */
  public static final int EXTRA_POINTS = 2;

  private final Assignment assignment;
  private final Numbering numbering;
  private final Symmetry symmetry;
  private final Trace trace;
  private final Points points;

  /** g by component, and last alpha, at the points, times their weights; 0 if it has none. */
  private final double[][] data;

  private double[] nodal = new double[0];
  private int facet;

  /** Prepares a rule of k + {@code extra} points in each direction. */
  BoundaryFacet(PieceProblem problem, int extra) {
    assignment = problem.assignment;
    numbering = problem.numbering;
    symmetry = problem.discretization.symmetry();
    trace = problem.space.trace(extra);
    points = assignment.points();
    data = new double[numbering.components + 1][0];
  }

  /** Prepares the rule with which the system is assembled. */
  public BoundaryFacet(PieceProblem problem) {
    this(problem, EXTRA_POINTS);
  }

  /** Moves to one of the piece's own facets. */
  public void select(int selected) {
    CellPoints rule = lay(selected);
    Rule condition = assignment.condition(facet);
    for (int c = 0; c < numbering.components; c++) {
      if (condition.term() == Rule.Term.DIRICHLET) {
        Arrays.fill(data[c], 0);
      } else {
        condition.sample(c, points, data[c]);
      }
    }
    sampleAlpha();
    double measure = trace.measure();
    for (double[] values : data) {
      symmetry.weigh(points, values);
      for (int p = 0; p < rule.weighted; p++) {
        values[p] *= measure * rule.weights[p];
      }
    }
  }

  /** Returns the trace on the selected facet. */
  public Trace trace() {
    return trace;
  }

  /** Returns the length or area of any facet, a neighbour's too, and leaves none selected. */
  public double measure(int any) {
    trace.select(any);
    return trace.measure();
  }

  /** Returns ∫ alpha over any facet, a neighbour's too, and leaves none selected. */
  public double integralOfAlpha(int any) {
    CellPoints rule = lay(any);
    sampleAlpha();
    symmetry.weigh(points, alpha());
    return Rows.dot(rule.weights, alpha(), rule.weighted) * trace.measure();
  }

  /** Adds ∫ g · v to the piece's load. */
  void addLoad(double[] load) {
    for (int c = 0; c < numbering.components; c++) {
      addIntegrals(data[c], c, load);
    }
  }

  /** Adds ∫ alpha v to the matrix's row sums. */
  void addRowSums(double[] sums) {
    for (int c = 0; c < numbering.components; c++) {
      addIntegrals(alpha(), c, sums);
    }
  }

  /** Adds ∫ alpha u · v to its cell's packed triangle, and tells whether alpha is not zero. */
  boolean addMatrix(int cell, double[] values, int from) {
    int n = numbering.cells.size(cell);
    int[] places = new int[trace.size()];
    Arrays.setAll(places, j -> numbering.place(cell, numbering.onFacet(facet, j, 0)));
    double[] alpha = alpha();
    boolean added = false;
    for (int p = 0; p < points.count(); p++) {
      added |= alpha[p] > 0;
      double[] shape = trace.shapes().get(p);
      for (int a = 0; alpha[p] > 0 && a < places.length; a++) {
        for (int b = 0; b <= a; b++) {
          for (int c = 0; c < numbering.components; c++) {
            int column = Math.min(places[a], places[b]) + c;
            int diagonal = from + (int) ((long) column * (2 * n - column + 1) / 2);
            values[diagonal + Math.abs(places[a] - places[b])] += alpha[p] * shape[a] * shape[b];
          }
        }
      }
    }
    return added;
  }

  /** Returns the outward flux of a scalar u at node j, ∫ (alpha u - g) v_j. */
  public double flux(PreciseVector u, int j) {
    // With u = u_0 + (u - u_0) for a value u_0 nearby, g - alpha u_0 cancels without rounding.
    int node = numbering.onFacet(facet, j, 0);
    int reference = numbering.one(node) == 1 ? node : numbering.onFacet(facet, 0, 0);
    int n = trace.size();
    nodal = nodal.length < n ? new double[n] : nodal;
    for (int i = 0; i < n; i++) {
      int unknown = numbering.onFacet(facet, i, 0);
      nodal[i] = u.difference(unknown, numbering.one(unknown), reference);
    }
    double[] alpha = alpha();
    double flux = 0;
    for (int p = 0; p < points.count(); p++) {
      double[] shape = trace.shapes().get(p);
      double variation = alpha[p] * Rows.dot(shape, nodal, n);
      flux += shape[j] * (variation - u.subtractedFrom(data[0][p], alpha[p], reference));
    }
    return flux;
  }

  /** Returns the terms of the quadrature sum of ∫ g, for a scalar g. */
  double[] weightedData() {
    return Arrays.copyOf(data[0], points.count());
  }

  private double[] alpha() {
    return data[numbering.components];
  }

  private CellPoints lay(int selected) {
    facet = selected;
    trace.select(facet);
    CellPoints rule = trace.layRule();
    points.setRule(facet, rule);
    if (data[0].length < rule.weighted) {
      Arrays.setAll(data, c -> new double[rule.weighted]);
    }
    return rule;
  }

  private void sampleAlpha() {
    Rule condition = assignment.condition(facet);
    if (condition.term() != Rule.Term.ROBIN) {
      Arrays.fill(alpha(), 0);
      return;
    }
    String name = "Robin's alpha";
    condition.data().get(numbering.components).sample(points, name, alpha());
    for (int p = 0; p < points.count(); p++) {
      points.requireNonNegative(alpha()[p], name, p);
    }
  }

  private void addIntegrals(double[] weighted, int component, double[] target) {
    for (int j = 0; j < trace.size(); j++) {
      int unknown = numbering.onFacet(facet, j, component);
      for (int p = 0; p < points.count(); p++) {
        target[unknown] += weighted[p] * trace.shapes().get(p)[j];
      }
    }
  }
}
