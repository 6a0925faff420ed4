package vemdd.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static vemdd.internal.check.Trials.ONE;
import static vemdd.internal.check.Trials.ZERO;
import static vemdd.internal.check.Trials.warnings;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;
import vemdd.Solution;
import vemdd.internal.mesh.Cubes;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;

/** Each check on 3D meshes: a slip that it finds, and a sound problem that it lets pass. */
class SolidChecksTest {
  private static final Mesh BOXES = Mesh.cube(8, 8, 8).partitioned(3);

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          dirichlet @ z < 1e-9 or x > 1 - 1e-9 @
          dirichlet @ z < 0.5 @
          dirichlet @ hypot(x - 0.5, y - 0.5) < 0.2 @
          dirichlet @ z < 1e-9 or z > 1 @ 'z > 1' of the Dirichlet condition on
          dirichlet @ z < 1e-9 or z > 2 @ matches no boundary face at its midpoint
          dirichlet @ z < 1e-9 or abs(z - 0.5) < 1e-9 and x < 0.4 or x < 1e-9 @ no boundary face
          dirichlet @ abs(x * (x - 0.5)) < 1e-9 @ also runs along inner faces, as at (0.5,
          dirichlet @ z <= 1e-12 * sin(40 * x * y) @ narrowly misses
          neumann @ z > 0.99 and x < 0.5 @
          neumann @ z > 0.99 and abs(x - 0.5625) < 0.01 @ takes whole faces of area 0.125
          rho @ hypot(x - 0.5, y - 0.5, z - 0.5) < 0.3 @
          rho @ abs(z - 0.5625) < 0.01 @ it takes 64 whole cells
          formula @ if(z < 0.5, 100, 1) @
          formula @ if(abs(z - 0.52) < 0.003, 100, 1) @ but at no centroid
          source @ sin(pi*x) * sin(pi*y) * sin(pi*z) @
          source @ hypot(x - 0.5, y - 0.5, z - 0.5) < 0.35 @
          source @ hypot(x - 0.51, y - 0.52, z - 0.53) < 0.004 @ cell at (0.5625, 0.5625, 0.5625)
          source @ x == 0.5 and z == 0.5 @ has no volume
          flux @ x * y @
          flux @ exp(-1e6 * ((x - 0.51)^2 + (y - 0.52)^2)) @ The face at (0.5625, 0.5625, 1)
          """)
  void rulesAndData(String use, String text, String expected) {
    Problem plain = Problem.poisson();
    Problem problem =
        switch (use) {
          case "dirichlet" -> plain.withDirichlet(text, ZERO);
          case "neumann" -> plain.withDirichlet("bottom", ZERO).withNeumann(text, ONE);
          case "rho" -> plain.withRho(text, Field.constant(100));
          case "formula" -> plain.withRho(Field.parse(text));
          case "source" -> plain.withRhs(Field.parse(text));
          default -> plain.withDirichlet("bottom", ZERO).withNeumann("top", Field.parse(text));
        };
    List<String> warnings = warnings(BOXES, problem);
    if (expected == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(expected);
    }
  }

  @Test
  void fibresAndLayersLockUnlessTheCellsFollowThem() {
    Mesh cells = Mesh.voronoi3d(200, 1).partitioned(2);
    Field strong = Field.constant(1e5);
    for (Field yy : List.of(ONE, strong)) {
      Problem problem =
          Problem.poisson()
              .withRhoTensor(strong, ZERO, ZERO, yy, ZERO, ONE)
              .withDirichlet("top", ZERO)
              .withDirichlet("bottom", ZERO);
      assertThat(warnings(cells, problem)).singleElement().asString().contains("likely to lock");
      assertThat(warnings(BOXES, problem)).isEmpty();
    }
  }

  /** The exact u = sin(πx) is 1 in the middle of a plate of any thickness. */
  @ParameterizedTest
  @CsvSource({"1, 0.2, false", "1e-3, 0, false", "1e-2, 0.2, true", "1e-3, 0.2, true"})
  void thinCellsLockIfTheyAreSkewed(double thickness, double shake, boolean locks) {
    Problem problem =
        Problem.poisson()
            .withRhs(Field.parse("pi^2 * sin(pi * x)"))
            .withDirichlet("x < 1e-9 or x > 1 - 1e-9", ZERO);
    Solution u = Trials.solve(plate(8, thickness, shake), problem);
    assertThat(Math.abs(u.valueAt(0.5, 0.5, thickness / 2) - 1) > 0.05).isEqualTo(locks);
    assertThat(u.warnings()).hasSize(locks ? 1 : 0).allMatch(w -> w.contains("thin cells"));
  }

  @Test
  void uprightLayersPassWithAWellInOneOfThem() {
    Problem problem =
        Problem.poisson()
            .withRhs(Field.parse("hypot(x - 0.375, y - 0.375) < 0.2 and z < 0.0025"))
            .withDirichlet("x < 1e-9", ZERO);
    assertThat(warnings(plate(4, 1e-2, 0), problem)).noneMatch(w -> w.contains("lock"));
  }

  /** Returns n³ hexahedra, whose inner vertices are moved sideways by a share of a cell. */
  private static Mesh plate(int n, double thickness, double shake) {
    PolyhedronMesh block = Cubes.block(n, n, n, cube -> true);
    double[] xyz = block.coordinates();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < xyz.length; i++) {
      double move = xyz[i] % n == 0 ? 0 : shake * random.nextDouble(-1, 1);
      xyz[i] = (i % 3 == 2 ? thickness * xyz[i] : xyz[i] + move) / n;
    }
    int[][][] cells = new int[block.cellCount()][6][];
    for (int side = 0; side < block.sideCount(); side++) {
      cells[side / 6][side % 6] = block.loops().list(side);
    }
    return Mesh.ofPolyhedra(xyz, cells).partitioned(2);
  }
}
