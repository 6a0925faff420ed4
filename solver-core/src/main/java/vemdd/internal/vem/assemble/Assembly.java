package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.NullSpace;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Translations;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.vem.form.Capacity;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Form;
import vemdd.internal.vem.form.Form.CellTerms;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.LocalSpace;

/**
 * One pass over cells of a piece, in ascending order, that gathers their load and matrices, for any
 * form and space.
 */
public final class Assembly {
  /** The longest array that every JVM allows. */
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final PieceProblem problem;
  private final Numbering numbering;
  private final CellGeometry geometry;

  /** Moves the geometry, the terms and the loads to a cell. */
  private final IntConsumer select;

  private final CellTerms terms;
  private final CellLoad[] loads;
  private final @Nullable PointLoads pointLoads;
  private final @Nullable NamedLoads namedLoads;
  private final BoundaryFacet facet;
  private final double[] load;
  private final double[] rowSums;
  private final double[] largestRho;
  private double[] cellSums = new double[0];
  private int nextFacet;
  private boolean robin;

  /** Prepares the pass for a right-hand side, with the sources that all loads share. */
  public Assembly(PieceProblem problem, RightHandSide load) {
    this(
        problem,
        problem.discretization.form(),
        problem.assignment.sources().densities(load),
        problem.assignment.sources().hasPoints() ? new PointLoads(problem, load.loadCase()) : null,
        problem.namedLoads(load));
  }

  /** Prepares the pass, given f for each component. */
  Assembly(
      PieceProblem problem,
      Form form,
      List<Coefficient> sources,
      @Nullable PointLoads pointLoads,
      @Nullable NamedLoads namedLoads) {
    this.namedLoads = namedLoads;
    this.problem = problem;
    this.pointLoads = pointLoads;
    numbering = problem.numbering;
    facet = new BoundaryFacet(problem);
    load = new double[numbering.size];
    rowSums = new double[numbering.size];
    largestRho = new double[numbering.size];
    loads = new CellLoad[sources.size()];
    LinearProjector linear = problem.discretization.closedForm(problem.space);
    CellTerms closed =
        linear == null ? null : form.closedForm(problem.assignment, linear, problem::localSpace);
    if (linear != null && closed != null) {
      geometry = linear.geometry();
      select = linear::select;
      terms = closed;
      Arrays.setAll(loads, c -> new LinearLoad(problem, linear, sources.get(c), c, load));
    } else {
      LocalSpace space = problem.localSpace();
      geometry = space.geometry();
      select = cell -> problem.project(space, cell);
      terms = form.terms(problem.assignment, space);
      Arrays.setAll(loads, c -> CellLoad.of(problem, space, sources.get(c), c, load));
    }
  }

  /** Prepares a pass for the mass matrix, with no load. */
  public static Assembly ofCapacity(PieceProblem problem) {
    return new Assembly(problem, new Capacity(), List.of(), null, null);
  }

  /** Prepares a pass for the load of one scalar density alone. */
  static Assembly ofDensity(PieceProblem problem, Coefficient f) {
    return new Assembly(problem, problem.discretization.form(), List.of(f), null, null);
  }

  /** Returns the matrix of all cells, in the {@link Frames}, and gathers their load. */
  LocalSystem system() {
    ElementMatrix matrix = allocate(numbering.cells.start(), numbering.cells.items());
    int at = 0;
    for (int cell = 0; cell < numbering.cells.count(); cell++) {
      int end = addCell(cell, matrix, cell, at);
      addRobinFacets(cell, matrix.values(), at);
      at = end;
    }
    problem.frames.turn(matrix);
    return new LocalSystem(
        problem.piece.label(),
        problem.piece.mesh().dimension(),
        withRowSums(matrix),
        numbering.interior,
        numbering.sharing,
        nullSpace(),
        Arrays.copyOfRange(largestRho, numbering.interior, numbering.free),
        terms.contrast(),
        conductance());
  }

