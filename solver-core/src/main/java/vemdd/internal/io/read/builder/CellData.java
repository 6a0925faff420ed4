package vemdd.internal.io.read.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.TagChoice.Candidate;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;

/**
 * Turns arrays with a whole number for each of a file's elements into regions named ARRAY=VALUE.
 * Only one array also gives its values as tags, so that a tag is never ambiguous. An array named
 * region:TAG:NAME is a region of its own, whose members are its non-zero elements.
 */
public final class CellData {
  /** How messages call such an array. */
  public static final String KIND = "cell array";

  /** The most values of an array named like a material: a 16-bit label. Each becomes a region. */
  private static final int MOST_MATERIALS = 65_536;

  /** An array with another name and more values than this holds data or ids, not regions. */
  private static final int MOST_OTHER_VALUES = 64;

  private static final Pattern OWN_REGION = Pattern.compile("(?s)region:(-?\\d{1,10}):(.*)");

  private final MeshBuilder mesh;
  private final IntList solidElements = new IntList();
  private final IntList polygonElements = new IntList();
  private final IntList edgeElements = new IntList();
  private final IntList edgeEnds = new IntList();
  private final List<Array> arrays = new ArrayList<>();

  /** The tags of the arrays that are regions of their own. */
  private final Set<Integer> ownTags = new HashSet<>();

  /**
   * A value for each element; {@link NumberType#NOT_AN_INT} means none, or a fraction.
   *
   * @param real whether the file could have stored it as integers, and does not
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Array(String name, int[] values, boolean real) {}

  public CellData(MeshBuilder mesh) {
    this.mesh = mesh;
  }

  /** Tells whether an array is surely meant to give regions, so that a fault in it is refused. */
  public static boolean required(String name, boolean real) {
    return !real || ArrayRole.of(name) == ArrayRole.MATERIAL || name.startsWith("region:");
  }

  /** Notes the element that the mesh's next polygon comes from. */
  public void addCell(int element) {
    polygonElements.add(element);
  }

  /** Notes the element of the next polyhedron. With any, the polygons are the facets. */
  public void addSolid(int element) {
    solidElements.add(element);
  }

  public void addEdge(int element, int tail, int head) {
    edgeElements.add(element);
    edgeEnds.add(tail);
    edgeEnds.add(head);
  }

  public void addArray(Array array) {
    arrays.add(array);
  }

  /**
   * Adds the regions to the mesh, and remarks on the arrays that give none.
   *
   * @param tagsFree whether the file has no tags of its own
   */
  public void addRegions(boolean tagsFree) {
    boolean own = arrays.stream().anyMatch(array -> array.name().startsWith("region:"));
    List<Candidate> candidates = new ArrayList<>();
    for (Array array : arrays) {
      Matcher region = OWN_REGION.matcher(array.name());
      if (region.matches()) {
        addOwnRegion(array, NumberType.toInt(Double.parseDouble(region.group(1))), region.group(2));
      } else if (!(own && array.name().equals("subdomain"))) {
        // The partition that this program writes beside its regions is not one of them.
        candidate(array).ifPresent(candidates::add);
      }
    }
    Optional<Candidate> tags =
        TagChoice.best(candidates)
            .filter(best -> tagsFree && (!own || best.role() == ArrayRole.MATERIAL));
    for (Candidate array : candidates) {
      boolean chosen = tags.isPresent() && tags.get().equals(array);
      for (Kind kind : List.of(Kind.CELLS, Kind.FACETS)) {
        if (fits(array, kind)) {
          addByValue(array, kind, chosen, chosen ? TagChoice.doubt(array, candidates, kind) : "");
        }
      }
    }
  }

  private void addOwnRegion(Array array, int tag, String name) {
    ownTags.add(tag);
    for (Kind kind : List.of(Kind.CELLS, Kind.FACETS)) {
      IntList members = mesh.group(kind, name, tag);
      IntList elements = elements(kind);
      for (int i = 0; i < elements.size(); i++) {
        if (array.values()[elements.get(i)] > 0) {
          addMember(kind, i, members);
        }
      }
    }
  }

