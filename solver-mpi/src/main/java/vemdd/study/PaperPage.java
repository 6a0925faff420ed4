package vemdd.study;

import static vemdd.report.Figures.count;
import static vemdd.report.Figures.decimals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import vemdd.Internals;
import vemdd.report.Figures;
import vemdd.report.Report;
import vemdd.study.CellResult.Verdict;

/**
 * Sets our cells beside the paper's.
 *
 * @param notes an explanation for a cell, by its place
 */
record PaperPage(Page page, List<CellResult> results, Map<String, String> notes) {
  private static final List<String> CSV_KEYS =
      List.of(
          "iterations",
          "lambdaMin",
          "lambdaMax",
          "condition",
          "unknowns",
          "seconds.total",
          "peakMemoryBytes",
          "coarseUnknowns");

  List<CellResult> with(Verdict verdict) {
    return results.stream().filter(result -> result.verdict() == verdict).toList();
  }

  void introduce(CommandWords command, String version) {
    page.add("# The paper's tables");
    page.paragraph(
        "Our results beside those of Bertoluzza, Pennacchio and Prada, *BDDC and FETI-DP for the"
            + " Virtual Element Method*, Calcolo 54 (2017). This page was written by");
    addOrigin(command, version);
    int inside = with(Verdict.INSIDE).size();
    int outside = with(Verdict.OUTSIDE).size();
    int failed = with(Verdict.FAILED).size();
    page.paragraph(
        "**Of %s compared with the paper, %s inside the band and %s outside.**%s"
            .formatted(
                count(inside + outside, "cell"),
                inside + (inside == 1 ? " is" : " are"),
                outside,
                failed == 0 ? "" : " " + count(failed, "solve") + " failed."));
    page.paragraph(
        "The unit square is cut into N x N subdomains, which are mirrored copies of one mesh."
            + " Unless a table says otherwise, k = 1, rho = 1, f = sin(pi x) sin(pi y), u = 0 on"
            + " the boundary, and the options are `"
            + PaperTable.SETTINGS
            + "`. Eigenvalues are Lanczos estimates. The paper's meshes and random numbers are not"
            + " published, so each table has a band around the paper's values, fixed in advance.");
  }

  void introduceSolids(CommandWords command, String version) {
    page.add("# The paper's tables in 3D");
    page.paragraph(
        "The experiments of Bertoluzza, Pennacchio and Prada, Calcolo 54 (2017), carried over to"
            + " polyhedra. Their paper is 2D, so there is nothing to compare with. This page was"
            + " written by");
    addOrigin(command, version);
    page.paragraph(
        "The unit cube is cut into N x N x N subdomains, which are mirrored copies of one mesh."
            + " Unless a table says otherwise, k = 1, rho = 1, u = 0 on the boundary, and the"
            + " options are `"
            + SolidTables.SETTINGS
            + "`. Each column is a value of `--primal`: the subdomains' vertices, then also the"
            + " means of their edges, then of their faces, and then eigenvectors. An entry gives"
            + " the iterations and, in brackets, the Lanczos estimate of the condition number.");
  }

  private void addOrigin(CommandWords command, String version) {
    page.command(command);
    page.paragraph("with vemdd " + version + " on " + Machine.describe() + ".");
  }

  void add(PaperTable source) {
    List<CellResult> cells =
        results.stream()
            .filter(result -> result.cell().place().table() == source.number())
            .toList();
    List<String> columns = cells.stream().map(r -> r.cell().place().column()).distinct().toList();
    boolean compared = !source.cells().stream().allMatch(PaperCell::blank);
    List<String> header = new ArrayList<>(List.of("case", compared ? "source" : "unknowns"));
    header.addAll(columns);
    Table table = new Table(source.title(), header);
    for (String name : cells.stream().map(r -> r.cell().place().row()).distinct().toList()) {
      List<CellResult> row =
          cells.stream().filter(r -> r.cell().place().row().equals(name)).toList();
      table.add(
          line(List.of(name, compared ? "ours" : unknowns(row)), columns, row, CellResult::ours));
      if (compared) {
        table.add(line(List.of("", "paper"), columns, row, result -> result.cell().paper()));
        table.add(line(List.of("", "band"), columns, row, result -> result.verdict().toString()));
      }
    }
    page.add("## Table " + source.number() + ": " + source.title());
    page.paragraph(source.remark());
    page.table("table-" + source.number(), table);
    for (CellResult result : cells) {
      if (!reason(result).isEmpty()) {
        PaperCell.Place place = result.cell().place();
        page.paragraph("**" + place.row() + ", " + place.column() + ".** " + reason(result));
      }
    }
  }

  /** Returns the size of the problem that all cells of a row solve. */
  private static String unknowns(List<CellResult> row) {
    return row.stream()
        .filter(result -> result.report() != null)
        .map(result -> count(result.measured().count("unknowns")))
        .findFirst()
        .orElse("-");
  }

  private String reason(CellResult result) {
    return (notes.getOrDefault(result.cell().place().toString(), "") + " " + result.reason())
        .strip();
  }

  private static List<String> line(
      List<String> labels,
      List<String> columns,
      List<CellResult> row,
      Function<CellResult, String> entry) {
    List<String> line = new ArrayList<>(labels);
    for (String column : columns) {
      line.add(
          row.stream()
              .filter(result -> result.cell().place().column().equals(column))
              .map(entry)
              .findFirst()
              .orElse(""));
    }
    return line;
  }

  void addBlankCells() {
    String title = "The cells that the paper left blank";
    Table table =
        new Table(
            title,
            "cell",
            "unknowns",
            "iterations (condition)",
            "seconds",
            "peak memory",
            "workers");
    List<CellResult> cells = with(Verdict.NEW);
    for (CellResult result : cells) {
      Report report = result.measured();
      table.add(
          result.cell().place(),
          count(report.count("unknowns")),
          result.ours(),
          decimals(report.number("seconds.total"), 1),
          Figures.bytes(report.number("peakMemoryBytes")),
          count(report.count("ranks"), "rank") + " of " + count(report.count("threads"), "thread"));
    }
    if (!cells.isEmpty()) {
      page.add("## " + title);
      page.paragraph(
          "Each is one run in a fresh JVM, with `--memory low`. The time is the whole solve, from"
              + " the mesh to the recovered solution; the memory is the peak resident size.");
      page.table("blank-cells", table);
    }
  }

  /** Saves a line for each cell, with every digit. */
  void saveCells() {
    List<String> header =
        new ArrayList<>(List.of("table", "row", "column", "paper", "band", "reason"));
    header.addAll(CSV_KEYS);
    Table table = new Table("All cells", header);
    for (CellResult result : results) {
      PaperCell.Place place = result.cell().place();
      List<String> line = new ArrayList<>();
      line.addAll(List.of(Integer.toString(place.table()), place.row(), place.column()));
      line.addAll(List.of(result.cell().paper(), result.verdict().toString(), reason(result)));
      CSV_KEYS.forEach(key -> line.add(result.measured().text(key)));
      table.add(line);
    }
    Internals.writeText(page.subfolder("tables").resolve("cells.csv"), table.csv());
  }
}
