package vemdd.internal.io.read.gmsh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.io.read.builder.CellData;
import vemdd.internal.io.read.builder.CellData.Values;
import vemdd.internal.io.read.builder.FileArrays;
import vemdd.internal.io.read.builder.MeshBuilder;
import vemdd.internal.io.read.builder.TagIndex;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;

/**
 * The sections $ElementData and $NodeData, which Gmsh calls views, at time step 0. Sections of one
 * name fill one array, as the partitions of a mesh do.
 */
final class GmshViews {
  /** Each array takes a number for every element, however few it lists; later ones are unused. */
  private static final int MOST_ARRAYS = 64;

  private final GmshInput in;
  private final MeshBuilder mesh;
  private final Map<String, Values> onElements = new LinkedHashMap<>();
  private final Map<String, Values> onNodes = new LinkedHashMap<>();

  GmshViews(GmshInput in, MeshBuilder mesh) {
    this.in = in;
    this.mesh = mesh;
  }

  /**
   * Takes a section over so many elements or nodes. A fault is refused only where the section may
   * give regions; any other section is then not used.
   *
   * @param tags null if the section comes before the elements
   */
  void read(boolean elements, @Nullable TagIndex tags, int count) {
    Map<String, Values> views = elements ? onElements : onNodes;
    String kind = elements ? CellData.KIND : "$NodeData";
    String name = "data";
    boolean required = elements;
    try {
      name = name();
      int[] head = head();
      required &= head.length >= 3 && head[1] == 1;
      Values known = views.get(name);
      if (known != null && head.length >= 3 && head[0] != 0) {
        mesh.remarks.skip("later time steps of", name);
      } else if (tags == null || !isUsable(head, known, views.size())) {
        mesh.remarks.unusedData(kind, name);
      } else {
        Values view = known != null ? known : empty(name, head[1], count);
        readRows(view, head[2], tags);
        views.put(name, view);
      }
    } catch (InputException e) {
      if (required) {
        throw e;
      }
      mesh.remarks.unusedData(kind, name);
    }
  }

  /** Hands on all that was read. Gmsh has no integers, so whole numbers count as such. */
  void addTo(CellData data) {
    for (Values view : onElements.values()) {
      data.addValues(new Values(view.name(), view.components(), view.values(), isReal(view)));
    }
    for (Values view : onNodes.values()) {
      mesh.arrays.addOnVertices(view.name(), view.components(), view.values(), true);
    }
  }

  /** A section begins with strings, of which the first is its name. */
  private String name() {
    String name = "data";
    int strings = in.text.nextCount("string tags", 2);
    for (int i = 0; i < strings; i++) {
      String tag = GmshInput.quoted(in.text);
      name = i == 0 ? tag : name;
    }
    return name;
  }

  /** Passes the reals, and returns the ints: the time step, the components and the rows. */
  private int[] head() {
    NumberType.parseReals(in.text, in.text.nextCount("real tags", 2));
    return NumberType.INT32.parseInts(in.text, in.text.nextCount("integer tags", 2));
  }

  private static boolean isUsable(int[] head, @Nullable Values known, int arrays) {
    if (head.length < 3 || head[0] != 0) {
      return false;
    }
    return known != null
        ? known.components() == head[1]
        : head[1] >= 1 && head[1] <= FileArrays.MOST_COMPONENTS && arrays < MOST_ARRAYS;
  }

  private static Values empty(String name, int components, int count) {
    double[] values = new double[Math.multiplyExact(components, count)];
    Arrays.fill(values, Double.NaN);
    return new Values(name, components, values, true);
  }

  private void readRows(Values view, int rows, TagIndex tags) {
    int width = view.components();
    in.startData();
    Cursor end = in.text.copy();
    if (in.binary
        && end.skipPast("\n$End")
        && (4 + 8L * width) * rows > end.position() - in.text.position()) {
      throw in.text.error("the section has fewer than its " + rows + " rows");
    }
    for (int left = in.text.checkCount(rows, "values", 4); left > 0; left--) {
      int index = tags.find(in.binary ? in.integer() : in.size());
      for (int c = 0; c < width; c++) {
        double value = in.real();
        if (index != TagIndex.ABSENT) {
          view.values()[width * index + c] = value;
        }
      }
    }
  }

  private static boolean isReal(Values view) {
    return Arrays.stream(view.values())
        .anyMatch(
            value -> !Double.isNaN(value) && NumberType.toInt(value) == NumberType.NOT_AN_INT);
  }
}
