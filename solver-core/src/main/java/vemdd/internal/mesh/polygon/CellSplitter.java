package vemdd.internal.mesh.polygon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Periodicity;

/**
 * Splits some cells of a mesh. Their neighbours only gain vertices, and all vertices keep their
 * numbers.
 *
 * <p>A cell's corners are the vertices at which it is not straight, so hanging nodes do not change
 * its shape. The middles between its corners cut a triangle into four similar ones. In any other
 * cell they are joined to the centre, which gives a quadrilateral for each corner; repeated, these
 * tend to parallelograms. A cell whose centre does not see all of it well is cut into triangles.
 */
public final class CellSplitter implements CellSplit {
  /** The tangent of a turn below which a vertex is no corner: above the rounding of any cell. */
  private static final double STRAIGHT = 1e-2;

  /**
   * A vertex that is this share of the way from the middle of two corners will do as the middle.
   */
  private static final double NEAR = 0.2;

  /** The share of a cell's width by which its outline may leave the chords of its corners. */
  private static final double CLEARANCE = 0.05;

  private final PolygonMesh mesh;
  private final Periodicity periodicity;
  private final int[] edgeOfSide;
  private final IntList starts = new IntList();
  private final IntList loops = new IntList();
  private double[] xy;

  /** By edge: the vertex at its middle, or {@link CellMesh#NONE}. */
  private final int[] middles;

  private final List<int[]> sources = new ArrayList<>();
  private final IntList parentList = new IntList();

  /** The given cells that were split at their middles, and not only into triangles. */
  private final BitSet halved = new BitSet();

  private final int[] parents;
  private final Incidence children;
  private final PolygonMesh result;

  private CellSplitter(PolygonMesh mesh, Periodicity periodicity, BitSet marked, boolean allEdges) {
    this.mesh = mesh;
    this.periodicity = periodicity;
    xy = mesh.xy().clone();
    edgeOfSide = mesh.cellEntities(1).items();
    middles = new int[mesh.sideCount()];
    Arrays.fill(middles, CellMesh.NONE);
    marked.stream().forEach(this::provideMiddles);
    for (int side = 0; allEdges && side < mesh.sideCount(); side++) {
      halve(side);
    }
    starts.add(0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (marked.get(cell)) {
        split(cell);
      } else {
        addCell(cell, loop(cell));
      }
    }
    double[] used = Arrays.copyOf(xy, 2 * (mesh.vertexCount() + sources.size()));
    result = new PolygonMesh(used, starts.toArray(), loops.toArray(), List.of());
    parents = parentList.toArray();
    children = Incidence.ofLabels(parents, mesh.cellCount());
  }

  /** Splits the marked cells, and halves only the edges that this needs. */
  public static CellSplitter of(PolygonMesh mesh, Periodicity periodicity, BitSet marked) {
    return new CellSplitter(mesh, periodicity, marked, false);
  }

  /** Splits every cell and halves every edge, so that a cell's children depend on it alone. */
  public static CellSplitter ofAll(PolygonMesh mesh, Periodicity periodicity) {
    BitSet all = new BitSet();
    all.set(0, mesh.cellCount());
    return new CellSplitter(mesh, periodicity, all, true);
  }

  @Override
  public CellMesh mesh() {
    return result;
  }

  @Override
  public int[] parents() {
    return parents;
  }

  @Override
  public List<int[]> sources() {
    return sources;
  }

  /** They are one or two, in the side's direction. */
  @Override
  public int[] parts(int side) {
    int[] ends = mesh.entityVertices(1, side);
    int middle = middle(side);
    int[] path = middle == CellMesh.NONE ? ends : new int[] {ends[0], middle, ends[1]};
    int[] cells = children.list(mesh.cellOf(side));
    int[] parts = new int[path.length - 1];
    int end = result.sideStart()[cells[cells.length - 1] + 1];
    for (int s = result.sideStart()[cells[0]]; s < end; s++) {
      for (int i = 0; i < parts.length; i++) {
        if (result.cellVertices()[s] == path[i] && result.entityVertices(1, s)[1] == path[i + 1]) {
          parts[i] = s;
        }
      }
    }
    return parts;
  }

