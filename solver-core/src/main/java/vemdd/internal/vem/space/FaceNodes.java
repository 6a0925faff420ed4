package vemdd.internal.vem.space;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/** One face of a polyhedron as a polygon of its own, with nodes as a 2D cell has them. */
public final class FaceNodes {
  private final PolyhedronMesh mesh;
  private final int order;

  /** The corners, in the order that decides the basis of the moments. */
  public final int[] vertices;

  /** The place of each node in the cell's list. */
  public final int[] places;

  public FaceNodes(Piece piece, int order, int cell, int side) {
    this.order = order;
    mesh = PolyhedronMesh.of(piece);
    FaceSpaces.FaceSpace face = new FaceSpaces(piece, order, mesh.loops().size(side)).onSide(side);
    vertices = face.vertices();
    int[] cellVertices = mesh.cellEntities(0).list(cell);
    int[] cellEdges = order > 1 ? mesh.cellEntities(1).list(cell) : new int[0];
    int moments = OrthonormalBasis.size(2, order - 2);
    places = new int[order * vertices.length + moments];
    for (int i = 0; i < vertices.length; i++) {
      places[order * i] = indexOf(vertices[i], cellVertices);
      for (int j = 1; j < order; j++) {
        int edge = face.edges()[i];
        boolean forward = mesh.edges().ends()[2 * edge] == vertices[i];
        int first = cellVertices.length + (order - 1) * indexOf(edge, cellEdges);
        places[order * i + j] = first + (forward ? j - 1 : order - 1 - j);
      }
    }
    int first = cellVertices.length + (order - 1) * cellEdges.length;
    for (int m = 0; m < moments; m++) {
      places[order * vertices.length + m] = first + moments * (side - mesh.sideStart()[cell]) + m;
    }
  }

  /** Returns Π⁰ of each node's basis function at a point of a planar face. */
  public double[] projections(double[] point) {
    PlanarFace face = new PlanarFace(vertices.length, order + 1);
    PolygonProjectors projectors = new PolygonProjectors(face, order);
    face.take(mesh.coordinates(), vertices, 0, vertices.length);
    projectors.lay();
    double[] offset = new double[3];
    Arrays.setAll(offset, axis -> point[axis] - mesh.coordinates()[3 * vertices[0] + axis]);
    int p =
        face.points().add(Rows.dot(face.frame[0], offset, 3), Rows.dot(face.frame[1], offset, 3));
    projectors.project();
    double[] values = new double[places.length];
    for (int a = 0; a < projectors.polynomials; a++) {
      Rows.add(projectors.basis.values.get(a)[p], projectors.l2.get(a), values, values.length);
    }
    return values;
  }

  private static int indexOf(int item, int[] list) {
    int i = 0;
    while (list[i] != item) {
      i++;
    }
    return i;
  }
}