  /** Returns the matrix of some cells, without Robin terms, and gathers their load. */
  public ElementMatrix withoutBoundary(int[] cells) {
    int[] start = new int[cells.length + 1];
    for (int e = 0; e < cells.length; e++) {
      start[e + 1] = start[e] + numbering.cells.size(cells[e]);
    }
    ElementMatrix matrix = allocate(start, new int[start[cells.length]]);
    int at = 0;
    for (int e = 0; e < cells.length; e++) {
      int first = numbering.cells.start()[cells[e]];
      System.arraycopy(
          numbering.cells.items(), first, matrix.unknowns(), start[e], start[e + 1] - start[e]);
      at = addCell(cells[e], matrix, e, at);
    }
    return withRowSums(matrix);
  }

  /**
   * Returns one cell's own b - A u for a scalar u, in the order of its unknowns. It gathers
   * nothing.
   */
  public double[] residual(int cell, PreciseVector u) {
    int[] unknowns = numbering.cells.list(cell);
    double[] matrix = new double[SymmetricMatrix.triangle(unknowns.length)];
    double[] sums = new double[unknowns.length];
    select.accept(cell);
    terms.write(matrix, 0, sums);
    addLoads();
    double[] gathered = cellLoad();
    // With u = u_0 + (u - u_0) for the value at a vertex, an offset costs no digits.
    double[] residual = new double[unknowns.length];
    double[] rest = new double[unknowns.length];
    for (int i = 0; i < unknowns.length; i++) {
      residual[i] = u.subtractedFrom(gathered[unknowns[i]], sums[i], unknowns[0]);
      rest[i] = u.difference(unknowns[i], numbering.one(unknowns[i]), unknowns[0]);
      gathered[unknowns[i]] = 0;
    }
    for (int j = 0, at = 0; j < unknowns.length; j++) {
      residual[j] -= matrix[at++] * rest[j];
      for (int i = j + 1; i < unknowns.length; i++, at++) {
        residual[i] -= matrix[at] * rest[j];
        residual[j] -= matrix[at] * rest[i];
      }
    }
    return residual;
  }

  /** Returns, for each unknown, the largest rho of the cells gathered around it. */
  public double[] largestRho() {
    return largestRho;
  }

  /** Gathers the load of all cells, without their matrices. */
  Assembly loadOnly() {
    BitSet all = new BitSet();
    all.set(0, numbering.cells.count());
    return loadOnly(all);
  }

