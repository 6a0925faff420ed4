package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.expression.Interval;
import vemdd.internal.expression.Logic;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.mesh.shape.Facet;

/**
 * Finds boundary conditions that also describe a line or a spot inside the domain.
 *
 * <p>Most conditions, such as {@code x < 0.5}, hold at inner facets and mean nothing by it. So take
 * the circle about such a facet that reaches the nearest boundary facet caught. A half-plane or a
 * box covers a good part of that circle, and a line or a spot almost none. In 3D there are two such
 * circles, at right angles, and one that is hardly covered will do.
 *
 * <p>A band is also the usual way to pick a stretch of the boundary. It may be narrower where its
 * form shows that: if it meets a curve, or if it ends in the middle of the domain, as {@code x > 0
 * and abs(y) < 0.1} does only to leave out the far side.
 */
final class InnerFacets {
  private static final int CIRCLE_POINTS = 128;

  /** Coprime to their number and near its golden section, so that any few lie all round. */
  private static final int CIRCLE_STEP = 49;

  /** A band that is four times as long as it is wide covers up to this many. */
  private static final int FEW = 6;

  /** The same for one that is seven times as long. */
  private static final int VERY_FEW = 2;

  /** The middle of the domain is known to this share of its extent. */
  private static final double MIDDLE = 0.01;

  /** Facets tried in the whole mesh, and at least in a piece: a line has many, and one will do. */
  private static final int SAMPLES = 4096;

  private static final int LEAST_SAMPLES = 32;

  private InnerFacets() {}

  /** Collective. */
  static void check(Scope scope, List<Condition> conditions) {
    int limit = scope.share(scope.fewer(SAMPLES), scope.fewer(LEAST_SAMPLES));
    double[] samples = scope.pool(piece -> sample(piece, conditions, limit));
    if (samples.length == 0) {
      return;
    }
    double[] facets = scope.pool(piece -> caught(piece, conditions));
    if (!scope.team().isRoot()) {
      return;
    }
    int d = scope.dimension();
    List<List<Caught>> caught = new ArrayList<>();
    conditions.forEach(condition -> caught.add(new ArrayList<>()));
    BitSet curved = new BitSet();
    Box domain = scope.decomposition().totals().bounds();
    for (int at = 0; at < facets.length; at += 3 + (int) facets[at + 2]) {
      if (facets[at + 1] > 0) {
        curved.set((int) facets[at]);
      }
      Facet facet = new Facet(d, Arrays.copyOfRange(facets, at + 3, at + 3 + (int) facets[at + 2]));
      caught.get((int) facets[at]).add(new Caught(facet, facet.box()));
    }
    @Nullable Inner[] deepest = new Inner[conditions.size()];
    for (int at = 0; at < samples.length; at += 2 + d) {
      int c = (int) samples[at];
      double[] point = Arrays.copyOfRange(samples, at + 2, at + 2 + d);
      Inner inner = Inner.at(point, samples[at + 1], caught.get(c));
      if (inner != null
          && inner.isDeeperThan(deepest[c])
          && isNarrow(conditions.get(c), inner, curved.get(c), domain)) {
        deepest[c] = inner;
      }
    }
    List<String> warnings = new ArrayList<>();
    for (int c = 0; c < deepest.length; c++) {
      Inner inner = deepest[c];
      if (inner != null) {
        warnings.add(
            ("the condition '" + conditions.get(c).where() + "' also runs along inner ")
                + (scope.facet() + "s, as at " + scope.point(inner.point, 0))
                + ", where a boundary condition does nothing; "
                + (scope.isElastic() ? "name them in the mesh" : "set u there with --fix")
                + ", cut a slit or a hole into the mesh, or narrow the condition to the boundary");
      }
    }
    scope.warn(warnings);
  }

  private record Caught(Facet facet, Box box) {}

