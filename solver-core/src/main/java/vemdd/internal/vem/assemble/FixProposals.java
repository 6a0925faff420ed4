package vemdd.internal.vem.assemble;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Packet;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.PieceSpace;

/**
 * What a piece would fix, judging by its own cells. A neighbour may know better, as when a region
 * only touches this piece, so the holders of a node pool their {@link Guide}s and then {@link
 * #settle}.
 */
public final class FixProposals {
  private final List<Rule> rules;
  private final SharedNodes shared;
  private final int components;
  private final int subdomain;

  /** By provisional node. */
  private final Map<Integer, List<Guide>> guides = new TreeMap<>();

  /** Whether each rule selects a node here, even if a later one overrides it. */
  public final long[] matches;

  public FixProposals(Discretization discretization, Piece piece, double time) {
    rules = discretization.rules();
    PieceSpace space = discretization.space(piece);
    NodeWalk walk = new NodeWalk(space, piece);
    components = discretization.form().components(piece.mesh().dimension());
    subdomain = piece.number();
    shared = walk.shared();
    matches = new long[rules.size()];
    NodeChoice choice = new NodeChoice(discretization, piece, space, walk, matches);
    NodeRules nodes = new NodeRules(piece, space, walk, time);
    for (int c = 0; c < components; c++) {
      prescribe(c, choice, nodes, walk);
    }
    for (int r = 0; r < rules.size(); r++) {
      boolean slides = rules.get(r).term() == Rule.Term.SLIDE;
      for (int plane = 0; slides && plane < rules.get(r).data().size() / components; plane++) {
        slide(r, plane, choice, nodes, piece);
      }
    }
  }

  /** Writes the global id and a guide, for each guide of a node that other pieces hold too. */
  public void offer(Packet.Writer out) {
    for (int s = 0; s < shared.count(); s++) {
      for (Guide guide : guides.getOrDefault(shared.nodes()[s], List.of())) {
        guide.write(out.putLong(shared.sharing().ids()[s]));
      }
    }
  }

  /**
   * Returns what holds on this piece. Call it once.
   *
   * @param offered what all pieces {@link #offer}, by global id
   * @param held for each rule, gains the unknowns that it holds and no lower piece has
   */
  public FixedValues settle(Map<Long, List<Guide>> offered, double[] held) {
    BitSet counted = new BitSet();
    for (int s = 0; s < shared.count(); s++) {
      List<Guide> pooled = offered.get(shared.sharing().ids()[s]);
      if (pooled != null) {
        guides.put(shared.nodes()[s], pooled);
        counted.set(shared.nodes()[s], !shared.sharing().isOwnedBy(subdomain, s));
      }
    }
    IntList unknowns = new IntList();
    IntList holders = new IntList();
    DoubleStream.Builder values = DoubleStream.builder();
    IntList turned = new IntList();
    List<double[][]> directions = new ArrayList<>();
    guides.forEach(
        (node, own) -> {
          NodeFrame frame = new NodeFrame(components, own);
          for (int c = 0; c < components; c++) {
            if (frame.rules[c] > 0) {
              unknowns.add(components * node + c);
              holders.add(frame.rules[c]);
              values.add(frame.values[c]);
              held[frame.rules[c]] += counted.get(node) ? 0 : 1;
            }
          }
          if (frame.isTurned()) {
            turned.add(node);
            directions.add(frame.directions);
          }
        });
    return new FixedValues(
        unknowns.toArray(),
        holders.toArray(),
        values.build().toArray(),
        turned.toArray(),
        directions);
  }

  /** Gives each node the value of the last rule that prescribes a component there. */
  private void prescribe(int c, NodeChoice choice, NodeRules nodes, NodeWalk walk) {
    choice.clear();
    for (int r = 0; r < rules.size(); r++) {
      if (rules.get(r).prescribes(c)) {
        choice.select(r, mark -> true);
      }
    }
    double[] axis = NodeFrame.axis(components, c);
    nodes.forEach(
        choice.cells,
        (node, points, weights) -> {
          int r = choice.rules[node];
          double value = rules.get(r).weightedSum(c, points, weights, walk.one(node));
          add(node, new Guide(r, c, points.piece().globalCell(choice.cells[node]), axis, value));
        });
  }

  /** Keeps the nodes of a sliding support in one of its planes. */
  private void slide(int r, int plane, NodeChoice choice, NodeRules nodes, Piece piece) {
    Rule rule = rules.get(r);
    choice.clear();
    choice.select(r, side -> SlidePlanes.planeOf(rule, piece.mesh(), side) == plane);
    nodes.forEach(
        choice.cells,
        (node, points, weights) -> {
          int cell = piece.globalCell(choice.cells[node]);
          add(node, new Guide(r, plane, cell, SlidePlanes.normal(rule, plane, points), 0));
        });
  }

  private void add(int node, Guide guide) {
    guides.computeIfAbsent(node, key -> new ArrayList<>(components)).add(guide);
  }
}
