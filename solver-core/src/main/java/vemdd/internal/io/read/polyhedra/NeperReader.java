package vemdd.internal.io.read.polyhedra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Reads a tessellation of Neper in 2D or 3D. Sections begin with two stars and their fields with
 * one. The cells' ids and groups, and the labels of the domain's sides, become regions.
 */
public final class NeperReader {
  /** Each cell of a tessellation up to this size is a region, as for arrays of materials. */
  private static final int MOST_NAMED_CELLS = 65_536;

  /** A face's plane, state and point of interpolation. */
  private static final int FACE_NUMBERS = 9;

  private static final Set<String> SURFACES = Set.of("plane", "cylinder", "sphere", "torus");

  private final Cursor text;
  private final FaceTable table;
  private final List<int[]> edges = new ArrayList<>();
  private final IntList ids = new IntList();
  private final IntList groups = new IntList();
  private int dimension;

  private NeperReader(Cursor text) {
    this.text = text;
    table = new FaceTable(text.name(), 1);
  }

  public static RawCells read(Cursor text) {
    return new NeperReader(text).parse();
  }

  private RawCells parse() {
    text.expect("***tess");
    text.expect("**format");
    text.nextWord();
    text.expect("**general");
    dimension = text.nextInt();
    if (dimension != 2 && dimension != 3) {
      throw text.error("the tessellation has the dimension " + dimension + "; 2 or 3 is needed");
    }
    skipData();
    String section = "";
    while (!text.accept("***end")) {
      if (text.peek() != '*') {
        throw text.expected("a section or ***end");
      }
      String word = text.nextWord();
      if (word.startsWith("**")) {
        section = word;
        section(word);
      } else {
        field(section, word);
      }
    }
    int cells = dimension == 2 ? table.mesh.cellCount() : table.cells.cellCount();
    addCellRegions(cells);
    return dimension == 2 ? table.mesh.buildFromText(text, 1) : table.cells.buildFromText(text, 1);
  }

  private void section(String name) {
    switch (name) {
      case "**vertex" ->
          rows(
              "vertex",
              () -> {
                table.nextPoint(text);
                text.nextInt();
              });
      case "**edge" ->
          rows(
              "edge",
              () -> {
                edges.add(new int[] {table.nextVertex(text), table.nextVertex(text)});
                text.nextInt();
              });
      case "**face" -> rows("face", this::addFace);
      case "**polyhedron" -> rows("polyhedron", this::addPolyhedron);
      case "**cell", "**domain" -> skipData();
      default -> {
        if (name.startsWith("**periodic")) {
          table.mesh.remarks.warn(
              "the periodicity is not used, so all sides are ordinary boundary"
                  + Remarks.JOIN_WITH
                  + "A:B");
        } else {
          table.mesh.remarks.skip("section", name);
        }
        skipData();
      }
    }
  }

  private void field(String section, String name) {
    boolean ofCells = section.equals("**cell");
    if (ofCells && (name.equals("*id") || name.equals("*group"))) {
      while (text.hasToken() && text.peek() != '*') {
        (name.equals("*id") ? ids : groups).add(text.nextInt());
      }
    } else if (section.equals("**domain") && name.equals(dimension == 2 ? "*edge" : "*face")) {
      rows("side", this::addSide);
    } else {
      if (ofCells) {
        table.mesh.remarks.skip("field", name);
      }
      skipData();
    }
  }

  private void rows(String item, Runnable row) {
    int count = text.nextCount("rows", 2);
    for (int number = 1; number <= count; number++) {
      FaceTable.expectRow(text, number, item);
      row.run();
    }
  }

  private void skipData() {
    while (text.hasToken() && text.peek() != '*') {
      text.nextWord();
    }
  }

  private void addFace() {
    int origin = text.position();
    int[] loop = table.nextLoop(text);
    table.add(loop);
    if (dimension == 2) {
      table.addPolygon(loop, origin);
    }
    FaceTable.nextList(text, "edges");
    for (int i = 0; i < FACE_NUMBERS; i++) {
      text.nextReal("a number");
    }
  }

  /** The sign of a face gives its direction. */
  private void addPolyhedron() {
    int origin = text.position();
    int[] faces = Arrays.stream(FaceTable.nextList(text, "faces")).map(Math::abs).toArray();
    table.addCell(text, faces, origin);
  }

  /**
   * A side of the domain has its corners and shape, its label, and the faces or edges that lie on
   * it. In format 2.0, the two corners of an edge come last instead.
   */
  private void addSide() {
    boolean cornersLast = dimension == 2 && FaceTable.atLetter(text);
    String label = nextLabel();
    if (SURFACES.contains(label)) {
      label = nextLabel();
    }
    IntList members = table.mesh.group(Kind.FACETS, label, Region.NO_TAG);
    for (int number : FaceTable.nextList(text, "facets")) {
      if (dimension == 2) {
        members.addAll(edges.get(table.index(text, number, edges.size(), "edge")));
      } else {
        members.add(table.nameOnce(text, number));
      }
    }
    if (cornersLast) {
      text.nextInt();
      text.nextInt();
    }
  }

  private String nextLabel() {
    while (!FaceTable.atLetter(text)) {
      text.nextDouble();
    }
    return text.nextWord();
  }

  private void addCellRegions(int cells) {
    for (IntList field : List.of(ids, groups)) {
      if (field.size() > 0 && field.size() != cells) {
        throw text.error("*id or *group has " + field.size() + " values for " + cells + " cells");
      }
    }
    if (cells > MOST_NAMED_CELLS) {
      table.mesh.remarks.skip("field", "*id");
    }
    for (int cell = 0; cell < cells; cell++) {
      if (cells <= MOST_NAMED_CELLS) {
        int id = ids.size() > 0 ? ids.get(cell) : cell + 1;
        table.mesh.group(Kind.CELLS, "cell=" + id, id).add(cell);
      }
      if (groups.size() > 0) {
        table.mesh.group(Kind.CELLS, "group=" + groups.get(cell), Region.NO_TAG).add(cell);
      }
    }
  }
}
