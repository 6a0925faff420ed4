package vemdd.internal.vem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Unwrap;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.result.Grid;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.form.RightHandSide;

/**
 * The discrete problem solved by Gaussian elimination with 60 digits. Each diffusion matrix is
 * projected so that it annihilates constants exactly, and the other terms are assembled apart. None
 * of the solver's row sums, factors or iterations is used. A floating body gets mean zero.
 */
public final class ExactSolve {
  private static final MathContext DIGITS = new MathContext(60);

  private final PieceProblem piece;
  private final RightHandSide load;
  private final List<Map<Integer, BigDecimal>> rows = new ArrayList<>();
  private final BigDecimal[] u;
  private final PieceSolution solution;
  private final double energy;
  private final double dissipation;

  /**
   * Solves on one subdomain.
   *
   * @param diffusion the problem without its reaction and Robin terms, but the same fixed nodes
   */
  public ExactSolve(Mesh mesh, Problem problem, Problem diffusion) {
    Mesh whole = mesh.partitioned(1);
    piece = DirectSolve.pieces(whole, problem).get(0);
    load = Unwrap.model(problem).load();
    PieceProblem.Assembled assembled = piece.assemble(load);
    int size = piece.numbering.size;
    u = new BigDecimal[size];
    for (int i = 0; i < size; i++) {
      rows.add(new HashMap<>());
      u[i] = BigDecimal.ZERO;
    }
    addDiffusion(matrixOf(whole, diffusion));
    List<Map<Integer, BigDecimal>> diffusive = rows.stream().map(Map::copyOf).toList();
    if (assembled.absorbs()) {
      matrixOf(whole, problem.withRho(Field.constant(1e-100)))
          .forEachEntry((i, j, value) -> add(i, j, new BigDecimal(value)));
    }
    List<Map<Integer, BigDecimal>> original = rows.stream().map(Map::copyOf).toList();
    solve(assembled.load(), assembled.anchored());
    PreciseVector values = PreciseVector.zero(size);
    for (int i = 0; i < size; i++) {
      values.high()[i] = u[i].doubleValue();
      values.low()[i] = u[i].subtract(new BigDecimal(values.high()[i])).doubleValue();
    }
    energy = energy(original);
    dissipation = energy(diffusive);
    solution = new PieceSolution(piece, values);
  }

  public double energy() {
    return energy;
  }

  /** Returns the diffusion term's share of the energy. */
  public double dissipation() {
    return dissipation;
  }

  private double energy(List<Map<Integer, BigDecimal>> matrix) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < u.length; i++) {
      sum = sum.add(u[i].multiply(product(matrix.get(i))), DIGITS);
    }
    return sum.doubleValue();
  }

  public Grid nodes() {
    return solution.nodes(null);
  }

  public Map<String, Double> fluxes() {
    return piece.discretization.nameFluxes(solution.fluxes(load, new double[0]));
  }

  private ElementMatrix matrixOf(Mesh mesh, Problem problem) {
    return DirectSolve.pieces(mesh, problem).get(0).assemble(load).system().matrix();
  }

  private void add(int i, int j, BigDecimal value) {
    rows.get(i).merge(j, value, (a, b) -> a.add(b, DIGITS));
    if (i != j) {
      rows.get(j).merge(i, value, (a, b) -> a.add(b, DIGITS));
    }
  }

  /** Adds Pᵀ K P, where P subtracts the value at the cell's first vertex. */
  private void addDiffusion(ElementMatrix matrix) {
    double[] one = piece.one();
    int[] unknowns = matrix.unknowns();
    for (int e = 0, at = 0; e < matrix.elements(); e++) {
      int first = matrix.start()[e];
      int end = matrix.start()[e + 1];
      at += end - first;
      for (int j = first + 1; j < end; j++) {
        for (int i = j; i < end; i++) {
          BigDecimal entry = new BigDecimal(matrix.values()[at++], DIGITS);
          add(unknowns[i], unknowns[j], entry);
          subtractReference(unknowns[i], one[unknowns[j]], unknowns[first], entry, one);
          if (i != j) {
            subtractReference(unknowns[j], one[unknowns[i]], unknowns[first], entry, one);
          }
        }
      }
    }
  }

  private void subtractReference(int row, double z, int reference, BigDecimal entry, double[] one) {
    if (z != 0) {
      add(row, reference, entry.negate());
      add(reference, reference, one[row] != 0 ? entry : BigDecimal.ZERO);
    }
  }

  private BigDecimal product(Map<Integer, BigDecimal> row) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Map.Entry<Integer, BigDecimal> entry : row.entrySet()) {
      sum = sum.add(entry.getValue().multiply(u[entry.getKey()], DIGITS), DIGITS);
    }
    return sum;
  }

  private void solve(double[] loads, boolean anchored) {
    double[] fixed = piece.dirichletValues();
    BigDecimal[] b = new BigDecimal[u.length];
    for (int i = 0; i < u.length; i++) {
      b[i] = new BigDecimal(loads[i]);
      u[i] = new BigDecimal(fixed[i]);
    }
    if (anchored) {
      eliminate(b, 0);
      return;
    }
    double[] one = piece.one();
    double[] integrals = piece.load(DirectSolve.CONSTANT);
    BigDecimal area = dot(one, exact(integrals));
    subtract(b, dot(one, b).divide(area, DIGITS), integrals);
    eliminate(b, 1);
    subtract(u, dot(integrals, u).divide(area, DIGITS), one);
  }

  private static BigDecimal[] exact(double[] x) {
    return Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  private static BigDecimal dot(double[] x, BigDecimal[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(y[i].multiply(new BigDecimal(x[i])), DIGITS);
    }
    return sum;
  }

  private static void subtract(BigDecimal[] y, BigDecimal factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      y[i] = y[i].subtract(factor.multiply(new BigDecimal(x[i])), DIGITS);
    }
  }

  /** Solves for the free unknowns from {@code first} on, by minimum degree. */
  private void eliminate(BigDecimal[] b, int first) {
    TreeSet<Long> waiting = new TreeSet<>();
    for (int i = first; i < piece.numbering.free; i++) {
      waiting.add(key(i));
    }
    List<Integer> order = new ArrayList<>();
    while (!waiting.isEmpty()) {
      int k = (int) (long) waiting.pollFirst();
      order.add(k);
      for (Map.Entry<Integer, BigDecimal> coupling : rows.get(k).entrySet()) {
        int i = coupling.getKey();
        if (i != k && waiting.remove(key(i))) {
          BigDecimal factor = coupling.getValue().divide(rows.get(k).get(k), DIGITS).negate();
          Map<Integer, BigDecimal> row = rows.get(i);
          rows.get(k)
              .forEach(
                  (j, a) -> row.merge(j, a.multiply(factor, DIGITS), (x, y) -> x.add(y, DIGITS)));
          row.remove(k);
          b[i] = b[i].add(b[k].multiply(factor), DIGITS);
          waiting.add(key(i));
        }
      }
    }
    for (int step = order.size() - 1; step >= 0; step--) {
      int k = order.get(step);
      u[k] = b[k].subtract(product(rows.get(k))).divide(rows.get(k).get(k), DIGITS);
    }
  }

  private long key(int unknown) {
    return (long) rows.get(unknown).size() << 32 | unknown;
  }
}
