package vemdd.internal.vem.assemble;

import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.LocalSpace;

/** Adds ∫ f Π⁰ v over one cell after another to a piece's load, for one component. */
interface CellLoad {
  /** Adds the load of the present cell, by the time of {@link #finish} at the latest. */
  void add();

  /** Adds whatever still waits. */
  default void finish() {}

  /** Returns the load of whichever cell a space has projected, by the space's quadrature. */
  static CellLoad of(
      PieceProblem problem, LocalSpace space, Coefficient f, int component, double[] load) {
    Points points = problem.assignment.points();
    CellGeometry cell = space.geometry();
    Numbering numbering = problem.numbering;
    double[] samples = new double[space.points().weights.length];
    double[] means = new double[space.capacity()];
    return () -> {
      f.sample(points.setRule(cell), RightHandSide.NAME, samples);
      problem.discretization.symmetry().weigh(points, samples);
      space.meanAgainst(samples, means);
      int first = numbering.cells.start()[cell.cell()] + component;
      int[] unknowns = numbering.cells.items();
      for (int i = 0; i < space.size(); i++) {
        load[unknowns[first + numbering.components * i]] += cell.measure() * means[i];
      }
    };
  }
}
