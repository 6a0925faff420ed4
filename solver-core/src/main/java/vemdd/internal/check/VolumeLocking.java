package vemdd.internal.check;

import vemdd.internal.mesh.CellMesh;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Moduli;
import vemdd.internal.vem.space.CellGeometry;

/**
 * Finds where order 1 locks near incompressibility. Each such cell must keep its volume, and a mesh
 * of triangles, tetrahedra or prisms has about as many cells as unknowns, or more, so that hardly a
 * motion is left. Cells with more vertices leave enough, and so do higher orders.
 */
final class VolumeLocking {
  /** The λ / μ of ν = 0.47. From here on, they have two or three times their error at 0.3. */
  private static final double STIFF = 15;

  // A piece's row: its nearly incompressible cells, those with few vertices, and a centroid.
  private static final int CELLS = 0;
  private static final int LOCKED = 1;
  private static final int PLACE = 2;

  private VolumeLocking() {}

  /** Collective: warns if most of the nearly incompressible cells have few vertices. */
  static void check(Scope scope) {
    if (!scope.isElastic() || scope.discretization().model().order() > 1) {
      return;
    }
    var rows = scope.rowsOfLocal(PLACE + 3, local -> survey(scope.assignment(local)));
    double[] total = Scope.total(rows, 0, PLACE);
    if (2 * total[LOCKED] > total[CELLS]) {
      double[] first = rows.stream().filter(row -> row[LOCKED] > 0).findFirst().orElseThrow();
      scope
          .team()
          .warn(
              ("order 1 locks on "
                      + (scope.dimension() == 2 ? "triangles" : "tetrahedra and prisms"))
                  + " when Poisson's ratio is near 0.5, as it is in "
                  + (Wording.count(total[LOCKED], "such cell") + ", as at ")
                  + scope.point(first, PLACE)
                  + ": displacements may be far too small, and stresses wrong; use --order 2");
    }
  }

  private static double[] survey(Assignment assignment) {
    CellMesh mesh = assignment.piece().mesh();
    CellGeometry geometry = assignment.discretization().space(assignment.piece()).geometry(0);
    Moduli moduli = new Moduli(assignment);
    double[] row = new double[PLACE + 3];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      geometry.select(cell);
      moduli.sampleCentre(geometry);
      if (moduli.lambda() > STIFF * moduli.mu()) {
        row[CELLS]++;
        if (mesh.cellEntities(0).size(cell) <= 3 * (mesh.dimension() - 1) && row[LOCKED]++ == 0) {
          double[] centroid = new double[mesh.dimension()];
          mesh.centroid(cell, centroid);
          System.arraycopy(centroid, 0, row, PLACE, centroid.length);
        }
      }
    }
    return row;
  }
}
