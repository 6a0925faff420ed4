package vemdd.internal.vem.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.expression.Expression;
import vemdd.internal.mesh.Piece;
import vemdd.internal.vem.form.Rule.Term;

/** The rules of a piece that add to every load, and so do not override each other. */
public final class Sources {
  private final Discretization discretization;
  private final Piece piece;

  /** For each cell, the numbers of its rules of one term; null if no cell has any. */
  private final @Nullable Incidence spread;

  private final @Nullable Incidence points;

  /** Finds the rules, and writes how many cells each matches. */
  Sources(Discretization discretization, Piece piece, long[] matches) {
    this.discretization = discretization;
    this.piece = piece;
    spread = byCell(Term::isSource, matches);
    points = byCell(Term::isAtPoint, matches);
  }

  /** Returns the numbers of the point sources that a cell carries. */
  public int[] pointsIn(int cell) {
    return points == null ? new int[0] : points.list(cell);
  }

  public boolean hasPoints() {
    return points != null;
  }

  /**
   * Returns, for each component, all that is spread over cells: a load's own f where it holds, plus
   * the sources. They are for one thread, and for points of this piece's cells.
   */
  public List<Coefficient> densities(RightHandSide load) {
    Where where = discretization.where(load);
    if (where == null && spread == null) {
      return load.sources();
    }
    BitSet loaded = where == null ? null : where.members(piece);
    return IntStream.range(0, load.sources().size())
        .<Coefficient>mapToObj(c -> new Density(load, loaded, c))
        .toList();
  }

  private @Nullable Incidence byCell(Predicate<Term> terms, long[] matches) {
    List<Rule> rules = discretization.rules();
    int[] start = new int[rules.size() + 1];
    IntList cells = new IntList();
    for (int r = 0; r < rules.size(); r++) {
      if (terms.test(rules.get(r).term())) {
        discretization.members(r, piece, piece.mesh().cellCount()).stream().forEach(cells::add);
        matches[r] = (long) cells.size() - start[r];
      }
      start[r + 1] = cells.size();
    }
    return cells.size() == 0
        ? null
        : new Incidence(start, cells.toArray()).transposed(piece.mesh().cellCount());
  }

  /** One component's sum. Each term is evaluated only on its own cells, where it must be finite. */
  private final class Density implements Coefficient {
    private final Coefficient f;
    private final @Nullable BitSet loaded;
    private final int component;
    private final String loadCase;
    private @Nullable Points run;
    private double[] values = new double[0];

    Density(RightHandSide load, @Nullable BitSet loaded, int component) {
      f = load.sources().get(component);
      loadCase = load.loadCase();
      this.loaded = loaded;
      this.component = component;
    }

    @Override
    public void evaluate(Points batch, double[] out) {
      values = values.length < batch.count() ? new double[2 * batch.count()] : values;
      Arrays.fill(out, 0, batch.count(), 0);
      for (int from = 0, to = 0; from < batch.count(); from = to) {
        int cell = batch.cell(from);
        while (to < batch.count() && haveSameTerms(cell, batch.cell(to))) {
          to++;
        }
        Points part = copy(batch, from, to);
        if (loaded == null || loaded.get(cell)) {
          f.evaluate(part, values);
          System.arraycopy(values, 0, out, from, to - from);
        }
        for (int number : spread == null ? new int[0] : spread.list(cell)) {
          Rule rule = discretization.rules().get(number);
          if (rule.actsIn(loadCase)) {
            rule.sample(component, part, values);
            for (int p = from; p < to; p++) {
              out[p] += values[p - from];
            }
          }
        }
      }
    }

    private boolean haveSameTerms(int a, int b) {
      if (a == b || spread == null) {
        return loaded == null || loaded.get(a) == loaded.get(b);
      }
      int[] start = spread.start();
      int[] rules = spread.items();
      return (loaded == null || loaded.get(a) == loaded.get(b))
          && Arrays.equals(rules, start[a], start[a + 1], rules, start[b], start[b + 1]);
    }

    private Points copy(Points batch, int from, int to) {
      if (to - from == batch.count()) {
        return batch;
      }
      Points part =
          run == null || run.time() != batch.time() ? new Points(piece, batch.time()) : run;
      run = part;
      return part.setPart(batch, from, to);
    }

    @Override
    public void gradient(Points batch, int p, double[] out) {
      throw new UnsupportedOperationException("a load is integrated, never differentiated");
    }

    @Override
    public OptionalDouble constantValue() {
      return OptionalDouble.empty();
    }

    @Override
    public @Nullable Expression formula() {
      return null;
    }
  }
}
