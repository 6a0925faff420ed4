package vemdd.internal.io.read.foam;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;

/**
 * The 2D mesh that OpenFOAM stores as one layer of prisms between patches of the type empty. It
 * consists of the prisms' lower ends.
 */
final class FoamSlab {
  private final MeshBuilder points;
  private final Incidence faces;
  private final Incidence cellFaces;
  private final List<FoamPatch> patches;
  private final BitSet empty = new BitSet();

  FoamSlab(MeshBuilder points, Incidence faces, Incidence cellFaces, List<FoamPatch> patches) {
    this.points = points;
    this.faces = faces;
    this.cellFaces = cellFaces;
    this.patches = patches;
    patches.stream().filter(FoamPatch::isEmptyType).forEach(p -> empty.set(p.start, p.end()));
  }

  /** Tells whether every cell is a prism whose ends are its only empty faces. */
  boolean isOneLayer() {
    return !empty.isEmpty() && IntStream.range(0, cellFaces.count()).allMatch(this::isPrism);
  }

  /** Tells whether the cells are boxes in a single row, which is how OpenFOAM stores a 1D case. */
  boolean isOneRow(int innerFaces) {
    int cells = cellFaces.count();
    return cells > 2
        && innerFaces == cells - 1
        && IntStream.range(0, cells).allMatch(cell -> cellFaces.size(cell) == 6);
  }

  private boolean isPrism(int cell) {
    int[] ends = ends(cell);
    int sides = cellFaces.size(cell) - 2;
    return ends.length == 2 && faces.size(ends[0]) == sides && faces.size(ends[1]) == sides;
  }

  private int[] ends(int cell) {
    return Arrays.stream(cellFaces.list(cell)).filter(empty::get).toArray();
  }

  /** Adds the polygons, their vertices, and the other patches as regions of edges. */
  void addTo(MeshBuilder plane) {
    int axis = normalAxis(faces.list(empty.nextSetBit(0)));
    int[] number = new int[points.pointCount()];
    Arrays.fill(number, -1);
    for (int cell = 0; cell < cellFaces.count(); cell++) {
      int[] ends = ends(cell);
      int[] a = faces.list(ends[0]);
      int[] b = faces.list(ends[1]);
      int[] lower = points.coordinate(a[0], axis) < points.coordinate(b[0], axis) ? a : b;
      // A face points out of its cell, so the lower end runs clockwise when seen from above.
      // Seen from above y, the axes x and z are themselves clockwise.
      for (int i = 0; i < lower.length; i++) {
        int v = lower[axis == 1 ? i : lower.length - 1 - i];
        if (number[v] < 0) {
          number[v] = plane.pointCount();
          plane.addPoint(points.coordinate(v, 0), points.coordinate(v, 1), points.coordinate(v, 2));
        }
        plane.addVertex(number[v]);
      }
      plane.endCell(cell);
    }
    patches.stream().filter(p -> !p.isEmptyType()).forEach(p -> addEdges(p, number, plane));
  }

  private void addEdges(FoamPatch patch, int[] number, MeshBuilder plane) {
    IntList edges = plane.group(Kind.FACETS, patch.name, Region.NO_TAG);
    for (int face = patch.start; face < patch.end(); face++) {
      int[] loop = faces.list(face);
      for (int i = 0; i < loop.length; i++) {
        int tail = number[loop[i]];
        int head = number[loop[(i + 1) % loop.length]];
        if (tail >= 0 && head >= 0) {
          edges.add(tail);
          edges.add(head);
        }
      }
    }
  }

  /** Returns the axis along which a face extends least. */
  private int normalAxis(int[] loop) {
    int best = 2;
    for (int axis = 0; axis < 2; axis++) {
      best = extent(loop, axis) < extent(loop, best) ? axis : best;
    }
    return best;
  }

  private double extent(int[] loop, int axis) {
    var all = Arrays.stream(loop).mapToDouble(v -> points.coordinate(v, axis)).summaryStatistics();
    return all.getMax() - all.getMin();
  }
}
