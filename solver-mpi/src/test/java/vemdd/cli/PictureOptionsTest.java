package vemdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureOptionsTest {
  @TempDir Path folder;

  /** Returns the colour of a picture of one constant value. */
  private int colour(String options, Object... more) throws IOException {
    Path png = folder.resolve("picture.png");
    Object[] words = Stream.concat(Stream.of(png), Stream.of(more)).toArray();
    InProcess.solve("--mesh quad:2x2 --rhs 0 " + options + " --plot", words);
    return ImageIO.read(png.toFile()).getRGB(300, 300);
  }

  @Test
  void aValueIsColouredByItsPlaceInTheRange() throws IOException {
    int quarter = colour("--dirichlet 0 --plot-range -1,3");
    assertThat(colour("--dirichlet 0")).isNotEqualTo(quarter);
    assertThat(colour("--dirichlet 10 --plot-range 1,1e4 --plot-scale log")).isEqualTo(quarter);
    Path file =
        Files.writeString(
            folder.resolve("case.toml"), "plot-range = [0, 4]\nplot-scale = 'linear'");
    assertThat(colour("--plot-field rho", file)).isEqualTo(quarter);
  }
}