  /** The same for some cells. */
  Assembly loadOnly(BitSet cells) {
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      select.accept(cell);
      addLoads();
    }
    return this;
  }

  /** Gathers only the load at points and on named lines and surfaces. */
  Assembly concentratedOnly() {
    for (int cell = 0; cell < numbering.cells.count(); cell++) {
      addConcentrated(cell);
    }
    return this;
  }

  /** Returns the load of the cells gathered. */
  public double[] cellLoad() {
    for (CellLoad component : loads) {
      component.finish();
    }
    return load;
  }

  /** Returns the load of the cells gathered and of all Neumann and Robin facets. Call it once. */
  double[] load() {
    double[] total = cellLoad();
    for (int f = 0; f < problem.piece.boundary().ownCount(); f++) {
      if (!problem.assignment.isDirichlet(f)) {
        facet.select(f);
        facet.addLoad(total);
      }
    }
    return total;
  }

  /** Tells whether a constant function has energy in the matrix. */
  boolean absorbs() {
    return robin || terms.absorbs();
  }

  private NullSpace nullSpace() {
    UnaryOperator<double[]> shared = v -> Arrays.copyOfRange(v, numbering.interior, numbering.free);
    if (numbering.components == 1) {
      return NullSpace.ofConstant(shared.apply(problem.one()));
    }
    CellMesh mesh = problem.piece.mesh();
    List<Motion> basis =
        Motion.basis(problem.discretization.form(), mesh.dimension(), mesh.bounds());
    double[][] motions =
        Arrays.stream(problem.interpolate(basis)).map(shared).toArray(double[][]::new);
    return new NullSpace(numbering.components, motions, NullSpace.Provenance.GIVEN);
  }

  private double[] conductance() {
    for (int i = 0; absorbs() && i < rowSums.length; i++) {
      if (rowSums[i] > LocalSystem.ABSORBING * largestRho[i]) {
        return largestRho;
      }
    }
    return new double[0];
  }

  private ElementMatrix withRowSums(ElementMatrix matrix) {
    if (numbering.components > 1) {
      byte[] ones = new byte[numbering.size];
      for (int i = 0; i < ones.length; i++) {
        ones[i] = problem.frames.isTurned(i) ? Translations.IRREGULAR : (byte) numbering.one(i);
      }
      return matrix.withRowSums(RowSums.of(new Translations(numbering.components, ones)));
    }
    double[] one = numbering.isAllOnes() ? new double[0] : problem.one();
    return matrix.withRowSums(RowSums.of(one, absorbs() ? rowSums : new double[0]));
  }

  private ElementMatrix allocate(int[] start, int[] unknowns) {
    long entries = 0;
    int largest = 0;
    for (int e = 1; e < start.length; e++) {
      int n = start[e] - start[e - 1];
      entries += n * (n + 1L) / 2;
      largest = Math.max(largest, n);
    }
    if (entries > LARGEST_ARRAY) {
      throw new InputException(
          ("subdomain " + problem.piece.label() + " has " + entries + " matrix entries, ")
              + "more than an array can hold: use more subdomains");
    }
    cellSums = new double[largest];
    double[] centres = new double[geometry.dimension() * (start.length - 1)];
    return new ElementMatrix(
        numbering.size, start, unknowns, new double[(int) entries], centres, RowSums.UNKNOWN);
  }

  /** Fills element e, whose values begin at {@code at}, and returns where they end. */
  private int addCell(int cell, ElementMatrix matrix, int e, int at) {
    select.accept(cell);
    double rho = terms.write(matrix.values(), at, cellSums);
    addLoads();
    int dimension = geometry.dimension();
    double[] centres = matrix.centres();
    for (int axis = 0; axis < dimension; axis++) {
      centres[dimension * e + axis] = geometry.origin(axis) + geometry.centre(axis);
    }
    if (!Double.isFinite(matrix.values()[at])) {
      throw overflow();
    }
    int[] unknowns = numbering.cells.items();
    int first = numbering.cells.start()[cell];
    int n = numbering.cells.size(cell);
    for (int i = first; i < first + n; i++) {
      int unknown = unknowns[i];
      largestRho[unknown] = rho > largestRho[unknown] ? rho : largestRho[unknown];
    }
    if (terms.absorbs()) {
      for (int i = 0; i < n; i++) {
        rowSums[unknowns[first + i]] += cellSums[i];
        cellSums[i] = 0;
      }
    }
    return at + SymmetricMatrix.triangle(n);
  }

  private void addLoads() {
    for (CellLoad component : loads) {
      component.add();
    }
    addConcentrated(geometry.cell());
  }

  private void addConcentrated(int cell) {
    if (pointLoads != null) {
      pointLoads.add(cell, load);
    }
    if (namedLoads != null) {
      namedLoads.add(cell, load);
    }
  }

  /** Adds the Robin terms of a cell's facets, which come next among the boundary's own. */
  private void addRobinFacets(int cell, double[] values, int at) {
    int[] sides = problem.piece.boundary().facets();
    int end = problem.piece.mesh().sideStart()[cell + 1];
    for (; nextFacet < sides.length && sides[nextFacet] < end; nextFacet++) {
      if (problem.assignment.condition(nextFacet).term() == Rule.Term.ROBIN) {
        facet.select(nextFacet);
        robin |= facet.addMatrix(cell, values, at);
        facet.addRowSums(rowSums);
      }
    }
  }

  private InputException overflow() {
    Points origin =
        problem.assignment.points().setPoint(geometry, new double[geometry.dimension()]);
    return origin.refusal(
        "the matrix of cell " + problem.piece.globalCell(geometry.cell()) + " is not finite",
        0,
        "the cell is degenerate, or its size or coefficients are beyond double precision");
  }
}