  /** The midpoint of an inner facet, and the nearest point of the boundary facets caught. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Inner(double[] point, double[] foot, double depth) {
    /** Returns null for a facet within a cell's size of them, which counts as one with them. */
    static @Nullable Inner at(double[] point, double size, List<Caught> caught) {
      // Corners bound the depth, and so spare most facets the exact distance.
      double bound = Double.POSITIVE_INFINITY;
      for (Caught next : caught) {
        if (next.box.distance(point) < bound) {
          bound = Math.min(bound, Arrows.length(Arrows.between(point, next.facet.corner(0))));
        }
        if (bound <= size) {
          return null;
        }
      }
      Inner best = null;
      for (Caught next : caught) {
        if (next.box.distance(point) <= bound) {
          double[] foot = next.facet.nearest(point);
          double depth = Arrows.length(Arrows.between(point, foot));
          if (best == null
              || depth < best.depth
              || (depth == best.depth && Arrays.compare(foot, best.foot) < 0)) {
            best = new Inner(point, foot, depth);
          }
        }
      }
      return best == null || best.depth <= size ? null : best;
    }

    /** A total order, so that the example does not depend on the order of the samples. */
    boolean isDeeperThan(@Nullable Inner other) {
      return other == null
          || depth > other.depth
          || (depth == other.depth && Arrays.compare(point, other.point) > 0);
    }
  }

  private static boolean endsInTheMiddle(Condition condition, Inner inner, Box domain) {
    for (int axis = 0; axis < inner.point.length; axis++) {
      double[] point = inner.point.clone();
      point[axis] = domain.min(axis) + (0.5 - MIDDLE) * domain.extent(axis);
      boolean before = condition.holds(point);
      point[axis] = domain.min(axis) + (0.5 + MIDDLE) * domain.extent(axis);
      if (before != condition.holds(point)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNarrow(Condition condition, Inner inner, boolean curved, Box domain) {
    boolean arc = curved || Logic.usesAngle(condition.expression());
    int allowed = arc ? 0 : endsInTheMiddle(condition, inner, domain) ? VERY_FEW : FEW;
    if (inner.point.length == 2) {
      return coversAtMost(allowed, condition, inner, new double[] {1, 0}, new double[] {0, 1});
    }
    double[] u = Arrows.unit(Arrows.between(inner.point, inner.foot));
    double[] axis = new double[3];
    axis[Math.abs(u[0]) < Math.abs(u[1]) ? 0 : 1] = 1;
    double[] v = Arrows.unit(Arrows.cross(u, axis));
    return coversAtMost(allowed, condition, inner, u, v)
        || coversAtMost(allowed, condition, inner, u, Arrows.cross(u, v));
  }

  /** Counts the points at which a condition holds on the circle in the plane of u and v. */
  private static boolean coversAtMost(
      int allowed, Condition condition, Inner inner, double[] u, double[] v) {
    int count = 0;
    for (int i = 0; i < CIRCLE_POINTS && count <= allowed; i++) {
      double angle = 2 * Math.PI * (i * CIRCLE_STEP + 0.5) / CIRCLE_POINTS;
      double[] point = Arrows.plus(inner.point, inner.depth * Math.cos(angle), u);
      point = Arrows.plus(point, inner.depth * Math.sin(angle), v);
      count += Sampling.at(condition.expression(), point) == 0 ? 0 : 1;
    }
    return count <= allowed;
  }

  /**
   * Returns, for each condition, up to {@code limit} inner facets at whose midpoints it holds: each
   * as the number of the condition, the diameter of its cell, and the midpoint.
   */
  private static double[] sample(Piece piece, List<Condition> conditions, int limit) {
    Box box = piece.mesh().bounds();
    DoubleStream.Builder samples = DoubleStream.builder();
    Midpoints inner = null;
    for (int c = 0; c < conditions.size(); c++) {
      // Where it holds throughout a piece, the pieces at its rim will show whether it is narrow.
      Interval bounds = conditions.get(c).over(box);
      if (bounds.isFalse() || bounds.isTrue()) {
        continue;
      }
      inner = inner == null ? new Midpoints(piece) : inner;
      int[] found = inner.meeting(conditions.get(c));
      int count = Math.min(limit, found.length);
      for (long i = 0; i < count; i++) {
        int e = found[(int) (i * found.length / count)];
        samples.add(c).add(diameter(piece.mesh(), inner.cells[e]));
        for (double[] along : inner.coordinates) {
          samples.add(along[e]);
        }
      }
    }
    return samples.build().toArray();
  }

  private static double diameter(CellMesh mesh, int cell) {
    int d = mesh.dimension();
    double[] corners = mesh.coordinates(mesh.cellEntities(0).list(cell));
    double largest = 0;
    for (int a = 0; a < corners.length; a += d) {
      for (int b = 0; b < a; b += d) {
        double squares = 0;
        for (int axis = 0; axis < d; axis++) {
          double offset = corners[a + axis] - corners[b + axis];
          squares += offset * offset;
        }
        largest = Math.max(largest, squares);
      }
    }
    return Math.sqrt(largest);
  }

  /** The midpoints of a piece's inner facets, each with one of its cells. */
  private static final class Midpoints {
    private final double[][] coordinates;
    private final int[] cells;
    private int count;

    Midpoints(Piece piece) {
      CellMesh mesh = piece.mesh();
      int d = mesh.dimension();
      cells = new int[(mesh.sideCount() + piece.shared(d - 1).count()) / 2];
      coordinates = new double[d][cells.length];
      BitSet outer = new BitSet();
      Arrays.stream(piece.boundary().facets()).forEach(outer::set);
      double[] all = mesh.coordinates();
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
          int[] loop = mesh.sideEntities(0, cell, side);
          if (!outer.get(side) && ascends(piece, loop)) {
            for (int axis = 0; axis < d; axis++) {
              double first = all[d * loop[0] + axis];
              double sum = 0;
              for (int i = 1; i < loop.length; i++) {
                sum += all[d * loop[i] + axis] - first;
              }
              coordinates[axis][count] = first + sum / loop.length;
            }
            cells[count++] = cell;
          }
        }
      }
    }

    /** Holds for one of a facet's two sides, which list its vertices in opposite directions. */
    private static boolean ascends(Piece piece, int[] loop) {
      int n = loop.length;
      int low = 0;
      for (int i = 1; i < n; i++) {
        low = piece.globalVertex(loop[i]) < piece.globalVertex(loop[low]) ? i : low;
      }
      return n == 2
          ? low == 0
          : piece.globalVertex(loop[(low + 1) % n]) < piece.globalVertex(loop[(low + n - 1) % n]);
    }

    int[] meeting(Condition condition) {
      double[] truth = new double[count];
      Sampling.at(condition.expression(), coordinates, count, truth);
      return IntStream.range(0, count).filter(e -> Math.abs(truth[e]) > 0).toArray();
    }
  }

  /**
   * Returns the boundary facets that each condition catches: each as the number of the condition, 1
   * if it is a chord, the number of its coordinates, and these.
   */
  private static double[] caught(Piece piece, List<Condition> conditions) {
    DoubleStream.Builder facets = DoubleStream.builder();
    Incidence neighbours = Facet.neighbours(piece);
    for (int c = 0; c < conditions.size(); c++) {
      BitSet members = conditions.get(c).where().members(piece);
      for (int e : members.get(0, piece.boundary().ownCount()).stream().toArray()) {
        Facet facet = Facet.of(piece, e);
        boolean chord =
            Arrays.stream(neighbours.list(e)).anyMatch(n -> facet.bendsInto(Facet.of(piece, n)));
        facets.add(c).add(chord ? 1 : 0).add(facet.corners().length);
        Arrays.stream(facet.corners()).forEach(facets);
      }
    }
    return facets.build().toArray();
  }
}
