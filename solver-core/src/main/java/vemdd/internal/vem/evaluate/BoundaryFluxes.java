package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.assemble.Assembly;
import vemdd.internal.vem.assemble.BoundaryFacet;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Where;

/**
 * A piece's share of the outward flux -rho ∇u · n through each boundary facet that it touches.
 *
 * <p>On a Neumann facet the flux is that of the data. On a Dirichlet facet it is the residual b - A
 * u at the fixed nodes, so that all fluxes add up to the source. At a vertex, each Dirichlet facet
 * first gets the flux that its cell's gradient predicts, and what is left of the residual is shared
 * by measure: polynomial solutions thus have exact fluxes even at corners. A face's higher moments
 * have no part in the function 1, and so none in the flux.
 *
 * <p>On a Robin facet it is ∫ alpha u - g, which cancels as alpha grows, and also the residual of
 * the other terms, which drowns a small flux in the solver's error. So the second corrects the
 * first by the share alpha h / (rho + alpha h) of their difference, which is zero in exact
 * arithmetic.
 *
 * <p>In time, b is the load less M ∂u/∂t, which the capacity takes.
 *
 * <p>Where a rule for fixed values holds a node, it takes all that is left of the residual. A
 * Dirichlet facet that such rules cover has no flux of its own.
 */
final class BoundaryFluxes {
  private final PieceProblem problem;
  private final Piece.Boundary boundary;
  private final Numbering numbering;
  private final PreciseVector u;
  private final RightHandSide load;
  private final double[] ofFacet;

  /** What each rule for fixed values takes out of the piece. */
  final double[] ofRule;

  /** By own facet and node: the first value of its flux. */
  private final double[][] firstValues;

  /** Each facet's claim on its nodes: its measure if it is Dirichlet, and else ∫ alpha. */
  private final double[] claims;

  /** Each facet's alpha h, which compares with rho: ∫ alpha, in 3D over the root of its area. */
  private final double[] strengths;

  /** By unknown: the largest rho around it, and the largest strength of a Robin facet on it. */
  private double[] rho = new double[0];

  private double[] largestAlpha = new double[0];

  /**
   * Computes the fluxes.
   *
   * @param sharedRho a coefficient for each shared unknown, on which all its holders agree
   */
  BoundaryFluxes(PieceProblem problem, PreciseVector u, RightHandSide load, double[] sharedRho) {
    this.problem = problem;
    this.u = u;
    this.load = load;
    boundary = problem.piece.boundary();
    numbering = problem.numbering;

    ofFacet = new double[boundary.count()];
    claims = new double[boundary.count()];
    strengths = new double[boundary.count()];
    ofRule = new double[problem.discretization.rules().size()];
    firstValues = new double[boundary.ownCount()][];
    int[] fixed =
        IntStream.range(numbering.free, numbering.size).filter(problem::isFixedByRule).toArray();
    if (boundary.count() > 0 || fixed.length > 0) {
      double[] totalClaims = stakeClaims();
      JoinedFluxes joined = new JoinedFluxes(problem);
      BitSet needed = joined.unknowns();
      forEachClaim((facet, unknown) -> needed.set(unknown));
      Arrays.stream(fixed).forEach(needed::set);
      double[] residual = residual(needed);
      System.arraycopy(sharedRho, 0, rho, numbering.interior, sharedRho.length);
      addOwnFacets(residual);
      for (int unknown : fixed) {
        ofRule[problem.fixingRule(unknown)] += numbering.one(unknown) * residual[unknown];
      }
      forEachClaim(
          (facet, unknown) -> {
            double share = claims[facet] / totalClaims[unknown];
            ofFacet[facet] += share * trustInResidual(unknown) * residual[unknown];
          });
      joined.add(u, residual, ofFacet);
    }
  }

  /** Returns the flux and the number of facets of each named boundary, and then the whole flux. */
  double[] totals() {
    double[] totals = new double[2 * problem.discretization.boundaries().size() + 1];
    int at = 0;
    for (Where where : problem.discretization.boundaries()) {
      BitSet facets = where.members(problem.piece);
      for (int facet = facets.nextSetBit(0); facet >= 0; facet = facets.nextSetBit(facet + 1)) {
        totals[at] += ofFacet[facet];
      }
      totals[at + 1] = facets.cardinality();
      at += 2;
    }
    for (double flux : ofFacet) {
      totals[at] += flux;
    }
    return totals;
  }

  /** Visits each node of each of the piece's own facets. */
  void forEachOwnNode(OwnNodeVisitor visitor) {
    for (int facet = 0; facet < boundary.ownCount(); facet++) {
      int cell = problem.piece.mesh().cellOf(boundary.facets()[facet]);
      for (int j = 0; j < numbering.facetNodes(facet); j++) {
        int unknown = numbering.onFacet(facet, j, 0);
        visitor.visit(
            cell, unknown, firstValues[facet][j], hasClaim(facet, unknown) ? claims[facet] : 0);
      }
    }
  }

