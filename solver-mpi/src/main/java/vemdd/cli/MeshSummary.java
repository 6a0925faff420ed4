package vemdd.cli;

import static vemdd.report.Figures.count;
import static vemdd.report.Figures.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import vemdd.Internals;
import vemdd.Mesh;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.inner.RegionSize;
import vemdd.internal.mesh.polygon.MeshQuality;
import vemdd.internal.mesh.polyhedron.SolidQuality;

/** What {@code vemdd mesh} prints. */
final class MeshSummary {
  private MeshSummary() {}

  static Listing of(Mesh mesh, Layout layout, int threads) {
    Listing listing = new Listing().add("mesh", mesh.toString());
    if (layout.mesh().dimension() == 2) {
      addPolygons(listing, Internals.quality(layout, threads));
    } else {
      addPolyhedra(listing, layout.mesh(), Internals.solidQuality(layout));
    }
    int[] cellsOfPart = new int[layout.parts()];
    for (int part : layout.part()) {
      cellsOfPart[part]++;
    }
    IntSummaryStatistics sizes = Arrays.stream(cellsOfPart).summaryStatistics();
    List<RegionSize> regions = Internals.regionSizes(layout);
    String facet = layout.mesh().dimension() == 2 ? "edge" : "face";
    return listing
        .add("materials", names(regions, Region.Kind.CELLS, "cell"))
        .add("boundaries", names(regions, Region.Kind.FACETS, facet))
        .add("inner", innerNames(regions, facet))
        .add("curves", names(regions, Region.Kind.CURVES, "edge"))
        .add("points", names(regions, Region.Kind.POINTS, "point"))
        .add("cell data", arrays(layout, true))
        .add("point data", arrays(layout, false))
        .add(
            "subdomains",
            count(layout.parts()),
            count(sizes.getMin(), "cell") + " in the smallest",
            count(sizes.getMax()) + " in the largest");
  }

  private static void addPolygons(Listing listing, MeshQuality quality) {
    Box box = quality.bounds();
    listing
        .add(
            "size",
            count(quality.cells(), "cell"),
            count(quality.vertices()) + " vertices",
            count(quality.edges(), "edge"),
            count(quality.boundaryEdges()) + " on the boundary")
        .add("extent", "area " + digits(quality.area(), 10), range(box, 0), range(box, 1))
        .add(
            "cells",
            diameters(quality.smallestDiameter(), quality.largestDiameter()),
            "up to " + quality.mostCorners() + " vertices",
            count(quality.nonConvexCells()) + " not convex")
        .add(
            "quality",
            "least edge/diameter " + digits(quality.shortestEdgeRatio(), 3),
            "largest diameter^2/area " + digits(quality.worstAspect(), 3));
  }

  private static void addPolyhedra(Listing listing, CellMesh mesh, SolidQuality quality) {
    Box box = mesh.bounds();
    listing
        .add(
            "size",
            count(mesh.cellCount(), "cell"),
            count(mesh.vertexCount()) + " vertices",
            count(mesh.entityRange(1), "edge"),
            count(quality.faces(), "face"),
            count(quality.boundaryFaces()) + " on the boundary")
        .add(
            "extent",
            "volume " + digits(mesh.measure(), 10),
            range(box, 0),
            range(box, 1),
            range(box, 2))
        .add(
            "cells",
            diameters(quality.smallestDiameter(), quality.largestDiameter()),
            "up to " + quality.mostCorners() + " vertices and " + quality.mostFaces() + " faces",
            count(quality.nonConvexCells()) + " not convex")
        .add(
            "quality",
            "least edge/diameter " + digits(quality.shortestEdgeRatio(), 3),
            "largest diameter^3/volume " + digits(quality.worstAspect(), 3),
            count(quality.warpedFaces(), "warped face"));
  }

  private static List<String> arrays(Layout layout, boolean onCells) {
    return layout.arrays().stream()
        .filter(array -> array.onCells() == onCells)
        .map(MeshSummary::range)
        .toList();
  }

  private static String range(MeshArray array) {
    DoubleSummaryStatistics finite =
        Arrays.stream(array.values()).filter(Double::isFinite).summaryStatistics();
    long others = array.values().length - finite.getCount();
    List<String> parts = new ArrayList<>();
    if (finite.getCount() > 0) {
      parts.add(brief(finite.getMin()) + " to " + brief(finite.getMax()));
    }
    if (others > 0) {
      parts.add(count(others) + " missing or not finite");
    }
    return array.name() + " (" + String.join(", ", parts) + ")";
  }

  /** Returns six digits, without the zeros at the end of a fraction. */
  private static String brief(double value) {
    return digits(value, 6).replaceFirst("(?:\\.0+|(\\.\\d*[1-9])0+)(e.*)?$", "$1$2");
  }

  private static String range(Box box, int axis) {
    return "xyz".charAt(axis) + " from " + box.min(axis) + " to " + box.max(axis);
  }

  private static String diameters(double smallest, double largest) {
    return "diameter " + digits(smallest, 3) + " to " + digits(largest, 3);
  }

  private static List<String> names(List<RegionSize> regions, Region.Kind kind, String member) {
    return regions.stream()
        .filter(size -> size.region().kind() == kind && (size.count() > 0 || size.inner() == 0))
        .map(size -> describe(size.region(), count(size.count(), member)))
        .toList();
  }

  private static List<String> innerNames(List<RegionSize> regions, String facet) {
    return regions.stream()
        .filter(size -> size.inner() > 0)
        .map(
            size ->
                describe(
                    size.region(),
                    count(size.inner(), facet)
                        + ", flux counted "
                        + String.join(" or ", size.directions())))
        .toList();
  }

  private static String describe(Region region, String size) {
    String tag = region.tag() == Region.NO_TAG ? "" : "tag " + region.tag() + ", ";
    String lost = region.lost() == 0 ? "" : ", " + count(region.lost()) + " not in the mesh";
    return (region.name() + " (" + tag + size + lost + ")").strip();
  }
}
