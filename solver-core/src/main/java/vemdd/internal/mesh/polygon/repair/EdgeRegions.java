package vemdd.internal.mesh.polygon.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.mesh.repair.VertexRegions;

/**
 * Ties a file's named lines to edges of the repaired mesh. A line that is no edge by its vertex
 * numbers, because it has vertices of its own or spans several edges, names the edges that lie on
 * it: those of the boundary, or else inner ones.
 */
final class EdgeRegions {
  private final OpenEdges outline;
  private final PolygonMesh original;
  private final IntToDoubleFunction bend;

  private final VertexRegions vertices;

  /** Those between named vertices, and those of the boundary; both sorted. */
  private final long[] edges;

  private final long[] boundary;

  private int lost;

  private EdgeRegions(OpenEdges outline, PolygonMesh original, IntToDoubleFunction bend) {
    this.bend = bend;
    this.outline = outline;
    this.original = original;
    edges = edgesBetweenNamedVertices(outline.mesh);
    vertices = new VertexRegions(original, outline.mesh);
    boundary =
        IntStream.range(0, outline.size())
            .mapToLong(e -> Pair.unordered(outline.tails[e], outline.heads[e]))
            .sorted()
            .toArray();
  }

  /**
   * Returns the outline's mesh, in whose regions every edge exists and is listed once.
   *
   * @param bend how far rounding or a closed gap can have taken an edge off its line
   */
  static PolygonMesh attach(
      OpenEdges outline, PolygonMesh original, IntToDoubleFunction bend, RepairLog notices) {
    boolean any = false;
    for (Region region : original.regions()) {
      any |= region.kind() != Region.Kind.CELLS;
    }
    if (!any) {
      return outline.mesh;
    }
    EdgeRegions matcher = new EdgeRegions(outline, original, bend);
    List<Region> regions = new ArrayList<>();
    for (int r = 0; r < original.regions().size(); r++) {
      Region region = outline.mesh.regions().get(r);
      if (region.kind() == Region.Kind.FACETS) {
        region = matcher.match(r);
        matcher.warnIfPartlyInside(region, notices);
      } else if (region.kind() == Region.Kind.POINTS) {
        region = matcher.vertices.tie(original.regions().get(r), region.members(), notices);
      }
      if (region.members().length > 0 || region.lost() > 0) {
        regions.add(region);
      }
    }
    notices.repaired("named lines that lie on no edge, now ignored", matcher.lost);
    return outline.mesh.withRegions(regions);
  }

  private static long[] edgesBetweenNamedVertices(PolygonMesh mesh) {
    boolean[] named = new boolean[mesh.vertexCount()];
    for (Region region : mesh.regions()) {
      for (int i = 0; region.kind() == Region.Kind.FACETS && i < region.members().length; i++) {
        if (region.members()[i] != Renumbering.GONE) {
          named[region.members()[i]] = true;
        }
      }
    }
    LongStream.Builder found = LongStream.builder();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        if (named[mesh.cellVertices()[h]] && named[mesh.head(cell, h)]) {
          found.add(Pair.unordered(mesh.cellVertices()[h], mesh.head(cell, h)));
        }
      }
    }
    return found.build().sorted().toArray();
  }

  private Region match(int number) {
    Region region = outline.mesh.regions().get(number);
    int[] given = original.regions().get(number).members();
    int[] ends = region.members();
    LongStream.Builder found = LongStream.builder();
    int missed = 0;
    for (int i = 0; i < ends.length; i += 2) {
      boolean kept = ends[i] != Renumbering.GONE && ends[i + 1] != Renumbering.GONE;
      if (kept && Arrays.binarySearch(edges, Pair.unordered(ends[i], ends[i + 1])) >= 0) {
        found.add(Pair.unordered(ends[i], ends[i + 1]));
      } else if (!(kept && ends[i] == ends[i + 1]) && !findOnLine(given[i], given[i + 1], found)) {
        int from = vertices.find(given[i], ends[i]);
        int to = vertices.find(given[i + 1], ends[i + 1]);
        missed += vertices.follow(from, to, found) ? 0 : 1;
      }
    }
    lost += missed;
    return region
        .withMembers(Pair.ends(found.build().sorted().distinct().toArray()))
        .withLost(missed);
  }

  /** A condition on a line that is wholly inside is refused, but on this one it would pass. */
  private void warnIfPartlyInside(Region region, RepairLog notices) {
    int[] ends = region.members();
    int inside = 0;
    for (int i = 0; i < ends.length; i += 2) {
      inside += isInside(Pair.unordered(ends[i], ends[i + 1])) ? 1 : 0;
    }
    if (inside > 0 && 2 * inside < ends.length) {
      notices.warn(
          ("the line '" + region.label() + "' has ")
              + (inside + " of its " + ends.length / 2 + " edges inside the domain;")
              + " a boundary condition holds only on the others, and --fix on all");
    }
  }

  private boolean isInside(long edge) {
    return Arrays.binarySearch(boundary, edge) < 0;
  }

  private boolean findOnLine(int a, int b, LongStream.Builder found) {
    double[] line = {original.x(a), original.y(a), original.x(b), original.y(b)};
    boolean[] any = {false};
    outline.tree.near(
        Box.around(2, line),
        e -> {
          // Below half its length, the bend cannot pass off a crossing or following edge.
          double tolerance =
              outline.loose(e, e) + Math.min(bend.applyAsDouble(e), 0.4 * outline.length(e));
          if (distance(line, outline.tails[e]) <= tolerance
              && distance(line, outline.heads[e]) <= tolerance) {
            found.add(Pair.unordered(outline.tails[e], outline.heads[e]));
            any[0] = true;
          }
        });
    return any[0];
  }

  /** Returns a vertex's distance from a segment, or NaN if the segment has no length. */
  private double distance(double[] line, int vertex) {
    double dx = line[2] - line[0];
    double dy = line[3] - line[1];
    double px = outline.mesh.x(vertex) - line[0];
    double py = outline.mesh.y(vertex) - line[1];
    double t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
    return Math.hypot(px - t * dx, py - t * dy);
  }
}
