package vemdd.internal.mesh.polygon.repair;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.Advice.Outcome;
import vemdd.internal.mesh.polygon.repair.Seams.Twins;
import vemdd.internal.mesh.repair.EqualPoints;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;
import vemdd.internal.parallel.Team;

/**
 * Checks polygons and repairs the defects that can be mended in only one way: first vertices, then
 * single cells, then how the cells fit together. A mesh that needs no repair is not copied, and no
 * input is ever changed.
 */
public final class MeshRepair {
  private final Origin source;
  private final Team team;
  private final RepairLog notices;
  private final Joining joining;
  private final Renumbering renumbering;
  private PolygonMesh mesh;

  /** The rounding that gaps may be put down to. */
  private Precision precision = Precision.EXACT;

  private Advice advice = Advice.NONE;
  private Outcome outcome = Outcome.CLOSED;

  private MeshRepair(
      PolygonMesh mesh, Origin source, List<String> notices, Joining joining, Team team) {
    this.mesh = mesh;
    this.source = source;
    this.notices = new RepairLog(notices);
    this.joining = joining;
    this.team = team;
    renumbering = new Renumbering(mesh.vertexCount());
  }

  /**
   * Returns the checked mesh, and logs what was repaired. Uses the team's threads but no other
   * rank.
   */
  public static CheckedMesh run(RawMesh raw, Joining joining, Team team) {
    MeshRepair repair = new MeshRepair(raw.polygons(), raw.source(), raw.notices(), joining, team);
    repair.dropUnused(VertexCheck.run(raw, team));
    repair.repairCells();
    PolygonMesh cells = repair.mesh;
    repair.advice = new Advice(other -> trial(cells, raw.source(), other, team));
    OpenEdges outline = repair.joinCells();
    PolygonMesh mesh =
        EdgeRegions.attach(
            outline,
            raw.polygons(),
            e -> joining.width() + repair.precision.across(outline, e),
            repair.notices);
    return new CheckedMesh(
        mesh,
        raw.source().order(repair.renumbering.numbers, mesh.cellCount()),
        raw.arrays(),
        repair.notices.publish(raw.source().name(), team));
  }

  /** Joins repaired cells in another way, and logs nothing. */
  private static Outcome trial(PolygonMesh cells, Origin source, Joining joining, Team team) {
    MeshRepair repair = new MeshRepair(cells, source, List.of(), joining, team);
    try {
      repair.joinCells();
      return repair.outcome;
    } catch (InputException refusal) {
      return Outcome.REFUSED;
    }
  }

  private void dropUnused(int count) {
    if (count > 0) {
      mesh = renumbering.withoutUnused(mesh);
      notices.repaired("vertices that are no corner of a cell, now dropped", count);
    }
  }

  private void repairCells() {
    CellShapes shapes = new CellShapes(mesh, team);
    PolygonMesh collapsed =
        shapes.anyShortEdge() ? ShortEdges.collapse(mesh, shapes, renumbering, notices) : mesh;
    if (collapsed.cellVertices().length < mesh.cellVertices().length) {
      mesh = collapsed;
      shapes = new CellShapes(mesh, team);
    }
    shapes.requireSimple(source);
    int clockwise = shapes.clockwiseCount();
    if (clockwise > 0) {
      mesh = shapes.counterClockwise();
      notices.repaired("clockwise cells, now reversed", clockwise);
    }
  }

  private OpenEdges joinCells() {
    PolygonMesh given = mesh;
    boolean soup = mesh.vertexCount() == mesh.cellVertices().length && mesh.cellCount() > 1;
    boolean closeAll = joining.closesCracks() || soup;
    if (closeAll) {
      int[] first = EqualPoints.firstOf(mesh.xy());
      replace(renumbering.merge(mesh, v -> first[v]));
    }
    int welded = given.vertexCount() - mesh.vertexCount();
    PolygonMesh bodies = soup ? mesh : given;
    OpenEdges outline = outline();
    if (joining.width() > 0) {
      outline = closeGaps(outline, bodies);
      mesh = outline.mesh;
    }
    Precision possible = joining.gap().isPresent() ? Precision.EXACT : Precision.of(outline);
    precision = possible;
    Seams seams = seams(outline, closeAll);
    if (seams.reliesOnPrecision() && !seams.overlapping()) {
      precision = possible.withoutDoubt();
      seams = seams(outline, closeAll);
    }
    if (closeAll && !seams.twins().isEmpty()) {
      replace(renumbering.merge(mesh, groups(seams.twins())::find));
      welded += outline.mesh.vertexCount() - mesh.vertexCount();
      seams = seams(outline(), true);
    }
    notices.repaired(
        (soup ? "the cells share no vertex; " : "") + "coincident vertices, now welded", welded);
    requireFreeOutline(seams);
    if (seams.reliesOnPrecision()) {
      warnOfCoarseRounding(seams.outline());
    }
    seams = insertHangingNodes(seams, closeAll);
    if (joining.width() > 0) {
      ClosedGaps.report(new OpenEdges(bodies, team), seams.outline(), joining.width(), notices);
    }
    warnOfCracks(seams);
    if (!seams.complete()) {
      notices.warn(
          "too many boundary edges are close to each other to check them all;"
              + " hanging nodes, cracks and overlaps may have been missed");
    } else if (new Slivers(seams.outline(), soup ? mesh : given, possible).warn(advice, notices)
        && outcome == Outcome.CLOSED) {
      outcome = Outcome.SLIVERS_LEFT;
    }
    return seams.outline();
  }

