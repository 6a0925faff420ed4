package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.List;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;
import vemdd.internal.linalg.DenseMatrix;
import vemdd.internal.linalg.NotPositiveDefiniteException;
import vemdd.internal.linalg.SymmetricMatrix;
import vemdd.internal.parallel.Team;

/**
 * Finds every subdomain's edges, weights and constraints, in three exchanges between neighbours:
 * their {@link Side}s, the higher one's {@link EdgeBlocks}, and the lower one's {@link
 * EdgeDesigns}. Lists of lists run by local subdomain and link.
 */
final class EdgeSetup {
  private static final int OWNED = 0;
  private static final int ON_EDGES = 1;
  private static final int EDGES = 2;
  private static final int CONSTRAINTS = 3;
  private static final int ADAPTIVE = 4;
  private static final int DELUXE = 5;
  private static final int INTERIOR = 6;
  private static final int COUNTS = 7;

  private final Neighbourhood around;
  private final Strategy strategy;
  private final List<List<Border>> borders;
  private final List<List<EdgeDesigns>> designed;
  private final List<List<EdgeDesigns>> told;

  @FunctionalInterface
  private interface LinkStep<T> {
    T run(int local, int link);
  }

  /** Collective. */
  EdgeSetup(Neighbourhood around, Strategy strategy) {
    this.around = around;
    this.strategy = strategy;
    List<List<Side>> mine = byLink((s, l) -> around.subdomains.get(s).side(link(s, l)));
    List<List<Side>> theirs = around.swap(mine, Side::read);
    borders =
        byLink(
            (s, l) ->
                isLower(s, l)
                    ? new Border(mine.get(s).get(l), theirs.get(s).get(l))
                    : new Border(theirs.get(s).get(l), mine.get(s).get(l)));
    List<List<EdgeBlocks>> blocks = around.team.map(around.count(), this::cutBlocks);
    List<List<EdgeBlocks>> ofHigher =
        around.swap(
            byLink((s, l) -> isLower(s, l) ? EdgeBlocks.NONE : blocks.get(s).get(l)),
            EdgeBlocks::read);
    designed = byLink((s, l) -> design(s, l, blocks.get(s).get(l), ofHigher.get(s).get(l)));
    told = around.swap(designed, EdgeDesigns::read);
  }

  private <T> List<List<T>> byLink(LinkStep<T> step) {
    return around.team.map(
        around.count(),
        local -> {
          List<T> results = new ArrayList<>();
          for (int l = 0; l < around.subdomains.get(local).links.size(); l++) {
            results.add(step.run(local, l));
          }
          return results;
        });
  }

  private Link link(int local, int l) {
    return around.subdomains.get(local).links.get(l);
  }

  private boolean isLower(int local, int l) {
    return around.subdomains.get(local).number < link(local, l).neighbour();
  }

  private List<EdgeBlocks> cutBlocks(int local) {
    Subdomain subdomain = around.subdomains.get(local);
    SymmetricMatrix inverse = null;
    List<EdgeBlocks> blocks = new ArrayList<>();
    for (int l = 0; l < subdomain.links.size(); l++) {
      Border border = borders.get(local).get(l);
      List<DenseMatrix> compliance = List.of();
      if (strategy.primal(border) == Primal.ADAPTIVE && !border.edges.isEmpty()) {
        if (inverse == null) {
          inverse = Indefinite.inSubdomain(subdomain.number, () -> EdgeBlocks.invert(subdomain));
        }
        compliance = EdgeBlocks.cut(inverse, link(local, l), border);
      }
      blocks.add(
          compliance.isEmpty() && strategy.scaling(border) != Scaling.DELUXE
              ? EdgeBlocks.NONE
              : new EdgeBlocks(
                  EdgeBlocks.cut(subdomain.schur, link(local, l), border), compliance));
    }
    return blocks;
  }

  private EdgeDesigns design(int local, int l, EdgeBlocks lower, EdgeBlocks higher) {
    if (!isLower(local, l)) {
      return EdgeDesigns.NONE;
    }
    try {
      return EdgeDesigns.of(strategy, borders.get(local).get(l), lower, higher);
    } catch (NotPositiveDefiniteException e) {
      int number = around.subdomains.get(local).number;
      throw Indefinite.error(
          "the matrix of subdomain " + number + " or subdomain " + link(local, l).neighbour(), e);
    }
  }

  /** Returns a local subdomain's edges. */
  List<Edge> edges(int local) {
    List<Edge> edges = new ArrayList<>();
    for (int l = 0; l < borders.get(local).size(); l++) {
      Border border = borders.get(local).get(l);
      boolean lower = isLower(local, l);
      EdgeDesigns designs = (lower ? designed : told).get(local).get(l);
      for (int e = 0; e < border.edges.size(); e++) {
        int[] members = border.edges.get(e);
        double[] stiffness = new double[members.length];
        for (int i = 0; i < members.length; i++) {
          stiffness[i] =
              border.lower.stiffness()[members[i]] + border.higher.stiffness()[members[i]];
        }
        Weights weights = new Weights(designs.weights().get(e));
        int[] positions = link(local, l).positionsOf(members);
        edges.add(Edge.of(positions, lower, weights, designs.constraints().get(e), stiffness));
      }
    }
    return edges;
  }

  /** Collective: counts what was built, and judges the choice. */
  Census census() {
    Team team = around.team;
    double[] sums = team.sum(around.ownership, COUNTS, this::count);
    double contrast = 1;
    double jump = 1;
    for (List<Border> list : borders) {
      for (Border border : list) {
        contrast = Math.max(contrast, border.contrast());
        jump = Math.max(jump, border.jump());
      }
    }
    double[] largest = team.max(contrast, jump);
    return new Census(
        (long) (sums[OWNED] + sums[INTERIOR]),
        (long) sums[OWNED],
        (long) (sums[OWNED] - sums[ON_EDGES]),
        (long) sums[EDGES],
        (long) sums[CONSTRAINTS],
        (long) sums[ADAPTIVE],
        (long) sums[DELUXE],
        strategy.caveats(largest[0], largest[1]));
  }

  /** Returns a subdomain's terms of the census; what it shares counts at the lowest holder. */
  private double[] count(int local) {
    double[] counts = new double[COUNTS];
    Subdomain subdomain = around.subdomains.get(local);
    counts[INTERIOR] = subdomain.interior;
    for (int p = 0; p < subdomain.size(); p++) {
      counts[OWNED] += subdomain.owns(p) ? 1 : 0;
    }
    for (int l = 0; l < subdomain.links.size(); l++) {
      Border border = borders.get(local).get(l);
      for (DenseMatrix constraints : designed.get(local).get(l).constraints()) {
        counts[ON_EDGES] += constraints.rows();
        counts[EDGES]++;
        counts[CONSTRAINTS] += constraints.columns();
        counts[ADAPTIVE] += strategy.primal(border) == Primal.ADAPTIVE ? 1 : 0;
        counts[DELUXE] += strategy.scaling(border) == Scaling.DELUXE ? 1 : 0;
      }
    }
    return counts;
  }
}
