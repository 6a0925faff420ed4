package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Sharing;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LocalSpace;
import vemdd.internal.vem.space.PieceSpace;
import vemdd.internal.vem.space.Trace;

/**
 * The discrete problem on one piece. Vectors span all its unknowns, [interior | shared | fixed],
 * and a load is this piece's share, to be added to its neighbours'. The system, its loads and its
 * null space are in the {@link Frames}. An instance holds only the rules and the numbering; all
 * else is computed on each call, always with the same bits. It is thread-safe.
 */
public final class PieceProblem {
  /** Points beyond k in each direction of a cell: enough for a product of two projections. */
  static final int EXTRA_POINTS = 1;

  public final Discretization discretization;
  public final Piece piece;
  public final PieceSpace space;
  public final Assignment assignment;
  public final Numbering numbering;
  public final Frames frames;

  /** ∂u/∂t, so that fluxes can leave out what the capacity takes; null where there is none. */
  public final @Nullable PreciseVector rate;

  final NamedLoads namedLoads;
  private final FixedValues fixed;

  /** For each fixed unknown, the rule of its {@link FixedValues}, or 0; empty if it has none. */
  private final int[] fixingRules;

  /**
   * A piece's matrix and load, with Dirichlet values not yet lifted.
   *
   * @param absorbs whether it has a reaction or a Robin term, which give constants energy
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Assembled(LocalSystem system, double[] load, boolean absorbs) {
    /** On a body with no anchored piece, the solution is known only up to a constant. */
    public boolean anchored() {
      return absorbs || system.free() < load.length;
    }
  }

  /** The problem of a model that has no rule for fixed values. */
  public PieceProblem(Discretization discretization, Piece piece) {
    this(discretization, piece, FixedValues.NONE);
  }

  /** Finds the rules that hold on a piece, and numbers its unknowns. */
  public PieceProblem(Discretization discretization, Piece piece, FixedValues fixed) {
    this.fixed = fixed;
    this.discretization = discretization;
    this.piece = piece;
    space = discretization.space(piece);
    assignment = new Assignment(discretization, piece);
    int components = discretization.form().components(piece.mesh().dimension());
    numbering = new Numbering(space, assignment, components, fixed);
    fixingRules = new int[fixed.rules().length == 0 ? 0 : numbering.size - numbering.free];
    for (int i = 0; i < fixed.rules().length; i++) {
      fixingRules[numbering.ofFixedValue[i] - numbering.free] = fixed.rules()[i];
    }
    rate = null;
    frames = new Frames(numbering, fixed.directions());
    namedLoads = new NamedLoads(this, discretization.model().load().loadCase());
  }

  private PieceProblem(
      PieceProblem other, double time, FixedValues fixed, @Nullable PreciseVector rate) {
    this.fixed = fixed;
    this.rate = rate;
    discretization = other.discretization;
    piece = other.piece;
    space = other.space;
    assignment = other.assignment.at(time);
    numbering = other.numbering;
    frames = other.frames;
    fixingRules = other.fixingRules;
    boolean same = time == other.assignment.time() || !other.namedLoads.dependsOnTime;
    namedLoads = same ? other.namedLoads : new NamedLoads(this, other.namedLoads.loadCase);
  }

  /** Returns this problem at a time, but for the values of {@link #withFixed}. */
  public PieceProblem at(double time) {
    return new PieceProblem(this, time, fixed, rate);
  }

  /** Returns this problem with other values on the same fixed unknowns. */
  public PieceProblem withFixed(FixedValues values) {
    return new PieceProblem(this, assignment.time(), values, rate);
  }

  /** Returns this problem with a {@link #rate}. */
  public PieceProblem withRate(double[] unknowns) {
    return new PieceProblem(this, assignment.time(), fixed, PreciseVector.rounded(unknowns));
  }

  NamedLoads namedLoads(RightHandSide load) {
    return load.loadCase().equals(namedLoads.loadCase)
        ? namedLoads
        : new NamedLoads(this, load.loadCase());
  }

  /** Returns how many cells or facets each rule matches here. */
  public long[] matches() {
    long[] matches = assignment.matches();
    Arrays.setAll(matches, rule -> matches[rule] + namedLoads.matches[rule]);
    return matches;
  }

  /** Tells whether a rule for fixed values holds an unknown. */
  public boolean isFixedByRule(int unknown) {
    return fixingRule(unknown) > 0;
  }

  /** Returns the number of that rule, or 0 if there is none. */
  public int fixingRule(int unknown) {
    return unknown < numbering.free || fixingRules.length == 0
        ? 0
        : fixingRules[unknown - numbering.free];
  }

  /** Tells whether rules for fixed values hold all of an own boundary facet of a scalar problem. */
  public boolean isCovered(int facet) {
    return fixingRules.length > 0
        && IntStream.range(0, numbering.facetNodes(facet))
            .allMatch(j -> isFixedByRule(numbering.onFacet(facet, j, 0)));
  }

  /** Computes the matrix and a load in one pass. */
  public Assembled assemble(RightHandSide load) {
    Assembly assembly = new Assembly(this, load);
    LocalSystem system = assembly.system();
    return new Assembled(
        system, addRandom(load, frames.toFrames(assembly.load())), assembly.absorbs());
  }

  /** Computes a load, Neumann and Robin data included. */
  public double[] load(RightHandSide load) {
    return addRandom(load, frames.toFrames(new Assembly(this, load).loadOnly().load()));
  }

  /** Computes all of a load but what is spread over cells. */
  double[] loadBesideCells(RightHandSide load) {
    return addRandom(load, new Assembly(this, load).concentratedOnly().load());
  }

  /** Computes the mass matrix. */
  public ElementMatrix mass() {
    return Assembly.ofCapacity(this).withoutBoundary(Vectors.range(0, numbering.cells.count()));
  }

  /**
   * Returns the Dirichlet and fixed values on the fixed unknowns, and zero on the others. Where two
   * Dirichlet rules meet in a node, the later one holds. Where one rule's facets differ there, as
   * they do with a cell array, the node gets the middle of their range, on which all its holders
   * agree.
   */
  public double[] dirichletValues() {
    double[] values = new double[numbering.size];
    if (numbering.free == numbering.size) {
      return values;
    }
    int[] rules = assignment.ruleNumbers(Rule.Term.DIRICHLET);
    int[] latest = new int[numbering.size - numbering.free];
    double[] low = new double[latest.length];
    double[] high = new double[latest.length];
    Trace trace = space.trace(BoundaryFacet.EXTRA_POINTS);
    Points points = assignment.points();
    for (int facet = 0; facet < rules.length; facet++) {
      trace.select(facet);
      for (int j = 0; j < trace.size() && assignment.isDirichlet(facet); j++) {
        int first = numbering.onFacet(facet, j, 0);
        int at = first - numbering.free;
        boolean again =
            first >= 0 && rules[facet] == latest[at] && assignment.condition(facet).usesArrays();
        if (again || (first >= 0 && rules[facet] > latest[at])) {
          latest[at] = rules[facet];
          CellPoints node = trace.layNode(j);
          points.setRule(facet, node);
          for (int c = 0; c < numbering.components; c++) {
            double value =
                assignment
                    .condition(facet)
                    .weightedSum(c, points, node.weights, numbering.one(first));
            int i = numbering.onFacet(facet, j, c) - numbering.free;
            low[i] = again ? Math.min(low[i], value) : value;
            high[i] = again ? Math.max(high[i], value) : value;
            values[numbering.free + i] = again ? (low[i] + high[i]) / 2 : value;
          }
        }
      }
    }
    for (int i = 0; i < fixed.values().length; i++) {
      values[numbering.ofFixedValue[i]] = fixed.values()[i];
    }
    return values;
  }

  /** Computes the load of a source that equals a motion. */
  public double[] load(Motion source) {
    Assembly assembly = new Assembly(this, discretization.form(), source.asSource(), null, null);
    return frames.toFrames(assembly.loadOnly().cellLoad());
  }

  /** Returns the unknowns of the function whose components are all 1. */
  public double[] one() {
    double[] one = new double[numbering.size];
    Arrays.setAll(one, numbering::one);
    return one;
  }

  /**
   * Returns the unknowns of each motion. A constant is exact; on the others, the holders of a node
   * agree up to rounding.
   */
  public double[][] interpolate(List<Motion> motions) {
    int dimension = piece.mesh().dimension();
    int components = numbering.components;
    double[][] vectors = new double[motions.size()][numbering.size];
    double[][] coordinates = null;
    for (int m = 0; m < vectors.length; m++) {
      for (int c = 0; c < components; c++) {
        double[] affine = motions.get(m).a()[c];
        for (int i = 0; i < numbering.size; i++) {
          if (numbering.component(i) != c) {
            continue;
          }
          vectors[m][i] = affine[0] * numbering.one(i);
          for (int axis = 0; axis < dimension; axis++) {
            if (affine[1 + axis] != 0) {
              coordinates = coordinates == null ? coordinateFunctions() : coordinates;
              vectors[m][i] += affine[1 + axis] * coordinates[axis][i];
            }
          }
        }
      }
      frames.toFrames(vectors[m]);
    }
    return vectors;
  }

  /** Returns this piece's share of the balance of a scalar load, on a body that is not anchored. */
  public Balance balance(RightHandSide load) {
    Balance balance = Balance.of(this, density(load));
    double drawn = 0;
    for (double value : addRandom(load, new double[numbering.size])) {
      drawn += value;
    }
    return balance.plus(new Balance(drawn, drawn, 0));
  }

  /** Returns all that a scalar load spreads over the cells, for one thread. */
  public Coefficient density(RightHandSide load) {
    return assignment.sources().densities(load).get(0);
  }

  /** Returns a workspace with the rule by which the system is assembled. */
  public LocalSpace localSpace() {
    return space.local(EXTRA_POINTS);
  }

  /** Moves a workspace to a cell, and builds the projections there. */
  void project(LocalSpace local, int cell) {
    local.select(cell);
    local.project(numbering.cells.size(cell) / numbering.components);
  }

  /** Returns, by axis, the unknowns of the function whose components are all x_axis. */
  private double[][] coordinateFunctions() {
    int components = numbering.components;
    double[][] functions = new double[piece.mesh().dimension()][numbering.size];
    if (space.order() == 1) {
      double[] coordinates = piece.mesh().coordinates();
      for (int i = 0; i < numbering.size; i++) {
        for (int axis = 0; axis < functions.length; axis++) {
          functions[axis][numbering.ofVertex[i]] =
              coordinates[functions.length * (i / components) + axis];
        }
      }
      return functions;
    }
    LocalSpace local = localSpace();
    double[] relative = new double[local.capacity()];
    for (int cell = 0; cell < numbering.cells.count(); cell++) {
      project(local, cell);
      for (int axis = 0; axis < functions.length; axis++) {
        local.interpolate(local.points().coordinates[axis], relative);
        for (int i = 0; i < components * local.size(); i++) {
          int unknown = numbering.cells.items()[numbering.cells.start()[cell] + i];
          functions[axis][unknown] =
              local.geometry().origin(axis) * numbering.one(unknown) + relative[i / components];
        }
      }
    }
    return functions;
  }

  private double[] addRandom(RightHandSide load, double[] values) {
    Sharing sharing = numbering.sharing;
    for (int s = 0; load.random() && s < sharing.count(); s++) {
      if (sharing.isOwnedBy(piece.number(), s)) {
        values[numbering.interior + s] += discretization.draws().load(sharing.ids()[s]);
      }
    }
    return values;
  }
}
