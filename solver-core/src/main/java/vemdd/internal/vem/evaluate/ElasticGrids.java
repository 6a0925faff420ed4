package vemdd.internal.vem.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vemdd.Field;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.stress.StressColumns;
import vemdd.internal.vem.stress.Surroundings;

/**
 * The grids of an elastic solution. Points carry the displacement, its error if an exact one is
 * given, the stress and the von Mises stress.
 */
public final class ElasticGrids implements PieceGrids {

  private final PieceSolution solution;
  private final PieceProblem problem;
  private final List<Field> exact;
  private final CellMesh mesh;
  private final NodePoints nodes;
  private final StressColumns stress;

  /** Takes the recovered stress, and the components of an exact displacement or none. */
  public ElasticGrids(PieceSolution solution, Surroundings recovered, List<Field> exact) {
    this.solution = solution;
    this.exact = exact;
    problem = solution.problem;
    mesh = problem.piece.mesh();
    nodes = new NodePoints(problem);
    stress = new StressColumns(mesh, problem.space.order(), nodes.ends, recovered);
  }

  @Override
  public Grid nodes() {
    return stress.severest(
        atNodes(Grid.of(mesh.dimension(), nodes.coordinates, new int[1], new int[0])));
  }

  @Override
  public Grid cells() {
    return stress.severest(solution.withPart(atNodes(MeshGrids.cells(mesh))));
  }

  @Override
  public Grid grid(UnaryOperator<Grid> numbering) {
    Grid grid = solution.isSubdivided() ? subdivided() : atNodes(MeshGrids.cells(mesh));
    return stress.bySide(numbering.apply(solution.withPart(grid)), cellsOfGrid());
  }

  @Override
  public int[] cellsOfGrid() {
    return solution.cellsOfGrid();
  }

  @Override
  public Grid surface() {
    return withAllNodes().selectFaces(problem.piece.boundary().facets());
  }

  /** The values come from the nodes, as the cells' own polynomials would part when displaced. */
  @Override
  public Grid slice(Slice plane) {
    return plane.cut(withAllNodes());
  }

  private Grid withAllNodes() {
    Grid cells =
        problem.space.order() == 1 ? MeshGrids.cells(mesh) : NodalCells.edgeNodes(problem, nodes);
    return stress.bySide(solution.withPart(atNodes(cells)), Vectors.range(0, mesh.cellCount()));
  }

  private Grid subdivided() {
    List<Subdivision> components =
        IntStream.range(0, mesh.dimension())
            .mapToObj(c -> new Subdivision(problem, nodes, solution.u, c))
            .toList();
    return withDisplacement(components.get(0).triangles(), c -> components.get(c).values);
  }

  private Grid atNodes(Grid bare) {
    return withDisplacement(
        bare, c -> Arrays.copyOf(nodes.values(solution.u.high(), c), bare.points()));
  }

  private Grid withDisplacement(Grid bare, IntFunction<double[]> component) {
    Grid grid =
        bare.withPointIds(nodes.ids(bare.points())).withPointData(vector(DISPLACEMENT, component));
    IntFunction<double[]> error =
        c -> nodes.errors(bare.coordinates(), component.apply(c), solution.present(exact.get(c)));
    return exact.isEmpty() ? grid : grid.withPointData(vector("error", error));
  }

  private Column vector(String name, IntFunction<double[]> component) {
    int d = mesh.dimension();
    double[][] byAxis = IntStream.range(0, d).mapToObj(component).toArray(double[][]::new);
    double[] rows = new double[d * byAxis[0].length];
    Arrays.setAll(rows, i -> byAxis[i % d][i / d]);
    return Column.vector(name, d, rows);
  }
}
