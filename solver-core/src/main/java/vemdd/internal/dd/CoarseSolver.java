package vemdd.internal.dd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vemdd.internal.dd.coarse.CoarseElement;
import vemdd.internal.dd.coarse.Group;
import vemdd.internal.dd.coarse.GroupTransfer;
import vemdd.internal.dd.coarse.Grouping;
import vemdd.internal.dd.constraint.Level;
import vemdd.internal.dd.constraint.Splitting;
import vemdd.internal.dd.constraint.Strategy;
import vemdd.internal.dd.local.Indefinite;
import vemdd.internal.dd.local.InteriorFactors;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.Neighbourhood;
import vemdd.internal.dd.topology.SchurComplement;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.dense.NotPositiveDefiniteException;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Elimination;
import vemdd.internal.linalg.sparse.SparseSolver;
import vemdd.internal.parallel.Team;

/**
 * Solves the coarse problem S̃_ΠΠ - S̃_ΠΔ S̃_ΔΔ⁻¹ S̃_ΔΠ, of which each subdomain's remainder is one
 * element. Groups of subdomains eliminate their interiors. With a single group that is a direct
 * solve, which FETI-DP needs. With several, one application of BDDC to their interface stands for
 * its inverse (Tu, 2007; Mandel, Sousedík and Dohrmann, 2008), and has a coarse problem in turn.
 */
final class CoarseSolver {
  private static final Codec<double[]> VECTOR =
      new Codec<>((out, values) -> out.putDoubles(values), in -> in.getDoubles());

  private final Team team;
  private final long unknowns;
  private final GroupTransfer transfer;
  private final List<Group> groups = new ArrayList<>();
  private final List<Elimination> eliminations = new ArrayList<>();
  private final @Nullable InterfaceOperators above;

  private record Factored(Group group, Elimination elimination, Subdomain subdomain) {}

  /**
   * Collective.
   *
   * @param unknowns the order of the coarse problem
   */
  CoarseSolver(
      Neighbourhood around,
      List<Splitting> splittings,
      int dimension,
      long unknowns,
      Strategy strategy,
      SparseSolver solver) {
    team = around.team;
    this.unknowns = unknowns;
    int count = around.ownership.count();
    double copies =
        team.sum(around.ownership, 1, s -> new double[] {splittings.get(s).primal.length})[0];
    Grouping grouping =
        Grouping.of(
            around, Grouping.size(strategy.levels(), dimension, count, unknowns, copies / count));
    transfer = new GroupTransfer(team, around.ownership, grouping);
    List<List<CoarseElement>> members =
        transfer.toGroups(
            team.map(
                around.count(),
                s -> CoarseElement.of(around.subdomains.get(s), splittings.get(s), grouping)),
            CoarseElement.CODEC);
    List<Subdomain> subdomains = new ArrayList<>();
    for (Factored factored :
        team.map(
            members.size(),
            g -> factor(grouping.ownership().subdomain(g), members.get(g), dimension, solver))) {
      groups.add(factored.group);
      eliminations.add(factored.elimination);
      subdomains.add(factored.subdomain);
    }
    above =
        grouping.ownership().count() == 1
            ? null
            : new InterfaceOperators(
                new Neighbourhood(team, grouping.ownership(), subdomains),
                strategy.onNextLevel(),
                solver,
                demands -> {});
  }

  private static Factored factor(
      int number, List<CoarseElement> members, int dimension, SparseSolver solver) {
    Group group = new Group(members);
    LocalSystem system = group.system(members, dimension);
    ValueRange diagonal = ValueRange.of(system.matrix().diagonal(), 0, group.size);
    ElementMatrix.Stiffness stiffness =
        new ElementMatrix.Stiffness(diagonal.lowest(), diagonal.highest());
    try {
      Elimination.Result result =
          InteriorFactors.withRowSums(
              system,
              Elimination.factor(
                  solver, system.matrix(), group.interior, system.sharing().count()));
      SchurComplement schur = SchurComplement.onlyFactored(result.schur());
      return new Factored(
          group, result.elimination(), new Subdomain(number, system, schur, stiffness));
    } catch (NotPositiveDefiniteException e) {
      throw Indefinite.error("the coarse matrix, which joins all subdomains,", e);
    }
  }

  /** Returns the size of this level and of each above it. */
  List<Level> levels() {
    return above == null ? List.of(new Level(1, unknowns)) : above.census().levels();
  }

  /**
   * Collective: returns the values of each local subdomain's primal unknowns, given its loads.
   *
   * @param guess see {@link InterfaceOperators#guess}
   */
  List<double[]> solve(List<double[]> loads, boolean guess) {
    List<List<double[]>> ofMembers = transfer.toGroups(loads, VECTOR);
    List<double[]> x =
        team.map(
            groups.size(),
            g -> {
              double[] load = groups.get(g).assemble(ofMembers.get(g));
              eliminations.get(g).forward(load);
              return load;
            });
    if (above != null) {
      solveInterface(above, x, guess);
    }
    return transfer.fromGroups(
        team.map(
            groups.size(),
            g -> {
              eliminations.get(g).backward(x.get(g));
              return groups.get(g).distribute(x.get(g));
            }),
        VECTOR);
  }

  /** Replaces the groups' reduced loads by values. */
  private void solveInterface(InterfaceOperators operators, List<double[]> x, boolean guess) {
    Neighbourhood around = operators.around;
    double[] shared =
        around.join(g -> Arrays.copyOfRange(x.get(g), groups.get(g).interior, groups.get(g).size));
    if (guess) {
      operators.guess(shared, shared);
    } else {
      new Bddc(operators).precondition(operators.plan.sum(shared), shared);
    }
    around.forEach(
        (g, from) ->
            System.arraycopy(
                shared, from, x.get(g), groups.get(g).interior, around.subdomains.get(g).size()));
  }
}
