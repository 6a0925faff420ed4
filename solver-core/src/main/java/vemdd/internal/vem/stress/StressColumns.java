package vemdd.internal.vem.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.stress.PointStress.Side;

/** Adds the recovered stress and the von Mises stress to the points of a piece's grids. */
public final class StressColumns {

  /** Sets the ids of a point's further sides apart. It exceeds every id of a point. */
  private static final long SIDE = 1L << 54;

  private final Surroundings recovered;
  private final int vertices;
  private final int[] ends;
  private final PointStress stresses;

  /**
   * Prepares for grids whose points are the vertices, then any nodes on edges, then any others.
   *
   * @param ends the two vertices between which each of those nodes lies
   */
  public StressColumns(CellMesh mesh, int order, int[] ends, Surroundings recovered) {
    this.recovered = recovered;
    this.ends = ends;
    vertices = mesh.vertexCount();
    stresses = new PointStress(mesh.dimension(), order);
  }

  /** Gives each point of a grid of nodes the stress of its severest side. */
  public Grid severest(Grid nodes) {
    return withStress(
        nodes,
        IntStream.range(0, nodes.points())
            .mapToObj(p -> stresses.severest(touching(p), place(nodes, p)))
            .toList());
  }

  /**
   * Gives a point a copy for each of its sides, so that the stress jumps where the material does.
   *
   * @param parents the piece's cell that each cell of the grid lies in
   */
  public Grid bySide(Grid grid, int[] parents) {
    SidedPoints points = new SidedPoints(grid);
    int[] corners = grid.cellPoints().clone();
    int[] loops = grid.faces().points().clone();
    for (int cell = 0; cell < grid.cells(); cell++) {
      CellStress own = recovered.ofCell(parents[cell]);
      for (int i = grid.cellStart()[cell]; i < grid.cellStart()[cell + 1]; i++) {
        int p = corners[i];
        if (!points.hasSides(p)) {
          boolean isNode = p < vertices + ends.length / 2;
          points.setSides(p, stresses.sides(isNode ? touching(p) : List.of(own), place(grid, p)));
        }
        corners[i] = points.number(p, own);
        if (corners[i] != p) {
          replace(grid.faces(), cell, p, corners[i], loops);
        }
      }
    }
    int[] from = points.origins.toArray();
    return withStress(
        new Grid(
            grid.dimension(),
            Column.vector("", grid.dimension(), grid.coordinates()).select(from).values(),
            grid.cellStart(),
            corners,
            new Grid.FaceLoops(grid.faces().ofCell(), grid.faces().start(), loops),
            points.ids.stream().mapToLong(id -> id).toArray(),
            grid.pointData().stream().map(column -> column.select(from)).toList(),
            grid.cellData()),
        points.rows);
  }

  /** A grid's points, which keep the first side asked for, and then a copy for each further one. */
  private static final class SidedPoints {
    final IntList origins = new IntList();
    final List<Long> ids = new ArrayList<>();
    final List<double[]> rows = new ArrayList<>();
    private final long[] plainIds;
    private final List<List<Side>> sides = new ArrayList<>();
    private final Map<Long, Integer> numbers = new HashMap<>();

    SidedPoints(Grid grid) {
      plainIds = grid.pointIds();
      for (int p = 0; p < grid.points(); p++) {
        sides.add(List.of());
        append(p);
      }
    }

    boolean hasSides(int point) {
      return !sides.get(point).isEmpty();
    }

    void setSides(int point, List<Side> found) {
      sides.set(point, found);
    }

    /** Returns the number of a point as one of its cells sees it. */
    int number(int point, CellStress cell) {
      List<Side> all = sides.get(point);
      int s = 0;
      while (s + 1 < all.size() && !all.get(s).has(cell.site().cell())) {
        s++;
      }
      int number =
          all.size() == 1
              ? point
              : numbers.computeIfAbsent(
                  point + SIDE * s, key -> rows.get(point).length == 0 ? point : append(point));
      rows.set(number, all.get(s).stress());
      ids.set(number, plainIds[point] == Grid.PRIVATE ? Grid.PRIVATE : plainIds[point] + SIDE * s);
      return number;
    }

    private int append(int origin) {
      origins.add(origin);
      ids.add(Grid.PRIVATE);
      rows.add(new double[0]);
      return rows.size() - 1;
    }
  }

  /** Puts a copy in the place of a point, in the loops of one cell's faces. */
  private static void replace(Grid.FaceLoops faces, int cell, int point, int copy, int[] loops) {
    if (faces.count() > 0) {
      int end = faces.start()[faces.ofCell()[cell + 1]];
      for (int i = faces.start()[faces.ofCell()[cell]]; i < end; i++) {
        loops[i] = loops[i] == point ? copy : loops[i];
      }
    }
  }

  private List<CellStress> touching(int node) {
    int at = 2 * (node - vertices);
    return at < 0 ? recovered.around(node, node) : recovered.around(ends[at], ends[at + 1]);
  }

  private static double[] place(Grid grid, int point) {
    int d = grid.dimension();
    return Arrays.copyOfRange(grid.coordinates(), d * point, d * (point + 1));
  }

  private static Grid withStress(Grid grid, List<double[]> rows) {
    double[] components = rows.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] vonMises =
        rows.stream().mapToDouble(row -> CellStress.tensor(row).vonMises()).toArray();
    return grid.withPointData(
            new Column(
                PieceGrids.STRESS,
                Column.RowType.TENSOR,
                CellStress.width(grid.dimension()),
                components))
        .withPointData(Column.scalar(PieceGrids.VON_MISES, vonMises));
  }
}
