package vemdd.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemdd.InputException;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.generate.Lattices;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.plot.Scale.Tick;

class PicturesTest {
  private static final View UNIT = View.of(new Scale(0, 1, false), new Scale(0, 1, false));

  @TempDir Path folder;

  private static Grid grid(PolygonMesh mesh) {
    return Grid.of(2, mesh.xy(), mesh.cellStart(), mesh.cellVertices());
  }

  private static long pixelsOf(Path png, int colour) throws IOException {
    BufferedImage image = ImageIO.read(png.toFile());
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    return Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == colour).count();
  }

  @Test
  void everySampleLiesInOneCellHoweverSmallTheCells() {
    for (PolygonMesh mesh : new PolygonMesh[] {Lattices.hex(3, 4), Lattices.hex(5000, 4)}) {
      int[] spans = new Rasterizer(grid(mesh), UNIT).fill((cell, column, row) -> 0).spans();
      int[] covered = new int[UNIT.rows() * UNIT.columns()];
      for (int i = 0; i < spans.length; i += Coverage.SPAN) {
        for (int s = spans[i]; s < spans[i] + spans[i + 1]; s++) {
          covered[s]++;
        }
      }
      int side = UNIT.columns() - 2 * View.SAMPLES * View.MARGIN;
      assertThat(Arrays.stream(covered).max()).hasValue(1);
      assertThat(Arrays.stream(covered).sum()).isEqualTo(side * side);
    }
  }

  @Test
  void interpolationIsExactForLinearFunctionsOnANonConvexCell() {
    double[] xy = {0, 0, 1, 0, 1, 0.2, 0.3, 0.3, 0.2, 1, 0, 1};
    double[] mapped = UNIT.toSamples(xy);
    double[] values =
        IntStream.range(0, 6).mapToDouble(p -> mapped[2 * p] - 2 * mapped[2 * p + 1]).toArray();
    Rasterizer rasterizer =
        new Rasterizer(Grid.of(2, xy, new int[] {0, 6}, new int[] {0, 1, 2, 3, 4, 5}), UNIT);
    Coverage wrong =
        rasterizer.fill(
            (cell, x, y) ->
                Math.abs(rasterizer.interpolate(values, cell, x, y) - (x - 2 * y)) < 1e-3 ? 0 : 1);
    assertThat(wrong.values().length / (1800.0 * 1800)).isCloseTo(0.44, within(1e-3));
    assertThat(Arrays.stream(wrong.values()).sum()).isZero();
  }

  @Test
  void cellsGetTheColoursOfALogarithmicScale() throws IOException {
    Grid grid =
        grid(Lattices.quad(4, 1))
            .withCellData(Column.scalar("rho", new double[] {1e-4, 1e-2, 1e4, 0}));
    Path png = folder.resolve("rho.png");
    FieldPicture.of("rho").logarithmic().write(png, BySubdomain.alone(grid));
    for (int colour :
        new int[] {
          Colours.sequential(0), Colours.sequential(0.25), Colours.sequential(1), Colours.MISSING
        }) {
      assertThat(pixelsOf(png, colour) / (900.0 * 900)).isCloseTo(0.25, within(0.01));
    }
  }

  @Test
  void oneExtremeCellLeavesTheOthersTheirColours() throws IOException {
    double[] values = IntStream.range(0, 100).mapToDouble(i -> i == 0 ? 1e4 : i % 3).toArray();
    Grid grid = grid(Lattices.quad(10, 10)).withCellData(Column.scalar("flux", values));
    Path png = folder.resolve("flux.png");
    FieldPicture.of("flux").write(png, BySubdomain.alone(grid));
    assertThat(pixelsOf(png, Colours.sequential(0.5)) / (900.0 * 900))
        .isCloseTo(0.33, within(0.01));
  }

  @Test
  void onlyLongTailsAreCutOffAndTheBarTellsOfThem() {
    double[] even = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    assertThat(ColourBar.fitted(new Extent(UNIT, -50, 150), false, even))
        .isEqualTo(new ColourBar(new Scale(-50, 150, false), false, false));
    assertThat(ColourBar.fitted(new Extent(UNIT, -1e3, 1e3), false, even).remark())
        .isEqualTo("; colours cut off below 2 and above 98");
    assertThat(ColourBar.fitted(new Extent(UNIT, 1, 1e9), true, even).remark())
        .isEqualTo("; colours cut off above 98");
    double[] noise = Arrays.stream(even).map(value -> 1e-12 * value).toArray();
    assertThat(ColourBar.fitted(new Extent(UNIT, 0, 1), false, noise).cutAbove()).isFalse();
  }

  @Test
  void theZeroSolutionHasAPicture() throws IOException {
    Grid grid = grid(Lattices.quad(1, 1)).withPointData(Column.scalar("u", new double[4]));
    Path png = folder.resolve("zero.png");
    FieldPicture.of("u").write(png, BySubdomain.alone(grid));
    assertThat(pixelsOf(png, Colours.sequential(0.5))).isGreaterThan(890 * 890);
  }

  @Test
  void subdomainsAreColouredAndOutlined() throws IOException {
    Grid grid = grid(Lattices.quad(2, 1)).withCellData(Column.label("subdomain", new int[] {0, 1}));
    Path png = folder.resolve("mesh.png");
    MeshPicture.write(png, "two cells", BySubdomain.alone(grid));
    assertThat(pixelsOf(png, Colours.pastel(0))).isBetween(440 * 890L, 449 * 900L);
    assertThat(pixelsOf(png, Colours.pastel(1))).isBetween(440 * 890L, 449 * 900L);
  }

  @Test
  void theColourMapGetsBrighterAllTheWay() {
    IntStream brightness =
        IntStream.rangeClosed(0, 32)
            .map(i -> Colours.sequential(i / 32.0))
            .map(
                c ->
                    21 * (c >> 16) * (c >> 16)
                        + 72 * (c >> 8 & 255) * (c >> 8 & 255)
                        + 7 * (c & 255) * (c & 255));
    assertThat(brightness).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void ticksAreRoundNumbersInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(new Scale(-0.1, 0.31, false).ticks(5))
          .extracting(Tick::label)
          .containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
      assertThat(new Scale(5e6, 5e6 + 1, false).ticks(2))
          .extracting(Tick::label)
          .containsExactly("5000000", "5000000.5", "5000001");
      assertThat(new Scale(1e-9, 2, true).ticks(4))
          .extracting(Tick::label)
          .containsExactly("1e-9", "1e-6", "1e-3", "1");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLineChartLeavesOutWhatItsAxesCannotShow() throws IOException {
    double[] h = {0.4, 0.2, 0.1, 0.05};
    Path png = folder.resolve("lines.png");
    new LineChart("errors", ChartAxis.log("h").ticksAt(h), ChartAxis.log("error"))
        .series("L2", h, new double[] {1e-2, Double.NaN, 1e-4, 0})
        .slope("slope 3", 3)
        .model("exact", h, new double[4])
        .points("paper", new double[] {0.2}, new double[] {1e-3})
        .write(png);
    assertThat(pixelsOf(png, Colours.series(0))).isGreaterThan(500);
    assertThat(pixelsOf(png, Colours.series(1))).isZero();
    assertThat(pixelsOf(png, Colours.series(2))).isPositive();
  }

  @Test
  void barsAreAsLongAsTheirValues() throws IOException {
    Path png = folder.resolve("bars.png");
    for (BarChart chart :
        new BarChart[] {BarChart.grouped("t", "", "s"), BarChart.stacked("t", "", "s")}) {
      chart.add("a", "x", 1).add("b", "x", 3).add("c", "x", Double.NaN).write(png);
      double ratio = (double) pixelsOf(png, Colours.series(1)) / pixelsOf(png, Colours.series(0));
      assertThat(ratio).isCloseTo(3, within(0.3));
    }
  }

  @Test
  void onlyPngIsWritten() {
    assertThatThrownBy(() -> Png.check(folder.resolve("u.jpg")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(".png");
  }
}
