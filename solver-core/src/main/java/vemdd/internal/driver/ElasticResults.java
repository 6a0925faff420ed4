package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.Stress;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.parallel.Packet;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.vem.evaluate.ElasticGrids;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.stress.CellStress;
import vemdd.internal.vem.stress.PointStress;

/** Reads the displacement and the stress of an elastic solution. All methods are collective. */
public final class ElasticResults {
  private final DiscreteProblem problem;
  private final IntFunction<PieceSolution> pieces;
  private final Readings readings;
  private final int dimension;
  private @Nullable StressRecovery recovery;

  /** Each subdomain's largest displacement and its place, and then the same of the stress. */
  private double @Nullable [] peaks;

  /** Takes the solution on each local piece. The stress is recovered when it is first needed. */
  public ElasticResults(DiscreteProblem problem, IntFunction<PieceSolution> pieces) {
    this.problem = problem;
    this.pieces = pieces;
    readings = new Readings(problem, pieces);
    dimension = problem.decomposition.totals().dimension();
  }

  /** Returns the grids, given the components of an exact displacement or none. */
  public BySubdomain<PieceGrids> grids(List<Field> exact) {
    StressRecovery stress = recovery();
    return new BySubdomain<>(
        problem.team,
        problem.ownership(),
        local -> {
          PieceSolution solution = pieces.apply(local);
          return new ElasticGrids(solution, stress.around(local, solution.piece()), exact);
        });
  }

  public double[] displacementAt(double[] point) {
    return IntStream.range(0, dimension)
        .mapToDouble(c -> readings.probe(point, c).value())
        .toArray();
  }

  public Stress stressAt(double[] point) {
    double distance = readings.probe(point, 0).distance();
    StressRecovery stress = recovery();
    Packet.Writer out = new Packet.Writer();
    problem
        .team
        .map(problem.ownership().localCount(), local -> touching(local, point, distance, stress))
        .forEach(cells -> cells.forEach(cell -> cell.pack(out)));
    List<CellStress> cells = new ArrayList<>();
    Packet.Reader in = new Packet.Reader(problem.team.concatenate(out.toBytes()));
    while (in.hasMore()) {
      cells.add(CellStress.unpack(in));
    }
    int order = problem.discretization.model().order();
    return CellStress.tensor(new PointStress(dimension, order).severest(cells, point));
  }

  private List<CellStress> touching(
      int local, double[] point, double distance, StressRecovery stress) {
    CellMesh mesh = problem.decomposition.piece(local).mesh();
    if (mesh.bounds().distance(point) > readings.reach()) {
      return List.of();
    }
    return Location.within(mesh, point, distance).stream()
        .map(location -> stress.of(local).get(location.cell()))
        .toList();
  }

  /** Returns the largest length of the displacement at a node, and then that node's place. */
  public double[] largestDisplacement() {
    return largest(0);
  }

  /** The same for the von Mises stress. */
  public double[] largestStress() {
    return largest(1 + dimension);
  }

  private double[] largest(int first) {
    int width = 2 * (1 + dimension);
    if (peaks == null) {
      IntFunction<PieceGrids> grids = grids(List.of()).local();
      peaks =
          problem.team.table(
              problem.ownership(), width, local -> peaks(grids.apply(local).nodes()));
    }
    int best = first;
    for (int at = first; at < peaks.length; at += width) {
      best = peaks[at] > peaks[best] ? at : best;
    }
    return Arrays.copyOfRange(peaks, best, best + 1 + dimension);
  }

  private double[] peaks(Grid nodes) {
    double[] row = new double[2 * (1 + dimension)];
    int at = 0;
    for (String name : List.of(PieceGrids.DISPLACEMENT, PieceGrids.VON_MISES)) {
      double[] sizes = Column.find(nodes.pointData(), name).orElseThrow().sizes();
      int best = 0;
      for (int p = 0; p < sizes.length; p++) {
        best = sizes[p] > sizes[best] ? p : best;
      }
      row[at] = sizes[best];
      System.arraycopy(nodes.coordinates(), dimension * best, row, at + 1, dimension);
      at += 1 + dimension;
    }
    return row;
  }

  /** Returns a row for each vertex of the input on rank 0, and none elsewhere. */
  public List<double[]> vertexDisplacements() {
    return byVertex(PieceGrids.DISPLACEMENT);
  }

  /** The same for the stress. */
  public List<Stress> vertexStresses() {
    return byVertex(PieceGrids.STRESS).stream().map(CellStress::tensor).toList();
  }

  private List<double[]> byVertex(String name) {
    return new ResultOutput(problem.decomposition, grids(List.of()), null)
        .byVertex(name)
        .map(Column::rows)
        .orElse(List.of());
  }

  private StressRecovery recovery() {
    if (recovery == null) {
      recovery = new StressRecovery(problem, pieces);
    }
    return recovery;
  }
}
