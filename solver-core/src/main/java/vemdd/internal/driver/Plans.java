package vemdd.internal.driver;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import vemdd.InputException;
import vemdd.Settings;
import vemdd.internal.dd.Iteration;
import vemdd.internal.dd.Substructuring;
import vemdd.internal.dd.constraint.Demand;
import vemdd.internal.dd.constraint.Strategy;
import vemdd.internal.dd.constraint.Strategy.Averaging;
import vemdd.internal.dd.constraint.Strategy.CoarseSpace;
import vemdd.internal.dd.local.Factoring;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.linalg.dense.Workspace;
import vemdd.internal.linalg.sparse.SparseSolver;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/** Hands each of the solver's algorithms its own few of the user's settings. */
public final class Plans {
  private Plans() {}

  /** Collective: factors the subdomains, and builds the preconditioner. */
  public static Substructuring setUp(
      Team team,
      Ownership ownership,
      IntFunction<LocalEquations> equations,
      Settings settings,
      Consumer<List<Demand>> guard) {
    if (!Workspace.hasVectorModule()) {
      team.warn(
          "using the slower scalar kernels; start Java with --add-modules jdk.incubator.vector");
    }
    return team.timed(
        Phase.SETUP,
        () ->
            new Substructuring(
                team,
                ownership,
                equations,
                factoring(settings),
                strategy(settings),
                iteration(settings),
                guard));
  }

  public static Factoring factoring(Settings settings) {
    return new Factoring(
        switch (settings.localSolver()) {
          case SUPERNODAL -> SparseSolver.MULTIFRONTAL;
          case COLT -> SparseSolver.COLT;
        },
        settings.memory() == Settings.Memory.NORMAL,
        settings.severalLoads());
  }

  public static Strategy strategy(Settings settings) {
    return new Strategy(
        switch (settings.primal()) {
          case AUTO -> CoarseSpace.AUTO;
          case VERTICES -> CoarseSpace.VERTICES;
          case EDGES -> CoarseSpace.EDGES;
          case FACES -> CoarseSpace.FACES;
          case ADAPTIVE -> CoarseSpace.ADAPTIVE;
        },
        switch (settings.scaling()) {
          case AUTO -> Averaging.AUTO;
          case MULTIPLICITY -> Averaging.MULTIPLICITY;
          case RHO -> Averaging.RHO;
          case STIFFNESS -> Averaging.STIFFNESS;
          case DELUXE -> Averaging.DELUXE;
        },
        settings.threshold(),
        settings.gamma(),
        false,
        levels(settings));
  }

  /** A coarse space that the user chose is being studied, and so is solved with exactly. */
  private static int levels(Settings settings) {
    boolean fetiDp = settings.method() == Settings.Method.FETIDP;
    int levels =
        settings.levels().orElse(fetiDp || settings.primal() != Settings.Primal.AUTO ? 2 : 0);
    if (fetiDp && levels > 2) {
      throw new InputException(
          "FETI-DP has the coarse problem in its operator, and must solve it exactly, on 2"
              + " levels; use BDDC for "
              + levels);
    }
    return levels;
  }

  private static Iteration iteration(Settings settings) {
    return new Iteration(
        settings.method() == Settings.Method.FETIDP,
        settings.preconditioned(),
        settings.norm() == Settings.Norm.PRECONDITIONED,
        settings.rtol(),
        settings.maxIterations(),
        settings.primal() == Settings.Primal.AUTO,
        settings.progress());
  }
}
