package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Packet;
import vemdd.internal.vem.evaluate.Sector.Gate;
import vemdd.internal.vem.form.Where;

/**
 * A piece's share of the fluxes through named inner facets. A node of its own is balanced at once,
 * and a shared one when the sectors of all its holders are known.
 */
public final class PieceSectors {
  private final int subdomain;

  /** The piece's sides on each name. */
  private final List<List<Mark>> names;

  private final Map<Long, List<Sector>> ofSharedNode = new TreeMap<>();

  /** The flux out through each side, at the nodes balanced so far. */
  private final Map<Integer, Double> ofSide = new HashMap<>();

  /** The sectors at shared nodes, by the node's id and then by subdomain. */
  public static final class Pool {
    private final Map<Long, Map<Integer, List<Sector>>> sectors = new HashMap<>();

    /** Reads what all pieces have written. */
    public Pool(Packet.Reader in) {
      while (in.hasMore()) {
        sectors
            .computeIfAbsent(in.getLong(), id -> new TreeMap<>())
            .computeIfAbsent(in.getInt(), holder -> new ArrayList<>())
            .add(Sector.read(in));
      }
    }
  }

  PieceSectors(List<Where> named, Piece piece) {
    subdomain = piece.number();
    names =
        named.stream()
            .map(name -> name.marks(piece).stream().filter(Mark::isInnerSide).toList())
            .toList();
  }

  /** Takes the sectors around a node, with its global id if it is shared. */
  void add(@Nullable Long id, List<Sector> around) {
    if (id == null) {
      balance(around, around.size());
    } else {
      ofSharedNode.put(id, around);
    }
  }

  /** Writes the sectors at shared nodes, for the {@link Pool}. */
  public void write(Packet.Writer out) {
    ofSharedNode.forEach(
        (id, around) -> around.forEach(sector -> sector.write(out.putLong(id).putInt(subdomain))));
  }

  /** Returns the flux and the number of sides of each name. Call it once. */
  public double[] totals(Pool pool) {
    ofSharedNode.forEach(
        (id, own) -> {
          List<Sector> all = new ArrayList<>(own);
          Objects.requireNonNull(pool.sectors.get(id))
              .forEach((holder, theirs) -> all.addAll(holder == subdomain ? List.of() : theirs));
          balance(all, own.size());
        });
    double[] totals = new double[2 * names.size()];
    for (int n = 0; n < names.size(); n++) {
      for (Mark side : names.get(n)) {
        totals[2 * n] += side.sign() * side.share() * ofSide.getOrDefault(side.entity(), 0.0);
        totals[2 * n + 1]++;
      }
    }
    return totals;
  }

  /** Balances a node, of whose sectors the first few are this piece's. */
  private void balance(List<Sector> around, int own) {
    NodeBalance balance = new NodeBalance(around);
    for (int s = 0; s < own; s++) {
      for (Gate gate : around.get(s).gates) {
        ofSide.merge(gate.side(), balance.flux(s, gate), Double::sum);
      }
    }
  }
}
