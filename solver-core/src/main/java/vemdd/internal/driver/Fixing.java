package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.FixProposals;
import vemdd.internal.vem.assemble.FixedValues;
import vemdd.internal.vem.assemble.Guide;
import vemdd.internal.vem.form.Discretization;

/**
 * The fixed values of this rank's pieces. All holders of a node agree on whether it is fixed, and
 * on the value to the last bit.
 */
final class Fixing {
  private final FixedValues[] values;

  /** For each rule, how often it selects a node in the whole mesh. */
  final double[] matches;

  /** For each rule, the unknowns that it holds in the end. */
  final double[] held;

  /** Collective: finds the values at a time. */
  Fixing(Team team, Decomposition decomposition, Discretization discretization, double time) {
    int rules = discretization.rules().size();
    values = new FixedValues[decomposition.ownership().localCount()];
    if (discretization.rules().stream().noneMatch(rule -> rule.term().holdsNodes())) {
      Arrays.fill(values, FixedValues.NONE);
      matches = new double[rules];
      held = matches;
      return;
    }
    List<FixProposals> pieces =
        team.map(
            values.length,
            local -> new FixProposals(discretization, decomposition.piece(local), time));
    Map<Long, List<Guide>> offered = pool(team, pieces);
    matches =
        team.sum(
            decomposition.ownership(),
            rules,
            local -> Arrays.stream(pieces.get(local).matches).asDoubleStream().toArray());
    held =
        team.sum(
            decomposition.ownership(),
            rules,
            local -> {
              double[] counts = new double[rules];
              values[local] = pieces.get(local).settle(offered, counts);
              return counts;
            });
  }

  FixedValues on(int local) {
    return values[local];
  }

  private static Map<Long, List<Guide>> pool(Team team, List<FixProposals> pieces) {
    Packet.Writer out = new Packet.Writer();
    pieces.forEach(piece -> piece.offer(out));
    Map<Long, List<Guide>> offered = new HashMap<>();
    for (Packet.Reader in = new Packet.Reader(team.concatenate(out.toBytes())); in.hasMore(); ) {
      offered.computeIfAbsent(in.getLong(), id -> new ArrayList<>()).add(Guide.read(in));
    }
    return offered;
  }
}
