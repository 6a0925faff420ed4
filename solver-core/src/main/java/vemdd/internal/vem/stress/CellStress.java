package vemdd.internal.vem.stress;

import java.util.Arrays;
import java.util.Comparator;
import vemdd.Stress;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.parallel.Packet;

/**
 * A polynomial stress on a cell. As computed, it has degree k - 1, and the cell's orthonormal basis
 * q_b. As recovered, it has degree k, and the {@link Monomials} of the cell's own coordinates.
 *
 * @param coefficients a stress for each function of the basis in turn
 * @param moments row b holds the mean of q_b times each monomial; empty once recovered
 */
@SuppressWarnings("ArrayRecordComponent")
public record CellStress(Site site, double[] coefficients, double[] moments) {
  /** The order of the whole mesh. */
  static final Comparator<CellStress> IN_ORDER = Comparator.comparingInt(it -> it.site.cell());

  /** Returns the number of components of a stress. */
  static int width(int dimension) {
    return 2 * dimension;
  }

  /** Returns the stress with these components. */
  public static Stress tensor(double[] components) {
    double[] all = Arrays.copyOf(components, 6);
    return new Stress(all[0], all[1], all[2], all[3], all[4], all[5]);
  }

  /** Returns σ n of a computed stress, at a point where the cell's basis has these values. */
  public double[] traction(double[] basis, double[] n) {
    int width = width(n.length);
    double[] sum = new double[width];
    for (int i = 0; i < coefficients.length; i++) {
      sum[i % width] += basis[i / width] * coefficients[i];
    }
    Stress s = tensor(sum);
    double[][] rows = {
      {s.xx(), s.xy(), s.xz()}, {s.xy(), s.yy(), s.yz()}, {s.xz(), s.yz(), s.zz()}
    };
    return Arrays.stream(rows, 0, n.length).mapToDouble(row -> Arrows.dot(n, row)).toArray();
  }

  public void pack(Packet.Writer out) {
    site.pack(out);
    out.putDoubles(coefficients).putDoubles(moments);
  }

  /** Reads what {@link #pack} wrote. */
  public static CellStress unpack(Packet.Reader in) {
    return new CellStress(Site.unpack(in), in.getDoubles(), in.getDoubles());
  }
}
