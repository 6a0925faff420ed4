package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.internal.parallel.ThreadRanks;

/** The accuracy, stability and cost of steps in time. */
class TimeTest {
  static final Settings DEFAULTS = Settings.defaults().withThreads(1);
  static final Problem UNLOADED = Problem.poisson().withRhs(constant(0));
  static final Problem INSULATED = UNLOADED.withNeumann("x > -1", constant(0));

  static Stepper start(Mesh mesh, Problem problem, double step) {
    return Solver.setUp(mesh, problem.withTimeStep(step), DEFAULTS).start();
  }

  static Solution advance(Stepper run, int steps) {
    for (int step = 0; step < steps; step++) {
      assertThat(run.step().convergence().reason()).isEqualTo(Convergence.Reason.CONVERGED);
    }
    assertThat(run.solution().warnings()).isEmpty();
    return run.solution();
  }

  private static double rate(double coarse, double fine) {
    return Math.log(Math.abs(coarse / fine)) / Math.log(2);
  }

  /** A steel bar, with one end at 100 sin(πt/40). Its series gives 36.6031. */
  @Test
  void nafemsT3() {
    Problem bar =
        UNLOADED
            .withOrder(3)
            .withRho(constant(35))
            .withCapacity(constant(7200 * 440.5))
            .withDirichlet("left", constant(0))
            .withDirichlet("right", parse("100*sin(pi*t/40)"));
    Solution plane =
        advance(start(Mesh.quad(20, 1).sized(0.1, 0.005).partitioned(4), bar, 0.5), 64);
    assertThat(plane.time()).isEqualTo(32);
    assertThat(plane.valueAt(0.08, 0)).isCloseTo(36.6031, within(2e-3));
    Mesh solid = Mesh.cube(20, 1, 1).sized(0.1, 0.005, 0.005).partitioned(4);
    assertThat(advance(start(solid, bar, 0.5), 64).valueAt(0.08, 0, 0))
        .isCloseTo(36.6031, within(2e-3));
  }

  /**
   * The space is exact here. Boundary data that move cost some schemes an order, or half of one.
   */
  @ParameterizedTest
  @ValueSource(strings = {"hex:6x6", "cube:3x3x3"})
  void valuesAndFluxesAreOfSecondOrderInTime(String mesh) {
    Field exact = parse("(x^2 + y)*cos(3*t)");
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withRhs(parse("-3*(x^2 + y)*sin(3*t) - 2*cos(3*t)"))
            .withDirichlet(exact)
            .withInitial(exact);
    Mesh parts = Mesh.parse(mesh, 1).partitioned(3);
    Solution coarse = advance(start(parts, problem, 0.05), 20);
    Solution fine = advance(start(parts, problem, 0.025), 40);
    assertThat(rate(coarse.errors(exact).l2(), fine.errors(exact).l2())).isBetween(1.9, 2.1);
    assertThat(rate(coarse.errors(exact).h1(), fine.errors(exact).h1())).isBetween(1.9, 2.1);
    double flux = -2 * Math.cos(3);
    assertThat(
            rate(
                coarse.boundaryFluxes().get("right") - flux,
                fine.boundaryFluxes().get("right") - flux))
        .isBetween(1.8, 2.2);
  }

  @Test
  void aDecayIsOfSecondOrderInTime() {
    Problem problem = INSULATED.withReaction(constant(1)).withInitial(constant(1));
    double coarse = advance(start(Mesh.quad(2, 2), problem, 0.025), 40).valueAt(0, 0);
    double fine = advance(start(Mesh.quad(2, 2), problem, 0.0125), 80).valueAt(0, 0);
    assertThat(rate(coarse - Math.exp(-1), fine - Math.exp(-1))).isBetween(1.85, 2.2);
  }

  @ParameterizedTest
  @CsvSource({"2,1,4", "2,2,2", "2,3,2", "3,1,3", "3,2,2"})
  void theRateInSpaceIsOptimal(int dimension, int k, int tiles) {
    String mode = "sin(pi*x)*sin(pi*y)" + (dimension == 2 ? "" : "*sin(pi*z)");
    Field exact = parse(mode + "*exp(-" + dimension + "*pi^2*t)");
    Problem problem = UNLOADED.withOrder(k).withInitial(exact);
    List<Solution.Errors> errors = new ArrayList<>();
    for (int n : List.of(tiles, 2 * tiles)) {
      Mesh mesh =
          dimension == 2 ? Mesh.voronoi(12, 1).tiled(n, n) : Mesh.cube(2, 2, 2).tiled(n, n, n);
      errors.add(advance(start(mesh, problem, 0.02 / (2 << k)), k << 1).errors(exact));
    }
    assertThat(rate(errors.get(0).l2(), errors.get(1).l2())).isGreaterThan(k + 0.75);
    assertThat(rate(errors.get(0).h1(), errors.get(1).h1())).isGreaterThan(k - 0.2);
  }

