package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.SideRules;
import vemdd.internal.vem.space.Trace;

/**
 * The residual estimate of the energy error on each cell of a piece (Cangiani, Georgoulis, Pryer
 * and Sutton, 2017), with weights that are robust in rho (Bernardi and Verfürth, 2000).
 *
 * <p>A cell's square is the sum of its {@link CellResidual}, a share of its stabilization, and a
 * term for each side: the misfit of the boundary condition, or half that of {@link SideState}. The
 * weights come from a smooth solution in 1D, so the estimate is near the error but is no bound.
 */
final class PieceEstimate {
  /** Points beyond k in each direction, so that the data's terms beyond P_k show. */
  private static final int EXTRA_POINTS = 2;

  /** The jumps of the value measure (I - Π∇) u_h too, so the stabilization counts only in part. */
  private static final double STABILIZATION = 0.25;

  private final PieceProblem problem;
  private final PreciseVector u;
  private final CellMesh mesh;
  private final CellSolution solution;
  private final CellResidual residual;
  private final SideRules rules;
  private final SideData data;
  private final Trace boundary;
  private final Points points;
  private final int order;

  /** The squares, inside each cell and on each side. */
  private final double[] inCell;

  private final double[] onSide;

  private double magnitude;
  private double fluxEnergy;

  /** By facet: the side that came first, while the other has not. */
  private final Map<Integer, SideState> waiting = new HashMap<>();

  /** Takes the load, and the constant that was taken from f to balance a floating body. */
  PieceEstimate(PieceSolution piece, RightHandSide load, double removed) {
    problem = piece.problem;
    u = piece.u;
    mesh = problem.piece.mesh();
    order = problem.space.order();
    solution = new CellSolution(problem, u, problem.space.local(EXTRA_POINTS));
    residual = new CellResidual(problem, solution, load, removed);
    rules = new SideRules(problem.piece, order + 1);
    data = new SideData(problem);
    boundary = problem.space.trace(EXTRA_POINTS);
    points = problem.assignment.points();
    inCell = new double[mesh.cellCount()];
    onSide = new double[mesh.sideCount()];
  }