  private OpenEdges closeGaps(OpenEdges outline, PolygonMesh bodies) {
    try {
      return Zipper.close(outline, joining.width(), renumbering, source, notices, team);
    } catch (InputException refusal) {
      throw gapFor(new Slivers(outline, bodies, precision))
          .map(gap -> extended(refusal, ". Instead, " + gap + " closes the thin gaps and overlaps"))
          .orElse(refusal);
    }
  }

  /** Returns the seams that are left. A node bends its edge, which can bring another in reach. */
  private Seams insertHangingNodes(Seams first, boolean closeAll) {
    Seams seams = first;
    int inserted = 0;
    for (List<Hanging> nodes = seams.hanging(); !nodes.isEmpty(); nodes = seams.hanging()) {
      replace(Hanging.insert(seams.outline(), nodes));
      inserted += nodes.size();
      seams = seams(outline(), closeAll);
    }
    notices.repaired("hanging nodes, now inserted in the neighbouring cell", inserted);
    return seams;
  }

  private Seams seams(OpenEdges outline, boolean closeAll) {
    try {
      return new Seams(outline, source, precision, closeAll);
    } catch (InputException overlap) {
      throw withAdvice(overlap, outline);
    }
  }

  private void requireFreeOutline(Seams seams) {
    OpenEdges outline = seams.outline();
    try {
      Overlaps.requireFreeOutline(outline, seams, source);
    } catch (InputException overlap) {
      throw withAdvice(overlap, outline);
    }
  }

  private InputException withAdvice(InputException overlap, OpenEdges outline) {
    Slivers slivers = new Slivers(outline, outline.mesh, precision);
    if (!slivers.anyOverlap()) {
      return overlap;
    }
    String remedy =
        gapFor(slivers).map(gap -> gap + " closes them").orElse("mesh the parts together");
    return extended(overlap, ". If the overlaps are the thin ones along a seam, " + remedy);
  }

  private Optional<String> gapFor(Slivers slivers) {
    OptionalDouble width = slivers.widest();
    return width.isPresent() ? advice.gap(width.getAsDouble()) : Optional.empty();
  }

  private static InputException extended(InputException refusal, String more) {
    return new InputException(refusal.getMessage() + more, refusal);
  }

  /** Goes on with a mesh whose vertices were moved or added, unless that has spoilt a cell. */
  private void replace(PolygonMesh changed) {
    mesh = changed;
    CellShapes shapes = new CellShapes(mesh, team);
    shapes.requireSimple(source);
    if (shapes.clockwiseCount() > 0) {
      mesh = shapes.counterClockwise();
    }
  }

  private OpenEdges outline() {
    Overlaps.requirePairedEdges(mesh, source, team);
    return new OpenEdges(mesh, team);
  }

  private DisjointSets groups(List<Twins> twins) {
    DisjointSets sets = new DisjointSets(mesh.vertexCount());
    twins.forEach(pair -> sets.join(pair.first(), pair.second()));
    return sets;
  }

  private void warnOfCoarseRounding(OpenEdges outline) {
    IntStream.range(0, outline.size())
        .filter(e -> precision.across(outline, e) > outline.width(e) / 2)
        .findFirst()
        .ifPresent(
            e ->
                notices.warn(
                    "the coordinates are rounded to steps of about the size of the cells, as at "
                        + Origin.point(mesh, outline.tails[e])
                        + ", which distorts them and can leave holes; write more digits, or"
                        + " subtract an offset"));
  }

  private void warnOfCracks(Seams seams) {
    BitSet coincident = new BitSet();
    for (Twins pair : seams.twins()) {
      coincident.set(pair.first());
      coincident.set(pair.second());
    }
    String what;
    int vertex;
    if (!coincident.isEmpty()) {
      what = coincident.cardinality() + " coincident vertices";
      vertex = coincident.nextSetBit(0);
    } else if (!seams.cracked().isEmpty()) {
      what = seams.cracked().cardinality() + " nearly coincident edges";
      vertex = seams.outline().tails[seams.cracked().nextSetBit(0)];
    } else {
      return;
    }
    outcome = Outcome.CRACKS_LEFT;
    notices.warn(
        what
            + ", the first at "
            + Origin.point(mesh, vertex)
            + ", are kept apart as a crack, whose sides are boundary;"
            + (" ignore this if it is meant; if not, " + advice.onCracks(joining)));
  }
}
