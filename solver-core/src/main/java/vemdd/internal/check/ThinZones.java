package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Interval;
import vemdd.internal.expression.Logic;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/**
 * Finds layers and spots of rho or the reaction that are thinner than the cells. A <i>zone</i> is a
 * branch of a rule's WHERE, or one of the {@link Cases} of its formula. It is reported if it meets
 * no centroid, or fills less than a third of the cells whose centroids it meets. A case of a
 * formula may lie outside the rule's cells, so an empty one counts only if it is found in them.
 */
final class ThinZones {
  /** A band as wide as the cells fills more than half of those that it takes. */
  private static final double FILLED = 1.0 / 3;

  /** Zones examined. Each costs as much as a WHERE, and a script may write thousands. */
  private static final int MOST = 128;

  /** Cells probed for a zone, in the whole mesh and at least in a piece. */
  private static final int SAMPLES = 128;

  private static final int LEAST_SAMPLES = 4;

  /** Halvings spent in search of a zone that meets no centroid, likewise. */
  private static final int HALVINGS = 10_000;

  private static final int LEAST_HALVINGS = 300;

  /** The cells taken, and the sum of the shares of them that the zone fills. */
  private static final int TAKEN = 0;

  private static final int COVERED = 1;
  private static final int PLACE = 2;
  private static final int WIDTH = 5;

  /**
   * The {@code whole} is the WHERE that it is a branch of, or for a case the set itself. Only a
   * case has the number of a {@code rule}.
   */
  private record Zone(int rule, Expression set, Expression whole, boolean isCase, String name) {}

  private final Scope scope;
  private final List<Rule> rules;
  private final List<Zone> zones = new ArrayList<>();

  private ThinZones(Scope scope) {
    this.scope = scope;
    rules = scope.discretization().rules();
  }

  /** Collective: examines all rules. */
  static void check(Scope scope) {
    ThinZones check = new ThinZones(scope);
    for (int r = 0; r < check.rules.size() && check.zones.size() < MOST; r++) {
      Rule rule = check.rules.get(r);
      if (!rule.term().prefersBoundary() && !rule.term().holdsNodes()) {
        check.addBranches(rule, scope.discretization().where(r));
        check.addCases(r);
      }
    }
    check.warn();
  }

  /** Collective: examines the WHERE of a load. */
  static void check(Scope scope, Rule load, Where where) {
    ThinZones check = new ThinZones(scope);
    check.addBranches(load, where);
    check.warn();
  }

  private void warn() {
    if (!zones.isEmpty()) {
      scope.warn(warnings());
    }
  }

  private void addBranches(Rule rule, @Nullable Where where) {
    Expression condition = where == null ? null : where.condition();
    if (condition != null && Logic.isComparison(condition)) {
      for (Expression branch : Cases.branches(condition)) {
        add(new Zone(-1, branch, condition, false, Wording.branch(rule, branch, condition)));
      }
    }
  }

  /** A source is not taken at centroids, so its cases are left to {@link NarrowData}. */
  private void addCases(int r) {
    Rule rule = rules.get(r);
    for (Coefficient data :
        rule.term().isLoad() || rule.term() == Rule.Term.INITIAL
            ? List.<Coefficient>of()
            : rule.data()) {
      Expression formula = data.formula();
      for (Expression set : formula == null ? List.<Expression>of() : Cases.of(formula)) {
        add(new Zone(r, set, set, true, "the case '" + set + "' of " + rule.label()));
      }
    }
  }

  private void add(Zone zone) {
    if (zones.size() < MOST && !zones.contains(zone)) {
      zones.add(zone);
    }
  }

