package vemdd.internal.base;

import java.util.Arrays;
import java.util.List;

/** The two forms of a division of items into groups: a label for each item, and lists of items. */
public final class Groups {
  private Groups() {}

  /** Returns the items with each label from 0 to count - 1, ascending. */
  public static List<int[]> members(int[] labels, int count) {
    Incidence sorted = Incidence.ofLabels(labels, count);
    int[][] groups = new int[count][];
    Arrays.setAll(groups, sorted::list);
    return List.of(groups);
  }

  /** Returns the groups of {@code items}, where {@code labels[i]} belongs to {@code items[i]}. */
  public static List<int[]> members(int[] labels, int count, int[] items) {
    List<int[]> groups = members(labels, count);
    for (int[] group : groups) {
      for (int i = 0; i < group.length; i++) {
        group[i] = items[group[i]];
      }
    }
    return groups;
  }

  /** Returns the group of each item from 0 to count - 1. */
  public static int[] labels(List<int[]> groups, int count) {
    int[] labels = new int[count];
    for (int g = 0; g < groups.size(); g++) {
      assign(labels, groups.get(g), g);
    }
    return labels;
  }

  /** Returns the position among some distinct items of each number below {@code count}, or -1. */
  public static int[] positions(int[] items, int count) {
    int[] positions = new int[count];
    Arrays.fill(positions, -1);
    for (int i = 0; i < items.length; i++) {
      positions[items[i]] = i;
    }
    return positions;
  }

  public static void assign(int[] labels, int[] items, int label) {
    for (int item : items) {
      labels[item] = label;
    }
  }

  /** Returns the position of the first of the largest groups. */
  public static int largest(List<int[]> groups) {
    int best = 0;
    for (int g = 1; g < groups.size(); g++) {
      best = groups.get(g).length > groups.get(best).length ? g : best;
    }
    return best;
  }
}
