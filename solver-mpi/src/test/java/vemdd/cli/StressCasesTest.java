package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.report.Report;

/** The elastic cases in conf/, from their geometries, and what the program shows of a stress. */
class StressCasesTest {
  private static final String BAR =
      "solve --equation elasticity --poisson 0 --size 2x1x1 --mesh cube:2x2x2"
          + " --displacement left:0;0;0 --traction right:0.01;0;0";

  @TempDir Path folder;

  private Report solve(String name, String... gmshOptions) throws Exception {
    Path conf = Path.of("..", "conf");
    Path mesh = Gmsh.mesh(conf.resolve(name + ".geo"), folder, gmshOptions);
    Report report = InProcess.solve("", conf.resolve(name + ".toml"), "--mesh", mesh);
    assertThat(report.list("warnings", String.class)).isEmpty();
    return report;
  }

  private static double atProbe(Report report, String component) {
    return report.list("probes", Report.class).get(0).number("stress." + component);
  }

  @Test
  void nafemsLe1() throws Exception {
    Report report = solve("nafems-le1");
    assertThat(atProbe(report, "yy")).isCloseTo(92.7e6, withinPercentage(1));
    assertThat(report.number("largest.vonMises.value")).isCloseTo(92.7e6, withinPercentage(1));
    assertThat(report.list("largest.vonMises.at", Double.class))
        .satisfies(at -> assertThat(Math.hypot(at.get(0) - 2, at.get(1))).isLessThan(0.01));
  }

  @Test
  void nafemsLe10() throws Exception {
    assertThat(atProbe(solve("nafems-le10"), "yy")).isCloseTo(-5.38e6, withinPercentage(2));
  }

  /** On a coarser mesh. Beam theory gives 6 F l / (b h²). */
  @Test
  void bracket() throws Exception {
    assertThat(atProbe(solve("bracket", "-clscale", "2"), "xx")).isCloseTo(75, withinPercentage(5));
  }

  @Test
  void theSummaryHasTheProbesAndTheLargestValues() {
    assertThat(InProcess.run(BAR + " --probe 1,1,1").out())
        .contains(
            "displacement 0.0200000 at (2.00000,", "stress xx 0.010000,", "von Mises 0.010000");
  }

  @Test
  void aPeakFarFromTheOriginKeepsItsPlace() throws Exception {
    Path mesh =
        Files.writeString(
            folder.resolve("far.off"),
            "OFF\n4 1 0\n0 5000000 0\n1.5 5000000 0\n"
                + "1.5 5000001.25 0\n0 5000001.25 0\n4 0 1 2 3\n");
    String stretched = "solve --equation elasticity --displacement x;y-5000000 --mesh";
    assertThat(InProcess.run(stretched, mesh).out()).contains(", 5000001.2500)");
  }

  /** A picture has a fixed width, so that of a stretched bar is lower. */
  @Test
  void aPictureShowsTheDeformedBody() throws Exception {
    String slice = "--slice z=0.3 --plot-field displacement --plot-deformation ";
    assertThat(picture(slice + 0).getHeight() - picture(slice + 50).getHeight())
        .isEqualTo(900 / 2 - 900 / 3);
    assertThat(picture("--plot-field xx --order 2").getHeight())
        .isLessThan(picture("--plot-deformation 0").getHeight());
  }

  private BufferedImage picture(String options) throws Exception {
    Path file = folder.resolve("bar.png");
    assertThat(InProcess.run(BAR + " " + options + " --plot", file).status()).isZero();
    return ImageIO.read(file.toFile());
  }

  @Test
  void aFieldOfTheOtherEquationIsRefused() {
    assertThatThrownBy(() -> InProcess.run(BAR + " --plot-field flux"))
        .hasMessageContaining("is for diffusion");
    assertThatThrownBy(() -> InProcess.run("solve --mesh quad:2x2 --plot-field xx"))
        .hasMessageContaining("is for elasticity");
  }
}
