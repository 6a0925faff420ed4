package vemdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sources and fixed values that do less than they seem to are named, and no others. */
class IdleRulesTest {
  private static final Field ZERO = Field.constant(0);
  private static final Field ONE = Field.constant(1);
  private static final Mesh SQUARE = Mesh.quad(4, 4).partitioned(3);
  private static final Problem PLAIN = Problem.poisson();
  private static final Problem ROD = PLAIN.withAxisymmetric(true).withDirichlet("right", ZERO);

  private static List<String> warnings(Mesh mesh, Problem problem) {
    return Solver.setUp(mesh, problem, Settings.defaults()).solve().warnings();
  }

  private static void assertWarns(Mesh mesh, Problem problem, String... says) {
    assertThat(warnings(mesh, problem)).singleElement().asString().contains(says);
  }

  @ParameterizedTest
  @CsvSource({"1", "3"})
  void aPointSourceWhereUIsFixed(int order) {
    Problem plain = PLAIN.withOrder(order);
    assertWarns(SQUARE, plain.withPointSource(0, 0.4, ONE), "point source", "where u is fixed");
    assertWarns(
        SQUARE, plain.withFixed("x == 0.5", ONE).withPointSource(0.5, 0.5, ONE), "is fixed");
    assertThat(warnings(SQUARE, plain.withPointSource(0.01, 0.4, ONE))).isEmpty();
    assertThat(warnings(SQUARE, plain.withDirichlet("top", ONE).withPointSource(0, 0.4, ONE)))
        .isEmpty();
    Mesh cube = Mesh.cube(2, 2, 2).partitioned(2);
    assertWarns(cube, plain.withPointSource(0.3, 0.4, 1, ONE), "where u is fixed");
    assertThat(warnings(cube, plain.withPointSource(0.3, 0.4, 0.9, ONE))).isEmpty();
  }

  @Test
  void aSourceOnASideWhereUIsFixed() {
    assertWarns(SQUARE, PLAIN.withSource("top", ONE), "source on 'top' lies where u is fixed");
    assertThat(warnings(SQUARE, PLAIN.withSource("top", ONE).withDirichlet("left", ONE))).isEmpty();
  }

  @Test
  void theAxisHasNoArea() {
    assertThatThrownBy(() -> warnings(SQUARE, ROD.withSource("left", ONE)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the source on 'left' lies on the axis");
    assertWarns(SQUARE, ROD.withFixed("left", ONE), "on 'left' runs along the axis");
    assertWarns(SQUARE, ROD.withOrder(2).withFixed("x < 0.01", ONE), "runs along the axis");
    assertThat(warnings(SQUARE, ROD.withFixed("x < 0.3", ONE))).isEmpty();
    assertThat(warnings(SQUARE, ROD.withFixed("y == 0.5", ONE).withSource("top", ONE))).isEmpty();
  }

  @Test
  void anEmptyBranchOfAFixedValue() {
    Problem held = PLAIN.withDirichlet(ZERO);
    assertWarns(SQUARE, held.withFixed("x == 0.3 or x == 0.5", ONE), "'x == 0.3'", "no vertex");
    assertThat(warnings(SQUARE, held.withFixed("x == 0.25 or x == 0.5", ONE))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "y == 0.5, x, true",
    "y == 0.5, head, true",
    "y == 0.5, cos(2*pi*x), false",
    "y == 0.5, row, false",
    "right, 1/x, false"
  })
  void fixedValuesThatDifferAtJoinedPoints(String where, String value, boolean warned) {
    double[] head = IntStream.range(0, 25).mapToDouble(v -> v % 5).toArray();
    double[] row = IntStream.range(0, 16).mapToDouble(c -> c / 4).toArray();
    Mesh mesh = SQUARE.withData("head", head).withData("row", row).periodic("left", "right");
    Problem problem = PLAIN.withRhs(PLAIN.field("head + row")).withFixed(where, PLAIN.field(value));
    if (warned) {
      assertWarns(mesh, problem, "is not periodic", ", 0.5)");
    } else {
      assertThat(warnings(mesh, problem)).isEmpty();
    }
  }

  @Test
  void aBodyThatInactiveCellsCutOff() {
    Mesh halves = Mesh.quad(5, 2).withInactive("abs(x - 0.5) < 0.1");
    Problem left = PLAIN.withRhs(ZERO).withDirichlet("left", ONE);
    assertWarns(halves, left, "2 separate bodies", "in 1 of them, as at (0.7, 0.25)");
    assertThat(warnings(halves, left.withDirichlet("right", ZERO))).isEmpty();
  }

  @Test
  void aNameThatInactiveCellsLeaveEmpty() {
    Mesh half = SQUARE.withInactive("x > 0.5");
    assertThatThrownBy(() -> warnings(half, PLAIN.withDirichlet("right", ONE)))
        .hasMessageContaining("--inactive has removed it");
  }
}
