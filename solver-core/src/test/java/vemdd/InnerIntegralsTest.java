package vemdd;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemdd.Field.constant;
import static vemdd.Field.parse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrals and means on named lines and surfaces inside the domain. */
class InnerIntegralsTest {
  private static final Settings TIGHT = Settings.defaults().withRtol(1e-13);

  @TempDir private Path folder;

  /** 'both' is an inner wall and a part of the boundary. */
  @ParameterizedTest
  @CsvSource({"2,1,16", "2,3,3", "3,1,7", "3,3,2"})
  void eachFacetCountsOnce(int dimension, int order, int parts) {
    Mesh mesh =
        new NamedGrid(dimension, 4)
            .name("both", dimension - 1, "x == 0.5 or x == 1")
            .name("wire", 1, "x == 0.25 and z == " + (dimension == 2 ? 0 : 0.5))
            .name("spot", 0, "x == 0.5 and y == 0.5 and z == 0")
            .mesh(folder)
            .partitioned(parts);
    Problem problem =
        Problem.poisson().withOrder(order).withRhs(constant(0)).withDirichlet(parse("x+2*y"));
    Solution u = Solver.setUp(mesh, problem, TIGHT).solve();
    assertThat(u.integral("both", "u")).isCloseTo(3.5, within(1e-11));
    assertThat(u.integral("wire", "u*y")).isCloseTo(19.0 / 24, within(1e-11));
    RegionValues both =
        u.regions().stream()
            .filter(region -> region.name().equals("both"))
            .findFirst()
            .orElseThrow();
    assertThat(new double[] {both.measure(), both.mean(), both.min(), both.max()})
        .containsExactly(new double[] {2, 1.75, 0.5, 3}, within(1e-11));
    assertThatThrownBy(() -> u.integral("spot", "u")).hasMessageContaining("use a probe");
  }

  /** A rod with f = 1, held at r = 1/2: all that is made inside a radius crosses it. */
  @Test
  void innerLinesOfARodAreSurfacesOfRevolution() {
    Mesh mesh =
        new NamedGrid(2, 4)
            .name("core", 1, "x == 0.25")
            .name("half", 1, "x == 0.75 and y < 0.5")
            .name("wall", 1, "x == 0.5")
            .mesh(folder)
            .partitioned(5);
    Problem problem =
        Problem.poisson()
            .withAxisymmetric(true)
            .withOrder(2)
            .withDirichlet("right", constant(0))
            .withFixed("wall", constant(3.0 / 16));
    Solution u = Solver.setUp(mesh, problem, TIGHT).solve();
    assertThat(u.integral("wall", "u")).isCloseTo(3 * PI / 16, within(1e-11));
    assertThat(u.innerFluxes().get("core")).isCloseTo(PI / 16, within(1e-10));
    assertThat(u.innerFluxes().get("half")).isCloseTo(9 * PI / 32, within(1e-10));
    assertThat(u.fixedFluxes().get("wall")).isCloseTo(0, within(1e-10));
  }
}
