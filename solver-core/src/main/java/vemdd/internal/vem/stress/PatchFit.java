package vemdd.internal.vem.stress;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.NotPositiveDefiniteException;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.mesh.CellMesh;

/**
 * Recovers a stress of degree k on each cell from the computed ones of degree k - 1, after
 * Zienkiewicz and Zhu (1992). The <i>patch</i> of a cell K holds the cells L of like material that
 * share a vertex with it, and the recovered stress p minimizes
 *
 * <pre>Σ_L w_L mean_L |Π_{k-1} p - σ_L|²  +  ε mean_K |p - Π_{k-1} p|².</pre>
 *
 * <p>The projection takes the place of their sampling points, which polygons lack. The last term
 * settles what the patch cannot see, such as the change across a single layer of cells. The weight
 * w_L is the number of shared vertices, and less for a cell larger than K, whose error is larger.
 */
public final class PatchFit {
  /**
   * ε over k². It takes a few per cent at most off the highest degree in a whole patch. With much
   * less, a patch of a few cells extrapolates to false peaks.
   */
  private static final double DAMPING = 0.5;

  /**
   * The factor on w_K at order 2, where a cell's own stress is good. At order 1 it is noisy, and
   * from order 3 on it shows the corners between the facets of a curved surface.
   */
  private static final double TRUST = 10;

  private static final double[] NO_MOMENTS = new double[0];

  private final CellMesh mesh;
  private final Surroundings computed;
  private final int order;
  private final int width;
  private final Monomials monomials;
  private final double[][] map;
  private final double[][] substituted;
  private final double[] equation;

  /** For each of the surrounding cells, the vertices that it shares with the present one. */
  private final int[] shared;

  private PatchFit(CellMesh mesh, int order, Surroundings computed) {
    this.mesh = mesh;
    this.order = order;
    this.computed = computed;
    width = CellStress.width(mesh.dimension());
    monomials = new Monomials(mesh.dimension(), order);
    map = new double[mesh.dimension()][mesh.dimension() + 1];
    substituted = new double[monomials.count][monomials.count];
    equation = new double[monomials.count];
    shared = new int[computed.all.size()];
  }

  /** Returns the recovered stress of each cell of a piece's mesh. */
  public static List<CellStress> of(CellMesh mesh, int order, Surroundings computed) {
    PatchFit fit = new PatchFit(mesh, order, computed);
    return IntStream.range(0, mesh.cellCount()).mapToObj(fit::on).toList();
  }

  private CellStress on(int cell) {
    CellStress own = computed.ofCell(cell);
    IntList patch = new IntList();
    for (int vertex : mesh.cellEntities(0).list(cell)) {
      for (int other : computed.atVertex.list(vertex)) {
        if (shared[other]++ == 0) {
          patch.add(other);
        }
      }
    }
    NormalEquations equations = new NormalEquations(own);
    for (int index : patch.toArray()) {
      CellStress other = computed.all.get(index);
      if (own.site().isAlike(other.site())) {
        double ratio = Math.min(1, own.site().spread() / other.site().spread());
        double weight =
            shared[index] * (order == 2 && other.site().cell() == own.site().cell() ? TRUST : 1);
        for (int i = 0; i < order; i++) {
          weight *= ratio;
        }

        equations.add(other, weight, 0, monomials.lower);
      }
      shared[index] = 0;
    }
    try {
      return equations.solve();
    } catch (NotPositiveDefiniteException tooUnlike) {
      // Beside cells of a very different shape, a high degree can exhaust the digits.
      NormalEquations alone = new NormalEquations(own);
      alone.add(own, 1, 0, monomials.lower);
      return alone.solve();
    }
  }

  /** Those of one cell, for the stress less that cell's mean, which keeps a constant exact. */
  private final class NormalEquations {
    private final CellStress own;
    private final int size = monomials.count;
    private final SymmetricMatrix matrix = new SymmetricMatrix(size);
    private final double[] loads = new double[size * width];

    NormalEquations(CellStress own) {
      this.own = own;
      add(own, DAMPING * order * order, monomials.lower, size);
    }

    /** Asks that p have a cell's components along its q_b, for b in [from, to). */
    void add(CellStress cell, double weight, int from, int to) {
      own.site().express(cell.site(), map);
      monomials.substitute(map, substituted);
      for (int b = from; b < to; b++) {
        Arrays.fill(equation, 0);
        for (int m = 0; m < size; m++) {
          for (int j = 0; j < size; j++) {
            equation[m] += substituted[m][j] * cell.moments()[size * b + j];
          }
        }
        for (int j = 0, at = 0; j < size; j++) {
          for (int i = j; i < size; i++) {
            matrix.values[at++] += weight * equation[j] * equation[i];
          }
        }
        for (int c = 0; c < width && b < monomials.lower; c++) {
          double wanted = cell.coefficients()[width * b + c] - (b == 0 ? own.coefficients()[c] : 0);
          for (int m = 0; m < size; m++) {
            loads[size * c + m] += weight * wanted * equation[m];
          }
        }
      }
    }

    CellStress solve() {
      DenseCholesky factor = DenseCholesky.of(matrix);
      double[] byComponent =
          factor.solve(factor.solve(new DenseMatrix(size, width, loads), false), true).values();
      double[] coefficients = new double[size * width];
      Arrays.setAll(
          coefficients,
          i ->
              byComponent[size * (i % width) + i / width]
                  + (i < width ? own.coefficients()[i] : 0));
      return new CellStress(own.site(), coefficients, NO_MOMENTS);
    }
  }
}
