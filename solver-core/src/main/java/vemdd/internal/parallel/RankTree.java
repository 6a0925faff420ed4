package vemdd.internal.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Collective operations along a binomial tree, in which no rank handles more than log₂ P messages
 * each way. A rank's subtree is the ranks from it up to its lowest set bit further.
 */
public final class RankTree {
  private final Team team;
  private final int rank;

  /** Ascending, so that the smaller subtrees come first. */
  private final List<Integer> children = new ArrayList<>();

  RankTree(Team team) {
    this.team = team;
    rank = team.rank();
    for (int step = 1; (rank & step) == 0 && rank + step < team.size(); step *= 2) {
      children.add(rank + step);
    }
  }

  private int parent() {
    return rank - Integer.lowestOneBit(rank);
  }

  private int endOfSubtree(int child) {
    return Math.min(team.size(), child + Integer.lowestOneBit(child));
  }

  /** Absorbs each child's message, and then sends this rank's to its parent. */
  void upwards(Consumer<byte[]> absorb, Supplier<byte[]> message) {
    for (int child : children) {
      absorb.accept(team.receive(child));
    }
    if (rank > 0) {
      team.send(parent(), message.get());
    }
  }

  /** Returns the message that rank 0 made. */
  byte[] broadcast(Supplier<byte[]> messageOnRoot) {
    byte[] message = rank == 0 ? messageOnRoot.get() : team.receive(parent());
    for (int c = children.size() - 1; c >= 0; c--) {
      team.send(children.get(c), message);
    }
    return message;
  }

  /** Like {@link Team#gather}, for messages small enough to be relayed. */
  public List<byte[]> gather(byte[] message) {
    List<byte[]> messages = new ArrayList<>(List.of(message));
    upwards(bundle -> messages.addAll(unpack(bundle)), () -> pack(messages));
    return rank == 0 ? messages : List.of();
  }

  /** Like {@link Team#scatter}, for messages small enough to be relayed. */
  public byte[] scatter(IntFunction<byte[]> messageFor) {
    List<byte[]> messages;
    if (rank == 0) {
      byte[][] all = new byte[team.size()][];
      Arrays.setAll(all, messageFor);
      messages = Arrays.asList(all);
    } else {
      messages = unpack(team.receive(parent()));
    }
    for (int c = children.size() - 1; c >= 0; c--) {
      int child = children.get(c);
      team.send(child, pack(messages.subList(child - rank, endOfSubtree(child) - rank)));
    }
    return messages.get(0);
  }

  private static byte[] pack(List<byte[]> messages) {
    Packet.Writer out = new Packet.Writer();
    messages.forEach(out::putBytes);
    return out.toBytes();
  }

  private static List<byte[]> unpack(byte[] bundle) {
    List<byte[]> messages = new ArrayList<>();
    for (Packet.Reader in = new Packet.Reader(bundle); in.hasMore(); ) {
      messages.add(in.getBytes());
    }
    return messages;
  }
}