  /** The initial values and the capacity jump, and a heater runs for three of the steps. */
  @ParameterizedTest
  @CsvSource({"quad:12x12,1,1e-6", "quad:8x8,3,0.01", "cube:4x4x4,2,0.01", "quad:12x12,1,1e4"})
  void anInsulatedBodyKeepsItsHeat(String mesh, int k, double step) {
    Problem problem =
        INSULATED
            .withOrder(k)
            .withCapacity("x < 0.5", constant(3))
            .withInitial(parse("if(x < 0.25, 8, 0)"))
            .withSource(
                "y < 0.5",
                parse("if(t > " + 2 * step + " and t < " + 5 * step + ", 2 / " + step + ", 0)"));
    Stepper run = start(Mesh.parse(mesh, 1).partitioned(5), problem, step);
    for (double heat : new double[] {6, 6, 6, 7, 8, 9, 9}) {
      assertThat(run.heat()).isCloseTo(heat, within(1e-7));
      advance(run, 1);
    }
    assertThat(run.solution().integral("if(x < 0.5, 3, 1)*u")).isCloseTo(9, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"voronoi:400,1,400", "voronoi:100,3,100", "voronoi3d:216,1,36", "cube:4x4x4,2,16"})
  void stepsOfAnyLengthTakeFewIterationsAndBalance(String name, int k, double perSquare) {
    Mesh mesh = Mesh.parse(name, 1).partitioned(8);
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withInitial(parse("293 + sin(5*x)*y"))
            .withDirichlet("left", constant(300))
            .withRobin("top", constant(2), constant(580));
    for (double ratio : new double[] {1e-8, 1e-4, 1e-2, 1, 1e4}) {
      Settings settings =
          DEFAULTS.withMethod(
              ratio == 1e-4 || ratio == 1 ? Settings.Method.FETIDP : Settings.Method.BDDC);
      Stepper run = Solver.setUp(mesh, problem.withTimeStep(ratio / perSquare), settings).start();
      for (int step = 0; step < 3; step++) {
        Solution u = advance(run, 1);
        assertThat(u.convergence().iterations()).as("at %s", ratio).isLessThanOrEqualTo(30);
        double outflow = u.boundaryFluxes().get("(all)");
        assertThat(outflow + run.heatRate())
            .as("at %s", ratio)
            .isCloseTo(1, within(1e-5 * (1 + Math.abs(outflow))));
      }
    }
  }

  /** A wall that is suddenly held at 1 takes the flux 1 / √(πt), also when that happens later. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aSuddenChangeDoesNotRing(int delay) {
    Field wall = parse("if(t >= " + delay + "e-3, 1, 0)");
    Stepper run =
        start(
            Mesh.quad(100, 1).sized(1, 0.01).partitioned(2),
            UNLOADED.withOrder(2).withDirichlet("left", wall),
            1e-3);
    advance(run, delay);
    for (int step = 1; step <= 6; step++) {
      Solution u = advance(run, 1);
      assertThat(-u.boundaryFluxes().get("left"))
          .isCloseTo(0.01 / Math.sqrt(Math.PI * step * 1e-3), withinPercentage(3));
      assertThat(u.regions().get(0).max()).isLessThanOrEqualTo(1);
      assertThat(u.regions().get(0).min()).isGreaterThan(-1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.2, 2.5, 2.7})
  void aChangeInsideAStepDoesNotRingEither(double delay) {
    Problem problem =
        UNLOADED.withOrder(2).withDirichlet("left", parse("if(t > " + delay + "e-3, 1, 0)"));
    Stepper run = start(Mesh.quad(100, 1).sized(1, 0.01), problem, 1e-3);
    advance(run, 3);
    for (int step = 4; step <= 7; step++) {
      assertThat(-advance(run, 1).boundaryFluxes().get("left"))
          .isCloseTo(0.01 / Math.sqrt(Math.PI * (step - delay) * 1e-3), withinPercentage(15));
    }
  }

  @Test
  void earlierSolutionsSaveIterations() {
    Problem problem = Problem.poisson().withRhs(parse("x*sin(t) + y^2*cos(3*t)"));
    Stepper run = start(Mesh.hex(6, 6).tiled(4, 4), problem, 0.02);
    int cold = advance(run, 1).convergence().iterations();
    advance(run, 30);
    assertThat(run.iterations()).isLessThan(cold);
  }

  /** Long after the change has drowned in rounding, or the solution has underflowed. */
  @Test
  void aLongRunRestsAtTheSteadySolution() {
    Mesh mesh = Mesh.hex(4, 4).tiled(2, 2);
    Problem problem =
        Problem.poisson().withRho("x < 0.5", constant(1e6)).withDirichlet("right", constant(293));
    Stepper run = start(mesh, problem.withCapacity("y < 0.5", constant(0)), 1);
    Solution steady = Solver.setUp(mesh, problem, DEFAULTS.withRtol(1e-12)).solve();
    assertThat(advance(run, 60).valueAt(0, 0)).isCloseTo(steady.valueAt(0, 0), within(1e-10));
    assertThat(run.solution().energy()).isCloseTo(steady.energy(), within(1e-10));
    assertThat(run.iterations()).isLessThanOrEqualTo(6);
    assertThat(advance(start(mesh, UNLOADED.withInitial(constant(1)), 1e3), 200).valueAt(0.5, 0.5))
        .isCloseTo(0, within(1e-240));
  }

  @Test
  void ranksAndMemoryChangeNoBit() {
    Mesh mesh = Mesh.voronoi(15, 1).tiled(3, 2);
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withTimeStep(0.1)
            .withRhs(parse("sin(x*t) + t*y"))
            .withInitial("x < 0.4", constant(2))
            .withFixed("hypot(x - 0.5, y - 0.5) < 0.1", parse("t"));
    List<Object> alone = readings(Solver.setUp(mesh, problem, DEFAULTS).start());
    Settings low = DEFAULTS.withMemory(Settings.Memory.LOW);
    assertThat(
            ThreadRanks.run(7, ranks -> readings(Solver.setUp(mesh, problem, low, ranks).start())))
        .containsOnly(alone);
  }

  private static List<Object> readings(Stepper run) {
    Solution u = advance(run, 3);
    return List.of(u.energy(), u.boundaryFluxes(), u.fixedFluxes(), run.heat(), run.iterations());
  }
}
