package vemdd.internal.vem.space;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/**
 * The 2D spaces on a piece's faces. One is computed for the face's first cell, and waits for the
 * second.
 *
 * <p>The order of a face's corners decides the basis of its moments. It is that of its first side,
 * unless another piece holds the face too: then it starts at the lowest global number, towards the
 * lower neighbour.
 */
final class FaceSpaces {
  private final Piece piece;
  private final PolyhedronMesh mesh;
  private final int order;
  private final int[] faces;
  private final BitSet shared = new BitSet();
  private final BitSet inner = new BitSet();
  private final @Nullable FaceSpace[] waiting;
  private final PlanarFace face;
  private final PolygonProjectors projectors;

  /**
   * What a cell needs of a face, for an orthonormal basis m_c of P_{k-1} on it.
   *
   * @param vertices its corners
   * @param edges the edge from each corner to the next; empty at order 1
   * @param points by axis, a quadrature rule relative to the first corner
   * @param components row c gives the component along m_c from values at the points
   * @param l2 row c gives it from the unknowns, in the order of {@link PolygonProjectors}
   */
  @SuppressWarnings("ArrayRecordComponent")
  record FaceSpace(int[] vertices, int[] edges, Rows points, Rows components, Rows l2) {}

  FaceSpaces(Piece piece, int order, int longestLoop) {
    this.piece = piece;
    this.order = order;
    mesh = PolyhedronMesh.of(piece);
    faces = mesh.cellEntities(2).items();
    for (int side : piece.shared(2).entities()) {
      shared.set(side);
    }
    for (int side = 0; side < faces.length; side++) {
      inner.set(faces[side], faces[side] != side);
    }
    waiting = new FaceSpace[faces.length];
    face = new PlanarFace(longestLoop, order + 1);
    projectors = new PolygonProjectors(face, order);
  }

  /** Returns the space on a side's face, with the vertices and edges of the mesh. */
  FaceSpace onSide(int side) {
    int first = faces[side];
    FaceSpace space = waiting[first];
    space = space == null ? onFace(first) : space;
    waiting[first] = inner.get(side) ? space : null;
    return space;
  }

  /** Returns the space of order 1 on a triangle of a fan, whose vertices are a surface's points. */
  FaceSpace onTriangle(Surface surface, int panel) {
    face.take(surface, panel);
    return project(new Incidence(surface.start, surface.corners).list(panel), new int[0]);
  }

  private FaceSpace onFace(int side) {
    int[] loop = mesh.loops().list(side);
    int n = loop.length;
    int first = 0;
    int step = 1;
    if (shared.get(side)) {
      for (int i = 1; i < n; i++) {
        first = precedes(loop[i], loop[first]) ? i : first;
      }
      step = precedes(loop[(first + 1) % n], loop[(first + n - 1) % n]) ? 1 : n - 1;
    }
    int[] vertices = new int[n];
    int[] edges = new int[order > 1 ? n : 0];
    for (int i = 0, at = first; i < n; i++, at = (at + step) % n) {
      vertices[i] = loop[at];
      if (order > 1) {
        int tail = step == 1 ? at : (at + step) % n;
        edges[i] = mesh.edges().ofLoops().items()[mesh.loops().start()[side] + tail];
      }
    }
    face.take(mesh.coordinates(), vertices, 0, n);
    return project(vertices, edges);
  }

  private boolean precedes(int a, int b) {
    return piece.joinedVertex(a) < piece.joinedVertex(b);
  }

  private FaceSpace project(int[] vertices, int[] edges) {
    projectors.lay();
    projectors.project();
    int count = face.points().weighted;
    Rows points = new Rows(3, count);
    points.length = count;
    for (int axis = 0; axis < 3; axis++) {
      for (int p = 0; p < count; p++) {
        points.get(axis)[p] = face.lift(p, axis);
      }
    }
    Rows components = new Rows(projectors.slopes, count);
    Rows l2 = new Rows(projectors.slopes, projectors.unknowns);
    l2.length = projectors.unknowns;
    for (int c = 0; c < projectors.slopes; c++) {
      Rows.multiply(
          face.points().weights, projectors.basis.values.get(c), components.get(c), count);
      System.arraycopy(projectors.l2.get(c), 0, l2.get(c), 0, l2.length);
    }
    return new FaceSpace(vertices, edges, points, components, l2);
  }
}
