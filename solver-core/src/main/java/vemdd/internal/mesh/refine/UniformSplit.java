package vemdd.internal.mesh.refine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.Listing;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.PieceArray;
import vemdd.internal.mesh.periodic.JoinedMesh;
import vemdd.internal.mesh.periodic.SidePair;
import vemdd.internal.mesh.polygon.CellSplitter;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.SolidSplitter;

/**
 * Splits every cell of a domain. The result lists each cell under the number of the input's cell in
 * which it lies, and the input's vertices before the added ones, which have no number.
 */
public final class UniformSplit {
  private UniformSplit() {}

  /** Returns how many cells a mesh has after some splits: exactly in 3D, and nearly in 2D. */
  public static long cellsAfter(long cells, int dimension, int times) {
    return (long) Math.scalb((double) cells, dimension * times);
  }

  /** Splits a domain some times, and ends with a change that may split faces. */
  public static Domain of(Domain coarse, int times, UnaryOperator<CellMesh> last) {
    CellMesh given = coarse.mesh();
    Limits.requireHeld(
        "the refined mesh",
        cellsAfter(given.cellCount(), given.dimension(), times),
        given.dimension());
    Domain domain = coarse;
    for (int i = 0; i < times; i++) {
      domain = once(domain);
    }
    if (given.dimension() == 2 || domain.periodicity().isEmpty()) {
      return domain.with(last.apply(domain.mesh()), domain.periodicity());
    }
    List<SidePair> pairs = SidePair.of(domain.mesh(), domain.periodicity());
    JoinedMesh joined = new JoinedMesh(domain.mesh(), pairs).after(last);
    return domain.with(joined.mesh(), joined.periodicity());
  }

  /** Splits all cells of a mesh, each regardless of the others. */
  static CellSplit cells(CellMesh mesh, Periodicity periodicity, IntToLongFunction numbers) {
    return mesh instanceof PolygonMesh plane
        ? CellSplitter.ofAll(plane, periodicity)
        : new SolidSplitter((PolyhedronMesh) mesh, numbers);
  }

  private static Domain once(Domain coarse) {
    InputOrder order = coarse.input().order();
    IntToLongFunction numbers = order.cells().numbers(coarse.mesh().cellCount());
    CellSplit split = cells(coarse.mesh(), coarse.periodicity(), numbers);
    Domain fine = new SplitDomain(coarse, split).domain();
    int[] parents = split.parents();
    Listing cells = new Listing(parents.length, row -> row, r -> numbers.applyAsLong(parents[r]));
    Listing vertices = order.vertices().plus(coarse.mesh().vertexCount(), split.sources().size());
    List<MeshArray> arrays =
        fine.input().arrays().stream().map(a -> a.onCells() ? a : listed(a, vertices)).toList();
    int[] rows = coarse.rows();
    return new Domain(
        new InputMesh(fine.mesh(), new InputOrder(vertices, cells), arrays),
        fine.periodicity(),
        coarse.inputCells(),
        cell -> rows[parents[cell]]);
  }

  /** Returns an array with a value for each row. That of a row without a vertex is never read. */
  private static MeshArray listed(MeshArray array, Listing rows) {
    int[] vertices = new int[rows.size()];
    Arrays.setAll(vertices, row -> Math.max(0, rows.entity().applyAsInt(row)));
    return array.withValues(PieceArray.select(array.values(), vertices));
  }
}
