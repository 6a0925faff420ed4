package vemdd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.algebraic.GivenMatrix;
import vemdd.internal.algebraic.Holders;
import vemdd.internal.algebraic.MatrixFolder;
import vemdd.internal.dd.LocalEquations;
import vemdd.internal.dd.Substructuring;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * BDDC or FETI-DP for a caller's own discretization of a scalar elliptic problem, factored once for
 * any number of loads. With several ranks, each passes its own subdomains, which are numbered in
 * the order of the ranks, and every method is collective.
 */
public final class SubdomainSolver {
  private final Team team;
  private final Settings settings;
  private final Ownership ownership;
  private final List<GivenMatrix> matrices;
  private final Substructuring substructuring;

  private SubdomainSolver(
      List<SubdomainMatrix> given, List<double[]> loads, Settings settings, Team team) {
    this.team = team;
    this.settings = settings;
    double[] counts = new double[team.size()];
    counts[team.rank()] = given.size();
    double[] all = team.max(counts);
    int[] rankOf =
        IntStream.range(0, all.length)
            .flatMap(r -> IntStream.range(0, (int) all[r]).map(i -> r))
            .toArray();
    ownership = new Ownership(rankOf, team.rank());
    matrices = team.timed(Phase.ASSEMBLE, () -> check(given));
    substructuring = Substructuring.setUp(team, ownership, equations(loads)::get, settings);
  }

  /**
   * Checks and factors the subdomains, in this process.
   *
   * @throws InputException if a matrix is not symmetric, or their sum not positive definite
   */
  public static SubdomainSolver setUp(List<SubdomainMatrix> subdomains, Settings settings) {
    return setUp(subdomains, settings, Communicator.serial());
  }

  /** As {@link #setUp(List, Settings)}, for this rank's subdomains. */
  public static SubdomainSolver setUp(
      List<SubdomainMatrix> subdomains, Settings settings, Communicator ranks) {
    List<double[]> zero = subdomains.stream().map(s -> new double[s.globalNumbers.length]).toList();
    return new SubdomainSolver(
        subdomains, zero, settings.withSeveralLoads(true), new Team(ranks, settings.threads()));
  }

  /** Sets up from a folder of Matrix Market files, whose loads {@link #solve()} takes. */
  @Internal
  public static SubdomainSolver read(Path folder, Settings settings, Communicator ranks) {
    Team team = new Team(ranks, settings.threads());
    List<SubdomainMatrix> subdomains = new ArrayList<>();
    List<double[]> loads = new ArrayList<>();
    for (MatrixFolder.Contents files :
        team.timed(Phase.MESH, () -> MatrixFolder.read(folder, team))) {
      subdomains.add(new SubdomainMatrix(files.globalNumbers(), files.entries()));
      loads.add(files.load());
    }
    return new SubdomainSolver(subdomains, loads, settings, team);
  }

  private List<GivenMatrix> check(List<SubdomainMatrix> given) {
    List<int[]> numbers = given.stream().map(subdomain -> subdomain.globalNumbers).toList();
    int[][][] holders = Holders.find(team, ownership, numbers);
    return team.map(
        given.size(),
        s ->
            new GivenMatrix(
                ownership.subdomain(s), numbers.get(s), given.get(s).entries, holders[s]));
  }

  private List<LocalEquations> equations(List<double[]> loads) {
    if (loads.size() != matrices.size()) {
      throw new InputException(
          "there are " + loads.size() + " loads for " + matrices.size() + " subdomains");
    }
    return team.map(loads.size(), local -> matrices.get(local).equations(loads.get(local)));
  }

  /** Solves for the loads that {@link #read} found. */
  @Internal
  public SubdomainSolution solve() {
    return solution(substructuring.solve());
  }

  /** Solves for each subdomain's share of the load, by its rows. Shares of one unknown add up. */
  public SubdomainSolution solve(List<double[]> loads) {
    return solution(substructuring.solve(equations(loads)::get));
  }

  /** Solves for an assembled load, indexed by global number. */
  public SubdomainSolution solve(double[] load) {
    return solve(team.map(matrices.size(), local -> share(local, load)));
  }

  private double[] share(int local, double[] load) {
    GivenMatrix matrix = matrices.get(local);
    int[] numbers = matrix.globalNumbers();
    if (Arrays.stream(numbers).anyMatch(number -> number >= load.length)) {
      throw new InputException(
          "a load of " + load.length + " entries is too short for the global numbers");
    }
    double[] share = new double[numbers.length];
    Arrays.setAll(
        share, row -> matrix.owns(ownership.subdomain(local), row) ? load[numbers[row]] : 0);
    return share;
  }

  private SubdomainSolution solution(Substructuring.Result result) {
    return new SubdomainSolution(
        team,
        matrices,
        result,
        () -> new Statistics(team, settings, substructuring.census(), ownership.count()));
  }
}
