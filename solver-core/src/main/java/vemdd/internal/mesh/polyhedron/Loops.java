package vemdd.internal.mesh.polyhedron;

import java.util.Arrays;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;

/**
 * Finds what loops of vertices have in common. Whatever is sought is listed at its lowest vertex.
 */
public final class Loops {
  private static final int END = -1;

  /** 2³² divided by the golden ratio: its multiples spread evenly over the ints. */
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private Loops() {}

  /**
   * The edges of some loops.
   *
   * @param ofLoops for each loop, the edge from each of its vertices to the next
   * @param ends the tail and head of each edge in turn, as the first loop that has it runs
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record EdgeTable(Incidence ofLoops, int[] ends) {}

  /** Returns, for each loop, the first one with the same cycle of vertices, in either direction. */
  public static int[] firstEqual(Incidence loops, int vertices) {
    int[] lowest = new int[loops.count()];
    Arrays.setAll(lowest, loop -> loops.items()[loops.start()[loop] + lowestPlace(loops, loop)]);
    int[] start = Incidence.ofLabels(lowest, vertices).start();
    // A key is a loop's hash above its number, so sorting a vertex's keys brings twins together.
    long[] keys = new long[loops.count()];
    int[] free = start.clone();
    for (int loop = 0; loop < keys.length; loop++) {
      keys[free[lowest[loop]]++] = (long) hash(loops, loop) << Integer.SIZE | loop;
    }
    int[] first = new int[loops.count()];
    for (int vertex = 0; vertex < vertices; vertex++) {
      Arrays.sort(keys, start[vertex], start[vertex + 1]);
      for (int i = start[vertex], run = i; i < start[vertex + 1]; i++) {
        run = keys[i] >> Integer.SIZE == keys[run] >> Integer.SIZE ? run : i;
        int twin = run;
        while (twin < i && !areEqual(loops, (int) keys[i], (int) keys[twin])) {
          twin++;
        }
        first[(int) keys[i]] = (int) keys[twin];
      }
    }
    return first;
  }

  private static int lowestPlace(Incidence loops, int loop) {
    int[] items = loops.items();
    int from = loops.start()[loop];
    int lowest = from;
    for (int i = from + 1; i < loops.start()[loop + 1]; i++) {
      lowest = items[i] < items[lowest] ? i : lowest;
    }
    return lowest - from;
  }

  /** Returns a hash of the vertices that does not depend on their order. */
  private static int hash(Incidence loops, int loop) {
    int hash = 0;
    for (int i = loops.start()[loop]; i < loops.start()[loop + 1]; i++) {
      int spread = loops.items()[i] * GOLDEN_RATIO;
      hash += spread ^ (spread >>> Short.SIZE);
    }
    return hash;
  }

  /** Compares two loops that have the same lowest vertex. */
  private static boolean areEqual(Incidence loops, int a, int b) {
    int n = loops.size(a);
    boolean forwards = n == loops.size(b);
    boolean backwards = forwards;
    int[] items = loops.items();
    int lowestA = lowestPlace(loops, a);
    int lowestB = lowestPlace(loops, b);
    for (int i = 1; i < n && (forwards || backwards); i++) {
      int vertex = items[loops.start()[a] + (lowestA + i) % n];
      forwards &= vertex == items[loops.start()[b] + (lowestB + i) % n];
      backwards &= vertex == items[loops.start()[b] + (lowestB + n - i) % n];
    }
    return forwards || backwards;
  }

  /** Numbers the edges in the order in which the loops first have them. */
  public static EdgeTable edges(Incidence loops, int vertices) {
    int[] latest = new int[vertices];
    Arrays.fill(latest, END);
    IntList earlier = new IntList();
    IntList ends = new IntList();
    int[] items = loops.items();
    int[] edges = new int[items.length];
    for (int loop = 0; loop < loops.count(); loop++) {
      int from = loops.start()[loop];
      int to = loops.start()[loop + 1];
      for (int i = from; i < to; i++) {
        int tail = items[i];
        int head = items[i + 1 < to ? i + 1 : from];
        int low = Math.min(tail, head);
        int edge = latest[low];
        while (edge != END && (ends.get(2 * edge) ^ ends.get(2 * edge + 1)) != (tail ^ head)) {
          edge = earlier.get(edge);
        }
        if (edge == END) {
          edge = earlier.size();
          earlier.add(latest[low]);
          latest[low] = edge;
          ends.add(tail);
          ends.add(head);
        }
        edges[i] = edge;
      }
    }
    return new EdgeTable(new Incidence(loops.start(), edges), ends.toArray());
  }
}
