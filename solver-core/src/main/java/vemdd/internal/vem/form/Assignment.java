package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Rule.Term;

/**
 * The rule that holds on each cell and each boundary facet of a piece: the last that matches, but
 * none on a periodic side.
 */
public final class Assignment {
  private final Discretization discretization;
  private final Piece piece;
  private final List<Rule> rules;
  private final long[] matches;
  private final int[] diffusion;
  private final int[] reaction;
  private final int[] boundary;
  private final Sources sources;

  /** Empty in a steady problem. */
  private final int[] capacity;

  private final int[] initial;
  private final double time;

  /** Empty unless the problem is elastic. */
  private final int[] young;

  private final int[] poisson;

  /** Finds the rules. Data that depend on time are taken at the end of the first step. */
  public Assignment(Discretization discretization, Piece piece) {
    this.discretization = discretization;
    this.piece = piece;
    rules = discretization.rules();
    matches = new long[rules.size()];
    diffusion = assign(Term.RHO);
    reaction = assign(Term.REACTION);
    boundary = assign(Term.DIRICHLET);
    Arrays.setAll(
        boundary, f -> piece.joins().isJoined(f) ? Discretization.NO_CONDITION : boundary[f]);
    sources = new Sources(discretization, piece, matches);
    boolean steady = discretization.model().isSteady();
    capacity = steady ? new int[0] : assign(Term.CAPACITY);
    initial = steady ? new int[0] : assign(Term.INITIAL);
    time = discretization.model().timeStep();
    boolean elastic = discretization.model().isElastic();
    young = elastic ? assign(Term.YOUNG) : new int[0];
    poisson = elastic ? assign(Term.POISSON) : new int[0];
  }

  private Assignment(Assignment other, double time) {
    this.time = time;
    discretization = other.discretization;
    piece = other.piece;
    rules = other.rules;
    matches = other.matches;
    diffusion = other.diffusion;
    reaction = other.reaction;
    boundary = other.boundary;
    sources = other.sources;
    capacity = other.capacity;
    initial = other.initial;
    young = other.young;
    poisson = other.poisson;
  }

  /** Returns the same rules, whose {@link #points} have another time. */
  public Assignment at(double other) {
    return new Assignment(this, other);
  }

  public double time() {
    return time;
  }

  public Discretization discretization() {
    return discretization;
  }

  public Piece piece() {
    return piece;
  }

  public Sources sources() {
    return sources;
  }

  /** Returns an empty batch of points, at which the piece's data can be evaluated. */
  public Points points() {
    return new Points(piece, time);
  }

  /** Returns how many cells or facets each rule matches, even if a later one overrides it. */
  public long[] matches() {
    return matches.clone();
  }

  /**
   * Returns the number of the rule that holds on each cell or boundary facet, among those that
   * compete with a term. Nobody changes the array.
   */
  public int[] ruleNumbers(Term term) {
    return switch (term) {
      case CAPACITY -> capacity;
      case INITIAL -> initial;
      case YOUNG -> young;
      case POISSON -> poisson;
      default -> term.isOnBoundary() ? boundary : term.isDiffusion() ? diffusion : reaction;
    };
  }

  Rule diffusion(int cell) {
    return rules.get(diffusion[cell]);
  }

  /** Returns a cell's rule for a term. */
  public Rule rule(Term term, int cell) {
    return rules.get(ruleNumbers(term)[cell]);
  }

  /** Returns the facets of the boundary, a neighbour's too, on which a rule for them holds. */
  public int[] facetsOf(int rule) {
    IntStream all = IntStream.range(0, boundary.length);
    if (rules.get(rule).term().isOnBoundary()) {
      return all.filter(facet -> boundary[facet] == rule).toArray();
    }
    Where where = discretization.where(rule);
    IntStream selected =
        where == null
            ? all
            : where.kind() == Kind.FACETS ? where.members(piece).stream() : IntStream.empty();
    return selected.filter(facet -> !piece.joins().isJoined(facet)).toArray();
  }

  public Rule condition(int facet) {
    return rules.get(boundary[facet]);
  }

  public boolean isDirichlet(int facet) {
    return condition(facet).term() == Term.DIRICHLET;
  }

  private int[] assign(Term term) {
    int[] numbers =
        new int[term.isOnBoundary() ? piece.boundary().count() : piece.mesh().cellCount()];
    for (int r = 0; r < matches.length; r++) {
      if (rules.get(r).term().competesWith(term)) {
        BitSet members = discretization.members(r, piece, numbers.length);
        matches[r] = members.cardinality();
        for (int from = members.nextSetBit(0); from >= 0; ) {
          int to = members.nextClearBit(from);
          Arrays.fill(numbers, from, to, r);
          from = members.nextSetBit(to);
        }
      }
    }
    return numbers;
  }
}
