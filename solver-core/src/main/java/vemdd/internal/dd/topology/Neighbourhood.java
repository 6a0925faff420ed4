package vemdd.internal.dd.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.krylov.Products;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/**
 * This rank's subdomains and the ranks next to them. An interface vector holds each subdomain's
 * shared unknowns in turn, so an unknown has one copy for each holder.
 */
public final class Neighbourhood {
  public final Team team;
  public final Ownership ownership;
  public final List<Subdomain> subdomains;

  /** The other ranks that hold a neighbour, ascending. */
  final int[] ranks;

  private final int[] offsets;
  private final double[] owned;

  /** Work on one of a subdomain's links or classes. */
  @FunctionalInterface
  public interface ClassStep<T> {
    T run(int local, int index);
  }

  /** Work on one subdomain's entries of an interface vector, which begin at {@code from}. */
  @FunctionalInterface
  public interface LocalStep {
    void run(int local, int from);
  }

  public Neighbourhood(Team team, Ownership ownership, List<Subdomain> subdomains) {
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
  public int count() {
    return subdomains.size();
  }

  public int offset(int local) {
    return offsets[local];
  }

  /** Returns the length of an interface vector on this rank. */
  public int length() {
    return offsets[count()];
  }

  public double[] newVector() {
    return new double[length()];
  }

  /** Returns an interface vector made of each subdomain's values. */
  public double[] join(IntFunction<double[]> valuesOf) {
    double[] vector = newVector();
    for (int s = 0; s < count(); s++) {
      System.arraycopy(valuesOf.apply(s), 0, vector, offsets[s], offsets[s + 1] - offsets[s]);
    }
    return vector;
  }

  /** Runs the step for every subdomain, on the rank's threads. */
  public void forEach(LocalStep step) {
    team.forEach(count(), local -> step.run(local, offsets[local]));
  }

  /** Returns the step's result for every link of every subdomain, computed on the threads. */
  public <T> List<List<T>> byLink(ClassStep<T> step) {
    return nested(local -> subdomains.get(local).links.size(), step);
  }

  /** Runs a subdomain's steps in order, and the subdomains on the rank's threads. */
  <T> List<List<T>> nested(IntUnaryOperator countOfLocal, ClassStep<T> step) {
    return team.map(
        count(),
        local -> {
          List<T> results = new ArrayList<>();
          for (int i = 0, n = countOfLocal.applyAsInt(local); i < n; i++) {
            results.add(step.run(local, i));
          }
          return results;
        });
  }

  /**
   * Collective: returns the Euclidean norm of a vector on all free unknowns, without overflow.
   *
   * @param shared its entries on the interface, with equal copies
   */
  public double norm(double[] shared, IntToDoubleFunction interiorNorm) {
    double[] norms = new double[count()];
    forEach(
        (local, from) -> {
          double[] own = new double[offsets[local + 1] - from];
          for (int p = 0; p < own.length; p++) {
            own[p] = owned[from + p] * shared[from + p];
          }
          norms[local] =
              StrictMath.hypot(interiorNorm.applyAsDouble(local), Vectors.norm(own, 0, own.length));
        });
    double largest = 0;
    for (double norm : norms) {
      largest = Math.max(largest, norm);
    }
    double unit = team.max(largest)[0];
    if (unit == 0) {
      return 0;
    }
    double[] squares =
        team.sum(ownership, 1, local -> new double[] {norms[local] / unit * (norms[local] / unit)});
    return unit * Math.sqrt(squares[0]);
  }

  /** Collective: the inner product of vectors whose copies agree, counting each unknown once. */
  public double dot(double[] x, double[] y) {
    return products(x, y, false).xy();
  }

  /**
   * Collective: the inner products among two vectors, in one reduction.
   *
   * @param everyCopy whether each copy counts, or each unknown once
   */
  public Products products(double[] x, double[] y, boolean everyCopy) {
    double[] sums = team.sum(ownership, 3, local -> localProducts(local, x, y, everyCopy));
    return new Products(sums[0], sums[1], sums[2]);
  }

  private double[] localProducts(int local, double[] x, double[] y, boolean everyCopy) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = offsets[local]; i < offsets[local + 1]; i++) {
      double weight = everyCopy ? 1 : owned[i];
      xx += weight * x[i] * x[i];
      xy += weight * x[i] * y[i];
      yy += weight * y[i] * y[i];
    }
    return new double[] {xx, xy, yy};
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
  public <T> List<List<T>> swap(List<List<T>> sent, Codec<T> codec) {
    Packet.Writer[] packets = new Packet.Writer[ranks.length];
    Arrays.setAll(packets, i -> new Packet.Writer());
    List<List<T>> received = new ArrayList<>();
    for (List<T> messages : sent) {
      received.add(new ArrayList<>(messages));
    }
    for (int s = 0; s < count(); s++) {
      post(s, sent.get(s), received, packets, codec);
    }
    for (int i = 0; i < ranks.length; i++) {
      team.send(ranks[i], packets[i].toBytes());
    }
    for (int rank : ranks) {
      for (Packet.Reader in = new Packet.Reader(team.receive(rank)); in.hasMore(); ) {
        deliver(in.getInt(), in.getInt(), codec.read(in), received);
      }
    }
    return received;
  }

  private <T> void post(
      int local,
      List<T> messages,
      List<List<T>> received,
      Packet.Writer[] packets,
      Codec<T> codec) {
    Subdomain sender = subdomains.get(local);
    for (int l = 0; l < messages.size(); l++) {
      int to = sender.links.get(l).neighbour();
      if (ownership.rankOf(to) == team.rank()) {
        deliver(sender.number, to, messages.get(l), received);
      } else {
        Packet.Writer out = packets[Arrays.binarySearch(ranks, ownership.rankOf(to))];
        codec.write(out.putInt(sender.number).putInt(to), messages.get(l));
      }
    }
  }

  private <T> void deliver(int from, int to, T message, List<List<T>> received) {
    int local = ownership.localOf(to);
    received.get(local).set(linkTo(local, from), message);
  }
}
