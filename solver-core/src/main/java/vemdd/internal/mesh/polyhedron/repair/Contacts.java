package vemdd.internal.mesh.polyhedron.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.repair.BoxTree;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Lengths;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RepairLog;

/**
 * Finds boundary faces that lie against others, and refuses parts that overlap. A line along an
 * axis is drawn through a point of each face. Outwards from there it must enter the mesh as often
 * as it leaves, or else the point is inside a cell.
 */
final class Contacts {
  /** The cosine between the normals of faces that lie against each other is below this. */
  private static final double OPPOSED = -0.7;

  /** Faces that a line may pass near on average, which keeps the search linear. */
  private static final long VISITS = 1000;

  /** Bodies that are nearer than this share of their cells' width, 6 volume / area, may be one. */
  private static final double NEAR = 0.05;

  private final Hull hull;
  private final int[] surfaces;
  private final Origin source;
  private final Joining joining;
  private final SideShape[] shapes;
  private final List<List<Triangle>> triangles = new ArrayList<>();
  private final BoxTree tree;
  private long visitsLeft;

  /** Pairs of a face and one that it lies against. */
  private final IntList pairs = new IntList();

  /** Pairs of a face and one of another body, across a narrow gap. */
  private final IntList gaps = new IntList();

  private double widestGap;

  Contacts(Hull hull, Origin source, Joining joining) {
    this.hull = hull;
    surfaces = hull.surfaces();
    this.source = source;
    this.joining = joining;
    shapes = new SideShape[hull.size()];
    for (int face = 0; face < shapes.length; face++) {
      shapes[face] = new SideShape(hull.mesh, hull.sides[face]);
      triangles.add(shapes[face].triangles());
    }
    tree =
        new BoxTree(
            shapes.length,
            f -> Box.around(3, hull.mesh.coordinates(hull.mesh.loops().list(hull.sides[f]))));
    visitsLeft = VISITS * (shapes.length + 10_000L);
    for (int face = 0; face < shapes.length && visitsLeft > 0; face++) {
      inspect(face);
    }
  }

  private void inspect(int face) {
    SideShape shape = shapes[face];
    double tolerance = hull.tolerance(face, Joining.DEFAULT);
    // Rounding decides the normal of so narrow a face.
    if (shape.normal.length() < tolerance * shape.radius()) {
      return;
    }
    Sightline line = new Sightline(face);
    tree.near(line.box(), line::cross);
    double front = Math.max(tolerance, joining.width());
    boolean inside = line.winding > 0 && !line.folded;
    if (line.ahead >= 0 && line.aheadBy <= front + warps(face, line.ahead)) {
      pairs.addAll(new int[] {face, line.ahead});
    } else if (inside && line.behind >= 0 && line.behindBy <= front + depth(face, line.behind)) {
      pairs.addAll(new int[] {face, line.behind});
    } else if (inside) {
      throw source.error(
          hull.mesh.cellOf(hull.sides[face]),
          ("overlaps other cells: its boundary face at " + shape.centre + " lies inside them.")
              + " Mesh the parts together (in Gmsh, with BooleanFragments)");
    } else if (line.ahead >= 0
        && surfaces[face] != surfaces[line.ahead]
        && line.aheadBy <= NEAR * 3 * Math.min(hull.thickness(face), hull.thickness(line.ahead))) {
      gaps.addAll(new int[] {face, line.ahead});
      widestGap = Math.max(widestGap, line.aheadBy);
    }
  }

  /** Returns how far apart two surfaces through the same warped loops can be. */
  private double warps(int a, int b) {
    return 2 * (shapes[a].warp() + shapes[b].warp());
  }

  /** Returns the overlap that two meshes of one curved surface can have. */
  private double depth(int a, int b) {
    return warps(a, b) + Math.max(hull.thickness(a), hull.thickness(b)) / 2;
  }

  /** What the line through a face meets. Distances are along the face's normal. */
  private final class Sightline {
    private final int face;
    private final Vec start;
    private final Vec direction;
    private final Vec unit;

    /** The times that the line leaves the mesh beyond its start, less those that it enters. */
    private int winding;

    /** Whether the line enters the mesh through its own face, which is then strongly warped. */
    private boolean folded;

    /** The nearest opposed faces on either side, or -1. */
    private int ahead = -1;

    private int behind = -1;
    private double aheadBy = Double.POSITIVE_INFINITY;
    private double behindBy = Double.POSITIVE_INFINITY;

