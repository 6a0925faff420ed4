package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.Slice;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.stress.CellStress;
import vemdd.internal.vem.stress.ComputedStress;

/** What can be read from a solution on one piece. It is thread-safe. */
public final class PieceSolution {
  final PieceProblem problem;
  final PreciseVector u;

  /** Wraps the values of all the piece's unknowns, the fixed ones included. */
  public PieceSolution(PieceProblem problem, PreciseVector u) {
    if (u.high().length != problem.numbering.size) {
      throw new IllegalArgumentException(u.high().length + " values for " + problem.numbering.size);
    }
    this.problem = problem;
    this.u = u;
  }

  /** Returns the errors against an exact solution, given by its components. */
  public PieceErrors errors(Field... exact) {
    PieceErrors total = PieceErrors.ZERO;
    for (int c = 0; c < exact.length; c++) {
      total = total.plus(PieceErrors.of(problem, u, c, present(exact[c])));
    }
    return total;
  }

  /** Returns the force that each rule in turn exerts on an elastic piece. */
  public double[] reactions(RightHandSide load) {
    return new Reactions(problem, u, load).forces;
  }

  /** Returns an exact solution at the problem's time. */
  Coefficient present(Field exact) {
    Coefficient values = Coefficient.of(exact);
    if (values.dependsOnTime() && problem.discretization.model().isSteady()) {
      throw new InputException(NodePoints.EXACT + " uses t" + Rule.STEADY);
    }
    return values.at(problem.assignment.time());
  }

  /**
   * Returns this piece's terms of the error estimate.
   *
   * @param removed the constant that was taken from f to balance a floating body
   */
  public PartialEstimate estimate(RightHandSide load, double removed) {
    return new PieceEstimate(this, load, removed).compute();
  }

  /** Tells, much faster than {@link #probe}, whether a point may lie within reach of this piece. */
  public boolean isNear(double[] point, double reach) {
    return problem.piece.mesh().bounds().distance(point) <= reach;
  }

  /** Returns the value at the point of this piece that is nearest to a given one. */
  public NearestValue probe(double... point) {
    return probeComponent(0, point);
  }

  /** The same for one component of a vector. */
  public NearestValue probeComponent(int component, double[] point) {
    return NearestValue.of(problem, u, component, point);
  }

  /** Returns the stress of each cell of an elastic piece, before it is recovered. */
  public List<CellStress> computedStress() {
    return ComputedStress.of(problem, u);
  }

  /**
   * Returns the sum of the fluxes of the cells within a distance of a point, and last their number.
   */
  public double[] fluxesAt(double[] point, double distance) {
    return PointFlux.sum(problem, u, point, distance);
  }

  /** Integrates u over each cell, for its figures on any regions. */
  public RegionSums sums() {
    return new RegionSums(problem, u);
  }

  /** Returns this piece's part of the integral of a formula in u, over a set or else all cells. */
  public double integral(Expression formula, @Nullable Where where) {
    SolutionRule rule = new SolutionRule(problem, u);
    DoubleStream.Builder terms = DoubleStream.builder();
    CellMesh mesh = problem.piece.mesh();
    if (where == null || where.kind() == Kind.CELLS) {
      IntStream cells =
          where == null
              ? IntStream.range(0, mesh.cellCount())
              : where.members(problem.piece).stream();
      cells.forEach(
          cell -> {
            rule.selectCell(cell);
            terms.add(rule.integral(formula));
          });
    } else {
      int d = where.kind().dimension(mesh.dimension());
      rule.forEach(where.marks(problem.piece), d, nodes -> terms.add(rule.integral(formula)));
    }
    return terms.build().sum();
  }

  public Piece piece() {
    return problem.piece;
  }

  /**
   * Returns this piece's term of the sum that {@link Discretization#nameFluxes} reads.
   *
   * @param sharedRho a coefficient for each shared unknown, on which all its holders agree
   */
  public double[] fluxes(RightHandSide load, double[] sharedRho) {
    return new BoundaryFluxes(problem, u, load, sharedRho).totals();
  }

  /** The same for {@link Discretization#nameFixedFluxes}. */
  public double[] fixedFluxes(RightHandSide load, double[] sharedRho) {
    return new BoundaryFluxes(problem, u, load, sharedRho).ofRule;
  }

