package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.LocalSpace;
import vemdd.internal.vem.space.RadialGradient;

/**
 * The form ∫ rho ∇u · ∇v + c u v, for any order, space and dimension.
 *
 * <p>With one scalar rho a cell, the diffusion term is the paper's, rho ∫ ∇Π∇u · ∇Π∇v. Otherwise it
 * is ∫ rho Π⁰∇u · Π⁰∇v, which keeps the optimal rates (Beirão da Veiga, Brezzi, Marini and Russo,
 * 2016). The reaction is ∫ c Π⁰u Π⁰v. The stabilization is the Euclidean product of the unknowns of
 * (I - Π∇)u and (I - Π∇)v, times the cell's mean of rho h^(dimension - 2) + c |K|.
 *
 * <p>About an axis, rho and c carry the weight 2πr, and {@link RadialGradient} replaces Π⁰∇.
 */
public final class Diffusion implements Form {
  @Override
  public int components(int dimension) {
    return 1;
  }

  @Override
  public double[][][] nullSpace(int dimension) {
    double[][][] constant = new double[1][1][1 + dimension];
    constant[0][0][0] = 1;
    return constant;
  }

  @Override
  public CellTerms terms(Assignment rules, LocalSpace space) {
    return new DiffusionTerms(new Material(rules), space);
  }

  @Override
  public CellTerms closedForm(
      Assignment rules, LinearProjector projector, Supplier<LocalSpace> general) {
    return new LinearDiffusion(new Material(rules), projector, general);
  }

  /** The terms as a sum of squares. */
  static final class DiffusionTerms implements CellTerms {
    private final Material material;
    private final LocalSpace space;
    private final CellGeometry cell;
    private final int dimension;
    private final SumOfSquares matrix;
    private final double[] factors;
    private final double[] pivots;

    /** By axis: a functional that gives a derivative. */
    private final Rows derivative;

    /** The functional (1/|K|) ∫ c Π⁰ v. */
    private final double[] absorption;

    /** In 3D, where a cell has too many points for a square at each, and about an axis. */
    private final @Nullable CoefficientMoments moments;

    private final Supplier<Rows> gradient;

    DiffusionTerms(Material material, LocalSpace space) {
      this.material = material;
      this.space = space;
      cell = space.geometry();
      dimension = cell.dimension();
      matrix = new SumOfSquares(space);
      factors = new double[Math.max(space.polynomials(), dimension * space.slopes())];
      pivots = new double[dimension * dimension];
      derivative = new Rows(dimension, space.capacity());
      absorption = new double[space.capacity()];
      boolean axial = material.model().symmetry() == Symmetry.AXIAL;
      moments =
          axial || (dimension == 3 && material.isPointwise())
              ? new CoefficientMoments(material, space)
              : null;
      gradient =
          axial ? new RadialGradient(space, material.model().order())::project : space::gradient;
    }

    @Override
    public double write(double[] out, int from, double[] rowSums) {
      matrix.start();
      Arrays.fill(absorption, 0, space.unknowns(), 0);
      double rho =
          moments != null
              ? addIntegratedTerms(moments)
              : material.isPointwise() ? addVaryingTerms() : addConstantTerms();
      matrix.pack(out, from);
      if (material.reacts()) {
        space.restrict(absorption);
        Rows.add(cell.measure(), absorption, rowSums, space.size());
      }
      return rho;
    }

    @Override
    public boolean absorbs() {
      return material.reacts();
    }

    @Override
    public double contrast() {
      return material.contrast();
    }

    private double addConstantTerms() {
      double measure = cell.measure();
      material.sampleCentre(cell);
      if (material.isIsotropic()) {
        matrix.addRows(measure * material.rho(), space.energy(), 1, space.polynomials());
      } else {
        for (int b = 0; b < space.slopes(); b++) {
          for (int axis = 0; axis < dimension; axis++) {
            double[] row = space.gradient().get(axis * space.slopes() + b);
            System.arraycopy(row, 0, derivative.get(axis), 0, space.unknowns());
          }
          addDiffusion(measure);
        }
      }
      if (material.reaction() > 0) {
        matrix.addRows(measure * material.reaction(), space.l2(), 0, space.polynomials());
        Rows.add(material.reaction(), space.l2().get(0), absorption, space.unknowns());
      }
      stabilize(material.rho(), material.reaction());
      return material.rho();
    }

    private double addVaryingTerms() {
      CellPoints points = space.points();
      int slopes = space.slopes();
      double rho = 0;
      double reaction = 0;
      material.sampleRule(cell);
      for (int p = 0; p < points.weighted; p++) {
        double weight = points.weights[p];
        material.select(p);
        rho += weight * material.rho();
        reaction += weight * material.reaction();
        space.basis().column(p, space.polynomials(), 1, factors);
        if (material.reaction() > 0) {
          double[] value = matrix.functional();
          space.l2().addTo(value, factors, 0, space.polynomials());
          Rows.add(weight * material.reaction(), value, absorption, space.unknowns());
          matrix.addSquare(cell.measure() * weight * material.reaction());
        }
        for (int axis = 0; axis < dimension; axis++) {
          System.arraycopy(factors, 0, factors, axis * slopes, slopes);
          Arrays.fill(derivative.get(axis), 0, space.unknowns(), 0);
          space.gradient().addTo(derivative.get(axis), factors, axis * slopes, (axis + 1) * slopes);
        }
        addDiffusion(cell.measure() * weight);
      }
      stabilize(rho, reaction);
      return rho;
    }

    private double addIntegratedTerms(CoefficientMoments integrals) {
      integrals.integrate();
      matrix.addForm(
          cell.measure(), integrals.diffusion, dimension * space.slopes(), gradient.get());
      double reaction = integrals.reaction[0];
      if (reaction != 0) {
        space.l2().addTo(absorption, integrals.reaction, 0, space.polynomials());
        matrix.addForm(cell.measure(), integrals.reaction, space.polynomials(), space.l2());
      }
      stabilize(integrals.meanRho, reaction);
      return integrals.meanRho;
    }

    /** Adds g · rho g for the derivatives g. */
    private void addDiffusion(double weight) {
      material.tensor(pivots);
      matrix.addForm(weight, pivots, dimension, derivative);
    }

    private void stabilize(double rho, double reaction) {
      matrix.addStabilization(cell.stabilizationScale() * rho + cell.measure() * reaction);
    }
  }
}
