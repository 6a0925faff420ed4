package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Logic;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.assemble.LoadQuadrature;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Where;

/** Finds sources and boundary fluxes that are too narrow for the quadrature of the load. */
final class NarrowData {
  /** A facet's integral is refined until its doubt is below this share of the piece's total. */
  private static final double FACET_TOLERANCE = 2e-3;

  /** Enough to find a few peaks of a millionth of an edge. */
  private static final int FACET_HALVINGS = 300;

  /** Sources examined. Each costs a pass over the mesh, and a script may write thousands. */
  private static final int MOST_SOURCES = 16;

  /** Boundary data of a rule that are not constant. */
  private record Varying(int rule, Coefficient g) {}

  private NarrowData() {}

  /** Collective: checks the sources that all loads share. */
  static void checkSources(Scope scope) {
    List<Rule> rules = scope.discretization().rules();
    int checked = 0;
    for (int r = 0; r < rules.size() && checked < MOST_SOURCES; r++) {
      Rule rule = rules.get(r);
      Where where = scope.discretization().where(r);
      if (rule.term().isSource()
          && (where == null || where.kind() == Region.Kind.CELLS)
          && !rule.isConstant()) {
        checkSource(scope, rule, where);
        checked++;
      }
    }
  }

  /** Collective: checks a source on some cells, or on all. */
  static void checkSource(Scope scope, Rule source, @Nullable Where where) {
    for (int c = 0; c < source.data().size(); c++) {
      checkDensity(scope, source, scope.atFirstStep(source, c), where);
    }
  }

  private static void checkDensity(Scope scope, Rule source, Coefficient f, @Nullable Where where) {
    if (f.constantValue().isPresent()) {
      return;
    }
    Expression formula = f.formula();
    String atPoint = "--" + (scope.isElastic() ? Term.POINT_FORCE : Term.POINT_SOURCE).option();
    String name = source.label() + (formula != null ? " '" + formula + "'" : "");
    // Beside a pole an equality only guards it, as in if(x == 0, 1, sin(x) / x).
    if (formula != null && !Logic.mayHavePoles(formula)) {
      Optional<Expression> point = Cases.of(formula).stream().filter(Logic::hasNoArea).findFirst();
      if (point.isPresent()) {
        scope
            .team()
            .warn(
                ("the case '" + point.get() + "' of " + name + " has no ")
                    + (Scope.measure(scope.dimension()) + ", and so no integral;")
                    + (" use " + atPoint + ", or spread it over a few cells, as in")
                    + (scope.dimension() == 2
                        ? " 'if(hypot(x - a, y - b) < r, total / (pi * r^2), 0)'"
                        : " 'if(hypot(x - a, y - b, z - c) < r, total / (4/3 * pi * r^3), 0)'"));
        return;
      }
    }
    double gross =
        scope.sum(1, piece -> new double[] {new SourceSurvey(scope, piece, f, where).gross()})[0];
    Misfit misfit =
        Misfit.of(
            scope.rows(
                Misfit.WIDTH, piece -> new SourceSurvey(scope, piece, f, where).misfit(gross).row),
            0);
    if (misfit.isLarge()) {
      scope.team().warn(misfit.warning(name, "cell", scope) + ", or give it as a " + atPoint);
    }
  }

  /** Collective: checks g of each Neumann and Robin rule, and each traction and pressure. */
  static void checkBoundary(Scope scope) {
    List<Rule> rules = scope.discretization().rules();
    List<Varying> varying = new ArrayList<>();
    for (int r = 0; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      boolean flux = rule.term() == Term.NEUMANN || rule.term() == Term.ROBIN;
      int count = rule.term().isSurfaceLoad() ? rule.data().size() : flux ? 1 : 0;
      for (int c = 0; c < count; c++) {
        if (rule.data().get(c).constantValue().isEmpty()) {
          varying.add(new Varying(r, scope.atFirstStep(rule, c)));
        }
      }
    }
    if (varying.isEmpty()) {
      return;
    }
    List<double[]> rows =
        scope.rowsOfLocal(
            Misfit.WIDTH * varying.size(),
            local -> survey(scope, scope.assignment(local), varying));
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < varying.size(); i++) {
      Misfit misfit = Misfit.of(rows, Misfit.WIDTH * i);
      if (misfit.isLarge()) {
        warnings.add(
            misfit.warning(Wording.rule(rules.get(varying.get(i).rule)), scope.facet(), scope));
      }
    }
    scope.warn(warnings);
  }

  private static double[] survey(Scope scope, Assignment assignment, List<Varying> varying) {
    Piece piece = assignment.piece();
    double[] row = new double[Misfit.WIDTH * varying.size()];
    int facets = piece.boundary().ownCount();
    if (facets == 0) {
      return row;
    }

    LoadQuadrature quadrature = new LoadQuadrature(scope.discretization(), piece);
    for (int i = 0; i < varying.size(); i++) {
      Coefficient g = varying.get(i).g;
      int[] loaded =
          Arrays.stream(assignment.facetsOf(varying.get(i).rule)).filter(e -> e < facets).toArray();
      FineIntegrals integrals =
          new FineIntegrals(g, scope.discretization().symmetry(), piece, facets);
      for (int e : loaded) {
        int cell = piece.mesh().cellOf(piece.boundary().facets()[e]);
        integrals.add(e, cell, Facet.of(piece, e).simplices());
      }
      integrals.refine(FACET_TOLERANCE, 0, FACET_HALVINGS);
      Misfit misfit = new Misfit();
      for (int e : loaded) {
        misfit.add(Facet.of(piece, e).midpoint(), quadrature.overFacet(e, g), integrals, e);
      }
      System.arraycopy(misfit.row, 0, row, Misfit.WIDTH * i, Misfit.WIDTH);
    }
    return row;
  }
}
