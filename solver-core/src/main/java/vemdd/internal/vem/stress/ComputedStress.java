package vemdd.internal.vem.stress;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Moduli;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The stress that the form works with: the projection of 2μ ε + λ tr(ε) I onto P_{k-1}, where ε is
 * the symmetric part of Π⁰∇u. Near ν = 0.5, λ would magnify the error of any other strain.
 */
public final class ComputedStress {
  /** At order 1, the basis is 1 and the own coordinates, so its moments are the identity. */
  private final double[] identity;

  private final PieceProblem problem;
  private final PreciseVector u;
  private final int dimension;
  private final int width;
  private final Moduli moduli;
  private final Monomials monomials;
  private final @Nullable LinearProjector linear;
  private final LocalSpace space;

  /** By component and axis. */
  private final double[][] gradient;

  /** Prepares a workspace for one thread, given a displacement along the axes. */
  public ComputedStress(PieceProblem problem, PreciseVector u) {
    this.problem = problem;
    this.u = u;
    dimension = problem.piece.mesh().dimension();
    width = CellStress.width(dimension);
    moduli = new Moduli(problem.assignment);
    monomials = new Monomials(dimension, problem.space.order());
    linear = problem.discretization.closedForm(problem.space);
    space = problem.localSpace();
    gradient = new double[dimension][dimension];
    identity = unit(dimension + 1).values();
  }

  /** Returns the stress of each cell of a piece, for a displacement along the axes. */
  public static List<CellStress> of(PieceProblem problem, PreciseVector u) {
    ComputedStress computed = new ComputedStress(problem, u);
    return IntStream.range(0, problem.piece.mesh().cellCount()).mapToObj(computed::on).toList();
  }

  public CellStress on(int cell) {
    return linear != null ? constant(linear, cell) : polynomial(cell);
  }

  private CellStress constant(LinearProjector projector, int cell) {
    projector.select(cell);
    double[] values = new double[projector.size];
    for (int c = 0; c < dimension; c++) {
      gather(cell, c, values);
      for (int axis = 0; axis < dimension; axis++) {
        gradient[c][axis] = Rows.dot(projector.slopes[axis], values, values.length);
      }
    }
    double[] spread = new double[SymmetricMatrix.triangle(dimension)];
    projector.spread(spread);
    Site site = site(projector.geometry(), spread);
    return new CellStress(site, hooke(), identity);
  }

  private CellStress polynomial(int cell) {
    space.select(cell);
    space.project(problem.numbering.cells.size(cell) / dimension);
    int slopes = space.slopes();
    double[][] gradients = new double[dimension][dimension * slopes];
    double[] values = new double[space.capacity()];
    for (int c = 0; c < dimension; c++) {
      gather(cell, c, values);
      space.extend(values);
      space.gradient().dots(0, dimension * slopes, values, space.unknowns(), gradients[c]);
    }
    CellGeometry geometry = space.geometry();
    Site site = site(geometry, spread(geometry));
    CellPoints rule = space.points();
    int n = monomials.count;
    double[] coefficients = new double[slopes * width];
    double[] moments = new double[n * n];
    double[] basis = new double[n];
    double[] powers = new double[n];
    double[] point = new double[dimension];
    double[] own = new double[dimension];
    if (moduli.isPointwise()) {
      moduli.sampleRule(geometry);
    }
    for (int p = 0; p < rule.weighted; p++) {
      space.basis().column(p, n, 1, basis);
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] = geometry.origin(axis) + rule.coordinates[axis][p];
        for (int c = 0; c < dimension; c++) {
          gradient[c][axis] = 0;
          for (int b = 0; b < slopes; b++) {
            gradient[c][axis] += gradients[c][axis * slopes + b] * basis[b];
          }
        }
      }
      if (moduli.isPointwise()) {
        moduli.select(p);
      }
      site.locate(point, own);
      monomials.evaluate(own, powers);
      addProducts(rule.weights[p], basis, hooke(), coefficients);
      addProducts(rule.weights[p], basis, powers, moments);
    }
    return new CellStress(site, coefficients, moments);
  }

  /** Adds weight a bᵀ to as many rows as a matrix has. */
  private static void addProducts(double weight, double[] a, double[] b, double[] rows) {
    for (int i = 0, at = 0; at < rows.length; i++) {
      for (double entry : b) {
        rows[at++] += weight * a[i] * entry;
      }
    }
  }

  /** Writes a component's unknowns less a vertex's value, so that a translation costs no digits. */
  private void gather(int cell, int component, double[] values) {
    int[] unknowns = problem.numbering.cells.list(cell);
    for (int i = component; i < unknowns.length; i += dimension) {
      values[i / dimension] =
          u.difference(unknowns[i], problem.numbering.one(unknowns[i]), unknowns[component]);
    }
  }

  /** Returns the stress of the present gradient and moduli. */
  private double[] hooke() {
    double trace = 0;
    for (int axis = 0; axis < dimension; axis++) {
      trace += gradient[axis][axis];
    }
    double[] stress = new double[width];
    stress[2] = problem.discretization.model().planeStress() ? 0 : moduli.lambda() * trace;
    for (int axis = 0; axis < dimension; axis++) {
      stress[axis] = moduli.lambda() * trace + 2 * moduli.mu() * gradient[axis][axis];
    }
    for (int from = 0; from < width - 3; from++) {
      int to = (from + 1) % 3;
      stress[3 + from] = moduli.mu() * (gradient[from][to] + gradient[to][from]);
    }
    return stress;
  }

  /** Returns what {@link LinearProjector#spread} writes, by quadrature. */
  private double[] spread(CellGeometry cell) {
    CellPoints rule = cell.points();
    double[] spread = new double[SymmetricMatrix.triangle(dimension)];
    for (int i = 0, at = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++, at++) {
        for (int p = 0; p < rule.weighted; p++) {
          spread[at] +=
              rule.weights[p]
                  * (rule.coordinates[i][p] - cell.centre(i))
                  * (rule.coordinates[j][p] - cell.centre(j));
        }
      }
    }
    return spread;
  }

  /** Describes a cell, and leaves the moduli at its centroid. */
  private Site site(CellGeometry cell, double[] spread) {
    SymmetricMatrix covariance = new SymmetricMatrix(dimension);
    double[] centroid = new double[dimension];
    for (int i = 0, at = 0; i < dimension; i++) {
      centroid[i] = cell.origin(i) + cell.centre(i);
      for (int j = 0; j <= i; j++) {
        // The heavier diagonal keeps the matrix of the thinnest cell definite.
        covariance.values[covariance.index(i, j)] = spread[at++] * (i == j ? 1 + 1e-10 : 1);
      }
    }
    DenseCholesky factor = DenseCholesky.of(covariance);
    int[] vertices = problem.piece.mesh().cellEntities(0).list(cell.cell());
    Arrays.setAll(vertices, i -> problem.piece.globalVertex(vertices[i]));
    return new Site(
        problem.piece.globalCell(cell.cell()),
        vertices,
        centroid,
        factor.solve(unit(dimension), false).values(),
        factor.lower().values(),
        moduli.describeCentre(cell));
  }

  private static DenseMatrix unit(int order) {
    double[] entries = new double[order * order];
    Arrays.setAll(entries, i -> i % (order + 1) == 0 ? 1 : 0);
    return new DenseMatrix(order, order, entries);
  }
}
