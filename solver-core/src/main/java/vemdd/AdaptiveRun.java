package vemdd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemdd.internal.driver.AdaptiveMesh;
import vemdd.internal.linalg.dense.KernelWarmUp;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/** The rounds of an {@link Adaptation}, and the solution on its last mesh. */
public final class AdaptiveRun {
  /** The run has stalled if so many rounds leave this share of the absolute estimate. */
  private static final int PATIENCE = 30;

  private static final double STALLED = 0.9;

  private final Team team;
  private final AdaptiveMesh mesh;
  private final Problem problem;
  private final Settings settings;
  private final List<Function<Solver, Solution>> loads;
  private final Consumer<Decomposition.Totals> meshCheck;

  /** By load. */
  private final List<Solution> solutions = new ArrayList<>();

  private final List<List<Refinement>> rounds = new ArrayList<>();
  private @Nullable Solver solver;
  private boolean reached;

  AdaptiveRun(
      Mesh first,
      Problem problem,
      Settings settings,
      Communicator ranks,
      List<Function<Solver, Solution>> loads,
      Consumer<Decomposition.Totals> meshCheck) {
    this.problem = problem;
    this.settings = settings;
    this.loads = loads;
    this.meshCheck = meshCheck;
    AdaptiveMesh.requireAdaptable(problem.model());
    team = new Team(ranks, settings.threads());
    KernelWarmUp.start();
    mesh = first.withDefinitions(problem).adaptive(team, problem.order());
    loads.forEach(load -> rounds.add(new ArrayList<>()));
  }

  /** Returns the solution on the last mesh. Its statistics have the times of all rounds. */
  public Solution solution() {
    return solution(0);
  }

  /** Returns the solver of the last mesh, for further right-hand sides. */
  public Solver solver() {
    return Objects.requireNonNull(solver);
  }

  /** Returns all rounds, from that on the given mesh to the last. */
  public List<Refinement> refinements() {
    return refinements(0);
  }

  /**
   * Tells whether the tolerance was reached. If not, {@link Solution#warnings} says why, or the
   * last solve has not converged.
   */
  public boolean reachedTolerance() {
    return reached;
  }

  /** Writes the last mesh on rank 0: as .vtu, with its names, arrays and subdomains, or as .off. */
  public void writeMesh(Path file) {
    team.runTimed(Phase.OUTPUT, () -> mesh.write(file));
  }

  Solution solution(int load) {
    return solutions.get(load);
  }

  List<Refinement> refinements(int load) {
    return List.copyOf(rounds.get(load));
  }

  /** Collective: takes the rounds. Only the last one's warnings are given. */
  AdaptiveRun until(double tolerance, long maxUnknowns) {
    try {
      do {
        team.holdWarnings();
        solve();
      } while (advance(tolerance, maxUnknowns));
    } finally {
      team.releaseWarnings();
    }
    return this;
  }

  private void solve() {
    // The factors of the mesh before must not stay in memory beside the next.
    solver = null;
    solutions.clear();
    Decomposition pieces = mesh.decompose();
    meshCheck.accept(pieces.totals());
    solver = new Solver(team, pieces, problem, settings);
    for (int load = 0; load < loads.size(); load++) {
      Solution u = loads.get(load).apply(solver);
      u.meshError().requireFiniteEnergy();
      solutions.add(u);
      rounds
          .get(load)
          .add(
              new Refinement(
                  pieces.totals().cells(),
                  solver.unknowns(),
                  u.convergence().iterations(),
                  u.energy(),
                  u.discretizationError()));
    }
  }

  /** Refines the mesh and returns true, unless the run ends here. */
  private boolean advance(double tolerance, long maxUnknowns) {
    if (!solutions.stream().allMatch(u -> u.convergence().converged())) {
      return false;
    }
    List<Refinement> worst =
        rounds.stream()
            .max(
                Comparator.comparingDouble(list -> list.get(list.size() - 1).discretizationError()))
            .orElseThrow();
    Refinement last = worst.get(worst.size() - 1);
    double error = last.discretizationError();
    reached = error < tolerance;
    if (reached) {
      return false;
    }
    settings.progress().advanced("adapt", Math.log(error) / Math.log(tolerance));
    double[] squares = squares();
    Optional<String> obstacle =
        hasStalled(worst)
            ? Optional.of(mesh.describeStall(squares, PATIENCE))
            : mesh.refine(squares, tolerance, last.unknowns(), maxUnknowns);
    obstacle.ifPresent(
        reason ->
            team.warn(
                String.format(
                    Locale.ROOT,
                    "the refinement stopped at an estimated error of %.2g,"
                        + " above the tolerance %.2g: %s",
                    error,
                    tolerance,
                    reason)));
    return obstacle.isEmpty();
  }

  /** Collective: returns on rank 0 each cell's squared relative error, summed over the loads. */
  private double[] squares() {
    double[] sum = new double[team.isRoot() ? solution().totals().cells() : 0];
    for (Solution u : solutions) {
      double[] errors = u.meshError().gather();
      Arrays.setAll(sum, cell -> sum[cell] + errors[cell] * errors[cell]);
    }
    return sum;
  }

  /**
   * The estimate may rise at first, as the mesh finds a feature, so this compares with its peak.
   */
  private static boolean hasStalled(List<Refinement> rounds) {
    double[] errors =
        rounds.stream()
            .mapToDouble(it -> it.discretizationError() * Math.sqrt(it.energy()))
            .toArray();
    int earlier = errors.length - PATIENCE;
    return earlier > 0
        && errors[errors.length - 1]
            > STALLED * Arrays.stream(errors, earlier - 1, errors.length - 1).max().orElseThrow();
  }
}
