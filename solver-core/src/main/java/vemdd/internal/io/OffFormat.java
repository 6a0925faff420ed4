package vemdd.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.mesh.IntList;
import vemdd.internal.mesh.PolygonMesh;
import vemdd.internal.mesh.repair.RawMesh;
import vemdd.internal.mesh.repair.RawMesh.Source;
import vemdd.internal.parallel.Team;

/**
 * Geomview's Object File Format, with one vertex or face a line. Colours, normals and faces of fewer
 * than three vertices are ignored. Runs of lines are parsed in parallel.
 */
final class OffFormat {
  private static final int LINES_PER_RUN = 4096;

  /** The keyword, to which some writers glue the number of vertices. */
  private static final Pattern KEYWORD = Pattern.compile("(?:ST)?C?N?(4?)(n?)(?i:OFF)(\\d*)");

  private final Cursor text;
  private int dimension = 3;

  /** The faces of a run of lines: where each starts in the file and ends in the vertices. */
  private record Faces(IntList origins, IntList ends, IntList vertices) {}

  private OffFormat(Cursor text) {
    this.text = text.comments('#');
  }

  static boolean isKeyword(String word) {
    return KEYWORD.matcher(word).matches();
  }

  static RawMesh read(Cursor text, Team team) {
    return new OffFormat(text).parse(team);
  }

  private RawMesh parse(Team team) {
    skipKeyword();
    int vertices = text.nextCount("vertices", 4);
    int faces = text.nextCount("faces", 4);
    text.skipLine();
    List<Cursor> vertexRuns = runs(vertices, "vertices");
    List<Cursor> faceRuns = runs(faces, "faces");
    requireNoMoreFaces(faces);
    double[] xy = new double[2 * vertices];
    double[] z = new double[vertices];
    team.forEach(vertexRuns.size(), r -> readVertices(vertexRuns.get(r), r * LINES_PER_RUN, xy, z));
    List<Faces> parts = team.map(faceRuns.size(), r -> readFaces(faceRuns.get(r)));

    int[] firstCell = new int[parts.size() + 1];
    int[] firstVertex = new int[parts.size() + 1];
    for (int r = 0; r < parts.size(); r++) {
      firstCell[r + 1] = firstCell[r] + parts.get(r).ends().size();
      firstVertex[r + 1] = firstVertex[r] + parts.get(r).vertices().size();
    }
    int[] origins = new int[firstCell[parts.size()]];
    int[] cellStart = new int[origins.length + 1];
    int[] cellVertices = new int[firstVertex[parts.size()]];
    team.forEach(
        parts.size(),
        r -> {
          Faces part = parts.get(r);
          int[] own = part.vertices().toArray();
          System.arraycopy(own, 0, cellVertices, firstVertex[r], own.length);
          for (int i = 0; i < part.ends().size(); i++) {
            origins[firstCell[r] + i] = part.origins().get(i);
            cellStart[firstCell[r] + i + 1] = firstVertex[r] + part.ends().get(i);
          }
        });
    Source source = new Source(text.name(), 0, cell -> text.place(origins[cell]) + ": cell " + cell);
    return new RawMesh(new PolygonMesh(xy, cellStart, cellVertices, List.of()), z, source, List.of());
  }

  private void skipKeyword() {
    String word = text.copy().nextWord();
    Matcher keyword = KEYWORD.matcher(word);
    if (!keyword.matches()) {
      return;
    }
    text.hasToken();
    text.skip(keyword.start(3));
    if (text.accept("BINARY") || !keyword.group(1).isEmpty()) {
      throw text.error("binary and homogeneous OFF are not read; save the mesh as plain OFF");
    }
    if (!keyword.group(2).isEmpty()) {
      dimension = text.nextInt();
      if (dimension != 2 && dimension != 3) {
        throw text.error("the vertices have " + dimension + " coordinates; 2 or 3 are needed");
      }
    }
  }

  /** Takes so many lines that are neither blank nor comments, and returns them in runs. */
  private List<Cursor> runs(int lines, String items) {
    List<Cursor> runs = new ArrayList<>();
    for (int done = 0; done < lines; ) {
      int from = text.position();
      for (int last = Math.min(lines, done + LINES_PER_RUN); done < last; done++) {
        if (!text.hasToken()) {
          throw text.error(
              "the file ends after " + done + " of " + lines + " " + items
                  + "; it is truncated, or the count is wrong");
        }
        text.skipLine();
      }
      runs.add(text.slice(from, text.position()));
    }
    return runs;
  }

  /** An edge list may follow the faces, but a further face would be lost without a word. */
  private void requireNoMoreFaces(int faces) {
    if (text.hasToken()
        && Pattern.matches("\\d+\\s+\\d+\\s+\\d+\\s+\\d+(\\s.*)?", text.copy().restOfLine())) {
      throw text.error("there are more than the " + faces + " faces promised; correct the count");
    }
  }

  private void readVertices(Cursor run, int first, double[] xy, double[] z) {
    for (int v = first; run.hasToken(); v++) {
      xy[2 * v] = run.nextDouble();
      if (run.atLineEnd()) {
        throw run.error("a vertex needs x and y on one line; is the file truncated?");
      }
      xy[2 * v + 1] = run.nextDouble();
      z[v] = dimension == 2 || run.atLineEnd() ? 0 : run.nextDouble();
      run.skipLine();
    }
  }

  private static Faces readFaces(Cursor run) {
    Faces faces = new Faces(new IntList(), new IntList(), new IntList());
    while (run.hasToken()) {
      readFace(run, faces);
      run.skipLine();
    }
    return faces;
  }

  private static void readFace(Cursor run, Faces faces) {
    int origin = run.position();
    int size = run.nextInt();
    if (size < 1) {
      throw run.error("a face cannot have " + size + " vertices; are the counts at the top right?");
    }
    if (size < 3) {
      return;
    }
    for (int i = 0; i < size; i++) {
      if (run.atLineEnd()) {
        throw run.error("the face lists " + i + " of its " + size + " vertices; is the file truncated?");
      }
      faces.vertices().add(run.nextInt());
    }
    faces.origins().add(origin);
    faces.ends().add(faces.vertices().size());
  }

  /** Writes every digit, so that reading gives the same bits. */
  static void write(PolygonMesh mesh, OutputStream out) throws IOException {
    StringBuilder lines = new StringBuilder("OFF\n");
    lines.append(mesh.vertexCount()).append(' ').append(mesh.cellCount()).append(" 0\n");
    for (int v = 0; v < mesh.vertexCount(); v++) {
      lines.append(mesh.x(v)).append(' ').append(mesh.y(v)).append(" 0\n");
      flush(lines, 1 << 16, out);
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      lines.append(mesh.cellSize(cell));
      for (int h = mesh.cellStart()[cell]; h < mesh.cellStart()[cell + 1]; h++) {
        lines.append(' ').append(mesh.cellVertices()[h]);
      }
      flush(lines.append('\n'), 1 << 16, out);
    }
    flush(lines, 0, out);
  }

  private static void flush(StringBuilder lines, int above, OutputStream out) throws IOException {
    if (lines.length() > above) {
      out.write(lines.toString().getBytes(US_ASCII));
      lines.setLength(0);
    }
  }
}