  private List<String> warnings() {
    int width = WIDTH * zones.size();
    List<double[]> rows = scope.rowsOfLocal(width, local -> survey(scope.assignment(local)));
    List<String> warnings = new ArrayList<>();
    String advice = "; refine the mesh there, best with " + scope.facet() + "s along its border";
    List<Zone> unmet = new ArrayList<>();
    for (int i = 0; i < zones.size(); i++) {
      Zone zone = zones.get(i);
      double[] sum = Scope.total(rows, WIDTH * i, PLACE);
      if (sum[TAKEN] == 0 && zone.isCase) {
        unmet.add(zone);
      } else if (sum[TAKEN] == 0) {
        warnings.add(
            zone.name
                + " matches no cell at its centroid; if it is thinner than the cells, refine the"
                + " mesh there");
      } else if (sum[COVERED] < FILLED * sum[TAKEN]) {
        warnings.add(
            (zone.name + " is thinner than the cells: it takes ")
                + (Wording.count(sum[TAKEN], "whole cell") + ", as at " + place(rows, i))
                + (", but fills about " + Math.round(100 * sum[COVERED] / sum[TAKEN]))
                + ("% of that " + Scope.measure(scope.dimension()) + advice));
      }
    }
    if (!unmet.isEmpty()) {
      rows = scope.rowsOfLocal(WIDTH * unmet.size(), local -> seek(scope.assignment(local), unmet));
      for (int i = 0; i < unmet.size(); i++) {
        if (Scope.total(rows, WIDTH * i, PLACE)[TAKEN] > 0) {
          warnings.add(
              (unmet.get(i).name + " is thinner than the cells: it holds at " + place(rows, i))
                  + (", but at no centroid" + advice));
        }
      }
    }
    return warnings;
  }

  private String place(List<double[]> rows, int i) {
    int at = WIDTH * i;
    double[] row = rows.stream().filter(r -> r[at + TAKEN] > 0).findFirst().orElseThrow();
    return scope.point(row, at + PLACE);
  }

  private double[] survey(Assignment assignment) {
    CellMesh mesh = assignment.piece().mesh();
    int cells = mesh.cellCount();
    double[][] centroids = null;
    Box box = mesh.bounds();
    double[] truth = new double[cells];
    int[] taken = new int[cells];
    double[] row = new double[WIDTH * zones.size()];
    for (int i = 0; i < zones.size(); i++) {
      Zone zone = zones.get(i);
      Interval bounds = new CellProbe(mesh, zone.set).over(box);
      if (bounds.isFalse()) {
        continue;
      }
      if (bounds.isTrue()) {
        Arrays.fill(truth, 1);
      } else {
        centroids = centroids == null ? centroids(mesh) : centroids;
        Sampling.at(zone.set, centroids, cells, truth);
      }
      int[] numbers = zone.isCase ? assignment.ruleNumbers(rules.get(zone.rule).term()) : null;
      int count = 0;
      for (int cell = 0; cell < cells; cell++) {
        if (Math.abs(truth[cell]) > 0 && (numbers == null || numbers[cell] == zone.rule)) {
          taken[count++] = cell;
        }
      }
      if (count > 0) {
        row[WIDTH * i + TAKEN] = count;
        row[WIDTH * i + COVERED] = bounds.isTrue() ? count : covered(mesh, zone, taken, count);
        double[] first = new double[mesh.dimension()];
        mesh.centroid(taken[0], first);
        System.arraycopy(first, 0, row, WIDTH * i + PLACE, first.length);
      }
    }
    return row;
  }

  /** Returns a row for each axis. */
  private static double[][] centroids(CellMesh mesh) {
    double[][] centroids = new double[mesh.dimension()][mesh.cellCount()];
    double[] centroid = new double[mesh.dimension()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      mesh.centroid(cell, centroid);
      for (int axis = 0; axis < centroid.length; axis++) {
        centroids[axis][cell] = centroid[axis];
      }
    }
    return centroids;
  }

  private double covered(CellMesh mesh, Zone zone, int[] taken, int count) {
    CellProbe probe = new CellProbe(mesh, zone.whole);
    int samples = Math.min(count, scope.share(SAMPLES, LEAST_SAMPLES));
    double sum = 0;
    for (long s = 0; s < samples; s++) {
      sum += probe.share(taken[(int) (s * count / samples)]);
    }
    return sum * count / samples;
  }

  private double[] seek(Assignment assignment, List<Zone> unmet) {
    CellMesh mesh = assignment.piece().mesh();
    double[] row = new double[WIDTH * unmet.size()];
    for (int i = 0; i < unmet.size(); i++) {
      Zone zone = unmet.get(i);
      int[] numbers = assignment.ruleNumbers(rules.get(zone.rule).term());
      double[] point =
          new CellProbe(mesh, zone.set)
              .find(cell -> numbers[cell] == zone.rule, scope.share(HALVINGS, LEAST_HALVINGS));
      if (point != null) {
        row[WIDTH * i + TAKEN] = 1;
        System.arraycopy(point, 0, row, WIDTH * i + PLACE, point.length);
      }
    }
    return row;
  }
}
