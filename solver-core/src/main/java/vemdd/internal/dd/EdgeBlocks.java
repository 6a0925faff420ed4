package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.List;
import vemdd.internal.linalg.DenseMatrix;
import vemdd.internal.linalg.NotPositiveDefiniteException;
import vemdd.internal.linalg.SymmetricMatrix;
import vemdd.internal.parallel.Packet;

/**
 * One subdomain's blocks on the edges of a link. A list is empty where nothing needs it.
 *
 * @param schur S_EE: the energy of an edge's values with the rest of the interface held at zero
 * @param compliance (S⁻¹)_EE: the inverse of their energy with the rest left free
 */
record EdgeBlocks(List<DenseMatrix> schur, List<DenseMatrix> compliance)
    implements Neighbourhood.Message {
  static final EdgeBlocks NONE = new EdgeBlocks(List.of(), List.of());

  private static final double FIRST_SHIFT = 1e-13;
  private static final double LAST_SHIFT = 1e-4;

  /**
   * Returns S⁻¹. Since S may be singular, it is shifted by the least multiple of the stiffness that
   * outweighs its rounding errors; a constant then shows as a very large eigenvalue.
   */
  static SymmetricMatrix invert(Subdomain subdomain) {
    double[] shift = new double[subdomain.size()];
    for (double share = FIRST_SHIFT; ; share *= 100) {
      for (int p = 0; p < shift.length; p++) {
        shift[p] = subdomain.stiffness[p] > 0 ? share * subdomain.stiffness[p] : 1;
      }
      try {
        return subdomain.schur.shiftedInverse(shift);
      } catch (NotPositiveDefiniteException e) {
        if (share > LAST_SHIFT) {
          throw e;
        }
      }
    }
  }

  /** Returns the matrix's block on each edge of a border. */
  static List<DenseMatrix> cut(SymmetricMatrix matrix, Link link, Border border) {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int[] members : border.edges) {
      blocks.add(matrix.block(link.positionsOf(members)));
    }
    return blocks;
  }

  @Override
  public void write(Packet.Writer out) {
    write(schur, out);
    write(compliance, out);
  }

  static void write(List<DenseMatrix> matrices, Packet.Writer out) {
    out.putInt(matrices.size());
    for (DenseMatrix matrix : matrices) {
      out.putInt(matrix.rows()).putInt(matrix.columns()).putDoubles(matrix.values());
    }
  }

  static EdgeBlocks read(Packet.Reader in) {
    return new EdgeBlocks(readMatrices(in), readMatrices(in));
  }

  static List<DenseMatrix> readMatrices(Packet.Reader in) {
    List<DenseMatrix> matrices = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      matrices.add(new DenseMatrix(in.getInt(), in.getInt(), in.getDoubles()));
    }
    return matrices;
  }
}
