package vemdd.internal.mesh.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Groups;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.partition.CutChoice.Hyperplane;
import vemdd.internal.parallel.Blocks;
import vemdd.internal.parallel.Team;

/**
 * Recursive coordinate bisection (Berger and Bokhari, 1987) of cells by the means of their
 * vertices, into parts whose sizes differ by at most one cell. Each cut is a selection, not a sort.
 *
 * <p>Where cells are stretched, parts that are square in space would have long interfaces, and
 * parts that are square in cells would be thin. In 2D, {@link CutChoice} is given the geometric
 * mean of the two measures: along an axis on which cells have the mean relative extent e, a length
 * l counts as l / sqrt(e). In 3D it counts as l / e, in cells: much of an interface between
 * stretched cells becomes primal whichever way it runs, so the smallest is best.
 */
final class Bisection {
  /** Centres that choose a cut: its windows of an eighth then hold 32 each. */
  private static final int CENTRE_SAMPLES = 256;

  /** Cells whose stretch is measured. */
  private static final int SHAPE_SAMPLES = 16;

  /** Keys that choose a pivot, which then misses the border by about a tenth of the range. */
  private static final int PIVOT_SAMPLES = 31;

  private final CellMesh mesh;
  private final Incidence cellVertices;
  private final Box box;

  /** The centres as rounded coordinates, packed as {@link Hyperplane} says. */
  private final long[] keys;

  /** The cell that each key belongs to. */
  private final int[] items;

  private final int[] labels;
  private final int parts;

  /** The parts from {@code first} on, which lie side by side in the arrays. */
  private record PartRange(int first, int count) {}

  private Bisection(CellMesh mesh, int parts) {
    this.mesh = mesh;
    this.parts = parts;
    cellVertices = mesh.cellEntities(0);
    box = mesh.bounds();
    keys = new long[mesh.cellCount()];
    items = new int[mesh.cellCount()];
    labels = new int[mesh.cellCount()];
  }

  /** Returns the part of each cell. There must be no more parts than cells. */
  static int[] split(CellMesh mesh, int parts, Team team) {
    if (parts == 1) {
      return new int[mesh.cellCount()];
    }
    Bisection bisection = new Bisection(mesh, parts);
    Blocks.forEach(team, mesh.cellCount(), bisection::locate);
    List<PartRange> level = List.of(new PartRange(0, parts));
    while (!level.isEmpty()) {
      List<PartRange> spans = level;
      level = new ArrayList<>();
      team.map(spans.size(), r -> bisection.cut(spans.get(r))).forEach(level::addAll);
    }
    return bisection.labels;
  }

  /** One flat loop with no branch on a cell's size keeps many cache misses in flight. */
  private void locate(int from, int to) {
    int dimension = mesh.dimension();
    double[] coordinates = mesh.coordinates();
    int[] start = cellVertices.start();
    int[] vertices = cellVertices.items();
    int end = start[to];
    double scaleX = Hyperplane.resolution(dimension) / box.extent(0);
    double scaleY = Hyperplane.resolution(dimension) / box.extent(1);
    double scaleZ = Hyperplane.resolution(dimension) / box.extent(dimension - 1);
    long[] sums = new long[dimension * (to - from)];
    for (int h = start[from], cell = from; h < end; h++) {
      int point = dimension * vertices[h];
      int sum = dimension * (cell - from);
      sums[sum] += (int) ((coordinates[point] - box.minX()) * scaleX);
      sums[sum + 1] += (int) ((coordinates[point + 1] - box.minY()) * scaleY);
      if (dimension == 3) {
        sums[sum + 2] += (int) ((coordinates[point + 2] - box.minZ()) * scaleZ);
      }
      cell -= (start[cell + 1] - h - 2) >> 31;
    }
    for (int cell = from, sum = 0; cell < to; cell++) {
      int size = cellVertices.size(cell);
      for (int axis = 0; axis < dimension; axis++) {
        keys[cell] |= Hyperplane.pack(dimension, axis, sums[sum++] / size);
      }
      items[cell] = cell;
    }
  }

