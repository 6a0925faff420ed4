package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Settings;
import vemdd.Solver;
import vemdd.report.Report;

/** Sources by region and at points, against closed forms. */
class SourcesTest {
  private static final String TWO =
      "--mesh src/test/resources/slips/two.msh --order 2 --rtol 1e-12";
  private static final String ENDS = " --dirichlet in:0 --dirichlet out:0 --probe 1,0.5 ";

  private static double probe(Report report, int i) {
    return report.list("probes", Report.class).get(i).number("u");
  }

  private static double outflow(Report report) {
    return report.number("boundaryFluxes.(all)");
  }

  /** With f = 1 on 1 < x < 2 and u = 0 at x = 0 and 2, u(1) = 1/4. */
  @ParameterizedTest
  @CsvSource({
    "--rhs sand:1",
    "--source sand:1 --memory low",
    "--source sand:3 --source x>1:-2",
    "--rhs clay:-1 --source 1",
    "--source sand:sqrt(x-1)/sqrt(x-1)"
  })
  void aMaterialHasItsSourceByName(String source) throws IOException {
    Report report = solve(TWO + ENDS + source);
    assertThat(probe(report, 0)).isCloseTo(0.25, within(1e-10));
    assertThat(report.number("boundaryFluxes.out")).isCloseTo(0.75, within(1e-10));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void sourcesEnterEveryLoadAndTheRules(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            """
            rhs = ["sand:1", "clay:2", 0]
            source = { sand = 4 }
            point-source = ["0.3,0.3:8"]
            """);
    Report report = solve(TWO + ENDS.stripTrailing(), file);
    List<Report> loads = report.list("loads", Report.class);
    for (int i = 0; i < 3; i++) {
      assertThat(outflow(loads.get(i))).isCloseTo(12 + (i + 1) % 3, within(1e-9));
    }
    assertThat(report.list("rules", Report.class))
        .filteredOn(rule -> !rule.text("option").equals("dirichlet"))
        .map(
            rule ->
                rule.text("option")
                    + " "
                    + rule.text("where")
                    + " "
                    + Math.round(rule.number("measure")))
        .containsExactly("source sand 1", "point-source 0.3,0.3 0", "rhs sand 1", "rhs clay 1");
  }

  /** Inside a cell, on a face, an edge, a vertex of several subdomains, and the boundary. */
  @ParameterizedTest
  @CsvSource({
    "quad:2x2 --tiles 2x2",
    "quad:2x2 --tiles 2x2 --order 4 --space serendipity",
    "cube:2x2x2 --tiles 2x2x1 --memory low",
    "cube:1x1x1 --tiles 2x2x2 --order 3 --method fetidp"
  })
  void aPointCountsOnceWhereverItLies(String mesh) throws IOException {
    String points =
        mesh.startsWith("quad")
            ? "0.3,0.4 0.25,0.4 0.5,0.6 0.5,0.5 1,0.3 1,0.5 0,0.5 1.0000001,1"
            : "0.3,0.4,0.6 0.5,0.4,0.3 0.5,0.5,0.2 0.5,0.5,0.5 1,0.3,0.2 0,0.5,0.5";
    StringBuilder options =
        new StringBuilder("--rtol 1e-12 --dirichlet left:0 --dirichlet right:0 --mesh " + mesh);
    double total = 0;
    double right = 0;
    for (String point : points.split(" ")) {
      double q = total + 1;
      options.append(" --point-source ").append(point).append(":").append(q);
      total += q;
      // The test function x shows what leaves on the right.
      right += q * Math.min(1, Double.parseDouble(point.split(",", -1)[0]));
    }
    Report report = solve(options.toString());
    assertThat(outflow(report)).isCloseTo(total, within(1e-8));
    assertThat(report.number("boundaryFluxes.right")).isCloseTo(right, within(1e-8));
  }

  @Test
  void aWellHasItsLogarithm() throws IOException {
    String u = "-2*log(hypot(x-0.5,y-0.5))/(2*pi*5)";
    Report report =
        solve(
            "--mesh voronoi:2000 --rho 5 --point-source 0.5,0.5:2 --probe 0.25,0.5 --dirichlet "
                + u);
    assertThat(probe(report, 0)).isCloseTo(Math.log(4) / (5 * Math.PI), withinPercentage(0.2));
    assertThat(outflow(report)).isCloseTo(2, within(1e-7));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void aPointInSpaceFallsOffAsOneOverR() throws IOException {
    String u = "1/(4*pi*hypot(x-0.3,y-0.45,z-0.4))";
    Report report =
        solve(
            "--mesh cube:6x6x6 --order 2 --point-source 0.3,0.45,0.4:1"
                + " --probe 0.8,0.45,0.4 --dirichlet "
                + u);
    assertThat(probe(report, 0)).isCloseTo(1 / (2 * Math.PI), withinPercentage(0.5));
  }

  /** The square's Green's function, Σ sin(nπ/2)² sinh(nπ/4) / (nπ cosh(nπ/2)), is 0.12164. */
  @Test
  void aSourceSmallerThanACellEntersWholeAsAPoint() throws IOException {
    String mesh = "--mesh voronoi:2000 --probe 0.25,0.5 ";
    Report disc = solve(mesh + "--source if(hypot(x-0.5,y-0.5)<0.003,1/(pi*0.003^2),0)");
    assertThat(disc.list("warnings", String.class))
        .singleElement()
        .asString()
        .contains("--point-source");
    Report point = solve(mesh + "--point-source 0.5,0.5:1");
    assertThat(outflow(point)).isCloseTo(1, within(1e-7));
    assertThat(probe(point, 0)).isCloseTo(0.12164, withinPercentage(0.3));
  }

  @Test
  void aFloatingBodyBalancesItsSources() throws IOException {
    String options = TWO + " --neumann in:0.5 --source sand:1 --point-source 0.4,0.3:";
    Report report = solve(options + "-1.5");
    assertThat(outflow(report)).isCloseTo(-0.5, within(1e-10));
    assertThat(report.list("warnings", String.class)).isEmpty();
    assertThatThrownBy(() -> solve(options + "-1.49")).hasMessageContaining("imbalance is 0.01");
  }

  @Test
  void sourceAndProbeAreReciprocal() {
    Problem problem = Problem.poisson().withOrder(3).withRho(Field.parse("1+9*x"));
    Field one = Field.constant(1);
    double there = setUp(problem.withPointSource(0.21, 0.33, one)).solve().valueAt(0.7, 0.62);
    double back = setUp(problem.withPointSource(0.7, 0.62, one)).solve().valueAt(0.21, 0.33);
    assertThat(there).isCloseTo(back, withinPercentage(1e-7));
  }

  @Test
  void placesThatTheMeshLacksAreRefused() {
    Problem problem = Problem.poisson();
    Field one = Field.constant(1);
    assertThatThrownBy(() -> setUp(problem.withPointSource(1.01, 0.5, one)))
        .hasMessage("the point source at (1.01, 0.5) is outside the mesh");
    assertThatThrownBy(() -> setUp(problem.withPointSource(0.5, 0.5, 0, one)))
        .hasMessageContaining("has 3 coordinates");
    assertThatThrownBy(() -> setUp(problem.withSource("x > 2", one)))
        .hasMessageContaining("given for the source, matches no cell");
    assertThatThrownBy(() -> setUp(problem).solve("x > 2", one))
        .hasMessageContaining("given for the right-hand side, matches no cell");
  }

  private static Solver setUp(Problem problem) {
    return Solver.setUp(Mesh.parse("voronoi:30", 1), problem, Settings.defaults().withRtol(1e-12));
  }
}
