package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.internal.parallel.ThreadRanks;

/** Elastic bodies that their supports leave free to move, and hinges. */
class FreeBodiesTest {
  private static final Field FREE = Structure.FREE;
  private static final Settings DEFAULTS = Settings.defaults().withThreads(1);

  private static Field[] vector(String components) {
    return Arrays.stream(components.split(";"))
        .map(text -> text.equals("free") ? FREE : Field.parse(text))
        .toArray(Field[]::new);
  }

  private static Solution solve(Mesh mesh, Structure structure) {
    return Solver.setUp(mesh, Problem.elasticity(structure), DEFAULTS).solve();
  }

  private static void assertRefused(Mesh mesh, Structure structure, String words) {
    assertThatThrownBy(() -> solve(mesh, structure))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  /** A unit pressure strains by (1 - 2 nu) / E in 3D, and by (1 - nu) / E in plane stress. */
  @ParameterizedTest
  @CsvSource({"2, 1, BDDC", "2, 3, FETIDP", "3, 1, FETIDP", "3, 2, BDDC"})
  void aBodyUnderPressureShrinksAboutItsCentre(int dimension, int order, Settings.Method method) {
    Mesh mesh = (dimension == 2 ? Mesh.voronoi(60, 1) : Mesh.voronoi3d(24, 1)).partitioned(4);
    Structure body = dimension == 2 ? Structure.planeStress() : Structure.solid();
    Problem problem =
        Problem.elasticity(body.withPressure("x < 2", Field.constant(1))).withOrder(order);
    Field[] exact =
        vector(dimension == 2 ? ".7*(.5-x);.7*(.5-y)" : ".4*(.5-x);.4*(.5-y);.4*(.5-z)");
    List<Double> errors =
        ThreadRanks.run(
            2,
            ranks -> {
              Solution u = Solver.setUp(mesh, problem, DEFAULTS.withMethod(method), ranks).solve();
              assertThat(u.warnings()).isEmpty();
              assertThat(u.energy()).isCloseTo(dimension == 2 ? 1.4 : 1.2, within(1e-7));
              return u.errors(exact).max();
            });
    assertThat(errors.get(0)).isLessThan(1e-7);
  }

  @Test
  void aRollerLeavesOneTranslation() {
    Mesh mesh = Mesh.hex(6, 6).partitioned(3);
    Structure onRoller = Structure.planeStress().withDisplacement("bottom", vector("free;0"));
    Solution u = solve(mesh, onRoller.withTraction("top", vector("0;-1")));
    assertThat(u.errors(vector("0.3*(x - 0.5);-y")).max()).isLessThan(1e-7);
    assertRefused(mesh, onRoller.withForce(vector("1;-1")), "free to move along (1, 0)");
  }

  @Test
  void anUnbalancedMomentIsRefusedWithItsAxis() {
    assertRefused(
        Mesh.quad(4, 4),
        Structure.solid()
            .withDisplacement("x < 1e-9 and y > 1 - 1e-9", vector("0;0"))
            .withForce(vector("0;-1")),
        "free to turn about (0, 1)");
    assertRefused(
        Mesh.cube(3, 3, 3).partitioned(2),
        Structure.solid()
            .withDisplacement("x < 1e-9 and z < 1e-9", vector("0;0;0"))
            .withForce(vector("0;0;-1")),
        "free to turn about the axis along (0, 1, 0) through (0, 0.5, 0)");
  }

  @Test
  void aCoupleOnASlenderBodyIsNoErrorOfTheMesh() {
    assertRefused(
        Mesh.quad(50, 2).sized(100, 1).partitioned(3),
        Structure.solid()
            .withDisplacement("x < 1e-9 and abs(y - 0.5) < 1e-9", vector("0;0"))
            .withTraction("right", vector("y - 0.5;0")),
        "free to turn about (0, 0.5)");
    assertRefused(
        Mesh.cube(20, 2, 2).sized(200, 1, 1),
        Structure.solid().withTraction("right", vector("0;0.5 - z;y - 0.5")),
        "free to turn about the axis along (1, 0, 0)");
  }

  @Test
  void couplesThatNearlyCancelAreBalancedWithAWarning() {
    Structure twisted =
        Structure.solid()
            .withTraction("right", vector("0;0.5 - z;y - 0.5"))
            .withTraction("left", vector("0;1.004*(z - 0.5);1.004*(0.5 - y)"));
    assertThat(solve(Mesh.cube(20, 2, 2).sized(20, 1, 1), twisted).warnings())
        .singleElement()
        .asString()
        .contains("error of the mesh");
  }

  @Test
  void theLooseOneOfTwoBodiesIsNamedByItsPlace() {
    assertRefused(
        Mesh.quad(3, 1).sized(3, 1).withInactive("abs(x - 1.5) < 0.5"),
        Structure.solid().withDisplacement("left", vector("0;0")).withForce(vector("0;-1")),
        "the body at (2.5, 0.5) free to move along (0, -1), and the load does not balance against"
            + " that, by 100% of");
  }

  @Test
  void aCoupleOnASmallBodyFarFromTheOthersIsRefused() {
    Mesh two = Mesh.quad(1000, 1).sized(1000, 1).withInactive("x > 1 and x < 999");
    assertRefused(
        two,
        Structure.solid()
            .withDisplacement("left", vector("0;0"))
            .withTraction("abs(x - 999) < 1e-6", vector("0;1"))
            .withTraction("right", vector("0;-1")),
        "free to turn about (999.5, 0.5)");
  }

  @Test
  void inertiaOpposesAnUnbalancedLoadOnRequest() {
    Problem falling =
        Problem.elasticity(Structure.solid().withForce(vector("1 - y;x - 3")))
            .withOrder(2)
            .withImbalance(Problem.Imbalance.REMOVE);
    Solution u = Solver.setUp(Mesh.hex(4, 4).partitioned(2), falling, DEFAULTS).solve();
    assertThat(u.energy()).isLessThan(1e-24);
    assertThat(u.warnings()).singleElement().asString().contains("inertia");
  }

  @Test
  void aPeriodicStripCannotTurn() {
    Mesh strip = Mesh.quad(6, 4).periodic("left", "right").partitioned(3);
    Structure sheared =
        Structure.planeStress()
            .withTraction("top", vector("1;0"))
            .withTraction("bottom", vector("-1;0"));
    assertThat(solve(strip, sheared).errors(vector("2.6*(y - 0.5);0")).max()).isLessThan(1e-7);
  }

  @Test
  void aLooseHingeIsRefusedAndAHeldOneIsNamed() {
    Mesh bow = Mesh.quad(4, 4).withInactive("(x - 0.5) * (y - 0.5) < 0");
    Structure loaded = Structure.solid().withForce(vector("0;-1"));
    Structure clamped = loaded.withDisplacement("left", vector("0;0"));
    assertRefused(bow, clamped, "hinge at (0.5, 0.5), and no support");
    // Neither half of a three-hinged arch is held by itself.
    Solution arch =
        solve(
            bow,
            loaded
                .withDisplacement("x < 1e-9 and y < 1e-9", vector("0;0"))
                .withDisplacement("x > 1 - 1e-9 and abs(y - 0.5) < 1e-9", vector("0;0")));
    assertThat(arch.convergence().converged()).isTrue();
    assertThat(arch.warnings()).anyMatch(text -> text.contains("hinge at (0.5, 0.5)"));
    assertRefused(
        Mesh.cube(2, 2, 2).withInactive("(x - 0.5) * (y - 0.5) < 0"),
        Structure.solid().withDisplacement("left", vector("0;0;0")),
        "along an edge form a hinge at (0.5, 0.5, ");
  }
}
