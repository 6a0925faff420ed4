package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.report.Report;

/**
 * A cylinder in a box, with Gmsh's boundary layer of triangles up to 2,000 times as long as high.
 */
class BoundaryLayerTest {
  private static final String GEOMETRY =
      """
      Point(1) = {-2, -2, 0, .1}; Point(2) = {4, -2, 0, .1};
      Point(3) = {4, 2, 0, .1}; Point(4) = {-2, 2, 0, .1};
      Point(5) = {0, 0, 0, .02}; Point(6) = {.5, 0, 0, .02}; Point(7) = {-.5, 0, 0, .02};
      Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
      Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
      Curve Loop(1) = {1:4}; Curve Loop(2) = {5, 6}; Plane Surface(1) = {1, 2};
      Physical Surface("air") = {1};
      Physical Curve("wall") = {5, 6}; Physical Curve("far") = {1:4};
      Field[1] = BoundaryLayer; Field[1].CurvesList = {5, 6}; Field[1].Size = 1e-5;
      Field[1].Ratio = 1.2; Field[1].Thickness = .1; Field[1].Quads = 0;
      BoundaryLayer Field = 1;
      """;

  @Test
  void theDefaultsAreFastAndGiveTheDirectSolution(@TempDir Path folder) throws Exception {
    Path geometry = Files.writeString(folder.resolve("layer.geo"), GEOMETRY);
    Path mesh = Gmsh.mesh(geometry, folder);
    String problem = "--rhs 0 --dirichlet wall:1 --dirichlet far:0 --subdomains ";
    double direct = InProcess.solve(problem + "1 --mesh", mesh).number("energy");
    assertThat(direct).isCloseTo(4.0898, withinPercentage(0.1));
    for (String subdomains : new String[] {"auto", "32"}) {
      Report report = InProcess.solve(problem + subdomains + " --mesh", mesh);
      assertThat(report.count("iterations")).isLessThanOrEqualTo(30);
      assertThat(report.number("energy")).isCloseTo(direct, withinPercentage(1e-6));
      assertThat(report.list("warnings", String.class)).isEmpty();
    }
  }
}
