package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Logic;
import vemdd.internal.expression.Names;
import vemdd.internal.expression.Spelling;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;

/**
 * A set of cells or of boundary facets: the regions that have a name or tag, or else those whose
 * centroid or midpoint meets a condition. A condition may join names, tags and comparisons by
 * {@code and}, {@code or} and {@code not}.
 */
public final class Where {
  /** More names than this would fill a screen. */
  private static final int NAMES_SHOWN = 40;

  private static final String ROUNDING = ", and rounding in the coordinates may need a margin)";

  private final String text;
  private final Kind kind;
  private final List<Region> regions;
  private final List<Integer> named;
  private final List<String> doubts = new ArrayList<>();
  private final @Nullable Expression condition;

  /** The regions for which each variable of the condition stands, but for those of arrays. */
  private final Map<String, List<Integer>> operands = new LinkedHashMap<>();

  Where(String text, Kind kind, RegionNames names) {
    this.text = text;
    this.kind = kind;
    regions = names.all;
    named = find(text, names);
    condition = names.knows(text) || looksLikeTags(text) ? null : parse(names);
  }

  /** As a condition, a mistyped tag, or "1-3", would be true everywhere. */
  private static boolean looksLikeTags(String text) {
    return text.matches("[-+.\\d\\s]*");
  }

  boolean isCondition() {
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

  /** Returns the warnings for the regions that are selected by a doubtful tag. */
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
    double[] truth = new double[points.count()];
    points.arrays().evaluate(condition, inRegions, truth);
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
    String members = kind == Kind.CELLS ? "cell" : "boundary " + (dimension == 2 ? "edge" : "face");
    String tested = kind == Kind.CELLS ? "centroids" : "midpoints";
    return new InputException(
        ("'" + text + "', given for " + user + ", matches no " + members)
            + (isCondition() ? " (conditions are tested at " + tested + ROUNDING : "")
            + (named.isEmpty() || kind == Kind.CELLS ? "" : " (it lies inside the domain)")
            + (looksLikeTags(text) && !text.matches("\\d*") ? " (join tags as in '1 or 2')" : "")
            + names(text));
  }

  private List<Integer> find(String name, RegionNames names) {
    List<Integer> found = names.find(name, kind);
    for (int r : found) {
      if (!regions.get(r).doubt().isEmpty() && !regions.get(r).isNamed(name)) {
        doubts.add(regions.get(r).doubt());
      }
    }
    return found;
  }

  /** Compiles the text with a variable in place of each name and tag. */
  private Expression parse(RegionNames names) {
    List<String> earlier = new ArrayList<>();
    String rewritten =
        Cases.mapOperands(text, names::knows, operand -> rewrite(operand, earlier, names));
    return compile(
        operands.isEmpty() ? text : rewritten, text, names.inConditions.plus(operands.keySet()));
  }

  /** Returns what stands for an operand, and adds it to the earlier ones. */
  private String rewrite(String operand, List<String> earlier, RegionNames names) {
    boolean afterEquality = earlier.stream().anyMatch(other -> other.contains("=="));
    earlier.add(operand);
    // In "x == 1 or 2" the 2 is no tag, and without tags it is none after any comparison.
    boolean number = looksLikeTags(operand);
    if (number
        && (afterEquality || (operands.isEmpty() && earlier.size() > 1 && !names.knows(operand)))) {
      return operand;
    }
    if (names.knows(operand) || number) {
      List<Integer> found = find(operand, names);
      if (found.isEmpty()) {
        String members = kind == Kind.CELLS ? "cells" : "the boundary";
        throw new InputException(
            "'" + operand + "' in '" + text + "' is no region of " + members + names(operand));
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
              + names(operand));
    }
    return operand;
  }

  private Expression compile(String source, String shown, Names known) {
    try {
      return Expression.parse(source, known, "");
    } catch (InputException e) {
      // A plain word was meant as a name, so the parser's complaint would only distract.
      boolean word = shown.matches("\\w+") && known.wordsIn(shown).contains(shown);
      throw new InputException(
          ("'" + shown + (shown.equals(text.strip()) ? "'" : "' in '" + text + "'"))
              + (" is neither a region nor a condition"
                  + names(shown)
                  + (word ? "" : "\n" + e.getMessage())),
          e);
    }
  }

  private String names(String typed) {
    Set<String> candidates = new LinkedHashSet<>();
    for (Region region : regions) {
      if (region.kind() == kind && !region.matches(typed)) {
        candidates.add(region.name());
      }
    }
    String hint =
        Spelling.nearest(typed, candidates).map(n -> "; did you mean '" + n + "'?").orElse(".");
    if (regions.isEmpty()) {
      return hint + " The mesh has no names: use a condition such as x < 1e-9";
    }
    // Readers drop groups of points, so a name or tag that is unknown here may be one of them.
    boolean maybePoints =
        kind == Kind.FACETS
            && hint.equals(".")
            && regions.stream().anyMatch(region -> region.tag() >= 0)
            && regions.stream().noneMatch(region -> region.matches(typed))
            && typed.matches("[\\w -]+");
    return (hint + " The mesh names cells: " + list(Kind.CELLS))
        + ("; boundaries: " + list(Kind.FACETS))
        + (maybePoints
            ? ". Groups of points are not supported: name a small part of the boundary"
            : "");
  }

  private String list(Kind listed) {
    List<String> labels = new ArrayList<>();
    for (Region region : regions) {
      if (region.kind() == listed) {
        String name = region.name().isEmpty() ? "" : "'" + region.name() + "' ";
        labels.add((name + (region.tag() < 0 ? "" : "(tag " + region.tag() + ")")).strip());
      }
    }
    int shown = Math.min(labels.size(), NAMES_SHOWN);
    String rest = shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "";
    return shown == 0 ? "none" : String.join(", ", labels.subList(0, shown)) + rest;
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
