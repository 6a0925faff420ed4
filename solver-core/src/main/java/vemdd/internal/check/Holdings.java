package vemdd.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import vemdd.RuleExtent;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Where;

/** What each rule holds in the end, and the slips that this shows. */
final class Holdings {
  /** As many names as fit a line or two. */
  private static final int NAMES_SHOWN = 10;

  private final Scope scope;
  private final Discretization discretization;
  private final List<Rule> rules;

  /** For each rule the number of its cells or facets, and for the user's rules their measure. */
  private final double[] held;

  /** Collective: takes the unknowns that each rule for fixed values holds. */
  Holdings(Scope scope, double[] fixed) {
    this.scope = scope;
    discretization = scope.discretization();
    rules = discretization.rules();
    int width = 2 * rules.size();
    List<Rule> given = discretization.model().rules();
    List<Term> terms =
        new ArrayList<>(
            List.of(
                Term.RHO,
                Term.REACTION,
                Term.CAPACITY,
                Term.INITIAL,
                Term.YOUNG,
                Term.POISSON,
                Term.DIRICHLET));
    terms.removeIf(term -> given.stream().noneMatch(rule -> rule.term().competesWith(term)));
    held =
        given.isEmpty()
            ? new double[width]
            : scope.sumOverRules(width, assigned -> tally(assigned, terms));
    for (int r = 0; r < fixed.length; r++) {
      held[2 * r] += fixed[r];
    }
  }

  List<RuleExtent> extents() {
    List<RuleExtent> extents = new ArrayList<>();
    for (int r = Discretization.DEFAULTS; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      extents.add(new RuleExtent(option(r), rule.where(), (long) held[2 * r], held[2 * r + 1]));
    }
    return List.copyOf(extents);
  }

  /** A source below the cells tells its dimension, which gives its measure a meaning. */
  private String option(int r) {
    Where where = discretization.where(r);
    Term term = rules.get(r).term();
    if (!term.isSource() || where == null || where.kind() == Region.Kind.CELLS) {
      return term.option();
    }
    return where.kind().dimension(scope.dimension()) == 1
        ? "line-" + term.option()
        : "surface-" + term.option();
  }

