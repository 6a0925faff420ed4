package vemdd.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Rule;

/**
 * The problem under examination, and the ways to join what its pieces show.
 *
 * @param kept the rules of each local piece, as assembly found them; null if they were not kept
 */
record Scope(
    Team team,
    Decomposition decomposition,
    Discretization discretization,
    IntFunction<@Nullable Assignment> kept) {
  /** More warnings of one kind would bury the others. */
  private static final int SHOWN = 5;

  /** A polyhedron has about this many times the simplices of a polygon. */
  private static final int SOLID_COST = 16;

  int dimension() {
    return decomposition.totals().dimension();
  }

  /** Returns one of a rule's data, at the end of the first step if they depend on time. */
  Coefficient atFirstStep(Rule rule, int index) {
    return rule.data().get(index).at(discretization.model().timeStep());
  }

  boolean isElastic() {
    return discretization.model().isElastic();
  }

  /** Returns what messages call a facet. */
  String facet() {
    return dimension() == 2 ? "edge" : "face";
  }

  /**
   * Returns a piece's share of an amount of work for the whole mesh, but at least {@code least}.
   */
  int share(int whole, int least) {
    return Math.max(least, whole / decomposition.ownership().count());
  }

  /** Returns what messages call the measure of an entity of some dimension. */
  static String measure(int dimension) {
    return List.of("length", "area", "volume").get(dimension - 1);
  }

  /** Names the point whose coordinates begin at {@code at} in a row. */
  String point(double[] row, int at) {
    return Wording.point(
        Arrays.copyOfRange(row, at, at + dimension()), decomposition.totals().bounds());
  }

  /** Returns how many cells or facets to visit in place of {@code count} in 2D, at equal cost. */
  int fewer(int count) {
    return dimension() == 2 ? count : Math.max(1, count / SOLID_COST);
  }

  /** Returns a piece by its number on this rank; one that was not kept is built again. */
  private Piece piece(int local) {
    Assignment rules = kept.apply(local);
    return rules != null ? rules.piece() : decomposition.piece(local);
  }

  /** Returns the rules that hold on a piece, by its number on this rank. */
  Assignment assignment(int local) {
    Assignment rules = kept.apply(local);
    return rules != null ? rules : new Assignment(discretization, decomposition.piece(local));
  }

  /** Collective: as {@link #sum}, given the rules that hold on each piece. */
  double[] sumOverRules(int width, Function<Assignment, double[]> terms) {
    return team.sum(decomposition.ownership(), width, local -> terms.apply(assignment(local)));
  }

  /** Collective: adds up {@code width} numbers of each piece. */
  double[] sum(int width, Function<Piece, double[]> terms) {
    return team.sum(decomposition.ownership(), width, local -> terms.apply(piece(local)));
  }

  /** Collective: returns {@code width} numbers of each piece, in their order. */
  List<double[]> rows(int width, Function<Piece, double[]> row) {
    return rowsOfLocal(width, local -> row.apply(piece(local)));
  }

  /** Collective: as {@link #rows}, given a piece's number on this rank. */
  List<double[]> rowsOfLocal(int width, IntFunction<double[]> row) {
    double[] table = team.table(decomposition.ownership(), width, row);
    List<double[]> rows = new ArrayList<>();
    for (int at = 0; at < table.length; at += width) {
      rows.add(Arrays.copyOfRange(table, at, at + width));
    }
    return rows;
  }

  /** Adds up the {@code count} numbers that begin at {@code at} in each row. */
  static double[] total(List<double[]> rows, int at, int count) {
    double[] total = new double[count];
    for (double[] row : rows) {
      Arrays.setAll(total, i -> total[i] + row[at + i]);
    }
    return total;
  }

  /**
   * Collective: returns all pieces' numbers, of any count, in an order that depends on the ranks.
   */
  double[] pool(Function<Piece, double[]> numbers) {
    int count = decomposition.ownership().localCount();
    return team.reduce(join(team.map(count, local -> numbers.apply(piece(local)))), Scope::join);
  }

  /** Gives the first few warnings of one kind, and the number of the others. */
  void warn(List<String> warnings) {
    int more = warnings.size() - SHOWN;
    for (int i = 0; i < Math.min(SHOWN, warnings.size()); i++) {
      boolean last = i == SHOWN - 1 && more > 0;
      team.warn(warnings.get(i) + (last ? " (and " + more + " more like this)" : ""));
    }
  }

  private static double[] join(List<double[]> arrays) {
    return arrays.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
