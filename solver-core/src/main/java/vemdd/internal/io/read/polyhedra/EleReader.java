package vemdd.internal.io.read.polyhedra;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/**
 * Reads a .node file of vertices with an .ele file of cells. The second number in the latter tells
 * the {@link Simplices} of Triangle and TetGen from the polyhedra of REGN_FACE, which have 0 or 1
 * there.
 */
public final class EleReader {
  private static final Pattern NAME =
      Pattern.compile("(?s)(.*\\.)(ele|node|poly|edge|face|ELE|NODE|POLY|EDGE|FACE)");

  private EleReader() {}

  /** Reads the mesh if the path names any of its files. */
  public static Optional<RawCells> read(Path path, Team team) {
    Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
    if (!name.matches()) {
      return Optional.empty();
    }
    Path ele = sibling(path, name, "ele");
    if (name.group(2).equalsIgnoreCase("poly") && Files.exists(path) && !Files.exists(ele)) {
      throw new InputException(
          (path + ": this is a geometry, with no .ele file beside it; mesh it with triangle -pqA")
              + " or tetgen -pqA, and name the .ele file");
    }
    Cursor text = open(ele, team);
    Cursor vertices = open(sibling(path, name, "node"), team);
    int count = text.nextCount("cells", 8);
    int nodes = text.nextInt();
    NodeFile points = new NodeFile(vertices, text.name(), nodes > 1);
    if (points.dimension == 3 && (nodes == 0 || nodes == 1)) {
      addPolyhedra(text, points.table, count, nodes == 1);
      return Optional.of(points.table.cells.buildFromText(text, points.first));
    }
    Function<String, Optional<Cursor>> beside =
        extension ->
            Optional.of(sibling(path, name, extension))
                .filter(Files::exists)
                .map(file -> open(file, team));
    return Optional.of(new Simplices(points, text, nodes).read(count, beside));
  }

  private static Path sibling(Path path, Matcher name, String extension) {
    boolean upper = Character.isUpperCase(name.group(2).charAt(0));
    return path.resolveSibling(
        name.group(1) + (upper ? extension.toUpperCase(Locale.ROOT) : extension));
  }

  private static Cursor open(Path file, Team team) {
    return TextFile.scan(file.toString(), TextFile.load(file, team)).comments('#');
  }

  static int nextOnLine(Cursor text) {
    return text.atLineEnd() ? 0 : text.nextInt();
  }

  static void requireEnd(Cursor text, int count, String items) {
    if (text.hasToken()) {
      throw text.error(
          "there are more than the " + count + " " + items + " promised; correct the count");
    }
  }

  /**
   * A cell is its number, its count of faces and perhaps a marker, then for each face a number and
   * a loop.
   */
  private static void addPolyhedra(Cursor text, FaceTable table, int count, boolean flags) {
    text.skipLine();
    for (int cell = 0; cell < count; cell++) {
      text.nextInt();
      int origin = text.position();
      int faces = text.nextCount("faces", 4);
      int marker = flags ? nextOnLine(text) : 0;
      for (int face = 0; face < faces; face++) {
        text.nextInt();
        table.cells.addSide(table.nextLoop(text));
      }
      int added = table.cells.endCell(origin);
      if (marker != 0) {
        table.marked(Kind.CELLS, marker).add(added);
      }
    }
    requireEnd(text, count, "cells");
  }
}
