package vemdd.internal.mesh.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;

/**
 * Interpolates between the corners of a cell or a facet. The result is linear on each simplex that
 * joins an edge to the hub of its face and of its cell, where a <i>hub</i> has the mean place and
 * the mean value of the corners. So it is exact for linear functions, stays within the corners'
 * range, and is continuous between cells that are star-shaped about their hubs.
 */
public final class Fan {
  /**
   * A smaller weight counts as 0, so that a condition such as {@code mark == 1} holds at a marked
   * corner and between two, and {@code mark > 0} nowhere between unmarked ones.
   */
  private static final double ROUNDING = 1e-9;

  private final int corners;

  /** The corners and then the hubs, each with three coordinates. */
  private final List<double[]> nodes = new ArrayList<>();

  /** The corners of each hub. */
  private final List<int[]> hubs = new ArrayList<>();

  private final List<Part> parts = new ArrayList<>();

  /** A simplex by its nodes, with the gradient of the weight of each node but the first. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(int[] nodes, double[][] slopes) {}

  private Fan(int dimension, double[] coordinates) {
    corners = coordinates.length / dimension;
    for (int at = 0; at < coordinates.length; at += dimension) {
      nodes.add(Arrays.copyOf(Arrays.copyOfRange(coordinates, at, at + dimension), 3));
    }
  }

  /** Returns the fan of a facet, whose corners keep their order. */
  public static Fan of(Facet facet) {
    Fan fan = new Fan(facet.dimension(), facet.corners());
    fan.addFacet(IntStream.range(0, fan.corners).toArray());
    return fan;
  }

  /** Returns the fan of a cell, whose corners are in the order of {@link CellMesh#cellEntities}. */
  public static Fan of(CellMesh mesh, int cell) {
    int[] vertices = mesh.cellEntities(0).list(cell);
    Fan fan = new Fan(mesh.dimension(), mesh.coordinates(vertices));
    int hub = fan.addHub(IntStream.range(0, vertices.length).toArray());
    for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
      int[] loop = mesh.sideEntities(0, cell, side).clone();
      Arrays.setAll(loop, i -> indexOf(vertices, loop[i]));
      fan.addFacet(loop, hub);
    }
    return fan;
  }

  /**
   * Returns the interpolant at a point of three coordinates, and writes its gradient.
   *
   * @param values one for each corner
   */
  public double at(double[] point, double[] values, double[] gradient) {
    Part part = holder(point);
    double[] weights = weights(part, point);
    int nearest = 0;
    for (int i = 1; i < weights.length; i++) {
      nearest = weights[i] > weights[nearest] ? i : nearest;
    }
    double first = valueOf(part.nodes[0], values);
    double base = valueOf(part.nodes[nearest], values);
    double value = base;
    Arrays.fill(gradient, 0);
    for (int i = 0; i < weights.length; i++) {
      double atNode = valueOf(part.nodes[i], values);
      value += Math.abs(weights[i]) < ROUNDING ? 0 : weights[i] * (atNode - base);
      for (int axis = 0; i > 0 && axis < 3; axis++) {
        gradient[axis] += (atNode - first) * part.slopes[i - 1][axis];
      }
    }
    return value;
  }

  /**
   * Returns the simplex that begins at the point, or else that in which its least weight is
   * largest. The first matters where the simplices of a cell that is not star-shaped overlap.
   */
  private Part holder(double[] point) {
    Part best = parts.get(0);
    double deepest = Double.NEGATIVE_INFINITY;
    for (Part part : parts) {
      if (Arrays.equals(nodes.get(part.nodes[0]), point)) {
        return part;
      }
      double least = 1;
      for (double weight : weights(part, point)) {
        least = Math.min(least, weight);
      }
      if (least > deepest) {
        deepest = least;
        best = part;
      }
    }
    return best;
  }

  /** Returns a point's barycentric weights. */
  private double[] weights(Part part, double[] point) {
    double[] offset = Arrows.between(nodes.get(part.nodes[0]), point);
    double[] weights = new double[part.nodes.length];
    weights[0] = 1;
    for (int i = 1; i < weights.length; i++) {
      weights[i] = Arrows.dot(part.slopes[i - 1], offset);
      weights[0] -= weights[i];
    }
    return weights;
  }

  private double valueOf(int node, double[] values) {
    return node < corners ? values[node] : mean(hubs.get(node - corners), i -> values[i]);
  }

  /** Adds the simplices of an edge or a face, each joined to the cell's hub if one is given. */
  private void addFacet(int[] loop, int... apex) {
    if (loop.length == 2) {
      addPart(apex, loop);
      return;
    }
    int hub = addHub(loop);
    for (int i = 0; i < loop.length; i++) {
      addPart(apex, loop[i], loop[(i + 1) % loop.length], hub);
    }
  }

  private int addHub(int[] around) {
    double[] place = new double[3];
    Arrays.setAll(place, axis -> mean(around, i -> nodes.get(i)[axis]));
    hubs.add(around);
    nodes.add(place);
    return nodes.size() - 1;
  }

  /** The gradients are the dual basis of the edges from the first node. A flat simplex has none. */
  private void addPart(int[] apex, int... base) {
    int[] all = Arrays.copyOf(base, base.length + apex.length);
    System.arraycopy(apex, 0, all, base.length, apex.length);
    double[][] edges = new double[3][];
    for (int i = 1; i < all.length; i++) {
      edges[i - 1] = Arrows.between(nodes.get(all[0]), nodes.get(all[i]));
    }
    // Normals complete the edges of a segment or a triangle to a basis.
    edges[1] = all.length > 2 ? edges[1] : new double[] {-edges[0][1], edges[0][0], 0};
    edges[2] = all.length > 3 ? edges[2] : Arrows.cross(edges[0], edges[1]);
    double volume = Arrows.dot(Arrows.cross(edges[0], edges[1]), edges[2]);
    if (volume != 0) {
      double[][] slopes = new double[all.length - 1][];
      Arrays.setAll(
          slopes,
          i ->
              Arrows.plus(
                  new double[3], 1 / volume, Arrows.cross(edges[(i + 1) % 3], edges[(i + 2) % 3])));
      parts.add(new Part(all, slopes));
    }
  }

  /** Is exact where all values are equal. */
  private static double mean(int[] indices, IntToDoubleFunction value) {
    double first = value.applyAsDouble(indices[0]);
    double sum = 0;
    for (int index : indices) {
      sum += value.applyAsDouble(index) - first;
    }
    return first + sum / indices.length;
  }

  private static int indexOf(int[] items, int item) {
    int index = 0;
    while (items[index] != item) {
      index++;
    }
    return index;
  }
}
