package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import vemdd.RuleExtent;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Logic;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.FixedValues;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/** The checks of one problem: of its rules, of each source, and of each solution. */
public final class Checks {
  private final Scope scope;
  private final List<RuleExtent> extents;
  private final Locking locking;

  /**
   * Collective: examines the rules, every one of which must match something.
   *
   * @param kept the rules of each local piece, or null where they must be found again
   * @param fixed for each rule for fixed values, the unknowns that it holds
   */
  public Checks(
      Team team,
      Decomposition decomposition,
      Discretization discretization,
      IntFunction<@Nullable Assignment> kept,
      double[] fixed) {
    scope = new Scope(team, decomposition, discretization, kept);
    checkWheres();
    // A later load would otherwise be refused only after those before it have been solved.
    for (Rule load : discretization.model().laterRules()) {
      if (load.where() != null) {
        extent(load, discretization.cells(load.where()));
      }
    }
    Holdings holdings = new Holdings(scope, fixed);
    extents = holdings.extents();
    holdings.warnOfEmptyRules();
    holdings.warnOfUnsetMaterials(Discretization.DEFAULT_RHO);
    holdings.warnOfUnsetMaterials(Discretization.DEFAULT_CAPACITY);
    holdings.warnOfUnsetMaterials(Discretization.DEFAULT_YOUNG);
    locking = new Locking(scope);
    VolumeLocking.check(scope);
    ThinZones.check(scope);
    JoinedValues.check(scope);
    NarrowData.checkBoundary(scope);
    NarrowData.checkSources(scope);
  }

  /**
   * Collective: examines what the fixed unknowns of the local pieces do to sources, to periodic
   * sides and to the level of u.
   */
  public void fixedUnknowns(
      IntFunction<PieceProblem> pieces, IntFunction<FixedValues> values, IntPredicate anchored) {
    IdleSources.check(scope, pieces);
    FixedNodes.check(scope, pieces);
    JoinedValues.checkFixed(scope, values);
    CutOffBodies.check(scope, anchored);
  }

  /**
   * Collective: refuses a load whose WHERE matches nothing, and warns if the mesh does not resolve
   * it. Returns what each of the user's rules holds in the end, and then what such a WHERE does.
   */
  public List<RuleExtent> load(RightHandSide load) {
    Rule rule = load.asRule();
    rule.requireTime(!scope.discretization().model().isSteady());
    Where where = scope.discretization().where(load);
    List<RuleExtent> all = new ArrayList<>(extents);
    if (where != null) {
      all.add(extent(rule, where));
      scope.warn(slips(rule, where));
      ThinZones.check(scope, rule, where);
    }
    NarrowData.checkSource(scope, rule, where);
    return List.copyOf(all);
  }

  /** Collective: returns the cells of a load, and refuses it if there are none. */
  private RuleExtent extent(Rule load, Where where) {
    double[] held = scope.sum(2, piece -> Holdings.sizeOf(piece, where.members(piece)));
    if (held[0] == 0) {
      throw where.unmatched(load.label(), scope.dimension());
    }
    return new RuleExtent(load.term().option(), load.where(), (long) held[0], held[1]);
  }

  /** Collective: warns if cells misplace the rules by more than this estimate of the error. */
  public void estimate(RightHandSide load, double error) {
    CutCells.check(scope, load, error);
  }

  /**
   * Collective: warns if a solution, given by the values of each local piece, shows locking, or is
   * an elastic body at rest.
   */
  public void solution(IntFunction<PieceProblem> pieces, List<PreciseVector> values) {
    locking.check(pieces, values);
    if (scope.isElastic()
        && scope.team().max(values.stream().anyMatch(Checks::moves) ? 1 : 0)[0] == 0) {
      scope
          .team()
          .warn(
              "nothing moves: there is no load, or it acts only in directions that supports hold");
    }
  }

  private static boolean moves(PreciseVector u) {
    return Arrays.stream(u.high()).anyMatch(value -> value != 0);
  }

  /** Returns the warnings that the text of a WHERE earns by itself. */
  private static List<String> slips(Rule rule, Where where) {
    List<String> slips = new ArrayList<>(where.doubts());
    if (where.takesNumberForTruth()) {
      slips.add(
          Wording.rule(rule)
              + " has a number where a comparison belongs, and a number counts as true wherever"
              + " it is not 0; write each comparison in full, as in"
              + " 'abs(x - 1) < 1e-9 or abs(x - 2) < 1e-9'");
    }
    return slips;
  }

  private void checkWheres() {
    List<String> slips = new ArrayList<>();
    Map<Expression, Condition> onBoundary = new LinkedHashMap<>();
    BoundaryBranches branches = new BoundaryBranches(scope);
    List<Rule> rules = scope.discretization().rules();
    for (int r = 0; r < rules.size(); r++) {
      Where where = scope.discretization().where(r);
      if (where == null) {
        continue;
      }
      Expression condition = where.condition();
      slips.addAll(slips(rules.get(r), where));
      if (condition != null
          && Logic.isComparison(condition)
          && where.kind() == Kind.FACETS
          && rules.get(r).term().prefersBoundary()) {
        branches.add(
            rules.get(r), onBoundary.computeIfAbsent(condition, key -> new Condition(key, where)));
      }
    }
    scope.warn(slips.stream().distinct().toList());
    List<Condition> conditions = new ArrayList<>(onBoundary.values());
    // An empty branch would be reported again, as missed facets or as inner ones.
    conditions.removeAll(branches.check());
    if (!conditions.isEmpty()) {
      MissedFacets.check(scope, conditions);
      InnerFacets.check(scope, conditions);
    }
  }
}
