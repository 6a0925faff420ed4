package vemdd.internal.vem.form;

import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.space.CellGeometry;

/**
 * The Lamé moduli of {@link Elasticity} at the point last selected, from a checked Young's modulus
 * E and Poisson's ratio ν. Unless they are pointwise, each cell has those of its centroid. It is a
 * workspace for one thread.
 */
public final class Moduli {
  private final Assignment assignment;
  private final Model model;
  private final Points points;
  private final double[] centre;

  /** E and ν at each point of the batch. */
  private double[] young = new double[1];

  private double[] poisson = new double[1];

  private double mu;
  private double lambda;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest;

  public Moduli(Assignment assignment) {
    this.assignment = assignment;
    model = assignment.discretization().model();
    points = assignment.points();
    centre = new double[points.dimension()];
  }

  public boolean isPointwise() {
    return model.pointwise();
  }

  /** Samples and selects the centroid. */
  public void sampleCentre(CellGeometry cell) {
    for (int axis = 0; axis < centre.length; axis++) {
      centre[axis] = cell.centre(axis);
    }
    evaluate(points.setPoint(cell, centre));
    select(0);
  }

  /** Selects the centroid, and returns E, the length of its gradient, and the same of ν. */
  public double[] describeCentre(CellGeometry cell) {
    sampleCentre(cell);
    return new double[] {young[0], slope(Term.YOUNG), poisson[0], slope(Term.POISSON)};
  }

  private double slope(Term term) {
    Coefficient modulus = assignment.rule(term, points.cell(0)).data().get(0);
    double[] gradient = new double[centre.length];
    if (modulus.constantValue().isEmpty()) {
      modulus.gradient(points, 0, gradient);
    }
    return Arrows.length(gradient);
  }

  /** Samples and selects a point relative to the cell's origin. */
  public void sample(CellGeometry cell, double[] point) {
    if (isPointwise()) {
      evaluate(points.setPoint(cell, point));
      select(0);
    } else {
      sampleCentre(cell);
    }
  }

  /** Samples pointwise moduli at all quadrature points, for {@link #select}. */
  public void sampleRule(CellGeometry cell) {
    evaluate(points.setRule(cell));
  }

  /** Takes the moduli at one of the points sampled, and refuses those that cannot be used. */
  public void select(int p) {
    double e = young[p];
    double nu = poisson[p];
    if (e <= 0) {
      throw points.refusal("Young's modulus is " + e, p, "it must be positive");
    }
    if (nu <= -1 || nu >= 0.5) {
      throw points.refusal(
          "Poisson's ratio is " + nu,
          p,
          "it must lie strictly between -1 and 0.5"
              + (nu == 0.5 ? "; for an incompressible material give 0.4999" : ""));
    }
    mu = e / (2 * (1 + nu));
    lambda = 2 * mu * nu / (model.planeStress() ? 1 - nu : 1 - 2 * nu);
    least = Math.min(least, mu);
    greatest = Math.max(greatest, mu);
  }

  /** Returns the shear modulus μ = E / (2 + 2ν). */
  public double mu() {
    return mu;
  }

  /** Returns λ = 2μν / (1 - 2ν), but in plane stress 2μν / (1 - ν). */
  public double lambda() {
    return lambda;
  }

  /** Returns the largest μ of all points selected over the smallest. */
  double contrast() {
    return greatest / least;
  }

  private void evaluate(Points batch) {
    if (young.length < batch.count()) {
      young = new double[batch.count()];
      poisson = new double[batch.count()];
    }
    assignment.rule(Term.YOUNG, batch.cell(0)).sample(0, batch, young);
    assignment.rule(Term.POISSON, batch.cell(0)).sample(0, batch, poisson);
  }
}
