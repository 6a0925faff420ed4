package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.space.CellPoints;

/** The whole cells that show a solution of order k > 1. Each carries its means of flux and rho. */
final class NodalCells {
  private NodalCells() {}

  /**
   * Returns the mesh's own cells, in either dimension. Files take these, since VTK fails to cut
   * some polyhedra with nodes along their edges.
   */
  static Grid plain(PieceProblem problem, PreciseVector u) {
    return withMeans(MeshGrids.cells(problem.piece.mesh()), problem, u);
  }

  /** Returns polyhedra with the nodes on the edges as further corners of their faces. */
  static Grid withEdgeNodes(PieceProblem problem, NodePoints nodes, PreciseVector u) {
    return withMeans(edgeNodes(problem, nodes), problem, u);
  }

  /** Returns those polyhedra without values. */
  static Grid edgeNodes(PieceProblem problem, NodePoints nodes) {
    PolyhedronMesh mesh = PolyhedronMesh.of(problem.piece);
    int order = problem.space.order();
    Incidence unknowns = problem.numbering.cells;
    int[] start = new int[mesh.cellCount() + 1];
    IntList points = new IntList();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int unknown : unknowns.list(cell)) {
        if (nodes.ofUnknown[unknown] >= 0 && problem.numbering.component(unknown) == 0) {
          points.add(nodes.ofUnknown[unknown]);
        }
      }
      start[cell + 1] = points.size();
    }
    int[] vertices = mesh.loops().items();
    int[] edges = mesh.edges().ofLoops().items();
    int[] corners = new int[Math.multiplyExact(order, vertices.length)];
    for (int i = 0; i < vertices.length; i++) {
      boolean forwards = mesh.edges().ends()[2 * edges[i]] == vertices[i];
      corners[order * i] = vertices[i];
      for (int j = 1; j < order; j++) {
        corners[order * i + j] = nodes.firstOnEdge[edges[i]] + (forwards ? j : order - j) - 1;
      }
    }
    int[] loopStart = Arrays.stream(mesh.loops().start()).map(i -> order * i).toArray();
    Grid grid = Grid.of(3, nodes.coordinates, start, points.toArray());
    return grid.withFaces(new Grid.FaceLoops(mesh.sideStart(), loopStart, corners));
  }

  private static Grid withMeans(Grid grid, PieceProblem problem, PreciseVector u) {
    CellSolution solution = new CellSolution(problem, u);
    Material material = new Material(problem.assignment);
    int dimension = grid.dimension();
    double[] rho = new double[grid.cells()];
    double[] flux = new double[dimension * rho.length];
    double[] gradient = new double[dimension];
    for (int cell = 0; cell < rho.length; cell++) {
      solution.space.select(cell);
      solution.evaluate();
      CellPoints rule = solution.space.points();
      for (int p = 0; p < rule.weighted; p++) {
        material.sample(solution.space.geometry(), p);
        for (int axis = 0; axis < dimension; axis++) {
          gradient[axis] = solution.gradient[axis][p];
        }
        for (int axis = 0; axis < dimension; axis++) {
          flux[dimension * cell + axis] += rule.weights[p] * material.flux(axis, gradient);
        }
      }
      material.sampleMean(solution.space.geometry());
      rho[cell] = material.rho();
    }
    return grid.withCellData(Column.vector("flux", dimension, flux))
        .withCellData(Column.scalar("rho", rho));
  }
}
