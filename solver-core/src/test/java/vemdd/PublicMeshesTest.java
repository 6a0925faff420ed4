package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import vemdd.internal.io.read.MeshFiles;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;

/**
 * Meshes that other programs wrote, against values computed independently. They are not part of
 * this project: the properties vemdd.meshes and vemdd.meshes3d name their folders, each of which
 * also holds expected.tsv.
 */
class PublicMeshesTest {

  /** Holds a file against its row, which gives the entry of each column. */
  private interface RowCheck {
    void run(Path file, UnaryOperator<String> expected) throws IOException;
  }

  @TestFactory
  Stream<DynamicTest> polygons() throws IOException {
    return eachFile("meshes", PublicMeshesTest::checkPolygons);
  }

  @TestFactory
  Stream<DynamicTest> polyhedra() throws IOException {
    return eachFile("meshes3d", this::checkPolyhedra);
  }

  private static Stream<DynamicTest> eachFile(String name, RowCheck check) throws IOException {
    Path folder = Path.of(System.getProperty("vemdd." + name, "../../shared/" + name));
    Path table = folder.resolve("expected.tsv");
    if (!Files.exists(table)) {
      String message =
          "NOT TESTED: the public meshes, as "
              + table.toAbsolutePath().normalize()
              + (" does not exist; set -Dvemdd." + name + "=FOLDER");
      System.err.println(message);
      return Stream.of(dynamicTest("public meshes", () -> abort(message)));
    }
    List<List<String>> rows =
        Files.readAllLines(table).stream().map(line -> List.of(line.split("\t", -1))).toList();
    assertThat(rows).hasSizeGreaterThan(1);
    return rows.stream()
        .skip(1)
        .map(
            row ->
                dynamicTest(
                    row.get(0),
                    () ->
                        check.run(
                            folder.resolve(row.get(0)),
                            column -> row.get(rows.get(0).indexOf(column)))));
  }

  private void checkPolyhedra(Path file, UnaryOperator<String> expected) {
    CellMesh mesh = read(file);
    int cells = Integer.parseInt(expected.apply("cells"));
    double volume = Double.parseDouble(expected.apply("volume"));
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(mesh.measure()).isCloseTo(volume, within(1e-9 * volume));
    Mesh parts = Mesh.read(file).partitioned(Math.min(7, cells));
    for (int order = 1; order <= 3 && !expected.apply("energy_k" + order).equals("-"); order++) {
      Problem problem = Problem.poisson().withOrder(order);
      for (Settings.Method method : Settings.Method.values()) {
        Settings settings = Settings.defaults().withMethod(method).withRtol(1e-11);
        int k = order;
        ThreadRanks.run(
            2,
            ranks -> {
              Solution solution = Solver.setUp(parts, problem, settings, ranks).solve();
              checkSolution(solution, k, false, expected);
              return solution;
            });
      }
    }
  }

  private static CellMesh read(Path file) {
    return MeshFiles.read(file, Joining.DEFAULT, Team.serial(1)).mesh();
  }

  private static void checkPolygons(Path file, UnaryOperator<String> expected) {
    if (expected.apply("notes").endsWith("(or read it)")) {
      // The table has no values for such a file, but like the others it fills the unit square.
      assertThat(read(file).measure()).isCloseTo(1, within(1e-9));
      return;
    } else if (expected.apply("cells").equals("-")) {
      assertThatThrownBy(() -> read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(file.toString())
          .satisfies(e -> assertThat(e.getMessage()).contains(cause(expected.apply("notes"))));
      return;
    }
    CellMesh mesh = read(file);
    double area = Double.parseDouble(expected.apply("area"));
    assertThat(mesh.cellCount()).isEqualTo(Integer.parseInt(expected.apply("cells")));
    assertThat(mesh.measure()).isCloseTo(area, within(1e-9 * area));
    for (int order = 1; order <= 3; order++) {
      for (Settings.Method method : Settings.Method.values()) {
        Settings settings = Settings.defaults().withMethod(method).withRtol(1e-11);
        Mesh parts = Mesh.read(file).partitioned(Math.min(7, mesh.cellCount()));
        checkSolution(
            Solver.setUp(parts, Problem.poisson().withOrder(order), settings).solve(),
            order,
            expected.apply("tiny_edges").equals("yes"),
            expected);
      }
    }
  }

  /** Returns the first clause of the cause in a note such as "refuse, naming the cause: ...". */
  private static String cause(String note) {
    return note.replaceFirst(".*cause: (the file holds )?", "").replaceFirst(";.*", "");
  }

  /** Where tiny edges were collapsed, the discrete problem has changed a little. */
  private static void checkSolution(
      Solution solution, int order, boolean collapsed, UnaryOperator<String> expected) {
    double energy = Double.parseDouble(expected.apply("energy_k" + order));
    assertThat(solution.convergence().converged()).isTrue();
    assertThat(solution.energy())
        .as("energy at order %d", order)
        .isCloseTo(energy, within((collapsed ? 1e-2 : 1e-8) * energy));
    long unknowns = Long.parseLong(expected.apply("unknowns_k" + order));
    assertThat(solution.statistics().unknowns())
        .isBetween(collapsed ? unknowns * 3 / 4 : unknowns, unknowns);
  }
}
