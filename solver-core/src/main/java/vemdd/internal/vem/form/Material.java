package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.StringJoiner;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.vem.space.CellGeometry;

/**
 * The coefficients rho and c of {@link Diffusion} at the point last selected, checked, and their
 * range over all such points. Unless they are pointwise, each cell has those of its centroid.
 */
public final class Material {
  private final Assignment assignment;

  /** The term whose rules give c. */
  private final Rule.Term absorbing;

  private final double randomRho;
  private final boolean pointwise;
  private final int dimension;
  private final Points points;
  private final double[] local;

  /** At each point of the batch: the entries of rho that its rule lists, and last c. */
  private final double[][] samples;

  /** By rows. */
  private final double[] tensor;

  private final TensorAxes axes;
  private double meanEigenvalue;
  private double reaction;
  private Rule diffusionRule;
  private Rule reactionRule;

  /** Whether the values in hand are those of a constant rule, and so need no sampling. */
  private boolean diffusionKnown;

  private boolean reactionKnown;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest;
  private boolean reacts;

  public Material(Assignment assignment) {
    this(assignment, Rule.Term.REACTION);
  }

  private Material(Assignment assignment, Rule.Term absorbing) {
    this.absorbing = absorbing;
    this.assignment = assignment;
    randomRho = assignment.discretization().draws().rho(assignment.piece().part());
    pointwise = assignment.discretization().model().pointwise();
    points = assignment.points();
    dimension = points.dimension();
    local = new double[dimension];
    samples = new double[dimension * (dimension + 1) / 2 + 1][1];
    tensor = new double[dimension * dimension];
    axes = new TensorAxes(dimension);
    diffusionRule = assignment.diffusion(0);
    reactionRule = assignment.rule(absorbing, 0);
  }

  /** Returns the material of the mass matrix: rho = 0, and c is the capacity. */
  public static Material ofCapacity(Assignment assignment) {
    return new Material(assignment, Rule.Term.CAPACITY);
  }

  Model model() {
    return assignment.discretization().model();
  }

  public boolean isPointwise() {
    return pointwise;
  }

  /** Samples and selects the centroid. */
  @SuppressWarnings("ReferenceEquality")
  public void sampleCentre(CellGeometry cell) {
    boolean sameRules =
        assignment.diffusion(cell.cell()) == diffusionRule
            && assignment.rule(absorbing, cell.cell()) == reactionRule;
    if (!(sameRules && diffusionKnown && reactionKnown)) {
      evaluateCentre(cell);
    }
  }

  private void evaluateCentre(CellGeometry cell) {
    for (int axis = 0; axis < dimension; axis++) {
      local[axis] = cell.centre(axis);
    }
    evaluate(points.setPoint(cell, local));
    select(0);
  }

  /** Samples and selects a point relative to the cell's origin. */
  public void sample(CellGeometry cell, double[] point) {
    if (pointwise) {
      evaluate(points.setPoint(cell, point));
      select(0);
    } else {
      sampleCentre(cell);
    }
  }

  /** Samples and selects one of the cell's points. */
  public void sample(CellGeometry cell, int p) {
    for (int axis = 0; axis < dimension; axis++) {
      local[axis] = cell.points().coordinates[axis][p];
    }
    sample(cell, local);
  }

  /** Samples the coefficients at all quadrature points, for {@link #select}. */
  public void sampleRule(CellGeometry cell) {
    evaluate(points.setRule(cell));
  }

  /** Sets rho to its mean over a cell; a pointwise one lays the cell's rule for that. */
  public void sampleMean(CellGeometry cell) {
    if (!pointwise) {
      sampleCentre(cell);
      return;
    }
    cell.layRule();
    sampleRule(cell);
    double[] mean = new double[tensor.length];
    for (int p = 0; p < points.count(); p++) {
      select(p);
      Rows.add(cell.points().weights[p], tensor, mean, mean.length);
    }
    System.arraycopy(mean, 0, tensor, 0, mean.length);
    takeTrace();
    diffusionKnown = false;
  }

