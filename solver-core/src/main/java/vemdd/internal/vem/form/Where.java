package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Logic;
import vemdd.internal.expression.Names;
import vemdd.internal.mesh.ActiveCells;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;

/**
 * A set of cells, facets, edges or points: the regions that have a name or tag, or else those whose
 * centroid or midpoint meets a condition. A condition may join names, tags and comparisons by
 * {@code and}, {@code or} and {@code not}.
 */
public final class Where {

  private static final String ROUNDING = ", and rounding in the coordinates may need a margin)";

  private static final String UNEMBEDDED =
      "no part of a cell; embed them in the mesh, as Gmsh's 'In Surface' and 'In Volume' do";

  private final String text;
  private final Kind kind;
  private final RegionNames names;
  private final List<Region> regions;
  private final List<Integer> named;
  private final List<String> doubts = new ArrayList<>();
  private final @Nullable Expression condition;

  /** The regions for which each variable of the condition stands, but for those of arrays. */
  private final Map<String, List<Integer>> operands = new LinkedHashMap<>();

  Where(String text, Kind kind, RegionNames names) {
    this.text = text;
    this.kind = kind;
    this.names = names;
    regions = names.all;
    named = find(text);
    condition = names.knows(text) || looksLikeTags(text) ? null : parse();
  }

  /** As a condition, a mistyped tag, or "1-3", would be true everywhere. */
  private static boolean looksLikeTags(String text) {
    return text.matches("[-+.\\d\\s]*");
  }

  public Kind kind() {
    return kind;
  }

  public boolean isCondition() {
    return condition != null;
  }

  /** Returns the condition if it is one in the coordinates alone, and else null. */
  public @Nullable Expression condition() {
    return condition == null || !condition.variables().isEmpty() ? null : condition;
  }

  /** Tells whether this is a condition with a number where a comparison belongs. */
  public boolean takesNumberForTruth() {
    return condition != null && !Logic.isComparison(condition);
  }

  /** Returns the warnings for regions that are selected by a doubtful tag, or are not whole. */
  public List<String> doubts() {
    return doubts;
  }

  /** Returns the regions that the text names. */
  public List<Region> regions() {
    return Stream.concat(named.stream(), operands.values().stream().flatMap(List::stream))
        .map(regions::get)
        .toList();
  }

  @Override
  public String toString() {
    return text;
  }

  /** Returns the piece's cells, or the indices into its boundary, that belong to the set. */
  public BitSet members(Piece piece) {
    if (condition == null) {
      BitSet members = new BitSet();
      forEachMember(named, piece, members::set);
      return members;
    }
    Points points = kind == Kind.CELLS ? centroids(piece) : midpoints(piece);
    Map<String, double[]> inRegions = new HashMap<>();
    operands.forEach(
        (variable, numbers) -> {
          double[] inside = new double[points.count()];
          forEachMember(numbers, piece, member -> inside[member] = 1);
          inRegions.put(variable, inside);
        });
    return holdsAt(points, inRegions);
  }

  /**
   * Returns the piece's part in a set below the cells, each entity once: its marks, and its own
   * boundary facets. A condition is tested at the midpoints of the members of the regions it names.
   */
  public List<Mark> marks(Piece piece) {
    if (condition == null) {
      return marksOf(named, piece);
    }
    requireWithinNames(piece);
    return marksInNames(piece);
  }

  /** As {@link #marks}, but a condition also selects the boundary, except for periodic sides. */
  List<Mark> facets(Piece piece) {
    if (condition == null) {
      return marksOf(named, piece);
    }
    BitSet members = members(piece);
    List<Mark> outer = Mark.onBoundary(piece, f -> members.get(f) && !piece.joins().isJoined(f));
    return Stream.concat(outer.stream(), marksInNames(piece).stream().filter(Mark::isInnerSide))
        .toList();
  }

