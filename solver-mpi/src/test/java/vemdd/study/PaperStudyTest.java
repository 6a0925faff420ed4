package vemdd.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.InputException;
import vemdd.cli.InProcess;
import vemdd.report.Report;
import vemdd.study.CellResult.Verdict;

class PaperStudyTest {
  private final List<PaperCell> cells =
      PaperTable.all().stream().flatMap(table -> table.cells().stream()).toList();

  @TempDir private Path folder;

  private static Report solve(CommandWords options) {
    try {
      return InProcess.solve("", options.list().toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyQuickCellIsInsideItsBand() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes"), "table 2, N=8, hex 8x10: A remark.\n");
    assertThat(InProcess.run("study paper --quick --output", folder, "--notes", notes).status())
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("tables/cells.csv")).stream().skip(1))
        .hasSize(30)
        .allMatch(line -> line.contains(",inside,"));
    String page = Files.readString(folder.resolve("paper.md"));
    assertThat(page).contains("**N=8, hex 8x10.** A remark.");
    assertThat(Pattern.compile("]\\((.*png)\\)").matcher(page).results())
        .hasSize(8)
        .allSatisfy(link -> assertThat(folder.resolve(link.group(1))).isNotEmptyFile());
    assertThat(folder.resolve("tables").toFile().list()).hasSize(7 * 4 + 1);
  }

  @Test
  void inThreeDimensionsEachLargerCoarseSpaceLowersTheCondition() throws IOException {
    String command = "study paper --dimension 3 --quick --table 3,5 --output";
    assertThat(InProcess.run(command, folder).status()).isZero();
    assertThat(folder.resolve("paper-3d.md")).content().contains("| cube 4x4x4 | 1,331 ");
    for (String table : List.of("table-3.csv", "table-5.csv")) {
      String text = Files.readString(folder.resolve("tables").resolve(table));
      assertThat(Pattern.compile("\\((.*?)\\)").matcher(text).results().limit(3))
          .map(entry -> Double.valueOf(entry.group(1)))
          .hasSize(3)
          .doesNotHaveDuplicates()
          .isSortedAccordingTo(Comparator.reverseOrder());
    }
  }

  @Test
  void onlyTheFourBlankCellsAskForLowMemory() {
    assertThat(cells).hasSize(3 * 16 + 12 + 2 * 12 + 21);
    assertThat(cells.stream().filter(cell -> cell.options().list().contains("low")))
        .allMatch(PaperCell::blank)
        .extracting(cell -> cell.place().toString())
        .containsExactly(
            "table 1, N=64, hex 70x80",
            "table 2, N=64, hex 70x80",
            "table 3, N=64, Voronoi 5000",
            "table 7, N=32, k=8");
  }

  @Test
  void anotherMethodLeavesTheBandAndGetsMeasuredReasons() {
    PaperCell first = cells.get(0);
    CommandWords other = first.options().with("--primal", "edges").with("--rhs", "random");
    PaperCell cell = new PaperCell(first.place(), other, first.targets(), true);
    Report report = solve(other);
    assertThat(new CellResult(cell, report, "").verdict()).isEqualTo(Verdict.OUTSIDE);
    assertThat(new Diagnosis(cell, report, PaperStudyTest::solve).describe())
        .contains("Of 5 other draws, 0 are inside", "in the preconditioned norm", "rtol 1e-12");
  }

  @Test
  void pageShowsTheCostOfBlankCellsAndTheCauseOfFailures() throws IOException {
    PaperCell blank = cells.stream().filter(PaperCell::blank).findFirst().orElseThrow();
    Report small = solve(blank.options().with("--mesh", "hex:8x10").with("--tiles", "8x8"));
    Page page = new Page(folder, "paper");
    PaperPage comparison =
        new PaperPage(
            page,
            List.of(
                new CellResult(cells.get(0), null, "No room."), new CellResult(blank, small, "")),
            Map.of());
    comparison.add(PaperTable.all().get(0));
    comparison.addBlankCells();
    comparison.saveCells();
    assertThat(Files.readString(folder.resolve("tables/table-1.csv")))
        .contains("band,FAILED,", "N=64,ours,,9 (3.65)", "band,,new");
    assertThat(Files.readString(folder.resolve("tables/blank-cells.md")))
        .containsPattern("10,657 +\\| 9 \\(3.65\\) +\\| [\\d.]+ +\\| [\\d.]+ [MG]B");
    assertThat(Files.readString(folder.resolve("tables/cells.csv"))).contains("FAILED,No room.");
  }

  @Test
  void resumesOnlyWithTheSameOptionsAndBuild() throws IOException {
    List<String> solved = new ArrayList<>();
    Function<CommandWords, Report> solver =
        options -> {
          solved.add(options.toString());
          return new Report().put("iterations", solved.size());
        };
    new SavedSolves(folder, "one", solver).solve(CommandWords.of("a"));
    Report resumed = new SavedSolves(folder, "one", solver).solve(CommandWords.of("a"));
    assertThat(resumed.count("iterations")).isOne();
    new SavedSolves(folder, "two", solver).solve(CommandWords.of("a"));
    Files.writeString(folder.toFile().listFiles()[0].toPath(), "{\"format\": 1, ");
    new SavedSolves(folder, "two", solver).solve(CommandWords.of("a"));
    new SavedSolves(folder, "two", solver).solve(CommandWords.of("b"));
    assertThat(solved).containsExactly("a", "a", "a", "b");
  }

  @Test
  void cellThatWouldNotFitIsSolvedWithLowMemory() {
    Function<CommandWords, Report> solver =
        options -> {
          if (!options.list().equals(List.of("large", "--memory", "low"))) {
            throw new InputException("it does not fit; try --memory low");
          }
          return new Report().put("converged", true);
        };
    SavedSolves saved = new SavedSolves(folder, "one", solver);
    assertThat(saved.solve(CommandWords.of("large")).is("converged")).isTrue();
    assertThatThrownBy(() -> saved.solve(CommandWords.of("huge")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void namesStayTextInEveryFormat() {
    Table table = new Table("50% of", "name", "rate");
    table.add("=a|b,\"c\"_\\input{d}", "-0.5");
    assertThat(table.markdown()).contains("=a\\|b,\"c\"\\_\\\\input{d}");
    assertThat(table.csv()).endsWith("\"'=a|b,\"\"c\"\"_\\input{d}\",-0.5\n");
    assertThat(table.latex()).contains("50\\% of", "\\_\\textbackslash{}input\\{d\\} & -0.5");
  }
}
