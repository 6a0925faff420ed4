package vemdd.internal.io;

import java.util.Locale;
import java.util.regex.Pattern;
import vemdd.internal.mesh.repair.RawMesh;

/**
 * The two formats of the FVCA5 benchmark: sections of a title, a count and rows. A typ2 file has
 * one section of cells, each led by its size; a typ1 file has a section for each kind of polygon,
 * with one cell a line. Edges and centres follow from the cells, and are skipped.
 */
final class FvcaReader {
  private final Cursor text;
  private final MeshBuilder mesh = new MeshBuilder();

  private FvcaReader(Cursor text) {
    this.text = text.comments('#');
  }

  static RawMesh read(Cursor text) {
    FvcaReader reader = new FvcaReader(text);
    text.expect("vertices");
    reader.vertices();
    while (text.hasToken()) {
      reader.section();
    }
    return reader.mesh.buildFromText(text, 1);
  }

  private void section() {
    if (!atTitle()) {
      throw text.expected("the title of a section (is the count before it too small?)");
    }
    StringBuilder words = new StringBuilder();
    while (!text.atLineEnd() && atTitle()) {
      words.append(text.nextWord().toLowerCase(Locale.ROOT));
    }
    String title = words.toString();
    if (title.equals("cells") || title.equals("controlvolumes")) {
      cellsWithSizes();
    } else if (Pattern.matches("[a-z]*(angle|gon|lateral)e?s", title)) {
      cellsByLine(title);
    } else if (Pattern.matches(".*(edge|cent|face).*", title)) {
      skipRows(title.contains("edge") ? text.nextInt() : 0);
    } else {
      throw text.error(
          "unknown section "
              + Cursor.quote(title)
              + "; expected cells, triangles, quadrangles, ...gons, edges or centers");
    }
  }

  private void skipRows(int promised) {
    int rows = 0;
    for (; text.hasToken() && !atTitle(); rows++) {
      text.skipLine();
    }
    if (rows < promised && !text.hasToken()) {
      throw text.expected(promised + " edges");
    }
  }

  private boolean atTitle() {
    return Character.isLetter(text.peek());
  }

  private void vertices() {
    int count = text.nextCount("vertices", 4);
    mesh.reservePoints(count);
    for (int v = 0; v < count; v++) {
      mesh.addPoint(text.nextDouble(), text.nextDouble(), text.atLineEnd() ? 0 : text.nextDouble());
    }
  }

  /** Fortran may wrap the line of a large cell, so line ends mean nothing here. */
  private void cellsWithSizes() {
    for (int left = text.nextCount("cells", 8); left > 0; left--) {
      text.hasToken();
      int origin = text.position();
      for (int size = text.nextCount("vertices of a cell", 2); size > 0; size--) {
        mesh.addVertex(text.nextInt() - 1);
      }
      mesh.endCell(origin);
    }
  }

  private void cellsByLine(String title) {
    // Beyond these, writers put cells of any size under one title.
    int size =
        switch (title) {
          case "triangles" -> 3;
          case "quadrangles" -> 4;
          case "pentagons" -> 5;
          default -> 0;
        };
    int least = title.equals("hexagons") ? 6 : size;
    for (int left = text.nextCount(title, 6); left > 0; left--) {
      text.hasToken();
      int origin = text.position();
      int listed = 0;
      do {
        mesh.addVertex(text.nextInt() - 1);
        listed++;
      } while (!text.atLineEnd());
      if (listed < least || (size > 0 && listed > size)) {
        throw text.error("a cell among the " + title + " has " + listed + " vertices");
      }
      mesh.endCell(origin);
    }
  }
}
