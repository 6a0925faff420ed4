package vemdd;

import vemdd.internal.dd.constraint.Census;
import vemdd.internal.linalg.dense.Workspace;
import vemdd.internal.parallel.Costs;
import vemdd.internal.parallel.Ledger;
import vemdd.internal.parallel.PeakMemory;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * What a solver built, and what it has cost so far. Apart from {@link #threads} and {@link
 * #kernel}, which describe this process, it is the same on every rank.
 */
public final class Statistics {
  private final Census census;
  private final int subdomains;
  private final int ranks;
  private final int threads;
  private final String kernel;
  private final long peakMemoryBytes;
  private final Costs costs;

  /** Collective. */
  Statistics(Team team, Settings settings, Census census, int subdomains) {
    this.census = census;
    this.subdomains = subdomains;
    ranks = team.size();
    threads = team.threads();
    boolean colt = settings.localSolver() == Settings.LocalSolver.COLT;
    kernel = colt ? "colt" : Workspace.current().kernelName();
    peakMemoryBytes = PeakMemory.ofAll(team);
    costs = new Costs(team);
  }

  /** Returns the free unknowns of the whole problem: moments counted, Dirichlet nodes not. */
  public long unknowns() {
    return census.unknowns();
  }

  /** Returns the number of subdomains that are not empty. */
  public int subdomains() {
    return subdomains;
  }

  /** Returns the number of unknowns that several subdomains hold. */
  public long interfaceUnknowns() {
    return census.interfaceUnknowns();
  }

  /** Returns the order of the coarse problem. */
  public long coarseUnknowns() {
    return census.coarseUnknowns();
  }

  /** Returns the number of processes. */
  public int ranks() {
    return ranks;
  }

  /** Returns the number of threads of this process. */
  public int threads() {
    return threads;
  }

  /** Returns what factored the subdomains: {@code vector}, {@code scalar} or {@code colt}. */
  public String kernel() {
    return kernel;
  }

  /** Returns the peak resident size, summed over processes. */
  public long peakMemoryBytes() {
    return peakMemoryBytes;
  }

  /** Returns the slowest rank's seconds for ordering, factoring and the preconditioner. */
  public double setupSeconds() {
    return costs.spread(Phase.SETUP, Ledger.Entry.SECONDS).max();
  }

  /** Returns the slowest rank's seconds for iteration and recovery, over all loads so far. */
  public double solveSeconds() {
    return costs.spread(Phase.SOLVE, Ledger.Entry.SECONDS).max();
  }

  /** Returns what the coarse space is made of. */
  Census census() {
    return census;
  }

  /** Returns the time and traffic of each phase. */
  Costs costs() {
    return costs;
  }
}
