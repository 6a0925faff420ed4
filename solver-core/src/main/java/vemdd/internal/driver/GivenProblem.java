package vemdd.internal.driver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.Settings;
import vemdd.internal.dd.FloatingSets;
import vemdd.internal.dd.GivenRowSums;
import vemdd.internal.dd.Solved;
import vemdd.internal.dd.Substructuring;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.dd.local.GivenMatrix;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.topology.Holders;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * A caller's subdomain matrices, checked, joined and factored. Vectors run by local subdomain, and
 * by the caller's rows. Every method is collective.
 */
public final class GivenProblem {
  public final Team team;
  public final Ownership ownership;
  public final List<GivenMatrix> matrices;

  private final GivenRowSums rowSums;
  private final FloatingSets floating;
  private final Substructuring substructuring;
  private final List<LocalEquations> first;

  /**
   * Sets up.
   *
   * @param loads those for which {@link #solveFirst} solves
   * @param firstLabel what messages call subdomain 0
   */
  public GivenProblem(
      Team team,
      List<GivenMatrix.Input> given,
      List<double[]> loads,
      int firstLabel,
      Settings settings) {
    this.team = team;
    ownership = Ownership.inRankOrder(team, given.size());
    matrices = team.timed(Phase.ASSEMBLE, () -> check(given, firstLabel));
    warnOfFalseNullVectors();
    List<LocalSystem> plain = matrices.stream().map(GivenMatrix::system).toList();
    rowSums = team.timed(Phase.ASSEMBLE, () -> new GivenRowSums(team, ownership, plain));
    IntFunction<LocalSystem> summed =
        s -> plain.get(s).withMatrix(plain.get(s).matrix().withRowSums(rowSums.of(s)));
    floating =
        team.timed(
            Phase.ASSEMBLE,
            () -> new FloatingSets(team, ownership, team.map(plain.size(), summed)));
    first = floating.definite(ordered(loads, "load"));
    substructuring = Plans.setUp(team, ownership, first::get, settings, demands -> {});
  }

  private List<GivenMatrix> check(List<GivenMatrix.Input> given, int firstLabel) {
    double[] range = {1, -Double.MAX_VALUE};
    for (GivenMatrix.Input input : given) {
      range[0] = Math.max(range[0], input.components());
      range[1] = Math.max(range[1], -input.components());
    }
    double[] all = team.max(range);
    if (all[0] > -all[1] && ownership.count() > 0) {
      throw new InputException(
          "some subdomains have "
              + (int) -all[1]
              + " components a node, and others "
              + (int) all[0]);
    }
    List<int[]> numbers = given.stream().map(GivenMatrix.Input::globalNumbers).toList();
    int[][][] holders = Holders.find(team, ownership, numbers, firstLabel);
    return team.map(
        given.size(),
        s -> new GivenMatrix(firstLabel + ownership.subdomain(s), given.get(s), holders[s]));
  }

  /** A few rows next to a support may sum to zero by chance, and resist a true null vector. */
  private void warnOfFalseNullVectors() {
    double[] rows =
        team.sum(
            ownership,
            2,
            s -> new double[] {matrices.get(s).resistingRows(), matrices.get(s).unheldRows()});
    if (rows[0] > rows[1] / 2) {
      team.warn(
          "the matrices are far from annihilating the null vectors given, which costs iterations;"
              + " check that the vectors' rows are in the order of their matrix's rows");
    }
  }

  private List<double[]> ordered(List<double[]> vectors, String what) {
    if (vectors.size() != matrices.size()) {
      throw new InputException(
          "there are " + vectors.size() + " " + what + "s for " + matrices.size() + " subdomains");
    }
    return team.map(vectors.size(), s -> matrices.get(s).ordered(vectors.get(s), what));
  }

  /** Not collective. */
  public Census census() {
    return substructuring.census();
  }

  /** Solves for the loads given at set-up. */
  public Solved solveFirst() {
    return finish(first, substructuring.solve());
  }

  /** Solves for the subdomains' shares of a load, from an initial value if there is one. */
  public Solved solve(List<double[]> loads, @Nullable List<double[]> initial) {
    List<LocalEquations> equations = floating.definite(ordered(loads, "load"));
    List<double[]> guess = initial == null ? null : ordered(initial, "initial value");
    if (guess != null) {
      floating.relax(guess);
    }
    return finish(
        equations, substructuring.solve(equations::get, guess == null ? null : guess::get));
  }

  private Solved finish(List<LocalEquations> equations, Solved solved) {
    floating.centre(solved.values());
    rowSums.warnIfSensitive(equations.stream().map(LocalEquations::load).toList(), solved.values());
    return solved;
  }

  /** Splits a load that is indexed by global number: each entry goes to its lowest holder. */
  public List<double[]> shares(double[] load) {
    return team.map(
        matrices.size(),
        local -> {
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
        });
  }
}
