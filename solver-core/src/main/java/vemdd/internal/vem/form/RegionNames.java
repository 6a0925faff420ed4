package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemdd.internal.expression.Names;
import vemdd.internal.mesh.Region;

/**
 * Finds regions by name or tag at once, since a mesh may have a region and a rule for each cell.
 */
final class RegionNames {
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
    return byName.containsKey(text.strip()) || byTag.containsKey(text);
  }

  /**
   * Returns the numbers of the regions that a text means. One region's name may be another's tag;
   * the name is what its author chose.
   */
  List<Integer> find(String text, Region.Kind kind) {
    List<Integer> named = ofKind(byName.getOrDefault(text.strip(), List.of()), kind);
    return named.isEmpty() ? ofKind(byTag.getOrDefault(text, List.of()), kind) : named;
  }

  private List<Integer> ofKind(List<Integer> numbers, Region.Kind kind) {
    List<Integer> kept = new ArrayList<>(numbers);
    kept.removeIf(r -> all.get(r).kind() != kind);
    return kept;
  }
}