  /** Takes the coefficients at one of the points sampled, and refuses those that cannot be used. */
  public void select(int p) {
    if (!diffusionKnown) {
      selectDiffusion(p);
      diffusionKnown = diffusionRule.isConstant();
    }
    if (!reactionKnown) {
      reaction = samples[samples.length - 1][p];
      points.requireNonNegative(reaction, reactionRule.label(), p);
      reacts |= reaction > 0;
      reactionKnown = reactionRule.isConstant();
    }
  }

  /** Returns the mean of rho's eigenvalues. */
  public double rho() {
    return meanEigenvalue;
  }

  private void takeTrace() {
    double trace = tensor[0];
    for (int i = 1; i < dimension; i++) {
      trace += rho(i, i);
    }
    meanEigenvalue = trace / dimension;
  }

  /** Returns an entry of rho. */
  public double rho(int row, int column) {
    return tensor[row * dimension + column];
  }

  /** Copies rho, by rows. */
  void tensor(double[] out) {
    System.arraycopy(tensor, 0, out, 0, tensor.length);
  }

  /** Returns c. */
  public double reaction() {
    return reaction;
  }

  boolean isIsotropic() {
    for (int i = 1; i < tensor.length; i++) {
      if (tensor[i] != (i % (dimension + 1) == 0 ? tensor[0] : 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a component of the flux -rho g of a gradient g. */
  public double flux(int axis, double[] gradient) {
    double product = rho(axis, 0) * gradient[0];
    for (int i = 1; i < dimension; i++) {
      product += rho(axis, i) * gradient[i];
    }
    return -product;
  }

  /** Returns the eigenvalues and eigenvectors of rho, valid until it changes. */
  public TensorAxes axes() {
    axes.find(tensor);
    return axes;
  }

  /** Returns the largest eigenvalue of all points selected over the smallest. */
  double contrast() {
    return greatest / least;
  }

  /** Tells whether any point selected had a reaction. */
  boolean reacts() {
    return reacts;
  }

  @SuppressWarnings("ReferenceEquality")
  private void evaluate(Points batch) {
    if (samples[0].length < batch.count()) {
      Arrays.setAll(samples, i -> new double[batch.count()]);
    }
    Rule rule = assignment.diffusion(batch.cell(0));
    if (rule != diffusionRule || !diffusionKnown) {
      diffusionRule = rule;
      diffusionKnown = false;
      for (int i = 0; i < rule.data().size(); i++) {
        rule.sample(i, batch, samples[i]);
      }
    }
    rule = assignment.rule(absorbing, batch.cell(0));
    if (rule != reactionRule || !reactionKnown) {
      reactionRule = rule;
      reactionKnown = false;
      rule.sample(0, batch, samples[samples.length - 1]);
    }
  }

  private void selectDiffusion(int p) {
    if (absorbing == Rule.Term.CAPACITY) {
      return;
    }
    if (diffusionRule.term() == Rule.Term.TENSOR) {
      selectTensor(p);
      return;
    }
    double rho = diffusionRule.term() == Rule.Term.RANDOM_RHO ? randomRho : samples[0][p];
    if (rho <= 0) {
      throw points.refusal("rho is " + rho, p, "it must be positive");
    }
    Arrays.fill(tensor, 0);
    for (int i = 0; i < tensor.length; i += dimension + 1) {
      tensor[i] = rho;
    }
    meanEigenvalue = rho;
    widenRange(rho, rho);
  }

  private void selectTensor(int p) {
    int entry = 0;
    for (int i = 0; i < dimension; i++) {
      for (int j = i; j < dimension; j++) {
        tensor[i * dimension + j] = samples[entry][p];
        tensor[j * dimension + i] = samples[entry++][p];
      }
    }
    takeTrace();
    if (!axes().isDefinite()) {
      StringJoiner entries = new StringJoiner(";", "the rho tensor is ", "");
      for (int i = 0; i < entry; i++) {
        entries.add(Double.toString(samples[i][p]));
      }
      throw points.refusal(
          entries.toString(),
          p,
          "it must be positive definite, with XX > 0"
              + (dimension == 2
                  ? " and XX*YY > XY^2"
                  : ", XX*YY > XY^2 and a positive determinant"));
    }
    widenRange(axes.value(dimension - 1), axes.value(0));
  }

  private void widenRange(double smaller, double larger) {
    least = smaller < least ? smaller : least;
    greatest = larger > greatest ? larger : greatest;
  }
}
