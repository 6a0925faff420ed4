package vemdd.internal.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.parallel.Blocks;
import vemdd.internal.parallel.Team;

/**
 * Geomview's Object File Format, with one vertex or face a line. Colours, normals and faces of
 * fewer than three vertices are ignored. Runs of lines are parsed in parallel.
 */
final class OffReader {
  /** The keyword, to which some writers glue the number of vertices. */
  private static final Pattern KEYWORD = Pattern.compile("(?:ST)?C?N?(4?)(n?)(?i:OFF)(\\d*)");

  private final Cursor text;
  private final Remarks remarks;
  private int dimension = 3;

  /** Per cell: where its line starts in the file, and where its vertices start among all. */
  private int[] origins = new int[0];

  private int[] cellStart = new int[1];

  private OffReader(Cursor text) {
    this.text = text.comments('#');
    remarks = new Remarks(text.name());
  }

  static boolean isKeyword(String word) {
    return KEYWORD.matcher(word).matches();
  }

  static RawMesh read(Cursor text, Team team) {
    return new OffReader(text).parse(team);
  }

  private RawMesh parse(Team team) {
    skipKeyword();
    int vertices = text.nextCount("vertices", 4);
    int faces = text.nextCount("faces", 4);
    text.skipLine();
    List<Cursor> runs = vertexRuns(vertices);
    double[] xy = new double[2 * vertices];
    double[] z = new double[vertices];
    team.forEach(
        runs.size() + 1,
        task -> {
          if (task == 0) {
            findFaces(faces);
          } else {
            readVertices(runs.get(task - 1), (task - 1) * Blocks.SIZE, xy, z);
          }
        });
    int[] cellVertices = new int[cellStart[origins.length]];
    Blocks.forEach(team, origins.length, (from, to) -> readFaces(from, to, cellVertices));
    Origin source =
        new Origin(text.name(), 0, cell -> text.place(origins[cell]) + ": cell " + cell);
    return remarks.attachTo(
        new PolygonMesh(xy, cellStart, cellVertices, List.of()), z, source, List.of());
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

  /** Takes the lines of the vertices, and returns them in runs. */
  private List<Cursor> vertexRuns(int count) {
    List<Cursor> runs = new ArrayList<>();
    for (int done = 0; done < count; done += Blocks.SIZE) {
      int from = text.position();
      skipVertices(done, Math.min(count, done + Blocks.SIZE), count);
      runs.add(text.slice(from, text.position()));
    }
    return runs;
  }

  private void skipVertices(int from, int to, int count) {
    for (int v = from; v < to; v++) {
      requireLine(v, count, "vertices");
      text.skipLine();
    }
  }

  private void requireLine(int done, int count, String items) {
    if (!text.hasToken()) {
      throw text.error(
          "the file ends after "
              + done
              + " of "
              + count
              + " "
              + items
              + "; it is truncated, or the count is wrong");
    }
  }

  /** Takes the lines of the faces, reading only their sizes. */
  private void findFaces(int count) {
    origins = new int[count];
    cellStart = new int[count + 1];
    int cells = 0;
    for (int face = 0; face < count; face++) {
      requireLine(face, count, "faces");
      cells += findFace(cells);
    }
    skipRest(count);
    if (cells < count) {
      origins = Arrays.copyOf(origins, cells);
      cellStart = Arrays.copyOf(cellStart, cells + 1);
    }
  }

  /** Returns 1 if the face is a cell, and 0 if it is a point or a line. */
  private int findFace(int cell) {
    origins[cell] = text.position();
    int size = text.nextInt();
    text.skipLine();
    if (size < 1 || size > text.position() - origins[cell]) {
      throw text.slice(origins[cell], text.position())
          .error("this face cannot have " + size + " vertices; are the counts at the top right?");
    }
    cellStart[cell + 1] = cellStart[cell] + size;
    return size < 3 ? 0 : 1;
  }

  /** An edge list or data may follow the faces, but a further face would be lost. */
  private void skipRest(int faces) {
    if (!text.hasToken()) {
      return;
    }
    Cursor rest = text.copy();
    remarks.skip("the lines after the last face, from", text.copy().restOfLine());
    while (rest.hasToken()) {
      String[] words = rest.restOfLine().split("\\s+", -1);
      long whole = Arrays.stream(words).takeWhile(word -> word.matches("\\d{1,9}")).count();
      if (whole < 4) {
        return;
      }
      int size = Integer.parseInt(words[0]);
      if (size >= 3 && size < whole) {
        throw text.error("there are more than the " + faces + " faces promised; correct the count");
      }
    }
  }

  private void readVertices(Cursor lines, int first, double[] xy, double[] z) {
    // Local copies share no cache line with what other threads write.
    Cursor run = lines.copy();
    boolean flat = dimension == 2;
    for (int v = first; run.hasToken(); v++) {
      xy[2 * v] = run.nextDouble();
      if (run.atLineEnd()) {
        throw run.error("a vertex needs x and y on one line; is the file truncated?");
      }
      xy[2 * v + 1] = run.nextDouble();
      z[v] = flat || run.atLineEnd() ? 0 : run.nextDouble();
      run.skipLine();
    }
  }

  private void readFaces(int from, int to, int[] vertices) {
    Cursor run = text.slice(origins[from], text.position());
    for (int cell = from; cell < to; cell++) {
      run.skip(origins[cell] - run.position());
      int size = run.nextInt();
      for (int i = 0; i < size; i++) {
        if (run.atLineEnd()) {
          throw run.error(
              "the face lists " + i + " of its " + size + " vertices; is the file truncated?");
        }
        vertices[cellStart[cell] + i] = run.nextInt();
      }
    }
  }
}
