package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.List;
import vemdd.Field;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.vem.space.CellGeometry;
import vemdd.internal.vem.space.GaussRule;

/**
 * The true error ∫ rho |∇u - ∇Π∇u_h|² on convex cells, for a u that is singular at the origin. A
 * plain rule would miss most of it there, so the cells at the origin get one in t = r^(1/10).
 */
public final class SingularError {
  private static final int GRADING = 10;
  private static final GaussRule PLAIN = GaussRule.legendre(5);
  private static final GaussRule GRADED = GaussRule.legendre(14);

  private SingularError() {}

  /** Returns the squared error on a piece. */
  public static double squared(PieceSolution piece, Field exact, Field rho) {
    PolygonMesh mesh = PolygonMesh.of(piece.piece());
    CellSolution solution = new CellSolution(piece.problem, piece.u);
    CellGeometry geometry = solution.space.geometry();
    double[] gradient = new double[2];
    double sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      solution.space.select(cell);
      int p = geometry.points().count;
      List<double[]> rule = rule(mesh, cell);
      rule.forEach(
          at -> geometry.points().add(at[0] - geometry.origin(0), at[1] - geometry.origin(1)));
      solution.evaluate();
      for (double[] at : rule) {
        exact.gradient(at[0], at[1], gradient);
        double dx = gradient[0] - solution.gradient[0][p];
        double dy = gradient[1] - solution.gradient[1][p++];
        sum += at[2] * rho.at(at[0], at[1]) * (dx * dx + dy * dy);
      }
    }
    return sum;
  }

  /** Returns x, y and the weight of points on a fan of triangles, from the origin if it can. */
  private static List<double[]> rule(PolygonMesh mesh, int cell) {
    int[] loop = mesh.cellEntities(0).list(cell);
    int apex = loop[0];
    for (int vertex : loop) {
      apex = mesh.x(vertex) == 0 && mesh.y(vertex) == 0 ? vertex : apex;
    }
    boolean singular = mesh.x(apex) == 0 && mesh.y(apex) == 0;
    GaussRule radial = singular ? GRADED : PLAIN;
    int power = singular ? GRADING : 1;
    List<double[]> rule = new ArrayList<>();
    for (int i = 0; i < loop.length; i++) {
      int a = loop[i];
      int b = loop[(i + 1) % loop.length];
      double twiceArea = mesh.cross(apex, a, b);
      for (int m = 0; m < radial.size() && twiceArea > 0; m++) {
        double r = Math.pow(radial.points()[m], power);
        double weight = twiceArea * r * power * r / radial.points()[m] * radial.weights()[m];
        for (int n = 0; n < PLAIN.size(); n++) {
          double s = PLAIN.points()[n];
          rule.add(
              new double[] {
                (1 - r) * mesh.x(apex) + r * ((1 - s) * mesh.x(a) + s * mesh.x(b)),
                (1 - r) * mesh.y(apex) + r * ((1 - s) * mesh.y(a) + s * mesh.y(b)),
                weight * PLAIN.weights()[n]
              });
        }
      }
    }
    return rule;
  }
}
