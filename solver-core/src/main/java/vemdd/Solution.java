package vemdd;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vemdd.internal.dd.Solved;
import vemdd.internal.driver.DiscreteProblem;
import vemdd.internal.driver.ElasticResults;
import vemdd.internal.driver.InnerFluxes;
import vemdd.internal.driver.Integration;
import vemdd.internal.driver.LoadCase;
import vemdd.internal.driver.MeshError;
import vemdd.internal.driver.Posed;
import vemdd.internal.driver.Readings;
import vemdd.internal.driver.ResultOutput;
import vemdd.internal.io.write.mtx.SystemExport;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.DistinctPoints;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.evaluate.PieceErrors;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.form.Integral;
import vemdd.internal.vem.form.Rule.Term;

/**
 * The discrete solution u_h, spread over the ranks that computed it. Apart from {@link
 * #convergence}, {@link #energy} and {@link #warnings}, every method is collective. All but {@link
 * #nodes}, {@link #vertexValues} and {@link #warnings} return the same on all ranks.
 */
public final class Solution {
  private final DiscreteProblem problem;
  private final Posed posed;
  private final Solved result;
  private final Supplier<Statistics> statistics;
  private final ElasticResults elastic;
  private @Nullable MeshError meshError;

  /** Absolute errors against an exact solution u. */
  public static final class Errors {
    private final PieceErrors total;

    private Errors(PieceErrors total) {
      this.total = total;
    }

    /** Returns the L2 norm of u - Π⁰ u_h. */
    public double l2() {
      return Math.sqrt(total.l2Squared());
    }

    /** Returns the H1 seminorm of u - Π∇ u_h, taken cell by cell. */
    public double h1() {
      return Math.sqrt(total.h1Squared());
    }

    /** Returns the largest error at a node. */
    public double max() {
      return total.max();
    }

    @Override
    public String toString() {
      return "l2 " + l2() + ", h1 " + h1() + ", max " + max();
    }
  }

  /**
   * The values of u_h at the vertices and, above order 1, at the nodes inside edges. Each node
   * occurs once. The order is that of the lines of a .csv file: by subdomain, unlike {@link
   * Solution#vertexValues}.
   */
  public static final class Nodes {
    private final DistinctPoints points;

    private Nodes(DistinctPoints points) {
      this.points = points;
    }

    /** Returns the number of nodes. */
    public int count() {
      return points.values().length;
    }

    /** Returns the x coordinate of a node, which counts from 0. */
    public double x(int node) {
      return points.coordinate(node, 0);
    }

    /** Returns the y coordinate of a node. */
    public double y(int node) {
      return points.coordinate(node, 1);
    }

    /** Returns the z coordinate of a node, which is 0 in 2D. */
    public double z(int node) {
      return points.dimension() == 3 ? points.coordinate(node, 2) : 0;
    }

    /** Returns u_h at a node. */
    public double value(int node) {
      return points.values()[node];
    }
  }

  Solution(DiscreteProblem problem, Posed posed, Solved result, Supplier<Statistics> statistics) {
    this.problem = problem;
    this.posed = posed;
    this.result = result;
    this.statistics = statistics;
    elastic = new ElasticResults(problem, this::piece);
  }

  /** Returns how the iteration went. Unless it converged, the values are not to be trusted. */
  public Convergence convergence() {
    return new Convergence(result);
  }

  /** Returns the time of a {@link Stepper}'s solution, and 0 for a steady one. Not collective. */
  public double time() {
    return posed.time();
  }

  /** Returns a_h(u_h, u_h), boundary values included. */
  public double energy() {
    return result.energy();
  }

  /** Returns every warning that the solver has logged up to now on rank 0, and none elsewhere. */
  public List<String> warnings() {
    return problem.team.warnings();
  }

  /**
   * Returns what each rule of the problem holds in the end, in their order, and last the right-hand
   * side if it has a {@code where}. Not collective.
   */
  public List<RuleExtent> rules() {
    return posed.extents();
  }

  /** Returns the solver's sizes, and its costs up to now. */
  public Statistics statistics() {
    return statistics.get();
  }

