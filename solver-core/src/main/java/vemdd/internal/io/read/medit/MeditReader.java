package vemdd.internal.io.read.medit;

import java.util.Optional;
import java.util.regex.Pattern;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.repair.RawCells;

/** Medit's text files, which Mmg, FreeFEM, Gmsh and CGAL write: keywords, each with its rows. */
public final class MeditReader {
  /** Sections that steer a mesher or describe the geometry. Any other may be a misspelt one. */
  private static final Pattern KNOWN_UNUSED =
      Pattern.compile(
          "(?i)Corners|Ridges|Identifier|BoundingBox|Time|Iterations"
              + "|(Required|Normal|Tangent|Angle|SubDomain|Parallel|MeshSupport|hVert|I?SolAt).*"
              + "|.*Geom.*|Vert(ex|ices)OnSupport.*|Identity.*");

  private final Cursor text;
  private final MeditMesh mesh;

  private MeditReader(Cursor text) {
    this.text = text;
    mesh = new MeditMesh(text.name(), text::nextLong, text::nextDouble, text::error);
  }

  public static boolean isFirstWord(String word) {
    return word.equalsIgnoreCase("MeshVersionFormatted");
  }

  public static RawCells read(Cursor text) {
    MeditReader reader = new MeditReader(text.comments('#'));
    text.expect("MeshVersionFormatted");
    text.nextInt();
    while (!text.accept("End")) {
      if (!atKeyword(text)) {
        throw text.expected("a keyword or End, after as many rows as were promised,");
      }
      reader.section(text.nextWord());
    }
    return reader.mesh.build();
  }

  private static boolean atKeyword(Cursor text) {
    return text.hasToken() && Character.isLetter(text.peek());
  }

  private void section(String keyword) {
    Optional<MeditElement> type = MeditElement.named(keyword);
    if (type.isPresent()) {
      int count = text.nextCount("elements", 2 * type.get().nodes());
      mesh.readElements(type.get().shape(), nodesInRow(type.get(), count), count);
    } else if (keyword.equalsIgnoreCase("Dimension")) {
      mesh.setDimension(text.nextLong());
    } else if (keyword.equalsIgnoreCase("Vertices")) {
      mesh.readVertices(text.nextCount("vertices", 6));
    } else if (MeditElement.isUnread(keyword)) {
      throw text.error("the section " + Cursor.quote(keyword) + MeditMesh.UNREAD);
    } else {
      if (KNOWN_UNUSED.matcher(keyword).matches()) {
        mesh.remarks().skip("section", keyword);
      } else {
        mesh.remarks().warn("the unknown section " + Cursor.quote(keyword) + " is skipped");
      }
      skipRows(text);
    }
  }

  /** Gmsh lists all nodes of some curved elements under the keyword of the straight ones. */
  private int nodesInRow(MeditElement type, int count) {
    Cursor line = text.copy();
    int words = 0;
    for (line.hasToken(); !line.atLineEnd(); line.nextWord()) {
      words++;
    }
    boolean longer =
        type.shape().isQuadratic(words - 1) && skipRows(text.copy()) == (long) count * words;
    return longer && count > 0 ? words - 1 : type.nodes();
  }

  /** Moves to the next keyword, and returns the number of words passed. */
  private static long skipRows(Cursor text) {
    long words = 0;
    for (; text.hasToken() && !atKeyword(text); words++) {
      if (text.peek() == '"') {
        text.skipLine();
      } else {
        text.nextWord();
      }
    }
    return words;
  }
}
