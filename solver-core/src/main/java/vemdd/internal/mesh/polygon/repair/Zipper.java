package vemdd.internal.mesh.polygon.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.Lengths;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.parallel.Team;

/**
 * Closes gaps and overlaps up to a given width, between sides whose vertices may be unrelated.
 * Vertices that lie opposite each other are merged. Then each side takes the other's remaining
 * vertices into its edges, so that both run along one line. No cell is added or removed.
 */
final class Zipper {
  /** One round merges and one inserts; the others finish the places where several seams meet. */
  private static final int MOST_ROUNDS = 6;

  /**
   * Vertices are merged unless they are this many times further apart along the seam than across
   * it. Inserting one then bends an edge by less than 15 degrees, which spares acute corners.
   */
  private static final double STEEPEST_BEND = 4;

  /** Vertices within the gap are merged too, if that avoids an edge below this share of theirs. */
  private static final double SHORTEST_EDGE = 0.1;

  private final double gap;
  private final Renumbering renumbering;
  private final Origin source;
  private final Team team;

  /** The cells that lie within the gap of another before any vertex has moved. */
  private final BitSet beside = new BitSet();

  private OpenEdges outline;

  /** The tail of one edge and the head of another, at the same end of the stretch they share. */
  private record End(int ofTail, int ofHead, double gap) {}

  private Zipper(OpenEdges outline, double gap, Renumbering renumbering, Origin source, Team team) {
    this.outline = outline;
    this.gap = gap;
    this.renumbering = renumbering;
    this.source = source;
    this.team = team;
  }

