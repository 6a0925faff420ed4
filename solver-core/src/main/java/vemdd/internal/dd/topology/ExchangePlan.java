package vemdd.internal.dd.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Sharing;
import vemdd.internal.parallel.Team;

/**
 * The one exchange of the iteration: every copy of an unknown receives the sum of all its copies,
 * added in the order of their subdomains. It takes one message to each neighbouring rank.
 */
public final class ExchangePlan {
  private final Neighbourhood around;

  /** This rank's terms as an interface vector, followed by those of each neighbouring rank. */
  public final double[] terms;

  private final int[][] sentTerms;
  private final int[] receivedFrom;
  private final int[] sumStart;
  private final int[] sumTerms;

  /** The local subdomains; the first {@link #outer} have a neighbour on another rank. */
  private final int[] schedule;

  private int outer;

  /** A link that crosses to another rank. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Crossing(int local, int link, int neighbour, int[] positions) {}

  public ExchangePlan(Neighbourhood around) {
    this.around = around;
    schedule = new int[around.count()];
    List<List<Crossing>> crossings = findCrossings();
    sentTerms = new int[around.ranks.length][];
    receivedFrom = new int[around.ranks.length + 1];
    receivedFrom[0] = around.length();
    int[][] arrival = new int[around.count()][];
    Arrays.setAll(arrival, s -> new int[around.subdomains.get(s).links.size()]);
    for (int r = 0; r < sentTerms.length; r++) {
      planMessages(r, crossings.get(r), arrival);
    }
    terms = new double[receivedFrom[sentTerms.length]];
    sumStart = new int[around.length() + 1];
    for (int s = 0; s < around.count(); s++) {
      countTerms(around.subdomains.get(s).sharing, around.offset(s));
    }
    sumTerms = new int[sumStart[around.length()]];
    around.forEach((local, from) -> planSums(local, from, arrival[local]));
  }

  private List<List<Crossing>> findCrossings() {
    List<List<Crossing>> crossings = new ArrayList<>();
    for (int r = 0; r < around.ranks.length; r++) {
      crossings.add(new ArrayList<>());
    }
    for (int s = 0, inner = schedule.length; s < schedule.length; s++) {
      List<Link> links = around.subdomains.get(s).links;
      boolean crosses = false;
      for (int l = 0; l < links.size(); l++) {
        Link link = links.get(l);
        int r = Arrays.binarySearch(around.ranks, around.ownership.rankOf(link.neighbour()));
        if (r >= 0) {
          crossings.get(r).add(new Crossing(s, l, link.neighbour(), link.positions()));
          crosses = true;
        }
      }
      schedule[crosses ? outer++ : --inner] = s;
    }
    return crossings;
  }

  /** A message runs by sending subdomain, then by receiving subdomain, then along the link. */
  private void planMessages(int r, List<Crossing> crossings, int[][] arrival) {
    int length = 0;
    for (Crossing crossing : crossings) {
      length += crossing.positions().length;
    }
    sentTerms[r] = new int[length];
    int next = 0;
    for (Crossing crossing : crossings) {
      for (int p : crossing.positions()) {
        sentTerms[r][next++] = around.offset(crossing.local()) + p;
      }
    }
    crossings.sort((a, b) -> Integer.compare(a.neighbour(), b.neighbour()));
    receivedFrom[r + 1] = receivedFrom[r];
    for (Crossing crossing : crossings) {
      arrival[crossing.local()][crossing.link()] = receivedFrom[r + 1];
      receivedFrom[r + 1] += crossing.positions().length;
    }
  }

  private void countTerms(Sharing sharing, int from) {
    for (int p = 0; p < sharing.count(); p++) {
      sumStart[from + p + 1] = sumStart[from + p] + 1 + sharing.start()[p + 1] - sharing.start()[p];
    }
  }

  private void planSums(int local, int from, int[] arrival) {
    Subdomain subdomain = around.subdomains.get(local);
    int[] next = Arrays.copyOfRange(sumStart, from, from + subdomain.size());
    int l = 0;
    for (; l < arrival.length && subdomain.links.get(l).neighbour() < subdomain.number; l++) {
      planLink(subdomain.number, subdomain.links.get(l), arrival[l], next);
    }
    for (int p = 0; p < next.length; p++) {
      sumTerms[next[p]++] = from + p;
    }
    for (; l < arrival.length; l++) {
      planLink(subdomain.number, subdomain.links.get(l), arrival[l], next);
    }
  }

  private void planLink(int subdomain, Link link, int arrival, int[] next) {
    Ownership ownership = around.ownership;
    int[] positions = link.positions();
    if (ownership.rankOf(link.neighbour()) != around.team.rank()) {
      for (int i = 0; i < positions.length; i++) {
        sumTerms[next[positions[i]]++] = arrival + i;
      }
      return;
    }
    int other = ownership.localOf(link.neighbour());
    int[] there =
        around.subdomains.get(other).links.get(around.linkTo(other, subdomain)).positions();
    for (int i = 0; i < positions.length; i++) {
      sumTerms[next[positions[i]]++] = around.offset(other) + there[i];
    }
  }

  /**
   * Collective: runs the step, which writes a subdomain's part of {@link #terms}, and sums the
   * copies into y. Subdomains that no other rank waits for run while the messages travel.
   */
  public void sum(Neighbourhood.LocalStep step, double[] y) {
    exchange(step);
    around.forEach((local, from) -> addTerms(from, around.offset(local + 1), y));
  }

  /**
   * Collective: y_i = Σ_k (x_i - x_k) over the copies k of each unknown. These sum to zero over the
   * copies but for their own rounding, however large x is.
   */
  public void differences(double[] x, double[] y) {
    System.arraycopy(x, 0, terms, 0, x.length);
    exchange((local, from) -> {});
    around.forEach(
        (local, from) -> {
          for (int i = from; i < around.offset(local + 1); i++) {
            y[i] = 0;
            for (int k = sumStart[i]; k < sumStart[i + 1]; k++) {
              y[i] += terms[i] - terms[sumTerms[k]];
            }
          }
        });
  }

  private void exchange(Neighbourhood.LocalStep step) {
    Team team = around.team;
    run(step, 0, outer);
    for (int r = 0; r < sentTerms.length; r++) {
      double[] message = new double[sentTerms[r].length];
      for (int i = 0; i < message.length; i++) {
        message[i] = terms[sentTerms[r][i]];
      }
      team.send(around.ranks[r], new Packet.Writer().putDoubles(message).toBytes());
    }
    run(step, outer, schedule.length);
    for (int r = 0; r < sentTerms.length; r++) {
      double[] message = new Packet.Reader(team.receive(around.ranks[r])).getDoubles();
      System.arraycopy(message, 0, terms, receivedFrom[r], message.length);
    }
  }

  /** Collective: returns the sum of the copies of an interface vector. */
  public double[] sum(double[] shares) {
    System.arraycopy(shares, 0, terms, 0, shares.length);
    double[] sums = around.newVector();
    sum((local, from) -> {}, sums);
    return sums;
  }

  private void run(Neighbourhood.LocalStep step, int from, int to) {
    around.team.forEach(
        to - from, i -> step.run(schedule[from + i], around.offset(schedule[from + i])));
  }

  private void addTerms(int from, int to, double[] y) {
    for (int i = from; i < to; i++) {
      int first = sumStart[i];
      double sum = terms[sumTerms[first]] + terms[sumTerms[first + 1]];
      for (int k = first + 2; k < sumStart[i + 1]; k++) {
        sum += terms[sumTerms[k]];
      }
      y[i] = sum;
    }
  }
}
