package vemdd.internal.driver;

import static vemdd.internal.linalg.Vectors.dot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import vemdd.InputException;
import vemdd.RuleExtent;
import vemdd.internal.check.CurvedBoundary;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.Balance;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.RightHandSide;

/**
 * The equations for one right-hand side, made solvable where a body has only Neumann data.
 *
 * <p>Such a floating body's load must balance. What {@link Imbalances} lets pass is spread over the
 * body, and a spring at its stiffest unknown makes the matrix definite. A balanced load does not
 * stretch the spring, so the solution is one of the singular system; {@link #centre} then picks the
 * one with mean zero.
 */
public final class LoadCase implements Posed {
  private static final int BODY = 0;
  private static final int NET = 1;
  private static final int GROSS = 2;
  private static final int UNCERTAINTY = 3;
  private static final int TOTAL_LOAD = 4;
  private static final int AREA = 5;
  private static final int STIFFNESS = 6;
  private static final int PART = 7;
  private static final int CURVED = 8;
  private static final int WIDTH = 9;

  private final DiscreteProblem problem;
  private final RightHandSide load;
  private final IntFunction<LocalEquations> assembled;
  private final List<RuleExtent> extents;

  /** By body: 0 if it floats. */
  private final double[] anchored;

  private final double[] area;
  private final double[] leftoverLoad;
  private final int[] subdomainWithSpring;
  private final boolean anyFloats;

  /** Collective: refuses a load that a floating body cannot carry. */
  public LoadCase(DiscreteProblem problem, RightHandSide load) {
    this.problem = problem;
    this.load = load;
    assembled = problem.equations(load);
    extents = problem.checks.load(load);
    int bodies = problem.decomposition.totals().bodies();
    double[] here = new double[bodies];
    for (int local = 0; local < problem.ownership().localCount(); local++) {
      here[problem.body(local)] += problem.isAnchored(local) ? 1 : 0;
    }
    anchored = problem.team.max(here);
    area = new double[bodies];
    leftoverLoad = new double[bodies];
    subdomainWithSpring = new int[bodies];
    boolean floats = false;
    for (double count : anchored) {
      floats |= count == 0;
    }
    anyFloats = floats;
    if (floats && problem.discretization.model().isElastic()) {
      throw new InputException("a body has no support; hold it with --displacement or --slide");
    }
    if (floats) {
      balance(problem.team.table(problem.ownership(), WIDTH, this::survey));
    }
  }

  private boolean floats(int local) {
    return anchored[problem.body(local)] == 0;
  }

  private double[] survey(int local) {
    double[] row = new double[WIDTH];
    row[BODY] = problem.body(local);
    if (floats(local)) {
      PieceProblem piece = problem.piece(local);
      LocalEquations equations = assembled.apply(local);
      Balance balance = piece.balance(load);
      double[] one = piece.one();
      double[] diagonal = equations.system().matrix().diagonal();

      row[PART] = piece.piece.label();
      row[CURVED] = CurvedBoundary.effect(piece.assignment, piece.density(load));
      row[NET] = balance.net();
      row[GROSS] = balance.gross();
      row[UNCERTAINTY] = balance.uncertainty();
      row[TOTAL_LOAD] = dot(one, equations.load());
      row[AREA] = dot(one, piece.basisIntegrals());
      row[STIFFNESS] = diagonal[stiffest(diagonal, one)];
    }
    return row;
  }

  private void balance(double[] table) {
    Balance[] balances = new Balance[area.length];
    Arrays.fill(balances, Balance.ZERO);
    double[] stiffness = new double[area.length];
    double[] curved = new double[area.length];
    for (int at = 0; at < table.length; at += WIDTH) {
      int body = (int) table[at + BODY];
      Balance balance = new Balance(table[at + NET], table[at + GROSS], table[at + UNCERTAINTY]);
      balances[body] = balances[body].plus(balance);
      leftoverLoad[body] += table[at + TOTAL_LOAD];
      area[body] += table[at + AREA];
      curved[body] += table[at + CURVED];
      if (table[at + STIFFNESS] > stiffness[body]) {
        stiffness[body] = table[at + STIFFNESS];
        subdomainWithSpring[body] = at / WIDTH;
      }
    }
    Imbalances imbalances =
        new Imbalances(problem.team, problem.discretization.model().removesImbalance());
    for (int body = 0; body < area.length; body++) {
      int part = (int) table[subdomainWithSpring[body] * WIDTH + PART];
      String name = area.length == 1 ? "the domain" : "the body that holds subdomain " + part;
      imbalances.judge(name, balances[body], curved[body], leftoverLoad[body]);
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

  /** Returns the constant that is taken from f on a piece, to balance its body. */
  double removed(int local) {
    return floats(local) ? leftoverLoad[problem.body(local)] / area[problem.body(local)] : 0;
  }

  /** Returns a piece's equations, with a balanced load; they are singular on a floating body. */
  @Override
  public LocalEquations equations(int local) {
    LocalEquations equations = assembled.apply(local);
    if (!floats(local)) {
      return equations;
    }
    double[] balanced = problem.piece(local).basisIntegrals();
    for (int i = 0; i < balanced.length; i++) {
      balanced[i] = equations.load()[i] - removed(local) * balanced[i];
    }
    return equations.withLoad(balanced);
  }

  /** Returns {@link #equations}, with the spring if this piece has it. */
  public LocalEquations definiteEquations(int local) {
    LocalEquations equations = equations(local);
    if (!floats(local)
        || subdomainWithSpring[problem.body(local)] != problem.ownership().subdomain(local)) {
      return equations;
    }
    LocalSystem system = equations.system();
    double[] diagonal = system.matrix().diagonal();
    int unknown = stiffest(diagonal, problem.piece(local).one());
    ElementMatrix held = system.matrix().plusDiagonal(unknown, diagonal[unknown]);
    return new LocalEquations(system.withMatrix(held), equations.load(), equations.fixedValues());
  }

  /** Collective: shifts the solution on each floating body, in place, to mean zero. */
  public void centre(List<PreciseVector> values) {
    if (!anyFloats) {
      return;
    }
    Team team = problem.team;
    double[] table =
        team.table(
            problem.ownership(),
            2,
            local ->
                new double[] {
                  problem.body(local),
                  floats(local)
                      ? dot(values.get(local).high(), problem.piece(local).basisIntegrals())
                      : 0
                });
    double[] integral = new double[area.length];
    for (int at = 0; at < table.length; at += 2) {
      integral[(int) table[at]] += table[at + 1];
    }
    team.forEach(
        values.size(),
        local -> {
          int body = problem.body(local);
          double[] one = floats(local) ? problem.piece(local).one() : new double[0];
          values.get(local).addMultiple(-integral[body] / area[body], one, one.length);
        });
  }

  /** Returns the unknown with the largest diagonal among those that a constant moves. */
  private static int stiffest(double[] diagonal, double[] one) {
    int best = 0;
    for (int i = 1; i < diagonal.length; i++) {
      best = one[i] * diagonal[i] > one[best] * diagonal[best] ? i : best;
    }
    return best;
  }
}
