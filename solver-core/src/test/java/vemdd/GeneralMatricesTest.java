package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.GridMatrices.Block;
import vemdd.Settings.Method;
import vemdd.Settings.Primal;
import vemdd.Settings.Scaling;
import vemdd.internal.parallel.ThreadRanks;

/** Three-dimensional and elastic problems, handed in as matrices. */
class GeneralMatricesTest {
  private static final IntToDoubleFunction UNIFORM = cell -> 1;

  private static SubdomainSolver setUp(
      GridMatrices grid, List<Block> blocks, Settings settings, Communicator ranks) {
    return SubdomainSolver.setUp(blocks.stream().map(grid::matrix).toList(), settings, ranks);
  }

  private static List<double[]> loads(List<Block> blocks) {
    return blocks.stream().map(Block::load).toList();
  }

  private static SubdomainSolution solve(GridMatrices grid, List<Block> blocks, Settings settings) {
    SubdomainSolution x = setUp(grid, blocks, settings, Communicator.serial()).solve(loads(blocks));
    assertThat(x.convergence().converged()).isTrue();
    return x;
  }

  /** Compares with Parallel Colt's Cholesky factorization of the whole matrix. */
  private static void requireDirectSolution(
      GridMatrices grid, IntToDoubleFunction coefficient, SubdomainSolution x) {
    Settings colt = Settings.defaults().withLocalSolver(Settings.LocalSolver.COLT);
    double[] direct = solve(grid, grid.blocks(cell -> 0, coefficient), colt).gather();
    assertArrayEquals(
        direct, x.gather(), 1e-6 * Arrays.stream(direct).map(Math::abs).max().orElseThrow());
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("vemdd.cases", 120));
  }

  /** The wildest partitions give each cell to any subdomain, so that most are hinged or apart. */
  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithADirectSolveOnRandomPartitions(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    int[] cells = seed % 2 == 0 ? random.ints(2, 3, 15).toArray() : random.ints(3, 2, 7).toArray();
    GridMatrices grid =
        new GridMatrices(cells, seed % 4 >= 2, random.nextBoolean(), random.nextBoolean());
    double contrast = random.nextBoolean() ? 1 : 1e4;
    IntToDoubleFunction coefficient = cell -> Math.sin(cell * 0.7) > 0.5 ? contrast : 1;
    double shake = new double[] {0, 2, 100}[random.nextInt(3)];
    List<Block> blocks =
        grid.blocks(grid.ragged(2 + random.nextInt(11), shake, random), coefficient);
    Settings settings = Settings.defaults().withMethod(Method.values()[random.nextInt(2)]);
    SubdomainSolution x = solve(grid, blocks, settings);
    requireDirectSolution(grid, coefficient, x);
    assertThat(x.convergence().iterations()).isLessThanOrEqualTo(40);
    assertThat(x.warnings()).isEmpty();
    Settings explicit =
        settings
            .withRtol(1e-10)
            .withMaxIterations(5000)
            .withPrimal(Primal.values()[random.nextInt(Primal.values().length)])
            .withScaling(Scaling.values()[random.nextInt(Scaling.values().length)]);
    requireDirectSolution(grid, coefficient, solve(grid, blocks, explicit));
  }

  @ParameterizedTest
  @CsvSource({
    "false, VERTICES, RHO",
    "false, EDGES, MULTIPLICITY",
    "false, FACES, STIFFNESS",
    "false, ADAPTIVE, DELUXE",
    "true, VERTICES, RHO",
    "true, EDGES, DELUXE",
    "true, ADAPTIVE, STIFFNESS"
  })
  void bothMethodsHaveOneSpectrum(boolean elastic, Primal primal, Scaling scaling) {
    GridMatrices grid =
        new GridMatrices(elastic ? new int[] {18, 18} : new int[] {9, 9, 9}, elastic, true, false);
    List<Block> blocks = grid.blocks(grid.cubes(elastic ? 6 : 3), cell -> 2 + Math.sin(cell));
    Settings settings = Settings.defaults().withPrimal(primal).withScaling(scaling).withRtol(1e-13);
    Convergence bddc = solve(grid, blocks, settings).convergence();
    Convergence fetiDp = solve(grid, blocks, settings.withMethod(Method.FETIDP)).convergence();
    assertThat(fetiDp.lambdaMax().orElseThrow())
        .isCloseTo(bddc.lambdaMax().orElseThrow(), withinPercentage(0.5));
    assertThat(List.of(bddc, fetiDp))
        .allSatisfy(run -> assertThat(run.lambdaMin().orElseThrow()).isBetween(0.9999, 1.1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBitsAreTheSameOnOneTwoAndThreeRanks(boolean elastic) {
    GridMatrices grid =
        new GridMatrices(elastic ? new int[] {14, 12} : new int[] {7, 6, 6}, elastic, true, true);
    List<Block> blocks =
        grid.blocks(grid.ragged(9, 2, new Random(4)), cell -> cell % 7 == 0 ? 1e3 : 1);
    Settings bddc = Settings.defaults();
    for (Settings settings : List.of(bddc, bddc.withMethod(Method.FETIDP), bddc.withLevels(3))) {
      double[] alone = solve(grid, blocks, settings).gather();
      for (int ranks = 2; ranks <= 3; ranks++) {
        List<double[]> gathered =
            ThreadRanks.run(
                ranks,
                c -> {
                  List<Block> mine =
                      blocks.subList(
                          blocks.size() * c.rank() / c.size(),
                          blocks.size() * (c.rank() + 1) / c.size());
                  return setUp(grid, mine, settings.withThreads(1), c).solve(loads(mine)).gather();
                });
        assertThat(gathered.get(0)).isEqualTo(alone);
      }
    }
  }

  /** There are 27 vertices, 108 edges and 144 faces, and the identity's rows add none. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cubesGetVertexEdgeAndFaceConstraints(boolean identityRows) {
    GridMatrices grid = new GridMatrices(new int[] {32, 32, 32}, false, false, identityRows);
    SubdomainSolution x = solve(grid, grid.blocks(grid.cubes(8), UNIFORM), Settings.defaults());
    var census = x.statistics().census();
    assertThat(List.of(census.vertices(), census.edges(), census.faces(), census.adaptive()))
        .containsExactly(27L, 108L, 144L, 0L);
    assertThat(x.statistics().coarseUnknowns()).isEqualTo(279);
    assertThat(x.convergence().iterations()).isLessThanOrEqualTo(12);
  }

  @Test
  void aCantileverIsSolvedWellWithItsRigidMotionsAndWithAWarningWithout() {
    GridMatrices grid = new GridMatrices(new int[] {24, 6}, true, true, false);
    List<Block> blocks = grid.blocks(grid.cubes(6), UNIFORM);
    SubdomainSolution x = solve(grid, blocks, Settings.defaults());
    requireDirectSolution(grid, UNIFORM, x);
    assertThat(x.warnings()).isEmpty();
    assertThat(x.convergence().iterations()).isLessThan(12);
    for (int components = 1; components <= 2; components++) {
      int stated = components;
      List<SubdomainMatrix> bare =
          blocks.stream().map(b -> grid.matrix(b).withNullSpace(stated)).toList();
      SubdomainSolution y = SubdomainSolver.setUp(bare, Settings.defaults()).solve(loads(blocks));
      requireDirectSolution(grid, UNIFORM, y);
      assertThat(y.warnings()).singleElement().asString().contains("subdomain 1 ", "null space");
    }
  }

  @Test
  void badNullSpacesAreRefused() {
    GridMatrices grid = new GridMatrices(new int[] {4, 2}, true, true, false);
    List<SubdomainMatrix> good =
        grid.blocks(grid.cubes(2), UNIFORM).stream().map(grid::matrix).toList();
    assertThatThrownBy(
            () ->
                SubdomainSolver.setUp(
                    List.of(good.get(0), good.get(1).withNullSpace(2, new double[3])),
                    Settings.defaults()))
        .hasMessageContaining("subdomain 1 has 18 rows, but its null vector has 3");
    assertThatThrownBy(
            () ->
                SubdomainSolver.setUp(
                    List.of(good.get(0), good.get(1).withNullSpace(3)), Settings.defaults()))
        .hasMessageContaining("2 components a node, and others 3");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aGoodInitialValueSavesIterations(Method method) {
    GridMatrices grid = new GridMatrices(new int[] {30, 30}, true, true, true);
    List<Block> blocks = grid.blocks(grid.cubes(6), UNIFORM);
    SubdomainSolver solver =
        setUp(grid, blocks, Settings.defaults().withMethod(method), Communicator.serial());
    SubdomainSolution cold = solver.solve(loads(blocks));
    Random random = new Random(1);
    for (double error : new double[] {1e-10, 1}) {
      List<double[]> initial =
          IntStream.range(0, blocks.size())
              .mapToObj(
                  s ->
                      Arrays.stream(cold.values(s))
                          .map(u -> u * (1 + error * random.nextDouble()))
                          .toArray())
              .toList();
      SubdomainSolution warm = solver.solve(loads(blocks), initial);
      requireDirectSolution(grid, UNIFORM, warm);
      assertThat(warm.convergence().iterations() < cold.convergence().iterations() - 3)
          .isEqualTo(error < 1);
    }
  }

  /** The sum is the Laplacian of a graph, so any constant may be added to the guess. */
  @Test
  void aGuessOfASingularSystemCountsAtAnyLevel() {
    GridMatrices grid = new GridMatrices(new int[] {24, 24}, false, true, false);
    List<Block> blocks = grid.blocks(grid.cubes(6), UNIFORM);
    List<double[]> loads = new ArrayList<>();
    for (Block block : blocks) {
      for (int row = 0; row < block.numbers().length; row++) {
        int from = block.rowStart()[row];
        int to = block.rowStart()[row + 1];
        int diagonal = from;
        while (block.columns()[diagonal] != row) {
          diagonal++;
        }
        block.values()[diagonal] -= Arrays.stream(block.values(), from, to).sum();
      }
      double[] load = new double[block.numbers().length];
      load[0] = 1;
      load[load.length - 1] = -1;
      loads.add(load);
    }
    SubdomainSolver solver = setUp(grid, blocks, Settings.defaults(), Communicator.serial());
    SubdomainSolution cold = solver.solve(loads);
    List<double[]> raised =
        IntStream.range(0, blocks.size())
            .mapToObj(s -> Arrays.stream(cold.values(s)).map(u -> u + 3).toArray())
            .toList();
    SubdomainSolution warm = solver.solve(loads, raised);
    assertArrayEquals(cold.gather(), warm.gather(), 1e-6);
    assertThat(warm.convergence().iterations()).isLessThan(cold.convergence().iterations() - 3);
  }
}
