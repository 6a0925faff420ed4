package vemdd.internal.driver;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vemdd.internal.dd.Solved;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.evaluate.PieceSectors;
import vemdd.internal.vem.evaluate.SectorSearch;
import vemdd.internal.vem.form.Where;

/** The flux through each named inner line or surface, joined from all pieces. */
public final class InnerFluxes {
  private InnerFluxes() {}

  /** Collective: returns the fluxes by name, in the order of the mesh's regions. */
  public static Map<String, Double> of(DiscreteProblem problem, Posed posed, Solved result) {
    List<Where> names = problem.discretization.namedFacets();
    if (names.isEmpty() || !problem.hasInnerFacets()) {
      return Map.of();
    }
    Team team = problem.team;
    Set<Long> shared = sharedNodes(problem);
    List<PieceSectors> pieces =
        team.map(
            problem.ownership().localCount(),
            local ->
                new SectorSearch(posed.piece(local))
                    .find(
                        shared,
                        result.values().get(local),
                        posed.load(),
                        result.sharedRho().apply(local)));
    Packet.Writer out = new Packet.Writer();
    pieces.forEach(piece -> piece.write(out));
    PieceSectors.Pool pool =
        new PieceSectors.Pool(new Packet.Reader(team.concatenate(out.toBytes())));
    double[] totals =
        team.sum(problem.ownership(), 2 * names.size(), local -> pieces.get(local).totals(pool));
    Map<String, Double> fluxes = new LinkedHashMap<>();
    for (int n = 0; n < names.size(); n++) {
      if (totals[2 * n + 1] > 0) {
        fluxes.put(names.get(n).toString(), totals[2 * n]);
      }
    }
    return Collections.unmodifiableMap(fluxes);
  }

  /** Collective: returns the ids of the nodes on named inner facets that several pieces hold. */
  private static Set<Long> sharedNodes(DiscreteProblem problem) {
    Packet.Writer out = new Packet.Writer();
    problem
        .team
        .map(
            problem.ownership().localCount(),
            local -> new SectorSearch(problem.piece(local)).sharedNodes())
        .forEach(ids -> Arrays.stream(ids).forEach(out::putLong));
    Set<Long> ids = new HashSet<>();
    for (Packet.Reader in = new Packet.Reader(problem.team.concatenate(out.toBytes()));
        in.hasMore(); ) {
      ids.add(in.getLong());
    }
    return ids;
  }
}