  /** Collective: warns of each rule that later ones have left with nothing. */
  void warnOfEmptyRules() {
    List<Integer> empty = new ArrayList<>();
    for (int r = Discretization.DEFAULTS; r < rules.size(); r++) {
      if (held[2 * r] == 0 && rules.get(r).term().holdsNodes()) {
        scope
            .team()
            .warn(
                Wording.rule(rules.get(r))
                    + " holds on no node, because later ones override it;"
                    + " give the wider rule first");
      } else if (held[2 * r] == 0 && !restatesDefault(r) && !isFallback(r)) {
        empty.add(r);
      }
    }
    if (empty.isEmpty()) {
      return;
    }
    List<double[]> rows =
        scope.rowsOfLocal(empty.size(), local -> successors(scope.assignment(local), empty));
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < empty.size(); i++) {
      int successor = 0;
      for (double[] row : rows) {
        successor = Math.max(successor, (int) row[i]);
      }
      Rule rule = rules.get(empty.get(i));
      if (successor == Discretization.NO_CONDITION) {
        warnings.add(
            Wording.rule(rule)
                + " holds on no "
                + scope.facet()
                + ", because periodic sides take no condition; remove it");
        continue;
      }
      Rule later = rules.get(successor);
      boolean orderHelps =
          rule.where() != null && (later.where() == null || !later.where().equals(rule.where()));
      warnings.add(
          (Wording.rule(rule)
                  + " holds on no "
                  + (rule.term().isOnBoundary() ? scope.facet() : "cell"))
              + (", because " + Wording.rule(later) + " overrides it; ")
              + (orderHelps ? "give the wider rule first" : "remove one of them")
              + ", or narrow the one that overrides");
    }
    scope.warn(warnings);
  }

  /** Collective: warns of materials on a default rule, if others have theirs by name or tag. */
  void warnOfUnsetMaterials(int fallback) {
    Rule unset = rules.get(fallback);
    boolean byName = false;
    for (int r = 0; r < rules.size(); r++) {
      Where where = discretization.where(r);
      byName |=
          rules.get(r).term().competesWith(unset.term())
              && where != null
              && !where.regions().isEmpty();
    }
    double cells = held[2 * fallback];
    if (!byName || cells == 0) {
      return;
    }
    List<Region> regions = scope.decomposition().regions();
    double[] counts =
        scope.sumOverRules(2 * regions.size(), assigned -> unset(assigned, regions, fallback));
    List<String> wholly = new ArrayList<>();
    List<String> partly = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      if (counts[2 * r] > 0) {
        (counts[2 * r + 1] == 0 ? wholly : partly).add(Wording.region(regions.get(r)));
      }
    }
    String place = partly.isEmpty() ? "no material" : "part of " + list(partly);
    scope
        .team()
        .warn(
            (unset.label()
                    + " is set for some materials, but falls back on 1 in "
                    + Wording.count(cells, "cell"))
                + (", of " + (wholly.isEmpty() ? place : list(wholly)))
                + "; set it there too, or give --"
                + unset.term().option()
                + " 1 first if that is meant");
  }

  /** A first rule such as rho = 1 is only a fallback, which may well be left unused. */
  private boolean restatesDefault(int r) {
    Rule rule = rules.get(r);
    return rule.where() == null
        && !rule.term().isOnBoundary()
        && rules.subList(0, Discretization.DEFAULTS).stream()
            .anyMatch(
                it ->
                    it.term() == rule.term()
                        && it.data()
                            .get(0)
                            .constantValue()
                            .equals(rule.data().get(0).constantValue()));
  }

  /**
   * A rule without a WHERE is a fallback, too, if several rules or one named material share what it
   * would hold. One condition that takes it all is more likely too wide.
   */
  private boolean isFallback(int r) {
    Rule rule = rules.get(r);
    int heirs = 0;
    boolean material = false;
    for (int later = r + 1; later < rules.size() && rule.where() == null; later++) {
      Where where = discretization.where(later);
      if (rules.get(later).term().competesWith(rule.term())) {
        if (where == null) {
          return false;
        }
        heirs += held[2 * later] > 0 ? 1 : 0;
        material |= held[2 * later] > 0 && !where.regions().isEmpty();
      }
    }
    return heirs > 1 || (material && !rule.term().isOnBoundary());
  }

  private double[] tally(Assignment assignment, List<Term> terms) {
    Piece piece = assignment.piece();
    double[] row = new double[2 * rules.size()];
    double[] centroid = new double[scope.dimension()];
    for (Term term : terms) {
      int[] numbers = assignment.ruleNumbers(term);
      boolean facets = term.isOnBoundary();
      int count = facets ? piece.boundary().ownCount() : numbers.length;
      for (int i = 0; i < count; i++) {
        row[2 * numbers[i]]++;
        if (numbers[i] >= Discretization.DEFAULTS) {
          row[2 * numbers[i] + 1] +=
              facets ? Facet.of(piece, i).measure() : piece.mesh().centroid(i, centroid);
        }
      }
    }
    for (int r = Discretization.DEFAULTS; r < rules.size(); r++) {
      if (rules.get(r).term().isLoad()) {
        Where where = discretization.where(r);
        double[] size =
            where != null && where.kind() != Region.Kind.CELLS
                ? sizeOfMarks(piece, where.kind(), discretization.marks(r, piece))
                : sizeOf(piece, discretization.members(r, piece, piece.mesh().cellCount()));
        row[2 * r] = size[0];
        row[2 * r + 1] = rules.get(r).spot() == null ? size[1] : 0;
      }
    }
    return row;
  }

  /** Returns a piece's share of the number and the measure of some facets, edges or points. */
  private static double[] sizeOfMarks(Piece piece, Region.Kind kind, List<Mark> marks) {
    CellMesh mesh = piece.mesh();
    int d = kind.dimension(mesh.dimension());
    double[] size = new double[2];
    for (Mark mark : marks) {
      Facet shape =
          new Facet(mesh.dimension(), mesh.coordinates(mesh.entityVertices(d, mark.entity())));
      size[0] += mark.share();
      size[1] += mark.share() * (d == 2 ? shape.measure() : shape.span());
    }
    return size;
  }

  /** Returns the number of some cells, and their measure. */
  static double[] sizeOf(Piece piece, BitSet cells) {
    double[] centroid = new double[piece.mesh().dimension()];
    double measure =
        cells.stream().mapToDouble(cell -> piece.mesh().centroid(cell, centroid)).sum();
    return new double[] {cells.cardinality(), measure};
  }

  /** Returns for each of some rules the last one that holds something which it matches. */
  private double[] successors(Assignment assignment, List<Integer> empty) {
    Piece piece = assignment.piece();

    double[] row = new double[empty.size()];
    for (int i = 0; i < row.length; i++) {
      int[] numbers = assignment.ruleNumbers(rules.get(empty.get(i)).term());
      BitSet members = discretization.members(empty.get(i), piece, numbers.length);
      row[i] = members.stream().map(member -> numbers[member]).max().orElse(0);
    }
    return row;
  }

  /** Returns for each region how many of its cells have a default rule, and how many another. */
  private double[] unset(Assignment assignment, List<Region> regions, int fallback) {
    Piece piece = assignment.piece();
    int[] numbers = assignment.ruleNumbers(rules.get(fallback).term());
    double[] row = new double[2 * regions.size()];
    for (int r = 0; r < regions.size(); r++) {
      if (regions.get(r).kind() == Region.Kind.CELLS) {
        for (int cell : piece.members()[r]) {
          row[2 * r + (numbers[cell] == fallback ? 0 : 1)]++;
        }
      }
    }
    return row;
  }

  private static String list(List<String> names) {
    int shown = Math.min(names.size(), NAMES_SHOWN);
    String rest = shown < names.size() ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + rest;
  }
}
