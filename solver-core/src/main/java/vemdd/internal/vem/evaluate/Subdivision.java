package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.base.IntList;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Material;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.GaussRule;
import vemdd.internal.vem.space.PolygonCell;

/**
 * A conforming triangle mesh that shows a component of a solution of order k > 1. Each cell is
 * triangulated, and each triangle is cut into k² along a lattice that has the Gauss-Lobatto nodes
 * on its sides. The nodes carry their own values, and the points inside a cell those of Π⁰ u.
 */
final class Subdivision {
  private final PieceProblem problem;
  private final NodePoints nodes;
  private final CellSolution solution;
  private final PolygonCell polygon;
  private final CellPoints points;
  private final Material material;
  private final double[] lobatto;
  private final int order;
  private final double[] xy;
  private final int[] triangles;
  private final double[] flux;
  private final double[] rho;
  private final double[] centre = new double[2];
  private final double[] gradient = new double[2];

  /** The lattice of one triangle, as indices into the cell's points. */
  private final int[][] lattice;

  /** The cell's diagonals so far: their two vertices, and the first of their points. */
  private final int[] diagonals;

  private int diagonalCount;
  private int pointCount;
  private int cornerCount;
  final double[] values;

  Subdivision(PieceProblem problem, NodePoints nodes, PreciseVector u, int component) {
    this.problem = problem;
    this.nodes = nodes;
    solution = new CellSolution(problem, u, component, problem.localSpace());
    polygon = PolygonCell.of(solution.space.geometry());
    points = solution.space.points();
    material = new Material(problem.assignment);
    lobatto = GaussRule.lobatto(problem.space.order()).points();
    order = lobatto.length - 1;
    PolygonMesh mesh = PolygonMesh.of(problem.piece);
    int large = mesh.cellVertices().length - 2 * mesh.cellCount();
    int inner = (large - mesh.cellCount()) * (order - 1) + large * (order - 1) * (order - 2) / 2;
    xy = Arrays.copyOf(nodes.coordinates, 2 * (nodes.count + inner));
    values = Arrays.copyOf(nodes.values(u.high(), component), nodes.count + inner);
    rho = new double[large * order * order];
    flux = new double[2 * rho.length];
    triangles = new int[3 * rho.length];
    lattice = new int[order + 1][order + 1];
    diagonals = new int[3 * polygon.capacity()];
    pointCount = nodes.count;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(cell);
    }
  }

  /** Returns the cell that each triangle lies in. */
  static int[] parents(PolygonMesh mesh, int order) {
    IntList parents = new IntList();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int corners = mesh.cellStart()[cell + 1] - mesh.cellStart()[cell];
      for (int left = (corners - 2) * order * order; left > 0; left--) {
        parents.add(cell);
      }
    }
    return parents.toArray();
  }

  /** Returns the triangles, without values. */
  Grid triangles() {
    int[] start = new int[rho.length + 1];
    Arrays.setAll(start, t -> 3 * t);
    return Grid.of(2, xy, start, triangles);
  }

  /** Returns them with the flux and rho of a scalar solution. */
  Grid grid() {
    return triangles()
        .withCellData(Column.vector("flux", 2, flux))
        .withCellData(Column.scalar("rho", rho));
  }

  private void addCell(int cell) {
    solution.space.select(cell);
    int firstInner = points.count;
    int firstCorner = cornerCount;
    diagonalCount = 0;
    int[] corners = polygon.triangles();
    for (int t = 0; t < 3 * (polygon.size - 2); t += 3) {
      addLattice(corners[t], corners[t + 1], corners[t + 2]);
    }
    solution.evaluate();
    for (int at = firstCorner; at < cornerCount; at += 3) {
      describe(at / 3);
    }
    Numbering numbering = problem.numbering;
    for (int at = firstCorner; at < cornerCount; at++) {
      int p = triangles[at];
      triangles[at] =
          p < firstInner
              ? nodes
                  .ofUnknown[
                  numbering
                      .cells
                      .items()[
                      numbering.cells.start()[cell] + numbering.components * (p - points.weighted)]]
              : pointCount + p - firstInner;
    }
    for (int p = firstInner; p < points.count; p++) {
      xy[2 * pointCount] = polygon.originX + points.coordinates[0][p];
      xy[2 * pointCount + 1] = polygon.originY + points.coordinates[1][p];
      values[pointCount++] = solution.value[p];
    }
  }

  /** Entry [i][j] of the lattice lies i steps from a towards b, and j steps towards c. */
  private void addLattice(int a, int b, int c) {
    for (int step = 0; step < order; step++) {
      lattice[step][0] = onSide(a, b, step);
      lattice[order - step][step] = onSide(b, c, step);
      lattice[0][order - step] = onSide(c, a, step);
    }
    for (int i = 1; i < order; i++) {
      for (int j = 1; i + j < order; j++) {
        double shift = (1 - lobatto[i] - lobatto[j] - lobatto[order - i - j]) / 3;
        lattice[i][j] = addPoint(a, b, lobatto[i] + shift, c, lobatto[j] + shift);
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; i + j < order; j++) {
        addTriangle(lattice[i][j], lattice[i + 1][j], lattice[i][j + 1]);
        if (i + j + 1 < order) {
          addTriangle(lattice[i + 1][j], lattice[i + 1][j + 1], lattice[i][j + 1]);
        }
      }
    }
  }

  /** Returns the point some steps along an edge or a diagonal, making a new diagonal's points. */
  private int onSide(int from, int to, int step) {
    if (step == 0 || to == (from + 1) % polygon.size) {
      return points.weighted + order * from + step;
    }
    for (int d = 0; d < diagonalCount; d += 3) {
      if (diagonals[d] == from && diagonals[d + 1] == to) {
        return diagonals[d + 2] + step - 1;
      }
      if (diagonals[d] == to && diagonals[d + 1] == from) {
        return diagonals[d + 2] + order - 1 - step;
      }
    }
    diagonals[diagonalCount++] = from;
    diagonals[diagonalCount++] = to;
    diagonals[diagonalCount++] = points.count;
    for (int j = 1; j < order; j++) {
      addPoint(from, to, lobatto[j], to, 0);
    }
    return onSide(from, to, step);
  }

  /** Adds the point a + s (b - a) + t (c - a). */
  private int addPoint(int a, int b, double s, int c, double t) {
    double[] x = polygon.x;
    double[] y = polygon.y;
    return points.add(
        x[a] + s * (x[b] - x[a]) + t * (x[c] - x[a]), y[a] + s * (y[b] - y[a]) + t * (y[c] - y[a]));
  }

  private void addTriangle(int a, int b, int c) {
    triangles[cornerCount++] = a;
    triangles[cornerCount++] = b;
    triangles[cornerCount++] = c;
  }

  private void describe(int triangle) {
    for (int axis = 0; axis < 2; axis++) {
      centre[axis] = mean(points.coordinates[axis], triangle);
      gradient[axis] = mean(solution.gradient[axis], triangle);
    }
    material.sample(polygon, centre);
    flux[2 * triangle] = material.flux(0, gradient);
    flux[2 * triangle + 1] = material.flux(1, gradient);
    rho[triangle] = material.rho();
  }

  private double mean(double[] atPoints, int triangle) {
    int at = 3 * triangle;
    return (atPoints[triangles[at]] + atPoints[triangles[at + 1]] + atPoints[triangles[at + 2]])
        / 3;
  }
}
