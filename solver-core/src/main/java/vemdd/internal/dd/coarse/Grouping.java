package vemdd.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Groups;
import vemdd.internal.base.IntList;
import vemdd.internal.dd.topology.Link;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.sparse.Clusters;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;

/**
 * Joins subdomains into connected groups, which are the subdomains of the next level. The groups do
 * not depend on the ranks. Each lives on the rank of its middle member, and a single one on rank 0.
 *
 * @param groupOf by subdomain
 */
@SuppressWarnings("ArrayRecordComponent")
public record Grouping(int[] groupOf, Ownership ownership) {
  /** Up to so many unknowns, by dimension, a factor has a few million entries. */
  private static final int[] DIRECT = {30_000, 10_000};

  /** The dense algebra on a group with so many shared unknowns takes a tenth of a second. */
  private static final double RIM = 600;

  private static final int SMALLEST = 8;
  private static final int LARGEST = 256;

  /**
   * Returns the most subdomains that a group should have.
   *
   * @param levels from this one on, or 0 for as many as keep the last small
   * @param unknowns the order of the coarse problem
   * @param primal the mean number of a subdomain's primal unknowns
   */
  public static int size(int levels, int dimension, int subdomains, long unknowns, double primal) {
    if (levels == 2 || (levels == 0 && unknowns <= DIRECT[dimension - 2])) {
      return subdomains;
    } else if (levels > 2) {
      return (int) Math.max(2, Math.round(StrictMath.pow(subdomains, 1.0 / (levels - 1))));
    }
    double fitting = StrictMath.pow(RIM / primal, dimension / (dimension - 1.0));
    return (int) Math.max(SMALLEST, Math.min(LARGEST, fitting));
  }

  /** Collective: forms groups of at most this size, or a single one if it would gain too little. */
  public static Grouping of(Neighbourhood around, int size) {
    int count = around.ownership.count();
    int[] groupOf = size >= count ? new int[count] : cut(around, size);
    List<IntList> members = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      if (groupOf[s] == members.size()) {
        members.add(new IntList());
      }
      members.get(groupOf[s]).add(s);
    }
    if (members.size() == 1 || 4L * members.size() > 3L * count) {
      return new Grouping(new int[count], new Ownership(new int[1], around.team.rank()));
    }
    int[] ranks = new int[members.size()];
    Arrays.setAll(
        ranks, g -> around.ownership.rankOf(members.get(g).get(members.get(g).size() / 2)));
    return new Grouping(groupOf, new Ownership(ranks, around.team.rank()));
  }

  private static int[] cut(Neighbourhood around, int size) {
    Packet.Writer out = new Packet.Writer();
    for (Subdomain subdomain : around.subdomains) {
      IntList star = new IntList();
      star.add(subdomain.number);
      for (Link link : subdomain.links) {
        star.add(link.neighbour());
      }
      out.putInts(star.toArray()).putDoubles(subdomain.centre);
    }
    List<byte[]> messages = around.team.tree().gather(out.toBytes());
    byte[] groups =
        around.team.broadcast(
            () -> {
              int[] groupOf = connectedClusters(graph(around.ownership, messages), size);
              return new Packet.Writer().putInts(groupOf).toBytes();
            });
    return new Packet.Reader(groups).getInts();
  }

  /** Returns a pattern whose element s has the unknown s, and those of its neighbours. */
  private static ElementMatrix graph(Ownership ownership, List<byte[]> messages) {
    List<Packet.Reader> readers = messages.stream().map(Packet.Reader::new).toList();
    int[] start = new int[ownership.count() + 1];
    IntList neighbours = new IntList();
    List<double[]> centres = new ArrayList<>();
    for (int s = 0; s < ownership.count(); s++) {
      neighbours.addAll(readers.get(ownership.rankOf(s)).getInts());
      centres.add(readers.get(ownership.rankOf(s)).getDoubles());
      start[s + 1] = neighbours.size();
    }
    return new ElementMatrix(
        centres.size(), start, neighbours.toArray(), new double[0], join(centres), RowSums.UNKNOWN);
  }

  /** Returns the centres in turn, or none if one is missing. */
  static double[] join(List<double[]> centres) {
    return centres.stream().anyMatch(centre -> centre.length == 0)
        ? new double[0]
        : centres.stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  /** Numbers the connected parts of the clusters in the order of their first members. */
  private static int[] connectedClusters(ElementMatrix graph, int size) {
    int[] cluster = Clusters.of(graph, size);
    DisjointSets parts = new DisjointSets(cluster.length);
    for (int s = 0; s < cluster.length; s++) {
      for (int i = graph.start()[s]; i < graph.start()[s + 1]; i++) {
        if (cluster[graph.unknowns()[i]] == cluster[s]) {
          parts.join(s, graph.unknowns()[i]);
        }
      }
    }
    return Groups.labels(parts.members(), cluster.length);
  }
}
