package vemdd.internal.dd;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.ReducedLoad;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.Vectors;

/**
 * Solves with one set of factors for one change of a solution after another, as time steps need.
 * The tolerance is thus relative to the change, however small that is against the solution. Each
 * load is a residual of the solution so far, and each solve starts from the {@link
 * EarlierSolutions}. All methods are collective.
 */
public final class Changes {
  /** The earlier solutions that are kept. Each costs far less than one iteration. */
  public static final int KEPT = 24;

  /** A residual is right to about this share of the fluxes that cancel in it. */
  private static final double NOISE = 1e-14;

  /** The tolerance for a load that is all noise, as in a steady state. */
  private static final double LOOSEST = 1e-2;

  /** A solution that has decayed this far is about to underflow, and changes no more. */
  private static final double NOTHING = 1e-250;

  private final Substructuring solver;
  private final Neighbourhood around;
  private final EarlierSolutions earlier;

  public Changes(Substructuring solver) {
    this.solver = solver;
    around = solver.operators.around;
    earlier = new EarlierSolutions(solver.operators);
  }

  /** Gives all holders of a shared unknown its owner's value, in each subdomain's vector. */
  public void equalize(List<double[]> values) {
    double[] agreed = solver.ofOwners(values::get);
    around.forEach(
        (local, from) -> {
          Subdomain subdomain = around.subdomains.get(local);
          System.arraycopy(agreed, from, values.get(local), subdomain.interior, subdomain.size());
        });
  }

  /**
   * Solves for a change.
   *
   * @param residuals each local subdomain's share of the load, which is overwritten
   * @param fixed the change of its fixed unknowns
   */
  public Solved solve(
      IntFunction<LocalSystem> systems, List<double[]> residuals, List<double[]> fixed) {
    double noise = NOISE * gather(residuals);
    IntFunction<LocalEquations> equations =
        local -> new LocalEquations(systems.apply(local), residuals.get(local), fixed.get(local));
    Iteration asked = solver.settings.silent();
    List<ReducedLoad> loads = solver.reduce(equations, asked, true);
    double load = solver.norm(loads);
    if (load > 0 && load < NOTHING) {
      residuals.forEach(vector -> Arrays.fill(vector, 0));
      fixed.forEach(vector -> Arrays.fill(vector, 0));
      return solve(systems, residuals, fixed);
    }
    double rtol = Math.max(asked.rtol(), load > 0 ? Math.min(LOOSEST, noise / load) : 0);
    double[] guess =
        earlier.isEmpty() ? null : earlier.guess(around.join(s -> loads.get(s).reduced()));
    Solved solved = solver.solve(equations, loads, guess, asked.withRtol(rtol), true);
    earlier.add(around.join(local -> shared(local, solved.values().get(local).high())));
    return solved.withErrorsTimes(asked.rtol() / rtol);
  }

  /**
   * Adds up the shares at each shared unknown, and leaves the sum to its owner, so that they do not
   * cancel again in the solve. Returns the largest norm that a subdomain's share had.
   */
  private double gather(List<double[]> residuals) {
    double[] sums = solver.operators.plan.sum(around.join(s -> shared(s, residuals.get(s))));
    double[] norms = new double[around.count()];
    around.forEach(
        (local, from) -> {
          Subdomain subdomain = around.subdomains.get(local);
          double[] residual = residuals.get(local);
          norms[local] = Vectors.norm(residual, subdomain.interior, residual.length);
          for (int p = 0; p < subdomain.size(); p++) {
            residual[subdomain.interior + p] = subdomain.owns(p) ? sums[from + p] : 0;
          }
        });
    return around.team.max(Arrays.stream(norms).max().orElse(0))[0];
  }

  private double[] shared(int local, double[] all) {
    Subdomain subdomain = around.subdomains.get(local);
    return Arrays.copyOfRange(all, subdomain.interior, subdomain.interior + subdomain.size());
  }
}
