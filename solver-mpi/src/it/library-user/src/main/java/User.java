import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solver;

/** Prints the solution of -Laplace(u) = 1 at the centre of the unit square. */
public final class User {
  private User() {}

  /** Solves with nothing but the library, on a JVM with no options. */
  public static void main(String[] args) {
    Mesh mesh = Mesh.quad(8, 8).tiled(2, 2);
    Solver solver = Solver.setUp(mesh, Problem.poisson().withOrder(3), Settings.defaults());
    System.out.println(solver.solve().valueAt(0.5, 0.5));
  }
}
