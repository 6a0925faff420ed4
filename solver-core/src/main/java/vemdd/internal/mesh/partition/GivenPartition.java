package vemdd.internal.mesh.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;
import vemdd.InputException;
import vemdd.internal.base.Groups;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.KeyNumbering;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Domain;
import vemdd.internal.parallel.Team;

/**
 * Turns the user's part of each cell into subdomains. Unused numbers are dropped, and a part is
 * split into its facet-connected components. A subdomain gets a dense matrix on its interface, so
 * one that is nearly all interface, and large, is cut further.
 */
public final class GivenPartition {
  /** A subdomain with up to this many interface nodes is kept: its dense matrix takes 32 MB. */
  private static final int LARGE_INTERFACE = 2000;

  /**
   * A subdomain of n cells in d dimensions is ragged above this times n^(1 - 1/d) interface facets.
   * A square of quadrilaterals has 4, one of hexagons 8, and a cube of cubes 6.
   */
  private static final int RAGGED = 32;

  /** The interface nodes that the cuts aim for: about those of an automatic subdomain in 2D. */
  private static final int TARGET_INTERFACE = 400;

  private final CellMesh mesh;
  private final Incidence neighbours;
  private final int order;
  private final Team team;
  private final AtomicInteger cutFurther = new AtomicInteger();

  private GivenPartition(CellMesh mesh, int order, Team team) {
    this.mesh = mesh;
    neighbours = mesh.neighbours(team);
    this.order = order;
    this.team = team;
  }

  /**
   * Returns the partition with a number for each cell of the input; an inactive one's is unused.
   */
  public static Partition of(Domain domain, int[] numbers, int order, Team team) {
    requireLength(numbers, domain.inputCells());
    return of(domain.mesh(), domain.ofCells(numbers), order, team);
  }

  private static void requireLength(int[] numbers, int cells) {
    if (numbers.length != cells) {
      throw new InputException(
          "the partition has "
              + numbers.length
              + " numbers, but the mesh has "
              + cells
              + " cells; give one number a cell");
    }
  }

  /** Returns the partition with the given non-negative number for each cell. */
  public static Partition of(CellMesh mesh, int[] numbers, int order, Team team) {
    requireLength(numbers, mesh.cellCount());
    List<int[]> parts = compact(numbers);
    GivenPartition given = new GivenPartition(mesh, order, team);
    Partition partition = Partition.of(team.map(parts.size(), p -> given.subdomains(parts.get(p))));
    if (given.cutFurther.get() > 0) {
      team.warn(
          given.cutFurther.get()
              + " islands of the partition were cut further: each had more than "
              + LARGE_INTERFACE
              + " interface nodes around few cells");
    }
    if (partition.subdomains().size() > parts.size()) {
      LoggerFactory.getLogger(GivenPartition.class)
          .info(
              "the partition's {} subdomains are solved as {} islands",
              parts.size(),
              partition.subdomains().size());
    }
    return partition.withLabels(parts.stream().mapToInt(cells -> numbers[cells[0]]).toArray());
  }

  /** Returns the cells with each number that is in use, by ascending number. */
  private static List<int[]> compact(int[] numbers) {
    KeyNumbering seen = new KeyNumbering(0);
    for (int cell = 0; cell < numbers.length; cell++) {
      if (numbers[cell] < 0) {
        throw new InputException(
            "cell " + cell + " has the subdomain " + numbers[cell] + "; numbers start at 0");
      }
      seen.add(numbers[cell]);
    }
    int[] used = seen.keys();
    Arrays.sort(used);
    int[] labels = new int[numbers.length];
    Arrays.setAll(labels, cell -> Arrays.binarySearch(used, numbers[cell]));
    return Groups.members(labels, used.length);
  }

  private List<int[]> subdomains(int[] cells) {
    int dimension = mesh.dimension();
    List<int[]> subdomains = new ArrayList<>();
    for (int[] set : new CellGraph(neighbours, cells).components()) {
      int facets = new CellGraph(neighbours, set).cutFacets();
      long nodes = facets * (long) StrictMath.pow(order, dimension - 1);
      boolean ragged = facets > RAGGED * StrictMath.pow(set.length, 1 - 1.0 / dimension);
      if (ragged && set.length > 1 && nodes > LARGE_INTERFACE) {
        cutFurther.incrementAndGet();
        int count = (int) Math.min(set.length, nodes / TARGET_INTERFACE);
        CellMesh copy = mesh.extract(set, new KeyNumbering(0));
        for (int[] share : Groups.members(Bisection.split(copy, count, team), count, set)) {
          subdomains.addAll(subdomains(share));
        }
      } else {
        subdomains.add(set);
      }
    }
    return subdomains;
  }
}
