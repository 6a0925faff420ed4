package vemdd.internal.vem.space;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/** The space on a piece of polyhedra. Above order 1, warped faces must have been split. */
final class PolyhedronSpace implements PieceSpace {
  private final Piece piece;
  private final PolyhedronMesh mesh;
  private final int order;

  PolyhedronSpace(Piece piece, int order) {
    this.piece = piece;
    this.order = order;
    mesh = PolyhedronMesh.of(piece);
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public IntUnaryOperator cellMoments() {
    int all = nodesOn(3);
    return cell -> all;
  }

  @Override
  public void listCell(int cell, EntityVisitor visitor) {
    for (int d = 0; d < 3 && nodesOn(d) > 0; d++) {
      Incidence entities = mesh.cellEntities(d);
      for (int i = entities.start()[cell]; i < entities.start()[cell + 1]; i++) {
        visitor.visit(d, entities.items()[i], false);
      }
    }
    visitor.visit(3, cell, false);
  }

  @Override
  public void listFacet(int facet, EntityVisitor visitor) {
    Piece.Boundary boundary = piece.boundary();
    int[] start = boundary.entities(0).start();
    for (int i = start[facet]; i < start[facet + 1]; i++) {
      int vertex = boundary.vertices()[i];
      visitor.visit(0, vertex, false);
      if (order > 1) {
        int edge = boundary.entities(1).items()[i];
        visitor.visit(1, edge, edge >= 0 && mesh.edges().ends()[2 * edge] != vertex);
      }
    }
    visitor.visit(2, facet < boundary.ownCount() ? boundary.facets()[facet] : -1, false);
  }

  @Override
  public PolyhedronCell geometry(int extra) {
    return new PolyhedronCell(mesh, order == 1, order + extra);
  }

  @Override
  public LocalSpace local(int extra) {
    PolyhedronCell cell = geometry(extra);
    return new LocalSpace(cell, new PolyhedronProjectors(piece, cell, order), cell.surface);
  }

  @Override
  public Trace trace(int extra) {
    return new FaceTrace(
        piece.boundary().entities(0), piece.boundary().coordinates(), order, order + extra);
  }

  @Override
  public @Nullable LinearProjector closedForm() {
    return order == 1 ? new LinearPolyhedron(geometry(1)) : null;
  }
}
