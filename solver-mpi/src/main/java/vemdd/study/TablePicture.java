package vemdd.study;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.nio.file.Path;
import java.util.List;
import vemdd.plot.Png;

/** A table as a PNG. A row whose first cell is empty shares the shade of the row above. */
final class TablePicture {
  private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 16);
  private static final Font BOLD = new Font(Font.SANS_SERIF, Font.BOLD, 16);
  private static final Color SHADE = new Color(0xeef1f5);
  private static final int ROW = 28;
  private static final int BASELINE = 20;
  private static final int GAP = 24;

  private final String title;
  private final List<List<String>> lines;
  private final int[] left;

  private TablePicture(String title, List<List<String>> lines) {
    this.title = title;
    this.lines = lines;
    left = new int[lines.get(0).size() + 1];
    left[0] = GAP;
    for (int column = 0; column + 1 < left.length; column++) {
      int widest = width(lines.get(0).get(column), BOLD);
      for (List<String> line : lines) {
        widest = Math.max(widest, width(line.get(column), PLAIN));
      }
      left[column + 1] = left[column] + widest + GAP;
    }
  }

  /** Draws the lines, of which the first is the header. */
  static void write(Path file, String title, List<List<String>> lines) {
    TablePicture picture = new TablePicture(title, lines);
    int width = Math.max(picture.right(), width(title, BOLD) + 2 * GAP);
    Png.write(file, width, (lines.size() + 1) * ROW + 2 * GAP, picture::paint);
  }

  private int right() {
    return left[left.length - 1];
  }

  private static int width(String text, Font font) {
    return (int) font.getStringBounds(text, new FontRenderContext(null, true, false)).getWidth();
  }

  private void paint(Graphics2D g) {
    g.setColor(Color.BLACK);
    g.setFont(BOLD);
    g.drawString(title, GAP, GAP / 2 + BASELINE);
    boolean shaded = false;
    for (int row = 0; row < lines.size(); row++) {
      List<String> line = lines.get(row);
      int top = GAP + (row + 1) * ROW;
      shaded ^= row > 0 && !line.get(0).isEmpty();
      g.setColor(shaded ? SHADE : Color.WHITE);
      g.fillRect(GAP / 2, top, right() - GAP, ROW);
      g.setColor(Color.BLACK);
      g.setFont(row == 0 ? BOLD : PLAIN);
      for (int column = 0; column < line.size(); column++) {
        g.drawString(line.get(column), left[column], top + BASELINE);
      }
    }
    g.drawLine(GAP / 2, GAP + 2 * ROW, right() - GAP / 2, GAP + 2 * ROW);
  }
}
