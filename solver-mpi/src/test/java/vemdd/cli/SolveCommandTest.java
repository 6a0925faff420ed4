package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.cli.InProcess.run;
import static vemdd.cli.InProcess.solve;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.InputException;
import vemdd.report.Json;
import vemdd.report.Report;

class SolveCommandTest {
  private static final String SMALL = "--mesh quad:4x4 --tiles 3x3";

  @TempDir private Path folder;

  @Test
  void reportHasEveryPromisedNumberAndSetting() throws IOException {
    Report report = solve(SMALL + " --exact x");
    String numbers =
        "format mesh.cells mesh.vertices mesh.area unknowns subdomains interfaceUnknowns"
            + " coarseUnknowns ranks threads iterations lambdaMin lambdaMax condition trueResidual"
            + " energy errors.l2 errors.h1 errors.max seconds.mesh seconds.partition"
            + " seconds.assemble seconds.setup seconds.solve seconds.output seconds.total"
            + " peakMemoryBytes phases.solve.waitingSeconds.max phases.solve.reductions.mean"
            + " phases.setup.messages.min phases.setup.bytes.max chosen.deluxeEdges";
    assertThat(numbers.split(" ")).allSatisfy(key -> assertThat(report.number(key)).isFinite());
    assertThat(report.count("unknowns")).isEqualTo(11 * 11);
    assertThat(report.list("residuals", Double.class))
        .hasSize((int) report.count("iterations") + 1);
    assertThat(report.part("settings").entries().keySet())
        .containsExactlyElementsOf(Arrays.stream(Option.values()).map(Option::key).toList());
    assertThat(report.part("settings").entries())
        .containsEntry("primal", "auto")
        .containsEntry("scaling", "auto")
        .containsEntry("rtol", 1e-8)
        .containsEntry("order", 1);
  }

  @Test
  void solidTilesSolveAsTheirWholeDoes() throws IOException {
    String tiles = "--mesh voronoi3d:6 --tiles 3x2x2 --order 2 --rtol 1e-11 --dirichlet back:x";
    Report apart = solve(tiles);
    Report whole = solve(tiles + " --subdomains 1");
    assertThat(apart.count("subdomains")).isEqualTo(12);
    assertThat(apart.count("unknowns")).isEqualTo(whole.count("unknowns"));
    assertThat(apart.number("energy") / whole.number("energy")).isBetween(1 - 1e-10, 1 + 1e-10);
  }

  @Test
  void eigenvaluesAreNullAfterNoIteration() throws IOException {
    assertThat(solve(SMALL + " --rhs 0").entries())
        .containsEntry("iterations", 0)
        .containsEntry("condition", null);
  }

  @Test
  void unconvergedSolveGivesStatusThreeAndItsReport() throws IOException {
    Path file = folder.resolve("report.json");
    InProcess run = run("solve " + SMALL + " --max-iterations 1 --report", file);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("NOT CONVERGED");
    assertThat(Json.read(file).text("reason")).isEqualTo("max-iterations");
  }

  @Test
  void valuesMayStartWithMinus() throws IOException {
    Report report = solve(SMALL + " --order 2 --rhs -2 --dirichlet -y+x^2 --exact=-y+x^2");
    assertThat(report.number("errors.max")).isLessThan(1e-7);
  }

