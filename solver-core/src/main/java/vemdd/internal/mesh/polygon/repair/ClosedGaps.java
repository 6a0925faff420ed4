package vemdd.internal.mesh.polygon.repair;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.Lengths;
import vemdd.internal.mesh.repair.RepairLog;

/** Says which boundary a given gap has removed, since it closes a slit that is meant like any. */
final class ClosedGaps {
  private static final int SHOWN = 5;

  private ClosedGaps() {}

  /** Compares two outlines of the same cells, and names the longest runs that the second lacks. */
  static void report(OpenEdges before, OpenEdges after, double gap, RepairLog notices) {
    BitSet closed = new BitSet();
    IntStream.range(0, before.size())
        .filter(e -> !remains(before, e, after, gap))
        .forEach(closed::set);
    if (closed.isEmpty()) {
      return;
    }
    List<int[]> runs = runs(before, closed, gap);
    notices.note(
        ("gaps, slits or cracks closed by --gap " + Lengths.figure(gap) + ": " + runs.size() + "; ")
            + runs.stream()
                .limit(SHOWN)
                .map(run -> describe(before, run))
                .collect(Collectors.joining("; "))
            + (runs.size() > SHOWN ? "; and " + (runs.size() - SHOWN) + " shorter" : ""));
  }

  /** Tells whether e's cell still has an open edge that runs past e's middle in e's direction. */
  private static boolean remains(OpenEdges before, int e, OpenEdges after, double gap) {
    double[] old = before.mesh.coordinates(new int[] {before.tails[e], before.heads[e]});
    double x = (old[0] + old[2]) / 2;
    double y = (old[1] + old[3]) / 2;
    double reach = 2 * gap + before.loose(e, e);
    PolygonMesh mesh = after.mesh;
    boolean[] found = {false};
    after.tree.near(
        new Box(x, y, x, y).widened(reach),
        f -> {
          double dx = mesh.x(after.heads[f]) - mesh.x(after.tails[f]);
          double dy = mesh.y(after.heads[f]) - mesh.y(after.tails[f]);
          double dot = dx * (old[2] - old[0]) + dy * (old[3] - old[1]);
          found[0] |=
              after.cells[f] == before.cells[e]
                  && dot > Facing.LEAST_COSINE * after.length(f) * before.length(e);
        });
    return found[0];
  }

  /** Groups the edges that follow or face each other, longest group first. */
  private static List<int[]> runs(OpenEdges outline, BitSet closed, double gap) {
    DisjointSets sets = new DisjointSets(outline.size());
    closed.stream()
        .filter(e -> closed.get(outline.next(e)))
        .forEach(e -> sets.join(e, outline.next(e)));
    Facing.forEach(
        outline,
        e -> closed.get(e) ? 2 * gap : 0,
        pair -> {
          if (closed.get(pair.e()) && closed.get(pair.f())) {
            sets.join(pair.e(), pair.f());
          }
        });
    Map<Integer, IntList> runs = new TreeMap<>();
    closed.stream().forEach(e -> runs.computeIfAbsent(sets.find(e), run -> new IntList()).add(e));
    return runs.values().stream()
        .map(IntList::toArray)
        .sorted(Comparator.comparingDouble(run -> -length(outline, run)))
        .toList();
  }

  private static double length(OpenEdges outline, int[] run) {
    return IntStream.of(run).mapToDouble(outline::length).sum();
  }

  private static String describe(OpenEdges outline, int[] run) {
    int[] ends =
        IntStream.of(run).flatMap(e -> IntStream.of(outline.tails[e], outline.heads[e])).toArray();
    var x = IntStream.of(ends).mapToDouble(outline.mesh::x).summaryStatistics();
    var y = IntStream.of(ends).mapToDouble(outline.mesh::y).summaryStatistics();
    return ("boundary of length " + Lengths.figure(length(outline, run)))
        + (" in [" + x.getMin() + ", " + x.getMax() + "]")
        + (" x [" + y.getMin() + ", " + y.getMax() + "]");
  }
}
