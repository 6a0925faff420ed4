package vemdd.internal.mesh.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polyhedron.WarpedFaces;

/**
 * An edge with its cell on the left, or a face that runs counter-clockwise seen from outside its
 * cell. Its <i>ridge</i> i is an edge's end i, or a face's edge from corner i to the next.
 *
 * @param corners the coordinates of each in turn
 */
@SuppressWarnings("ArrayRecordComponent")
public record Facet(int dimension, double[] corners) {
  /** A larger turn is a true corner. Gmsh gives a circle at least 7 edges, which turn by 51°. */
  public static final double CORNER = Math.toRadians(55);

  /** A smaller turn is noise in the coordinates. */
  private static final double STRAIGHT = 1e-3;

  /** Returns a facet of a piece's boundary, a neighbour's too. */
  public static Facet of(Piece piece, int facet) {
    int d = piece.mesh().dimension();
    int[] start = piece.boundary().entities(0).start();
    double[] all = piece.boundary().coordinates();
    return new Facet(d, Arrays.copyOfRange(all, d * start[facet], d * start[facet + 1]));
  }

  /** Returns the facet of a marked side. */
  public static Facet of(CellMesh mesh, Mark side) {
    return new Facet(
        mesh.dimension(), mesh.coordinates(mesh.sideEntities(0, side.cell(), side.entity())));
  }

  /** Returns the facet of each of a cell's sides. */
  public static List<Facet> ofCell(CellMesh mesh, int cell) {
    List<Facet> facets = new ArrayList<>();
    for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
      facets.add(new Facet(mesh.dimension(), mesh.coordinates(mesh.sideEntities(0, cell, side))));
    }
    return facets;
  }

  /**
   * Returns, for each of a piece's own boundary facets, the one across each ridge. Where the
   * boundary touches itself there, it is one of several.
   */
  public static Incidence neighbours(Piece piece) {
    int[] start = piece.boundary().entities(0).start();
    int own = piece.boundary().ownCount();
    long[] twins = new long[start[own]];
    Map<Long, Integer> facetAt = new HashMap<>();
    long range = piece.mesh().vertexCount() + 2L;
    int[] vertices = piece.boundary().vertices();
    for (int facet = 0; facet < piece.boundary().count(); facet++) {
      for (int i = start[facet]; i < start[facet + 1]; i++) {
        // A ridge is a pair of numbers, which the facet across it has the other way round.
        long a = vertices[i] + 2L;
        long b = vertices[i + 1 < start[facet + 1] ? i + 1 : start[facet]] + 2L;
        if (piece.mesh().dimension() == 2) {
          b = i == start[facet] ? 0 : a;
          a -= b;
        }
        facetAt.put(a * range + b, facet);
        if (facet < own) {
          twins[i] = b * range + a;
        }
      }
    }
    int[] across = new int[twins.length];
    for (int facet = 0; facet < own; facet++) {
      for (int i = start[facet]; i < start[facet + 1]; i++) {
        across[i] = facetAt.getOrDefault(twins[i], facet);
      }
    }
    return new Incidence(Arrays.copyOf(start, own + 1), across);
  }

  /** Returns the number of corners, and of ridges. */
  public int size() {
    return corners.length / dimension;
  }

  public double[] corner(int i) {
    return Arrays.copyOfRange(corners, dimension * i, dimension * (i + 1));
  }

  public Box box() {
    return Box.around(dimension, corners);
  }

  /**
   * Returns the mean of the corners. It does not depend on their order, and is exact in a
   * coordinate that they share.
   */
  public double[] midpoint() {
    double[] mean = new double[dimension];
    double[] values = new double[size()];
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = corners[dimension * i + axis];
      }
      Arrays.sort(values);
      double sum = 0;
      for (double value : values) {
        sum += value - values[0];
      }
      mean[axis] =
          dimension == 2
              ? (values[0] + values[values.length - 1]) / 2
              : values[0] + sum / values.length;
    }
    return mean;
  }

  /** Returns the point that lies a share of the way from the midpoint to a corner. */
  public double[] towards(int corner, double share) {
    return Arrows.plus(corner(corner), 1 - share, Arrows.between(corner(corner), midpoint()));
  }

  /** Returns a point moved towards the cell by a distance. */
  public double[] inwards(double[] point, double distance) {
    return Arrows.plus(point, -distance, Arrows.unit(normal()));
  }

  /** Returns an edge itself, or triangles that cover a face: its fan, unless that folds. */
  public List<Simplex> simplices() {
    if (size() == dimension) {
      return List.of(new Simplex(dimension, corners));
    }
    int[] places = WarpedFaces.cover(corners);
    double[] hub = midpoint();
    List<Simplex> triangles = new ArrayList<>();
    for (int t = 0; t < places.length; t += 3) {
      double[] triangle = new double[9];
      for (int i = 0; i < 3; i++) {
        System.arraycopy(
            places[t + i] < size() ? corner(places[t + i]) : hub, 0, triangle, 3 * i, 3);
      }
      triangles.add(new Simplex(3, triangle));
    }
    return triangles;
  }

  /** Returns the length or area. */
  public double measure() {
    return simplices().stream().mapToDouble(Simplex::measure).sum();
  }

  /** Returns twice the largest distance of a corner from the midpoint: an edge's length. */
  public double span() {
    double[] midpoint = midpoint();
    double radius = 0;
    for (int i = 0; i < size(); i++) {
      radius = Math.max(radius, Arrows.length(Arrows.between(midpoint, corner(i))));
    }
    return 2 * radius;
  }

  /** Returns how far this facet reaches from a ridge that it shares with another, or its own. */
  public double widthFrom(Facet other, int ridge) {
    double[] tail = other.corner(ridge);
    double[] along = Arrows.unit(Arrows.between(tail, other.corner((ridge + 1) % other.size())));
    double width = 0;
    for (int i = 0; i < size(); i++) {
      double[] offset = Arrows.between(tail, corner(i));
      width = Math.max(width, Arrows.length(dimension == 2 ? offset : Arrows.cross(offset, along)));
    }
    return width;
  }

  /** Returns the nearest point of this facet. */
  public double[] nearest(double[] point) {
    Simplex part = nearestPart(point);
    return part.point(part.nearest(point));
  }

  public double distance(double[] point) {
    return nearestPart(point).distance(point);
  }

  /** Returns the angle between the normals of two facets, from 0 to π. */
  public double turn(Facet other) {
    double[] a = normal();
    double[] b = other.normal();
    return Math.atan2(Arrows.length(Arrows.cross(a, b)), Arrows.dot(a, b));
  }

  /** Tells whether two neighbours look like chords of one curve or surface: not flat, no corner. */
  public boolean bendsInto(Facet other) {
    double turn = turn(other);
    return turn > STRAIGHT && turn <= CORNER;
  }

  private Simplex nearestPart(double[] point) {
    return simplices().stream()
        .min(Comparator.comparingDouble(part -> part.distance(point)))
        .orElseThrow();
  }

  /** Returns an outward normal, whose length is in proportion to the measure. */
  public double[] normal() {
    double[] first = corner(0);
    double[] ray = Arrows.between(first, corner(1));
    if (dimension == 2) {
      return new double[] {ray[1], -ray[0]};
    }
    double[] sum = new double[3];
    for (int i = 2; i < size(); i++) {
      double[] next = Arrows.between(first, corner(i));
      sum = Arrows.plus(sum, 1, Arrows.cross(ray, next));
      ray = next;
    }
    return sum;
  }
}
