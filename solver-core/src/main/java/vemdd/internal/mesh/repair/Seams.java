package vemdd.internal.mesh.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import vemdd.internal.linalg.DisjointSets;
import vemdd.internal.mesh.PolygonMesh;
import vemdd.internal.mesh.repair.RawMesh.Source;

/**
 * Where the outline lies against itself. Edges that overlap, running opposite ways, form a seam. If
 * two of a seam's vertices are twins, distinct but at one place, its sides were numbered apart and
 * it may be a crack. Otherwise its vertices that lie inside an edge are hanging nodes.
 */
final class Seams {
  /** A gap that opens at a smaller angle may come from a hanging node that misses its edge. */
  private static final double THIN_GAP = 5e-3;

  /** These bound the work where very many long edges have overlapping boxes. */
  private static final int SPARE_COMPARISONS = 20_000_000;

  private static final int COMPARISONS_PER_EDGE = 200;

  private final Outline outline;
  private final PolygonMesh mesh;
  private final Source source;
  private final DisjointSets seams;
  private final List<Twins> twins = new ArrayList<>();
  private final List<Hanging> hanging = new ArrayList<>();
  private final BitSet cracked = new BitSet();
  private final BitSet inSeam = new BitSet();
  private final BitSet crowded = new BitSet();
  private final BitSet besideThinGap = new BitSet();
  private final BitSet tailHasTwin = new BitSet();
  private long comparisonsLeft;

  /** Two vertices at one place. */
  record Twins(int first, int second) {}

  /** A vertex that lies inside an edge of the outline, at a distance from its tail. */
  record Hanging(int edge, double along, int vertex) {}

  /**
   * Compares all edges that are near each other, and refuses those that cross.
   *
   * @param closeAll whether no seam is to be taken for a crack
   */
  Seams(Outline outline, Source source, boolean closeAll) {
    this.outline = outline;
    this.source = source;
    mesh = outline.mesh;
    seams = new DisjointSets(outline.size());
    comparisonsLeft = SPARE_COMPARISONS + (long) COMPARISONS_PER_EDGE * outline.size();
    for (int e = 0; e < outline.size() && comparisonsLeft > 0; e++) {
      int edge = e;
      outline.tree.near(outline.tree.box(e), other -> compare(edge, other));
    }
    BitSet roots = new BitSet();
    cracked.stream().forEach(e -> roots.set(seams.find(e)));
    for (int e = inSeam.nextSetBit(0); e >= 0; e = inSeam.nextSetBit(e + 1)) {
      cracked.set(e, !closeAll && roots.get(seams.find(e)));
    }
  }

  /** Tells whether all edges were compared. */
  boolean complete() {
    return comparisonsLeft > 0;
  }

  List<Twins> twins() {
    return twins;
  }

  /** Returns the hanging nodes outside cracks, each once, by edge and then along it. */
  List<Hanging> hanging() {
    if (hanging.isEmpty()) {
      return List.of();
    }
    return hanging.stream()
        .filter(node -> !cracked.get(node.edge()))
        .distinct()
        .sorted(Comparator.comparingInt(Hanging::edge).thenComparingDouble(Hanging::along))
        .toList();
  }

  /** Returns the edges on either side of cracks. */
  BitSet cracked() {
    return cracked;
  }

  BitSet besideThinGap() {
    return besideThinGap;
  }

  boolean inSeam(int edge) {
    return inSeam.get(edge);
  }

  /** Tells whether another edge comes near, besides the ones before and after this one. */
  boolean crowded(int edge) {
    return crowded.get(edge);
  }

  private void compare(int e, int f) {
    comparisonsLeft--;
    if (f <= e || outline.cells[e] == outline.cells[f]) {
      return;
    }
    int a = outline.tails[e];
    int c = outline.tails[f];
    if (outline.heads[e] != c && outline.heads[f] != a) {
      crowded.set(e);
      crowded.set(f);
      if (a != c && !tailHasTwin.get(f) && mesh.distance(a, c) <= outline.tight(e, f)) {
        tailHasTwin.set(f);
        twins.add(new Twins(a, c));
      }
    }
    if (outline.length(e) >= outline.length(f)) {
      compareWithShorter(e, f);
    } else {
      compareWithShorter(f, e);
    }
  }

  private void compareWithShorter(int e, int f) {
    double loose = outline.loose(e, f);
    double tailAlong = outline.along(e, outline.tails[f]);
    double headAlong = outline.along(e, outline.heads[f]);
    double from = Math.max(0, Math.min(tailAlong, headAlong));
    double to = Math.min(outline.length(e), Math.max(tailAlong, headAlong));
    if (to - from > 2 * loose) {
      double tailAcross = outline.across(e, outline.tails[f]);
      double slope = (outline.across(e, outline.heads[f]) - tailAcross) / (headAlong - tailAlong);
      double gap =
          Math.max(
              Math.abs(tailAcross + slope * (from - tailAlong)),
              Math.abs(tailAcross + slope * (to - tailAlong)));
      if (headAlong < tailAlong && gap <= loose) {
        join(e, f, gap);
        return;
      }
      boolean touching =
          outline.heads[e] == outline.tails[f] || outline.heads[f] == outline.tails[e];
      boolean outside = tailAcross + outline.across(e, outline.heads[f]) < 0;
      if (touching && outside && gap < THIN_GAP * (to - from)) {
        besideThinGap.set(e);
      }
      if (gap <= outline.tight(e, f)) {
        throw Overlaps.between(outline, e, f, source);
      }
    }
    if (straddles(e, f, loose) && straddles(f, e, loose)) {
      throw Overlaps.between(outline, e, f, source);
    }
  }

  private boolean straddles(int e, int f, double margin) {
    double tail = outline.across(e, outline.tails[f]);
    double head = outline.across(e, outline.heads[f]);
    return Math.min(tail, head) < -margin && Math.max(tail, head) > margin;
  }

  private void join(int e, int f, double gap) {
    seams.join(e, f);
    inSeam.set(e);
    inSeam.set(f);
    // A visible gap passes for rounding only where common vertices tie the two sides together.
    if (gap > outline.tight(e, f) && outline.loop(e) != outline.loop(f)) {
      cracked.set(e);
    }
    matchEnd(e, f);
    matchEnd(f, e);
  }

  /** Relates the tail of e to the head of f, which lie at the same end of their overlap. */
  private void matchEnd(int e, int f) {
    int tail = outline.tails[e];
    int head = outline.heads[f];
    if (tail == head) {
      return;
    }
    double along = outline.along(e, head);
    // A short edge between the two shows that they are meant to differ.
    double tolerance = outline.hasEdge(head, tail) ? outline.tight(e, f) : outline.loose(e, f);
    if (Math.abs(along) <= tolerance) {
      twins.add(new Twins(tail, head));
      cracked.set(e);
    } else if (along > 0) {
      hanging.add(new Hanging(e, along, head));
    } else {
      hanging.add(new Hanging(f, outline.along(f, tail), tail));
    }
  }
}
