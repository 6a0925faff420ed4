package vemdd.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;

/** Collects what a piece shares with other subdomains, and the domain's boundary at it. */
public final class PieceBuilder {
  private final List<SharedList> shared = new ArrayList<>();
  private final IntList ownFacets = new IntList();

  /** Where each boundary facet's corners start. In 3D it has an edge for each corner. */
  private final IntList cornerStart = new IntList();

  private final List<IntList> boundaryEntities = new ArrayList<>();
  private double[] coordinates = new double[0];
  private int coordinateCount;

  public PieceBuilder(int dimension) {
    for (int d = 0; d < dimension; d++) {
      shared.add(new SharedList());
    }
    for (int d = 0; d < dimension - 1; d++) {
      boundaryEntities.add(new IntList());
    }
    cornerStart.add(0);
  }

  /**
   * Notes another holder of an entity of dimension d. The calls for a dimension ascend by entity,
   * then by subdomain; repeats are fine.
   */
  public void share(int d, int entity, long id, int subdomain) {
    shared.get(d).add(entity, id, subdomain);
  }

  /** Notes a boundary facet of the piece's own cells, before any of a neighbour's. */
  public void addOwnFacet(CellMesh mesh, int cell, int side) {
    int[][] entities = new int[boundaryEntities.size()][];
    Arrays.setAll(entities, d -> mesh.sideEntities(d, cell, side));
    ownFacets.add(side);
    addFacet(mesh.coordinates(entities[0]), entities);
  }

  /** Notes a boundary facet by its corners, and its entities as {@link Piece.Boundary} has them. */
  public void addFacet(double[] corners, int[]... entities) {
    if (coordinateCount + corners.length > coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * (coordinateCount + corners.length));
    }
    System.arraycopy(corners, 0, coordinates, coordinateCount, corners.length);
    coordinateCount += corners.length;
    for (int d = 0; d < entities.length; d++) {
      boundaryEntities.get(d).addAll(entities[d]);
    }
    cornerStart.add(boundaryEntities.get(0).size());
  }

  /** Returns the number of boundary facets so far. */
  public int facetCount() {
    return cornerStart.size() - 1;
  }

  public Piece build(Piece.Identity identity, CellMesh mesh, int[][] members, List<Mark> marks) {
    int[] start = cornerStart.toArray();
    Piece.Boundary boundary =
        new Piece.Boundary(
            ownFacets.toArray(),
            boundaryEntities.stream().map(list -> new Incidence(start, list.toArray())).toList(),
            Arrays.copyOf(coordinates, coordinateCount));
    return new Piece(
        identity,
        mesh,
        shared.stream().map(SharedList::build).toList(),
        boundary,
        members,
        marks,
        PieceJoins.NONE,
        List.of());
  }

  private static final class SharedList {
    private final IntList entities = new IntList();
    private final IntList start = new IntList();
    private final IntList others = new IntList();
    private long[] ids = new long[8];

    void add(int entity, long id, int subdomain) {
      int count = entities.size();
      if (count == 0 || entities.get(count - 1) != entity) {
        ids = count < ids.length ? ids : Arrays.copyOf(ids, 2 * count);
        ids[count] = id;
        entities.add(entity);
        start.add(others.size());
      } else if (others.get(others.size() - 1) == subdomain) {
        return;
      }
      others.add(subdomain);
    }

    Piece.Shared build() {
      start.add(others.size());
      return new Piece.Shared(
          entities.toArray(),
          Arrays.copyOf(ids, entities.size()),
          new Incidence(start.toArray(), others.toArray()));
    }
  }
}
