package vemdd.internal.mesh.polygon;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.stream.IntStream;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.parallel.Team;

/** Chooses the cells to split: the fewest that hold half of the squared error (Dörfler, 1996). */
public final class Marking {
  private static final double BULK = 0.5;

  /**
   * Errors this near the smallest one chosen count as equal to it. Symmetric cells then fare alike,
   * whatever the solver's tolerance and the partition leave in their last digits.
   */
  private static final double TIE = 1e-3;

  /** A cell this small against its own coordinates is only some thousand roundings wide. */
  private static final double FINEST = 1e-12;

  /** At the origin rounding sets no limit, but the fourth power of a length must not underflow. */
  private static final double TINIEST = 1e-60;

  /** A hanging node on an edge this many times a cell's thickness does more harm than good. */
  private static final double THIN = 20;

  private final PolygonMesh mesh;
  private final double[] squares;
  private final BitSet finest = new BitSet();

  /** Takes each cell's squared error. */
  public Marking(PolygonMesh mesh, double[] squares) {
    this.mesh = mesh;
    this.squares = squares;
    for (int cell = 0; cell < squares.length; cell++) {
      Box box = mesh.bounds(cell, cell + 1);
      double far = Math.max(Math.max(-box.minX(), box.maxX()), Math.max(-box.minY(), box.maxY()));
      finest.set(cell, thickness(cell) < Math.max(TINIEST, FINEST * far));
    }
  }

  /** Returns the squared error of the cells that are too small to be split. */
  public double beyondReach() {
    return finest.stream().mapToDouble(cell -> squares[cell]).sum();
  }

  /**
   * Returns the cells to split. With each go its coarser neighbours, so that no two differ by more
   * than one level, and no cell gathers a long row of short edges. So do thin neighbours of the
   * same level, and thus a whole stack of boundary layers.
   *
   * @param levels how often each cell has been halved
   */
  public BitSet cells(int[] levels, Periodicity periodicity, Team team) {
    BitSet marked = bulk();
    Incidence neighbours = mesh.neighbours(team);
    Queue<Integer> queue = new ArrayDeque<>(marked.stream().boxed().toList());
    while (!queue.isEmpty()) {
      int cell = queue.remove();
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        int twin = periodicity.twin(side);
        int next = twin == CellMesh.NONE ? neighbours.items()[side] : mesh.cellOf(twin);
        if (next != CellMesh.NONE
            && !marked.get(next)
            && !finest.get(next)
            && levels[next] < levels[cell] + (isThinAlong(next, side) ? 1 : 0)) {
          marked.set(next);
          queue.add(next);
        }
      }
    }
    return marked;
  }

  private boolean isThinAlong(int cell, int side) {
    int[] ends = mesh.entityVertices(1, side);
    return mesh.distance(ends[0], ends[1]) > THIN * thickness(cell);
  }

  private double thickness(int cell) {
    return mesh.area(cell) / mesh.diameter(cell);
  }

  private BitSet bulk() {
    int[] cells = IntStream.range(0, squares.length).filter(cell -> !finest.get(cell)).toArray();
    double[] sorted = Arrays.stream(cells).mapToDouble(cell -> squares[cell]).sorted().toArray();
    double wanted = BULK * Arrays.stream(sorted).sum();
    double least = Double.POSITIVE_INFINITY;
    for (int i = sorted.length - 1; i >= 0 && wanted > 0; i--) {
      least = sorted[i];
      wanted -= least;
    }
    BitSet marked = new BitSet();
    for (int cell : cells) {
      marked.set(cell, squares[cell] >= (1 - TIE) * least);
    }
    return marked;
  }
}
