package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemdd.report.Report;

/** Integrals, figures by region and fluxes at points, against closed forms. */
class ReadingsTest {
  /** Layers in series: u = 3x in the clay, x < 1, and 2 + x in the sand. */
  private static final String LAYERS =
      "--mesh src/test/resources/slips/two.msh --rtol 1e-13 --rhs 0 --rho clay:1 --rho sand:3"
          + " --dirichlet in:0 --dirichlet out:4 ";

  private static void assertRegion(Report report, String name, double... expected) {
    Report region =
        report.list("regions", Report.class).stream()
            .filter(candidate -> candidate.text("name").equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(
            List.of("measure", "mean", "min", "max").stream().mapToDouble(region::number).toArray())
        .containsExactly(expected, within(1e-10));
    assertThat(region.number("integral")).isCloseTo(expected[0] * expected[1], within(1e-10));
  }

  private static void assertFluxes(Report report, double... expected) {
    double[] fluxes =
        report.list("probes", Report.class).stream()
            .flatMap(probe -> probe.list("flux", Number.class).stream())
            .mapToDouble(Number::doubleValue)
            .toArray();
    assertThat(fluxes).containsExactly(expected, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--subdomains 5", "--order 3 --memory low", "--order 3 --space serendipity"})
  void layersInSeriesHaveTheirMeansAndOneFlux(String options) throws IOException {
    Report report = solve(LAYERS + options + " --probe 0.3,0.4 --probe 1,0.5 --probe 2.0000001,1");
    assertRegion(report, "clay", 1, 1.5, 0, 3);
    assertRegion(report, "sand", 1, 3.5, 3, 4);
    assertRegion(report, "(all)", 2, 2.5, 0, 4);
    assertRegion(report, "out", 1, 4, 4, 4);
    assertFluxes(report, -3, 0, -3, 0, -3, 0);
  }

  private static void assertIntegrals(Report report, double... expected) {
    double[] values =
        report.list("integrals", Report.class).stream()
            .mapToDouble(integral -> integral.number("value"))
            .toArray();
    assertThat(values).containsExactly(expected, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--subdomains 5", "--order 3 --space serendipity --memory low"})
  void integralsUseTheSolutionOnCellsAndBoundaries(String options) throws IOException {
    Report report =
        solve(
            LAYERS + options + " --integral u --integral clay:x^2*u^2 --integral x>1:1",
            "--integral=in or out: u*y + 1");
    assertIntegrals(report, 5, 1.8, 1, 4);
    Report last = report.list("integrals", Report.class).get(3);
    assertThat(List.of(last.text("where"), last.text("of")))
        .containsExactly("in or out", "u*y + 1");
  }

  @Test
  void faultyIntegralsAreRefused() {
    assertThatThrownBy(() -> solve(LAYERS + "--integral clai:u")).hasMessageContaining("'clay'?");
    assertThatThrownBy(() -> solve(LAYERS + "--integral x>3:u")).hasMessageContaining("no cell");
    assertThatThrownBy(() -> solve(LAYERS + "--integral v")).hasMessageContaining("'v'");
    assertThatThrownBy(() -> solve(LAYERS + "--integral z*u")).hasMessageContaining("3D mesh");
    assertThatThrownBy(() -> solve(LAYERS + "--integral log(u-1)")).hasMessageContaining("NaN");
  }

  @Test
  void theSummaryShowsThem() {
    assertThat(InProcess.run("solve " + LAYERS + "--probe 0.5,0.5 --integral sand:u").out())
        .contains("u on 'sand' = 3.500000000")
        .contains("sand: mean 3.50000, min 3.00000, max 4.00000, integral 3.50000")
        .contains("u(0.5, 0.5) = 1.5000000, flux (-3.00000, ");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void solidsHaveThemToo(int order) throws IOException {
    Report report =
        solve(
            "--integral u*z --integral top:u*x "
                + "--mesh octa:2 --tiles 2x1x1 --rtol 1e-13 --rhs 0 --dirichlet x+2*y+4*z"
                + " --rho-tensor 2;1;0;2;0;1 --probe 0.5,0.5,0.5 --probe 0.1,0.2,0.35 --order",
            order);
    assertRegion(report, "(all)", 1, 3.5, 0, 7);
    assertIntegrals(report, 25.0 / 12, 17.0 / 6);
    assertRegion(report, "top", 1, 5.5, 4, 7);
    assertFluxes(report, -4, -5, -4, -4, -5, -4);
  }

  @Test
  void aBodyOfRevolutionCountsTheFullTurn() throws IOException {
    Report report =
        solve(
            "--mesh hex:4x4 --order 2 --rtol 1e-13 --axisymmetric --dirichlet right:0"
                + " --probe 0.6,0.3 --integral u --integral top:1");
    assertRegion(report, "(all)", Math.PI, 0.125, 0, 0.25);
    assertRegion(report, "right", 2 * Math.PI, 0, 0, 0);
    assertIntegrals(report, Math.PI / 8, Math.PI);
    assertFluxes(report, 0.3, 0);
  }

  /** Each cell has a slope of its own, and their mean is that of the parabola, on any partition. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void whereCellsMeetTheFluxIsTheirMean(int subdomains) throws IOException {
    Report report =
        solve(
            "--mesh quad:4x4 --rtol 1e-13 --dirichlet left:0 --probe 0.5,0.5"
                + " --probe 0.25,0.4 --subdomains",
            subdomains);
    assertFluxes(report, -0.5, 0, -0.75, 0);
  }

  @Test
  void aCoefficientMayVanishAtTheProbe() throws IOException {
    Report report =
        solve(
            "--mesh quad:4x4 --order 2 --rtol 1e-13 --coefficients pointwise --rho x --rhs -1"
                + " --dirichlet x --probe 0,0.4 --probe 0.6,0.4");
    assertFluxes(report, 0, 0, -0.6, 0);
    Report singular =
        solve("--mesh quad:2x2 --coefficients pointwise --rho abs(x-0.125) --probe 0.125,0.25");
    assertThat(singular.list("probes", Report.class).get(0).list("flux", Number.class)).isEmpty();
  }
}