  /** Returns the array if it gives regions, and remarks on what of it is not used. */
  private Optional<Candidate> candidate(Array array) {
    String name = array.name();
    if (array.real() && ArrayRole.of(name) == ArrayRole.BOOKKEEPING) {
      mesh.remarks.skip(KIND, name);
      return Optional.empty();
    }
    Candidate found =
        new Candidate(name, array.real(), on(Kind.CELLS, array), on(Kind.FACETS, array));
    long missing = Arrays.stream(found.onCells()).filter(v -> v == NumberType.NOT_AN_INT).count();
    boolean onlyEdges =
        missing == found.onCells().length
            && Arrays.stream(found.onEdges()).anyMatch(v -> v != NumberType.NOT_AN_INT);
    boolean material = found.role() == ArrayRole.MATERIAL;
    if (array.real() && missing > 0 && !(material && onlyEdges)) {
      mesh.remarks.unusedData(KIND, name);
      return material && missing < found.onCells().length ? Optional.of(found) : Optional.empty();
    }
    boolean fits = fits(found, Kind.CELLS);
    if (found.role() == ArrayRole.PARTITION && found.varies(Kind.CELLS)) {
      mesh.remarks.unusedPartition(
          "the cell array " + Cursor.quote(name), distinct(found.onCells(), MOST_MATERIALS));
    } else if (found.role() == ArrayRole.QUANTITY || (!fits && (array.real() || material))) {
      mesh.remarks.unusedData(KIND, name);
    } else if (!fits) {
      mesh.remarks.skip(KIND, name);
    } else if (array.real() && found.role() == ArrayRole.UNKNOWN) {
      mesh.remarks.notice(
          ("the cell array " + Cursor.quote(name) + " holds whole numbers, which only name regions")
              + (" such as " + Cursor.quote(found.region(found.onCells()[0]))));
    }
    boolean onEdges = !array.real() && found.onEdges().length > 0 && fits(found, Kind.FACETS);
    return fits || onEdges ? Optional.of(found) : Optional.empty();
  }

  private int[] on(Kind kind, Array array) {
    IntList elements = elements(kind);
    int[] values = new int[elements.size()];
    Arrays.setAll(values, i -> array.values()[elements.get(i)]);
    return values;
  }

  private static boolean fits(Candidate array, Kind kind) {
    int most = array.role() == ArrayRole.MATERIAL ? MOST_MATERIALS : MOST_OTHER_VALUES;
    return distinct(array.on(kind), most) <= most;
  }

  /** Counts the different values, but stops beyond {@code most}. */
  private static int distinct(int[] values, int most) {
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < values.length && seen.size() <= most; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        seen.add(values[i]);
      }
    }
    return seen.size();
  }

  private void addByValue(Candidate array, Kind kind, boolean givesTags, String doubt) {
    int[] values = array.on(kind);
    Map<Integer, IntList> byValue = new TreeMap<>();
    IntList members = new IntList();
    for (int i = 0; i < values.length; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        members = byValue.computeIfAbsent(values[i], unused -> new IntList());
      }
      addMember(kind, i, members);
    }
    byValue.remove(NumberType.NOT_AN_INT);
    byValue.forEach(
        (value, found) -> {
          int tag = givesTags && !ownTags.contains(value) ? value : Region.NO_TAG;
          mesh.group(kind, array.region(value), tag, tag < 0 ? "" : doubt).addAll(found.toArray());
        });
  }

  private IntList elements(Kind kind) {
    if (solidElements.size() > 0) {
      return kind == Kind.CELLS ? solidElements : polygonElements;
    }
    return kind == Kind.CELLS ? polygonElements : edgeElements;
  }

  private void addMember(Kind kind, int index, IntList members) {
    if (kind == Kind.CELLS || solidElements.size() > 0) {
      members.add(index);
    } else {
      members.add(edgeEnds.get(2 * index));
      members.add(edgeEnds.get(2 * index + 1));
    }
  }
}