  private List<Mark> marksInNames(Piece piece) {
    List<Mark> marks = marksOf(operands.values().stream().flatMap(List::stream).toList(), piece);
    CellMesh mesh = piece.mesh();
    Points points = new Points(piece, Points.STEADY);
    for (Mark mark : marks) {
      double[] corners =
          mesh.coordinates(mesh.entityVertices(kind.dimension(mesh.dimension()), mark.entity()));
      points.add(mark.cell(), new Facet(mesh.dimension(), corners).midpoint(), 0);
    }
    Map<String, double[]> inRegions = new HashMap<>();
    operands.forEach(
        (variable, numbers) -> {
          BitSet inside = new BitSet();
          marksOf(numbers, piece).forEach(mark -> inside.set(mark.entity()));
          inRegions.put(
              variable,
              marks.stream().mapToDouble(mark -> inside.get(mark.entity()) ? 1 : 0).toArray());
        });
    return holdsAt(points, inRegions).stream().mapToObj(marks::get).toList();
  }

  /** Returns a piece's marks and own boundary facets in some regions, each entity once. */
  public static List<Mark> marksOf(List<Integer> numbers, Piece piece) {
    Map<Integer, Mark> byEntity = new TreeMap<>();
    int[] own = piece.boundary().facets();
    for (int region : numbers) {
      piece.marks(region).forEach(mark -> byEntity.putIfAbsent(mark.entity(), mark));
      for (int facet : piece.members()[region]) {
        if (facet < own.length) {
          byEntity.put(
              own[facet], new Mark(region, piece.mesh().cellOf(own[facet]), own[facet], 0));
        }
      }
    }
    return List.copyOf(byEntity.values());
  }

