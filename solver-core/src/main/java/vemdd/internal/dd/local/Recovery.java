package vemdd.internal.dd.local;

import java.util.Arrays;
import vemdd.internal.dd.local.LocalSolution.Leak;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.Elimination;
import vemdd.internal.linalg.sparse.Residual;

/**
 * Solves for a subdomain's interior, given the values of its shared unknowns. Where doubles leave
 * too large a residual, u gets a low part and is refined.
 */
public final class Recovery {
  /** Each step gains ten digits or more, unless the factor is poor. */
  private static final int MOST_STEPS = 8;

  /** A residual that is all rounding seldom falls by this factor. */
  private static final double PROGRESS = 0.05;

  private final LocalEquations equations;
  private final LocalSystem system;
  private final Elimination elimination;
  private PreciseVector u;
  private Residual r;

  /** Solves in plain doubles. */
  public Recovery(LocalEquations equations, Elimination elimination, double[] shared) {
    this.equations = equations;
    this.elimination = elimination;
    system = equations.system();
    u = PreciseVector.rounded(equations.fixedOnly());
    System.arraycopy(shared, 0, u.high(), system.interior(), shared.length);
    r = equations.residual(u);
    correct();
  }

  /** The same by backward substitution alone, from what a reduced load has kept of the interior. */
  public Recovery(
      LocalEquations equations, Elimination elimination, double[] shared, ReducedLoad load) {
    this.equations = equations;
    this.elimination = elimination;
    system = equations.system();
    u = PreciseVector.rounded(equations.fixedOnly());
    System.arraycopy(load.interior(), 0, u.high(), 0, system.interior());
    System.arraycopy(shared, 0, u.high(), system.interior(), shared.length);
    elimination.backward(u.high());
    r = equations.residual(u);
  }

  /** Adds A_II⁻¹ r_I to u. */
  private void correct() {
    u.addMultiple(1, solveInterior(r.values()), system.interior());
    r = equations.residual(u);
  }

  /** Overwrites b with A_II⁻¹ b_I, and zero beyond, and returns it. */
  private double[] solveInterior(double[] b) {
    elimination.forward(b);
    Arrays.fill(b, system.interior(), b.length, 0);
    elimination.backward(b);
    return b;
  }

  /**
   * Refines until the residual is below {@code tolerance} times the fluxes here, or stops falling.
   *
   * @param low the low part of the shared values
   * @param stiffness the matrix's diagonal there
   */
  public Recovery refine(double[] low, double[] stiffness, double tolerance) {
    double dropped = 0;
    for (int p = 0; p < low.length; p++) {
      dropped += stiffness[p] * Math.abs(low[p]);
    }
    if (dropped + leak().size() <= tolerance * flux(system.interior())) {
      return this;
    }
    u = new PreciseVector(u.high(), new double[u.high().length]);
    System.arraycopy(low, 0, u.low(), system.interior(), low.length);
    r = equations.residual(u);
    Leak before = leak();
    for (int step = 0; step < MOST_STEPS; step++) {
      correct();
      Leak after = leak();
      // A step that mends the sum may move a weakly held body so far that the norm stays.
      boolean fell =
          after.norm() < PROGRESS * before.norm()
              || Math.abs(after.net()) < PROGRESS * Math.abs(before.net());
      if (!fell || after.size() <= tolerance * flux(system.interior())) {
        break;
      }
      before = after;
    }
    return this;
  }

  /**
   * Returns the outcome.
   *
   * @param varied whether the rounding in one material here may exceed the fluxes in another
   */
  public LocalSolution result(boolean varied) {
    VectorShare residual = VectorShare.of(system, r.values());
    double[] reduced = residual.shared();
    // Where rounding shows at all, the r_I that it leaves must not be lost to the interface.
    if (reduced.length > 0 && (varied || u.low().length > 0)) {
      PreciseVector step = PreciseVector.rounded(solveInterior(r.values().clone()));
      double[] left = new Residual(system.matrix(), r.values(), step).values();
      reduced = Arrays.copyOfRange(left, system.interior(), system.free());
    }
    return new LocalSolution(
        u,
        range(),
        residual,
        reduced,
        leak(),
        flux(system.free()),
        load(),
        r.energy(),
        r.grossEnergy());
  }

  private double load() {
    double[] load = equations.load();
    double total = 0;
    for (int i = 0; i < load.length; i++) {
      total += system.isPenalized(i) ? 0 : Math.abs(load[i]);
    }
    return total;
  }

  private Leak leak() {
    RowSums rowSums = system.matrix().rowSums();
    double[] left = r.values();
    if (system.conductance().length > 0) {
      left = left.clone();
      for (int i = 0; i < left.length; i++) {
        left[i] = system.isPenalized(i) ? 0 : left[i];
      }
    }
    double net = 0;
    for (int i = 0; i < system.interior(); i++) {
      net += rowSums.constant(i) * left[i];
    }
    return new Leak(net, Vectors.norm(left, 0, system.interior()));
  }

  /**
   * Returns Σ |f_i - s_i u_i|, the sources net of absorption, plus Σ |r_i| from a row on. In an
   * absorbing row that is mostly the error of lumping the term into s_i, so the row counts for no
   * more than diffusion can carry to it.
   */
  private double flux(int from) {
    RowSums rowSums = system.matrix().rowSums();
    double[] carried = carried();
    double[] load = equations.load();
    double total = 0;
    for (int i = 0; i < load.length; i++) {
      double sum = rowSums.sum(i) * rowSums.constant(i);
      double term = Math.abs(sum == 0 ? load[i] : u.subtractedFrom(load[i], sum, i));
      term += i >= from ? Math.abs(r.values()[i]) : 0;
      total += system.isAbsorbing(i) ? Math.min(term, carried[i]) : term;
    }
    return total;
  }

  /** Returns Σ_j min(|a_ij|, rho_i) |u_j - u_i| for each row; empty if none is absorbing. */
  private double[] carried() {
    double[] rho = system.conductance();
    double[] carried = new double[rho.length];
    RowSums rowSums = system.matrix().rowSums();
    if (rho.length > 0) {
      system
          .matrix()
          .forEachEntry(
              (i, j, entry) -> {
                if (rowSums.constant(i) * rowSums.constant(j) != 0) {
                  double drop = Math.abs(u.difference(i, 1, j));
                  carried[i] += Math.min(Math.abs(entry), rho[i]) * drop;
                  carried[j] += Math.min(Math.abs(entry), rho[j]) * drop;
                }
              });
    }
    return carried;
  }

  /** Leaves out the unknowns that an offset does not move. */
  private ValueRange range() {
    RowSums rowSums = system.matrix().rowSums();
    double[] values = u.high();
    double lowest = ValueRange.EMPTY.lowest();
    double highest = ValueRange.EMPTY.highest();
    for (int i = 0; i < values.length; i++) {
      if (rowSums.constant(i) != 0 || !rowSums.isKnown()) {
        lowest = values[i] < lowest ? values[i] : lowest;
        highest = values[i] > highest ? values[i] : highest;
      }
    }
    return new ValueRange(lowest, highest);
  }
}
