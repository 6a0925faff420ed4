package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.report.Report;

/** Elasticity from flags and case files. */
class ElasticOptionsTest {
  private static final String ELASTIC = "--equation elasticity --rtol 1e-10 ";
  private static final String CLAMPED = ELASTIC + "--mesh quad:4x4 --displacement left:0;0 ";
  private static final String TRIANGLES =
      ELASTIC + "--mesh src/test/resources/slips/embed.msh --displacement in:0;0 --force 0;-1 ";

  private static double[] reaction(Report load, String support) {
    return load.list("reactions." + support, Double.class).stream().mapToDouble(f -> f).toArray();
  }

  @Test
  void aCaseFileHasLoadCasesAndExportsEach(@TempDir Path folder) throws IOException {
    String text =
        """
        equation = "elasticity"
        mesh = "quad:2x6"
        size = "1x3"
        order = 2
        define = { g = 10 }
        young = 30e9
        displacement = { bottom = [0, 0] }
        force = [0, "-g"]
        pressure = { "wind@left" = 2, "flood@left" = "g*max(0, 2 - y)" }
        point-force = { "wind@1,3" = [1, 0] }
        export = "system"
        """;
    Report report = solve("", Files.writeString(folder.resolve("wall.toml"), text));
    List<Report> loads = report.list("loads", Report.class);
    assertThat(loads).extracting(load -> load.text("case")).containsExactly("wind", "flood");
    assertThat(reaction(loads.get(0), "bottom"))
        .containsExactly(new double[] {-7, 30}, within(1e-7));
    assertThat(reaction(loads.get(1), "bottom"))
        .containsExactly(new double[] {-20, 30}, within(1e-7));
    assertThat(report.list("warnings", String.class)).isEmpty();
    assertThat(Files.readString(folder.resolve("system/load-2/b.mtx")))
        .contains("\n" + report.count("unknowns") + " 1\n");
  }

  @Test
  void plainForcesAreACaseEachAndPlacedOnesActInAll() throws IOException {
    List<Report> loads =
        solve(CLAMPED + "--force 1;0 --force 0;1 --force x>0.5:0;4").list("loads", Report.class);
    assertThat(reaction(loads.get(0), "left")).containsExactly(new double[] {-1, -2}, within(1e-8));
    assertThat(reaction(loads.get(1), "left")).containsExactly(new double[] {0, -3}, within(1e-8));
  }

  /** Layers of E = 1 and 3 stretch alike, if they also contract alike. */
  @Test
  void cellDataGiveTheMaterial(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("e.txt"), "1\n1\n3\n3\n");
    Report report =
        solve(
            ELASTIC
                + "--mesh quad:2x2 --plane stress --young modulus --slide left --slide bottom:0;2"
                + " --displacement right:0.5;free --exact x/2;-0.15*y"
                + " --integral right:uy --integral ux*uy --order 2 --data",
            "modulus=" + data);
    assertThat(report.number("errors.max")).isLessThan(1e-10);
    assertThat(
            report.list("integrals", Report.class).stream()
                .mapToDouble(it -> it.number("value"))
                .toArray())
        .containsExactly(new double[] {-0.075, -0.01875}, within(1e-10));
    assertThat(reaction(report, "right")).containsExactly(new double[] {1, 0}, within(1e-10));
  }

  @Test
  void theSummaryShowsRulesAndReactions() {
    assertThat(InProcess.run("solve " + CLAMPED + "--pressure top:2 --point-force 1,1:3;0").out())
        .contains(
            "displacement on 'left': 10 unknowns",
            "pressure on 'top': 4 edges, length 1.000",
            "reactions   left (-3.00000, 2.00000)");
  }

  @Test
  void onlyOrderOneOnSimplicesIsSaidToLock() throws IOException {
    assertThat(solve(TRIANGLES + "--poisson 0.499").list("warnings", String.class))
        .singleElement()
        .asString()
        .contains("locks on triangles", "--order 2");
    for (String sound :
        List.of(
            TRIANGLES + "--poisson 0.499 --order 2",
            TRIANGLES + "--poisson 0.499 --plane stress",
            TRIANGLES + "--poisson 0.4",
            CLAMPED + "--force 0;-1 --poisson 0.499")) {
      assertThat(solve(sound).list("warnings", String.class)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--traction top:0;exp(-1e6*(x-0.3)^2) | the traction on 'top'",
        "--force 0;exp(-1e5*((x-0.3)^2+(y-0.3)^2)) | --point-force",
        "--pressure max(1-y,abs(x-0.375))<0.01:1 | its load acts on too long a stretch",
        "--force 0;1 --displacement left:0;1 | holds on no node",
        "--traction left:1;0 | nothing moves",
        "--periodic bottom:top --displacement right:y;0 | is not periodic"
      })
  void likelySlipsGetAWarning(String options, String warning) throws IOException {
    assertThat(solve(CLAMPED + options).list("warnings", String.class))
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rho 2 | takes --young and --poisson",
        "--dirichlet 0 | takes --displacement",
        "--end-time 1 --steps 2 | elasticity is static",
        "--equation diffusion | give --equation elasticity",
        "--force 0;sin(t) | uses t",
        "--force -1 | FX;FY[;FZ]",
        "--traction 0;1 | WHERE:TX;TY[;TZ]",
        "--displacement top:free;free | holds nothing",
        "--displacement wind@top:0;0 | only loads take a CASE@",
        "--point-force 2,2:0;1 | outside the mesh",
        "--pressure lft:1 | did you mean 'left'",
        "--slide x+y<1e-9 | matches no boundary edge",
        "--exact x | --exact",
        "--integral uz | the mesh is 2D",
        "--mesh cube:1x1x1 --plane strain | the mesh is 3D"
      })
  void faultsAreRefusedWithTheirCause(String options, String cause) {
    assertThatThrownBy(() -> solve(CLAMPED + options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
