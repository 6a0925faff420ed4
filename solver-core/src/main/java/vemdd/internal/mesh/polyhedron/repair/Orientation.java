package vemdd.internal.mesh.polyhedron.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.BoxTree;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.Tolerance;
import vemdd.internal.parallel.Blocks;
import vemdd.internal.parallel.Team;

/**
 * Turns the loops of each cell outwards: first across its edges, then by the sign of its volume.
 * Refuses a cell that is no solid. A cell may have cavities, and may touch itself along an edge.
 */
final class Orientation {
  private static final double SMALLEST = 1e-30;

  private final PolyhedronMesh mesh;
  private final Origin source;
  private final Shells shells;
  private final double[] thickness;

  private Orientation(PolyhedronMesh mesh, Origin source, double[] thickness) {
    this.mesh = mesh;
    this.source = source;
    this.thickness = thickness;
    shells = new Shells(mesh, source);
  }

  /**
   * Reverses loops in place, so the mesh must not have derived any table yet.
   *
   * @param thickness is filled with 2 volume / area of each cell, which is that of a plate
   */
  static void run(PolyhedronMesh mesh, Origin source, double[] thickness, Team team) {
    Blocks.forEach(
        team,
        mesh.cellCount(),
        (from, to) ->
            IntStream.range(from, to).forEach(new Orientation(mesh, source, thickness)::orient));
  }

  private void orient(int cell) {
    shells.find(cell);
    int first = mesh.sideStart()[cell];
    SideShape[] sides = new SideShape[mesh.sideStart()[cell + 1] - first];
    Vec sum = Vec.ZERO;
    for (int s = 0; s < sides.length; s++) {
      sides[s] = new SideShape(mesh, first + s);
      sum = sum.plus(sides[s].centre);
    }
    Vec middle = sum.times(1.0 / sides.length);
    double[] volumes = new double[sides.length];
    for (int s = 0; s < sides.length; s++) {
      volumes[shells.shell(s)] += (shells.isOpposed(s) ? -1 : 1) * sides[s].cone(middle);
    }
    int outer = 0;
    for (int s = 1; s < sides.length; s++) {
      outer = Math.abs(volumes[s]) > Math.abs(volumes[outer]) ? s : outer;
    }
    for (int s = 0; s < sides.length; s++) {
      int shell = shells.shell(s);
      if (shells.isOpposed(s) ^ (volumes[shell] < 0) ^ (shell != outer)) {
        reverse(first + s);
        sides[s] = new SideShape(mesh, first + s);
      }
    }
    requireSolid(cell, sides, middle, outer);
  }

  private void reverse(int side) {
    int[] items = mesh.loops().items();
    int[] start = mesh.loops().start();
    for (int i = start[side] + 1, j = start[side + 1] - 1; i < j; i++, j--) {
      int vertex = items[i];
      items[i] = items[j];
      items[j] = vertex;
    }
  }

  private void requireSolid(int cell, SideShape[] sides, Vec middle, int outer) {
    double volume = 0;
    double area = 0;
    double radius = 0;
    boolean star = true;
    for (int s = 0; s < sides.length; s++) {
      volume += sides[s].cone(middle);
      area += sides[s].normal.length();
      radius = Math.max(radius, sides[s].radius());
      star &= shells.shell(s) == outer && sides[s].fansAlong(sides[s].centre.minus(middle));
    }
    if (radius < SMALLEST) {
      throw source.error(cell, "is smaller than the limit of 1e-30; use a smaller unit");
    }
    double magnitude = middle.magnitude() + radius;
    double rounding = Tolerance.rounding(magnitude);
    thickness[cell] = 2 * volume / area;
    if (!(Math.abs(volume) > rounding * area)) {
      throw source.error(cell, "has no volume: it is flat or tangled, around " + middle);
    }
    double tolerance = Tolerance.loose(Math.abs(thickness[cell]), magnitude);
    for (SideShape side : sides) {
      if (side.normal.length() <= rounding * side.radius()) {
        throw source.error(cell, "has a face that is a line or is tangled, at " + side.centre);
      }
      // The narrow, twisted side of a flat cell looks crossed along its normal, but not from
      // inside.
      if (!star && !side.fansAlong(side.normal) && side.crossesItself(tolerance)) {
        throw source.error(
            cell,
            "is tangled: its face at "
                + side.centre
                + " crosses itself; check its vertices' order");
      }
    }
    // A surface that a point sees only from inside cannot cross itself.
    if (!star) {
      requireCavities(cell, sides, outer, volume);
      requireUnpierced(cell, sides, tolerance);
    }
  }

  /** Every shell but the outer one must lie in it, and so see it under the full solid angle. */
  private void requireCavities(int cell, SideShape[] sides, int outer, double volume) {
    int[] others =
        IntStream.range(0, sides.length).filter(s -> s != outer && shells.shell(s) == s).toArray();
    if (others.length == 0) {
      return;
    }
    List<Triangle> around =
        IntStream.range(0, sides.length)
            .filter(s -> shells.shell(s) == outer)
            .boxed()
            .flatMap(s -> sides[s].triangles().stream())
            .toList();
    for (int shell : others) {
      Vec point = sides[shell].innerPoint();
      if (volume < 0 || around.stream().mapToDouble(t -> t.solidAngle(point)).sum() < 3 * Math.PI) {
        throw source.error(
            cell,
            "consists of parts that share no face, one at " + point + "; make each part a cell");
      }
    }
  }

  /** No edge may pass through a side that has neither of its ends. */
  private void requireUnpierced(int cell, SideShape[] sides, double tolerance) {
    List<Triangle> triangles = new ArrayList<>();
    List<int[]> loopOfTriangle = new ArrayList<>();
    int first = mesh.sideStart()[cell];
    for (int s = 0; s < sides.length; s++) {
      int[] sorted = mesh.loops().list(first + s);
      Arrays.sort(sorted);
      for (Triangle triangle : sides[s].triangles()) {
        triangles.add(triangle);
        loopOfTriangle.add(sorted);
      }
    }
    BoxTree tree = new BoxTree(triangles.size(), t -> triangles.get(t).box());
    for (int s = 0; s < sides.length; s++) {
      int[] loop = mesh.loops().list(first + s);
      for (int i = 0; i < loop.length; i++) {
        int tail = loop[i];
        int head = loop[(i + 1) % loop.length];
        if (tail < head) {
          Vec p = Vec.at(mesh, tail);
          Vec q = Vec.at(mesh, head);
          tree.near(
              p.box(0).union(q.box(0)),
              t -> {
                if (Arrays.binarySearch(loopOfTriangle.get(t), tail) < 0
                    && Arrays.binarySearch(loopOfTriangle.get(t), head) < 0
                    && pierces(p, q, triangles.get(t), tolerance)) {
                  throw source.error(
                      cell,
                      ("is tangled: its edge from " + p + " to " + q)
                          + " passes through one of its faces; mend the mesh there");
                }
              });
        }
      }
    }
  }

  private static boolean pierces(Vec p, Vec q, Triangle triangle, double tolerance) {
    Vec normal = triangle.normal();
    double tail = p.minus(triangle.a()).dot(normal);
    double head = q.minus(triangle.a()).dot(normal);
    double longest =
        triangle.a().minus(triangle.b()).length() + triangle.a().minus(triangle.c()).length();
    // A triangle narrower than the tolerance has no plane to speak of.
    return (tail < 0) != (head < 0)
        && normal.length() > tolerance * longest
        && Math.min(Math.abs(tail), Math.abs(head)) > tolerance * normal.length()
        && !Double.isNaN(triangle.meet(p, q.minus(p)));
  }
}