  /**
   * Returns the piece for display: its own cells, but a subdivision of polygons above order 1.
   * Points carry u and, given an exact solution, the error. Cells carry flux, rho and their part,
   * which files call the subdomain.
   */
  public Grid grid(@Nullable Field exact) {
    if (!isSubdivided()) {
      return cells(exact);
    }
    NodePoints nodes = new NodePoints(problem);
    Subdivision subdivision = new Subdivision(problem, nodes, u, 0);
    return withPart(withValues(subdivision.grid(), nodes, subdivision.values, exact));
  }

  /** Returns the piece's own vertices and cells at any order, with the columns of {@link #grid}. */
  Grid cells(@Nullable Field exact) {
    NodePoints nodes = new NodePoints(problem);
    LinearProjector linear = problem.space.closedForm();
    Grid cells = linear != null ? linearCells(linear) : NodalCells.plain(problem, u);
    return withPart(
        withValues(cells, nodes, Arrays.copyOf(nodes.values(u.high()), cells.points()), exact));
  }

  /** Returns the cell of the piece that each cell of {@link #grid} lies in. */
  int[] cellsOfGrid() {
    return isSubdivided()
        ? Subdivision.parents(PolygonMesh.of(problem.piece), problem.space.order())
        : IntStream.range(0, problem.piece.mesh().cellCount()).toArray();
  }

  boolean isSubdivided() {
    return problem.space.closedForm() == null && problem.piece.mesh().dimension() == 2;
  }

  /**
   * Returns the faces that a piece of polyhedra has on the boundary, with the values of {@link
   * #grid}.
   */
  public Grid surface(@Nullable Field exact) {
    int[] faces = problem.piece.boundary().facets();
    if (problem.space.order() == 1) {
      return grid(exact).selectFaces(faces);
    }
    NodePoints nodes = new NodePoints(problem);
    Grid cells = NodalCells.withEdgeNodes(problem, nodes, u);
    return withPart(withValues(cells, nodes, nodes.values(u.high()), exact)).selectFaces(faces);
  }

  /** Returns the polygons in which a plane cuts a piece of polyhedra, with the same columns. */
  public Grid slice(Slice plane, @Nullable Field exact) {
    return problem.space.order() == 1
        ? plane.cut(grid(exact))
        : withPart(FineSection.of(problem, u, plane, exact == null ? null : present(exact)));
  }

  Grid withPart(Grid grid) {
    return grid.withCellData(Column.label("subdomain", problem.piece.part(), grid.cells()));
  }

  /** Returns the nodes alone, with the point data of {@link #grid} and no cells. */
  public Grid nodes(@Nullable Field exact) {
    NodePoints nodes = new NodePoints(problem);
    return withValues(
        Grid.of(problem.piece.mesh().dimension(), nodes.coordinates, new int[1], new int[0]),
        nodes,
        nodes.values(u.high()),
        exact);
  }

  private Grid withValues(Grid bare, NodePoints nodes, double[] values, @Nullable Field exact) {
    Grid grid =
        bare.withPointIds(nodes.ids(values.length)).withPointData(Column.scalar("u", values));
    return exact == null
        ? grid
        : grid.withPointData(
            Column.scalar("error", nodes.errors(grid.coordinates(), values, present(exact))));
  }

  private Grid linearCells(LinearProjector projector) {
    CellMesh mesh = problem.piece.mesh();
    int dimension = mesh.dimension();
    Material material = new Material(problem.assignment);
    int[] unknowns = problem.numbering.cells.items();
    double[] rho = new double[mesh.cellCount()];
    double[] flux = new double[dimension * rho.length];
    double[] gradient = new double[dimension];
    for (int cell = 0; cell < rho.length; cell++) {
      projector.select(cell);
      int first = problem.numbering.cells.start()[cell];
      Arrays.fill(gradient, 0);
      for (int i = 0; i < problem.numbering.cells.size(cell); i++) {
        double value = u.difference(unknowns[first + i], 1, unknowns[first]);
        for (int axis = 0; axis < dimension; axis++) {
          gradient[axis] += value * projector.slopes[axis][i];
        }
      }
      material.sampleMean(projector.geometry());
      rho[cell] = material.rho();
      for (int axis = 0; axis < dimension; axis++) {
        flux[dimension * cell + axis] = material.flux(axis, gradient);
      }
    }
    return MeshGrids.cells(mesh)
        .withCellData(Column.vector("flux", dimension, flux))
        .withCellData(Column.scalar("rho", rho));
  }
}
