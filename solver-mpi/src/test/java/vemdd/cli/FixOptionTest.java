package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.report.Report;

/** Conditions inside the domain, on a Gmsh mesh with an embedded line and an embedded point. */
class FixOptionTest {
  private static final String EMBEDDED = "--mesh src/test/resources/slips/embed.msh";
  private static final String DRAINED =
      EMBEDDED + " --rhs 0 --dirichlet out:0 --subdomains 4 --rtol 1e-12";

  private static double probe(Report report) {
    return report.list("probes", Report.class).get(0).number("u");
  }

  @Test
  void aConditionFixesAnInnerLine() throws IOException {
    String problem = "--mesh quad:20x20 --rhs 0 --dirichlet 100*y --probe 0.5,0.3";
    String line = "abs(x-0.5)<0.03 and y<=0.4:0";
    Report fixed = solve(problem, "--fix", line);
    assertThat(probe(fixed)).isCloseTo(0, within(1e-12));
    assertThat(fixed.list("warnings", String.class)).isEmpty();
    assertThat(solve(problem, "--dirichlet", line).list("warnings", String.class))
        .singleElement()
        .asString()
        .contains("--fix");
  }

  @ParameterizedTest
  @CsvSource({"frac,0.5,0.45", "well,1.5,0.5", "31,1.5,0.5"})
  void aNameIsFixedAndFeedsTheOutlet(String name, double x, double y) throws IOException {
    Report report = solve(DRAINED + " --fix " + name + ":1 --probe " + x + "," + y);
    assertThat(probe(report)).isCloseTo(1, within(1e-9));
    assertThat(report.number("fixedFluxes." + name))
        .isNegative()
        .isCloseTo(-report.number("boundaryFluxes.out"), within(1e-9));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  /** The line runs from (0.3, 0.3) to (0.7, 0.6), so its length is 0.5, and it faces +y most. */
  @Test
  void theSummaryShowsSourcesAndFluxesOnNames() {
    assertThat(InProcess.run("solve " + DRAINED + " --source frac:4 --point-source well:3").out())
        .contains(
            "line-source on 'frac': 2 edges, length 0.5000",
            "point-source on 'well': 1 point",
            "out 5.00000");
    assertThat(InProcess.run("solve " + DRAINED + " --fix in:2").out())
        .contains(
            "fix on 'in': 5 unknowns", "into fixed  in -1.00000", "across      frac -0.300000");
  }

  /** The array is 3 on the left half, so its cells keep u = 3 up to x = 1/2. */
  @Test
  void anArraySelectsAndGivesTheValue(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("h.txt"), "3\n3\n0\n0\n".repeat(4));
    Report report =
        solve(
            "--mesh quad:4x4 --order 2 --subdomains 4 --rhs 0 --dirichlet right:0"
                + " --fix h>0:h --probe 0.75,0.5 --data",
            "h=" + data);
    assertThat(probe(report)).isCloseTo(1.5, within(1e-7));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void aConvertedMeshKeepsItsNamesForACaseFile(@TempDir Path folder) throws IOException {
    Path converted = folder.resolve("embed.vtu");
    String[] names = {"frac (tag 30, 2 edges, flux counted towards +y)", "well (tag 31, 1 point)"};
    assertThat(InProcess.run("mesh " + EMBEDDED + " --output", converted).out()).contains(names);
    assertThat(InProcess.run("mesh --mesh", converted).out()).contains(names);
    String text =
        """
        mesh = "embed.vtu"
        neumann = { in = 0 }
        fix = { frac = 1 }
        point-source = { well = 3 }
        """;
    Report report = solve("", Files.writeString(folder.resolve("case.toml"), text));
    assertThat(report.number("fixedFluxes.frac")).isCloseTo(3, within(1e-7));
  }
}
