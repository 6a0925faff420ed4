package vemdd.plot;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;

/**
 * A point or cell column in colour, with a colour bar and the outlines of the subdomains. A vector
 * is shown by its length.
 */
public final class FieldPicture {
  private final String name;
  private final int component;
  private final String title;
  private final boolean logarithmic;
  private final @Nullable Range range;

  private record Range(double low, double high) {}

  private FieldPicture(
      String name, int component, String title, boolean logarithmic, @Nullable Range range) {
    this.name = name;
    this.component = component;
    this.title = title;
    this.logarithmic = logarithmic;
    this.range = range;
  }

  /** Returns the picture of the column with this name, which is also its title. */
  public static FieldPicture of(String name) {
    return new FieldPicture(name, 0, name, false, null);
  }

  /** Returns the picture of one of the {@link Column#TENSOR_COMPONENTS} of a column. */
  public static FieldPicture of(String name, String component) {
    return new FieldPicture(
        name, Column.TENSOR_COMPONENTS.indexOf(component), name + " " + component, false, null);
  }

  /** Returns this picture with another title. */
  public FieldPicture title(String text) {
    return new FieldPicture(name, component, text, logarithmic, range);
  }

  /** Returns this picture on a logarithmic scale, where values that are not positive are grey. */
  public FieldPicture logarithmic() {
    return new FieldPicture(name, component, title, true, range);
  }

  /** Returns this picture with the ends of its colour bar, which are otherwise fitted to it. */
  public FieldPicture between(double low, double high) {
    return new FieldPicture(name, component, title, logarithmic, new Range(low, high));
  }

  /** Collective: draws the pieces of a 2D mesh. */
  public void write(Path path, BySubdomain<Grid> pieces) {
    write(path, Scene.plane(pieces));
  }

  /** Collective: each rank draws its pieces, and rank 0 writes the PNG. */
  public void write(Path path, Scene scene) {
    Extent extent =
        scene.extent(
            grid -> Arrays.stream(values(grid)).filter(v -> Scale.shows(v, logarithmic)).toArray());
    Raster.of(scene.pieces, extent.view(), grid -> sample(grid, extent.view()))
        .ifPresent(
            raster -> {
              double[] samples = raster.someValues();
              ColourBar bar =
                  range == null
                      ? ColourBar.fitted(extent, logarithmic, samples)
                      : ColourBar.of(new Scale(range.low(), range.high(), logarithmic), extent);
              raster.paint(bar::colour);
              raster.drawOutlines(Colours.WHITE, 0.75);
              new Sheet(extent.view(), bar, scene.camera)
                  .write(
                      path, title, subtitle(extent, scene, samples) + bar.remark(), raster.image());
            });
  }

  private Coverage sample(Grid grid, View view) {
    Rasterizer rasterizer = new Rasterizer(grid, view);
    double[] values = values(grid);
    boolean onPoints = Column.find(grid.pointData(), name).isPresent();
    return rasterizer.fill(
        (cell, column, row) ->
            onPoints ? rasterizer.interpolate(values, cell, column, row) : values[cell]);
  }

  private double[] values(Grid grid) {
    Column column =
        Column.find(grid.pointData(), name)
            .or(() -> Column.find(grid.cellData(), name))
            .orElseThrow(() -> new IllegalArgumentException("the grid has no column " + name));
    if (column.rowType() != Column.RowType.TENSOR) {
      return column.sizes();
    }
    return column.rows().stream()
        .mapToDouble(row -> component < row.length ? row[component] : 0)
        .toArray();
  }

  private String subtitle(Extent extent, Scene scene, double[] samples) {
    boolean blank = scene.camera != null && extent.least() == extent.greatest();
    boolean grey = logarithmic && Arrays.stream(samples).anyMatch(value -> value <= 0);
    return extremes(extent)
        + scene.place
        + (blank ? "; --slice shows the inside" : "")
        + (grey ? "; grey where not positive" : "");
  }

  private String extremes(Extent extent) {
    if (extent.least() > extent.greatest()) {
      return "no value of " + title + " can be shown";
    }
    return title
        + " from "
        + Scale.text(extent.least(), 5)
        + " to "
        + Scale.text(extent.greatest(), 5);
  }
}