  /** Returns how often each cell has been halved, given that for the cells before. */
  public int[] levels(int[] before) {
    return Arrays.stream(parents).map(cell -> before[cell] + (halved.get(cell) ? 1 : 0)).toArray();
  }

  /** Returns the vertex that was put into a side of the given mesh, or {@link CellMesh#NONE}. */
  private int middle(int side) {
    return middles[edgeOfSide[side]];
  }

  /** Halves the edge at the middle between each two corners, unless a vertex is near enough. */
  private void provideMiddles(int cell) {
    int[] loop = mesh.cellEntities(0).list(cell);
    int[] corners = corners(loop);
    if (!isSplitAtMiddles(loop, corners)) {
      return;
    }
    halved.set(cell);
    for (int c = 0; c < corners.length; c++) {
      int[] run = run(loop, corners[c], corners[(c + 1) % corners.length]);
      int i = 1;
      while (share(run, i) < 0.5 - NEAR) {
        i++;
      }
      if (share(run, i) > 0.5 + NEAR) {
        halve(mesh.sideStart()[cell] + (corners[c] + i - 1) % loop.length);
      }
    }
  }

  /** Halves an edge, and its periodic twin at exactly the same translation. */
  private void halve(int side) {
    if (middle(side) != CellMesh.NONE) {
      return;
    }
    int[] ends = mesh.entityVertices(1, side);
    int middle = addMean(ends);
    middles[edgeOfSide[side]] = middle;
    int twin = periodicity.twin(side);
    if (twin != CellMesh.NONE) {
      int[] copies = mesh.entityVertices(1, twin);
      middles[twin] = addMean(copies);
      for (int axis = 0; axis < 2; axis++) {
        double shift = xy[2 * copies[1] + axis] - xy[2 * ends[0] + axis];
        xy[2 * middles[twin] + axis] = xy[2 * middle + axis] + shift;
        xy[2 * middle + axis] = xy[2 * middles[twin] + axis] - shift;
      }
    }
  }

  private void split(int cell) {
    int[] given = mesh.cellEntities(0).list(cell);
    int[] loop = loop(cell);
    int[] corners = Arrays.stream(corners(given)).map(i -> given[i]).toArray();
    int n = corners.length;
    if (!halved.get(cell)) {
      triangulate(cell, loop, corners);
      return;
    }
    int[] middle = new int[n];
    Arrays.setAll(middle, c -> nearestToMiddle(between(loop, corners[c], corners[(c + 1) % n])));
    int[] centre = n == 3 ? new int[0] : new int[] {addMean(corners)};
    for (int c = 0; c < n; c++) {
      addCell(cell, between(loop, middle[(c + n - 1) % n], middle[c]), centre);
    }
    if (n == 3) {
      addCell(cell, middle);
    }
  }

  /** Cuts along diagonals between some of a loop's vertices. */
  private void triangulate(int cell, int[] loop, int[] corners) {
    int n = corners.length;
    int[] triangles = Diagonals.of(mesh, corners);
    for (int t = 0; t < n - 2; t++) {
      IntList child = new IntList();
      for (int i = 0; i < 3; i++) {
        int from = triangles[3 * t + i];
        int to = triangles[3 * t + (i + 1) % 3];
        int[] run = between(loop, corners[from], corners[to]);
        child.addAll(Arrays.copyOf(run, to == (from + 1) % n ? run.length - 1 : 1));
      }
      addCell(cell, child.toArray());
    }
  }

