package vemdd.internal.dd.constraint;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import vemdd.internal.base.IntList;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.ExchangePlan;
import vemdd.internal.dd.topology.InterfaceClass;
import vemdd.internal.dd.topology.InterfaceClasses;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.DenseCholesky;
import vemdd.internal.linalg.dense.SymmetricMatrix;

/**
 * Decides from the matrices alone whether a class's means and diagonal weights D are enough.
 *
 * <p>Between two holders with equal means, averaging one's values w costs the energy of A = D₂ S₁
 * D₂ + D₁ S₂ D₁ on P w, where P removes the mean. Its own energy is at least about wᵀ N w, where N
 * is its block S_k with the couplings cut to all the interface but the class's rim. The class is
 * tame if Pᵀ A P ≤ τ N for both, which takes two Cholesky factorizations of its order. That needs
 * row sums: without them, as for vector problems, every class is hard.
 *
 * <p>An edge in space is held through the faces around it. It is tame if all faces of its holders
 * are, and no node costs much more to average than the softest costs to move.
 */
final class TameTest {
  /** τ = 3 (1 + ln n) on n nodes. Regular cells pass; at twice that, slow edges pass too. */
  private static final double GROWTH = 3;

  /** The energy that constants get, as a share of the diagonal, so that they pass. */
  private static final double CONSTANT_ENERGY = 1e-8;

  /** On a ragged edge, the cells around a node vary by a factor of 8, and its kind by 4. */
  private static final double UNEVEN = 32;

  private TameTest() {}

