package vemdd.internal.vem.evaluate;

import java.util.BitSet;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.PieceJoins;
import vemdd.internal.vem.assemble.BoundaryFacet;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;

/**
 * A piece's share of the outward flux through periodic sides. It is the residual of the cells on
 * one side, shared among the facets at a node as {@link BoundaryFluxes} does for Dirichlet facets.
 * Half of it counts for the facet, and half against its twin, so that the two cancel exactly.
 */
final class JoinedFluxes {
  private final PieceProblem problem;
  private final PieceJoins joins;
  private final Numbering numbering;

  JoinedFluxes(PieceProblem problem) {
    this.problem = problem;
    joins = problem.piece.joins();
    numbering = problem.numbering;
  }

  /** Returns the unknowns whose residual {@link #add} needs. */
  BitSet unknowns() {
    BitSet unknowns = new BitSet();
    forEachNode(joins.twins().length, (facet, j, unknown) -> unknowns.set(unknown));
    return unknowns;
  }

  /**
   * Adds the fluxes to those of each facet. The residual at a fixed node belongs to what fixes it.
   *
   * @param residual b - A u, less the flux through the piece's other facets; it is used up
   */
  void add(PreciseVector u, double[] residual, double[] ofFacet) {
    if (joins.isEmpty()) {
      return;
    }
    BoundaryFacet rule = new BoundaryFacet(problem);
    GradientFlux gradients = new GradientFlux(problem, u);
    double[][] predicted = new double[problem.piece.boundary().ownCount()][];
    double[] measures = new double[ofFacet.length];
    for (int facet = 0; facet < measures.length; facet++) {
      measures[facet] = joins.isJoined(facet) ? rule.measure(facet) : 0;
      if (facet < predicted.length && joins.isJoined(facet)) {
        rule.select(facet);
        predicted[facet] = gradients.predict(facet, rule.trace());
      }
    }
    forEachNode(
        predicted.length,
        (facet, j, unknown) -> {
          credit(ofFacet, facet, predicted[facet][j]);
          residual[unknown] -= predicted[facet][j];
        });
    double[] around = new double[numbering.size];
    forEachNode(measures.length, (facet, j, unknown) -> around[unknown] += measures[facet]);
    forEachNode(
        measures.length,
        (facet, j, unknown) -> {
          if (unknown < numbering.free && around[unknown] > 0) {
            credit(ofFacet, facet, measures[facet] / around[unknown] * residual[unknown]);
          }
        });
  }

  private void credit(double[] ofFacet, int facet, double flux) {
    ofFacet[facet] += flux / 2;
    ofFacet[joins.twins()[facet]] -= flux / 2;
  }

  /** Visits the nodes that carry the function 1, of those of the first facets that are joined. */
  private void forEachNode(int facets, JoinedNodeVisitor visitor) {
    for (int facet = 0; facet < facets; facet++) {
      for (int j = 0; joins.isJoined(facet) && j < numbering.facetNodes(facet); j++) {
        int unknown = numbering.onFacet(facet, j, 0);
        if (unknown >= 0 && numbering.one(unknown) != 0) {
          visitor.visit(facet, j, unknown);
        }
      }
    }
  }

  private interface JoinedNodeVisitor {
    void visit(int facet, int j, int unknown);
  }
}
