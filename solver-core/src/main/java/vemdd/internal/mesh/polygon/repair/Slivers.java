package vemdd.internal.mesh.polygon.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.Lenses.Lens;
import vemdd.internal.mesh.repair.Lengths;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;

/**
 * Finds the gaps that are too thin for their edges to have been meant. A gap is a connected run of
 * edges that face each other closely. Notches, slots and trailing edges are such gaps too, but they
 * widen steadily or have a blunt end, and so meet none of the conditions in {@link Gap#isFault}.
 * The wider gaps of a coarse seam are found as {@link Lenses}.
 */
final class Slivers {
  /** Width over edge length. A circle drawn with 6 edges misses a finer one by 0.134 of them. */
  private static final double THIN = 0.15;

  /** The same where rounding explains the width. */
  private static final double THIN_IF_ROUNDED = 0.35;

  /** Bodies whose mean distance is below this share of their edges' length are meant to touch. */
  private static final double TOUCHING = 0.05;

  /** A wedge of a smaller angle, 0.3 degrees, may come from a hanging node that misses its edge. */
  private static final double SHARPEST_NOTCH = 5e-3;

  /** The width's total variation over its maximum: 1 for a notch and 2 for a lens. */
  private static final double WAVY = 2.5;

  private final OpenEdges outline;
  private final Precision precision;
  private final IntUnaryOperator body;
  private final List<Facing> pairs = new ArrayList<>();

  /** A sliver or slit, with its width and the vertex where it is widest. */
  private record Fault(double width, int vertex) {}

  /**
   * Searches an outline.
   *
   * @param given the same cells before they were joined
   */
  Slivers(OpenEdges outline, PolygonMesh given, Precision precision) {
    this.outline = outline;
    body = bodies(given);
    this.precision = precision;
    Facing.forEach(
        outline,
        e -> THIN_IF_ROUNDED * outline.length(e),
        pair -> {
          boolean thin = pair.width() <= THIN * outline.length(pair.e());
          if ((thin || pair.explainedBy(precision)) && !pair.enclosesCells()) {
            pairs.add(pair);
          }
        });
  }

  /** Warns of the slivers and slits, apart from cracks of no width, and tells if there are any. */
  boolean warn(Advice advice, RepairLog notices) {
    List<Fault> faults = faults();
    if (faults.isEmpty()) {
      return false;
    }
    Fault widest = faults.stream().max(Comparator.comparingDouble(Fault::width)).orElseThrow();
    notices.warn(
        "thin gaps between cells are kept as slivers or slits, whose sides are boundary: "
            + (faults.size() + ", the widest " + Lengths.figure(widest.width()) + " across, at ")
            + Origin.point(outline.mesh, widest.vertex())
            + "; ignore this if they are meant, as a thin wall or a crack is; if not, "
            + advice
                .gap(widest.width())
                .map(gap -> gap + " closes them")
                .orElse("mesh the parts together to close them"));
    return true;
  }

  /** Tells whether cells overlap slightly, along a seam. */
  boolean anyOverlap() {
    return gaps().stream().anyMatch(gap -> gap.overlaps);
  }

  /** Returns the width of the widest sliver, slit or thin overlap. */
  OptionalDouble widest() {
    return DoubleStream.concat(
            faults().stream().mapToDouble(Fault::width),
            gaps().stream().filter(gap -> gap.overlaps).mapToDouble(gap -> gap.widest.width()))
        .max();
  }

  private List<Fault> faults() {
    List<Fault> faults = new ArrayList<>();
    BitSet inLens = new BitSet();
    for (Lens lens : Lenses.find(outline, body)) {
      faults.add(new Fault(lens.width(), lens.vertex()));
      IntStream.of(lens.edges()).forEach(inLens::set);
    }
    for (Gap gap : gaps()) {
      if (gap.isFault() && !inLens.get(gap.widest.e())) {
        faults.add(new Fault(gap.widest.width(), place(gap.widest)));
      }
    }
    return faults;
  }

  /** Returns the vertex at which the edges are furthest apart. */
  private int place(Facing pair) {
    int start = pair.from() > 0 ? outline.heads[pair.f()] : outline.tails[pair.e()];
    int end =
        pair.to() < outline.length(pair.e()) ? outline.tails[pair.f()] : outline.heads[pair.e()];
    return Math.abs(pair.startGap()) > Math.abs(pair.endGap()) ? start : end;
  }

  private List<Gap> gaps() {
    if (pairs.isEmpty()) {
      return List.of();
    }
    DisjointSets runs = new DisjointSets(outline.size());
    double[] faced = new double[outline.size()];
    for (Facing pair : pairs) {
      runs.join(pair.e(), pair.f());
      faced[pair.e()] += pair.length();
      faced[pair.f()] += pair.length();
    }
    boolean[] opens = new boolean[outline.size()];
    for (int e = 0; e < outline.size(); e++) {
      if (faced[e] > 0) {
        int next = outline.next(e);
        opens[e] = faced[next] == 0 || faced[e] < outline.length(e) / 2;
        runs.join(e, faced[next] == 0 ? e : next);
      }
    }
    Map<Integer, Gap> gaps = new TreeMap<>();
    for (Facing pair : pairs) {
      Gap gap = gaps.computeIfAbsent(runs.find(pair.e()), run -> new Gap(pair));
      gap.add(pair);
      gap.betweenBodies |=
          outline.loop(pair.e()) != outline.loop(pair.f())
              || body.applyAsInt(pair.e()) != body.applyAsInt(pair.f());
      gap.closed &= !opens[pair.e()] && !opens[pair.f()];
    }
    return List.copyOf(gaps.values());
  }

  /** Returns the same number for the edges whose cells were connected through vertices as given. */
  private IntUnaryOperator bodies(PolygonMesh given) {
    int[] start = given.cellStart();
    int[] vertices = given.cellVertices();
    DisjointSets bodies = new DisjointSets(given.vertexCount());
    for (int cell = 0; cell < given.cellCount(); cell++) {
      for (int h = start[cell] + 1; h < start[cell + 1]; h++) {
        bodies.join(vertices[h - 1], vertices[h]);
      }
    }
    return e -> bodies.find(vertices[start[outline.cells[e]]]);
  }

  /** What the pairs of edges along one gap have in common. */
  private final class Gap {
    private Facing widest;
    private boolean closed = true;
    private boolean rounded = true;
    private boolean betweenBodies;
    private boolean hasTip;
    private boolean hasSharpTip;
    private boolean visible;
    private boolean overlaps;
    private double length;
    private double relativeArea;
    private double variation;

    Gap(Facing first) {
      widest = first;
    }

    void add(Facing pair) {
      boolean wide = pair.width() > outline.loose(pair.e(), pair.f());
      widest = pair.width() > widest.width() ? pair : widest;
      rounded &= pair.explainedBy(precision);
      hasTip |= pair.touches();
      hasSharpTip |= wide && pair.touches() && pair.width() < SHARPEST_NOTCH * pair.length();
      visible |= wide;
      overlaps |= wide && pair.reachesBehind();
      length += pair.length();
      relativeArea +=
          pair.length() * Math.abs(pair.startGap() + pair.endGap()) / 2 / outline.length(pair.e());
      variation += Math.abs(pair.endGap() - pair.startGap());
    }

    boolean isFault() {
      return visible
          && (closed
              || hasSharpTip
              || (betweenBodies && !hasTip && relativeArea < TOUCHING * length)
              || (hasTip && (rounded || variation > WAVY * widest.width())));
    }
  }
}
