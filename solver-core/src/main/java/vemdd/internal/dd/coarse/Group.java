package vemdd.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.IntList;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.NullSpace;
import vemdd.internal.dd.local.NullSpace.Provenance;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Sharing;

/**
 * The unknowns of a group's coarse elements, numbered [interior | shared], and each kind by its
 * ids. Terms are added in the order of the members, whatever their ranks.
 */
public final class Group {
  public final int interior;
  public final int size;

  /** Each member's unknowns in turn. */
  private final int[] start;

  private final int[] unknowns;

  public Group(List<CoarseElement> members) {
    start = new int[members.size() + 1];
    for (int e = 0; e < members.size(); e++) {
      start[e + 1] = start[e] + members.get(e).ids().length;
    }
    long[] ids = new long[start[members.size()]];
    for (int e = 0; e < members.size(); e++) {
      System.arraycopy(members.get(e).ids(), 0, ids, start[e], start[e + 1] - start[e]);
    }
    unknowns = new int[ids.length];
    size = rank(ids, unknowns);
    boolean[] shared = new boolean[size];
    for (int e = 0; e < members.size(); e++) {
      for (int i = start[e]; i < start[e + 1]; i++) {
        shared[unknowns[i]] = members.get(e).others().size(i - start[e]) > 0;
      }
    }
    int[] number = new int[size];
    int next = 0;
    for (int u = 0; u < size; u++) {
      number[u] = shared[u] ? 0 : next++;
    }
    interior = next;
    for (int u = 0; u < size; u++) {
      number[u] = shared[u] ? next++ : number[u];
    }
    Arrays.setAll(unknowns, i -> number[unknowns[i]]);
  }

  /** Numbers the distinct ids from 0, and returns how many there are. */
  private static int rank(long[] ids, int[] numbers) {
    long[] sorted = ids.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (long id : sorted) {
      if (distinct == 0 || id != sorted[distinct - 1]) {
        sorted[distinct++] = id;
      }
    }
    for (int i = 0; i < ids.length; i++) {
      numbers[i] = Arrays.binarySearch(sorted, 0, distinct, ids[i]);
    }
    return distinct;
  }

  /** Returns the group as a subdomain of the next level. Its coefficient is its diagonal. */
  public LocalSystem system(List<CoarseElement> members, int dimension) {
    ElementMatrix matrix = matrix(members);
    long[] ids = new long[size - interior];
    int[][] others = new int[ids.length][];
    int count = members.stream().mapToInt(member -> member.motions().columns()).max().orElse(0);
    double[][] motions = new double[count][ids.length];
    for (int e = 0; e < members.size(); e++) {
      CoarseElement member = members.get(e);
      DenseMatrix own = member.motions();
      for (int i = 0; i < member.ids().length; i++) {
        int p = unknowns[start[e] + i] - interior;
        if (p >= 0) {
          ids[p] = member.ids()[i];
          others[p] = member.others().list(i);
          for (int m = 0; m < own.columns(); m++) {
            motions[m][p] = own.get(i, m);
          }
        }
      }
    }
    boolean exact = members.stream().allMatch(CoarseElement::exact);
    return new LocalSystem(
        members.get(0).label(),
        dimension,
        matrix,
        interior,
        sharing(ids, others),
        new NullSpace(1, motions, exact ? Provenance.EXACT : Provenance.GIVEN),
        Arrays.copyOfRange(matrix.diagonal(), interior, size),
        Double.NaN,
        new double[0]);
  }

  private static Sharing sharing(long[] ids, int[][] others) {
    int[] first = new int[ids.length + 1];
    IntList all = new IntList();
    for (int p = 0; p < ids.length; p++) {
      all.addAll(others[p]);
      first[p + 1] = all.size();
    }
    return new Sharing(ids, first, all.toArray());
  }

  private ElementMatrix matrix(List<CoarseElement> members) {
    int entries = 0;
    for (CoarseElement member : members) {
      entries = Math.addExact(entries, SymmetricMatrix.triangle(member.ids().length));
    }
    double[] values = new double[entries];
    double[] constant = new double[size];
    double[] sums = new double[size];
    boolean known = true;
    for (int e = 0, at = 0; e < members.size(); e++) {
      SymmetricMatrix own = members.get(e).matrix();
      System.arraycopy(own.values, 0, values, at, SymmetricMatrix.triangle(own.order()));
      at += SymmetricMatrix.triangle(own.order());
      for (int i = 0; i < own.order(); i++) {
        known &= own.rowSums().isKnown();
        constant[unknowns[start[e] + i]] = own.rowSums().constant(i);
        sums[unknowns[start[e] + i]] += own.rowSums().sum(i);
      }
    }
    double[] centres = Grouping.join(members.stream().map(CoarseElement::centre).toList());
    RowSums rowSums = known ? RowSums.of(constant, sums) : RowSums.UNKNOWN;
    return new ElementMatrix(size, start, unknowns, values, centres, rowSums);
  }

  /** Returns the sum of the members' loads. */
  public double[] assemble(List<double[]> loads) {
    double[] x = new double[size];
    for (int e = 0; e < loads.size(); e++) {
      double[] load = loads.get(e);
      for (int i = 0; i < load.length; i++) {
        x[unknowns[start[e] + i]] += load[i];
      }
    }
    return x;
  }

  /** Returns each member's values. */
  public List<double[]> distribute(double[] x) {
    List<double[]> values = new ArrayList<>();
    for (int e = 0; e + 1 < start.length; e++) {
      double[] own = new double[start[e + 1] - start[e]];
      for (int i = 0; i < own.length; i++) {
        own[i] = x[unknowns[start[e] + i]];
      }
      values.add(own);
    }
    return values;
  }
}
