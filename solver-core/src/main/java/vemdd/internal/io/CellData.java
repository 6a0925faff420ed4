package vemdd.internal.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.ints.IntList;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;

/**
 * Turns arrays with a whole number for each of a file's elements into regions named ARRAY=VALUE.
 * Only one array, the material, also gives its values as tags, so that a tag is never ambiguous. An
 * array named region:TAG:NAME is a region of its own, whose members are its non-zero elements.
 */
final class CellData {
  private static final int MOST_MATERIALS = 65_536;
  private static final int MOST_OTHER_VALUES = 64;

  /** What programs call the material, in lower case and without punctuation, best first. */
  private static final List<String> MATERIAL_NAMES =
      List.of(
          "gmshphysical",
          "material",
          "materials",
          "materialid",
          "materialids",
          "matid",
          "mat",
          "attribute",
          "cellentityids",
          "region",
          "regions",
          "regionid",
          "meditref",
          "celltags",
          "markercell2d",
          "marker",
          "markers",
          "tag",
          "tags",
          "label",
          "labels",
          "zone",
          "blockid");

  private final IntList cellElements = new IntList();
  private final IntList edgeElements = new IntList();
  private final IntList edgeEnds = new IntList();
  private final List<Array> arrays = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent")
  private record Array(String name, int[] values) {}

  /** Tells whether an array is worth decoding: real numbers count only under a telling name. */
  static boolean wanted(String name, boolean real) {
    return !real || rank(name) >= 0 || name.startsWith("region:");
  }

  private static int rank(String name) {
    return MATERIAL_NAMES.indexOf(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""));
  }

  /** Notes the element that the mesh's next cell comes from. */
  void addCell(int element) {
    cellElements.add(element);
  }

  void addEdge(int element, int tail, int head) {
    edgeElements.add(element);
    edgeEnds.add(tail);
    edgeEnds.add(head);
  }

  /** Adds a value for each element; {@link NumberType#NOT_AN_INT} means none. */
  void addArray(String name, int[] values) {
    arrays.add(new Array(name, values));
  }

  /**
   * Adds the regions to the mesh.
   *
   * @param tagsFree whether the file has no tags of its own
   */
  void addRegions(MeshBuilder mesh, boolean tagsFree) {
    if (arrays.stream().anyMatch(array -> array.name().startsWith("region:"))) {
      // The partition that this program writes beside its regions is not one of them.
      arrays.removeIf(array -> array.name().equals("subdomain"));
    }
    int material = tagsFree ? material() : -1;
    for (int a = 0; a < arrays.size(); a++) {
      Array array = arrays.get(a);
      Matcher own = Pattern.compile("(?s)region:(-?\\d{1,10}):(.*)").matcher(array.name());
      for (Kind kind : Kind.values()) {
        if (own.matches()) {
          int tag = NumberType.toInt(Double.parseDouble(own.group(1)));
          addFlagged(array.values(), kind, mesh.group(kind, own.group(2), tag));
        } else {
          addByValue(array, kind, a == material, mesh);
        }
      }
    }
  }

  private int material() {
    int best = arrays.size() == 1 ? 0 : -1;
    int bestRank = Integer.MAX_VALUE;
    for (int a = 0; a < arrays.size(); a++) {
      int rank = rank(arrays.get(a).name());
      if (rank >= 0 && rank < bestRank) {
        best = a;
        bestRank = rank;
      }
    }
    return best;
  }

  private void addFlagged(int[] values, Kind kind, IntList members) {
    IntList elements = elements(kind);
    for (int i = 0; i < elements.size(); i++) {
      if (values[elements.get(i)] > 0) {
        addMember(kind, i, members);
      }
    }
  }

  private void addByValue(Array array, Kind kind, boolean isMaterial, MeshBuilder mesh) {
    IntList elements = elements(kind);
    int most = rank(array.name()) >= 0 ? MOST_MATERIALS : MOST_OTHER_VALUES;
    Map<Integer, IntList> byValue = new HashMap<>();
    IntList members = new IntList();
    for (int i = 0; i < elements.size(); i++) {
      int value = array.values()[elements.get(i)];
      if (i == 0 || value != array.values()[elements.get(i - 1)]) {
        members = byValue.computeIfAbsent(value, unused -> new IntList());
        if (byValue.size() > most) {
          return;
        }
      }
      addMember(kind, i, members);
    }
    byValue.remove(NumberType.NOT_AN_INT);
    // A colon would end the WHERE of an option.
    String prefix = array.name().replace(':', '_') + "=";
    new TreeMap<>(byValue)
        .forEach(
            (value, found) ->
                mesh.group(kind, prefix + value, isMaterial ? value : Region.NO_TAG)
                    .addAll(found.toArray()));
  }

  private IntList elements(Kind kind) {
    return kind == Kind.CELLS ? cellElements : edgeElements;
  }

  private void addMember(Kind kind, int index, IntList members) {
    if (kind == Kind.CELLS) {
      members.add(index);
    } else {
      members.add(edgeEnds.get(2 * index));
      members.add(edgeEnds.get(2 * index + 1));
    }
  }
}
