package vemdd.internal.vem.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The stress at one point after another: the mean of the recovered stresses of the cells that touch
 * it. Where materials meet, each has its own mean, a <i>side</i>. It is a workspace for one thread.
 */
public final class PointStress {
  private final Monomials monomials;
  private final int width;
  private final double[] own;
  private final double[] powers;

  /** The cells of one material at a point, and their mean. */
  @SuppressWarnings("ArrayRecordComponent")
  record Side(List<CellStress> cells, double[] stress) {
    boolean has(int globalCell) {
      return cells.stream().anyMatch(cell -> cell.site().cell() == globalCell);
    }
  }

  public PointStress(int dimension, int order) {
    monomials = new Monomials(dimension, order);
    width = CellStress.width(dimension);
    own = new double[dimension];
    powers = new double[monomials.count];
  }

  /** Returns the stress of the side with the largest von Mises stress. */
  public double[] severest(List<CellStress> touching, double[] point) {
    return sides(touching, point).stream()
        .map(Side::stress)
        .max(Comparator.comparingDouble(stress -> CellStress.tensor(stress).vonMises()))
        .orElseThrow();
  }

  /** Returns the sides in the order of their first cells. */
  List<Side> sides(List<CellStress> touching, double[] point) {
    List<Side> sides = new ArrayList<>();
    for (CellStress cell : touching.stream().sorted(CellStress.IN_ORDER).toList()) {
      int s = 0;
      while (s < sides.size() && !sides.get(s).cells.get(0).site().isAlike(cell.site())) {
        s++;
      }
      if (s == sides.size()) {
        sides.add(new Side(new ArrayList<>(), new double[width]));
      }
      sides.get(s).cells.add(cell);
      add(cell, point, sides.get(s).stress);
    }
    sides.forEach(side -> Arrays.setAll(side.stress, c -> side.stress[c] / side.cells.size()));
    return sides;
  }

  private void add(CellStress cell, double[] point, double[] sum) {
    cell.site().locate(point, own);
    monomials.evaluate(own, powers);
    for (int m = 0; m < powers.length; m++) {
      for (int c = 0; c < width; c++) {
        sum[c] += powers[m] * cell.coefficients()[width * m + c];
      }
    }
  }
}
