package vemdd.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import vemdd.internal.base.Incidence;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/**
 * Moves a value from each subdomain to its group, and back. Lists of lists run by local group and
 * member. A single group has members on all ranks, so its messages are relayed along their tree.
 */
public final class GroupTransfer {
  private final Team team;
  private final boolean relayed;
  private final int subdomains;
  private final int[] groupSizes;

  /** By the rank of their groups: the local subdomains, by group and then by number. */
  private final Map<Integer, List<Integer>> outgoing = new TreeMap<>();

  /** By their rank: the local groups' members in that order, each as its group and its place. */
  private final Map<Integer, List<int[]>> incoming = new TreeMap<>();

  public GroupTransfer(Team team, Ownership ownership, Grouping grouping) {
    this.team = team;
    Ownership groups = grouping.ownership();
    relayed = groups.count() == 1;
    subdomains = ownership.localCount();
    groupSizes = new int[groups.localCount()];
    Incidence members = Incidence.ofLabels(grouping.groupOf(), groups.count());
    for (int g = 0; g < groups.count(); g++) {
      for (int place = 0; place < members.size(g); place++) {
        int s = members.items()[members.start()[g] + place];
        if (ownership.rankOf(s) == team.rank()) {
          listOf(outgoing, groups.rankOf(g)).add(ownership.localOf(s));
        }
        if (groups.rankOf(g) == team.rank()) {
          listOf(incoming, ownership.rankOf(s)).add(new int[] {groups.localOf(g), place});
          groupSizes[groups.localOf(g)]++;
        }
      }
    }
  }

  private static <T> List<T> listOf(Map<Integer, List<T>> lists, int rank) {
    return lists.computeIfAbsent(rank, r -> new ArrayList<>());
  }

  /** Collective: hands each local subdomain's value to its group. */
  public <T> List<List<T>> toGroups(List<T> values, Codec<T> codec) {
    Map<Integer, List<T>> sent = new TreeMap<>();
    outgoing.forEach((rank, locals) -> sent.put(rank, locals.stream().map(values::get).toList()));
    List<List<T>> arrived = new ArrayList<>();
    for (int size : groupSizes) {
      arrived.add(new ArrayList<>(Collections.nCopies(size, null)));
    }
    Map<Integer, List<T>> received = exchange(sent, incoming.keySet(), codec.list(), true);
    incoming.forEach(
        (rank, places) -> {
          List<T> theirs = Objects.requireNonNull(received.get(rank));
          for (int i = 0; i < places.size(); i++) {
            arrived.get(places.get(i)[0]).set(places.get(i)[1], theirs.get(i));
          }
        });
    return arrived;
  }

  /** Collective: the reverse of {@link #toGroups}. */
  public <T> List<T> fromGroups(List<List<T>> values, Codec<T> codec) {
    Map<Integer, List<T>> sent = new TreeMap<>();
    incoming.forEach(
        (rank, places) ->
            sent.put(rank, places.stream().map(at -> values.get(at[0]).get(at[1])).toList()));
    List<T> arrived = new ArrayList<>(Collections.nCopies(subdomains, null));
    Map<Integer, List<T>> received = exchange(sent, outgoing.keySet(), codec.list(), false);
    outgoing.forEach(
        (rank, locals) -> {
          List<T> theirs = Objects.requireNonNull(received.get(rank));
          for (int i = 0; i < locals.size(); i++) {
            arrived.set(locals.get(i), theirs.get(i));
          }
        });
    return arrived;
  }

  /** Sends a list to some ranks, and receives one from others. This rank's own is not copied. */
  private <T> Map<Integer, List<T>> exchange(
      Map<Integer, List<T>> sent, Iterable<Integer> senders, Codec<List<T>> codec, boolean up) {
    IntFunction<byte[]> messageFor =
        rank -> {
          Packet.Writer out = new Packet.Writer();
          codec.write(out, rank == team.rank() ? List.of() : sent.getOrDefault(rank, List.of()));
          return out.toBytes();
        };
    IntFunction<byte[]> messageFrom;
    if (relayed && up) {
      messageFrom = team.tree().gather(messageFor.apply(0))::get;
    } else if (relayed) {
      byte[] message = team.tree().scatter(messageFor);
      messageFrom = root -> message;
    } else {
      for (int rank : sent.keySet()) {
        if (rank != team.rank()) {
          team.send(rank, messageFor.apply(rank));
        }
      }
      messageFrom = team::receive;
    }
    Map<Integer, List<T>> received = new TreeMap<>();
    for (int rank : senders) {
      received.put(
          rank,
          rank == team.rank()
              ? Objects.requireNonNull(sent.get(rank))
              : codec.read(new Packet.Reader(messageFrom.apply(rank))));
    }
    return received;
  }
}