  /** Tells whether the mean of the corners lies well inside the line through each two of them. */
  private boolean isSplitAtMiddles(int[] loop, int[] corners) {
    int n = corners.length;
    for (int c = 0; c < n && n > 3; c++) {
      int[] chord = {loop[corners[c]], loop[corners[(c + 1) % n]]};
      double height =
          Arrays.stream(corners).mapToDouble(i -> mesh.cross(chord[0], chord[1], loop[i])).sum()
              / n;
      if (!(height > 2 * CLEARANCE * reach(chord, loop))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the places of a loop's corners, or of all its vertices if it is too round to show. */
  private int[] corners(int[] loop) {
    int n = loop.length;
    int[] places =
        IntStream.range(0, n)
            .filter(i -> turns(loop[(i + n - 1) % n], loop[i], loop[(i + 1) % n]))
            .toArray();
    return places.length >= 3 && isOutlinedBy(loop, places)
        ? places
        : IntStream.range(0, n).toArray();
  }

  private boolean turns(int a, int b, int c) {
    double forward =
        (mesh.x(b) - mesh.x(a)) * (mesh.x(c) - mesh.x(b))
            + (mesh.y(b) - mesh.y(a)) * (mesh.y(c) - mesh.y(b));
    return Math.abs(mesh.cross(a, b, c)) > STRAIGHT * forward;
  }

  /**
   * Tells whether the slight turns between the corners are also slight against the cell's width.
   */
  private boolean isOutlinedBy(int[] loop, int[] corners) {
    for (int c = 0; c < corners.length; c++) {
      int[] run = run(loop, corners[c], corners[(c + 1) % corners.length]);
      if (reach(run, run) > CLEARANCE * reach(run, loop)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far some vertices are from the chord of a run, times its length. */
  private double reach(int[] run, int[] vertices) {
    return Arrays.stream(vertices)
        .mapToDouble(v -> Math.abs(mesh.cross(run[0], run[run.length - 1], v)))
        .max()
        .orElseThrow();
  }

  private int nearestToMiddle(int[] run) {
    int best = 1;
    for (int i = 2; i < run.length - 1; i++) {
      best = Math.abs(share(run, i) - 0.5) < Math.abs(share(run, best) - 0.5) ? i : best;
    }
    return run[best];
  }

  /** Returns how far along a straight run its vertex i is, from 0 to 1. */
  private double share(int[] run, int i) {
    return distance(run[0], run[i]) / distance(run[0], run[run.length - 1]);
  }

  private double distance(int a, int b) {
    return StrictMath.hypot(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]);
  }

  /** Returns a cell's vertices, with those put into its edges. */
  private int[] loop(int cell) {
    IntList loop = new IntList();
    for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
      loop.add(mesh.cellVertices()[side]);
      if (middle(side) != CellMesh.NONE) {
        loop.add(middle(side));
      }
    }
    return loop.toArray();
  }

  /** Returns a loop's vertices from one to another, both included. */
  private static int[] between(int[] loop, int from, int to) {
    List<Integer> vertices = Arrays.stream(loop).boxed().toList();
    return run(loop, vertices.indexOf(from), vertices.indexOf(to));
  }

  /** The same from one place to another. */
  private static int[] run(int[] loop, int from, int to) {
    int[] run = new int[Math.floorMod(to - from, loop.length) + 1];
    Arrays.setAll(run, i -> loop[(from + i) % loop.length]);
    return run;
  }

  private int addMean(int[] vertices) {
    int vertex = mesh.vertexCount() + sources.size();
    sources.add(vertices);
    xy = 2 * vertex < xy.length ? xy : Arrays.copyOf(xy, 4 * vertex);
    for (int axis = 0; axis < 2; axis++) {
      for (int v : vertices) {
        xy[2 * vertex + axis] += xy[2 * v + axis];
      }
      xy[2 * vertex + axis] /= vertices.length;
    }
    return vertex;
  }

  private void addCell(int parent, int[]... runs) {
    Arrays.stream(runs).forEach(loops::addAll);
    starts.add(loops.size());
    parentList.add(parent);
  }
}
