package vemdd.internal.mesh.distribute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.InputNumbers;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/** Asks rank 0, which alone knows the input's order, what the input calls a rank's entities. */
final class NumberLookup {
  private NumberLookup() {}

  /**
   * Collective: returns the numbers of each of this rank's pieces.
   *
   * @param order is used on rank 0 only
   */
  static List<InputNumbers> of(
      List<Piece> pieces, InputOrder order, Decomposition.Totals totals, Team team) {
    if (team.isRoot()) {
      IntToLongFunction vertex = order.vertices().numbers(totals.vertices());
      IntToLongFunction cell = order.cells().numbers(totals.cells());
      for (int rank = 1; rank < team.size(); rank++) {
        team.send(rank, answer(team.receive(rank), vertex, cell));
      }
      return unpack(answer(question(pieces), vertex, cell));
    }
    team.send(0, question(pieces));
    return unpack(team.receive(0));
  }

  private static byte[] question(List<Piece> pieces) {
    Packet.Writer out = new Packet.Writer();
    for (Piece piece : pieces) {
      out.putInts(piece.identity().vertices()).putInts(piece.identity().cells());
    }
    return out.toBytes();
  }

  private static byte[] answer(byte[] question, IntToLongFunction vertex, IntToLongFunction cell) {
    Packet.Writer out = new Packet.Writer();
    for (Packet.Reader in = new Packet.Reader(question); in.hasMore(); ) {
      out.putLongs(Arrays.stream(in.getInts()).mapToLong(vertex).toArray());
      out.putLongs(Arrays.stream(in.getInts()).mapToLong(cell).toArray());
    }
    return out.toBytes();
  }

  private static List<InputNumbers> unpack(byte[] answer) {
    List<InputNumbers> numbers = new ArrayList<>();
    for (Packet.Reader in = new Packet.Reader(answer); in.hasMore(); ) {
      numbers.add(new InputNumbers(in.getLongs(), in.getLongs()));
    }
    return numbers;
  }
}
