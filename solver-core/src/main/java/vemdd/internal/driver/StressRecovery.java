package vemdd.internal.driver;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Mail;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.stress.CellStress;
import vemdd.internal.vem.stress.PatchFit;
import vemdd.internal.vem.stress.Surroundings;

/**
 * The recovered stress on this rank's pieces. Neighbours pass each other the cells at their shared
 * vertices, as computed and again as recovered, so every patch is that of the whole mesh.
 */
final class StressRecovery {
  private final DiscreteProblem problem;

  /** For each local piece and each of its neighbours, the cells that touch that neighbour. */
  private final List<Map<Integer, SortedSet<Integer>>> rims;

  private final List<List<CellStress>> own;
  private final List<List<CellStress>> others;

  /** Collective. */
  StressRecovery(DiscreteProblem problem, IntFunction<PieceSolution> pieces) {
    this.problem = problem;
    Team team = problem.team;
    int count = problem.ownership().localCount();
    int order = problem.discretization.model().order();
    rims = team.map(count, local -> rim(problem.decomposition.piece(local)));
    own = team.map(count, local -> pieces.apply(local).computedStress());
    List<List<CellStress>> computed = exchange();
    team.forEach(
        count,
        local -> {
          Piece piece = problem.decomposition.piece(local);
          Surroundings around = new Surroundings(piece, own.get(local), computed.get(local));
          own.set(local, PatchFit.of(piece.mesh(), order, around));
        });
    others = exchange();
  }

  /** Returns the recovered stress of a local piece's cells. */
  List<CellStress> of(int local) {
    return own.get(local);
  }

  /** Returns it with that of the cells around them. */
  Surroundings around(int local, Piece piece) {
    return new Surroundings(piece, own.get(local), others.get(local));
  }

  private static Map<Integer, SortedSet<Integer>> rim(Piece piece) {
    Incidence cells = piece.mesh().cellEntities(0).transposed(piece.mesh().vertexCount());
    Piece.Shared shared = piece.shared(0);
    Map<Integer, SortedSet<Integer>> rim = new TreeMap<>();
    for (int i = 0; i < shared.count(); i++) {
      for (int neighbour : shared.others().list(i)) {
        for (int cell : cells.list(shared.entities()[i])) {
          rim.computeIfAbsent(neighbour, key -> new TreeSet<>()).add(cell);
        }
      }
    }
    return rim;
  }

  private List<List<CellStress>> exchange() {
    Mail<CellStress> mail = new Mail<>(problem.team, problem.ownership(), CellStress::pack);
    for (int local = 0; local < own.size(); local++) {
      List<CellStress> stresses = own.get(local);
      rims.get(local).forEach((to, cells) -> cells.forEach(c -> mail.post(to, stresses.get(c))));
    }
    return mail.deliver(CellStress::unpack);
  }
}
