package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import vemdd.internal.mesh.shape.Arrows;

/**
 * How the energy of a solution divides in anisotropic cells, sampled around some of the vertices.
 * Each cell gives each of its n vertices 1/n of its energy. Let λ be the largest eigenvalue of rho
 * and ∂ the derivative along its eigenvector. In 3D the middle one is <i>strong</i> too if it is
 * above the geometric mean of the others, as in a layered material, and adds the same terms.
 *
 * <p>A thin cell with a scalar rho is a round one with an anisotropic rho, in other coordinates. So
 * the strong directions can instead be those of its {@code CellAspect}, and the ratio its aspect².
 * The stabilization, and cells that are not thin, then count in the total alone.
 *
 * @param spurious what the exact solution does not have: the stabilization, and ∫ λ (∂u - m)²,
 *     where m is the mean of ∂u over the cells of one material at the vertex
 * @param lost Λ times the spurious energy, which estimates the squared error in the energy norm. Λ
 *     is the spurious energy of a half wave across the domain over its true energy. Measured on
 *     polygons and triangles at orders k = 1 to 3, it is 0.2 ratio (h / width)^2k within a factor
 *     of 5, where the cell's h and the domain's width are taken across the strong direction
 * @param strong the stabilization and ∫ λ (∂u)²
 * @param total the stabilization and ∫ rho ∇u · ∇u + c l² |∇u|², for a length l of the domain
 * @param level ∫ λ' u² / l² with the smallest eigenvalue λ', a scale for rounding errors in the
 *     total
 * @param weight ∫ λ
 * @param drift ∫ λ ∂u, for each strong direction
 * @param place the vertex with the most spurious energy
 * @param peak the spurious energy there
 * @param ratio that of the eigenvalues there
 */
@SuppressWarnings("ArrayRecordComponent")
public record AnisotropicEnergy(
    double spurious,
    double lost,
    double strong,
    double total,
    double level,
    double weight,
    double[] drift,
    double[] place,
    double peak,
    double ratio) {
  /** The energy of no cell. */
  public static final AnisotropicEnergy ZERO =
      new AnisotropicEnergy(0, 0, 0, 0, 0, 0, new double[2], new double[3], 0, 0);

  /** The length of {@link #pack}. */
  public static final int WIDTH = 13;

  /** Returns the energy of both. */
  public AnisotropicEnergy plus(AnisotropicEnergy other) {
    AnisotropicEnergy worse = other.peak > peak ? other : this;
    return new AnisotropicEnergy(
        spurious + other.spurious,
        lost + other.lost,
        strong + other.strong,
        total + other.total,
        level + other.level,
        weight + other.weight,
        Arrows.plus(drift, 1, other.drift),
        worse.place,
        worse.peak,
        worse.ratio);
  }

  /** Returns the energy of the linear function that has this drift. */
  public double linear() {
    return Arrows.dot(drift, drift) / weight;
  }

  /** Returns the figures, as they travel between ranks. */
  public double[] pack() {
    double[] row =
        Arrays.copyOf(
            new double[] {spurious, lost, strong, total, level, weight, peak, ratio}, WIDTH);
    System.arraycopy(drift, 0, row, 8, 2);
    System.arraycopy(place, 0, row, 10, place.length);
    return row;
  }

  public static AnisotropicEnergy unpack(double[] r) {
    double[] drift = Arrays.copyOfRange(r, 8, 10);
    double[] place = Arrays.copyOfRange(r, 10, WIDTH);
    return new AnisotropicEnergy(r[0], r[1], r[2], r[3], r[4], r[5], drift, place, r[6], r[7]);
  }
}
