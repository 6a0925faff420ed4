package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemdd.InputException;
import vemdd.internal.expression.Cases;
import vemdd.internal.expression.Names;
import vemdd.internal.expression.Spelling;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Rule.Term;

/**
 * Finds regions by name or tag at once, since a mesh may have a region and a rule for each cell.
 */
final class RegionNames {
  /** More names than this would fill a screen. */
  private static final int NAMES_SHOWN = 40;

  final List<Region> all;

  /** What a condition may name beside the regions. */
  final Names inConditions;

  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> byTag = new HashMap<>();

  RegionNames(List<Region> regions, Names inConditions) {
    all = regions;
    this.inConditions = inConditions;
    for (int r = 0; r < regions.size(); r++) {
      Region region = regions.get(r);
      if (!region.name().isEmpty()) {
        byName.computeIfAbsent(region.name().strip(), name -> new ArrayList<>()).add(r);
      }
      if (region.tag() >= 0) {
        byTag.computeIfAbsent(Integer.toString(region.tag()), tag -> new ArrayList<>()).add(r);
      }
    }
  }

  /** Tells whether a region of any kind has this name or tag. */
  boolean knows(String text) {
    return byName.containsKey(text.strip())
        || byTag.containsKey(text)
        || qualified(text).findAny().isPresent();
  }

  /**
   * Returns the numbers of the regions that a text means. One region's name may be another's tag;
   * the name is what its author chose.
   */
  List<Integer> find(String text, Region.Kind kind) {
    List<Integer> named = ofKind(byName.getOrDefault(text.strip(), List.of()), kind);
    named = named.isEmpty() ? ofKind(byTag.getOrDefault(text, List.of()), kind) : named;
    return named.isEmpty() ? ofKind(qualified(text).toList(), kind) : named;
  }

  /**
   * Returns the kind of region that a rule's WHERE means. Fixed values take any kind and sources
   * take cells if they can, as well as lines and surfaces. Supports take any kind, but the boundary
   * if they can. Text without a name means cells, or the boundary for a term that prefers it.
   */
  Kind kindFor(Rule rule, String text) {
    Term term = rule.term();
    if (!term.holdsNodes() && !term.isSource() && !term.isSurfaceLoad()) {
      return term.isOnBoundary() ? Kind.FACETS : term.isAtPoint() ? Kind.POINTS : Kind.CELLS;
    }
    List<String> operands = namesIn(text);
    List<Kind> kinds = kinds(text, rule.label());
    String given = "'" + text + "', given for " + rule.label();
    if (term.prefersBoundary() && kinds.contains(Kind.FACETS)) {
      return Kind.FACETS;
    }
    if (term.isSurfaceLoad()) {
      throw new InputException(
          (given + ", names " + kinds.get(0).name().toLowerCase(Locale.ROOT))
              + " and no part of the boundary; load them with --"
              + (kinds.get(0) == Kind.POINTS ? Term.POINT_FORCE : Term.FORCE).option());
    }
    if (term.holdsNodes() && kinds.size() > 1 && !operands.isEmpty()) {
      throw new InputException(
          (given + ", means regions of different dimensions; write ")
              + kinds.stream()
                  .map(kind -> "'" + prefix(kind) + operands.get(0) + "'")
                  .collect(Collectors.joining(" or ")));
    }
    if (term.isSource() && kinds.get(0) == Kind.POINTS) {
      throw new InputException(
          given + ", names points; give their strength with --point-" + term.option());
    }
    return kinds.get(0);
  }

  /**
   * Returns the kinds that all names in a text have, cells first, and refuses it if there is none.
   */
  List<Kind> kinds(String text, String label) {
    List<String> operands = namesIn(text);
    List<Kind> kinds =
        Stream.of(Kind.values())
            .filter(kind -> operands.stream().noneMatch(operand -> find(operand, kind).isEmpty()))
            .toList();
    if (kinds.isEmpty()) {
      throw new InputException(
          "'"
              + text
              + "', given for "
              + label
              + ", joins regions of different dimensions; give a rule for each");
    }
    return kinds;
  }

  private List<String> namesIn(String text) {
    List<String> operands = new ArrayList<>();
    Cases.mapOperands(
        text,
        this::knows,
        operand -> {
          operands.add(operand);
          return operand;
        });
    operands.removeIf(operand -> !knows(operand));
    return operands;
  }

  /** Ends a refusal of some text with the nearest name of a kind, and with all names. */
  String advice(String typed, Kind kind) {
    Set<String> candidates = new LinkedHashSet<>();
    for (Region region : all) {
      if (region.kind() == kind && !region.matches(typed)) {
        candidates.add(region.name());
      }
    }
    String hint =
        Spelling.nearest(typed, candidates).map(n -> "; did you mean '" + n + "'?").orElse(".");
    if (all.isEmpty()) {
      return hint + " The mesh has no names: use a condition such as x < 1e-9";
    }
    return (hint + " The mesh names cells: " + list(Kind.CELLS))
        + ("; boundaries: " + list(Kind.FACETS))
        + (has(Kind.CURVES) ? "; curves: " + list(Kind.CURVES) : "")
        + (has(Kind.POINTS) ? "; points: " + list(Kind.POINTS) : "");
  }

  private boolean has(Kind listed) {
    return all.stream().anyMatch(region -> region.kind() == listed);
  }

  private String list(Kind listed) {
    List<String> labels = new ArrayList<>();
    for (Region region : all) {
      if (region.kind() == listed) {
        String name = region.name().isEmpty() ? "" : "'" + region.name() + "' ";
        labels.add((name + (region.tag() < 0 ? "" : "(tag " + region.tag() + ")")).strip());
      }
    }
    int shown = Math.min(labels.size(), NAMES_SHOWN);
    String rest = shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "";
    return shown == 0 ? "none" : String.join(", ", labels.subList(0, shown)) + rest;
  }

  /** Returns the regions of a text such as points=7, which tells the kind of a name or tag. */
  private Stream<Integer> qualified(String text) {
    return Stream.of(Kind.values())
        .filter(kind -> text.startsWith(prefix(kind)))
        .flatMap(kind -> find(text.substring(prefix(kind).length()), kind).stream());
  }

  private static String prefix(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT) + "=";
  }

  private List<Integer> ofKind(List<Integer> numbers, Region.Kind kind) {
    List<Integer> kept = new ArrayList<>(numbers);
    kept.removeIf(r -> all.get(r).kind() != kind);
    return kept;
  }
}