  private int startOf(int part) {
    return (int) ((long) mesh.cellCount() * part / parts);
  }

  /** Returns the two halves of a span, or none once it is a single part. */
  private List<PartRange> cut(PartRange span) {
    int from = startOf(span.first());
    int to = startOf(span.first() + span.count());
    if (span.count() == 1) {
      Groups.assign(labels, Arrays.copyOfRange(items, from, to), span.first());
      return List.of();
    }
    long[] centres = new long[Math.min(CENTRE_SAMPLES, to - from)];
    for (int s = 0; s < centres.length; s++) {
      centres[s] = keys[to - from <= CENTRE_SAMPLES ? from + s : sample(from, to, s)];
    }
    Hyperplane cut = CutChoice.choose(centres, units(from, to), to - from, span.count());
    int lower = cut.lower();
    select(from, to, startOf(span.first() + lower), cut);
    return List.of(
        new PartRange(span.first(), lower),
        new PartRange(span.first() + lower, span.count() - lower));
  }

  /**
   * Returns the length of a rounded unit along each axis, as the class comment counts it; the
   * longest is 1.
   */
  private double[] units(int from, int to) {
    int dimension = mesh.dimension();
    double[] extents = new double[dimension];
    for (int s = 0; s < Math.min(SHAPE_SAMPLES, to - from); s++) {
      int[] corners = cellVertices.list(items[sample(from, to, s)]);
      Box shape = Box.around(dimension, mesh.coordinates(corners));
      for (int axis = 0; axis < dimension; axis++) {
        extents[axis] += shape.extent(axis) / (shape.extent(0) + shape.extent(1) + shape.extent(2));
      }
    }
    int longest = 0;
    for (int axis = 1; axis < dimension; axis++) {
      longest = ratio(longest, axis, extents) < 1 ? axis : longest;
    }
    double[] units = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      units[axis] =
          axis <= longest ? ratio(axis, longest, extents) : 1 / ratio(longest, axis, extents);
    }
    return units;
  }

  /** Returns the unit along axis a over that along b. */
  private double ratio(int a, int b, double[] extents) {
    double stretch = extents[b] / extents[a];
    return box.extent(a) / box.extent(b) * (mesh.dimension() == 2 ? Math.sqrt(stretch) : stretch);
  }

  /**
   * Returns the s-th position of a golden-ratio sequence, which no regular mesh is in step with.
   */
  private static int sample(int from, int to, int s) {
    return from + (int) ((Integer.toUnsignedLong((s + 1) * 0x9E3779B9) * (to - from)) >>> 32);
  }

  /** Moves the keys of a range with the lowest levels to the places before a border. */
  private void select(int from, int to, int border, Hyperplane cut) {
    int low = from;
    int high = to;
    while (low < border && border < high) {
      long[] samples = new long[Math.min(PIVOT_SAMPLES, 1 + (high - low) / 32)];
      for (int s = 0; s < samples.length; s++) {
        samples[s] = cut.level(keys[sample(low, high, s)]);
      }
      Arrays.sort(samples);
      long pivot = samples[(int) ((long) samples.length * (border - low) / (high - low))];
      int middle = moveSmaller(low, high, pivot, cut);
      if (middle == low) {
        low = moveSmaller(low, high, pivot + 1, cut);
      } else if (middle <= border) {
        low = middle;
      } else {
        high = middle;
      }
    }
  }

  /** Moves the keys below the pivot to the front, without a branch, and returns their end. */
  private int moveSmaller(int from, int to, long pivot, Hyperplane cut) {
    int end = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      int item = items[i];
      keys[i] = keys[end];
      items[i] = items[end];
      keys[end] = key;
      items[end] = item;
      end += (int) ((cut.level(key) - pivot) >>> 63);
    }
    return end;
  }
}
