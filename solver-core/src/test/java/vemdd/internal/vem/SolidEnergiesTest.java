package vemdd.internal.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemdd.Field;
import vemdd.Mesh;
import vemdd.Problem;

/** Energies of -Δu = 1 on the unit cube, from another implementation of the discretization. */
class SolidEnergiesTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 1, 0, 0",
    "1, 1, 1, 2, 1, 0.020979020979",
    "1, 1, 1, 3, 4, 0.0193099897013",
    "2, 2, 2, 1, 1, 0.0110294117647",
    "2, 2, 2, 2, 27, 0.0199352423496",
    "2, 2, 2, 3, 81, 0.0198810081557",
    "4, 4, 4, 1, 27, 0.0175174914501",
    "4, 4, 4, 2, 343, 0.0200904893427",
    "4, 4, 4, 3, 931, 0.0201559051781",
    "8, 8, 8, 1, 343, 0.0194740462463",
    "8, 8, 8, 2, 3375, 0.0201609038318",
    "8, 8, 8, 3, 8775, 0.0201680206636",
    "2, 3, 8, 1, 14, 0.0151955425257",
    "2, 3, 8, 2, 225, 0.0198199261873",
    "2, 3, 8, 3, 630, 0.0201256192333"
  })
  void boxes(int nx, int ny, int nz, int order, int unknowns, double energy) {
    assertEnergy(Mesh.cube(nx, ny, nz).partitioned(Math.min(5, nx * ny)), order, unknowns, energy);
  }

  @ParameterizedTest
  @CsvSource({"1, 27, 0.0127207593326", "2, 199, 0.0189158742142", "3, 475, 0.0196586307805"})
  void notchedCells(int order, int unknowns, double energy) {
    assertEnergy(Solids.notched(2).mesh().partitioned(3), order, unknowns, energy);
  }

  @ParameterizedTest
  @CsvSource({"1, 8, 0.0156586267666", "2, 557, 0.0203084999114", "3, 1322, 0.0201460982354"})
  void warpedFaces(int order, int unknowns, double energy) {
    assertEnergy(Solids.twisted(3).mesh().partitioned(3), order, unknowns, energy);
  }

  private static void assertEnergy(Mesh mesh, int order, int unknowns, double energy) {
    Problem problem = Problem.poisson().withOrder(order).withRhs(Field.constant(1));
    DirectSolve solve = new DirectSolve(mesh, problem);
    assertThat(solve.unknowns).isEqualTo(unknowns);
    assertThat(solve.energy).isCloseTo(energy, within(1e-9 * energy));
  }
}
