package vemdd.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vemdd.study.PaperCell.Place;

/**
 * The paper's kinds of table in 3D, with a column for each coarse space. The paper has no numbers
 * for them, so their cells have no targets.
 */
final class SolidTables {
  static final String SETTINGS = "--method fetidp --scaling rho --rtol 1e-6 --rhs random";
  private static final List<String> COARSE_SPACES =
      List.of("vertices", "edges", "faces", "adaptive");

  /** One problem, which is solved with each coarse space. */
  private record TableRow(String name, String options) {}

  private SolidTables() {}

  static List<PaperTable> all() {
    String scalable = "The condition number should level off as N grows.";
    String refined =
        "N=3. With vertices alone the condition number should grow at least as H/h, and with"
            + " edges at most as (1 + log H/h)².";
    return List.of(
        table(1, "FETI-DP against the subdomains, on octa:2", scalable, subdomains("")),
        table(
            2,
            "BDDC against the subdomains, on octa:2",
            "The spectrum is that of FETI-DP, but for eigenvalues 1.",
            subdomains(" --method bddc")),
        table(3, "H/h on cubes", refined, meshes("cube:4x4x4", "cube:8x8x8", "cube:12x12x12")),
        table(
            4,
            "H/h on truncated octahedra and Voronoi cells",
            "N=3.",
            meshes("octa:2", "octa:3", "octa:4", "voronoi3d:25", "voronoi3d:100", "voronoi3d:200")),
        table(
            5,
            "Jumps of the coefficient",
            "N=4 and octa:2. In Test A rho differs from 1 in the cube [1/4, 3/4]³; in Test B it is"
                + " 10^a with a random a from -4 to 4 in each subdomain.",
            jumps()),
        table(
            6,
            "Orders 2 to 5",
            "N=3 and cube:2x2x2.",
            Stream.of(2, 3, 4, 5)
                .map(k -> new TableRow("k=" + k, tiled("cube:2x2x2", 3) + " --order " + k))));
  }

  private static Stream<TableRow> subdomains(String options) {
    return Stream.of(2, 3, 4, 5, 6).map(n -> new TableRow("N=" + n, tiled("octa:2", n) + options));
  }

  private static Stream<TableRow> meshes(String... meshes) {
    return Stream.of(meshes).map(mesh -> new TableRow(mesh.replace(':', ' '), tiled(mesh, 3)));
  }

  private static Stream<TableRow> jumps() {
    String mesh = tiled("octa:2", 4) + " --rho ";
    String inside = "max(abs(x-0.5),max(abs(y-0.5),abs(z-0.5)))<0.25";
    return Stream.concat(
        Stream.of("1e-4", "1e-2", "1", "1e2", "1e4")
            .map(rho -> new TableRow("A, rho=" + rho, mesh + "if(" + inside + "," + rho + ",1)")),
        Stream.of(new TableRow("B", mesh + "random")));
  }

  private static String tiled(String mesh, int n) {
    return "--mesh " + mesh + " --tiles " + n + "x" + n + "x" + n;
  }

  /** The first row is the quick subset. */
  private static PaperTable table(int number, String title, String remark, Stream<TableRow> rows) {
    List<PaperCell> cells = new ArrayList<>();
    for (TableRow row : rows.toList()) {
      boolean quick = cells.isEmpty();
      for (String space : COARSE_SPACES) {
        CommandWords options =
            CommandWords.of(SETTINGS + " " + row.options()).with("--primal", space);
        cells.add(new PaperCell(new Place(number, row.name(), space), options, List.of(), quick));
      }
    }
    return new PaperTable(number, title, remark, cells);
  }
}
