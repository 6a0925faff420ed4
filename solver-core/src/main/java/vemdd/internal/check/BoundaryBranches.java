package vemdd.internal.check;

import java.util.ArrayList;
import java.util.List;
import vemdd.internal.expression.Cases;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.form.Rule;

/**
 * Judges each branch of a boundary condition's {@code or} on its own. A branch is reported if it
 * catches no facet, or if it carries a flux and holds on less than half of the facets' measure.
 */
final class BoundaryBranches {
  /** The measure of the facets caught, and of the part of them on which the branch holds. */
  private static final int TAKEN = 0;

  private static final int COVERED = 1;

  /** Facets missed by a hair: those that no other branch catches, and those that one does. */
  private static final int LOST = 2;

  private static final int SPARED = 3;
  private static final int PLACE = 4;
  private static final int WIDTH = 7;

  private record Branch(Rule rule, Condition whole, Condition own) {
    String name() {
      return Wording.branch(rule, own.expression(), whole.expression());
    }
  }

  private final Scope scope;
  private final List<Branch> branches = new ArrayList<>();

  BoundaryBranches(Scope scope) {
    this.scope = scope;
  }

  void add(Rule rule, Condition condition) {
    var parts = Cases.branches(condition.expression());
    if (parts.size() > 1 || rule.term().addsToLoad()) {
      parts.forEach(
          part ->
              branches.add(new Branch(rule, condition, new Condition(part, condition.where()))));
    }
  }

  /** Collective: warns, and returns the conditions that have an empty branch. */
  List<Condition> check() {
    List<Condition> faulty = new ArrayList<>();
    if (branches.isEmpty()) {
      return faulty;
    }
    List<double[]> rows = scope.rows(WIDTH * branches.size(), this::survey);
    List<String> warnings = new ArrayList<>();
    String facet = scope.facet();
    String measure = Scope.measure(scope.dimension() - 1);
    for (int b = 0; b < branches.size(); b++) {
      Branch branch = branches.get(b);
      double[] sum = Scope.total(rows, WIDTH * b, PLACE);
      if (sum[TAKEN] == 0 && (sum[LOST] > 0 || sum[SPARED] == 0)) {
        faulty.add(branch.whole);
        warnings.add(branch.name() + " matches no boundary " + facet + reason(rows, b, sum[LOST]));
      } else if (sum[TAKEN] > 2 * sum[COVERED] && branch.rule.term().addsToLoad()) {
        warnings.add(
            (branch.name() + " takes whole " + facet + "s of " + measure + " ")
                + Wording.number(sum[TAKEN])
                + (", as at " + place(rows, b, TAKEN) + ", but holds on only about ")
                + (Wording.number(sum[COVERED])
                    + " of them, so its "
                    + (scope.isElastic() ? "load" : "flux")
                    + " acts on too ")
                + (scope.dimension() == 2 ? "long a stretch" : "large a patch")
                + ("; refine the mesh there, or scale the data to the " + facet + "s' " + measure));
      }
    }
    scope.warn(warnings);
    return faulty;
  }

  private String reason(List<double[]> rows, int b, double lost) {
    return lost > 0
        ? (": it narrowly misses " + Wording.count(lost, "boundary " + scope.facet()))
            + (", such as the one at " + place(rows, b, LOST) + MissedFacets.NOISE_ADVICE)
        : (" at its midpoint, and does nothing on inner " + scope.facet() + "s or inside a cell.")
            + (scope.isElastic()
                ? " Give a point or a line a rule of its own"
                : " For a well or a line inside, cut a hole or a slit into the mesh")
            + "; on the boundary, widen its margin or refine the mesh";
  }

  private String place(List<double[]> rows, int b, int figure) {
    int at = WIDTH * b;
    double[] row = rows.stream().filter(r -> r[at + figure] > 0).findFirst().orElseThrow();
    return scope.point(row, at + PLACE);
  }

  private double[] survey(Piece piece) {
    double[] row = new double[WIDTH * branches.size()];
    int count = piece.boundary().ownCount();
    for (int b = 0; b < branches.size(); b++) {
      Branch branch = branches.get(b);
      int at = WIDTH * b;
      for (int e = 0; e < count; e++) {
        Facet facet = Facet.of(piece, e);
        double[] middle = facet.midpoint();
        if (branch.own.holds(middle)) {
          double measure = facet.measure();
          row[at + TAKEN] += measure;
          row[at + COVERED] += measure * share(branch, facet);
          System.arraycopy(middle, 0, row, at + PLACE, middle.length);
        }
      }
      for (int e = 0; e < count && row[at + TAKEN] == 0; e++) {
        Facet facet = Facet.of(piece, e);
        if (MissedFacets.isBorderline(branch.own, facet)) {
          double[] middle = facet.midpoint();
          if (branch.whole.holds(middle)) {
            row[at + SPARED]++;
          } else {
            row[at + LOST]++;
            System.arraycopy(middle, 0, row, at + PLACE, middle.length);
          }
        }
      }
    }
    return row;
  }

  /** Returns the share of a caught facet on which a branch holds, or 1 if noise decides that. */
  private static double share(Branch branch, Facet facet) {
    if (!branch.rule.term().addsToLoad()
        || branch.own.over(facet.box()).isTrue()
        || MissedFacets.isBorderline(branch.own, facet)) {
      return 1;
    }
    return Sampling.share(branch.whole.expression(), facet.simplices());
  }
}
