package vemdd.internal.mesh.polyhedron.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.Origin;

/**
 * Divides a cell's sides into shells: closed surfaces, on which two sides run along their common
 * edge in opposite directions. Sides are counted from the cell's first.
 */
final class Shells {
  /** A cell's corners, and so its vertices, can be counted in so many bits. */
  private static final int BITS = 20;

  private static final int MASK = (1 << BITS) - 1;

  private final PolyhedronMesh mesh;
  private final Origin source;
  private final KeyNumbering vertices = new KeyNumbering(0);

  /** For each use of an edge: its lower end, higher end, side, and whether it runs downwards. */
  private long[] uses = new long[0];

  /** Side s as it is has the number 2 s, and reversed 2 s + 1. Those that fit are joined. */
  private DisjointSets fitting = new DisjointSets(0);

  Shells(PolyhedronMesh mesh, Origin source) {
    this.mesh = mesh;
    this.source = source;
  }

  /** Takes up a cell, or refuses one whose sides do not form shells. */
  void find(int cell) {
    int sides = mesh.sideStart()[cell + 1] - mesh.sideStart()[cell];
    if (sides < 3) {
      throw source.error(
          cell,
          ("has no volume: only " + sides + " of its faces have an area.")
              + " If a layer pinches out there, remove the cell and give --weld");
    }
    listUses(cell);
    fitting = new DisjointSets(2 * sides);
    for (int from = 0, to; from < uses.length; from = to) {
      to = endOfEdge(from);
      if ((to - from) % 2 == 1) {
        throw notClosed(cell, from, to - from == 1 ? "only one" : "an odd number");
      }
      if (to - from == 2) {
        fitting.join(rising(from), rising(from + 1) ^ 1);
        fitting.join(rising(from) ^ 1, rising(from + 1));
      }
    }
    for (int from = 0, to; from < uses.length; from = to) {
      to = endOfEdge(from);
      if (fitting.find(rising(from)) == fitting.find(rising(from) ^ 1)
          || (to - from > 2 && !isBalanced(from, to))) {
        throw source.error(
            cell, "is tangled: at " + edge(from) + ", its faces part no inside from an outside");
      }
    }
  }

  /** Returns the first side of a side's shell. */
  int shell(int side) {
    return fitting.find(2 * side) / 2;
  }

  /** Tells whether a side runs against the first of its shell. */
  boolean isOpposed(int side) {
    return fitting.find(2 * side) % 2 == 1;
  }

  private void listUses(int cell) {
    Incidence loops = mesh.loops();
    int first = mesh.sideStart()[cell];
    int offset = loops.start()[first];
    int[] local =
        Arrays.copyOfRange(loops.items(), offset, loops.start()[mesh.sideStart()[cell + 1]]);
    vertices.reset(local.length / 2);
    vertices.renumber(local);
    int[] lastSide = new int[local.length];
    uses = new long[local.length];
    for (int side = first; side < mesh.sideStart()[cell + 1]; side++) {
      int to = loops.start()[side + 1] - offset;
      for (int i = loops.start()[side] - offset, before = to - 1; i < to; before = i++) {
        int tail = local[before];
        int head = local[i];
        if (lastSide[head] > side) {
          throw source.error(
              cell, "has a face that passes twice through " + place(head) + "; split the face");
        }
        lastSide[head] = side + 1;
        long edge = ((long) Math.min(tail, head) << BITS) | Math.max(tail, head);
        uses[i] = (edge << BITS) | (2L * (side - first) + (tail > head ? 1 : 0));
      }
    }
    Arrays.sort(uses);
  }

  private int endOfEdge(int from) {
    int to = from + 1;
    while (to < uses.length && (uses[to] >> BITS) == (uses[from] >> BITS)) {
      to++;
    }
    return to;
  }

  /** Returns the number of the side, as it is or reversed, that runs up the edge in this use. */
  private int rising(int use) {
    return (int) uses[use] & MASK;
  }

  /**
   * Tells whether each shell runs up an edge, at which the cell touches itself, as often as down.
   */
  private boolean isBalanced(int from, int to) {
    return Arrays.equals(
        IntStream.range(from, to).map(use -> fitting.find(rising(use))).sorted().toArray(),
        IntStream.range(from, to).map(use -> fitting.find(rising(use) ^ 1)).sorted().toArray());
  }

  private InputException notClosed(int cell, int use, String count) {
    return source.error(
        cell,
        ("is not closed: " + edge(use) + " is in " + count + " of its faces;")
            + " is a face missing or listed twice, or does one skip a vertex on its edge?");
  }

  private String edge(int use) {
    return ("the edge from " + place((int) (uses[use] >> (2 * BITS))))
        + (" to " + place((int) (uses[use] >> BITS) & MASK));
  }

  private String place(int local) {
    return Origin.point(mesh, vertices.keys()[local]);
  }
}
