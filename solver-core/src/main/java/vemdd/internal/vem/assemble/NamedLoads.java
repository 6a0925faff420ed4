package vemdd.internal.vem.assemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.Trace;

/**
 * The load of a piece's sources on names below the cells: ∫ g · v on lines and surfaces, and q · v
 * at points. Each cell carries that of its {@link Mark}s, and so half of an inner facet's.
 * Tractions and pressures are such sources on the boundary.
 */
final class NamedLoads {
  private final PieceProblem problem;
  final String loadCase;

  /** By cell, in the order of its unknowns. */
  private final Map<Integer, double[]> loads = new HashMap<>();

  /** For each rule, the number of its marks. */
  final long[] matches;

  /** Whether any of the sources here depends on time. */
  final boolean dependsOnTime;

  /** That of the first component. */
  private Balance balance = Balance.ZERO;

  /** Integrates those of a load case. It needs the problem's space and numbering. */
  NamedLoads(PieceProblem problem, String loadCase) {
    this.loadCase = loadCase;
    this.problem = problem;
    List<Rule> rules = problem.discretization.rules();
    matches = new long[rules.size()];
    boolean varies = false;
    for (int r = 0; r < matches.length; r++) {
      Where where = rules.get(r).term().isLoad() ? problem.discretization.where(r) : null;
      if (where != null && where.kind() != Kind.CELLS) {
        List<Mark> marks = problem.discretization.marks(r, problem.piece);
        matches[r] = marks.size();
        if (!marks.isEmpty() && rules.get(r).actsIn(loadCase)) {
          varies |= rules.get(r).dependsOnTime();
          integrate(rules.get(r), where.kind().dimension(problem.piece.mesh().dimension()), marks);
        }
      }
    }
    dependsOnTime = varies;
  }

  /** Adds a cell's share to the piece's load. */
  void add(int cell, double[] load) {
    double[] own = loads.isEmpty() ? null : loads.get(cell);
    for (int i = 0; own != null && i < own.length; i++) {
      load[problem.numbering.cells.items()[problem.numbering.cells.start()[cell] + i]] += own[i];
    }
  }

  Balance balance() {
    return balance;
  }

  private void integrate(Rule rule, int d, List<Mark> marks) {
    int components = problem.numbering.components;
    int[] entities = marks.stream().mapToInt(Mark::entity).toArray();
    EntitySpace named = new EntitySpace(problem.space, problem.piece, d, entities);
    Trace trace = d == 0 ? null : named.trace(BoundaryFacet.EXTRA_POINTS);
    Trace finer = d == 0 ? null : named.trace(BoundaryFacet.EXTRA_POINTS + 1);
    Points points = problem.assignment.points();
    for (int i = 0; i < entities.length; i++) {
      Mark mark = marks.get(i);
      int[] places = named.places(i, mark.cell());
      double[] load =
          loads.computeIfAbsent(
              mark.cell(), cell -> new double[problem.numbering.cells.size(cell)]);
      for (int c = 0; c < components; c++) {
        double[] terms = terms(rule, c, trace, i, mark, points);
        for (int p = 0; p < terms.length; p++) {
          for (int j = 0; j < places.length; j++) {
            double shape = trace == null ? 1 : trace.shapes().get(p)[j];
            load[components * places[j] + c] += terms[p] * shape;
          }
        }
        if (c == 0) {
          Balance fine = Balance.sum(terms(rule, c, finer, i, mark, points));
          balance = balance.plus(fine.against(Balance.sum(terms)));
        }
      }
    }
  }

  /** Returns the terms of the quadrature sum of a mark's share, given no trace for a point. */
  private double[] terms(
      Rule rule, int component, @Nullable Trace trace, int i, Mark mark, Points points) {
    if (trace == null) {
      points.clear();
      points.add(
          mark.cell(), problem.piece.mesh().coordinates(), points.dimension() * mark.entity());
      double[] strength = new double[1];
      rule.sample(component, points, strength);
      return strength;
    }
    trace.select(i);
    CellPoints quadrature = trace.layRule();
    double[] terms = new double[quadrature.weighted];
    boolean pressure = rule.term() == Rule.Term.PRESSURE;
    rule.sample(pressure ? 0 : component, points.setRuleIn(mark.cell(), quadrature), terms);
    double[] outward = pressure ? outward(rule, mark) : null;
    problem.discretization.symmetry().weigh(points, terms);
    for (int p = 0; p < terms.length; p++) {
      double measure = outward == null ? trace.measure() : -trace.outwardAt(p, outward)[component];
      terms[p] *= mark.share() * measure * quadrature.weights[p];
    }
    return terms;
  }

  /** Returns an outward normal of a facet that a pressure acts on. */
  private double[] outward(Rule pressure, Mark side) {
    if (side.isInnerSide()) {
      throw new InputException(
          ("'" + pressure.where() + "', given for the pressure, lies inside the body, where a")
              + " pressure has no direction; give a --traction");
    }
    return Facet.of(problem.piece.mesh(), side).normal();
  }
}