  /** Below the cells only named entities are known, so a condition must not ask for others. */
  private void requireWithinNames(Piece piece) {
    CellMesh mesh = piece.mesh();
    Points vertices = new Points(piece, Points.STEADY);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int vertex : mesh.cellEntities(0).list(cell)) {
        vertices.add(cell, mesh.coordinates(), mesh.dimension() * vertex);
      }
    }
    Map<String, double[]> outside = new HashMap<>();
    operands.keySet().forEach(variable -> outside.put(variable, new double[vertices.count()]));
    if (!holdsAt(vertices, outside).isEmpty()) {
      throw new InputException(
          "'"
              + text
              + "' also holds away from the points, lines or surfaces that it names; narrow"
              + " a name with 'and', and give a condition its own rule");
    }
  }

  /** Returns the points at which a condition without names of regions holds. */
  public BitSet holdsAt(Points points) {
    return holdsAt(points, Map.of());
  }

  private BitSet holdsAt(Points points, Map<String, double[]> inRegions) {
    double[] truth = new double[points.count()];
    if (truth.length > 0) {
      points.arrays().evaluate(Objects.requireNonNull(condition), inRegions, truth);
    }
    String name = "the condition '" + text + "'";
    BitSet members = new BitSet();
    for (int i = 0; i < truth.length; i++) {
      points.requireFinite(truth[i], name, i);
      if (truth[i] != 0) {
        members.set(i);
      }
    }
    return members;
  }

  private static void forEachMember(List<Integer> numbers, Piece piece, IntConsumer action) {
    for (int region : numbers) {
      for (int member : piece.members()[region]) {
        action.accept(member);
      }
    }
  }

  /** Returns the error for a set that is empty in the whole mesh. */
  public InputException unmatched(String user, int dimension) {
    return switch (kind) {
      case CELLS -> unmatched(user, "cell", "centroids");
      case FACETS -> unmatched(user, "boundary " + (dimension == 2 ? "edge" : "face"), "midpoints");
      case CURVES -> unmatched(user, "edge", "midpoints");
      case POINTS -> unmatched(user, "named point", "named points");
    };
  }

  /** The same, given what the set should hold, and where a condition is tested. */
  InputException unmatched(String user, String member, String tested) {
    return new InputException(
        ("'" + text + "', given for " + user + ", matches no " + member)
            + (isCondition() ? " (conditions are tested at " + tested + ROUNDING : "")
            + whyEmpty()
            + (looksLikeTags(text) && !text.matches("\\d*") ? " (join tags as in '1 or 2')" : "")
            + names.advice(text, kind));
  }

  private String whyEmpty() {
    if (regions().stream().anyMatch(region -> region.lost() > 0)) {
      return " (its elements are " + UNEMBEDDED + ")";
    }
    String advice = "; --fix '" + text + ":VALUE' sets u there)";
    if (!named.isEmpty() && names.knows(ActiveCells.BARED)) {
      return " (--inactive has removed it"
          + (kind == Kind.FACETS ? ", or else it lies inside the domain" + advice : ")");
    }
    if (kind != Kind.FACETS || isCondition()) {
      return "";
    }
    if (!named.isEmpty()) {
      return " (it lies inside the domain" + advice;
    }
    return regions.stream()
        .filter(region -> region.matches(text))
        .map(region -> " (it names " + region.kind().name().toLowerCase(Locale.ROOT) + advice)
        .findFirst()
        .orElse("");
  }

  private List<Integer> find(String name) {
    List<Integer> found = names.find(name, kind);
    for (int r : found) {
      if (!regions.get(r).doubt().isEmpty() && !regions.get(r).isNamed(name)) {
        doubts.add(regions.get(r).doubt());
      }
      if (regions.get(r).lost() > 0) {
        doubts.add(
            "'"
                + name
                + "' lacks "
                + regions.get(r).lost()
                + " of its elements, which are "
                + UNEMBEDDED);
      }
    }
    return found;
  }

  /** Compiles the text with a variable in place of each name and tag. */
  private Expression parse() {
    List<String> earlier = new ArrayList<>();
    String rewritten = Cases.mapOperands(text, names::knows, operand -> rewrite(operand, earlier));
    return compile(
        operands.isEmpty() ? text : rewritten, text, names.inConditions.plus(operands.keySet()));
  }

  /** Returns what stands for an operand, and adds it to the earlier ones. */
  private String rewrite(String operand, List<String> earlier) {
    boolean afterEquality = earlier.stream().anyMatch(other -> other.contains("=="));
    earlier.add(operand);
    // In "x == 1 or 2" the 2 is no tag, and without tags it is none after any comparison.
    boolean number = looksLikeTags(operand);
    if (number
        && (afterEquality || (operands.isEmpty() && earlier.size() > 1 && !names.knows(operand)))) {
      return operand;
    }
    if (names.knows(operand) || number) {
      List<Integer> found = find(operand);
      if (found.isEmpty()) {
        String members =
            kind == Kind.FACETS ? "the boundary" : kind.name().toLowerCase(Locale.ROOT);
        throw new InputException(
            "'"
                + operand
                + "' in '"
                + text
                + "' is no region of "
                + members
                + names.advice(operand, kind));
      }
      String variable = "_region" + operands.size();
      operands.put(variable, found);
      return "(" + variable + " != 0)";
    }
    if (compile(operand, operand, names.inConditions).variables().equals(List.of(operand))) {
      throw new InputException(
          "'"
              + operand
              + "' is neither a region nor a condition; compare an array, as in '"
              + operand
              + " > 0'"
              + names.advice(operand, kind));
    }
    return operand;
  }

  private Expression compile(String source, String shown, Names known) {
    if (known.wordsIn(source).contains(Names.TIME)) {
      throw new InputException(
          ("'" + text + "' uses t, but a WHERE cannot change in time; put the condition into the")
              + " value, as in 'if(t < 1, 100, 0)'");
    }
    try {
      return Expression.parse(source, known, "");
    } catch (InputException e) {
      // A plain word was meant as a name, so the parser's complaint would only distract.
      boolean word = shown.matches("\\w+") && known.wordsIn(shown).contains(shown);
      throw new InputException(
          ("'" + shown + (shown.equals(text.strip()) ? "'" : "' in '" + text + "'"))
              + (" is neither a region nor a condition"
                  + names.advice(shown, kind)
                  + (word ? "" : "\n" + e.getMessage())),
          e);
    }
  }

  private static Points centroids(Piece piece) {
    Points points = new Points(piece, Points.STEADY);
    double[] centroid = new double[points.dimension()];
    for (int cell = 0; cell < piece.mesh().cellCount(); cell++) {
      piece.mesh().centroid(cell, centroid);
      points.add(cell, centroid, 0);
    }
    return points;
  }

  private static Points midpoints(Piece piece) {
    Points points = new Points(piece, Points.STEADY);
    for (int facet = 0; facet < piece.boundary().count(); facet++) {
      points.addOnFacet(facet, Facet.of(piece, facet).midpoint());
    }
    return points;
  }
}
