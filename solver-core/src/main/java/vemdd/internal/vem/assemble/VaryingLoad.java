package vemdd.internal.vem.assemble;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.expression.InTime;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/**
 * A piece's scalar load as a function of time. What does not depend on time is integrated once. So
 * is a source of the form Σ a(t) b(x), such as a heater that is switched, for each b. Other sources
 * are integrated at each time, on their own cells.
 */
public final class VaryingLoad {
  private final RightHandSide load;
  private final double[] steady;
  private final List<Mode> modes = new ArrayList<>();
  private final List<Moving> moving = new ArrayList<>();

  /** Whether anything varies on the boundary, at points, or on named lines and surfaces. */
  private final boolean variesBesideCells;

  /** The nonzero entries of the load of b. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Mode(InTime.Product product, int[] unknowns, double[] values) {}

  private record Moving(Coefficient density, BitSet cells) {}

  public VaryingLoad(PieceProblem problem, RightHandSide load) {
    this.load = load;
    Discretization discretization = problem.discretization;
    int cells = problem.piece.mesh().cellCount();
    steady = new double[problem.numbering.size];
    Where loaded = discretization.where(load);
    BitSet all = new BitSet();
    all.set(0, cells);
    add(problem, load.sources().get(0), loaded == null ? all : loaded.members(problem.piece));
    boolean others = false;
    for (int r = 0; r < discretization.rules().size(); r++) {
      Rule rule = discretization.rules().get(r);
      Where where = discretization.where(r);
      if (rule.term() == Rule.Term.SOURCE && (where == null || where.kind() == Kind.CELLS)) {
        add(problem, rule.data().get(0), discretization.members(r, problem.piece, cells));
      } else {
        others |= rule.term().addsToLoad() && rule.dependsOnTime();
      }
    }
    variesBesideCells = others;
    if (!others) {
      Vectors.combine(steady, 1, problem.loadBesideCells(load), steady);
    }
  }

  private void add(PieceProblem problem, Coefficient density, BitSet cells) {
    if (cells.isEmpty() || density.constantValue().orElse(1) == 0) {
      return;
    }
    if (!density.dependsOnTime()) {
      Vectors.combine(steady, 1, integrate(problem, density, cells), steady);
      return;
    }
    List<InTime.Product> products =
        density instanceof Coefficient.OfArrays named
            ? InTime.separated(named.expression())
            : List.of();
    if (products.isEmpty()) {
      moving.add(new Moving(density, cells));
    }
    for (InTime.Product product : products) {
      double[] values = integrate(problem, Coefficient.of(product.ofSpace()), cells);
      int[] unknowns = IntStream.range(0, values.length).filter(i -> values[i] != 0).toArray();
      if (unknowns.length > 0) {
        modes.add(new Mode(product, unknowns, Vectors.select(values, unknowns)));
      }
    }
  }

  private static double[] integrate(PieceProblem problem, Coefficient density, BitSet cells) {
    return Assembly.ofDensity(problem, density).loadOnly(cells).cellLoad();
  }

  /** Returns the load at the time of a problem. Nobody may change it. */
  public double[] at(PieceProblem now) {
    if (modes.isEmpty() && moving.isEmpty() && !variesBesideCells) {
      return steady;
    }
    double time = now.assignment.time();
    double[] total = steady.clone();
    for (Mode mode : modes) {
      double factor = mode.product.factor(time);
      if (!Double.isFinite(factor)) {
        throw new InputException(
            ("the source '" + mode.product.ofTime() + "' is " + factor + ": look for a division")
                + " by zero, or a root or logarithm of a negative number");
      }
      for (int i = 0; i < mode.unknowns.length; i++) {
        total[mode.unknowns[i]] += factor * mode.values[i];
      }
    }
    for (Moving source : moving) {
      Vectors.combine(total, 1, integrate(now, source.density.at(time), source.cells), total);
    }
    if (variesBesideCells) {
      Vectors.combine(total, 1, now.loadBesideCells(load), total);
    }
    return total;
  }
}
