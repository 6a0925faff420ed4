package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.Field.constant;
import static vemdd.Field.parse;
import static vemdd.TimeTest.DEFAULTS;
import static vemdd.TimeTest.INSULATED;
import static vemdd.TimeTest.UNLOADED;
import static vemdd.TimeTest.advance;
import static vemdd.TimeTest.start;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of data in time. A u that is linear in t and lies in the space is met exactly. */
class TimeDataTest {
  private static final Mesh SQUARE = Mesh.quad(4, 4).partitioned(3);

  @TempDir private Path folder;

  private static void assertExact(Solution u, Field exact) {
    assertThat(u.errors(exact).max()).isLessThan(1e-6);
    assertThat(u.errors(exact).h1()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "voronoi:30,1,CELL,ENHANCED",
    "voronoi:30,2,POINTWISE,ENHANCED",
    "hex:4x4,4,CELL,SERENDIPITY",
    "voronoi3d:20,1,CELL,ENHANCED",
    "octa:2,2,POINTWISE,ENHANCED"
  })
  void boundaryDataOfEachKind(
      String mesh, int k, Problem.Coefficients sampling, Problem.Space space) {
    Field exact = parse("(1 + t)*(1 + x + 2*y)");
    Problem problem =
        Problem.poisson()
            .withOrder(k)
            .withSpace(space)
            .withCoefficients(sampling)
            .withRho(constant(2))
            .withReaction(constant(3))
            .withCapacity(constant(5))
            .withRhs(parse("(8 + 3*t)*(1 + x + 2*y)"))
            .withInitial(exact)
            .withDirichlet(exact)
            .withNeumann("right", parse("2*(1 + t)"))
            .withRobin("y > 1 - 1e-9", constant(7), parse("(1 + t)*(4 + 7*(3 + x))"));
    Stepper run = start(Mesh.parse(mesh, 1).partitioned(3), problem, 0.1);
    assertExact(run.solution(), exact);
    for (int step = 1; step <= 3; step++) {
      Solution u = advance(run, 1);
      assertThat(u.time()).isEqualTo(step / 10.0);
      assertExact(u, exact);
      assertThat(u.boundaryFluxes().get("left")).isCloseTo(2 * (1 + u.time()), within(1e-6));
      assertThat(u.energy())
          .isCloseTo(Math.pow(1 + u.time(), 2) * (10 + 20 + 7 * 37 / 3.0), within(1e-4));
      assertThat(u.integral("t*u")).isCloseTo(2.5 * u.time() * (1 + u.time()), within(1e-6));
    }
  }

  /** The tent t min(4x, 4(1 - x)/3), raised by its ridge or by a source there. */
  @ParameterizedTest
  @CsvSource({"2,1", "2,3", "3,2"})
  void namesInsideTheDomain(int dimension, int k) {
    Mesh mesh =
        new NamedGrid(dimension, 4)
            .name("wall", dimension - 1, "x == 0.25")
            .name("cut", dimension - 1, "x == 0.5")
            .mesh(folder)
            .partitioned(5);
    String tent = "min(4*x, 4*(1-x)/3)";
    Problem grounded =
        UNLOADED
            .withOrder(k)
            .withCapacity("east", constant(0))
            .withCapacity("west", constant(2))
            .withSource("west", parse("2*" + tent))
            .withDirichlet("left or right", constant(0));
    Solution fixed = advance(start(mesh, grounded.withFixed("wall", parse("t")), 1), 3);
    assertThat(fixed.fixedFluxes().get("wall")).isCloseTo(-16, within(1e-6));
    Solution loaded = advance(start(mesh, grounded.withSource("wall", parse("16/3*t")), 1), 3);
    for (Solution u : new Solution[] {fixed, loaded}) {
      assertExact(u, parse("t*" + tent));
      assertThat(u.innerFluxes().get("cut")).isCloseTo(4, within(1e-6));
      assertThat(u.boundaryFluxes().get("left")).isCloseTo(12, within(1e-6));
    }
  }

  @Test
  void aBodyOfRevolutionWithPeriodicEnds() {
    Field exact = parse("t*x^2");
    Problem problem =
        Problem.poisson()
            .withOrder(2)
            .withAxisymmetric(true)
            .withRhs(parse("x^2 - 4*t"))
            .withDirichlet("right", exact);
    Stepper run = start(Mesh.quad(4, 4).periodic("bottom", "top").partitioned(3), problem, 0.5);
    assertExact(advance(run, 2), exact);
    assertThat(run.heat()).isCloseTo(Math.PI / 2, within(1e-7));
    assertThat(run.solution().boundaryFluxes().get("right")).isCloseTo(-4 * Math.PI, within(1e-6));
    assertThat(run.solution().boundaryFluxes().get("top")).isCloseTo(0, within(1e-6));
  }

