package vemdd.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.plot.Scale.Tick;

/** The page around a picture of the domain: its title, its axes, and perhaps a colour bar. */
final class Sheet {
  private static final int TOP = 84;
  private static final int BOTTOM = 52;
  private static final int GAP = 28;
  private static final int TICK = 6;
  private static final int BAR_WIDTH = 24;
  private static final int ARROW = 28;
  private static final int ARROW_GAP = 3;
  private static final int LEAST_BAR_HEIGHT = 260;
  private static final int LEAST_WIDTH = 640;
  private static final int LABEL_SIZE = 16;
  private static final int TITLE_SIZE = 22;

  /** More than the width of any digit at {@link #LABEL_SIZE}. */
  private static final int CHARACTER = 11;

  private final View view;
  private final @Nullable ColourBar bar;
  private final @Nullable Camera camera;
  private final List<Tick> yTicks;
  private final int left;
  private final int bodyHeight;

  Sheet(View view, @Nullable ColourBar bar, @Nullable Camera camera) {
    this.camera = camera;
    this.view = view;
    this.bar = bar;
    yTicks = view.y().ticks(Math.max(3, view.height() / 110));
    left = GAP + (camera == null ? widthOf(yTicks) : GAP + CHARACTER * BoxAxes.characters(camera));
    bodyHeight = bar == null ? view.height() : Math.max(view.height(), LEAST_BAR_HEIGHT);
  }

  void write(Path path, String title, String subtitle, BufferedImage picture) {
    int right = bar == null ? 2 * GAP : 2 * GAP + BAR_WIDTH + widthOf(bar.scale().ticks());
    int width = Math.max(LEAST_WIDTH, left + view.width() + room() + right);
    Png.write(
        path,
        width,
        TOP + bodyHeight + BOTTOM + room() / 2,
        g -> {
          g.drawImage(picture, left, TOP, null);
          heading(g, title, TITLE_SIZE, Colours.INK, width).drawString(title, left, 40);
          heading(g, subtitle, LABEL_SIZE, Colours.MUTED, width).drawString(subtitle, left, 66);
          g.setFont(Png.font(LABEL_SIZE));
          if (camera == null) {
            drawAxes(g);
          } else {
            new BoxAxes(camera, view, left, TOP).draw(g);
          }
          if (bar != null) {
            drawBar(g, bar);
          }
        });
  }

  private int room() {
    return camera == null ? 0 : BoxAxes.ROOM;
  }

  /** Chooses the largest font up to the given size in which the text fits the page. */
  private Graphics2D heading(Graphics2D g, String text, int size, int colour, int pageWidth) {
    int natural = Math.max(1, g.getFontMetrics(Png.font(size)).stringWidth(text));
    g.setFont(Png.font(Math.max(9, Math.min(size, size * (pageWidth - left - GAP) / natural))));
    g.setColor(new Color(colour));
    return g;
  }

  private void drawAxes(Graphics2D g) {
    int bottom = TOP + view.height();
    int labelWidth = Math.max(110, widthOf(view.x().ticks()) + GAP);
    int free = 0;
    for (Tick tick : view.x().ticks(Math.max(3, view.width() / labelWidth))) {
      int x = left + (int) Math.round(view.x().fraction(tick.value()) * view.width());
      int half = g.getFontMetrics().stringWidth(tick.label()) / 2;
      g.drawLine(x, bottom, x, bottom + TICK);
      if (x - half >= free) {
        g.drawString(tick.label(), x - half, bottom + TICK + LABEL_SIZE + 4);
        free = x + half + CHARACTER;
      }
    }
    for (Tick tick : yTicks) {
      int y = bottom - (int) Math.round(view.y().fraction(tick.value()) * view.height());
      g.drawLine(left - TICK, y, left, y);
      g.drawString(
          tick.label(), left - 2 * TICK - g.getFontMetrics().stringWidth(tick.label()), y + TICK);
    }
  }

  private void drawBar(Graphics2D g, ColourBar colours) {
    Scale scale = colours.scale();
    int x = left + view.width() + room() + GAP;
    int top = TOP + View.MARGIN + (colours.cutAbove() ? ARROW : 0);
    int height = TOP + bodyHeight - View.MARGIN - (colours.cutBelow() ? ARROW : 0) - top;
    if (colours.cutAbove()) {
      drawArrow(g, x, top - ARROW_GAP, top - ARROW, Colours.sequential(1));
    }
    if (colours.cutBelow()) {
      drawArrow(
          g, x, top + height + 1 + ARROW_GAP, top + height + 1 + ARROW, Colours.sequential(0));
    }
    for (int row = 0; row <= height; row++) {
      g.setColor(new Color(Colours.sequential(1 - (double) row / height)));
      g.fillRect(x, top + row, BAR_WIDTH, 1);
    }
    g.setColor(new Color(Colours.INK));
    for (Tick tick : scale.ticks()) {
      int y = top + (int) Math.round((1 - scale.fraction(tick.value())) * height);
      g.drawLine(x + BAR_WIDTH, y, x + BAR_WIDTH + TICK, y);
      g.drawString(tick.label(), x + BAR_WIDTH + 2 * TICK, y + TICK);
    }
  }

  /** Draws the triangle that tells of values beyond an end of the bar. */
  private static void drawArrow(Graphics2D g, int x, int base, int tip, int colour) {
    g.setColor(new Color(colour));
    g.fillPolygon(new int[] {x, x + BAR_WIDTH, x + BAR_WIDTH / 2}, new int[] {base, base, tip}, 3);
  }

  private static int widthOf(List<Tick> ticks) {
    return CHARACTER * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }
}
