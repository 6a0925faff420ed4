package vemdd.internal.vem.stress;

import vemdd.internal.parallel.Packet;

/**
 * What other cells must know of a cell: where it lies, and what it is made of. Its own coordinates
 * ξ = A (x - centroid) have the identity as their covariance, which keeps polynomials as well
 * conditioned on a thin cell as on a round one.
 *
 * @param cell its global number
 * @param vertices their global numbers
 * @param toOwn A, by columns
 * @param fromOwn its inverse
 * @param material E and the length of its gradient, then the same of ν, at the centroid
 */
@SuppressWarnings("ArrayRecordComponent")
record Site(
    int cell,
    int[] vertices,
    double[] centroid,
    double[] toOwn,
    double[] fromOwn,
    double[] material) {
  /** A step in E below this share of it is no jump. */
  private static final double YOUNG_STEP = 0.01;

  private static final double POISSON_STEP = 0.005;

  /** Tells whether the material changes towards another cell no more than its gradients explain. */
  boolean isAlike(Site other) {
    return isSmooth(other, 0, YOUNG_STEP * Math.min(material[0], other.material[0]))
        && isSmooth(other, 2, POISSON_STEP);
  }

  private boolean isSmooth(Site other, int at, double allowed) {
    double excess = Math.abs(material[at] - other.material[at]) - allowed;
    if (excess <= 0) {
      return true;
    }
    double squared = 0;
    for (int axis = 0; axis < centroid.length; axis++) {
      squared += Math.pow(centroid[axis] - other.centroid[axis], 2);
    }
    return excess <= (material[at + 1] + other.material[at + 1]) * Math.sqrt(squared);
  }

  /** Returns the mean of |x - centroid|². */
  double spread() {
    double sum = 0;
    for (double entry : fromOwn) {
      sum += entry * entry;
    }
    return sum;
  }

  /** Writes the own coordinates of a point. */
  void locate(double[] point, double[] own) {
    int d = centroid.length;
    for (int a = 0; a < d; a++) {
      own[a] = 0;
      for (int axis = 0; axis < d; axis++) {
        own[a] += toOwn[d * axis + a] * (point[axis] - centroid[axis]);
      }
    }
  }

  /** Writes each own coordinate as a row, in terms of 1 and those of another cell. */
  void express(Site other, double[][] map) {
    int d = centroid.length;
    for (int a = 0; a < d; a++) {
      for (int j = 0; j <= d; j++) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
          double step =
              j == 0 ? other.centroid[axis] - centroid[axis] : other.fromOwn[d * (j - 1) + axis];
          sum += toOwn[d * axis + a] * step;
        }
        map[a][j] = sum;
      }
    }
  }

  void pack(Packet.Writer out) {
    out.putInt(cell).putInts(vertices).putDoubles(centroid);
    out.putDoubles(toOwn).putDoubles(fromOwn).putDoubles(material);
  }

  static Site unpack(Packet.Reader in) {
    return new Site(
        in.getInt(),
        in.getInts(),
        in.getDoubles(),
        in.getDoubles(),
        in.getDoubles(),
        in.getDoubles());
  }
}
