package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.PieceSpace;

/** A model bound to the names of one mesh: what all pieces have in common. It is thread-safe. */
public final class Discretization {
  /** The name under which the flux through the whole boundary is listed. */
  public static final String WHOLE_BOUNDARY = "(all)";

  /**
   * The number of default rules, which come first: rho, the reaction, the insulation that remains
   * on an axis and on periodic sides, the boundary, the capacity, the initial value, E and ν.
   */
  public static final int DEFAULTS = 8;

  /** The number of the rule rho = 1. */
  public static final int DEFAULT_RHO = 0;

  /** The number of the rule m = 1. */
  public static final int DEFAULT_CAPACITY = 4;

  /** The number of the rule E = 1. */
  public static final int DEFAULT_YOUNG = 6;

  /** The number of the rule that adds no term on the boundary. */
  public static final int NO_CONDITION = 2;

  private final Model model;
  private final Form form;
  private final Draws draws;
  private final RegionNames names;

  /** The defaults, then the user's rules. */
  private final List<Rule> rules = new ArrayList<>();

  /** The sets of boundary facets whose flux is reported. */
  private final Map<String, Where> boundaries = new LinkedHashMap<>();

  private final Map<Integer, Where> whereOfRule = new LinkedHashMap<>();

  /** Resolves every WHERE, and refuses one that is neither a region nor a condition. */
  public Discretization(Model model, List<Region> regions) {
    this.model = model;
    form = model.form();
    draws = new Draws(model.seed());

    names = new RegionNames(regions, model.names());
    for (Region region : regions) {
      String name = region.name().isEmpty() ? Integer.toString(region.tag()) : region.name();
      if (region.kind() == Kind.FACETS && region.matches(name)) {
        boundaries.put(name, new Where(name, Kind.FACETS, names));
      }
    }
    boolean insulated = model.periodic() || model.isElastic();
    for (Rule rule : model.rules()) {
      insulated |= rule.term().isOnBoundary();
    }
    Coefficient zero = Coefficient.constant(0);
    rules.add(new Rule(Term.RHO, null, List.of(Coefficient.constant(1))));
    rules.add(new Rule(Term.REACTION, null, List.of(zero)));
    List<Coefficient> zeros = Collections.nCopies(model.load().sources().size(), zero);
    rules.add(new Rule(Term.NEUMANN, null, zeros));
    rules.add(new Rule(insulated ? Term.NEUMANN : Term.DIRICHLET, null, zeros));
    rules.add(new Rule(Term.CAPACITY, null, List.of(Coefficient.constant(1))));
    rules.add(new Rule(Term.INITIAL, null, zeros));
    rules.add(new Rule(Term.YOUNG, null, List.of(Coefficient.constant(1))));
    rules.add(new Rule(Term.POISSON, null, List.of(Coefficient.constant(0.3))));
    for (Rule rule : model.rules()) {
      add(rule);
    }
  }

  public Model model() {
    return model;
  }

  public Symmetry symmetry() {
    return model.symmetry();
  }

  public Form form() {
    return form;
  }

  public Draws draws() {
    return draws;
  }

  /**
   * Returns the sets of boundary facets whose flux is reported, in the order of {@link
   * #nameFluxes}.
   */
  public List<Where> boundaries() {
    return List.copyOf(boundaries.values());
  }

  /** Returns the set of each name of facets, on the boundary or inside. */
  public List<Where> namedFacets() {
    return boundaries.values().stream().filter(where -> !where.isCondition()).toList();
  }

  /** Returns the model's scalar space on a piece. */
  public PieceSpace space(Piece piece) {
    return PieceSpace.on(piece, model.order(), model.serendipity());
  }

  /**
   * Returns a space's projection in closed form, if it has one and no coefficient or weight varies
   * inside cells.
   */
  public @Nullable LinearProjector closedForm(PieceSpace space) {
    return model.pointwise() || symmetry() != Symmetry.NONE ? null : space.closedForm();
  }

  /** Returns the defaults, then the user's rules. */
  public List<Rule> rules() {
    return Collections.unmodifiableList(rules);
  }

  /** Returns where one of the {@link #rules} applies; null for everywhere. */
  public @Nullable Where where(int rule) {
    return whereOfRule.get(rule);
  }

  /** Returns the cells on which a load's own f holds; null for all. */
  public @Nullable Where where(RightHandSide load) {
    return load.where() == null ? null : cells(load.where());
  }

  /** Returns the cells that a name, a tag or a condition selects. */
  public Where cells(String text) {
    return new Where(text, Kind.CELLS, names);
  }

