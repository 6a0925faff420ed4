package vemdd.internal.dd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vemdd.Communicator;
import vemdd.Field;
import vemdd.GridMatrices;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;
import vemdd.Unwrap;
import vemdd.internal.dd.local.Factoring;
import vemdd.internal.dd.local.GivenMatrix;
import vemdd.internal.dd.local.InteriorFactors;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.topology.Holders;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.SchurComplement;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.driver.Plans;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Discretization;

/** The identities of the paper's Section 5, on ragged subdomains, on cubes and for elasticity. */
class InterfaceOperatorsTest {
  private static final Mesh MESH = Mesh.voronoi(300, 5).partitioned(7);
  private static final Problem PROBLEM =
      Problem.poisson().withOrder(2).withRho(Field.parse("exp(3*sin(9*x+7*y))"));

  private final Random random = new Random(1);

  static InterfaceOperators build(Mesh mesh, Settings settings, Team team) {
    Decomposition pieces = Unwrap.pieces(mesh, team, 2);
    Discretization discretization = new Discretization(Unwrap.model(PROBLEM), pieces.regions());
    List<LocalSystem> systems =
        team.map(
            pieces.ownership().localCount(),
            s ->
                new PieceProblem(discretization, pieces.piece(s))
                    .assemble(Unwrap.model(PROBLEM).load())
                    .system());
    return build(systems, pieces.ownership(), settings, team);
  }

  private static InterfaceOperators build(
      List<LocalSystem> systems, Ownership ownership, Settings settings, Team team) {
    Factoring factoring = Plans.factoring(settings);
    List<Subdomain> subdomains = new ArrayList<>();
    for (LocalSystem system : systems) {
      ElementMatrix.Stiffness stiffness = system.matrix().stiffness();
      var entries = new InteriorFactors(1, factoring).condense(0, system, stiffness).schur();
      SchurComplement schur = new SchurComplement(entries, () -> entries);
      subdomains.add(
          new Subdomain(ownership.subdomain(subdomains.size()), system, schur, stiffness));
    }
    return new InterfaceOperators(
        new Neighbourhood(team, ownership, subdomains),
        Plans.strategy(settings),
        factoring.solver(),
        demands -> {});
  }

  private static InterfaceOperators build(GridMatrices grid, Settings settings) {
    Team team = Team.serial(1);
    var blocks = grid.blocks(grid.cubes(4), cell -> Math.exp(2 * Math.sin(cell)));
    Ownership ownership = Ownership.inRankOrder(team, blocks.size());
    int[][][] holders =
        Holders.find(team, ownership, blocks.stream().map(b -> b.numbers()).toList(), 0);
    List<LocalSystem> systems =
        team.map(
            holders.length,
            s -> new GivenMatrix(s, grid.input(blocks.get(s)), holders[s]).system());
    return build(systems, ownership, settings, team);
  }

  static Stream<Arguments> choices() {
    return Stream.of(Primal.values())
        .flatMap(p -> Stream.of(Scaling.values()).map(s -> Arguments.of(p, s)));
  }

  private double[] randomVector(InterfaceOperators operators) {
    return random.doubles(operators.around.length(), -1, 1).toArray();
  }

  @ParameterizedTest
  @MethodSource("choices")
  void theIdentitiesHold(Primal primal, Scaling scaling) {
    Settings settings = Settings.defaults().withPrimal(primal).withScaling(scaling);
    requireIdentities(build(MESH, settings, Team.serial(1)));
    requireIdentities(build(new GridMatrices(new int[] {12, 12}, true, true, true), settings));
    InterfaceOperators cubes =
        build(new GridMatrices(new int[] {8, 8, 8}, false, true, true), settings);
    // Six edges of four holders meet in the one vertex.
    assertThat(List.of(cubes.census().edges(), cubes.census().faces())).containsExactly(6L, 12L);
    requireIdentities(cubes);
  }

  private void requireIdentities(InterfaceOperators operators) {
    double[] load = randomVector(operators);
    double[] w = operators.around.newVector();
    operators.partiallyAssembledInverse(load, w);

    double[] jump = w.clone();
    double[] average = w.clone();
    operators.jump(jump, jump);
    operators.scaledJumpTransposed(jump, jump);
    operators.average(average, average);
    assertThat(Arrays.stream(jump).map(Math::abs).max().orElseThrow()).isGreaterThan(0.01);
    Vectors.combine(jump, 1, average, jump);
    assertArrayEquals(w, jump, 1e-10, "B_Dᵀ B + E_D = I");

    double[] again = w.clone();
    operators.schur(again, again);
    operators.partiallyAssembledInverse(again, again);
    assertArrayEquals(w, again, 1e-9, "S̃⁻¹ S = I on the partially assembled space");

    operators.jump(average, jump);
    assertArrayEquals(new double[w.length], jump, 1e-14, "B E_D = 0");

    for (InterfaceMethod method : List.of(new Bddc(operators), new FetiDp(operators))) {
      double[] x = method.rightHandSide(operators.plan.sum(randomVector(operators)));
      double[] y = method.rightHandSide(operators.plan.sum(randomVector(operators)));
      method.precondition(x, w);
      method.precondition(y, again);
      assertThat(method.products(y, w).xy())
          .isCloseTo(method.products(x, again).xy(), withinPercentage(1e-7));
    }
  }

  /** Sixteen tiles on sixteen ranks: each has two to four edges, and its corners in common. */
  @Test
  void anExchangeReachesOnlyNeighbours() {
    ThreadRanks.run(
        16,
        communicator -> {
          Recorder recorder = new Recorder(communicator);
          Team team = new Team(recorder, 1);
          InterfaceOperators operators =
              build(Mesh.quad(3, 3).tiled(4, 4), Settings.defaults(), team);
          int tile = operators.around.ownership.subdomain(0);
          List<Integer> neighbours =
              IntStream.range(0, 16)
                  .filter(
                      t ->
                          t != tile
                              && Math.abs(t / 4 - tile / 4) <= 1
                              && Math.abs(t % 4 - tile % 4) <= 1)
                  .mapToObj(operators.around.ownership::rankOf)
                  .toList();
          double[] x = operators.around.newVector();
          for (Runnable step :
              List.<Runnable>of(
                  () -> operators.assembledSchur(x, x),
                  () -> operators.average(x, x),
                  () -> operators.jump(x, x),
                  () -> operators.scaledJump(x, x))) {
            assertThat(recorder.destinations(step)).containsExactlyInAnyOrderElementsOf(neighbours);
          }
          return tile;
        });
  }

  private record Recorder(Communicator inner, List<Integer> sent) implements Communicator {
    Recorder(Communicator inner) {
      this(inner, new ArrayList<>());
    }

    List<Integer> destinations(Runnable step) {
      sent.clear();
      step.run();
      return sent;
    }

    @Override
    public int rank() {
      return inner.rank();
    }

    @Override
    public int size() {
      return inner.size();
    }

    @Override
    public void send(int to, byte[] message) {
      sent.add(to);
      inner.send(to, message);
    }

    @Override
    public byte[] receive(int from) {
      return inner.receive(from);
    }
  }
}