  /** Returns the errors against an exact solution. */
  public Errors errors(Field exact) {
    return errors(new Field[] {exact});
  }

  /** Returns the errors against an exact displacement, with a field for each axis. */
  public Errors errors(Field... exact) {
    return new Errors(readAny(readings -> readings.errors(exact)));
  }

  /** Returns the displacement and the stress of an elastic body. Not collective. */
  public Deformation deformation() {
    return new Deformation(problem, elastic);
  }

  /**
   * Returns the force that each support exerts on an elastic body, by its {@code where}, or under
   * {@code (all)} if it has none. Together they balance the loads.
   */
  public Map<String, double[]> reactions() {
    return readAny(readings -> readings.reactions(posed.load()));
  }

  /**
   * Estimates the error that the mesh leaves, in the energy norm and relative to that of u_h. VTU
   * and MAT files written afterwards hold each cell's part, in the array {@code
   * discretizationError}.
   *
   * @throws InputException for elasticity, a run in time, or a random load
   */
  public double discretizationError() {
    return meshError().relative();
  }

  /** Collective: returns the estimate, which is computed once. */
  MeshError meshError() {
    MeshError.requireEstimable(problem.discretization.model(), posed.load());
    if (meshError == null) {
      meshError =
          problem.team.timed(
              Phase.OUTPUT, () -> new MeshError(problem, (LoadCase) posed, this::piece, energy()));
    }
    return meshError;
  }

  /** Returns all nodes with their values on rank 0, and none elsewhere. */
  public Nodes nodes() {
    requireScalar();
    return new Nodes(
        problem.team.timed(
            Phase.OUTPUT, () -> DistinctPoints.gather(pieces(local -> piece(local).nodes(null)))));
  }

  /**
   * Returns u_h at each vertex in the order of the mesh's file or array on rank 0, and nothing
   * elsewhere. A vertex that no cell uses gets NaN, and welded ones get the same value.
   */
  public double[] vertexValues() {
    return read(readings -> output().byVertex("u").map(Column::values).orElse(new double[0]));
  }

  /**
   * Returns u_h at a point: its own value on an edge, and that of Π⁰ u_h inside a cell. Each call
   * searches the mesh; for all values, {@link #nodes} is much faster.
   *
   * @throws InputException if the point is outside the mesh, or the mesh is 3D
   */
  public double valueAt(double x, double y) {
    return probe(x, y);
  }

  /**
   * Returns u_h at a point of a 3D mesh: its own value on an edge, and that of Π⁰ u_h inside a face
   * or a cell.
   *
   * @throws InputException if the point is outside the mesh, or the mesh is 2D
   */
  public double valueAt(double x, double y, double z) {
    return probe(x, y, z);
  }

  private double probe(double... point) {
    return read(readings -> readings.probe(point, 0).value());
  }

  /**
   * Returns the components of the flux -ρ ∇Π∇ u_h at a point, given by its two or three
   * coordinates. Where cells meet, it is the mean of theirs. It is NaN where ρ is out of its range.
   *
   * @throws InputException if the point is outside the mesh, or has another dimension
   */
  public double[] fluxAt(double... point) {
    return read(readings -> readings.flux(point));
  }

  /**
   * Returns the integral, the mean and the extremes of u_h on each named set of cells, then under
   * {@code (all)} on the whole mesh, and then on each named line (surface in 3D).
   */
  public List<RegionValues> regions() {
    return read(Readings::regions);
  }

  /**
   * Returns the integral over all cells of an expression, which may use {@code u} for Π⁰ u_h (in
   * elasticity {@code ux}, {@code uy} and {@code uz}), the problem's definitions, and the mesh's
   * arrays.
   *
   * @throws InputException if the text is no such expression, or is not finite at some point
   */
  public double integral(String expression) {
    return integrate(new Integral(null, expression));
  }

  /**
   * As {@link #integral(String)}, over some cells, or over named lines or surfaces.
   *
   * @throws InputException also if {@code where} matches nothing
   */
  public double integral(String where, String expression) {
    return integrate(new Integral(Objects.requireNonNull(where), expression));
  }

