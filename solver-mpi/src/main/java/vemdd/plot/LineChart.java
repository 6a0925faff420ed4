package vemdd.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Curves over two axes. Points that an axis cannot show are left out. */
public final class LineChart {
  private static final int HEIGHT = 700;
  private static final int STACKED_HEIGHT = 420;

  /** The room for the vertical axis of stacked charts, which aligns them. */
  private static final int STACKED_MARGIN = 120;

  /** A line that shows a slope runs below the data by at least this factor. */
  private static final double SLOPE_OFFSET = 0.5;

  private enum Style {
    MEASURED,
    TRACE,
    MODEL,
    RINGS,
    SLOPE
  }

  private record Curve(String name, Style style, XYSeries points) {}

  private final String title;
  private final ChartAxis horizontal;
  private final ChartAxis vertical;
  private final List<Curve> curves = new ArrayList<>();

  /** Starts an empty chart. */
  public LineChart(String title, ChartAxis horizontal, ChartAxis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Adds measurements: markers joined by a line. */
  public LineChart series(String name, double[] x, double[] y) {
    return add(name, Style.MEASURED, x, y);
  }

  /** Adds many close measurements: a line, with a marker only if there is but one. */
  public LineChart trace(String name, double[] x, double[] y) {
    return add(name, x.length > 1 ? Style.TRACE : Style.MEASURED, x, y);
  }

  /** Adds a prediction or an ideal: a dashed line. */
  public LineChart model(String name, double[] x, double[] y) {
    return add(name, Style.MODEL, x, y);
  }

  /** Adds rings with no line, which stand alone or single out points of another curve. */
  public LineChart points(String name, double[] x, double[] y) {
    return add(name, Style.RINGS, x, y);
  }

  /** Adds a dotted reference y = c x^exponent, just below the last series and in its colour. */
  public LineChart slope(String name, double exponent) {
    for (int i = curves.size() - 1; i >= 0; i--) {
      if (curves.get(i).style() == Style.MEASURED) {
        double[][] data = curves.get(i).points().toArray();
        double factor = Double.POSITIVE_INFINITY;
        for (int p = 0; p < data[0].length; p++) {
          factor = Math.min(factor, SLOPE_OFFSET * data[1][p] / Math.pow(data[0][p], exponent));
        }
        for (int p = 0; p < data[0].length; p++) {
          data[1][p] = factor * Math.pow(data[0][p], exponent);
        }
        return add(name, Style.SLOPE, data[0], data[1]);
      }
    }
    throw new IllegalStateException("a slope needs a series before it");
  }

  /** Saves the chart as a PNG. */
  public void write(Path path) {
    Png.prepare();
    ChartStyle.write(path, title, plot(), HEIGHT);
  }

  /** Saves charts as one PNG, each below the last. */
  public static void writeStacked(Path path, List<LineChart> charts) {
    Png.prepare();
    AxisSpace margin = new AxisSpace();
    margin.setLeft(STACKED_MARGIN);
    List<JFreeChart> drawn = new ArrayList<>();
    for (LineChart chart : charts) {
      XYPlot plot = chart.plot();
      plot.setFixedRangeAxisSpace(margin);
      drawn.add(ChartStyle.chart(chart.title, plot));
    }
    ChartStyle.write(path, drawn, STACKED_HEIGHT);
  }

  private XYPlot plot() {
    XYSeriesCollection data = new XYSeriesCollection();
    curves.forEach(curve -> data.addSeries(curve.points()));
    XYPlot plot =
        new XYPlot(
            data,
            covering(horizontal, XYSeries::getMinX, XYSeries::getMaxX),
            covering(vertical, XYSeries::getMinY, XYSeries::getMaxY),
            renderer());
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(new Color(Colours.GRID));
    plot.setRangeGridlinePaint(new Color(Colours.GRID));
    plot.setDomainGridlineStroke(ChartStyle.solid(1));
    plot.setRangeGridlineStroke(ChartStyle.solid(1));
    return plot;
  }

  private LineChart add(String name, Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(name + " has " + x.length + " x and " + y.length + " y");
    }
    XYSeries points = new XYSeries(curves.size(), false);
    for (int i = 0; i < x.length; i++) {
      if (horizontal.shows(x[i]) && vertical.shows(y[i])) {
        points.add(x[i], y[i]);
      }
    }
    curves.add(new Curve(name, style, points));
    return this;
  }

  private ValueAxis covering(
      ChartAxis axis, ToDoubleFunction<XYSeries> min, ToDoubleFunction<XYSeries> max) {
    List<XYSeries> shown =
        curves.stream().map(Curve::points).filter(points -> !points.isEmpty()).toList();
    return axis.covering(
        shown.stream().mapToDouble(min).min().orElse(Double.POSITIVE_INFINITY),
        shown.stream().mapToDouble(max).max().orElse(Double.NEGATIVE_INFINITY));
  }

  private XYLineAndShapeRenderer renderer() {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-16, 0, 16, 0));
    renderer.setLegendItemLabelGenerator((data, series) -> curves.get(series).name());
    Shape[] markers = DefaultDrawingSupplier.createStandardSeriesShapes();
    int colours = 0;
    int measured = 0;
    for (int i = 0; i < curves.size(); i++) {
      Style style = curves.get(i).style();
      int colour = style == Style.SLOPE ? measured : colours++;
      measured = style == Style.MEASURED ? colour : measured;
      renderer.setSeriesPaint(i, new Color(Colours.series(colour)));
      renderer.setSeriesVisibleInLegend(i, !curves.get(i).points().isEmpty());
      renderer.setSeriesLinesVisible(i, style != Style.RINGS);
      renderer.setSeriesShapesVisible(i, style == Style.MEASURED || style == Style.RINGS);
      renderer.setSeriesShapesFilled(i, style == Style.MEASURED);
      renderer.setSeriesOutlineStroke(i, ChartStyle.solid(2));
      renderer.setSeriesShape(
          i,
          style == Style.RINGS
              ? new Ellipse2D.Double(-8, -8, 16, 16)
              : AffineTransform.getScaleInstance(1.2, 1.2)
                  .createTransformedShape(markers[colour % 4]));
      renderer.setSeriesStroke(
          i,
          switch (style) {
            case MEASURED, TRACE, RINGS -> ChartStyle.solid(2.2f);
            case MODEL -> ChartStyle.dashed(2, 9);
            case SLOPE -> ChartStyle.dashed(1.6f, 2);
          });
    }
    return renderer;
  }
}
