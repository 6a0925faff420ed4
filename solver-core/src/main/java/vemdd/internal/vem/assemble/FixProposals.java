package vemdd.internal.vem.assemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.assemble.FixedValues.Proposal;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.PieceSpace;

/**
 * The values that a piece would fix, judging by its own cells. A neighbour may know better, as when
 * a region only touches this piece, so the holders of a node {@link #settle} on one proposal.
 */
public final class FixProposals {
  /** By provisional unknown. */
  private final Map<Integer, Proposal> own = new TreeMap<>();

  private final SharedNodes shared;
  private final int components;
  private final int subdomain;

  /** Whether each rule selects a node here, even if a later one overrides it. */
  public final long[] matches;

  public FixProposals(Discretization discretization, Piece piece, double time) {
    PieceSpace space = discretization.space(piece);
    NodeWalk walk = new NodeWalk(space, piece);
    components = discretization.form().components(piece.mesh().dimension());
    subdomain = piece.number();
    shared = walk.shared();
    NodeChoice choice = new NodeChoice(discretization, piece, space, walk);
    matches = choice.matches;
    new NodeRules(piece, space, walk, time)
        .forEach(
            choice.cells,
            (node, points, weights) -> {
              Rule rule = discretization.rules().get(choice.rules[node]);
              for (int c = 0; c < components; c++) {
                double value = rule.weightedSum(c, points, weights, walk.one(node));
                int cell = piece.globalCell(choice.cells[node]);
                own.put(components * node + c, new Proposal(choice.rules[node], cell, value));
              }
            });
  }

  /** Returns the proposals for unknowns that other pieces hold too, by global id. */
  public Map<Long, Proposal> forNeighbours() {
    Map<Long, Proposal> offered = new HashMap<>();
    for (int s = 0; s < shared.count(); s++) {
      for (int c = 0; c < components; c++) {
        Proposal proposal = own.get(components * shared.nodes()[s] + c);
        if (proposal != null) {
          offered.put(components * shared.sharing().ids()[s] + c, proposal);
        }
      }
    }
    return offered;
  }

  /**
   * Returns what holds on this piece.
   *
   * @param agreed the best of all pieces' proposals {@link #forNeighbours}
   * @param held for each rule, gains the unknowns that it holds and no lower piece has
   */
  public FixedValues settle(Map<Long, Proposal> agreed, double[] held) {
    Map<Integer, Proposal> all = new TreeMap<>(own);
    for (int s = 0; s < shared.count(); s++) {
      for (int c = 0; c < components; c++) {
        Proposal proposal = agreed.get(components * shared.sharing().ids()[s] + c);
        if (proposal != null) {
          all.put(components * shared.nodes()[s] + c, proposal);
          held[proposal.rule()] -= shared.sharing().isOwnedBy(subdomain, s) ? 0 : 1;
        }
      }
    }
    all.values().forEach(proposal -> held[proposal.rule()]++);
    return FixedValues.of(
        all.keySet().stream().mapToInt(i -> i).toArray(), List.copyOf(all.values()));
  }
}
