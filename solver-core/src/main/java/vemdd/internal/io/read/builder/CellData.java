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
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.builder.TagChoice.Candidate;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;

/**
 * Takes arrays over a file's elements. Their values on the cells go to {@link FileArrays}, and
 * whole numbers also give regions named ARRAY=VALUE. Only one array also gives its values as tags,
 * so that a tag is never ambiguous. An array named region:TAG:NAME is a region of its own, whose
 * members are its non-zero elements.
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
  private final IntList pointElements = new IntList();
  private final IntList pointVertices = new IntList();
  private final List<Values> arrays = new ArrayList<>();
  private final List<Values> results = new ArrayList<>();

  /** The names of the arrays that hold a quantity rather than labels. */
  private final Set<String> quantities = new HashSet<>();

  /** The tags of the arrays that are regions of their own. */
  private final Set<Integer> ownTags = new HashSet<>();

  /**
   * A value for each element; {@link NumberType#NOT_AN_INT} means none, or a fraction.
   *
   * @param real whether the file could have stored it as integers, and does not
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Array(String name, int[] values, boolean real) {}

  /**
   * A tuple for each element or point in turn; NaN means none.
   *
   * @param real as for an {@link Array}
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Values(String name, int components, double[] values, boolean real) {
    public int count() {
      return values.length / components;
    }
  }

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

  public void addPoint(int element, int vertex) {
    pointElements.add(element);
    pointVertices.add(vertex);
  }

  public void addArray(Array array) {
    double[] values = new double[array.values().length];
    Arrays.setAll(
        values, i -> array.values()[i] == NumberType.NOT_AN_INT ? Double.NaN : array.values()[i]);
    addValues(new Values(array.name(), 1, values, array.real()));
  }

  /** Adds an array of any numbers, with at most {@link FileArrays#MOST_COMPONENTS} an element. */
  public void addValues(Values array) {
    arrays.add(array);
  }

  /** Adds an array that expressions may name, but that describes neither regions nor a problem. */
  public void addResult(Values array) {
    results.add(array);
  }

  /**
   * Adds the regions and the arrays to the mesh.
   *
   * @param tagsFree whether the file has no tags of its own
   */
  public void addRegions(boolean tagsFree) {
    boolean own = arrays.stream().anyMatch(array -> array.name().startsWith("region:"));
    List<Candidate> candidates = new ArrayList<>();
    List<Values> labels = new ArrayList<>();
    for (Values array : arrays) {
      Matcher region = OWN_REGION.matcher(array.name());
      if (region.matches()) {
        addOwnRegion(array, NumberType.toInt(Double.parseDouble(region.group(1))), region.group(2));
      } else if (!(own && array.name().equals("subdomain"))) {
        // The partition that this program writes beside its regions is not one of them.
        if (!hasOwnRegions(array)) {
          candidate(array)
              .ifPresent(
                  found -> {
                    candidates.add(found);
                    labels.add(array);
                  });
        } else if (ArrayRole.of(array.name()) == ArrayRole.QUANTITY) {
          quantities.add(array.name());
        }
        if (ArrayRole.of(array.name()) != ArrayRole.ENTITY
            && ArrayRole.of(array.name()) != ArrayRole.PARTITION) {
          offer(array, quantities.contains(array.name()));
        }
      }
    }
    results.forEach(array -> offer(array, false));
    Optional<Candidate> tags =
        TagChoice.best(candidates)
            .filter(best -> tagsFree && (!own || best.role() == ArrayRole.MATERIAL));
    for (int c = 0; c < candidates.size(); c++) {
      Candidate array = candidates.get(c);
      boolean chosen = tags.isPresent() && tags.get().equals(array);
      for (Kind kind : Kind.values()) {
        boolean judged = kind == Kind.CELLS || kind == Kind.FACETS;
        int[] values = judged ? array.on(kind) : on(kind, labels.get(c));
        if (fits(array, values)) {
          addByValue(
              array,
              kind,
              values,
              chosen,
              chosen && judged ? TagChoice.doubt(array, candidates, kind) : "");
        }
      }
    }
  }

  /** Tells whether this program has written the regions of an array beside it. */
  private boolean hasOwnRegions(Values array) {
    String label = ":" + array.name() + "=";
    return arrays.stream()
        .anyMatch(a -> a.name().startsWith("region:") && a.name().contains(label));
  }

  private void addOwnRegion(Values array, int tag, String name) {
    ownTags.add(tag);
    for (Kind kind : Kind.values()) {
      IntList members = mesh.group(kind, name, tag);
      IntList elements = elements(kind);
      for (int i = 0; i < elements.size(); i++) {
        if (array.values()[elements.get(i)] > 0) {
          addMember(kind, i, members);
        }
      }
    }
  }

  /** Returns the array if it gives regions, and notes if it holds a quantity. */
  private Optional<Candidate> candidate(Values array) {
    String name = array.name();
    if (array.components() > 1
        || (array.real() && ArrayRole.of(name) != ArrayRole.MATERIAL && hasFractions(array))) {
      quantities.add(name);
      return Optional.empty();
    }
    if (array.real() && ArrayRole.of(name) == ArrayRole.BOOKKEEPING) {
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
      quantities.add(name);
      return material && missing < found.onCells().length ? Optional.of(found) : Optional.empty();
    }
    boolean fits = fits(found, found.onCells());
    if (found.role() == ArrayRole.PARTITION && found.varies(Kind.CELLS)) {
      mesh.remarks.unusedPartition(
          "the cell array " + Cursor.quote(name), distinct(found.onCells(), MOST_MATERIALS));
    } else if (found.role() == ArrayRole.QUANTITY || (!fits && (array.real() || material))) {
      quantities.add(name);
    } else if (fits && array.real() && found.role() == ArrayRole.UNKNOWN) {
      mesh.remarks.notice(
          ("the cell array " + Cursor.quote(name) + " holds whole numbers, which also name regions")
              + (" such as " + Cursor.quote(found.region(found.onCells()[0]))));
    }
    boolean onEdges = !array.real() && found.onEdges().length > 0 && fits(found, found.onEdges());
    return fits || onEdges ? Optional.of(found) : Optional.empty();
  }

  private boolean hasFractions(Values array) {
    IntList cells = elements(Kind.CELLS);
    return IntStream.range(0, cells.size())
        .anyMatch(i -> NumberType.toInt(array.values()[cells.get(i)]) == NumberType.NOT_AN_INT);
  }

  /** Hands on the values on the cells. Programs fill up an array with 0 or NaN on the facets. */
  private void offer(Values array, boolean meant) {
    int width = array.components();
    IntList cells = elements(Kind.CELLS);
    IntList facets = elements(Kind.FACETS);
    double[] values = new double[width * cells.size()];
    Arrays.setAll(values, i -> array.values()[width * cells.get(i / width) + i % width]);
    boolean onFacets =
        IntStream.range(0, width * facets.size())
            .anyMatch(i -> Math.abs(array.values()[width * facets.get(i / width) + i % width]) > 0);
    mesh.arrays.addOnCells(array.name(), width, values, meant, onFacets);
  }

  private int[] on(Kind kind, Values array) {
    IntList elements = elements(kind);
    int[] values = new int[elements.size()];
    Arrays.setAll(values, i -> NumberType.toInt(array.values()[elements.get(i)]));
    return values;
  }

  private static boolean fits(Candidate array, int[] values) {
    int most = array.role() == ArrayRole.MATERIAL ? MOST_MATERIALS : MOST_OTHER_VALUES;
    return distinct(values, most) <= most;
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

  private void addByValue(
      Candidate array, Kind kind, int[] values, boolean givesTags, String doubt) {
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

  private int dimension() {
    return solidElements.size() > 0 ? 3 : 2;
  }

  private IntList elements(Kind kind) {
    // The lines of a 2D mesh are its facets.
    return kind == Kind.CURVES && dimension() == 2
        ? new IntList()
        : List.of(pointElements, edgeElements, polygonElements, solidElements)
            .get(kind.dimension(dimension()));
  }

  private void addMember(Kind kind, int index, IntList members) {
    switch (kind.dimension(dimension())) {
      case 0 -> members.add(pointVertices.get(index));
      case 1 -> {
        members.add(edgeEnds.get(2 * index));
        members.add(edgeEnds.get(2 * index + 1));
      }
      default -> members.add(index);
    }
  }
}
