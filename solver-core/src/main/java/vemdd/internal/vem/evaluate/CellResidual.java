package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The residual r = f + div σ - c Π⁰u_h inside one cell after another, where σ is the projection of
 * rho ∇Π∇u_h onto P_k. It takes rho and c as they vary, also where the matrix has one value a cell,
 * so that this error is seen too. A workspace for one thread.
 */
final class CellResidual {
  /** Keeps the form of a sliver definite in spite of rounding. */
  private static final double SHIFT = 1e-12;

  /** The error nearly vanishes at the nodes, and so is stiffer than a free polynomial. */
  private static final double HELD = 2;

  private final CellSolution solution;
  private final LocalSpace space;
  private final CellGeometry cell;
  private final Symmetry symmetry;
  private final Material material;
  private final Points points;
  private final Coefficient source;
  private final double removed;
  private final int dimension;
  private final int polynomials;

  /** At each quadrature point: r, and by axis rho ∇Π∇u_h. */
  private final double[] residual;

  private final double[][] flux;

  /** By axis: the components of σ along the cell's basis. */
  private final double[][] sigma;

  /** The cell's mean of rho by rows, of its eigenvalues, and of c. */
  private final double[] tensor;

  private double rho;
  private double reaction;

  /** The cell's mean of rho ∇Π∇u_h · ∇Π∇u_h. */
  private double conduction;

  /** Takes the load, and the constant that was taken from f to balance a floating body. */
  CellResidual(PieceProblem problem, CellSolution solution, RightHandSide load, double removed) {
    this.solution = solution;
    this.removed = removed;
    space = solution.space;
    cell = space.geometry();
    symmetry = problem.discretization.symmetry();
    material = new Material(problem.assignment);
    points = problem.assignment.points();
    source = problem.density(load);
    dimension = cell.dimension();
    polynomials = space.polynomials();
    residual = new double[space.points().weights.length];
    flux = new double[dimension][residual.length];
    sigma = new double[dimension][polynomials];
    tensor = new double[dimension * dimension];
  }

  /** Takes up the cell on which the solution has been evaluated. */
  void sample() {
    source.sample(points.setRule(cell), RightHandSide.NAME, residual);
    material.sampleRule(cell);
    Arrays.fill(tensor, 0);
    rho = 0;
    reaction = 0;
    conduction = 0;
    double[] gradient = new double[dimension];
    for (int p = 0; p < points.count(); p++) {
      double weight = space.points().weights[p];
      material.select(p);
      rho += weight * material.rho();
      reaction += weight * material.reaction();
      for (int i = 0; i < tensor.length; i++) {
        tensor[i] += weight * material.rho(i / dimension, i % dimension);
      }
      for (int axis = 0; axis < dimension; axis++) {
        gradient[axis] = solution.gradient[axis][p];
      }
      for (int axis = 0; axis < dimension; axis++) {
        flux[axis][p] = -material.flux(axis, gradient);
        conduction += weight * flux[axis][p] * gradient[axis];
      }
      residual[p] -= removed + material.reaction() * solution.value[p];
    }
    Arrays.setAll(sigma, axis -> components(flux[axis]));
    addDivergence();
  }

  /** Returns the cell's mean of c. */
  double reaction() {
    return reaction;
  }

  /** Returns the cell's part of the energy that lies in the flux. */
  double fluxEnergy() {
    return weightOfCell() * cell.measure() * conduction;
  }

  /** Returns n · rho n, with the cell's mean of rho. */
  double rhoAlong(double[] normal) {
    double sum = 0;
    for (int i = 0; i < tensor.length; i++) {
      sum += normal[i / dimension] * tensor[i] * normal[i % dimension];
    }
    return sum;
  }

