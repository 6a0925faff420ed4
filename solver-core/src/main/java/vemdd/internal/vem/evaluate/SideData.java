package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.EntitySpace;

/** The sources and the fixed values on the sides of a piece's cells. A workspace for one thread. */
final class SideData {
  private final PieceProblem problem;
  private final Map<Integer, List<Source>> sources = new HashMap<>();

  /** The nodes of all sides; null if no rule fixes values. */
  private final @Nullable EntitySpace nodes;

  private record Source(Rule rule, double share) {}

  SideData(PieceProblem problem) {
    this.problem = problem;
    List<Rule> rules = problem.discretization.rules();
    for (int r = 0; r < rules.size(); r++) {
      Where where = rules.get(r).term().isLoad() ? problem.discretization.where(r) : null;
      if (where != null && where.kind() == Kind.FACETS) {
        for (Mark mark : where.marks(problem.piece)) {
          sources
              .computeIfAbsent(mark.entity(), side -> new ArrayList<>())
              .add(new Source(rules.get(r), mark.share()));
        }
      }
    }
    CellMesh mesh = problem.piece.mesh();
    nodes =
        problem.discretization.has(Rule.Term.FIX)
            ? new EntitySpace(
                problem.space,
                problem.piece,
                mesh.dimension() - 1,
                IntStream.range(0, mesh.sideCount()).toArray())
            : null;
  }

  /** Returns the cell's share of all sources on a side, at some of its points. */
  double[] sources(int side, Points points) {
    double[] sum = new double[points.count()];
    for (Source source : sources.getOrDefault(side, List.of())) {
      double[] values = new double[sum.length];
      source.rule.sample(0, points, values);
      Arrays.setAll(sum, p -> sum[p] + source.share * values[p]);
    }
    return sum;
  }

  /** Returns the rules that fix a side's nodes, or none if any node is free. */
  List<Rule> fixingSide(int cell, int side) {
    if (nodes == null) {
      return List.of();
    }
    int[] unknowns = problem.numbering.cells.list(cell);
    return fixing(Arrays.stream(nodes.places(side, cell)).map(place -> unknowns[place]));
  }

  /** Tells whether one rule fixes all of a cell, so that the equation need not hold there. */
  boolean isFixed(int cell) {
    return nodes != null && fixing(Arrays.stream(problem.numbering.cells.list(cell))).size() == 1;
  }

  private List<Rule> fixing(IntStream unknowns) {
    int[] rules = unknowns.map(problem::fixingRule).distinct().sorted().toArray();
    return rules[0] == 0
        ? List.of()
        : Arrays.stream(rules).mapToObj(problem.discretization.rules()::get).toList();
  }
}
