package vemdd.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One round of items for neighbouring subdomains, in one message a neighbouring rank. A rank that
 * gets items from another must have some for it too.
 */
public final class Mail<T> {
  private final Team team;
  private final Ownership ownership;
  private final BiConsumer<T, Packet.Writer> pack;
  private final List<List<T>> received = new ArrayList<>();
  private final Map<Integer, Packet.Writer> packets = new TreeMap<>();

  public Mail(Team team, Ownership ownership, BiConsumer<T, Packet.Writer> pack) {
    this.team = team;
    this.ownership = ownership;
    this.pack = pack;
    while (received.size() < ownership.localCount()) {
      received.add(new ArrayList<>());
    }
  }

  /** Addresses an item to a subdomain. */
  public void post(int subdomain, T item) {
    int rank = ownership.rankOf(subdomain);
    if (rank == team.rank()) {
      received.get(ownership.localOf(subdomain)).add(item);
    } else {
      pack.accept(
          item, packets.computeIfAbsent(rank, key -> new Packet.Writer()).putInt(subdomain));
    }
  }

  /** Collective: returns each local subdomain's items, in an order that depends on the ranks. */
  public List<List<T>> deliver(Function<Packet.Reader, T> unpack) {
    packets.forEach((rank, out) -> team.send(rank, out.toBytes()));
    for (int rank : packets.keySet()) {
      for (Packet.Reader in = new Packet.Reader(team.receive(rank)); in.hasMore(); ) {
        received.get(ownership.localOf(in.getInt())).add(unpack.apply(in));
      }
    }
    return received;
  }
}
