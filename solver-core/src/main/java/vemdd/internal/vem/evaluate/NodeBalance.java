package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.vem.evaluate.Sector.Gate;

/**
 * The fluxes through the named inner facets at one node that balance all its {@link Sector}s, and
 * of those the nearest to the means of what both sides predict. This is the equilibration of
 * Ladevèze and Leguillon (1983), on sectors in place of cells: a facet's flux is corrected by its
 * measure times the difference of two potentials, one for each sector.
 */
final class NodeBalance {
  private final List<Sector> sectors;
  private final DisjointSets joined;

  /** The two sides of each facet, with their sectors. */
  private final Map<Long, List<Port>> facets = new LinkedHashMap<>();

  private final double[] potentials;

  private record Port(int sector, Gate gate) {}

  /** Takes the sectors of all the node's holders. */
  NodeBalance(List<Sector> sectors) {
    this.sectors = sectors;
    joined = new DisjointSets(sectors.size());
    Map<Long, Integer> opened = new HashMap<>();
    for (int s = 0; s < sectors.size(); s++) {
      for (long opening : sectors.get(s).openings) {
        joined.join(s, opened.merge(opening, s, Math::min));
      }
      for (Gate gate : sectors.get(s).gates) {
        facets.computeIfAbsent(gate.facet(), key -> new ArrayList<>(2)).add(new Port(s, gate));
      }
    }
    int n = sectors.size();
    double[][] weights = new double[n][n];
    double[] excess = outflows();
    for (List<Port> ports : facets.values()) {
      for (int i = 0; i < 2; i++) {
        Port own = ports.get(i);
        Port other = ports.get(1 - i);
        int a = joined.find(own.sector);
        int b = joined.find(other.sector);
        excess[a] -= mean(own, other);
        weights[a][b] += a == b ? 0 : measure(ports);
      }
    }
    potentials = solve(weights, excess);
  }

  /** Returns the flux out through a gate of the sector with some place in the list. */
  double flux(int sector, Gate gate) {
    List<Port> ports = Objects.requireNonNull(facets.get(gate.facet()));
    Port own = new Port(sector, gate);
    Port other = ports.get(ports.get(0).equals(own) ? 1 : 0);
    double drop = potentials[joined.find(sector)] - potentials[joined.find(other.sector)];
    return mean(own, other) + measure(ports) * drop;
  }

  private static double mean(Port own, Port other) {
    return (own.gate.predicted() - other.gate.predicted()) / 2;
  }

  private static double measure(List<Port> ports) {
    return ports.get(0).gate.measure();
  }

  /** Returns what each set of joined sectors sends through its gates; these add up to zero. */
  private double[] outflows() {
    double[] claims = new double[Sector.Sink.values().length];
    double leftover = 0;
    for (Sector sector : sectors) {
      leftover += sector.outflow;
      for (int sink = 0; sink < claims.length; sink++) {
        claims[sink] += sector.claims[sink];
      }
    }
    int sink = 0;
    while (sink < claims.length - 1 && claims[sink] == 0) {
      sink++;
    }
    double[] outflows = new double[sectors.size()];
    for (int s = 0; s < outflows.length; s++) {
      Sector sector = sectors.get(s);
      outflows[joined.find(s)] += sector.outflow - leftover * (sector.claims[sink] / claims[sink]);
    }
    return outflows;
  }

  /**
   * Solves Σ_b w_ab (x_a - x_b) = r_a by elimination, with x = 0 at the last vertex of each
   * component of the graph. A pivot is the sum of the weights that are left, so it is exactly 0
   * there.
   */
  private static double[] solve(double[][] weights, double[] r) {
    int n = r.length;
    double[] pivots = new double[n];
    for (int a = 0; a < n; a++) {
      for (int b = a + 1; b < n; b++) {
        pivots[a] += weights[a][b];
      }
      for (int b = a + 1; b < n && pivots[a] > 0; b++) {
        double share = weights[a][b] / pivots[a];
        r[b] += share * r[a];
        for (int c = b + 1; c < n; c++) {
          weights[b][c] += share * weights[a][c];
        }
      }
    }
    double[] x = new double[n];
    for (int a = n - 1; a >= 0; a--) {
      double sum = r[a];
      for (int b = a + 1; b < n; b++) {
        sum += weights[a][b] * x[b];
      }
      x[a] = pivots[a] > 0 ? sum / pivots[a] : 0;
    }
    return x;
  }
}