  /** One holder's block on the unknowns that a constant moves, and the diagonal of S_k - N. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(SymmetricMatrix block, double[] cut) {
    static final Sample NONE =
        new Sample(new SymmetricMatrix(0, new double[0], RowSums.UNKNOWN), new double[0]);

    /** A sample is taken when it is sent or tested, so that those of one rank are never kept. */
    static final Codec<Supplier<Sample>> CODEC =
        new Codec<>(
            (out, source) -> {
              Sample sample = source.get();
              Codec.SYMMETRIC.write(out.putDoubles(sample.cut), sample.block);
            },
            in -> {
              double[] cut = in.getDoubles();
              Sample sample = new Sample(Codec.SYMMETRIC.read(in), cut);
              return () -> sample;
            });
  }

  /** Collective: tells, by local subdomain and class, whether it is hard. */
  static List<List<Boolean>> failures(
      InterfaceClasses classes, ExchangePlan plan, Strategy strategy) {
    List<List<List<Supplier<Sample>>>> samples =
        classes.toLeaders(classes.map((s, c) -> () -> sample(classes, s, c)), Sample.CODEC);
    List<List<Boolean>> between =
        classes.fromLeaders(
            classes.map(
                (s, c) -> {
                  List<Supplier<Sample>> holders = samples.get(s).get(c);
                  boolean hard =
                      holders.size() == 2 && !isTame(classes, s, c, holders.get(1).get(), strategy);
                  return Collections.nCopies(holders.size(), hard);
                }),
            Codec.FLAG);
    if (classes.dimension == 2) {
      return between;
    }
    Neighbourhood around = classes.around;
    double[] nearHard = around.newVector();
    around.forEach(
        (s, from) -> {
          boolean any =
              between.get(s).contains(true) || !around.subdomains.get(s).rowSums.isKnown();
          Arrays.fill(nearHard, from, around.offset(s + 1), any ? 1 : 0);
        });
    double[] hardHolders = plan.sum(nearHard);
    return classes.map(
        (s, c) -> {
          InterfaceClass it = classes.get(s, c);
          return it.holders() == 2
              ? between.get(s).get(c)
              : hardHolders[around.offset(s) + it.positions()[0]] > 0
                  || !isEven(it, moved(classes, s, c), strategy);
        });
  }

  /** Returns the places in a class of the unknowns that a constant moves. */
  private static int[] moved(InterfaceClasses classes, int local, int c) {
    RowSums rowSums = classes.around.subdomains.get(local).rowSums;
    int[] positions = classes.get(local, c).positions();
    IntList places = new IntList();
    for (int i = 0; i < positions.length; i++) {
      if (rowSums.constant(positions[i]) != 0) {
        places.add(i);
      }
    }
    return places.toArray();
  }

  private static Sample sample(InterfaceClasses classes, int local, int c) {
    InterfaceClass it = classes.get(local, c);
    if (it.holders() > 2 || it.shape() == InterfaceClass.Shape.LOOSE) {
      return Sample.NONE;
    }
    Subdomain subdomain = classes.around.subdomains.get(local);
    int[] positions = moved(classes, local, c);
    Arrays.setAll(positions, i -> it.positions()[positions[i]]);
    SymmetricMatrix schur = subdomain.schur.entries();
    SymmetricMatrix block = schur.block(positions);
    double[] cut = block.rowSums().sums(positions.length);
    for (int i = 0; i < cut.length; i++) {
      cut[i] -= schur.rowSums().sum(positions[i]);
    }
    for (int rim : subdomain.links.get(it.links()[1 - it.place()]).positions()) {
      if (subdomain.holders(rim) > 2) {
        addCouplings(schur, positions, rim, cut);
      }
    }
    return new Sample(block, cut);
  }

  private static void addCouplings(SymmetricMatrix schur, int[] positions, int rim, double[] cut) {
    for (int i = 0; i < cut.length; i++) {
      cut[i] += schur.get(positions[i], rim) * schur.rowSums().constant(rim);
    }
  }

  /** Tests an edge in space by the diagonals of its holders' matrices. */
  private static boolean isEven(InterfaceClass edge, int[] moved, Strategy strategy) {
    for (int k = 0; k < edge.holders(); k++) {
      double[] weights = Weights.diagonal(strategy, edge, k).values().values();
      double[] own = edge.stiffness()[k];
      double softest = Double.POSITIVE_INFINITY;
      double dearest = 0;
      for (int i : moved) {
        double cost = (1 - weights[i]) * (1 - weights[i]) * own[i];
        for (int j = 0; j < edge.holders(); j++) {
          cost += j == k ? 0 : weights[i] * weights[i] * edge.stiffness()[j][i];
        }
        softest = Math.min(softest, own[i]);
        dearest = Math.max(dearest, cost);
      }
      if (dearest > UNEVEN * softest) {
        return false;
      }
    }
    return true;
  }

  /** Tests a class between its leader and one other holder. */
  private static boolean isTame(
      InterfaceClasses classes, int local, int c, Sample higher, Strategy strategy) {
    if (higher.cut.length == 0) {
      return classes.around.subdomains.get(local).rowSums.isKnown();
    }
    Sample lower = sample(classes, local, c);
    SymmetricMatrix first = lower.block;
    SymmetricMatrix second = higher.block;
    double[] weights =
        Vectors.select(
            Weights.diagonal(strategy, classes.get(local, c), 0).values().values(),
            moved(classes, local, c));
    int n = weights.length;
    double bound = GROWTH * (1 + StrictMath.log(n));
    double[] others = new double[n];
    Arrays.setAll(others, i -> 1 - weights[i]);
    double[] shifts = shifts(first, second, weights, others);
    double[] ofFirst = first.values;
    double[] ofSecond = second.values;
    for (int j = 0, at = 0; j < n; at += n - j, j++) {
      double keptFirst = CONSTANT_ENERGY * ofFirst[at] - lower.cut[j];
      double keptSecond = CONSTANT_ENERGY * ofSecond[at] - higher.cut[j];
      subtractCost(ofFirst, ofSecond, weights, shifts, bound, j, at);
      ofFirst[at] += bound * keptFirst;
      ofSecond[at] += bound * keptSecond;
    }
    return DenseCholesky.isDefinite(n, ofFirst) && DenseCholesky.isDefinite(n, ofSecond);
  }

  /** Returns r with Pᵀ A P = A - r 1ᵀ - 1 rᵀ: the rows' means, less half the mean of all. */
  private static double[] shifts(
      SymmetricMatrix first, SymmetricMatrix second, double[] weights, double[] others) {
    int n = weights.length;
    double[] shifts = new double[n];
    double[] ofSecond = new double[n];
    first.multiply(others, shifts, 0);
    second.multiply(weights, ofSecond, 0);
    double mean = 0;
    for (int i = 0; i < n; i++) {
      shifts[i] = (others[i] * shifts[i] + weights[i] * ofSecond[i]) / n;
      mean += shifts[i] / n;
    }
    for (int i = 0; i < n; i++) {
      shifts[i] -= mean / 2;
    }
    return shifts;
  }

  /** Turns column j of each holder's packed S_k into that of τ S_k - Pᵀ A P. */
  private static void subtractCost(
      double[] first, double[] second, double[] d, double[] shifts, double bound, int j, int from) {
    double dj = d[j];
    double shift = shifts[j];
    for (int i = j, at = from; i < d.length; i++, at++) {
      double cost = (1 - d[i]) * (1 - dj) * first[at] + d[i] * dj * second[at] - shifts[i] - shift;
      first[at] = bound * first[at] - cost;
      second[at] = bound * second[at] - cost;
    }
  }
}