  /** Returns the sum of the claims on each unknown. */
  private double[] stakeClaims() {
    BoundaryFacet rule = new BoundaryFacet(problem);
    largestAlpha = new double[numbering.size];
    for (int facet = 0; facet < claims.length; facet++) {
      boolean fixed = problem.assignment.isDirichlet(facet);
      claims[facet] = fixed ? rule.measure(facet) : rule.integralOfAlpha(facet);
      strengths[facet] =
          fixed || isPlanar() ? claims[facet] : claims[facet] / Math.sqrt(rule.measure(facet));
      for (int j = 0; j < numbering.facetNodes(facet) && !fixed; j++) {
        int unknown = numbering.onFacet(facet, j, 0);
        if (unknown >= 0) {
          largestAlpha[unknown] = Math.max(largestAlpha[unknown], strengths[facet]);
        }
      }
    }
    double[] totals = new double[numbering.size];
    forEachClaim((facet, unknown) -> totals[unknown] += claims[facet]);
    return totals;
  }

  /** Returns a vector that is b - A u, without Robin terms, on some unknowns. */
  private double[] residual(BitSet unknowns) {
    BitSet cells = new BitSet();
    for (int cell = 0; cell < problem.piece.mesh().cellCount(); cell++) {
      for (int i = numbering.cells.start()[cell]; i < numbering.cells.start()[cell + 1]; i++) {
        if (unknowns.get(numbering.cells.items()[i])) {
          cells.set(cell);
        }
      }
    }
    Assembly assembly = new Assembly(problem, load);
    int[] around = cells.stream().toArray();
    ElementMatrix matrix = assembly.withoutBoundary(around);
    rho = assembly.largestRho();
    double[] b = assembly.cellLoad();
    if (problem.rate != null) {
      ElementMatrix mass = Assembly.ofCapacity(problem).withoutBoundary(around);
      b = new Residual(mass, b, problem.rate).values();
    }
    return new Residual(matrix, b, u).values();
  }

  private boolean isPlanar() {
    return problem.piece.mesh().dimension() == 2;
  }

  private boolean isPenalized(int unknown) {
    return largestAlpha[unknown] > LocalSystem.PENALTY * rho[unknown];
  }

  /**
   * Tells whether a Robin facet fixes a node. The holders of a fixed node have not agreed on its
   * rho, so that of the facet's own cell counts, which no partition changes.
   */
  private boolean actsAsPenalty(int facet, int unknown) {
    if (unknown < numbering.free || strengths[facet] == 0) {
      return isPenalized(unknown) && strengths[facet] > rho[unknown];
    }
    Assembly ofCell = new Assembly(problem, load);
    ofCell.withoutBoundary(new int[] {problem.piece.mesh().cellOf(boundary.facets()[facet])});
    return strengths[facet] > LocalSystem.PENALTY * ofCell.largestRho()[unknown];
  }

  private double trustInResidual(int unknown) {
    boolean fixed = unknown >= numbering.free || isPenalized(unknown);
    return fixed ? 1 : largestAlpha[unknown] / (rho[unknown] + largestAlpha[unknown]);
  }

  /** Moves a first value of the flux at each of a facet's nodes from the residual to the facet. */
  private void addOwnFacets(double[] residual) {
    BoundaryFacet natural = new BoundaryFacet(problem);
    GradientFlux gradients = new GradientFlux(problem, u);
    for (int facet = 0; facet < boundary.ownCount(); facet++) {
      Term term = problem.assignment.condition(facet).term();
      firstValues[facet] = new double[numbering.facetNodes(facet)];
      if (term == Term.DIRICHLET && problem.isCovered(facet)) {
        continue;
      }
      natural.select(facet);
      double[] predicted = null;
      for (int j = 0; j < numbering.facetNodes(facet); j++) {
        int unknown = numbering.onFacet(facet, j, 0);
        if (numbering.one(unknown) == 0) {
          continue;
        }
        boolean fixes = term == Term.DIRICHLET || actsAsPenalty(facet, unknown);
        double flux;
        if (fixes) {
          predicted = predicted == null ? gradients.predict(facet, natural.trace()) : predicted;
          flux = predicted[j];
        } else {
          flux = natural.flux(u, j);
        }
        firstValues[facet][j] = flux;
        ofFacet[facet] += flux;
        residual[unknown] -= flux;
      }
    }
  }

  /** Visits the nodes of Dirichlet facets, and the free nodes of Robin facets. */
  private void forEachClaim(NodeVisitor visitor) {
    for (int facet = 0; facet < boundary.count(); facet++) {
      for (int j = 0; j < numbering.facetNodes(facet) && claims[facet] > 0; j++) {
        int unknown = numbering.onFacet(facet, j, 0);
        if (unknown >= 0 && hasClaim(facet, unknown)) {
          visitor.visit(facet, unknown);
        }
      }
    }
  }

  private boolean hasClaim(int facet, int unknown) {
    return numbering.one(unknown) != 0
        && !problem.isFixedByRule(unknown)
        && (unknown < numbering.free || problem.assignment.isDirichlet(facet));
  }

  /** Takes the first value of a facet's flux at a node, and its claim on what is left there. */
  interface OwnNodeVisitor {
    void visit(int cell, int unknown, double flux, double claim);
  }

  private interface NodeVisitor {
    void visit(int facet, int unknown);
  }
}
