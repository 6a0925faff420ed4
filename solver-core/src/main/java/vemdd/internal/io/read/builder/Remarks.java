package vemdd.internal.io.read.builder;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import vemdd.internal.base.Incidence;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polygon.repair.RawMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.repair.RawPolyhedra;
import vemdd.internal.mesh.repair.Origin;

/**
 * What a reader has to say about the parts of a file that it does not use. A part that may have
 * been meant to change the problem gets a warning, and any other a notice.
 */
public final class Remarks {
  /**
   * Marks a warning that is not given if periodic sides are joined. A value of the flag follows.
   */
  public static final String JOIN_WITH = "; join the sides with --periodic ";

  private static final int NAMES_SHOWN = 12;

  private final String file;
  private final Set<String> notices = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Quoted names by their kind. */
  private final Map<String, Set<String>> skipped = new LinkedHashMap<>();

  private final Map<String, Set<String>> data = new LinkedHashMap<>();

  public Remarks(String file) {
    this.file = file;
  }

  String file() {
    return file;
  }

  public void notice(String text) {
    notices.add(text);
  }

  public void warn(String text) {
    warnAt(file, text);
  }

  public void warnAt(String place, String text) {
    warnings.add(place + ": " + text);
  }

  /** Notes a part of the file, such as the "section" of this name, that was passed over. */
  public void skip(String kind, String name) {
    add(skipped, kind, name);
  }

  /**
   * Notes an array whose values cannot be used. Those that programs keep for themselves are no
   * loss.
   */
  public void unusedData(String kind, String name) {
    if (ArrayRole.of(name).isData()) {
      add(data, kind, name);
    } else {
      skip(kind, name);
    }
  }

  /** Warns that a partition is not used; {@code holder} says where the file has it. */
  public void unusedPartition(String holder, int parts) {
    warn(
        ("the partition into " + parts + " parts in " + holder + " is not used;")
            + (" give --subdomains " + parts + " for as many subdomains,")
            + " or --partition FILE with a number for each cell for the same ones");
  }

  /** Notes how many cells lost their nodes other than the corners. */
  void straightened(int cells) {
    if (cells > 0) {
      notice("high-order cells, now straight between their corners: " + cells);
    }
  }

  /** Returns the mesh with these remarks. */
  public RawMesh attachTo(PolygonMesh polygons, double[] z, Origin source, List<MeshArray> arrays) {
    sumUp();
    return new RawMesh(polygons, z, source, List.copyOf(notices), List.copyOf(warnings), arrays);
  }

  RawPolyhedra attachTo(
      PolyhedronMesh cells, Incidence namedFaces, Origin source, List<MeshArray> arrays) {
    sumUp();
    return new RawPolyhedra(
        cells, namedFaces, source, List.copyOf(notices), List.copyOf(warnings), arrays);
  }

  private void sumUp() {
    if (!skipped.isEmpty()) {
      notice("skipped, as no part of the mesh: " + byKind(skipped));
    }
    if (!data.isEmpty()) {
      warn(
          ("the file's data is not used in the problem: " + byKind(data))
              + "; expressions can name only arrays with numbers for each cell or each vertex,"
              + " from the mesh file or from --data NAME=FILE");
    }
  }

  private static void add(Map<String, Set<String>> names, String kind, String name) {
    names.computeIfAbsent(kind, unused -> new LinkedHashSet<>()).add(Cursor.quote(name));
  }

  private static String byKind(Map<String, Set<String>> names) {
    return names.entrySet().stream()
        .map(kind -> kind.getKey() + " " + list(kind.getValue()))
        .collect(Collectors.joining(" and "));
  }

  /** Joins the first few items with commas, and counts the rest. */
  public static String list(Collection<String> items) {
    return items.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
        + (items.size() > NAMES_SHOWN ? " and " + (items.size() - NAMES_SHOWN) + " more" : "");
  }
}
