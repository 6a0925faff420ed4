package vemdd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.report.Report;

class TimeOptionsTest {
  /** An insulated square that warms up evenly, as u = 3 + f t / 2. */
  private static final String WARMING =
      "--mesh quad:4x4 --subdomains 2 --neumann left:0 --capacity 2 --initial 3 --end-time 0.5"
          + " --steps 5 --probe 0.5,0.25";

  @TempDir private Path folder;

  @Test
  void eachLoadHasItsStepsItsSeriesAndItsHistory() throws IOException {
    Report report =
        InProcess.solve(
            WARMING + " --rhs 2 --rhs 4 --exact 3+t --exact 3+2*t --save-every 2 --output",
            folder.resolve("u.pvd"),
            "--history",
            folder.resolve("h.csv"));
    assertThat(report.number("time")).isEqualTo(0.5);
    assertThat(report.list("steps", Report.class))
        .extracting(step -> step.number("time"))
        .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
    Report second = report.list("loads", Report.class).get(1);
    assertThat(second.number("errors.max")).isLessThan(1e-7);
    Report step = second.list("steps", Report.class).get(2);
    assertThat(step.list("probes", Report.class).get(0).number("u")).isCloseTo(3.6, within(1e-7));
    assertThat(step.number("heatRate")).isCloseTo(4, within(1e-6));
    assertThat(
            Files.readString(folder.resolve("u-2.pvd"))
                .lines()
                .filter(line -> line.contains("timestep")))
        .extracting(line -> line.replaceAll(".*step=\"(.*?)\".*file=\"(.*)\".*", "$1 $2"))
        .containsExactly(
            "0.0 u-2_0000.vtu", "0.2 u-2_0001.vtu", "0.4 u-2_0002.vtu", "0.5 u-2_0003.vtu");
    List<String> lines = Files.readAllLines(folder.resolve("h-1.csv"));
    assertThat(lines).hasSize(6);
    assertThat(lines.get(0))
        .startsWith("time,iterations,\"u(0.5, 0.25)\",outflow ")
        .endsWith(",heat");
    assertThat(Double.parseDouble(lines.get(5).split(",", -1)[2])).isCloseTo(3.5, within(1e-7));
  }

  @Test
  void theSummaryAndThePictureNeedNoReport() throws IOException {
    Path picture = folder.resolve("h.png");
    assertThat(InProcess.run("solve " + WARMING + " --history", picture).out())
        .contains("t = 0.5 after 5 steps", "u(0.5, 0.25) = 3.2500000");
    assertThat(ImageIO.read(picture.toFile()).getHeight()).isGreaterThan(1000);
  }

  @Test
  void theTutorialsHeaterIsSwitchedOnAndOff() throws IOException {
    Report report =
        InProcess.solve(
            "../conf/two-materials.toml --end-time 600 --steps 120 --initial 15"
                + " --capacity steel:3.6e6 --capacity copper:3.45e6"
                + " --neumann heater:if(t<300,50000,0)");
    Report hottest = report.list("steps", Report.class).get(59);
    assertThat(hottest.list("probes", Report.class).get(0).number("u"))
        .isCloseTo(48.02, within(0.005));
    assertThat(report.number("heatRate"))
        .isCloseTo(-report.number("boundaryFluxes.(all)"), within(1e-4));
    assertThat(report.list("warnings", String.class)).isEmpty();
  }

  @Test
  void theExportedSystemIsThatOfTheLastStage() throws IOException {
    InProcess.solve("--mesh quad:2x2 --dirichlet t --end-time 1 --steps 2 --export", folder);
    double[] last = new double[3];
    for (int i = 0; i < last.length; i++) {
      String text = Files.readString(folder.resolve("Abx".charAt(i) + ".mtx")).strip();
      last[i] = Double.parseDouble(text.replaceAll("(?s).*\\s", ""));
    }
    assertThat(last[2]).isCloseTo(1, within(1e-12));
    assertThat(last[0] * last[2]).isCloseTo(last[1], within(1e-12));
  }

  @Test
  void aStepThatDoesNotConvergeEndsTheRun() throws IOException {
    InProcess run =
        InProcess.run(
            "solve --mesh hex:6x6 --tiles 3x3"
                + " --end-time 1 --steps 4 --max-iterations 1 --report -");
    assertThat(run.status()).isEqualTo(Report.NOT_CONVERGED);
    assertThat(run.report().list("steps", Report.class)).hasSize(1);
    assertThat(run.report().text("warnings")).contains("the run stopped at t = 0.25");
  }

  @Test
  void aSeriesDoesNotReplaceTheFrameThatItStartsFrom() throws IOException {
    InProcess.solve(WARMING + " --output", folder.resolve("u.pvd"));
    String again = "--neumann x>-1:0 --initial u --end-time 1 --steps 1 --probe 0,0 --mesh";
    Path frame = folder.resolve("u_0005.vtu");
    assertThat(InProcess.solve(again, frame).number("heat")).isCloseTo(4.25, within(1e-7));
    assertThatThrownBy(() -> InProcess.solve(again, frame, "--output", folder.resolve("u.pvd")))
        .hasMessageContaining("which is the input of --mesh");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --end-time 1                           | number of --steps
      --steps 3                              | for a run in time
      --initial 1                            | for a run in time
      --output u.pvd                         | a series in time
      --exact t                              | the problem is steady
      --end-time 0 --steps 1                 | must be positive
      --end-time 1 --steps 0                 | at least 1
      --end-time 1 --steps 1 --save-every 2  | ends in .pvd
      --end-time 1 --steps 1 --history h.txt | .csv or .png
      --end-time 1 --steps 1 --probe 2,2     | outside the mesh
      """)
  void badInputIsRefused(String options, String cause) {
    assertThatThrownBy(() -> InProcess.run("solve --mesh quad:2x2 " + options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void progressTellsTheTimeLeftByThePaceOfTheSteps() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long[] millis = {0};
    ProgressDisplay display =
        new ProgressDisplay(new PrintStream(out, true, UTF_8), false, () -> millis[0]);
    millis[0] = 4000;
    display.advanced(ProgressDisplay.STEPS, 0);
    millis[0] = 64000;
    display.advanced(ProgressDisplay.STEPS, 0.25);
    assertThat(out.toString(UTF_8)).contains("time steps 25%, 64 s, about 3 min left");
  }

  @ParameterizedTest
  @CsvSource({"nowhere:1,neither a region", "x>3:1,matches no cell"})
  void aLaterLoadIsRefusedBeforeTheFirstIsStepped(String load, String cause) {
    Path series = folder.resolve("u.pvd");
    assertThatThrownBy(() -> InProcess.solve(WARMING + " --rhs 1 --rhs", load, "--output", series))
        .hasMessageContaining(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"quad:8x2,1", "quad:4x2,3", "cube:4x2x2,1"})
  void aFrontThatTheCellsMissIsWarnedOf(String mesh, int order) throws IOException {
    String wall =
        ("--mesh " + mesh + " --order " + order + " --subdomains 2 --rhs 0 --capacity 2e6")
            + " --initial 20 --dirichlet left:100 --steps 4 --end-time";
    assertThat(InProcess.solve(wall, 1).list("warnings", String.class))
        .singleElement()
        .asString()
        .contains("between 20.00 and 100.0");
    assertThat(InProcess.solve(wall, 1e5).list("warnings", String.class)).isEmpty();
    assertThat(InProcess.solve(wall, 1e9, "--reaction", 50).list("warnings", String.class))
        .isEmpty();
  }
}
