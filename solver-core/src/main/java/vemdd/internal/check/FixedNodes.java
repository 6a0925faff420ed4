package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.form.Where;

/** Finds fixed values that do less than they seem to: empty branches, and lines on an axis. */
final class FixedNodes {
  private FixedNodes() {}

  /** Collective. */
  static void check(Scope scope, IntFunction<PieceProblem> pieces) {
    if (scope.discretization().has(Term.FIX)) {
      warnOfEmptyBranches(scope);
      if (scope.discretization().symmetry() == Symmetry.AXIAL) {
        warnOfAxis(scope, pieces);
      }
    }
  }

  private static void warnOfEmptyBranches(Scope scope) {
    List<Rule> rules = scope.discretization().rules();
    List<Expression> branches = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int r = 0; r < rules.size(); r++) {
      Where where = rules.get(r).term() == Term.FIX ? scope.discretization().where(r) : null;
      Expression whole = where == null ? null : where.condition();
      if (whole != null && Cases.branches(whole).size() > 1) {
        for (Expression branch : Cases.branches(whole)) {
          branches.add(branch);
          names.add(Wording.branch(rules.get(r), branch, whole));
        }
      }
    }
    if (branches.isEmpty()) {
      return;
    }
    double[] found =
        scope.sum(
            branches.size(),
            piece ->
                branches.stream().mapToDouble(b -> meetsVertex(b, piece.mesh()) ? 1 : 0).toArray());
    scope.warn(
        IntStream.range(0, found.length)
            .filter(b -> found[b] == 0)
            .mapToObj(b -> names.get(b) + " matches no vertex; widen it, or put a vertex there")
            .toList());
  }

  private static boolean meetsVertex(Expression branch, CellMesh mesh) {
    return !Sampling.over(branch, mesh.bounds()).isFalse()
        && IntStream.range(0, mesh.vertexCount())
            .anyMatch(v -> Sampling.holds(branch, mesh.coordinates(new int[] {v})));
  }

  private static void warnOfAxis(Scope scope, IntFunction<PieceProblem> pieces) {
    List<Rule> rules = scope.discretization().rules();
    double[] edges =
        scope
            .team()
            .sum(
                scope.decomposition().ownership(),
                rules.size(),
                local -> bareEdges(pieces.apply(local)));
    scope.warn(
        IntStream.range(0, edges.length)
            .filter(r -> edges[r] > 0)
            .mapToObj(
                r ->
                    (Wording.rule(rules.get(r)) + " runs along the axis x = 0, where it acts like")
                        + " a wire whose radius is a fraction of the cells, so u and its flux"
                        + " depend on the mesh; mesh from the true radius on, or fix the cells"
                        + " within it")
            .toList());
  }

  /** Counts for each rule its edges on the axis whose cell has no fixed vertex off the axis. */
  private static double[] bareEdges(PieceProblem problem) {
    double[] counts = new double[problem.discretization.rules().size()];
    CellMesh mesh = problem.piece.mesh();
    int[] sides = problem.piece.boundary().facets();
    int[] axis = Symmetry.AXIAL.axis(problem.piece).get(0, sides.length).stream().toArray();
    BitSet onAxis = new BitSet();
    for (int facet : axis) {
      Arrays.stream(mesh.entityVertices(1, sides[facet])).forEach(onAxis::set);
    }
    for (int facet : axis) {
      if (problem.isCovered(facet)
          && Arrays.stream(mesh.cellEntities(0).list(mesh.cellOf(sides[facet])))
              .allMatch(
                  v -> onAxis.get(v) || !problem.isFixedByRule(problem.numbering.ofVertex[v]))) {
        counts[problem.fixingRule(problem.numbering.onFacet(facet, 0, 0))]++;
      }
    }
    return counts;
  }
}
