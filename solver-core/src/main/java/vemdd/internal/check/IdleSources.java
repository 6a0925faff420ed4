package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.assemble.PointShapes;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.EntitySpace;

/**
 * Finds sources at points, on lines and on surfaces that cannot change u: those where u is fixed,
 * and lines on the axis of a body of revolution.
 */
final class IdleSources {
  /** A basis function below this is 0 but for rounding. */
  private static final double ROUNDING = 1e-9;

  // For each rule, counts of its points, edges or faces.
  private static final int ALL = 0;
  private static final int FIXED = 1;
  private static final int ON_AXIS = 2;
  private static final int WIDTH = 3;

  private IdleSources() {}

  /**
   * Collective: refuses a line that lies wholly on the axis, and warns of each point and each whole
   * line or surface where u is fixed.
   */
  static void check(Scope scope, IntFunction<PieceProblem> pieces) {
    List<Rule> rules = scope.discretization().rules();
    int[] sources =
        IntStream.range(0, rules.size())
            .filter(r -> isConcentrated(scope.discretization(), r))
            .toArray();
    if (sources.length == 0) {
      return;
    }
    double[] counts =
        scope
            .team()
            .sum(
                scope.decomposition().ownership(),
                WIDTH * sources.length,
                local -> survey(pieces.apply(local), sources));
    List<String> warnings = new ArrayList<>();
    for (int s = 0; s < sources.length; s++) {
      Rule rule = rules.get(sources[s]);
      double all = counts[WIDTH * s + ALL];
      double fixed = counts[WIDTH * s + FIXED];
      if (counts[WIDTH * s + ON_AXIS] == all) {
        throw new InputException(
            (Wording.rule(rule) + " lies on the axis x = 0, which has no area, and would add")
                + " nothing; give point sources along it, or mesh from the radius of the well or"
                + " wire on");
      }
      if (fixed == all || (fixed > 0 && rule.term().isAtPoint())) {
        warnings.add(
            (Wording.rule(rule)
                    + (fixed == all ? " lies" : " has " + Wording.count(fixed, "point")))
                + " where u is fixed, so what enters there leaves at once and does not change u;"
                + " move it, or give another condition there");
      }
    }
    scope.warn(warnings);
  }

  private static boolean isConcentrated(Discretization discretization, int rule) {
    Term term = discretization.rules().get(rule).term();
    Where where = discretization.where(rule);
    return term == Term.POINT_SOURCE
        || (term == Term.SOURCE && where != null && where.kind() != Kind.CELLS);
  }

  private static double[] survey(PieceProblem problem, int[] sources) {
    double[] counts = new double[WIDTH * sources.length];
    for (int s = 0; s < sources.length; s++) {
      Where where = problem.discretization.where(sources[s]);
      if (where != null) {
        surveyName(problem, sources[s], where.kind(), counts, WIDTH * s);
      }
    }
    for (int cell = 0; cell < problem.piece.mesh().cellCount(); cell++) {
      for (int rule : problem.assignment.sources().pointsIn(cell)) {
        int at = WIDTH * Arrays.binarySearch(sources, rule);
        double[] point =
            Objects.requireNonNull(problem.discretization.rules().get(rule).spot()).point();
        double[] shapes =
            PointShapes.at(problem, Location.in(problem.piece.mesh(), cell, point), point);
        IntStream loaded =
            IntStream.range(0, shapes.length).filter(i -> Math.abs(shapes[i]) > ROUNDING);
        counts[at + ALL]++;
        counts[at + FIXED] += areFixed(problem, cell, loaded) ? 1 : 0;
      }
    }
    return counts;
  }

  private static void surveyName(
      PieceProblem problem, int rule, Kind kind, double[] counts, int at) {
    Piece piece = problem.piece;
    List<Mark> marks = problem.discretization.marks(rule, piece);
    int[] entities = marks.stream().mapToInt(Mark::entity).toArray();
    EntitySpace named =
        new EntitySpace(problem.space, piece, kind.dimension(piece.mesh().dimension()), entities);
    BitSet axis = new BitSet();
    if (kind == Kind.FACETS) {
      Mark.onBoundary(piece, problem.discretization.symmetry().axis(piece)::get)
          .forEach(side -> axis.set(side.entity()));
    }
    for (int i = 0; i < entities.length; i++) {
      int cell = marks.get(i).cell();
      counts[at + ALL]++;
      counts[at + FIXED] += areFixed(problem, cell, Arrays.stream(named.places(i, cell))) ? 1 : 0;
      counts[at + ON_AXIS] += axis.get(entities[i]) ? 1 : 0;
    }
  }

  /** Tells whether a cell's unknowns at some places of its local space are all fixed. */
  private static boolean areFixed(PieceProblem problem, int cell, IntStream places) {
    int[] unknowns = problem.numbering.cells.list(cell);
    return places.allMatch(place -> unknowns[place] >= problem.numbering.free);
  }
}
