package vemdd.internal.mesh.periodic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.repair.BoxTree;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.Tolerance;
import vemdd.internal.mesh.shape.Facet;

/**
 * Pairs the facets of two parts of the boundary. The translation is that between the boxes around
 * them. Twins face each other, and their corners agree up to what printed digits explain.
 */
final class SideMatch {
  private final CellMesh mesh;
  private final SidePair pair;
  private final int dimension;
  private final double magnitude;

  final double[] translation;

  /** The least tolerance of any facet. */
  final double tolerance;

  /** The twin of each side of the first part. */
  final int[] twins;

  /** A vertex of the first part and its copy in the second, in turn, with repeats. */
  final IntList copies = new IntList();

  /** Matches the parts, or refuses the first facet that has no twin. */
  SideMatch(CellMesh mesh, SidePair pair) {
    this.mesh = mesh;
    this.pair = pair;
    dimension = mesh.dimension();
    Box from = box(pair.from());
    Box to = box(pair.to());
    Box both = from.union(to);
    magnitude =
        IntStream.range(0, dimension)
            .mapToDouble(axis -> Math.max(-both.min(axis), both.max(axis)))
            .max()
            .orElseThrow();
    tolerance = Arrays.stream(pair.from()).mapToDouble(this::tolerance).min().orElseThrow();
    translation = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double step = to.min(axis) - from.min(axis);
      translation[axis] = Math.abs(step) <= tolerance ? 0 : step;
    }
    BoxTree targets = new BoxTree(pair.to().length, i -> facet(pair.to()[i]).box());
    BitSet taken = new BitSet();
    twins = new int[pair.from().length];
    Arrays.setAll(twins, i -> findTwin(pair.from()[i], targets, taken));
    if (taken.cardinality() < pair.to().length) {
      throw mismatch(pair.to()[taken.nextClearBit(0)], pair.toName(), pair.fromName(), -1);
    }
  }

  private int findTwin(int side, BoxTree targets, BitSet taken) {
    int[] loop = loop(side);
    double[] corners = moved(mesh.coordinates(loop), 1);
    double reach = tolerance(side);
    IntList near = new IntList();
    targets.near(Box.around(Arrays.copyOf(corners, dimension), reach), near::add);
    for (int target : near.toArray()) {
      int[] images = facing(corners, loop(pair.to()[target]), reach);
      if (images.length > 0) {
        for (int i = 0; i < loop.length; i++) {
          copies.add(loop[i]);
          copies.add(images[i]);
        }
        taken.set(target);
        return pair.to()[target];
      }
    }
    throw mismatch(side, pair.fromName(), pair.toName(), 1);
  }

  /** Returns a loop's vertex at each corner if it passes them backwards, and else none. */
  private int[] facing(double[] corners, int[] loop, double reach) {
    int n = loop.length;
    // An edge's ends are no cycle, so its last vertex must be the first corner.
    for (int start = dimension == 2 ? 1 : 0;
        start < n && dimension * n == corners.length;
        start++) {
      int[] images = new int[n];
      for (int i = 0; i < n; i++) {
        images[i] = loop[(start + n - i) % n];
      }
      if (ExactShifts.agree(mesh.coordinates(images), corners, reach)) {
        return images;
      }
    }
    return new int[0];
  }

  private double tolerance(int side) {
    double[] corners = facet(side).corners();
    double shortest = Double.POSITIVE_INFINITY;
    for (int at = 0; at < corners.length; at += dimension) {
      double squares = 0;
      for (int i = at; i < at + dimension; i++) {
        double step = corners[(i + dimension) % corners.length] - corners[i];
        squares += step * step;
      }
      shortest = Math.min(shortest, Math.sqrt(squares));
    }
    return Tolerance.loose(shortest, magnitude);
  }

  private double[] moved(double[] points, int direction) {
    double[] moved = new double[points.length];
    Arrays.setAll(moved, i -> points[i] + direction * translation[i % dimension]);
    return moved;
  }

  private int[] loop(int side) {
    return mesh.sideEntities(0, mesh.cellOf(side), side);
  }

  private Facet facet(int side) {
    return new Facet(dimension, mesh.coordinates(loop(side)));
  }

  private Box box(int[] sides) {
    return Arrays.stream(sides).mapToObj(s -> facet(s).box()).reduce(Box::union).orElseThrow();
  }

  private InputException mismatch(int side, String own, String other, int direction) {
    String facet = dimension == 2 ? "edge" : "face";
    double[] midpoint = facet(side).midpoint();
    return new InputException(
        ("the periodic sides " + pair.fromName() + " and " + pair.toName() + " do not match: ")
            + ("the " + facet + " of " + own + " around " + Origin.point(midpoint))
            + (" has no equal that faces it in " + other)
            + (" around " + Origin.point(moved(midpoint, direction)))
            + (" (the sides have " + pair.from().length + " and " + pair.to().length)
            + (" " + facet + "s). One must be a translated copy of the other, as Gmsh's Periodic")
            + " command or an even number of tiles makes it");
  }
}
