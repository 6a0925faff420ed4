package vemdd.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import vemdd.Field;
import vemdd.InputException;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solver;
import vemdd.Unwrap;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;
import vemdd.internal.vem.form.Model;

/** The peaks are those of the live heap in whole solves on one thread, in MB. */
class MemoryEstimateTest {
  private static final Settings NORMAL = Settings.defaults();
  private static final Settings DIRECT = NORMAL.withLevels(2);
  private static final Team TEAM = Team.serial(1);

  @Test
  void measuredPeaksAreMet() {
    Mesh cubes = Mesh.cube(8, 8, 8).tiled(6, 6, 6);
    assertPeak(174, cubes, 1, NORMAL);
    assertPeak(298, cubes, 1, NORMAL.withSeveralLoads(true));
    assertPeak(109, cubes, 1, NORMAL.withMemory(Settings.Memory.LOW));
    Mesh mostlyCoarse = Mesh.cube(2, 2, 2).tiled(16, 16, 16);
    assertPeak(165, mostlyCoarse, 1, NORMAL);
    assertPeak(235, mostlyCoarse, 1, DIRECT);
    assertPeak(175, mostlyCoarse, 1, NORMAL.withPrimal(Settings.Primal.VERTICES));
    assertPeak(98, Mesh.voronoi3d(1000, 1), 2, NORMAL);
    assertPeak(208, Mesh.quad(4, 4).tiled(110, 110), 1, NORMAL);
    assertPeak(95, Mesh.hex(34, 40).tiled(12, 12), 1, NORMAL);
    assertPeak(89, Mesh.hex(8, 10).tiled(12, 12), 4, NORMAL);
  }

  @Test
  void aRunInTimeKeepsASecondMatrixAndItsState() {
    Decomposition pieces = Unwrap.pieces(Mesh.hex(8, 10).tiled(8, 8), TEAM, 3);
    Model model = Unwrap.model(Problem.poisson().withOrder(3).withTimeStep(1e-3));
    HeapGuard guard = new HeapGuard(pieces, model, NORMAL.withSeveralLoads(true), TEAM);
    assertThat(guard.bytes() / 1e6).isCloseTo(73, withinPercentage(15));
  }

  @Test
  void adaptiveConstraintsAreCountedOnceTheyAreChosen() {
    Field rough = Field.parse("10^(6*mod(43758*sin(12989*x + 78233*y + 37719*z), 1))");
    Decomposition pieces = Unwrap.pieces(Mesh.voronoi3d(2000, 1), TEAM, 1);
    DiscreteProblem problem =
        new DiscreteProblem(TEAM, pieces, Unwrap.model(Problem.poisson().withRho(rough)), NORMAL);
    LoadCase load = new LoadCase(problem, problem.firstLoad());
    HeapGuard roomy = new HeapGuard(pieces, model(1), NORMAL, TEAM);
    HeapGuard tight = new HeapGuard(pieces, model(1), NORMAL, TEAM, (long) (1.1 * roomy.bytes()));
    assertThatThrownBy(
            () ->
                Plans.setUp(
                    TEAM,
                    pieces.ownership(),
                    load::definiteEquations,
                    NORMAL,
                    demands -> {
                      roomy.expect(demands);
                      tight.expect(demands);
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB of memory");
    assertThat(roomy.bytes() / 1e6).isCloseTo(53, withinPercentage(30));
  }

  @Test
  void rankZeroAloneHoldsADirectCoarseSolve() {
    Mesh mesh = Mesh.cube(2, 2, 2).tiled(16, 16, 16);
    List<Double> two = ThreadRanks.run(2, ranks -> megabytes(mesh, 1, DIRECT, new Team(ranks, 1)));
    assertThat(two.get(0)).isGreaterThan(3 * two.get(1));
    assertThat(two.get(0) + two.get(1))
        .isCloseTo(megabytes(mesh, 1, DIRECT, TEAM), withinPercentage(1));
  }

  @Test
  void aSolidThatCannotFitIsRefusedBeforeAssembly() {
    Mesh mesh = Mesh.cube(30, 30, 30).tiled(20, 20, 20);
    assertThatThrownBy(() -> Solver.setUp(mesh, Problem.poisson(), NORMAL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB of memory");
  }

  private static void assertPeak(double measured, Mesh mesh, int order, Settings settings) {
    assertThat(megabytes(mesh, order, settings, TEAM)).isCloseTo(measured, withinPercentage(30));
  }

  private static double megabytes(Mesh mesh, int order, Settings settings, Team team) {
    Decomposition pieces = Unwrap.pieces(mesh, team, order);
    return new HeapGuard(pieces, model(order), settings, team, Long.MAX_VALUE).bytes() / 1e6;
  }

  private static Model model(int order) {
    return Unwrap.model(Problem.poisson().withOrder(order));
  }
}
