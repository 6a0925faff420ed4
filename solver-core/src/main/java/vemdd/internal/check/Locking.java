package vemdd.internal.check;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import vemdd.Problem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition.Totals;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.evaluate.AnisotropicEnergy;
import vemdd.internal.vem.evaluate.AnisotropySurvey;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.space.CellAspect;
import vemdd.internal.vem.space.PieceSpace;

/**
 * Finds locking under strong anisotropy. Unless the cells follow the strong direction, no discrete
 * function that varies across it is constant along it. Its wiggles cost energy at the larger
 * eigenvalue, so u comes out too flat.
 *
 * <p>Whether that happens depends on the solution, so it is measured there. In the terms of {@link
 * AnisotropicEnergy}, u has locked if spurious > 0.3 strong, which tells locking from a mesh that
 * is merely coarse, and either spurious > 0.05 total or lost > 0.05² total. The last inequality is
 * for a u that has given up and become a polynomial, with hardly a wiggle left.
 *
 * <p>A slope along the strong direction is reproduced exactly, and its energy drift² / weight would
 * hide the rest. So u is judged again with that slope counted at the smaller eigenvalue. Last,
 * spurious > 0.1 total is reported in any case: boundary data that vary along the strong direction
 * make a layer that is √ratio times thinner than their wavelength, even on cells that follow it.
 *
 * <p>Thin polyhedra lock in the same way under a scalar rho, unless their short edges run straight
 * across them. There u has locked if spurious > 0.3 strong, and spurious > 0.05 total or lost >
 * 0.02 total.
 */
final class Locking {
  /** At order 1 the share of spurious energy is close to the relative error of u. */
  private static final double ERROR = 0.05;

  /** Locked solutions have 0.9 or more, and others on 100 cells less than 0.1. */
  private static final double OF_STRONG = 0.3;

  /** The spurious share that is too much whatever its cause. A mesh of 100 cells has 0.07. */
  private static final double COARSE = 0.1;

  /** Below this share of the level, u is constant to six digits, and the rest is solver error. */
  private static final double CONSTANT = 1e-12;

  /** Vertices sampled: enough for the shares to a few percent. */
  private static final int SAMPLES = 2000;

  /** On thin cells, errors of 20% in u have 0.04 or more, and those of 2% below 0.001. */
  private static final double LOST = 0.02;

  /** Thin cells are looked into if they are this share of all. */
  private static final double MANY = 0.2;

  private final Scope scope;
  private final List<Rule> tensors;
  private final boolean thin;

  /** Collective. */
  Locking(Scope scope) {
    this.scope = scope;
    tensors =
        scope.discretization().rules().stream().filter(r -> r.term() == Rule.Term.TENSOR).toList();
    Model model = scope.discretization().model();
    // The total leaves out the energy of a Robin term, which is most of that of a cooled plate.
    boolean cooled =
        scope.discretization().rules().stream().anyMatch(r -> r.term() == Rule.Term.ROBIN);
    boolean plain = tensors.isEmpty() && !cooled && model.isSteady() && !model.isElastic();
    thin = plain && scope.dimension() == 3 && hasManyThinCells();
  }

  private boolean hasManyThinCells() {
    int stride = Math.max(1, scope.decomposition().totals().cells() / scope.fewer(SAMPLES));
    double[] counts = scope.sum(2, piece -> countThinCells(piece.mesh(), stride));
    return counts[1] > MANY * counts[0];
  }

  /** Returns the number of cells tried, and of the thin ones among them. */
  private static double[] countThinCells(CellMesh mesh, int stride) {
    CellAspect shape = new CellAspect(mesh);
    double[] counts = new double[2];
    for (int cell = 0; cell < mesh.cellCount(); cell += stride) {
      counts[0]++;
      counts[1] += shape.select(cell) > 0 ? 1 : 0;
    }
    return counts;
  }

  /** Collective. */
  void check(IntFunction<PieceProblem> pieces, List<PreciseVector> values) {
    if (tensors.isEmpty() && !thin) {
      return;
    }
    Totals whole = scope.decomposition().totals();
    int stride = Math.max(1, whole.vertices() / scope.fewer(SAMPLES));
    AnisotropicEnergy energy = AnisotropicEnergy.ZERO;
    IntFunction<double[]> survey =
        local ->
            AnisotropySurvey.of(pieces.apply(local), values.get(local), stride, whole, thin).pack();
    for (double[] row : scope.rowsOfLocal(AnisotropicEnergy.WIDTH, survey)) {
      energy = energy.plus(AnisotropicEnergy.unpack(row));
    }
    if (energy.total() <= CONSTANT * energy.level()) {
      return;
    }
    if (thin) {
      judgeCells(energy);
    } else {
      judgeTensors(energy);
    }
  }

  private void judgeCells(AnisotropicEnergy energy) {
    if ((energy.spurious() > ERROR * energy.total() || energy.lost() > LOST * energy.total())
        && energy.spurious() > OF_STRONG * energy.strong()) {
      warn(
          "the thin cells are likely to lock at order %d: they are skewed or too few across,",
          energy,
          "a cell is "
              + Wording.number(Math.sqrt(energy.ratio()))
              + " times as long as it is thick",
          "a finer mesh, best of prisms or hexahedra stacked straight across the thin direction");
    }
  }

  private void judgeTensors(AnisotropicEnergy energy) {
    // A linear function solves the equation only where the tensor is constant.
    boolean uniform =
        tensors.stream()
            .flatMap(r -> r.data().stream())
            .allMatch(c -> c.constantValue().isPresent());
    if (energy.spurious() > COARSE * energy.total()
        || hasLocked(energy, 0)
        || (uniform && hasLocked(energy, energy.linear()))) {
      warn(
          "the anisotropy of rho is likely to lock at order %d: the cells are too coarse for it,",
          energy,
          "the ratio is " + Wording.number(energy.ratio()),
          "a finer mesh, best of cells that are long in the strong direction and thin across it");
    }
  }

  private void warn(String finding, AnisotropicEnergy energy, String there, String cure) {
    int order = scope.discretization().model().order();
    int highest = scope.dimension() == 2 ? Problem.MAX_ORDER : PieceSpace.HIGHEST_IN_3D;
    scope
        .team()
        .warn(
            String.format(Locale.ROOT, finding, order)
                + " so u or the energy may be off by 5% or far more. It is worst near "
                + (scope.point(energy.place(), 0) + ", where " + there + "; ")
                + (order < highest ? "try --order " + (order + 1) + ", or " : "try ")
                + cure);
  }

  /** Judges u without a linear part that has this energy at the larger eigenvalue. */
  private static boolean hasLocked(AnisotropicEnergy energy, double linear) {
    double total = energy.total() - linear + linear / Math.max(1, energy.ratio());
    return Math.max(energy.spurious(), energy.lost() / ERROR) > ERROR * total
        && energy.spurious() > OF_STRONG * (energy.strong() - linear)
        && energy.spurious() > CONSTANT * linear;
  }
}