  /** Returns all terms that need no other piece. */
  PartialEstimate compute() {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(cell);
    }
    Piece.Shared shared = problem.piece.shared(mesh.dimension() - 1);
    List<SideState> states =
        Arrays.stream(shared.entities())
            .mapToObj(side -> Objects.requireNonNull(waiting.get(side)))
            .toList();
    return new PartialEstimate(
        mesh.sideStart(), inCell, onSide, magnitude, fluxEnergy, shared, states);
  }

  private void addCell(int cell) {
    solution.space.select(cell);
    List<Integer> firstPoints = new ArrayList<>();
    int from = mesh.sideStart()[cell];
    int to = mesh.sideStart()[cell + 1];
    for (int side = from; side < to; side++) {
      firstPoints.add(append(lay(cell, side)));
    }
    solution.evaluate();
    residual.sample();
    inCell[cell] = STABILIZATION * residual.scale() * solution.remainderSquares();
    magnitude += residual.scale() * solution.value[0] * solution.value[0];
    fluxEnergy += residual.fluxEnergy();
    inCell[cell] += data.isFixed(cell) ? 0 : residual.error();
    for (int side = from; side < to; side++) {
      addSide(cell, side, firstPoints.get(side - from));
    }
  }

  /** Returns a side's index in the boundary, or a negative number if it has a cell across it. */
  private int boundaryFacet(int side) {
    int facet = Arrays.binarySearch(problem.piece.boundary().facets(), side);
    return facet >= 0 && problem.piece.joins().isJoined(facet) ? -1 : facet;
  }

  /** Lays a side's rule, in {@link #points} too. */
  private CellPoints lay(int cell, int side) {
    int facet = boundaryFacet(side);
    CellPoints rule = rules.select(side);
    if (facet < 0) {
      points.setRuleIn(cell, rule);
      return rule;
    }
    boundary.select(facet);
    rule = boundary.layRule();
    points.setRule(facet, rule);
    return rule;
  }

  /** Appends a rule to the cell's points, and returns where it begins there. */
  private int append(CellPoints rule) {
    CellGeometry geometry = solution.space.geometry();
    CellPoints all = geometry.points();
    int first = all.count;
    for (int q = 0; q < rule.weighted; q++) {
      int p = all.append();
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        all.coordinates[axis][p] = rule.coordinates[axis][q] - geometry.origin(axis);
      }
    }
    return first;
  }

  private void addSide(int cell, int side, int firstPoint) {
    List<Rule> fixing = data.fixingSide(cell, side);
    SideState state = state(cell, side, firstPoint, !fixing.isEmpty());
    int facet = boundaryFacet(side);
    Rule condition = facet < 0 ? null : problem.assignment.condition(facet);
    Rule given = givenValues(fixing, condition);
    if (given != null) {
      onSide[side] = valueError(given, state, cell);
    } else if (condition != null && fixing.isEmpty()) {
      onSide[side] = fluxError(condition, facet, state);
    }
    if (facet < 0) {
      int first = mesh.cellEntities(mesh.dimension() - 1).items()[side];
      if (first == side) {
        waiting.put(side, state);
      } else {
        SideState other = Objects.requireNonNull(waiting.remove(first));
        onSide[side] += state.errorAgainst(other);
        onSide[first] += other.errorAgainst(state);
      }
    }
  }

  /** Returns the one rule that gives u on a side, if there is one. */
  private static @Nullable Rule givenValues(List<Rule> fixing, @Nullable Rule condition) {
    if (!fixing.isEmpty()) {
      return fixing.size() == 1 ? fixing.get(0) : null;
    }
    return condition != null && condition.term() == Rule.Term.DIRICHLET ? condition : null;
  }

  /**
   * In 1D the error's derivative is a Legendre polynomial of degree k, which leaves the flux J at
   * each end, and has the energy J² h / ((2k + 1) rho) for both. A reaction adds that of its layer.
   */
  private SideState state(int cell, int side, int firstPoint, boolean fixed) {
    CellPoints rule = lay(cell, side);
    double[] normal = rules.normal();
    double[] weights = new double[rule.weighted];
    Arrays.setAll(weights, p -> rules.measure() * Math.abs(rule.weights[p]));
    problem.discretization.symmetry().weigh(points, weights);
    double[] imbalances = data.sources(side, points);
    Arrays.setAll(
        imbalances, p -> fixed ? 0 : imbalances[p] - residual.fluxAlong(normal, firstPoint + p));
    double rho = residual.rhoAlong(normal);
    double stiffness = (2 * order + 1) * rho / width(cell, normal);
    return new SideState(
        stiffness,
        2 * stiffness + Math.sqrt(rho * residual.reaction()),
        weights,
        Arrays.copyOfRange(solution.value, firstPoint, firstPoint + weights.length),
        imbalances);
  }

  /** Returns the error of given values, whose misfit decays over the length of the cell. */
  private double valueError(Rule rule, SideState state, int cell) {
    double[] given = new double[points.count()];
    rule.sample(0, points, given);
    double sum = 0;
    for (int p = 0; p < given.length; p++) {
      double misfit = given[p] - state.values()[p];
      sum += state.weights()[p] * misfit * misfit;
    }
    return sum * state.stiffness() * Math.min(1, width(cell, rules.normal()) / length());
  }

  /** Returns the length of an edge, or the side of a square as large as a face. */
  private double length() {
    return mesh.dimension() == 2 ? rules.measure() : Math.sqrt(rules.measure());
  }

  /** Returns the error of rho ∂u/∂n + alpha u = g, where alpha conducts beside the cell. */
  private double fluxError(Rule condition, int facet, SideState state) {
    double[] g = new double[points.count()];
    double[] alpha = new double[g.length];
    condition.sample(0, points, g);
    if (condition.term() == Rule.Term.ROBIN) {
      condition.sample(1, points, alpha);
    }
    double sum = 0;
    for (int p = 0; p < g.length; p++) {
      double excess = g[p] + state.imbalances()[p];
      for (int j = 0; j < boundary.size(); j++) {
        double shape = boundary.shapes().get(p)[j];
        excess -= alpha[p] * shape * u.high()[problem.numbering.onFacet(facet, j, 0)];
      }
      sum += state.weights()[p] * excess * excess / (state.conductance() + alpha[p]);
    }
    return sum;
  }

  private double width(int cell, double[] normal) {
    int n = normal.length;
    double[] corners = mesh.coordinates(mesh.cellEntities(0).list(cell));
    double[] origin = Arrays.copyOf(corners, n);
    double low = 0;
    double high = 0;
    for (int at = n; at < corners.length; at += n) {
      double along =
          Arrows.dot(normal, Arrows.between(origin, Arrays.copyOfRange(corners, at, at + n)));
      low = Math.min(low, along);
      high = Math.max(high, along);
    }
    return high - low;
  }
}
