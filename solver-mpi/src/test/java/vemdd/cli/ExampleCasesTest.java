package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import vemdd.report.Report;

/** The cases in conf/ do what their comments say. */
class ExampleCasesTest {
  private static Report solve(String name) throws IOException {
    return InProcess.solve("", Path.of("..", "conf", name + ".toml"));
  }

  @Test
  void paper() throws IOException {
    Report report = solve("paper");
    assertThat(report.count("iterations")).isEqualTo(9);
    assertThat(report.number("condition")).isCloseTo(3.65, within(0.005));
    assertThat(report.number("errors.max")).isLessThan(1e-4);
  }

  /** The flux through the two sides at the corner is the integral of (2/3) r^(-1/3), twice. */
  @Test
  void lshape() throws IOException {
    Report report = solve("lshape");
    assertThat(report.number("errors.l2")).isLessThan(2e-4);
    assertThat(report.number("boundaryFluxes.corner")).isCloseTo(2, within(0.01));
  }

  /** 50 kW/m² enter through 30 mm, and leave through the pipe and into the air. */
  @Test
  void twoMaterials() throws IOException {
    Report fluxes = solve("two-materials").part("boundaryFluxes");
    assertThat(fluxes.number("heater")).isCloseTo(-1500, within(1e-6));
    assertThat(fluxes.number("air")).isBetween(10.0, 100.0);
    assertThat(fluxes.number("pipe") + fluxes.number("air")).isCloseTo(1500, within(1e-3));
  }

  @Test
  void anisotropic() throws IOException {
    assertThat(solve("anisotropic").number("errors.l2")).isLessThan(1e-6);
  }

  @Test
  void inclusion() throws IOException {
    Report report = solve("inclusion");
    assertThat(report.count("mesh.dimension")).isEqualTo(3);
    assertThat(report.number("mesh.volume")).isCloseTo(1, within(1e-12));
    assertThat(report.number("boundaryFluxes.bottom")).isBetween(1.37, 1.55);
    Report centre = report.list("probes", Report.class).get(0);
    assertThat(centre.number("z")).isEqualTo(0.5);
    assertThat(centre.number("u")).isCloseTo(0.5, within(0.03));
  }

  /** The rivers make up for 1200 pumped, less 300 put back and 600 of recharge. */
  @Test
  void groundwater() throws IOException {
    Report report = solve("groundwater");
    assertThat(report.list("warnings", String.class)).isEmpty();
    Report fluxes = report.part("boundaryFluxes");
    assertThat(fluxes.number("left") + fluxes.number("right")).isCloseTo(-300, within(1e-4));
    Report idle = InProcess.solve("--define pumping=0", Path.of("..", "conf", "groundwater.toml"));
    List<Report> wells = report.list("probes", Report.class);
    List<Report> before = idle.list("probes", Report.class);
    double far = before.get(1).number("u") - wells.get(1).number("u");
    assertThat(far).isPositive().isLessThan(before.get(0).number("u") - wells.get(0).number("u"));
  }

  @Test
  void loads() throws IOException {
    List<Double> u =
        solve("loads").list("loads", Report.class).stream()
            .map(load -> load.list("probes", Report.class).get(0).number("u"))
            .toList();
    assertThat(u.get(0)).isPositive();
    assertThat(u.get(2)).isCloseTo(u.get(0) + u.get(1), within(1e-8));
  }
}
