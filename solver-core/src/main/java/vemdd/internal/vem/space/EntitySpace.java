package vemdd.internal.vem.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/**
 * The space on some vertices, edges or faces anywhere in a piece: their nodes and, but for a
 * vertex, their {@link Trace}. A facet may be given by either side, and its normal points either
 * way. It is a workspace for one thread.
 */
public final class EntitySpace {
  private final PieceSpace space;
  private final CellMesh mesh;
  private final int d;
  private final List<Outline> outlines = new ArrayList<>();

  /**
   * The last cell that was asked about, and its places by the pair of a dimension and an entity.
   */
  private int listed = CellMesh.NONE;

  private final Map<Long, int[]> ofEntity = new HashMap<>();

  /** An entity's corners and, if they have nodes, the edges from each to the next. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Outline(int entity, int[] vertices, int[] edges) {}

  /** Takes entities of the dimension d, which the other methods count from 0. */
  public EntitySpace(PieceSpace space, Piece piece, int d, int[] entities) {
    this.space = space;
    this.d = d;
    mesh = piece.mesh();
    FaceSpaces faces = null;
    for (int given : entities) {
      int entity = d == mesh.dimension() - 1 ? mesh.cellEntities(d).items()[given] : given;
      if (d == 2 && space.order() > 1) {
        // The order of a face's corners decides the basis of its moments.
        faces =
            faces != null
                ? faces
                : new FaceSpaces(piece, space.order(), PolyhedronMesh.of(piece).loops().longest());
        FaceSpaces.FaceSpace face = faces.onSide(given);
        outlines.add(new Outline(entity, face.vertices(), face.edges()));
      } else {
        int[] edges = d == 1 ? new int[] {entity} : new int[0];
        outlines.add(new Outline(entity, mesh.entityVertices(d, entity), edges));
      }
    }
  }

  /**
   * Returns the space on each edge or face, with a rule of k + {@code extra} points a direction.
   */
  public Trace trace(int extra) {
    IntList start = new IntList();
    IntList corners = new IntList();
    start.add(0);
    for (Outline outline : outlines) {
      corners.addAll(outline.vertices);
      start.add(corners.size());
    }
    Incidence loops = new Incidence(start.toArray(), corners.toArray());
    double[] coordinates = mesh.coordinates(loops.items());
    int order = space.order();
    return d == 1
        ? new EdgeTrace(mesh.dimension(), coordinates, order, order + extra)
        : new FaceTrace(loops, coordinates, order, order + extra);
  }

  /** Lists the nodes of entity i, in the order of its trace. */
  private void list(int i, PieceSpace.EntityVisitor visitor) {
    Outline outline = outlines.get(i);
    for (int corner = 0; corner < outline.vertices.length; corner++) {
      int vertex = outline.vertices[corner];
      visitor.visit(0, vertex, false);
      if (corner < outline.edges.length) {
        int edge = outline.edges[corner];
        visitor.visit(1, edge, mesh.entityVertices(1, edge)[0] != vertex);
      }
    }
    if (d == 2) {
      visitor.visit(2, outline.entity, false);
    }
  }

  /** Returns where a cell that has entity i lists each of its nodes. */
  public int[] places(int i, int cell) {
    if (cell != listed) {
      listCell(cell);
    }
    IntList found = new IntList();
    list(
        i,
        (dimension, entity, reversed) -> {
          int[] places = ofEntity.getOrDefault(Pair.of(dimension, entity), new int[0]);
          for (int j = 0; j < places.length; j++) {
            found.add(places[reversed ? places.length - 1 - j : j]);
          }
        });
    return found.toArray();
  }

  private void listCell(int cell) {
    listed = cell;
    ofEntity.clear();
    int[] next = {0};
    space.listCell(
        cell,
        (dimension, entity, reversed) -> {
          int[] places = new int[space.nodesOn(dimension)];
          Arrays.setAll(places, j -> next[0] + (reversed ? places.length - 1 - j : j));
          next[0] += places.length;
          ofEntity.put(Pair.of(dimension, entity), places);
        });
  }
}
