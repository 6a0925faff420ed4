package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.linalg.DenseMatrix;
import vemdd.internal.linalg.LargeEigenvectors;
import vemdd.internal.parallel.Packet;

/**
 * The weights and the primal constraints of each edge of a link. The lower-numbered subdomain
 * computes them and tells the other.
 *
 * @param weights see {@link Weights}
 * @param constraints as columns, the functionals on which the two sides must agree
 */
record EdgeDesigns(List<DenseMatrix> weights, List<DenseMatrix> constraints)
    implements Neighbourhood.Message {
  static final EdgeDesigns NONE = new EdgeDesigns(List.of(), List.of());

  static EdgeDesigns of(Strategy strategy, Border border, EdgeBlocks lower, EdgeBlocks higher) {
    EdgeDesigns designs = new EdgeDesigns(new ArrayList<>(), new ArrayList<>());
    for (int e = 0; e < border.edges.size(); e++) {
      int[] members = border.edges.get(e);
      Side first = border.lower;
      Side second = border.higher;
      Weights weights =
          switch (strategy.scaling(border)) {
            case DELUXE -> Weights.deluxe(lower.schur().get(e), higher.schur().get(e));
            case STIFFNESS ->
                Weights.proportional(members, first.stiffness(), second.stiffness(), 1);
            case MULTIPLICITY -> Weights.proportional(members, first.rho(), second.rho(), 0);
            default ->
                Weights.proportional(
                    members, first.rho(), second.rho(), strategy.settings().gamma());
          };
      designs.weights.add(weights.values());
      designs.constraints.add(
          switch (strategy.primal(border)) {
            case ADAPTIVE ->
                eigenvectors(weights, lower, higher, e, strategy.settings().threshold());
            case EDGES -> mean(members.length);
            default -> new DenseMatrix(members.length, 0, new double[0]);
          });
    }
    return designs;
  }

  private static DenseMatrix mean(int members) {
    double[] ones = new double[members];
    Arrays.fill(ones, 1);
    return new DenseMatrix(members, 1, ones);
  }

  /**
   * Averaging a jump v on the edge costs the energy vᵀ A v, with A = D₂ᵀ S₁ D₂ + D₁ᵀ S₂ D₁, and the
   * jump exists at no less than vᵀ B v, with B⁻¹ = (S₁⁻¹)_EE + (S₂⁻¹)_EE. The constraints are A v
   * for the solutions of A v = λ B v with λ above the threshold, which then bounds the ratio for
   * all jumps that remain (Klawonn, Radtke and Rheinbach, 2016). With A = L Lᵀ they are L y, for
   * the eigenvectors y of Lᵀ B⁻¹ L.
   */
  private static DenseMatrix eigenvectors(
      Weights weights, EdgeBlocks lower, EdgeBlocks higher, int edge, double threshold) {
    DenseMatrix ofLower = lower.schur().get(edge).congruence(weights.matrix(false));
    DenseMatrix ofHigher = higher.schur().get(edge).congruence(weights.matrix(true));
    DenseMatrix factor = ofLower.plus(ofHigher).cholesky();
    DenseMatrix compliance = lower.compliance().get(edge).plus(higher.compliance().get(edge));
    return factor.times(LargeEigenvectors.above(compliance.congruence(factor), threshold));
  }

  @Override
  public void write(Packet.Writer out) {
    EdgeBlocks.write(weights, out);
    EdgeBlocks.write(constraints, out);
  }

  static EdgeDesigns read(Packet.Reader in) {
    return new EdgeDesigns(EdgeBlocks.readMatrices(in), EdgeBlocks.readMatrices(in));
  }
}
