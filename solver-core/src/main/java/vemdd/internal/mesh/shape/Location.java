package vemdd.internal.mesh.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vemdd.InputException;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;

/**
 * The place in a mesh that is nearest to a point. A point is in a cell, convex or not, if the
 * cell's facets wind around it.
 *
 * @param side the cell's side on which the place lies, or {@link #INSIDE}
 * @param distance how far the point is from the mesh; 0 for one inside a cell
 */
public record Location(int cell, int side, double distance) {
  /** The side of a place that is on none. */
  public static final int INSIDE = -1;

  /** A point this near to an edge or a face, relative to its size, is on it but for rounding. */
  public static final double ON = 1e-9;

  /** A point typed with six digits may lie outside the mesh by this share of its diagonal. */
  private static final double REACH = 1e-6;

  /** Returns how far a point may lie outside a mesh, and still be taken for one of its own. */
  public static double reach(Box bounds) {
    return REACH * Math.hypot(Math.hypot(bounds.width(), bounds.height()), bounds.extent(2));
  }

  /** Returns a point as messages show it. */
  public static String name(double[] point) {
    return Arrays.stream(point)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Refuses a point, which messages call by a name, of another dimension than the mesh's. */
  public static void requireDimension(String name, double[] point, int dimension) {
    if (point.length != dimension) {
      throw new InputException(
          (name + " has " + point.length + " coordinates, but the mesh is " + dimension + "D; ")
              + (dimension == 2 ? "give x and y" : "give x, y and z"));
    }
  }

  /** Searches all cells. */
  public static Location find(CellMesh mesh, double[] point) {
    return among(mesh, 0, mesh.cellCount(), point, 2 * distanceToVertices(mesh, point));
  }

  /** Searches one cell. */
  public static Location in(CellMesh mesh, int cell, double[] point) {
    return among(mesh, cell, cell + 1, point, Double.POSITIVE_INFINITY);
  }

  /** Returns the place in each cell that is no further than some distance, but for rounding. */
  public static List<Location> within(CellMesh mesh, double[] point, double distance) {
    double reach = distance + reach(mesh.bounds());
    List<Location> found = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (!isBeyond(mesh, cell, point, reach)) {
        Location location = in(mesh, cell, point);
        if (location.side == INSIDE
            || location.distance <= distance + ON * location.facet(mesh).span()) {
          found.add(location);
        }
      }
    }
    return found;
  }

  /** Returns the coordinates of this place, given the point that it was found for. */
  public double[] place(CellMesh mesh, double[] point) {
    return side == INSIDE ? point : facet(mesh).nearest(point);
  }

  private Facet facet(CellMesh mesh) {
    return Facet.ofCell(mesh, cell).get(side - mesh.sideStart()[cell]);
  }

  private static Location among(CellMesh mesh, int from, int to, double[] point, double reach) {
    Location nearest = new Location(from, mesh.sideStart()[from], Double.POSITIVE_INFINITY);
    double span = 0;
    int holder = -1;
    for (int cell = from; cell < to; cell++) {
      if (isBeyond(mesh, cell, point, reach)) {
        continue;
      }
      double winding = 0;
      int side = mesh.sideStart()[cell];
      for (Facet facet : Facet.ofCell(mesh, cell)) {
        for (Simplex part : facet.simplices()) {
          double distance = part.distance(point);
          if (distance < nearest.distance) {
            nearest = new Location(cell, side, distance);
            span = facet.span();
          }
          winding += part.seenFrom(point);
        }
        side++;
      }
      holder = winding > 0.5 ? cell : holder;
    }
    if (holder < 0) {
      return nearest;
    }
    return nearest.distance <= ON * span
        ? new Location(nearest.cell, nearest.side, 0)
        : new Location(holder, INSIDE, 0);
  }

  /** Returns the least sum of a vertex's distances along the axes. */
  private static double distanceToVertices(CellMesh mesh, double[] point) {
    double[] coordinates = mesh.coordinates();
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < coordinates.length; at += point.length) {
      double sum = 0;
      for (int axis = 0; axis < point.length; axis++) {
        sum += Math.abs(coordinates[at + axis] - point[axis]);
      }
      least = sum < least ? sum : least;
    }
    return least;
  }

  /** Tells whether a whole cell is out of reach along some axis. */
  private static boolean isBeyond(CellMesh mesh, int cell, double[] point, double reach) {
    Incidence vertices = mesh.cellEntities(0);
    for (int axis = 0; axis < point.length; axis++) {
      boolean above = true;
      boolean below = true;
      for (int i = vertices.start()[cell]; i < vertices.start()[cell + 1]; i++) {
        double offset = mesh.coordinates()[point.length * vertices.items()[i] + axis] - point[axis];
        above &= offset > reach;
        below &= offset < -reach;
      }
      if (above || below) {
        return true;
      }
    }
    return false;
  }
}
