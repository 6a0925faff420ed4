package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.polyhedron.WarpedFaces;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.mesh.shape.Simplex;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.FaceNodes;
import vemdd.internal.vem.space.GaussRule;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The values of a cell's basis functions at a point: on an edge their own, and inside a face or a
 * cell those of their projections Π⁰ there. Probes and point sources both use them, so a source at
 * p gives at q what a source at q gives at p.
 */
public final class PointShapes {
  private PointShapes() {}

  /** Returns a value for each node of the location's cell. */
  public static double[] at(PieceProblem problem, Location location, double[] point) {
    int cell = location.cell();
    if (location.side() == Location.INSIDE) {
      return inCell(problem, cell, point);
    }
    CellMesh mesh = problem.piece.mesh();
    int order = problem.space.order();
    int side = location.side() - mesh.sideStart()[cell];
    List<Facet> facets = Facet.ofCell(mesh, cell);
    Facet facet = facets.get(side);
    double[] shapes = new double[problem.numbering.cells.size(cell) / problem.numbering.components];
    if (mesh.dimension() == 2) {
      onEdge(order, facets.size(), side, facet.simplices().get(0).nearest(point)[1], shapes);
      return shapes;
    }
    FaceNodes face = new FaceNodes(problem.piece, order, cell, location.side());
    double[] onFace = onFace(mesh, order, face, facet.nearest(point));
    for (int j = 0; j < onFace.length; j++) {
      shapes[face.places[j]] = onFace[j];
    }
    return shapes;
  }

  private static double[] inCell(PieceProblem problem, int cell, double[] point) {
    LocalSpace space = problem.localSpace();
    space.select(cell);
    CellGeometry geometry = space.geometry();
    int p = space.points().append();
    for (int axis = 0; axis < point.length; axis++) {
      space.points().coordinates[axis][p] = point[axis] - geometry.origin(axis);
    }
    space.project(problem.numbering.cells.size(cell) / problem.numbering.components);
    double[] polynomials = new double[space.polynomials()];
    space.basis().column(p, polynomials.length, 1, polynomials);
    double[] shapes = new double[space.capacity()];
    space.l2().addTo(shapes, polynomials, 0, polynomials.length);
    space.restrict(shapes);
    return Arrays.copyOf(shapes, space.size());
  }

  private static double[] onFace(CellMesh mesh, int order, FaceNodes face, double[] point) {
    int n = face.vertices.length;
    for (int i = 0; i < n; i++) {
      int[] ends = {face.vertices[i], face.vertices[(i + 1) % n]};
      Simplex edge = new Simplex(3, mesh.coordinates(ends));
      if (edge.distance(point) <= Location.ON * edge.measure()) {
        double[] shapes = new double[face.places.length];
        onEdge(order, n, i, edge.nearest(point)[1], shapes);
        return shapes;
      }
    }
    return order == 1 && WarpedFaces.isWarped(mesh.coordinates(), face.vertices)
        ? onFan(new Facet(3, mesh.coordinates(face.vertices)).simplices(), point)
        : face.projections(point);
  }

  /** Writes the shapes a share t along an edge of a polygon, which has k nodes for each edge. */
  private static void onEdge(int order, int edges, int edge, double t, double[] shapes) {
    double[] along = new double[order + 1];
    GaussRule.lobatto(order).lagrange(t, along);
    for (int j = 0; j <= order; j++) {
      shapes[(order * edge + j) % (order * edges)] = along[j];
    }
  }

  /** At order 1, u is linear on each triangle of a fan, and the mean of the corners at its hub. */
  private static double[] onFan(List<Simplex> fan, double[] point) {
    int i =
        IntStream.range(0, fan.size())
            .boxed()
            .min(Comparator.comparingDouble(triangle -> fan.get(triangle).distance(point)))
            .orElseThrow();
    double[] weights = fan.get(i).nearest(point);
    double[] shapes = new double[fan.size()];
    Arrays.fill(shapes, weights[2] / shapes.length);
    shapes[i] += weights[0];
    shapes[(i + 1) % shapes.length] += weights[1];
    return shapes;
  }
}
