package vemdd.internal.vem.assemble;

import java.util.Arrays;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.LocalSpace;
import vemdd.internal.vem.space.PieceSpace;
import vemdd.internal.vem.space.Trace;

/** The points and weights with which a function f has the unknown Σ w f(p) at a node of a piece. */
final class NodeRules {
  private final Piece piece;
  private final CellMesh mesh;
  private final PieceSpace space;
  private final NodeWalk walk;
  private final Points points;

  /** Takes a node's rule, which is valid during the call. */
  interface RuleVisitor {
    void visit(int node, Points points, double[] weights);
  }

  NodeRules(Piece piece, PieceSpace space, NodeWalk walk, double time) {
    this.piece = piece;
    this.space = space;
    this.walk = walk;
    mesh = piece.mesh();
    points = new Points(piece, time);
  }

  /** Visits the nodes that are given a cell to be evaluated in. */
  void forEach(int[] cells, RuleVisitor visitor) {
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      if (cells[vertex] != Points.NO_CELL) {
        points.clear();
        points.add(cells[vertex], mesh.coordinates(), mesh.dimension() * vertex);
        visitor.visit(vertex, points, new double[] {1});
      }
    }
    if (space.order() > 1) {
      for (int d = 1; d < mesh.dimension(); d++) {
        visitEntities(d, cells, visitor);
      }
      visitCells(cells, visitor);
    }
  }

  private void visitEntities(int d, int[] cells, RuleVisitor visitor) {
    int n = space.nodesOn(d);
    int[] entities =
        Arrays.stream(mesh.cellEntities(d).items())
            .filter(entity -> anyChosen(cells, walk.firstNode(d, entity), n))
            .sorted()
            .distinct()
            .toArray();
    Trace trace = new EntitySpace(space, piece, d, entities).trace(BoundaryFacet.EXTRA_POINTS);
    for (int i = 0; i < entities.length; i++) {
      trace.select(i);
      // An edge's own nodes follow its tail, and a face's come last.
      int offset = d == 1 ? 1 : trace.size() - n;
      for (int j = 0; j < n; j++) {
        int node = walk.firstNode(d, entities[i]) + j;
        if (cells[node] != Points.NO_CELL) {
          CellPoints rule = trace.layNode(offset + j);
          visitor.visit(node, points.setRuleIn(cells[node], rule), rule.weights);
        }
      }
    }
  }

  private void visitCells(int[] cells, RuleVisitor visitor) {
    int d = mesh.dimension();
    LocalSpace local = space.local(PieceProblem.EXTRA_POINTS);
    double[] weights = new double[local.points().weights.length];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int first = walk.firstNode(d, cell);
      int n = walk.nodesOn(d, cell);
      if (anyChosen(cells, first, n)) {
        local.select(cell);
        local.project(walk.cells.size(cell));
        points.setRule(local.geometry());
        for (int j = 0; j < n; j++) {
          Rows.multiply(local.points().weights, local.basis().get(j), weights, points.count());
          visitor.visit(first + j, points, weights);
        }
      }
    }
  }

  private static boolean anyChosen(int[] cells, int first, int count) {
    return Arrays.stream(cells, first, first + count).anyMatch(cell -> cell != Points.NO_CELL);
  }
}