  @Test
  void arraysAndPointSources() {
    double[] twos = new double[16];
    Arrays.fill(twos, 2);
    Problem named = INSULATED.withDefinition("ramp", "a*t");
    Problem problem =
        named
            .withCapacity(named.field("a"))
            .withInitial(named.field("3*a"))
            .withSource(named.field("ramp + max(ramp, -x)"))
            .withNeumann("left", named.field("ramp"))
            .withPointSource(0.3, 0.4, parse("4*t"));
    Stepper run = start(SQUARE.withData("a", twos), problem, 0.5);
    advance(run, 4);
    assertThat(run.heat()).isCloseTo(12 + 10 * 2, within(1e-6));
  }

  /** A formula is split into products of time and space if it can be; a lambda never is. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-(x*t - y/(1 + t))*(2 + t*y)/(1 + x)",
        "if(t > 0.2, x*t, y) + if(x < 0.5, t, y*t^2)",
        "if(x < t, t - x, 0) + 1 + y*t",
        "x/(t + y + 1)",
        "(x + t)*(y + t)*(x - t)*(y - t)",
        "1/sqrt(t)"
      })
  void aFormulaGivesWhatItsValuesDo(String source) {
    Solver solver = Solver.setUp(SQUARE, UNLOADED.withTimeStep(0.1), DEFAULTS);
    Field opaque =
        Field.inTime((x, y, z, t) -> parse(source.replaceAll("\\bt\\b", "(" + t + ")")).at(x, y));
    assertThat(advance(solver.start(parse(source)), 3).vertexValues())
        .containsExactly(advance(solver.start(opaque), 3).vertexValues(), within(1e-9));
  }

  @Test
  void aCallerMayChangeASourceBetweenSteps() {
    double[] power = new double[1];
    Stepper run =
        start(SQUARE, INSULATED.withSource("x < 0.5", Field.inTime((x, y, z, t) -> power[0])), 1);
    Solution first = run.solution();
    for (double heat : new double[] {2, 3, 3.5, 3.75}) {
      power[0] = 4 - run.heat();
      advance(run, 1);
      assertThat(run.heat()).isCloseTo(heat, within(1e-7));
    }
    assertThat(first.valueAt(0, 0)).isZero();
  }

  @Test
  void aSeriesOpensAfterEachFrame() throws IOException {
    Path file = folder.resolve("a&b.pvd");
    Series series = new Series(file);
    Stepper run = start(SQUARE, INSULATED.withRhs(constant(2)), 0.25);
    series.add(run.solution());
    series.add(run.step());
    series.add(run.step(), parse("2*t"));
    String script =
        """
        import meshio, os, sys, xml.etree.ElementTree as xml
        for frame in xml.parse(sys.argv[1]).iter("DataSet"):
            mesh = meshio.read(os.path.join(os.path.dirname(sys.argv[1]), frame.get("file")))
            print(frame.get("timestep"), round(mesh.point_data["u"].max(), 6))
        """;
    assertThat(PythonScript.run(script, file)).containsExactly("0.0 0.0", "0.25 0.5", "0.5 1.0");
  }

  private static void assertRefused(Problem problem, double step, String message) {
    assertThatThrownBy(
            () -> {
              if (step == 0) {
                Solver.setUp(SQUARE, problem, DEFAULTS).solve();
              } else {
                advance(start(SQUARE, problem, step), 3);
              }
            })
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatCannotWorkIsRefused() {
    Field t = parse("1 + t");
    assertRefused(UNLOADED.withRhs(t), 0, "the right-hand side uses t, but the problem is steady");
    assertRefused(UNLOADED.withDirichlet(Field.inTime((x, y, z, s) -> s)), 0, "is steady");
    assertRefused(UNLOADED.withInitial(constant(1)), 0, "the initial value is given, but");
    assertRefused(UNLOADED.withTimeStep(1), 0, "call start()");
    assertRefused(UNLOADED.withRho(t), 1, "rho uses t, but one matrix");
    assertRefused(UNLOADED.withCapacity(t), 1, "the capacity uses t");
    assertRefused(UNLOADED.withRobin("left", t, t), 1, "alpha of the Robin condition on 'left'");
    assertRefused(UNLOADED.withSource("x < t", t), 1, "a WHERE cannot change in time");
    assertRefused(UNLOADED.withCapacity(constant(-1)), 1, "the capacity is -1.0");
    assertRefused(INSULATED.withCapacity(constant(0)), 1, "only Neumann data and no capacity");
    assertRefused(
        UNLOADED.withRhs(parse("x*sqrt(1.5 - t)")), 1, "in the step to t = 2.0, the source");
    assertRefused(UNLOADED, -1, "the time step must be");
    Solver steady = Solver.setUp(SQUARE, UNLOADED, DEFAULTS);
    assertThatThrownBy(steady::start).hasMessageContaining("is steady");
    assertThatThrownBy(() -> steady.solve(t)).hasMessageContaining("is steady");
    assertThatThrownBy(() -> steady.solve().errors(t)).hasMessageContaining("is steady");
    assertThatThrownBy(() -> steady.solve().integral("t")).hasMessageContaining("is steady");
    assertThatThrownBy(() -> t.at(0, 0)).hasMessageContaining("no value without a time");
  }
}
