package vemdd.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.dd.constraint.Splitting;
import vemdd.internal.dd.local.Indefinite;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.dense.NotPositiveDefiniteException;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Elimination;
import vemdd.internal.linalg.sparse.SparseSolver;
import vemdd.internal.parallel.Ledger;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;

/**
 * Rank 0 factors and solves the coarse problem. A rank sends and receives only its own subdomains'
 * primal entries.
 */
public final class DirectCoarseSolver implements CoarseSolver {
  private final Team team;

  /** Where this rank's primal unknowns lie in an interface vector. */
  private final int[] places;

  private final @Nullable Root root;

  /** Collective. */
  public DirectCoarseSolver(Neighbourhood around, List<Splitting> splittings, SparseSolver solver) {
    team = around.team;
    int count = 0;
    for (Splitting splitting : splittings) {
      count += splitting.primal.length;
    }
    places = new int[count];
    Packet.Writer out = new Packet.Writer();
    for (int s = 0, next = 0; s < around.count(); s++) {
      int[] primal = splittings.get(s).primal;
      long[] ids = new long[primal.length];
      for (int i = 0; i < primal.length; i++) {
        ids[i] = around.subdomains.get(s).sharing.ids()[primal[i]];
        places[next++] = around.offset(s) + primal[i];
      }
      out.putLongs(ids).putDoubles(around.subdomains.get(s).centre);
      Codec.SYMMETRIC.write(out, splittings.get(s).factor.remainder());
    }
    List<byte[]> elements = team.gather(out.toBytes());
    long start = System.nanoTime();
    root = team.isRoot() ? new Root(around.ownership, elements, solver) : null;
    team.ledger().addSecondsSince(Ledger.Entry.COARSE_SECONDS, start);
  }

  @Override
  public void solve(double[] x) {
    double[] mine = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      mine[i] = x[places[i]];
    }
    List<byte[]> loads = team.gather(new Packet.Writer().putDoubles(mine).toBytes());
    long start = System.nanoTime();
    double[][] values = root == null ? new double[0][] : root.solve(loads);
    team.ledger().addSecondsSince(Ledger.Entry.COARSE_SECONDS, start);
    byte[] reply = team.scatter(rank -> new Packet.Writer().putDoubles(values[rank]).toBytes());
    mine = new Packet.Reader(reply).getDoubles();
    for (int i = 0; i < places.length; i++) {
      x[places[i]] = mine[i];
    }
  }

  /** What only rank 0 holds. Its elements run by subdomain, whatever the ranks. */
  private static final class Root {
    private final Ownership ownership;
    private final int[] start;
    private final int[] unknowns;
    private final int size;
    private final Elimination elimination;

    Root(Ownership ownership, List<byte[]> messages, SparseSolver solver) {
      this.ownership = ownership;
      List<Packet.Reader> readers = new ArrayList<>();
      for (byte[] message : messages) {
        readers.add(new Packet.Reader(message));
      }
      long[][] ids = new long[ownership.count()][];
      SymmetricMatrix[] matrices = new SymmetricMatrix[ids.length];
      double[][] centres = new double[ids.length][];
      start = new int[ids.length + 1];
      int entries = 0;
      for (int s = 0; s < ids.length; s++) {
        ids[s] = readers.get(ownership.rankOf(s)).getLongs();
        centres[s] = readers.get(ownership.rankOf(s)).getDoubles();
        matrices[s] = Codec.SYMMETRIC.read(readers.get(ownership.rankOf(s)));
        start[s + 1] = start[s] + ids[s].length;
        entries = Math.addExact(entries, SymmetricMatrix.triangle(ids[s].length));
      }
      long[] allIds = new long[start[ids.length]];
      double[] values = new double[entries];
      for (int s = 0, at = 0; s < ids.length; s++) {
        double[] packed = matrices[s].packed();
        System.arraycopy(ids[s], 0, allIds, start[s], ids[s].length);
        System.arraycopy(packed, 0, values, at, packed.length);
        at += packed.length;
      }
      unknowns = new int[allIds.length];
      size = number(allIds, unknowns);
      ElementMatrix matrix =
          new ElementMatrix(size, start, unknowns, values, inSpace(centres), rowSums(matrices));
      try {
        elimination = Elimination.factor(solver, matrix, size, 0).elimination();
      } catch (NotPositiveDefiniteException e) {
        throw Indefinite.error("the coarse matrix, which joins all subdomains,", e);
      }
    }

    /** Joins the centres, if all are in space: in the plane, any ordering costs little. */
    private static double[] inSpace(double[][] centres) {
      return Arrays.stream(centres).allMatch(centre -> centre.length == 3)
          ? Arrays.stream(centres).flatMapToDouble(Arrays::stream).toArray()
          : new double[0];
    }

    private RowSums rowSums(SymmetricMatrix[] matrices) {
      double[] constant = new double[size];
      double[] sums = new double[size];
      for (int s = 0; s < matrices.length; s++) {
        RowSums own = matrices[s].rowSums();
        for (int i = 0; i < matrices[s].order(); i++) {
          if (!own.isKnown()) {
            return RowSums.UNKNOWN;
          }
          constant[unknowns[start[s] + i]] = own.constant(i);
          sums[unknowns[start[s] + i]] += own.sum(i);
        }
      }
      return RowSums.of(constant, sums);
    }

    /** Numbers the distinct ids from 0, and returns how many there are. */
    private static int number(long[] ids, int[] numbers) {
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

    /** Returns each rank's values, in the order of its loads. */
    double[][] solve(List<byte[]> loads) {
      double[][] rows = new double[loads.size()][];
      for (int rank = 0; rank < rows.length; rank++) {
        rows[rank] = new Packet.Reader(loads.get(rank)).getDoubles();
      }
      double[] x = new double[size];
      int[] next = new int[rows.length];
      for (int s = 0; s < ownership.count(); s++) {
        int rank = ownership.rankOf(s);
        for (int i = start[s]; i < start[s + 1]; i++) {
          x[unknowns[i]] += rows[rank][next[rank]++];
        }
      }
      elimination.forward(x);
      elimination.backward(x);
      Arrays.fill(next, 0);
      for (int s = 0; s < ownership.count(); s++) {
        int rank = ownership.rankOf(s);
        for (int i = start[s]; i < start[s + 1]; i++) {
          rows[rank][next[rank]++] = x[unknowns[i]];
        }
      }
      return rows;
    }
  }
}
