package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.result.Grid;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.space.GaussRule;
import vemdd.internal.vem.space.PieceSpace;

/**
 * The nodes of a piece that are points: its vertices, and then the inner nodes of its edges. Each
 * has one unknown for each component.
 */
final class NodePoints {
  static final String EXACT = "the exact solution";

  /** Points evaluated at once: enough to spread an expression's overhead. */
  private static final int BATCH = 1024;

  /** Sets the ids of periodic copies apart, so that both sides are shown. It exceeds every id. */
  private static final long COPY = 1L << 50;

  private final PieceProblem problem;
  private final Numbering numbering;
  private final CellMesh mesh;

  final int count;

  /** Those of each point in turn. */
  final double[] coordinates;

  /** The point of each unknown; -1 for a moment. */
  final int[] ofUnknown;

  /** In 3D and above order 1: the first of each edge's points, which run from tail to head. */
  final int[] firstOnEdge;

  /** The two vertices of the edge that each point after the vertices lies on. */
  final int[] ends;

  /** In a periodic mesh, which copy of its edge each point after the vertices lies on. */
  private final int[] copies;

  NodePoints(PieceProblem problem) {
    this.problem = problem;
    numbering = problem.numbering;
    mesh = problem.piece.mesh();
    int inner = problem.space.nodesOn(1);
    count = mesh.vertexCount() + (inner == 0 ? 0 : inner * problem.piece.size().entities(1));
    coordinates =
        inner == 0
            ? mesh.coordinates()
            : Arrays.copyOf(mesh.coordinates(), mesh.dimension() * count);
    ofUnknown = new int[numbering.size];
    Arrays.fill(ofUnknown, -1);
    for (int i = 0; i < numbering.ofVertex.length; i++) {
      ofUnknown[numbering.ofVertex[i]] = i / numbering.components;
    }
    firstOnEdge = new int[mesh.dimension() == 3 && inner > 0 ? mesh.entityRange(1) : 0];
    copies = new int[problem.piece.joins().isEmpty() ? 0 : count - mesh.vertexCount()];
    ends = new int[2 * (count - mesh.vertexCount())];
    EdgeNodes edges = new EdgeNodes();
    for (int cell = 0; edges.next < count; cell++) {
      edges.at = numbering.cells.start()[cell];
      problem.space.listCell(cell, edges);
    }
  }

  /** Returns a scalar u at each point. */
  double[] values(double[] u) {
    return values(u, 0);
  }

  /** Returns a component of u at each point. */
  double[] values(double[] u, int component) {
    double[] values = new double[count];
    for (int unknown = 0; unknown < ofUnknown.length; unknown++) {
      if (ofUnknown[unknown] >= 0 && numbering.component(unknown) == component) {
        values[ofUnknown[unknown]] = u[unknown];
      }
    }
    return values;
  }

  /** Returns the global ids of a grid's points, which begin as these do. */
  long[] ids(int points) {
    long[] ids = new long[Math.max(points, count)];
    Arrays.fill(ids, Grid.PRIVATE);
    Piece piece = problem.piece;
    for (int vertex : piece.shared(0).entities()) {
      ids[vertex] = Numbering.id(piece.globalVertex(vertex));
    }
    for (int s = 0; s < numbering.sharing.count(); s++) {
      int point = ofUnknown[numbering.interior + s];
      if (point >= mesh.vertexCount()) {
        ids[point] = numbering.sharing.ids()[s];
      }
    }
    // An edge in 3D can be both shared and fixed, and the sharing leaves out what is fixed.
    int inner = problem.space.nodesOn(1);
    for (int i = 0; firstOnEdge.length > 0 && i < piece.shared(1).count(); i++) {
      int edge = piece.shared(1).entities()[i];
      boolean backward = Numbering.runsBackward(piece, edge);
      for (int j = 0; j < inner; j++) {
        ids[firstOnEdge[edge] + j] =
            Numbering.id(1, piece.shared(1).ids()[i], backward ? inner - 1 - j : j);
      }
    }
    for (int i = 0; i < copies.length; i++) {
      int point = mesh.vertexCount() + i;
      ids[point] += ids[point] == Grid.PRIVATE ? 0 : COPY * copies[i];
    }
    return points < count ? Arrays.copyOf(ids, points) : ids;
  }

  /** Returns the values at some places of the piece minus the exact ones. */
  double[] errors(double[] places, double[] values, Coefficient exact) {
    double[] errors = new double[values.length];
    Points batch = problem.assignment.points();
    double[] wanted = new double[BATCH];
    for (int first = 0; first < values.length; first += BATCH) {
      int n = Math.min(BATCH, values.length - first);
      batch.clear();
      for (int i = first; i < first + n; i++) {
        batch.add(Points.NO_CELL, places, mesh.dimension() * i);
      }
      exact.sample(batch, EXACT, wanted);
      for (int i = 0; i < n; i++) {
        errors[first + i] = values[first + i] - wanted[i];
      }
    }
    return errors;
  }

  /** Follows the lists of the cells, and places the nodes of each edge when it first meets them. */
  private final class EdgeNodes implements PieceSpace.EntityVisitor {
    private final double[] shares = GaussRule.lobatto(problem.space.order()).points();
    private int next = mesh.vertexCount();
    private int at;

    @Override
    public void visit(int d, int entity, boolean reversed) {
      int n = problem.space.nodesOn(d);
      int[] unknowns = numbering.cells.items();
      if (d == 1 && ofUnknown[unknowns[at]] < 0) {
        if (firstOnEdge.length > 0) {
          firstOnEdge[entity] = next;
        }
        if (copies.length > 0) {
          int lower =
              mesh.entityVertices(1, entity)[Numbering.runsBackward(problem.piece, entity) ? 1 : 0];
          int first = next - mesh.vertexCount();
          Arrays.fill(copies, first, first + n, problem.piece.joins().copies()[lower]);
        }
        int dimension = mesh.dimension();
        int[] vertices = mesh.entityVertices(1, entity);
        double[] line = mesh.coordinates(vertices);
        for (int j = 0; j < n; j++) {
          System.arraycopy(vertices, 0, ends, 2 * (next - mesh.vertexCount()), 2);
          for (int axis = 0; axis < dimension; axis++) {
            coordinates[dimension * next + axis] =
                line[axis] + shares[j + 1] * (line[dimension + axis] - line[axis]);
          }
          for (int c = 0; c < numbering.components; c++) {
            ofUnknown[unknowns[at + numbering.components * (reversed ? n - 1 - j : j) + c]] = next;
          }
          next++;
        }
      }
      at += numbering.components * n;
    }
  }
}
