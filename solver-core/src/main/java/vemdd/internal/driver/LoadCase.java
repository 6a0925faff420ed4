package vemdd.internal.driver;

import static vemdd.internal.linalg.Vectors.dot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import vemdd.RuleExtent;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.Span;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.RightHandSide;

/**
 * The equations for one right-hand side, made solvable where a body floats: where it has only
 * Neumann data, or supports that leave it a rigid motion.
 *
 * <p>Such a body's load must balance. What {@link Imbalances} lets pass is spread over the body as
 * its inertia would, and one spring for each motion makes the matrix definite. A balanced load does
 * not stretch the springs, so the solution is one of the singular system; {@link #centre} then
 * picks the one that is orthogonal to the motions, which for a scalar has mean zero.
 */
public final class LoadCase implements Posed {
  private final DiscreteProblem problem;
  private final RightHandSide load;
  private final IntFunction<LocalEquations> assembled;
  private final List<RuleExtent> extents;

  /** By local piece. */
  private final List<List<Motion>> motions;

  /** By body. */
  private final Map<Integer, FloatingBody> floating = new TreeMap<>();

  /** Collective: refuses a load that a floating body cannot carry. */
  public LoadCase(DiscreteProblem problem, RightHandSide load) {
    this.problem = problem;
    this.load = load;
    assembled = problem.equations(load);
    extents = problem.checks.load(load);
    motions = problem.freeMotions();
    if (problem.team.max(motions.stream().allMatch(List::isEmpty) ? 0 : 1)[0] > 0) {
      forEachRow(
          FloatingBody.WIDTH,
          local ->
              FloatingBody.survey(piece(local), assembled.apply(local), load, motions.get(local)),
          (subdomain, body, row) ->
              floating.computeIfAbsent(body, b -> new FloatingBody()).add(subdomain, row));
      judge();
    }
  }

  private interface RowVisitor {
    void visit(int subdomain, int body, double[] row);
  }

  /** Collective: shows every rank a row of each floating subdomain, in their order. */
  private void forEachRow(int width, IntFunction<double[]> rowOfLocal, RowVisitor visitor) {
    double[] table =
        problem.team.table(
            problem.ownership(),
            width + 1,
            local -> {
              double[] row =
                  Arrays.copyOf(floats(local) ? rowOfLocal.apply(local) : new double[0], width + 1);
              row[width] = floats(local) ? problem.body(local) : -1;
              return row;
            });
    for (int s = 0, at = 0; at < table.length; s++, at += width + 1) {
      if (table[at + width] >= 0) {
        visitor.visit(s, (int) table[at + width], Arrays.copyOfRange(table, at, at + width));
      }
    }
  }

  private boolean floats(int local) {
    return !motions.get(local).isEmpty();
  }

  private FloatingBody bodyOf(int local) {
    return Objects.requireNonNull(floating.get(problem.body(local)));
  }

  private void judge() {
    Imbalances imbalances = new Imbalances(problem);
    Ownership ownership = problem.ownership();
    for (FloatingBody body : floating.values()) {
      boolean here = ownership.rankOf(body.stiffest()) == problem.team.rank();
      imbalances.judge(body, here ? motions.get(ownership.localOf(body.stiffest())) : List.of());
    }
  }

  @Override
  public PieceProblem piece(int local) {
    return problem.piece(local);
  }

  @Override
  public double time() {
    return 0;
  }

  @Override
  public RightHandSide load() {
    return load;
  }

  @Override
  public List<RuleExtent> extents() {
    return extents;
  }

  /** Returns a piece's equations, with a balanced load; they are singular on a floating body. */
  @Override
  public LocalEquations equations(int local) {
    LocalEquations equations = assembled.apply(local);
    if (!floats(local)) {
      return equations;
    }
    double[] balanced = piece(local).load(motion(local, bodyOf(local).work()));
    Vectors.combine(equations.load(), -1, balanced, balanced);
    return equations.withLoad(balanced);
  }

  /** Returns the constant that is taken from a scalar f on a piece, to balance its body. */
  double removed(int local) {
    return floats(local) ? motion(local, bodyOf(local).work()).a()[0][0] : 0;
  }

  /** Returns the free motion p of a piece's body that has ∫ p · q_j = moments[j]. */
  private Motion motion(int local, double[] moments) {
    return Motion.sum(motions.get(local), bodyOf(local).weights(moments), 0);
  }

  /** Returns {@link #equations}, with the springs if this piece has them. */
  public LocalEquations definiteEquations(int local) {
    LocalEquations equations = equations(local);
    if (!floats(local) || bodyOf(local).stiffest() != problem.ownership().subdomain(local)) {
      return equations;
    }
    LocalSystem system = equations.system();
    ElementMatrix matrix = system.matrix();
    double[] diagonal = matrix.diagonal();
    double[][] q = piece(local).interpolate(motions.get(local));
    for (Span held = new Span(q.length); held.rank() < q.length; ) {
      int unknown = firmest(piece(local), q, held, diagonal);
      if (!held.add(row(q, unknown), 0)) {
        throw new IllegalStateException("no unknown of a floating subdomain takes a spring");
      }
      matrix = matrix.plusDiagonal(unknown, diagonal[unknown]);
    }
    return new LocalEquations(system.withMatrix(matrix), equations.load(), equations.fixedValues());
  }

  private static double[] row(double[][] q, int unknown) {
    return Arrays.stream(q).mapToDouble(motion -> motion[unknown]).toArray();
  }

  /** Returns the unknown at which a spring resists most what the earlier ones leave free. */
  private static int firmest(PieceProblem piece, double[][] q, Span held, double[] diagonal) {
    int best = 0;
    double most = 0;
    for (int i = 0; i < piece.numbering.free; i++) {
      double lever = piece.numbering.one(i) * held.distance(row(q, i));
      if (lever * lever * diagonal[i] > most) {
        most = lever * lever * diagonal[i];
        best = i;
      }
    }
    return best;
  }

  /** Collective: takes the free motions out of the solution on each floating body, in place. */
  public void centre(List<PreciseVector> values) {
    if (floating.isEmpty()) {
      return;
    }
    Map<Integer, double[]> moments = new TreeMap<>();
    forEachRow(
        FloatingBody.MOST,
        local ->
            motions.get(local).stream()
                .mapToDouble(q -> dot(values.get(local).high(), piece(local).load(q)))
                .toArray(),
        (subdomain, body, row) -> {
          double[] sum = moments.computeIfAbsent(body, b -> new double[row.length]);
          Vectors.combine(sum, 1, row, sum);
        });
    problem.team.forEach(
        values.size(),
        local -> {
          if (floats(local)) {
            Motion p = motion(local, Objects.requireNonNull(moments.get(problem.body(local))));
            PieceProblem piece = piece(local);
            values
                .get(local)
                .addMultiple(-1, piece.interpolate(List.of(p))[0], piece.numbering.free);
          }
        });
  }
}
