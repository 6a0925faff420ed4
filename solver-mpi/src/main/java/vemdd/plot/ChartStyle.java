package vemdd.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all charts share. */
final class ChartStyle {
  private static final int WIDTH = 1000;

  private ChartStyle() {}

  static Font labelFont() {
    return Png.font(16);
  }

  static Stroke solid(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  static Stroke dashed(float width, float dash) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {dash, 5}, 0);
  }

  static void apply(org.jfree.chart.axis.Axis axis) {
    axis.setLabelFont(Png.font(18));
    axis.setLabelPaint(new Color(Colours.INK));
    axis.setLabelInsets(new RectangleInsets(8, 8, 8, 8));
    axis.setTickLabelFont(labelFont());
    axis.setTickLabelPaint(new Color(Colours.INK));
    axis.setAxisLinePaint(new Color(Colours.MUTED));
    axis.setTickMarkPaint(new Color(Colours.MUTED));
    axis.setTickMarkOutsideLength(5);
  }

  /** Saves a plot under its title, with its legend below. */
  static void write(Path path, String title, Plot plot, int height) {
    write(path, List.of(chart(title, plot)), height);
  }

  /** Saves charts of one height, each below the last. */
  static void write(Path path, List<JFreeChart> charts, int height) {
    Png.write(
        path,
        WIDTH,
        charts.size() * height,
        g -> {
          for (int i = 0; i < charts.size(); i++) {
            charts.get(i).draw(g, new Rectangle2D.Double(0, i * (double) height, WIDTH, height));
          }
        });
  }

  static JFreeChart chart(String title, Plot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    JFreeChart chart = new JFreeChart(title, Png.font(22), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(16, 12, 12, 28));
    chart.getTitle().setPaint(new Color(Colours.INK));
    chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
    chart.getTitle().setTextAlignment(HorizontalAlignment.LEFT);
    chart.getTitle().setPadding(0, 16, 14, 0);
    LegendTitle legend = chart.getLegend();
    legend.setItemFont(labelFont());
    legend.setItemPaint(new Color(Colours.INK));
    legend.setItemLabelPadding(new RectangleInsets(3, 5, 3, 20));
    return chart;
  }
}