  @Test
  void ruleWithPlaceWinsOverLaterRuleForEverywhere() throws IOException {
    String ends = SMALL + " --rhs 0 --dirichlet left:0 --dirichlet right:1";
    Report report = solve(ends + " --rho x>0.5:3 --rho 1 --probe 0.5,0.3");
    assertThat(report.list("probes", Report.class).get(0).number("u"))
        .isCloseTo(0.75, within(1e-7));
    assertThat(report.number("boundaryFluxes.left")).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void severalLoadsGetNumberedFilesAndTheFirstLeadsTheReport() throws IOException {
    Path file = folder.resolve("u.csv");
    Report report =
        solve(SMALL + " --rhs 1 --rhs 3 --output", file, "--export", folder.resolve("e"));
    List<Report> loads = report.list("loads", Report.class);
    assertThat(report.number("energy")).isEqualTo(loads.get(0).number("energy"));
    assertThat(loads.get(1).number("energy") / report.number("energy")).isCloseTo(9, within(1e-6));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("u-1.csv", "u-2.csv", "e");
    assertThat(folder.resolve("e/load-2/b.mtx")).isNotEmptyFile();
  }

  @Test
  void probeOutsideIsRefusedButTheResultsAreKept() throws IOException {
    Path file = folder.resolve("report.json");
    assertThatThrownBy(() -> run("solve " + SMALL + " --probe -1,0 --report", file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--probe: the point (-1.0, 0.0) is outside");
    assertThat(Json.read(file).is("converged")).isTrue();
  }

  /** The mesh file does not exist, so each of these is refused before any work starts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --ordre 2                    | unknown option '--ordre'; did you mean --order?
          --method feti-dp             | did you mean fetidp?
          --order 13                   | --order: the order must be from 1 to 12
          --order two                  | --order: 'two' is not a whole number
          --order --rtol 1e-6          | --order needs a value
          --rtol NaN                   | --rtol: 'NaN' is not a finite number
          --rtol 2                     | between 0 and 1
          --tiles 8                    | does not have the form NXxNY
          --tiles 2x2x2x2              | does not have the form NXxNY[xNZ]
          --threads 99999999999        | too large
          --ranks 0                    | --ranks must be from 1
          --rhs sin(                   | --rhs:
          --neumann 1                  | does not have the form WHERE:EXPR
          --robin left:1               | does not have the form WHERE:ALPHA;G
          --rho left:random            | random takes no WHERE
          --rhs 1 --rhs random         | only the first load
          --rhs 1 --rhs 2 --exact x    | one for each rhs
          --probe 1                    | does not have the form X,Y
          --subdomains 2 --partition p | keep one
          --plot-field error           | only with --exact
          --plot-range 2,1             | LO must be less than HI
          --plot-range 1               | the form LO,HI
          --plot-range -1e308,1e308    | too wide
          --plot-range 0,1 --plot-field rho | needs LO above 0
          --plot-scale lg              | not one of linear, log
          --output u.txt               | must end in
          --output none/u.vtu          | there is no folder
          --report none/r.json         | there is no folder
          --output u.vtu --report u.vtu| also written by --output
          --ranks 2 --plot /dev/fd/63  | the ranks cannot open /dev/fd/63
          --matrices m                 | cannot be used with --matrices
          a.toml b.toml                | unexpected argument 'b.toml'
          """)
  void refusesBeforeTheSolve(String options, String message) {
    assertThatThrownBy(() -> run("solve --mesh missing.off " + options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void outputNeverReplacesAnInputUnderAnotherName() throws IOException {
    Path mesh = folder.resolve("mesh.vtu");
    run("mesh --mesh quad:2x2 --output", mesh);
    byte[] before = Files.readAllBytes(mesh);
    Path link = Files.createSymbolicLink(folder.resolve("link.vtu"), mesh);
    for (String command : List.of("solve", "mesh")) {
      assertThatThrownBy(() -> run(command + " --mesh", mesh, "--output", link))
          .hasMessageContaining("is the input of --mesh");
    }
    assertThat(mesh).hasBinaryContent(before);
  }

  /** -u'' = 1 on four unit intervals with zero ends, in two halves: u = 1.5, 2, 1.5. */
  @Test
  void solvesSubdomainMatrices() throws IOException {
    for (int s = 0; s < 2; s++) {
      Files.writeString(
          folder.resolve("A" + s + ".mtx"),
          "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 -1\n2 2 1\n");
      String column = "%%MatrixMarket matrix array real general\n2 1\n";
      Files.writeString(folder.resolve("b" + s + ".mtx"), column + "1\n0.5\n");
      Files.writeString(folder.resolve("global" + s + ".mtx"), column + (1 + 2 * s) + "\n2\n");
    }
    Path x = folder.resolve("x.mtx");
    assertThat(solve("--matrices", folder, "--output", x).number("energy"))
        .isCloseTo(5, within(1e-9));
    assertThat(Double.parseDouble(Files.readAllLines(x).get(3))).isCloseTo(2, within(1e-9));
    assertThat(run("solve --matrices", folder).out()).contains("2 subdomains");
    assertThatThrownBy(() -> run("solve --matrices", folder, "--output", folder.resolve("b0.mtx")))
        .hasMessageContaining("an input of --matrices");
  }

  @Test
  void refusedLoadIsNamed() {
    assertThatThrownBy(() -> run("solve " + SMALL + " --neumann left:0 --rhs 0 --rhs 1"))
        .hasMessageStartingWith("--rhs (load 2): the domain has only Neumann data");
  }

  @Test
  void mistypedNameGetsOneLine() {
    assertThatThrownBy(() -> run("solve " + SMALL + " --dirichlet lefft:0"))
        .hasMessageContaining("did you mean 'left'?")
        .hasMessageNotContaining("\n");
  }

  @Test
  void reportThatCannotBePrintedIsAFailure() {
    PrintStream closed = new PrintStream(OutputStream.nullOutputStream());
    closed.close();
    assertThatThrownBy(() -> Main.run(List.of("solve", "--mesh=quad:2x2", "--report=-"), closed))
        .hasMessageContaining("standard output");
  }
}
