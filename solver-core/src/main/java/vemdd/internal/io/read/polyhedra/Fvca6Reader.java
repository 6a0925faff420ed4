package vemdd.internal.io.read.polyhedra;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Reads the meshes of the FVCA6 benchmark, with English or French headings. Of the tables that
 * follow the counts, the vertices, Volumes->Faces and Faces->Vertices say everything.
 */
public final class Fvca6Reader {
  private static final Pattern COUNTS =
      Pattern.compile(
          "(?im)^[ \\t]*(?:number of vertices|nombre de sommets)\\s+\\d+\\s+"
              + "(?:number of (?:control )?volumes?|nombre de volumes)\\s+(\\d{1,9})\\s");

  /** The counts follow a title, a version and a name. */
  private static final int HEAD_BYTES = 2048;

  /** The headings of what follows from the three tables, by their beginning. */
  private static final Pattern IMPLIED =
      Pattern.compile("n[uo]mber|nombre|volumes->[vs]|faces->[eavc]|edges|ar.tes");

  private final Cursor text;
  private final FaceTable table;

  private Fvca6Reader(Cursor text) {
    this.text = text;
    table = new FaceTable(text.name(), 1);
  }

  public static boolean recognizes(Cursor start) {
    return COUNTS.matcher(head(start)).find();
  }

  private static String head(Cursor start) {
    Cursor copy = start.copy();
    StringBuilder head = new StringBuilder();
    while (head.length() < HEAD_BYTES && copy.peek() >= 0) {
      head.append((char) copy.nextByte());
    }
    return head.toString();
  }

  public static RawCells read(Cursor text) {
    return new Fvca6Reader(text).parse();
  }

  private RawCells parse() {
    Matcher counts = COUNTS.matcher(head(text));
    if (!counts.find()) {
      throw text.expected("the numbers of vertices and volumes");
    }
    text.skip(counts.end());
    int cells = text.checkCount(Long.parseLong(counts.group(1)), "volumes", 2);
    Cursor volumes = text.slice(0, 0);
    while (text.hasToken()) {
      if (!FaceTable.atLetter(text)) {
        throw text.expected("a heading after the rows that were promised");
      }
      String heading = text.copy().nextWord().toLowerCase(Locale.ROOT);
      if (heading.equals("vertices") || heading.equals("sommets")) {
        for (int left = count("vertices"); left > 0; left--) {
          table.nextPoint(text);
        }
      } else if (heading.startsWith("volumes->f")) {
        // HArDCore's writer puts the number of vertices into this heading.
        int promised = count("volumes");
        if (promised != cells && promised != table.mesh.pointCount()) {
          throw text.error("the top of the file promises " + cells + " volumes");
        }
        int from = text.position();
        for (int cell = 0; cell < cells; cell++) {
          FaceTable.nextList(text, "faces");
        }
        volumes = text.slice(from, text.position());
      } else if (heading.startsWith("faces->ve") || heading.startsWith("faces->s")) {
        for (int left = count("faces"); left > 0; left--) {
          table.add(table.nextLoop(text));
        }
      } else {
        otherTable(heading, cells);
      }
    }
    if (volumes.remaining() == 0 || table.count() == 0) {
      throw text.expected("the tables Volumes->Faces and Faces->Vertices");
    }
    while (volumes.hasToken()) {
      int origin = volumes.position();
      table.addCell(volumes, FaceTable.nextList(volumes, "faces"), origin);
    }
    return table.cells.buildFromText(text, 1);
  }

  private int count(String items) {
    text.nextWord();
    return text.nextCount(items, 2);
  }

  /** A row of "Material number" begins with a cell's number and its material. */
  private void otherTable(String heading, int cells) {
    String line = text.restOfLine();
    if (heading.equals("material")) {
      CellData data = new CellData(table.mesh);
      IntList materials = new IntList();
      for (int cell = 0; cell < cells; cell++) {
        FaceTable.expectRow(text, cell + 1, "volume");
        materials.add(text.nextInt());
        data.addSolid(cell);
        text.skipLine();
      }
      data.addArray(new CellData.Array("material", materials.toArray(), false));
      data.addRegions(true);
      return;
    }
    if (!IMPLIED.matcher(heading).lookingAt()) {
      table.mesh.remarks.skip("section", line);
    }
    while (text.hasToken() && !FaceTable.atLetter(text)) {
      text.skipLine();
    }
  }
}
