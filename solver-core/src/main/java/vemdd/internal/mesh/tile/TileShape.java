package vemdd.internal.mesh.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Walls;
import vemdd.internal.parallel.Team;

/** Prepares a mesh for use as a tile. */
public final class TileShape {

  /** How far from the walls the boundary may be: what six printed digits explain. */
  private static final double TOLERANCE = 1e-6;

  private TileShape() {}

  /**
   * Returns the mesh with its boundary exactly on the unit square or cube, and without the names of
   * that boundary.
   *
   * @throws InputException unless the mesh fills that square or cube
   */
  public static CellMesh fit(CellMesh mesh, String name, Team team) {
    int[] across = mesh.neighbours(team).items();
    double[] coordinates = mesh.coordinates().clone();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        if (across[side] == CellMesh.NONE) {
          int[] corners = mesh.sideEntities(0, cell, side);
          int wall = wallOf(mesh, corners, name);
          for (int corner : corners) {
            coordinates[mesh.dimension() * corner + wall / 2] = wall % 2;
          }
        }
      }
    }
    CellMesh tile = mesh.another(coordinates, mesh.topology(), innerRegions(mesh, across, team));
    if (!(Math.abs(tile.measure() - 1) <= TOLERANCE)) {
      String measure = mesh.dimension() == 2 ? "area" : "volume";
      throw refusal(mesh, name, "its " + measure + " is " + tile.measure());
    }
    return tile;
  }

  private static int wallOf(CellMesh mesh, int[] corners, String name) {
    int dimension = mesh.dimension();
    double[] points = mesh.coordinates(corners);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int wall = 0; wall < 2 * dimension; wall++) {
      double distance = 0;
      for (int i = wall / 2; i < points.length; i += dimension) {
        distance = Math.max(distance, Math.abs(points[i] - wall % 2));
      }
      nearest = distance < least ? wall : nearest;
      least = Math.min(least, distance);
    }
    if (least > TOLERANCE) {
      String facet =
          dimension == 2
              ? "edge from " + point(mesh, corners[0]) + " to " + point(mesh, corners[1])
              : "face through "
                  + point(mesh, corners[0])
                  + ", "
                  + point(mesh, corners[1])
                  + " and "
                  + point(mesh, corners[2]);
      throw refusal(mesh, name, "its boundary " + facet + " is on no side of that " + shape(mesh));
    }
    return nearest;
  }

  private static String point(CellMesh mesh, int vertex) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (double coordinate : mesh.coordinates(new int[] {vertex})) {
      text.add(String.format(Locale.ROOT, "%g", coordinate));
    }
    return text.toString();
  }

  private static List<Region> innerRegions(CellMesh mesh, int[] across, Team team) {
    List<String> walls = Walls.regions(mesh.dimension()).stream().map(Region::name).toList();
    List<Region> kept = new ArrayList<>();
    boolean lost = false;
    Set<Long> outer = new HashSet<>();
    for (int side = 0; side < across.length; side++) {
      if (across[side] == CellMesh.NONE) {
        outer.add(mesh.facetKey(mesh.cellOf(side), side));
      }
    }
    for (Region region : mesh.regions()) {
      if (region.kind() == Region.Kind.CELLS) {
        kept.add(region.withMembers(Arrays.stream(region.members()).sorted().distinct().toArray()));
      } else if (region.kind() != Region.Kind.FACETS) {
        kept.add(region);
      } else {
        int[] inner = without(outer, mesh, region);
        boolean own = region.tag() != Region.NO_TAG || !walls.contains(region.name());
        lost |= own && inner.length < region.members().length;
        if (inner.length > 0) {
          kept.add(region.withMembers(inner));
        }
      }
    }
    if (lost) {
      team.warn(
          "the tile's boundary names are replaced by those of the whole "
              + shape(mesh)
              + ": "
              + walls);
    }
    return kept;
  }

  /** Returns the members of a region of facets, but for those with some keys. */
  private static int[] without(Set<Long> left, CellMesh mesh, Region region) {
    long[] keys = mesh.facetKeys(region);
    int[] members = region.members();
    return IntStream.range(0, members.length)
        .filter(i -> !left.contains(keys[i / (members.length / keys.length)]))
        .map(i -> members[i])
        .toArray();
  }

  private static String shape(CellMesh mesh) {
    return mesh.dimension() == 2 ? "square" : "cube";
  }

  private static InputException refusal(CellMesh mesh, String name, String reason) {
    return new InputException(
        name
            + ": a tile must fill the unit "
            + shape(mesh)
            + ", but "
            + reason
            + "; leave out the tiles, and partition the mesh into subdomains instead");
  }
}
