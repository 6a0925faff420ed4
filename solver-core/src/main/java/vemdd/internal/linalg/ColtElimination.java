package vemdd.internal.linalg;

import cern.colt.list.tdouble.DoubleArrayList;
import cern.colt.list.tint.IntArrayList;
import cern.colt.matrix.tdouble.algo.decomposition.SparseDoubleCholeskyDecomposition;
import cern.colt.matrix.tdouble.impl.DenseDoubleMatrix1D;
import cern.colt.matrix.tdouble.impl.SparseCCDoubleMatrix2D;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The textbook route, which shares no arithmetic with {@link Multifrontal}: Parallel Colt factors
 * the assembled A_II in minimum degree order, and the Schur complement takes one solve a column.
 */
final class ColtElimination implements Elimination {
  private static final int MINIMUM_DEGREE = 1;

  private final int eliminated;
  private final @Nullable SparseDoubleCholeskyDecomposition cholesky;
  private final Triplets coupling;

  private ColtElimination(int eliminated, Triplets interior, Triplets coupling) {
    this.eliminated = eliminated;
    this.coupling = coupling;
    try {
      cholesky = eliminated == 0 ? null : decompose(interior.compress(eliminated));
    } catch (IllegalArgumentException e) {
      throw new NotPositiveDefiniteException(e);
    }
  }

  /** Orders and factors a matrix given by its upper triangle. */
  static SparseDoubleCholeskyDecomposition decompose(SparseCCDoubleMatrix2D upper) {
    return new SparseDoubleCholeskyDecomposition(upper, MINIMUM_DEGREE);
  }

  static Result factor(ElementMatrix matrix, int eliminated, int kept) {
    Triplets interior = new Triplets();
    Triplets coupling = new Triplets();
    SymmetricMatrix schur = new SymmetricMatrix(kept);
    matrix.forEachEntry(
        (row, column, value) -> {
          if (row < eliminated) {
            interior.add(column, row, value);
          } else if (row < eliminated + kept && column < eliminated) {
            coupling.add(row, column, value);
          } else if (row < eliminated + kept) {
            schur.values[schur.index(row - eliminated, column - eliminated)] += value;
          }
        });
    ColtElimination elimination = new ColtElimination(eliminated, interior, coupling);
    double[] x = new double[eliminated + kept];
    for (int j = 0; j < kept; j++) {
      Arrays.fill(x, 0);
      x[eliminated + j] = 1;
      elimination.backward(x);
      x[eliminated + j] = 0;
      coupling.subtractProduct(x, coupling.rows, coupling.columns);
      for (int i = j; i < kept; i++) {
        schur.values[schur.index(i, j)] -= x[eliminated + i];
      }
    }
    return new Result(elimination, schur);
  }

  @Override
  public void forward(double[] x) {
    double[] load = Arrays.copyOf(x, eliminated);
    solveInterior(x);
    coupling.subtractProduct(x, coupling.rows, coupling.columns);
    System.arraycopy(load, 0, x, 0, eliminated);
  }

  @Override
  public void backward(double[] x) {
    coupling.subtractProduct(x, coupling.columns, coupling.rows);
    solveInterior(x);
  }

  private void solveInterior(double[] x) {
    if (cholesky != null) {
      cholesky.solve(new DenseDoubleMatrix1D(eliminated, x, 0, 1, false));
    }
  }

  /** Entries of a sparse matrix; those in one place add up. */
  static final class Triplets {
    private final IntArrayList rows = new IntArrayList();
    private final IntArrayList columns = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    void add(int row, int column, double value) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }

    SparseCCDoubleMatrix2D compress(int order) {
      Colt.useCallingThread();
      rows.trimToSize();
      columns.trimToSize();
      values.trimToSize();
      return new SparseCCDoubleMatrix2D(
          order, order, rows.elements(), columns.elements(), values.elements(), true, false, false);
    }

    private void subtractProduct(double[] x, IntArrayList to, IntArrayList from) {
      for (int k = 0; k < values.size(); k++) {
        x[to.getQuick(k)] -= values.getQuick(k) * x[from.getQuick(k)];
      }
    }
  }
}