  private double integrate(Integral integral) {
    return problem.team.timed(
        Phase.OUTPUT, () -> new Integration(problem, integral).of(this::piece));
  }

  private <T> T read(Function<Readings, T> reading) {
    requireScalar();
    return readAny(reading);
  }

  private <T> T readAny(Function<Readings, T> reading) {
    return problem.team.timed(
        Phase.OUTPUT, () -> reading.apply(new Readings(problem, this::piece)));
  }

  /**
   * Returns the outward flux, the integral of -ρ ∇u · n, through each named part of the boundary,
   * and under {@code (all)} through the whole of it.
   */
  public Map<String, Double> boundaryFluxes() {
    requireScalar();
    return problem.discretization.nameFluxes(
        problem.team.timed(
            Phase.OUTPUT,
            () ->
                problem.sum(
                    local -> piece(local).fluxes(posed.load(), result.sharedRho().apply(local)))));
  }

  /**
   * Returns the flux that each rule of {@link Problem#withFixed} takes out of the domain, by its
   * {@code where}. With that through the whole boundary they add up to what the sources give.
   */
  public Map<String, Double> fixedFluxes() {
    if (!problem.discretization.has(Term.FIX)) {
      return Map.of();
    }
    return problem.discretization.nameFixedFluxes(
        problem.team.timed(
            Phase.OUTPUT,
            () ->
                problem.sum(
                    local ->
                        piece(local).fixedFluxes(posed.load(), result.sharedRho().apply(local)))));
  }

  /**
   * Returns the flux through each named line, in 3D each surface, inside the domain. It is positive
   * outwards if that is closed or nearly so, and else towards +x, +y or +z, whichever axis it faces
   * most. Where a source or a fixed value lies on it, it is the mean of both sides.
   */
  public Map<String, Double> innerFluxes() {
    requireScalar();
    return problem.team.timed(Phase.OUTPUT, () -> InnerFluxes.of(problem, posed, result));
  }

  /**
   * Writes u_h to a .vtu, .csv or .mat file, or to a .pvtu file that indexes one .vtu file a rank.
   */
  public void write(Path file) {
    write(file, new Field[0]);
  }

  /** As {@link #write(Path)}, with the error against an exact solution. */
  public void write(Path file, Field exact) {
    write(file, new Field[] {exact});
  }

  /** As {@link #write(Path)}, with the error against an exact displacement. */
  public void write(Path file, Field... exact) {
    problem.team.runTimed(Phase.OUTPUT, () -> output(exact).write(file));
  }

  private ResultOutput output(Field... exact) {
    return new ResultOutput(problem.decomposition, shown(exact), meshError);
  }

  /** Writes the system on the free unknowns, and its solution, as A.mtx, b.mtx and x.mtx. */
  public void export(Path folder) {
    BySubdomain<SystemExport.SystemShare> shares = pieces(local -> posed.share(local, result));
    problem.team.runTimed(Phase.OUTPUT, () -> SystemExport.write(folder, shares));
  }

  /** Collective: returns the solution for display, with its error if an exact one is given. */
  BySubdomain<PieceGrids> shown(Field... exact) {
    return readAny(readings -> readings.grids(elastic, exact));
  }

  Team team() {
    return problem.team;
  }

  /** Collective: warns of what a converged solution shows to be wrong with its discretization. */
  Solution checked() {
    if (result.reason() == Convergence.Reason.CONVERGED) {
      problem.team.runTimed(
          Phase.OUTPUT, () -> problem.checks.solution(problem::piece, result.values()));
    }
    return this;
  }

  /** Returns the sizes of the mesh that was solved on. */
  Decomposition.Totals totals() {
    return problem.decomposition.totals();
  }

  PieceSolution piece(int local) {
    PieceProblem piece = posed.piece(local);
    return new PieceSolution(piece, piece.frames.toAxes(result.values().get(local)));
  }

  private <T> BySubdomain<T> pieces(IntFunction<T> ofLocal) {
    return new BySubdomain<>(problem.team, problem.ownership(), ofLocal);
  }

  private void requireScalar() {
    if (problem.discretization.model().isElastic()) {
      throw new InputException("this result is one of diffusion; elasticity has deformation()");
    }
  }
}
