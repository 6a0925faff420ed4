package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stretched meshes, and those with inactive cells. */
class DomainTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12).withThreads(1);
  private static final Field ZERO = Field.constant(0);
  private static final Problem FLOW =
      Problem.poisson()
          .withRhs(ZERO)
          .withDirichlet("left", Field.constant(1))
          .withDirichlet("right", ZERO);

  /** Three squares in a row; the middle one has no data. */
  private static final String ROW =
      """
      # vtk DataFile Version 2.0
      row
      ASCII
      DATASET UNSTRUCTURED_GRID
      POINTS 8 double
      0 0 0 1 0 0 2 0 0 3 0 0 0 1 0 1 1 0 2 1 0 3 1 0
      CELLS 3 15
      4 0 1 5 4
      4 1 2 6 5
      4 2 3 7 6
      CELL_TYPES 3
      9 9 9
      CELL_DATA 3
      SCALARS actnum int
      LOOKUP_TABLE default
      1 0 1
      SCALARS k double
      LOOKUP_TABLE default
      0.5 nan 2.5
      """;

  private static Solution solve(Mesh mesh, Problem problem) {
    Solution solution = Solver.setUp(mesh, problem, TIGHT).solve();
    assertThat(solution.warnings()).isEmpty();
    return solution;
  }

  private static double flux(Solution solution, String name) {
    return solution.boundaryFluxes().get(name);
  }

  @Test
  void aStretchedMeshConductsByItsSectionOverItsLength() {
    Mesh plane = Mesh.voronoi(9, 1).sized(400, 50);
    for (Mesh mesh : List.of(plane, plane.tiled(3, 2), plane.tiled(3, 2).partitioned(4))) {
      Solution u = solve(mesh, FLOW);
      assertThat(flux(u, "right")).isCloseTo(0.125, within(1e-10));
      assertThat(u.valueAt(300, 50)).isCloseTo(0.25, within(1e-10));
    }
    Mesh solid = Mesh.octa(1).sized(4, 2, 3);
    for (Mesh mesh : List.of(solid, solid.tiled(2, 1, 2))) {
      assertThat(flux(solve(mesh, FLOW.withOrder(2)), "right")).isCloseTo(1.5, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void whatIsLaidBareIsInsulatedBesideOtherConditions(int dimension) {
    Mesh whole = dimension == 2 ? Mesh.quad(2, 2).tiled(2, 2) : Mesh.cube(2, 2, 2).tiled(1, 2, 2);
    Solution u = solve(whole.withInactive("y > 0.5").withInactive("y < 0.25"), FLOW.withOrder(2));
    assertThat(flux(u, "right")).isCloseTo(0.25, within(1e-10));
    assertThat(flux(u, "inactive")).isZero();
  }

  /** The energy of -Δu = 1 on three unit squares is 0.2140758. */
  @Test
  void anLShapeHasUZeroAllRound() {
    Mesh mesh = Mesh.quad(16, 16).sized(2, 2).withInactive("x > half and y > half");
    Solution u = solve(mesh, Problem.poisson().withDefinition("half", "1").withOrder(3));
    assertThat(u.energy()).isCloseTo(0.2140758, within(2e-4));
    assertThat(flux(u, "(all)")).isCloseTo(3, within(1e-10));
  }

  @Test
  void dataAndAPartitionReferToTheInputsCells(@TempDir Path folder) throws IOException {
    Mesh mesh = Mesh.read(Files.writeString(folder.resolve("row.vtk"), ROW));
    Problem problem = Problem.poisson().withRhs(ZERO).withDirichlet(Field.parse("x"));
    Solution u =
        solve(
            mesh.withInactive("actnum == 0").partitionedBy(new int[] {4, -1, 2}),
            problem.withRho(problem.field("k")));
    assertThat(u.energy()).isCloseTo(3, within(1e-12));
    assertThat(flux(u, "inactive")).isCloseTo(2, within(1e-12));
    assertThat(u.statistics().subdomains()).isEqualTo(2);
  }

  @Test
  void aPeriodicFacetWhosePartnerIsRemovedIsLaidBare() {
    Mesh mesh = Mesh.quad(4, 2).periodic("left", "right").withInactive("x < 0.25");
    Solution u = solve(mesh, Problem.poisson().withOrder(2).withDirichlet("inactive", ZERO));
    assertThat(u.errors(Field.parse("(x - 0.25)*(1 - x)/2")).max()).isLessThan(1e-12);
  }

  @Test
  void whatCannotBeShapedIsRefusedWithItsCause() {
    Mesh square = Mesh.quad(2, 2);
    Mesh given = Mesh.of(new double[] {0, 0, 1, 0, 0, 1}, new int[][] {{0, 1, 2}});
    Map.of(
            square.sized(1, 2, 3), "give its size as LXxLY",
            given.sized(1, 2), "has a size of its own",
            square.withInactive("x > 2"), "given for inactive cells, matches no cell",
            square.withInactive("x < 2"), "no cell is left",
            square.withInactive("x < 0.5").partitionedBy(new int[2]), "the mesh has 4 cells")
        .forEach(
            (mesh, cause) ->
                assertThatThrownBy(() -> solve(mesh, Problem.poisson()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> square.sized(1, 0)).hasMessageContaining("a length is 0.0");
  }
}
