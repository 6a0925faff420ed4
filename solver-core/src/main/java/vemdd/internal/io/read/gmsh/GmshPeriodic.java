package vemdd.internal.io.read.gmsh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.TagIndex;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.mesh.Listing;
import vemdd.internal.parallel.Team;

/** The pairs of nodes in a file's $Periodic section, which is read only on request. */
public final class GmshPeriodic {

  private GmshPeriodic() {}

  /**
   * Returns, for each pair of entities, a vertex of the original and its copy in turn. A file of
   * another format has none.
   *
   * @param vertices the file's nodes in the mesh that was read from it
   */
  public static List<int[]> links(Path file, Listing vertices, Team team) {
    List<int[]> links = new ArrayList<>();
    if (!Files.isRegularFile(file)) {
      return links;
    }
    Cursor text = TextFile.scan(file.toString(), TextFile.load(file, team));
    if (!text.skipPast("$MeshFormat")) {
      return links;
    }
    GmshInput header = new GmshInput(text);
    TagIndex rows =
        new TagIndex(IntStream.range(0, vertices.size()).mapToLong(vertices.number()).toArray());
    while (text.skipPast("\n$Periodic")) {
      // Version 2 has this section as text even in a binary file.
      GmshInput in = header.version == 2 ? header.asText() : header;
      in.startData();
      for (int left = in.count("periodic links", 8); left > 0; left--) {
        links.add(link(in, rows, vertices));
      }
    }
    return links;
  }

  /** A link has a dimension, two entity tags, perhaps an affine map, and then the nodes. */
  private static int[] link(GmshInput in, TagIndex rows, Listing vertices) {
    for (int i = 0; i < 3; i++) {
      in.integer();
    }
    in.skipReals(in.version == 4 ? in.count("entries", 2) : in.text.accept("Affine") ? 16 : 0);
    IntList pairs = new IntList();
    for (int left = in.count("pairs of nodes", 4); left > 0; left--) {
      int copy = vertex(rows.find(in.size()), vertices);
      int original = vertex(rows.find(in.size()), vertices);
      if (copy != Listing.NONE && original != Listing.NONE) {
        pairs.add(original);
        pairs.add(copy);
      }
    }
    return pairs.toArray();
  }

  private static int vertex(int row, Listing vertices) {
    return row == TagIndex.ABSENT ? Listing.NONE : vertices.entity().applyAsInt(row);
  }
}