    Sightline(int face) {
      this.face = face;
      start = shapes[face].innerPoint();
      unit = shapes[face].normal.times(1 / shapes[face].normal.length());
      int axis = unit.mainAxis();
      double sign = Math.signum(unit.get(axis));
      direction = new Vec(axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0);
    }

    Box box() {
      Vec far = direction.times(Float.MAX_VALUE);
      return start.minus(far).box(0).union(start.plus(far).box(0));
    }

    void cross(int other) {
      visitsLeft--;
      for (Triangle triangle : triangles.get(other)) {
        double distance = triangle.meet(start, direction) * direction.dot(unit);
        if (Double.isNaN(distance)) {
          continue;
        }
        double leaving = Math.signum(triangle.normal().dot(direction));
        if (other == face) {
          folded |= leaving <= 0;
          continue;
        }
        winding += distance >= 0 ? (int) leaving : 0;
        Vec normal = shapes[other].normal;
        if (normal.dot(unit) < OPPOSED * normal.length()) {
          if (distance >= 0 && distance < aheadBy) {
            ahead = other;
            aheadBy = distance;
          } else if (distance < 0 && -distance < behindBy && !sameCell(other)) {
            behind = other;
            behindBy = -distance;
          }
        }
      }
    }

    private boolean sameCell(int other) {
      return hull.mesh.cellOf(hull.sides[other]) == hull.mesh.cellOf(hull.sides[face]);
    }
  }

  /** Warns of the faces that become walls; refuses them if the user asked to close gaps. */
  void report(RepairLog log) {
    if (visitsLeft <= 0) {
      log.warn(
          "too many boundary faces lie behind each other to check them all;"
              + " cracks and overlaps may have been missed");
    }
    IntList twins = new IntList();
    IntList others = new IntList();
    for (int i = 0; i < pairs.size(); i += 2) {
      int face = pairs.get(i);
      double tolerance = Math.max(hull.tolerance(face, Joining.DEFAULT), joining.width());
      (areTwins(face, pairs.get(i + 1), tolerance) ? twins : others)
          .addAll(new int[] {face, pairs.get(i + 1)});
    }
    if (joining.width() > 0 && pairs.size() > 0) {
      throw source.error(
          where(others.size() > 0 ? others : twins)
              + ", and stay apart: in 3D, --gap only merges vertices that are much closer to each"
              + " other than to their neighbours. Mesh the parts together");
    }
    String wall =
        ". They are boundary, like the sides of a crack; ignore this if it is meant; if not, ";
    if (twins.size() > 0) {
      log.warn(
          (where(twins) + ", with coincident vertices that are kept apart" + wall)
              + (joining.gap().isPresent() ? "give a larger --gap" : "give --weld"));
    }
    if (others.size() > 0) {
      log.warn(
          (where(others) + ", but do not match them, as at hanging nodes or where a quadrilateral")
              + (" meets two triangles" + wall + "mesh the parts together, or write the cells as")
              + " polyhedra that list the same faces on both sides");
    }
    // A curved seam has gaps beside its contacts, and one warning will do.
    if (pairs.size() == 0 && gaps.size() > 0) {
      double gap = Lengths.roundedUp(2 * widestGap);
      boolean closes =
          IntStream.range(0, gaps.size() / 2)
              .allMatch(i -> areTwins(gaps.get(2 * i), gaps.get(2 * i + 1), gap));
      log.warn(
          (where(gaps) + ", across a gap of up to " + Lengths.figure(widestGap) + wall)
              + (closes ? "give --gap " + Lengths.figure(gap) : "mesh the parts together"));
    }
  }

  private String where(IntList found) {
    int face = found.get(0);
    int other = found.get(1);
    return (found.size() / 2 + " faces lie against others without being joined, the first at ")
        + (shapes[face].centre + " between " + hull.name(hull.sides[face], source))
        + (" and " + hull.name(hull.sides[other], source));
  }

  /** Tells whether two faces have their corners at the same places. */
  private boolean areTwins(int a, int b, double tolerance) {
    int[] own = hull.mesh.loops().list(hull.sides[a]);
    int[] theirs = hull.mesh.loops().list(hull.sides[b]);
    return own.length == theirs.length
        && Arrays.stream(own)
            .mapToObj(v -> Vec.at(hull.mesh, v))
            .allMatch(
                p ->
                    Arrays.stream(theirs)
                        .anyMatch(v -> Vec.at(hull.mesh, v).minus(p).length() <= tolerance));
  }
}
