package vemdd.cli;

import vemdd.Adaptation;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.mpi.RankOptions;

/** The defaults of the options, which are the library's. */
final class Defaults {
  private Defaults() {}

  /** Returns the default as a user would write it; empty if there is none, or it depends. */
  static String of(Option option) {
    Settings solver = Settings.defaults();
    Object value =
        switch (option) {
          case TILES -> "1x1";
          case WELD, ESTIMATE_ERROR, AXISYMMETRIC, QUIET -> false;
          case SEED -> Problem.poisson().seed();
          case ORDER -> Problem.poisson().order();
          case RHS, RHO, CAPACITY, SAVE_EVERY, YOUNG -> 1;
          case POISSON -> 0.3;
          case EQUATION -> "diffusion";
          case PLANE -> "strain";
          case INITIAL, REFINE -> 0;
          case COEFFICIENTS -> Problem.poisson().coefficients();
          case IMBALANCE -> Problem.poisson().imbalance();
          case SPACE -> Problem.poisson().space();
          case MAX_UNKNOWNS -> Adaptation.DEFAULT_MAX_UNKNOWNS;
          case METHOD -> solver.method();
          case PRECONDITIONER -> "default";
          case PRIMAL -> solver.primal();
          case THRESHOLD -> solver.threshold();
          case SCALING -> solver.scaling();
          case GAMMA -> solver.gamma();
          case RTOL -> solver.rtol();
          case NORM -> solver.norm();
          case LEVELS -> "auto";
          case MAX_ITERATIONS -> solver.maxIterations();
          case LOCAL_SOLVER -> solver.localSolver();
          case MEMORY -> solver.memory();
          case RANKS -> new RankOptions().ranks();
          case REMOTE_SHELL -> new RankOptions().remoteShell();
          case TIMEOUT -> new RankOptions().timeout();
          case PLOT_FIELD -> "u";
          default -> "";
        };
    return value instanceof Enum<?> constant
        ? option.syntax().wordFor(constant)
        : value.toString().replace(".0E", "e").replaceAll("\\.0$", "");
  }
}