  /** Returns the facets of the boundary that a name, a tag or a condition selects. */
  public Where facets(String text) {
    return new Where(text, Kind.FACETS, names);
  }

  /**
   * Returns the cells, or the named lines or surfaces, that a text means; cells if it can. Messages
   * call its user by a label.
   */
  public Where extent(String text, String label) {
    return new Where(text, names.kinds(text, label).get(0), names);
  }

  /** Refuses a WHERE that matches nothing, given the sum of all pieces' matches. */
  public void requireMatches(long[] totals, int dimension) {
    for (Map.Entry<Integer, Where> entry : whereOfRule.entrySet()) {
      if (totals[entry.getKey()] == 0) {
        Rule rule = rules.get(entry.getKey());
        if (rule.term() == Term.FIX) {
          throw entry.getValue().unmatched(rule.label(), "node", "the nodes");
        }
        if (rule.term().isSupport() && entry.getValue().kind() == Kind.CELLS) {
          throw entry
              .getValue()
              .unmatched(
                  rule.label(),
                  "part of the boundary, and no node",
                  "the midpoints of edges or faces, and then at the nodes");
        }
        InputException unmatched = entry.getValue().unmatched(rule.label(), dimension);
        throw avoidsAxis(rule)
            ? new InputException(
                unmatched.getMessage()
                    + ". The axis x = 0 does not count: it lies inside the body, has no area,"
                    + " and needs no condition")
            : unmatched;
      }
    }
  }

  /**
   * Names the sum of all pieces' fluxes: the mesh's regions of facets that lie on the boundary, the
   * conditions of boundary rules, and last {@link #WHOLE_BOUNDARY}.
   */
  public Map<String, Double> nameFluxes(double[] totals) {
    Map<String, Double> fluxes = new LinkedHashMap<>();
    int at = 0;
    for (String name : boundaries.keySet()) {
      if (totals[at + 1] > 0) {
        fluxes.put(name, totals[at]);
      }
      at += 2;
    }
    fluxes.put(WHOLE_BOUNDARY, totals[at]);
    return Collections.unmodifiableMap(fluxes);
  }

  /** Names the sum of all pieces' fluxes by rule: the WHERE of each rule for fixed values. */
  public Map<String, Double> nameFixedFluxes(double[] ofRule) {
    Map<String, Double> fluxes = new LinkedHashMap<>();
    for (int r = 0; r < ofRule.length; r++) {
      if (rules.get(r).term() == Term.FIX) {
        fluxes.merge(Objects.requireNonNull(rules.get(r).where()), ofRule[r], Double::sum);
      }
    }
    return Collections.unmodifiableMap(fluxes);
  }

  /** Tells whether any rule sets a term. */
  public boolean has(Term term) {
    return model.rules().stream().anyMatch(rule -> rule.term() == term);
  }

  /** Returns which of a piece's {@code count} cells or boundary facets a rule applies to. */
  public BitSet members(int rule, Piece piece, int count) {
    Spot spot = rules.get(rule).spot();
    if (spot != null) {
      return spot.members(piece);
    }
    Where where = whereOfRule.get(rule);
    if (where != null && where.kind() != Kind.CELLS && !rules.get(rule).term().isOnBoundary()) {
      return new BitSet();
    }
    BitSet members = where == null ? new BitSet(count) : where.members(piece);
    if (where == null) {
      members.set(0, count);
    }
    if (avoidsAxis(rules.get(rule))) {
      members.andNot(symmetry().axis(piece));
    }
    return members;
  }

  /** Returns a piece's part in a rule below the cells; without a WHERE, in the whole boundary. */
  public List<Mark> marks(int rule, Piece piece) {
    Where where = whereOfRule.get(rule);
    if (where == null) {
      return Mark.onBoundary(piece, facet -> !piece.joins().isJoined(facet));
    }
    return where.kind() == Kind.FACETS && rules.get(rule).term().prefersBoundary()
        ? where.facets(piece)
        : where.marks(piece);
  }

  private boolean avoidsAxis(Rule rule) {
    return symmetry() == Symmetry.AXIAL && rule.term().isOnBoundary() && !rule.insulates();
  }

  private void add(Rule rule) {
    String text = rule.where();
    if (text != null && rule.spot() == null) {
      boolean atNodes = rule.term().isSupport() && model.selectsNodes(text);
      Where where = new Where(text, atNodes ? Kind.CELLS : names.kindFor(rule, text), names);
      whereOfRule.put(rules.size(), where);
      if (rule.term().isOnBoundary() && where.isCondition()) {
        boundaries.put(text, where);
      }
    }
    rules.add(rule);
  }
}
