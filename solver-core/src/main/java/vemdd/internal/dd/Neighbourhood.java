package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/**
 * This rank's subdomains and the ranks next to them. An interface vector holds each subdomain's
 * shared unknowns in turn, so an unknown has one copy for each holder.
 */
final class Neighbourhood {
  final Team team;
  final Ownership ownership;
  final List<Subdomain> subdomains;

  /** The other ranks that hold a neighbour, ascending. */
  final int[] ranks;

  private final int[] offsets;
  private final double[] owned;

  /** Something that a subdomain tells a neighbour during set-up. */
  interface Message {
    void write(Packet.Writer out);
  }

  /** Work on one subdomain's part of an interface vector, which begins at {@code from}. */
  @FunctionalInterface
  interface LocalStep {
    void run(int local, int from);
  }

  Neighbourhood(Team team, Ownership ownership, List<Subdomain> subdomains) {
    this.team = team;
    this.ownership = ownership;
    this.subdomains = subdomains;
    offsets = new int[subdomains.size() + 1];
    boolean[] adjacent = new boolean[team.size()];
    for (int s = 0; s < count(); s++) {
      offsets[s + 1] = Math.addExact(offsets[s], subdomains.get(s).size());
      for (Link link : subdomains.get(s).links) {
        adjacent[ownership.rankOf(link.neighbour())] = true;
      }
    }
    int[] found = new int[team.size()];
    int count = 0;
    for (int rank = 0; rank < team.size(); rank++) {
      if (adjacent[rank] && rank != team.rank()) {
        found[count++] = rank;
      }
    }
    ranks = Arrays.copyOf(found, count);
    owned = newVector();
    forEach(this::markOwned);
  }

  private void markOwned(int local, int from) {
    Subdomain subdomain = subdomains.get(local);
    for (int p = 0; p < subdomain.size(); p++) {
      owned[from + p] = subdomain.owns(p) ? 1 : 0;
    }
  }

  /** Returns the number of this rank's subdomains. */
  int count() {
    return subdomains.size();
  }

  int offset(int local) {
    return offsets[local];
  }

  /** Returns the length of an interface vector on this rank. */
  int length() {
    return offsets[count()];
  }

  double[] newVector() {
    return new double[length()];
  }

  /** Returns an interface vector made of each subdomain's values. */
  double[] join(IntFunction<double[]> valuesOf) {
    double[] vector = newVector();
    for (int s = 0; s < count(); s++) {
      System.arraycopy(valuesOf.apply(s), 0, vector, offsets[s], offsets[s + 1] - offsets[s]);
    }
    return vector;
  }

  /** Runs the step for every subdomain, on the rank's threads. */
  void forEach(LocalStep step) {
    team.forEach(count(), local -> step.run(local, offsets[local]));
  }

  /** Collective: the inner product of vectors whose copies agree, counting each unknown once. */
  double dot(double[] x, double[] y) {
    return team.sum(ownership, 1, local -> new double[] {localDot(local, x, y)})[0];
  }

  private double localDot(int local, double[] x, double[] y) {
    double sum = 0;
    for (int i = offsets[local]; i < offsets[local + 1]; i++) {
      sum += owned[i] * x[i] * y[i];
    }
    return sum;
  }

  /** Returns the place of a link to {@code neighbour} among a local subdomain's links. */
  int linkTo(int local, int neighbour) {
    List<Link> links = subdomains.get(local).links;
    int low = 0;
    for (int high = links.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (links.get(middle).neighbour() < neighbour) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Collective: passes a message along every link, with one packet a neighbouring rank.
   *
   * @param sent by local subdomain and link
   * @return what came the other way, in the same arrangement
   */
  <T extends Message> List<List<T>> swap(List<List<T>> sent, Function<Packet.Reader, T> reader) {
    Packet.Writer[] packets = new Packet.Writer[ranks.length];
    Arrays.setAll(packets, i -> new Packet.Writer());
    List<List<T>> received = new ArrayList<>();
    for (List<T> messages : sent) {
      received.add(new ArrayList<>(messages));
    }
    for (int s = 0; s < count(); s++) {
      post(s, sent.get(s), received, packets);
    }
    for (int i = 0; i < ranks.length; i++) {
      team.send(ranks[i], packets[i].toBytes());
    }
    for (int rank : ranks) {
      for (Packet.Reader in = new Packet.Reader(team.receive(rank)); in.hasMore(); ) {
        deliver(in.getInt(), in.getInt(), reader.apply(in), received);
      }
    }
    return received;
  }

  private <T extends Message> void post(
      int local, List<T> messages, List<List<T>> received, Packet.Writer[] packets) {
    Subdomain sender = subdomains.get(local);
    for (int l = 0; l < messages.size(); l++) {
      int to = sender.links.get(l).neighbour();
      if (ownership.rankOf(to) == team.rank()) {
        deliver(sender.number, to, messages.get(l), received);
      } else {
        Packet.Writer out = packets[Arrays.binarySearch(ranks, ownership.rankOf(to))];
        messages.get(l).write(out.putInt(sender.number).putInt(to));
      }
    }
  }

  private <T> void deliver(int from, int to, T message, List<List<T>> received) {
    int local = ownership.localOf(to);
    received.get(local).set(linkTo(local, from), message);
  }
}
