package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.internal.io.read.MeshFiles;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.parallel.Team;
import vemdd.internal.parallel.ThreadRanks;

/** Meshes whose cells are all split. */
class RefinedMeshTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-12);
  private static final Problem FLOW =
      Problem.poisson()
          .withRhs(Field.constant(0))
          .withDirichlet("x < 1e-9", Field.constant(1))
          .withDirichlet("x > 1 - 1e-9", Field.constant(0));

  /** The corners of the unit cube, with x in the lowest bit. */
  private static final double[] CUBE =
      IntStream.range(0, 24).mapToDouble(i -> (i / 3 >> i % 3) & 1).toArray();

  private static Mesh tetrahedra() {
    List<int[][]> cells = new ArrayList<>();
    for (int[] p : new int[][] {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}}) {
      cells.add(new int[][] {{0, p[0], p[1]}, {0, p[0], 7}, {0, p[1], 7}, {p[0], p[1], 7}});
    }
    return Mesh.ofPolyhedra(CUBE, cells.toArray(int[][][]::new));
  }

  private static Mesh prisms() {
    int[][][] cells = new int[2][][];
    for (int c = 1; c <= 2; c++) {
      cells[c - 1] =
          new int[][] {{0, c, 3}, {4, c + 4, 7}, {0, c, c + 4, 4}, {c, 3, 7, c + 4}, {3, 0, 4, 7}};
    }
    return Mesh.ofPolyhedra(CUBE, cells);
  }

  /** Two hexahedra with a warped face between them. */
  private static Mesh warped() {
    double[] xyz = Arrays.copyOf(CUBE, 36);
    double[] middle = {0, 0, 0.4, 1, 0, 0.6, 0, 1, 0.6, 1, 1, 0.4};
    System.arraycopy(middle, 0, xyz, 24, 12);
    int[][][] cells = new int[2][][];
    for (int a = 0; a <= 4; a += 4) {
      cells[a / 4] =
          new int[][] {
            {a, a + 1, a + 3, a + 2}, {8, 9, 11, 10}, {a, a + 1, 9, 8},
            {a + 1, a + 3, 11, 9}, {a + 3, a + 2, 10, 11}, {a + 2, a, 8, 10}
          };
    }
    return Mesh.ofPolyhedra(xyz, cells);
  }

  private static Solution solve(Mesh mesh, Problem problem) {
    return Solver.setUp(mesh, problem, TIGHT).solve();
  }

  @Test
  void splitSolidsConformAndFillTheirParents() {
    for (Mesh mesh : List.of(tetrahedra(), prisms(), warped())) {
      for (int order = 1; order <= 2; order++) {
        Solution u = solve(mesh.refined(3 - order).partitioned(3), FLOW.withOrder(order));
        assertThat(u.valueAt(0.3, 0.4, 0.55)).isCloseTo(0.7, within(1e-9));
        assertThat(u.energy()).isCloseTo(solve(mesh, FLOW).energy(), within(1e-9));
      }
    }
  }

  @Test
  void childrenKeepTheDataTheRegionsAndTheHoles() {
    double[] k = {1, 4, 1, 4};
    for (Mesh mesh : List.of(Mesh.quad(2, 2), Mesh.cube(2, 2, 1))) {
      Mesh half =
          mesh.withData("k", k).withInactive("y > 0.5").partitionedBy(new int[] {0, 1, 2, 3});
      Solution u = solve(half.refined(2), FLOW.withRho(FLOW.field("k")));
      assertThat(u.boundaryFluxes().get("right")).isCloseTo(0.8, within(1e-9));
    }
  }

  @Test
  void aSplitLatticeSolvesLikeTheFinerOneWithPeriodsAndTiles() {
    Problem wave = FLOW.withOrder(2).withRhs(FLOW.field("9*sin(2*pi*y + 1)"));
    Mesh[][] pairs = {
      {Mesh.quad(3, 3).periodic("bottom", "top"), Mesh.quad(6, 6).periodic("bottom", "top")},
      {Mesh.cube(1, 2, 1).periodic("front", "back"), Mesh.cube(2, 4, 2).periodic("front", "back")},
      {Mesh.quad(1, 2).tiled(3, 2), Mesh.quad(6, 8)}
    };
    for (Mesh[] pair : pairs) {
      assertThat(solve(pair[0].refined(1), wave).energy())
          .isCloseTo(solve(pair[1], wave).energy(), within(1e-7));
    }
  }

  /** A given partition is split on its pieces, and many subdomains make rank 0 split the whole. */
  @Test
  void piecesSplitAsTheWholeDoesWithTheSameBitsOnAnyRanks() {
    Problem problem = FLOW.withOrder(3).withRhs(FLOW.field("exp(x + 2*y)"));
    int[] seven = IntStream.range(0, 7).toArray();
    Mesh[] meshes = {
      Mesh.voronoi(7, 1).partitionedBy(seven).refined(2),
      tetrahedra().partitionedBy(Arrays.copyOf(seven, 6)).refined(1),
      prisms().tiled(2, 1, 1).refined(1),
      warped().partitionedBy(new int[] {0, 1}).refined(1),
      Mesh.cube(2, 2, 1).partitionedBy(Arrays.copyOf(seven, 4)).refined(1)
    };
    for (Mesh mesh : meshes) {
      double energy = solve(mesh, problem).energy();
      assertThat(solve(mesh.partitioned(8), problem).energy()).isCloseTo(energy, within(1e-9));
      assertThat(
              ThreadRanks.run(
                  3, ranks -> Solver.setUp(mesh, problem, TIGHT, ranks).solve().energy()))
          .containsOnly(energy);
    }
  }

  @Test
  void warpedFacesAreSplitLastAlsoInPeriodicTiles() {
    Mesh tiles = warped().tiled(1, 2, 1).refined(1);
    for (Mesh mesh : List.of(tiles, tiles.periodic("front", "back"))) {
      assertThat(solve(mesh, FLOW.withOrder(2)).valueAt(0.3, 0.4, 0.55))
          .isCloseTo(0.7, within(1e-9));
    }
  }

  @Test
  void tetrahedraKeepTheirShapes() {
    double[] xyz = {0, 0, 0, 1, 0.1, 0, 0.3, 0.8, 0.1, 0.9, 0.5, 0.6};
    Mesh one = Mesh.ofPolyhedra(xyz, new int[][][] {{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}}});
    assertThat(worstShape(one.refined(4))).isCloseTo(worstShape(one.refined(1)), within(1e-9));
  }

  /** Returns the least ratio of a cell's volume to the cube of its longest edge. */
  private static double worstShape(Mesh given) {
    CellMesh mesh = given.partitioned(1).layout(Team.serial(1), 1).mesh();
    double worst = 1;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double volume = mesh.centroid(cell, new double[3]);
      for (int edge : mesh.cellEntities(1).list(cell)) {
        double[] x = mesh.coordinates(mesh.entityVertices(1, edge));
        double length = Math.hypot(x[3] - x[0], Math.hypot(x[4] - x[1], x[5] - x[2]));
        worst = Math.min(worst, volume / Math.pow(length, 3));
      }
    }
    return worst;
  }

  /** A hexahedron, a prism and a tetrahedron, with a named inner face, edge and vertex. */
  @Test
  void mixedCellsKeepTheirInnerRegionsAndVertexData(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("mixed.msh");
    Files.writeString(
        file,
        """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        3
        0 1 "tip"
        1 2 "wire"
        2 3 "wall"
        $EndPhysicalNames
        $Nodes
        11
        1 0 0 0
        2 1 0 0
        3 1 1 0
        4 0 1 0
        5 0 0 1
        6 1 0 1
        7 1 1 1
        8 0 1 1
        9 2 0 0
        10 2 0 1
        11 1.2 0.2 2
        $EndNodes
        $Elements
        6
        1 15 2 1 1 7
        2 1 2 2 1 6 7
        3 3 2 3 1 2 3 7 6
        4 5 2 4 1 1 2 3 4 5 6 7 8
        5 6 2 4 1 2 9 3 6 10 7
        6 4 2 4 1 6 10 7 11
        $EndElements
        """);
    Mesh mesh =
        Mesh.read(file).withData("w", new double[] {0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0.2}).refined(2);
    Problem problem =
        Problem.poisson()
            .withRhs(Field.constant(0))
            .withDirichlet("x < 1e-9", Field.constant(0))
            .withPointSource("tip", Field.constant(1))
            .withSource("wire", Field.constant(2))
            .withSource("wall", FLOW.field("8*w"));
    Solution pieces = solve(mesh.partitionedBy(new int[] {0, 1, 2}), problem);
    Solution whole = solve(mesh.partitioned(5), problem);
    assertThat(pieces.energy()).isCloseTo(whole.energy(), within(1e-8));
    for (Solution u : List.of(pieces, whole)) {
      assertThat(u.boundaryFluxes().get("(all)")).isCloseTo(1 + 2 + 4, within(1e-8));
      u.write(folder.resolve("u.vtu"));
      InputMesh read =
          MeshFiles.read(folder.resolve("u.vtu"), Joining.DEFAULT, Team.serial(1)).input();
      assertThat(read.mesh().measure()).isCloseTo(1 + 0.5 + 1.0 / 6, within(1e-12));
      assertThat(read.mesh().cellCount()).isEqualTo(3 * 64);
    }
  }

  @Test
  void otherPolyhedraAreRefusedByName() {
    assertThatThrownBy(() -> solve(Mesh.octa(1).refined(1), FLOW))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot refine cell 0 at");
    assertThatThrownBy(() -> Mesh.quad(1, 1).refined(-1)).isInstanceOf(InputException.class);
  }
}