  /** Returns the outline of the closed mesh, and refuses a gap that is too wide for the cells. */
  static OpenEdges close(
      OpenEdges outline,
      double gap,
      Renumbering renumbering,
      Origin source,
      RepairLog notices,
      Team team) {
    double longest =
        IntStream.range(0, outline.size()).mapToDouble(outline::length).max().orElse(0);
    if (gap >= longest) {
      throw source.error(
          ("a gap of " + Lengths.figure(gap) + " would destroy cells, as no boundary edge is")
              + (" longer than " + Lengths.figure(longest) + "; give a much smaller one"));
    }
    Zipper zipper = new Zipper(outline, gap, renumbering, source, team);
    int merged = 0;
    int inserted = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<End> ends = zipper.ends();
      if (ends.isEmpty()) {
        break;
      }
      if (round == 0) {
        ends.forEach(end -> zipper.beside.set(outline.cells[end.ofTail()]));
      }
      int fewer = round < MOST_ROUNDS - 1 ? zipper.merge(ends) : 0;
      merged += fewer;
      inserted += fewer == 0 ? zipper.insert(ends) : 0;
    }
    notices.repaired("vertices that face each other across a gap, now merged", merged);
    notices.repaired("vertices beside a gap, now inserted in the cell across it", inserted);
    return zipper.outline;
  }

  private List<End> ends() {
    List<End> ends = new ArrayList<>();
    boolean complete =
        Facing.forEach(
            outline,
            e -> reach(e, e),
            pair -> {
              if (pair.width() <= reach(pair.e(), pair.f()) && !pair.enclosesCells()) {
                ends.add(new End(pair.e(), pair.f(), Math.abs(pair.startGap())));
                ends.add(new End(pair.f(), pair.e(), Math.abs(pair.endGap())));
              }
            });
    if (!complete) {
      throw source.error(
          ("too many boundary edges lie within " + Lengths.figure(gap) + " of each other;")
              + " give a smaller gap");
    }
    return ends.stream().allMatch(end -> tail(end) == head(end)) ? List.of() : ends;
  }

  /** Moving a vertex by the gap can double the gap next to it, which must still be closed. */
  private double reach(int e, int f) {
    boolean begun = beside.get(outline.cells[e]) && beside.get(outline.cells[f]);
    return (begun ? 2 * gap : gap) + outline.tight(e, f);
  }

  /** Merges the opposite vertices that are nearest to each other, and returns how many went. */
  private int merge(List<End> ends) {
    PolygonMesh mesh = outline.mesh;
    int[] nearestToTail = new int[outline.size()];
    int[] nearestToHead = new int[outline.size()];
    Arrays.fill(nearestToTail, -1);
    Arrays.fill(nearestToHead, -1);
    for (End end : ends) {
      nearestToTail[end.ofTail()] = nearer(tail(end), head(end), nearestToTail[end.ofTail()]);
      nearestToHead[end.ofHead()] = nearer(head(end), tail(end), nearestToHead[end.ofHead()]);
    }
    DisjointSets groups = new DisjointSets(mesh.vertexCount());
    int merged = 0;
    for (End end : ends) {
      boolean nearest =
          nearestToTail[end.ofTail()] == head(end) && nearestToHead[end.ofHead()] == tail(end);
      merged += nearest && isOpposite(end) && groups.join(tail(end), head(end)) ? 1 : 0;
    }
    if (merged > 0) {
      int[] kept = keptVertices(groups);
      replace(renumbering.merge(mesh, v -> kept[groups.find(v)]));
    }
    return merged;
  }

  /** Returns the one of a and b that is nearer to a vertex, or the lower at a tie; b may be -1. */
  private int nearer(int vertex, int a, int b) {
    double lead = b < 0 ? 1 : outline.mesh.distance(vertex, b) - outline.mesh.distance(vertex, a);
    return lead > 0 || (lead == 0 && a < b) ? a : b;
  }

  /** The two corners at the blunt end of a slot are never merged: their edge may be needed. */
  private boolean isOpposite(End end) {
    double along =
        Math.abs(outline.along(longer(end), tail(end)) - outline.along(longer(end), head(end)));
    double edge = Math.min(outline.length(end.ofTail()), outline.length(end.ofHead()));
    return along <= Math.min(edge / 2 + outline.tight(end.ofTail(), end.ofHead()), 2 * gap)
        && along <= Math.max(STEEPEST_BEND * end.gap(), Math.min(gap, SHORTEST_EDGE * edge))
        && !outline.hasEdge(head(end), tail(end));
  }

  /** Returns for each group its vertex with the narrowest cell, which can least afford to move. */
  private int[] keptVertices(DisjointSets groups) {
    int[] kept = groups.labels();
    double[] narrowest = infinite(kept.length);
    for (int e = 0; e < outline.size(); e++) {
      for (int vertex : new int[] {outline.tails[e], outline.heads[e]}) {
        int group = groups.find(vertex);
        if (outline.width(e) < narrowest[group]) {
          narrowest[group] = outline.width(e);
          kept[group] = vertex;
        }
      }
    }
    return kept;
  }

  /** Inserts each vertex in the nearest edge opposite it, and returns how many there were. */
  private int insert(List<End> ends) {
    double[] nearest = infinite(2 * outline.size());
    for (End end : ends) {
      nearest[innerEnd(end)] = Math.min(nearest[innerEnd(end)], end.gap());
    }
    List<Hanging> nodes =
        Hanging.sorted(
            ends.stream()
                .filter(end -> tail(end) != head(end) && end.gap() == nearest[innerEnd(end)])
                .map(
                    end ->
                        headIsInner(end)
                            ? hanging(end.ofTail(), head(end))
                            : hanging(end.ofHead(), tail(end))));
    replace(Hanging.insert(outline, nodes));
    return nodes.size();
  }

  /** Numbers the end of an edge that lies beside the other edge: 2e for a tail, 2e + 1 a head. */
  private int innerEnd(End end) {
    return headIsInner(end) ? 2 * end.ofHead() + 1 : 2 * end.ofTail();
  }

  private boolean headIsInner(End end) {
    return longer(end) == end.ofTail()
        ? outline.along(end.ofTail(), head(end)) >= 0
        : outline.along(end.ofHead(), tail(end)) > outline.length(end.ofHead());
  }

  private Hanging hanging(int edge, int vertex) {
    return new Hanging(edge, outline.along(edge, vertex), vertex);
  }

  private int longer(End end) {
    return outline.length(end.ofTail()) >= outline.length(end.ofHead())
        ? end.ofTail()
        : end.ofHead();
  }

  private int tail(End end) {
    return outline.tails[end.ofTail()];
  }

  private int head(End end) {
    return outline.heads[end.ofHead()];
  }

  private void replace(PolygonMesh mesh) {
    int spoilt = new CellShapes(mesh, team).firstSpoilt();
    int[] conflict = spoilt < 0 ? mesh.adjacency(team).conflict() : new int[0];
    if (spoilt >= 0 || conflict.length > 0) {
      throw destroyed(mesh, spoilt >= 0 ? spoilt : conflict[2]);
    }
    outline = new OpenEdges(mesh, team);
  }

  private InputException destroyed(PolygonMesh mesh, int cell) {
    return source.error(
        cell,
        ("at " + Origin.point(mesh, mesh.cellVertices()[mesh.cellStart()[cell]]))
            + (" would be destroyed by closing gaps of up to " + Lengths.figure(gap))
            + "; mesh the parts together");
  }

  private static double[] infinite(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    return values;
  }
}
