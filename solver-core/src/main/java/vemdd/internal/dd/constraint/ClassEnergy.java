package vemdd.internal.dd.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.NotPositiveDefiniteException;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * One holder's energies of the values on a class. Each has order 0 where nothing needs it.
 *
 * @param label the number by which the user knows the holder
 * @param held S_k's block: the energy with the rest of the interface held at zero
 * @param freeFactor the factor of B_k, the energy with the rest left free
 */
record ClassEnergy(
    int label, SymmetricMatrix held, DenseCholesky heldFactor, DenseCholesky freeFactor) {
  private static final DenseCholesky NO_FACTOR = new DenseCholesky(0, new double[0]);
  private static final SymmetricMatrix NO_BLOCK =
      new SymmetricMatrix(0, new double[0], RowSums.UNKNOWN);

  static final Codec<ClassEnergy> CODEC =
      new Codec<>(
          (out, energy) -> {
            Codec.SYMMETRIC.write(out.putInt(energy.label), energy.held);
            Codec.CHOLESKY.write(out, energy.heldFactor);
            Codec.CHOLESKY.write(out, energy.freeFactor);
          },
          in ->
              new ClassEnergy(
                  in.getInt(),
                  Codec.SYMMETRIC.read(in),
                  Codec.CHOLESKY.read(in),
                  Codec.CHOLESKY.read(in)));

  /** With row sums, this share of the stiffness makes S definite, and hides no contrast. */
  private static final double EXACT_SHIFT = 1e-30;

  /** Otherwise the shift must outweigh the rounding errors in S; these shares are tried. */
  private static final double FIRST_SHIFT = 1e-13;

  private static final double LAST_SHIFT = 1e-4;

  /** The positions of a class, and which of its energies are needed. */
  @SuppressWarnings("ArrayRecordComponent")
  record Need(int[] positions, boolean held, boolean free) {}

  /** Returns the energies of a subdomain's classes. */
  static List<ClassEnergy> of(Subdomain subdomain, List<Need> needs) {
    ClassEnergy none = new ClassEnergy(subdomain.label, NO_BLOCK, NO_FACTOR, NO_FACTOR);
    if (needs.stream().noneMatch(Need::held)) {
      return needs.stream().map(need -> none).toList();
    }
    double share = subdomain.rowSums.isKnown() ? EXACT_SHIFT : FIRST_SHIFT;
    return shifted(
        subdomain,
        share,
        schur -> {
          List<DenseCholesky> factors = new ArrayList<>();
          addFreeFactors(
              schur, needs.stream().filter(Need::free).map(Need::positions).toList(), factors);
          Iterator<DenseCholesky> free = factors.iterator();
          List<ClassEnergy> energies = new ArrayList<>();
          for (Need need : needs) {
            SymmetricMatrix held = need.held ? schur.block(need.positions) : NO_BLOCK;
            energies.add(
                new ClassEnergy(
                    subdomain.label,
                    held,
                    DenseCholesky.of(held),
                    need.free ? free.next() : NO_FACTOR));
          }
          return energies;
        });
  }

  /** Computes with S plus the least share of the stiffness, from the first on, that is definite. */
  static <T> T shifted(Subdomain subdomain, double first, Function<SymmetricMatrix, T> compute) {
    double[] shift = new double[subdomain.size()];
    for (double share = first; ; share = Math.max(FIRST_SHIFT, 100 * share)) {
      for (int p = 0; p < shift.length; p++) {
        shift[p] = share * Math.max(subdomain.stiffness[p], subdomain.elements.lowest());
      }
      try {
        return compute.apply(subdomain.schur.entries().plusDiagonal(shift));
      } catch (NotPositiveDefiniteException e) {
        if (share > LAST_SHIFT) {
          throw e;
        }
      }
    }
  }

  /** Eliminates all but the classes, then all but each half of them, and so on. */
  private static void addFreeFactors(
      SymmetricMatrix matrix, List<int[]> classes, List<DenseCholesky> factors) {
    if (classes.isEmpty()) {
      return;
    }
    List<int[]> places = new ArrayList<>();
    int[] rows = new int[matrix.order()];
    int count = 0;
    for (int[] positions : classes) {
      System.arraycopy(positions, 0, rows, count, positions.length);
      places.add(Vectors.range(count, count + positions.length));
      count += positions.length;
    }
    SymmetricMatrix reduced = matrix.schurOnto(Arrays.copyOf(rows, count));
    if (classes.size() == 1) {
      factors.add(DenseCholesky.of(reduced));
      return;
    }
    addFreeFactors(reduced, places.subList(0, places.size() / 2), factors);
    addFreeFactors(reduced, places.subList(places.size() / 2, places.size()), factors);
  }
}
