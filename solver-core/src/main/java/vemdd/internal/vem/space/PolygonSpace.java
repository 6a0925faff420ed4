package vemdd.internal.vem.space;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.polygon.PolygonMesh;

/** The space on a piece of polygons. */
final class PolygonSpace implements PieceSpace {
  private final PolygonMesh mesh;
  private final Piece.Boundary boundary;
  private final int order;
  private final boolean serendipity;

  PolygonSpace(Piece piece, int order, boolean serendipity) {
    this.order = order;
    this.serendipity = serendipity;
    mesh = PolygonMesh.of(piece);
    boundary = piece.boundary();
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public IntUnaryOperator cellMoments() {
    int all = nodesOn(2);
    if (!serendipity || all == 0) {
      return cell -> all;
    }
    PolygonCell polygon = geometry(1);
    Projectors projectors = new PolygonProjectors(polygon, order);
    Serendipity subspace = new Serendipity(projectors);
    return cell -> {
      polygon.select(cell);
      projectors.lay();
      return subspace.chooseMoments();
    };
  }

  @Override
  public void listCell(int cell, EntityVisitor visitor) {
    int[] edges = mesh.cellEntities(1).items();
    for (int side = mesh.cellStart()[cell]; side < mesh.cellStart()[cell + 1]; side++) {
      visitor.visit(0, mesh.cellVertices()[side], false);
      visitor.visit(1, edges[side], edges[side] != side);
    }
    visitor.visit(2, cell, false);
  }

  @Override
  public void listFacet(int facet, EntityVisitor visitor) {
    visitor.visit(0, boundary.vertices()[2 * facet], false);
    visitor.visit(1, facet < boundary.ownCount() ? boundary.facets()[facet] : -1, false);
    visitor.visit(0, boundary.vertices()[2 * facet + 1], false);
  }

  @Override
  public PolygonCell geometry(int extra) {
    return new PolygonCell(mesh, order + extra);
  }

  @Override
  public LocalSpace local(int extra) {
    PolygonCell cell = geometry(extra);
    Projectors projectors = new PolygonProjectors(cell, order);
    return new LocalSpace(cell, projectors, new Serendipity(projectors));
  }

  @Override
  public Trace trace(int extra) {
    return new EdgeTrace(2, boundary.coordinates(), order, order + extra);
  }

  @Override
  public @Nullable LinearProjector closedForm() {
    return order == 1 ? new LinearPolygon(geometry(1)) : null;
  }
}