  /** Returns σ · n at any of the cell's points. */
  double fluxAlong(double[] normal, int p) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += normal[axis] * valueAt(sigma[axis], p);
    }
    return sum;
  }

  /** Returns the weight of the method's stabilization: the energy of an unknown of size 1. */
  double scale() {
    return weightOfCell() * (cell.stabilizationScale() * rho + cell.measure() * reaction);
  }

  /**
   * Returns the squared error that r causes, and that of the flux which σ leaves out.
   *
   * <p>The usual h²/rho ∫ r² would be far too large on a thin cell or with a strong anisotropy. So
   * this is the energy b · A⁻¹ b of the polynomial in P_k that r loads, in the cell's own form A.
   * The part of r beyond P_k is weighted like the softest polynomial of degree k.
   */
  double error() {
    double[] load = components(residual);
    SymmetricMatrix form = form();
    double softest = Double.POSITIVE_INFINITY;
    for (int a = space.slopes(); a < polynomials; a++) {
      softest = Math.min(softest, form.get(a, a));
    }
    double[] scaled =
        DenseCholesky.of(form).solve(new DenseMatrix(polynomials, 1, load.clone()), false).values();
    double mean = Rows.dot(scaled, scaled, polynomials) + misfit(residual, load) / softest;
    for (int axis = 0; axis < dimension; axis++) {
      mean += misfit(flux[axis], sigma[axis]) / tensor[axis * (dimension + 1)];
    }
    return weightOfCell() * cell.measure() * mean;
  }

  /** About an axis, the divergence has the further term σ_r / r. */
  private void addDivergence() {
    int slopes = space.slopes();
    double[] divergence = new double[polynomials];
    for (int a = 1; a < polynomials; a++) {
      for (int i = 0; i < dimension * slopes; i++) {
        divergence[i % slopes] += sigma[i / slopes][a] * space.derivatives().get(a)[i];
      }
    }
    for (int p = 0; p < points.count(); p++) {
      residual[p] += valueAt(divergence, p);
      if (symmetry == Symmetry.AXIAL && points.along(0)[p] > 0) {
        residual[p] += flux[0][p] / points.along(0)[p];
      }
    }
  }

  /**
   * Returns (1/|K|) ∫ HELD rho ∇q_a · ∇q_b + c q_a q_b. A constant load drains through the sides,
   * so q_0 gets the energy of all linear polynomials together, which goes as Σ rho / h² on a box.
   */
  private SymmetricMatrix form() {
    int slopes = space.slopes();
    SymmetricMatrix form = new SymmetricMatrix(polynomials);
    double[] product = new double[dimension * slopes];
    for (int a = 1; a < polynomials; a++) {
      double[] gradient = space.derivatives().get(a);
      Arrays.fill(product, 0);
      for (int i = 0; i < product.length; i++) {
        for (int axis = 0; axis < dimension; axis++) {
          product[i] +=
              tensor[i / slopes * dimension + axis] * gradient[axis * slopes + i % slopes];
        }
      }
      for (int b = a; b < polynomials; b++) {
        form.values[form.index(b, a)] =
            HELD * Rows.dot(product, space.derivatives().get(b), product.length);
      }
      form.values[form.index(0, 0)] += a <= dimension ? form.get(a, a) : 0;
    }
    for (int a = 0; a < polynomials; a++) {
      form.values[form.index(a, a)] = (1 + SHIFT) * form.get(a, a) + reaction;
    }
    return form;
  }

  /** Returns the components along the basis of a function at the quadrature points. */
  private double[] components(double[] values) {
    double[] weighted = new double[points.count()];
    double[] components = new double[polynomials];
    Rows.multiply(space.points().weights, values, weighted, weighted.length);
    space.basis().dots(0, polynomials, weighted, weighted.length, components);
    return components;
  }

  /** Returns the mean square of a function less a polynomial. */
  private double misfit(double[] values, double[] components) {
    double sum = 0;
    for (int p = 0; p < points.count(); p++) {
      double rest = values[p] - valueAt(components, p);
      sum += Math.abs(space.points().weights[p]) * rest * rest;
    }
    return sum;
  }

  private double valueAt(double[] components, int p) {
    double sum = 0;
    for (int a = 0; a < polynomials; a++) {
      sum += components[a] * space.basis().get(a)[p];
    }
    return sum;
  }

  private double weightOfCell() {
    return symmetry.weight(cell.origin(0) + cell.centre(0));
  }
}
