package vemdd.internal.driver;

import static vemdd.internal.linalg.Vectors.dot;

import java.util.Arrays;
import java.util.List;
import vemdd.internal.check.CurvedBoundary;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.vem.assemble.Balance;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.RightHandSide;

/** What the pieces of a body add up to under one load, if it is free to make the motions q_j. */
final class FloatingBody {
  /** A rigid body in space has six motions. */
  static final int MOST = 6;

  private static final int COUNT = 0;
  private static final int STIFFNESS = 1;
  private static final int PLACE = 2;
  private static final int NET = PLACE + 3;
  private static final int GROSS = NET + 1;
  private static final int UNCERTAINTY = NET + 2;
  private static final int CURVED = NET + 3;
  private static final int WORK = NET + 4;
  private static final int LEVERS = WORK + MOST;
  private static final int GRAM = LEVERS + SymmetricMatrix.triangle(MOST);

  /** The length of a {@link #survey}. */
  static final int WIDTH = GRAM + SymmetricMatrix.triangle(MOST);

  private final double[] sums = new double[WIDTH];
  private int stiffest = -1;

  /** Returns a piece's terms. */
  static double[] survey(
      PieceProblem piece, LocalEquations equations, RightHandSide load, List<Motion> motions) {
    double[] row = new double[WIDTH];
    double[][] q = piece.interpolate(motions);
    double[] diagonal = equations.system().matrix().diagonal();
    row[COUNT] = q.length;
    double[] place = new double[piece.piece.mesh().dimension()];
    piece.piece.mesh().centroid(0, place);
    System.arraycopy(place, 0, row, PLACE, place.length);
    double[] magnitudes = new double[diagonal.length];
    for (int i = 0; i < diagonal.length; i++) {
      double one = piece.numbering.one(i);
      row[STIFFNESS] = Math.max(row[STIFFNESS], i < piece.numbering.free ? one * diagonal[i] : 0);
      magnitudes[i] = one * Math.abs(equations.load()[i]);
      row[GROSS] += magnitudes[i];
    }
    for (int j = 0, at = 0; j < q.length; j++) {
      row[WORK + j] = dot(q[j], equations.load());
      double[] inertia = piece.load(motions.get(j));
      for (int i = j; i < q.length; i++, at++) {
        row[GRAM + at] = dot(q[i], inertia);
        for (int n = 0; n < magnitudes.length; n++) {
          row[LEVERS + at] += q[i][n] * q[j][n] * magnitudes[n];
        }
      }
    }
    if (!piece.discretization.model().isElastic()) {
      Balance balance = piece.balance(load);
      row[NET] = balance.net();
      row[GROSS] = balance.gross();
      row[UNCERTAINTY] = balance.uncertainty();
      row[CURVED] = CurvedBoundary.effect(piece.assignment, piece.density(load));
    }
    return row;
  }

  /** Adds a subdomain's survey. */
  void add(int subdomain, double[] row) {
    if (stiffest < 0 || row[STIFFNESS] > sums[STIFFNESS]) {
      stiffest = subdomain;
      System.arraycopy(row, 0, sums, 0, NET);
    }
    for (int i = NET; i < WIDTH; i++) {
      sums[i] += row[i];
    }
  }

  /** Returns the subdomain with the stiffest unknown. */
  int stiffest() {
    return stiffest;
  }

  /** Returns the centroid of a cell of that subdomain, by which the user can find the body. */
  double[] place(int dimension) {
    return Arrays.copyOfRange(sums, PLACE, PLACE + dimension);
  }

  /** Returns the mean of p², weighted by the forces' magnitudes, for p = Σ weights[j] q_j. */
  double meanSquare(double[] weights) {
    double sum = 0;
    for (int j = 0, at = LEVERS; j < weights.length; j++) {
      for (int i = j; i < weights.length; i++) {
        sum += (i == j ? 1 : 2) * weights[i] * weights[j] * sums[at++];
      }
    }
    return Math.max(0, sum) / sums[GROSS];
  }

  /** Returns the balance of a scalar load; of an elastic one, only its gross. */
  Balance balance() {
    return new Balance(sums[NET], sums[GROSS], sums[UNCERTAINTY]);
  }

  /** Returns how much of a scalar imbalance a curved boundary may explain. */
  double curved() {
    return sums[CURVED];
  }

  /** Returns the work of the assembled load on each motion, which vanishes if it balances. */
  double[] work() {
    return Arrays.copyOfRange(sums, WORK, WORK + (int) sums[COUNT]);
  }

  /** Returns the weights of the sum of motions p that has ∫ p · q_j = moments[j]. */
  double[] weights(double[] moments) {
    int n = (int) sums[COUNT];
    double[] gram = Arrays.copyOfRange(sums, GRAM, WIDTH);
    DenseCholesky factor = DenseCholesky.of(new SymmetricMatrix(n, gram, RowSums.UNKNOWN));
    DenseMatrix column = new DenseMatrix(n, 1, Arrays.copyOf(moments, n));
    return factor.solve(factor.solve(column, false), true).values();
  }
}
