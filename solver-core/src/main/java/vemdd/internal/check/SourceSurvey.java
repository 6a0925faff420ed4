package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Simplex;
import vemdd.internal.vem.assemble.LoadQuadrature;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Symmetry;
import vemdd.internal.vem.form.Where;

/**
 * Compares the load's quadrature of f with finer integrals on one piece.
 *
 * <p>A cell's error is at most its <i>doubt</i>, its measure times the range of f on it. Of n
 * cells, only those with a doubt above 0.02 ∫ |f| / m are integrated again, where m = n^(1 -
 * 1/dimension): the m cells along a jump cannot then hide much more than 2%. On a fine mesh one
 * interval bound clears a whole piece. A field without a formula has no bounds, and its size at a
 * few points stands for the range.
 */
final class SourceSurvey {
  /** The share of ∫ |f| that may go unseen: well below the 5% at which {@link Misfit} warns. */
  private static final double HIDDEN = 0.02;

  /** Cells from which ∫ |f| is estimated, in the whole mesh and at least in a piece. */
  private static final int SAMPLES = 1024;

  private static final int LEAST_SAMPLES = 16;

  /** Cells integrated again, in the whole mesh and at least in a piece; the most doubtful first. */
  private static final int SUSPECTS = 4096;

  private static final int LEAST_SUSPECTS = 256;

  /** Steps of refinement, likewise. A few hundred find a disc of any size. */
  private static final int HALVINGS = 4096;

  private static final int LEAST_HALVINGS = 1024;

  /** Up to this many cells, a field without a formula is cheap enough to sample at many points. */
  private static final int SMALL_MESH = 50_000;

  /** A run of cells that one bound does not clear is cut into this many. */
  private static final int RUNS = 8;

  private final Scope scope;
  private final Piece piece;
  private final CellMesh mesh;
  private final Coefficient f;
  private final Symmetry symmetry;

  /** The cells on which f holds. */
  private final BitSet cells;

  private final LoadQuadrature quadrature;
  private double[] measures = new double[0];
  private final List<Suspect> suspects = new ArrayList<>();

  private record Suspect(int cell, double doubt) {}

  SourceSurvey(Scope scope, Piece piece, Coefficient f, @Nullable Where where) {
    this.scope = scope;
    this.piece = piece;
    this.f = f;
    symmetry = scope.discretization().symmetry();
    mesh = piece.mesh();
    cells = where == null ? new BitSet() : where.members(piece);
    if (where == null) {
      cells.set(0, mesh.cellCount());
    }
    quadrature = new LoadQuadrature(scope.discretization(), piece);
  }

  /** Estimates ∫ |f| from some of the cells. */
  double gross() {
    return grossWithout(new BitSet());
  }

  /** Returns the errors of the doubtful cells, given the sum of {@link #gross} over all pieces. */
  Misfit misfit(double gross) {
    double tolerance =
        HIDDEN / Math.pow(scope.decomposition().totals().cells(), 1 - 1.0 / scope.dimension());
    double[] centre = new double[scope.dimension()];
    Expression formula = f.formula();
    if (formula != null) {
      measures = new double[mesh.cellCount()];
      Arrays.setAll(measures, cell -> cells.get(cell) ? mesh.centroid(cell, centre) : 0);
      bound(formula, 0, mesh.cellCount(), tolerance * gross);
    } else {
      sample(tolerance * gross);
    }
    suspects.sort(Comparator.comparingDouble(Suspect::doubt).reversed());
    int count =
        Math.min(suspects.size(), scope.share(scope.fewer(SUSPECTS), scope.fewer(LEAST_SUSPECTS)));
    FineIntegrals integrals = new FineIntegrals(f, symmetry, piece, count);
    BitSet examined = new BitSet();
    for (int i = 0; i < count; i++) {
      examined.set(suspects.get(i).cell);
      integrals.add(i, suspects.get(i).cell, Simplex.ofCell(mesh, suspects.get(i).cell));
    }
    integrals.refine(tolerance, gross, scope.share(HALVINGS, LEAST_HALVINGS));
    Misfit misfit = new Misfit();
    misfit.addResolved(grossWithout(examined));
    for (int i = 0; i < count; i++) {
      int cell = suspects.get(i).cell;
      mesh.centroid(cell, centre);
      misfit.add(centre, quadrature.overCell(cell, f), integrals, i);
    }
    return misfit;
  }

  private double grossWithout(BitSet left) {
    int stride = Math.max(1, mesh.cellCount() / scope.share(SAMPLES, LEAST_SAMPLES));
    double sum = 0;
    for (int from = 0; from < mesh.cellCount(); from += stride) {
      int size = Math.min(stride, mesh.cellCount() - from);
      // A different cell of each run, so that the sample follows no column of a lattice.
      int cell = from + from / stride * 7 % size;
      double integral =
          left.get(cell) || !cells.get(cell) ? 0 : Math.abs(quadrature.overCell(cell, f));
      sum += Double.isFinite(integral) ? size * integral : 0;
    }
    return sum;
  }

  /** Finds the suspects among a run of cells, unless a bound on all of them clears it. */
  private void bound(Expression formula, int from, int to, double limit) {
    double largest = 0;
    for (int cell = from; cell < to; cell++) {
      largest = Math.max(largest, measures[cell]);
    }
    double doubt = largest * FineIntegrals.range(formula, symmetry, boxOf(from, to));
    if (doubt <= limit) {
      return;
    }
    if (to - from == 1) {
      suspects.add(new Suspect(from, doubt));
      return;
    }
    int step = (to - from + RUNS - 1) / RUNS;
    for (int start = from; start < to; start += step) {
      bound(formula, start, Math.min(to, start + step), limit);
    }
  }

  private void sample(double limit) {
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      double doubt = sampledDoubt(cell);
      if (doubt > limit) {
        suspects.add(new Suspect(cell, doubt));
      }
    }
  }

  private double sampledDoubt(int cell) {
    double taken = Math.abs(quadrature.overCell(cell, f));
    if (scope.decomposition().totals().cells() > scope.fewer(SMALL_MESH)) {
      return taken;
    }
    FineIntegrals integrals = new FineIntegrals(f, symmetry, piece, 1);
    integrals.add(0, cell, Simplex.ofCell(mesh, cell));
    return Math.max(taken, integrals.magnitude(0));
  }

  private Box boxOf(int from, int to) {
    return to - from == mesh.cellCount() ? mesh.bounds() : mesh.bounds(from, to);
  }
}
