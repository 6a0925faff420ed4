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
    List<double[]> rows = new ArrayList<>();
    List<List<Side>> sides = new ArrayList<>();
    for (int p = 0; p < grid.points(); p++) {
      sides.add(List.of());
      rows.add(new double[0]);
    }
    int[] corners = grid.cellPoints().clone();
    int[] loops = grid.faces().points().clone();
    IntList origins = new IntList();
    List<Long> ids = new ArrayList<>(Arrays.stream(grid.pointIds()).boxed().toList());
    IntStream.range(0, grid.points()).forEach(origins::add);
    Map<Long, Integer> numbers = new HashMap<>();
    for (int cell = 0; cell < grid.cells(); cell++) {
      CellStress own = recovered.ofCell(parents[cell]);
      for (int i = grid.cellStart()[cell]; i < grid.cellStart()[cell + 1]; i++) {
        int p = corners[i];
        boolean first = sides.get(p).isEmpty();
        if (first) {
          boolean isNode = p < vertices + ends.length / 2;
          sides.set(p, stresses.sides(isNode ? touching(p) : List.of(own), place(grid, p)));
        }
        int s = 0;
        while (s + 1 < sides.get(p).size() && !sides.get(p).get(s).has(own.site().cell())) {
          s++;
        }
        long id = grid.pointIds()[p] == Grid.PRIVATE ? Grid.PRIVATE : grid.pointIds()[p] + SIDE * s;
        double[] stress = sides.get(p).get(s).stress();
        if (first) {
          rows.set(p, stress);
          ids.set(p, id);
        }
        if (sides.get(p).size() > 1) {
          corners[i] = numbers.computeIfAbsent(p + SIDE * s, key -> first ? p : rows.size());
          if (corners[i] == rows.size()) {
            rows.add(stress);
            ids.add(id);
            origins.add(p);
          }
          replace(grid.faces(), cell, p, corners[i], loops);
        }
      }
    }
    int[] from = origins.toArray();
    return withStress(
        new Grid(
            grid.dimension(),
            Column.vector("", grid.dimension(), grid.coordinates()).select(from).values(),
            grid.cellStart(),
            corners,
            new Grid.FaceLoops(grid.faces().ofCell(), grid.faces().start(), loops),
            ids.stream().mapToLong(id -> id).toArray(),
            grid.pointData().stream().map(column -> column.select(from)).toList(),
            grid.cellData()),
        rows);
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
