package vemdd.internal.driver;

import java.util.function.Supplier;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Domain;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.partition.Partition;
import vemdd.internal.mesh.partition.Partitioner;
import vemdd.internal.mesh.refine.SplitDecomposition;
import vemdd.internal.mesh.refine.UniformSplit;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;

/**
 * Shares out the splits of a refined mesh. Rank 0 makes as many as a good partition needs, and each
 * rank makes the rest on its pieces. Pieces cannot keep periodic sides joined, so rank 0 makes all
 * splits of a mesh that has them.
 */
final class Splits {
  /** With this many cells, parts are compact, and their sizes agree within a few per cent. */
  private static final int CELLS_PER_PART = 24;

  private final int order;
  private final MeshRecipe.Division division;
  private final Team team;

  /** The splits that are still to be made; rank 0 counts them down. */
  private int left;

  Splits(int times, int order, MeshRecipe.Division division, Team team) {
    this.order = order;
    this.division = division;
    this.team = team;
    left = times;
  }

  /** Splits a whole mesh. Warped faces come last: with their fans, a cell is no hexahedron. */
  static Domain onRoot(Domain domain, int times, int order) {
    return UniformSplit.of(domain, times, mesh -> DomainBuilder.forOrder(mesh, order));
  }

  /** Collective: splits every piece. */
  static Decomposition onPieces(Decomposition pieces, int times, int order, Team team) {
    return times == 0
        ? pieces
        : team.timed(Phase.MESH, () -> new SplitDecomposition(pieces, times, order, team));
  }

  /** Collective: splits and cuts a mesh that rank 0 makes, with its warped faces whole. */
  Decomposition cut(Supplier<Domain> whole) {
    Decomposition pieces = MeshRecipe.cut(() -> fineEnough(whole.get()), this::divide, team);
    int times = team.timed(Phase.MESH, () -> team.broadcast(() -> new byte[] {(byte) left})[0]);
    return onPieces(pieces, times, order, team);
  }

  private Domain fineEnough(Domain given) {
    CellMesh mesh = given.mesh();
    long cells = UniformSplit.cellsAfter(mesh.cellCount(), mesh.dimension(), left);
    Limits.requireRefined(cells);
    if (!given.periodicity().isEmpty()) {
      Limits.requireHeld("the refined periodic mesh", cells, mesh.dimension());
    }
    Domain domain = given;
    while (left > 0 && !isReady(domain)) {
      left--;
      domain = onRoot(domain, 1, left == 0 ? order : 1);
    }
    return domain;
  }

  private boolean isReady(Domain domain) {
    return domain.periodicity().isEmpty()
        && domain.mesh().cellCount() >= CELLS_PER_PART * parts(domain.mesh());
  }

  /** Returns the number of parts to be found, which is 0 if they are given. */
  private long parts(CellMesh mesh) {
    if (division.equals(MeshRecipe.AUTOMATIC)) {
      return Partitioner.automaticCount(mesh, order, left);
    }
    return division instanceof MeshRecipe.Count count ? count.parts() : 0;
  }

  private Partition divide(Domain domain) {
    return division.equals(MeshRecipe.AUTOMATIC)
        ? Partitioner.automatic(domain.mesh(), order, left, team)
        : division.divide(domain, order, team);
  }
}
