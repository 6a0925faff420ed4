package vemdd.internal.driver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.Settings;
import vemdd.internal.check.ArrayUse;
import vemdd.internal.check.Checks;
import vemdd.internal.dd.local.LocalEquations;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Stage;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Assignment;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Motion;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule.Term;
import vemdd.internal.vem.form.Symmetry;

/**
 * The discrete problem on this rank's pieces. They are assembled once and kept or, under low
 * memory, built again whenever they are asked for.
 */
public final class DiscreteProblem {
  public final Team team;
  public final Decomposition decomposition;
  public final Discretization discretization;
  public final Checks checks;

  private final RightHandSide firstLoad;
  private final Fixing fixing;
  private final boolean keep;
  private final List<AssembledPiece> entries;

  private @Nullable List<List<Motion>> freeMotions;

  private record Kept(PieceProblem problem, LocalEquations equations) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record AssembledPiece(
      @Nullable Kept kept,
      int body,
      boolean anchored,
      boolean innerFacets,
      boolean fixedBoundary,
      long[] matches) {}

  /** Collective: assembles, and refuses what the model cannot mean on this mesh. */
  public DiscreteProblem(Team team, Decomposition decomposition, Model model, Settings settings) {
    this.team = team;
    this.decomposition = decomposition;
    int dimension = decomposition.totals().dimension();
    model.symmetry().require(decomposition.totals());
    if (model.symmetry() == Symmetry.AXIAL && (decomposition.periodicAxes() & 1) != 0) {
      throw new InputException(
          "a body of revolution can be periodic only along its axis, y; these sides differ in x");
    }
    Model joined = model.inDimension(dimension).withPeriodic(decomposition.periodicAxes() != 0);
    model.allRules().forEach(rule -> rule.requireTime(!model.isSteady()));
    Model bound = ArrayUse.bind(joined, decomposition.arrays(), team);
    Model located = Supports.locate(team, decomposition, Spots.locate(team, decomposition, bound));
    discretization = new Discretization(located, decomposition.regions());
    firstLoad = joined.load();
    keep = settings.memory() == Settings.Memory.NORMAL;
    fixing = new Fixing(team, decomposition, discretization, model.timeStep());
    entries =
        Stage.map(team, settings.progress(), "assemble", ownership().localCount(), this::assemble);
    double[] matches = sum(local -> toDoubles(entries.get(local).matches()));
    long[] totals = new long[matches.length];
    for (int i = 0; i < totals.length; i++) {
      totals[i] = (long) (matches[i] + fixing.matches[i]);
    }
    discretization.requireMatches(totals, dimension);
    checks = new Checks(team, decomposition, discretization, this::keptAssignment, fixing.held);
    checks.fixedUnknowns(this::piece, fixing::on, this::isAnchored);
    warnOfDefaultBesideFixedBoundary();
  }

  /** Whoever fixes u on a side may take that for a boundary condition, which insulates the rest. */
  private void warnOfDefaultBesideFixedBoundary() {
    if (discretization.has(Term.FIX)
        && discretization.model().rules().stream().noneMatch(rule -> rule.term().isOnBoundary())
        && onAnyPiece(AssembledPiece::fixedBoundary)) {
      team.warn(
          "a fixed value covers a part of the boundary, but is no boundary condition, so u = 0"
              + " still holds on the rest; give --dirichlet 0 if that is meant, or else state that"
              + " part with --dirichlet");
    }
  }

  /** Collective: tells whether the mesh has a named inner line or surface. */
  boolean hasInnerFacets() {
    return onAnyPiece(AssembledPiece::innerFacets);
  }

  private boolean onAnyPiece(Predicate<AssembledPiece> test) {
    return team.max(entries.stream().anyMatch(test) ? 1 : 0)[0] > 0;
  }

  private static double[] toDoubles(long[] counts) {
    double[] values = new double[counts.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (double) counts[i];
    }
    return values;
  }

  private AssembledPiece assemble(int local) {
    Piece piece = decomposition.piece(local);
    PieceProblem problem = new PieceProblem(discretization, piece, fixing.on(local));
    PieceProblem.Assembled assembled = problem.assemble(firstLoad);
    LocalEquations equations = equationsOf(problem, assembled);
    Kept kept = keep ? new Kept(problem, equations) : null;
    return new AssembledPiece(
        kept,
        piece.body(),
        assembled.anchored(),
        piece.marks().stream().anyMatch(Mark::isInnerSide),
        IntStream.range(0, piece.boundary().ownCount())
            .anyMatch(facet -> problem.assignment.isDirichlet(facet) && problem.isCovered(facet)),
        problem.matches());
  }

  private static LocalEquations equationsOf(
      PieceProblem problem, PieceProblem.Assembled assembled) {
    LocalSystem system = assembled.system();
    double[] values = problem.dirichletValues();
    return new LocalEquations(
        system, assembled.load(), Arrays.copyOfRange(values, system.free(), values.length));
  }

  public Ownership ownership() {
    return decomposition.ownership();
  }

  /** Returns the model's own right-hand side. */
  public RightHandSide firstLoad() {
    return firstLoad;
  }

  public PieceProblem piece(int local) {
    Kept kept = entries.get(local).kept();
    return kept != null
        ? kept.problem()
        : new PieceProblem(discretization, decomposition.piece(local), fixing.on(local));
  }

  boolean keepsPieces() {
    return keep;
  }

  /** Returns a local piece's matrix. */
  LocalSystem system(int local) {
    return keep ? keptEquations(local).system() : piece(local).assemble(firstLoad).system();
  }

  /** Collective: returns the motions that each local piece's body is free to make. */
  List<List<Motion>> freeMotions() {
    freeMotions = freeMotions != null ? freeMotions : Mobility.of(this);
    return freeMotions;
  }

  int body(int local) {
    return entries.get(local).body();
  }

  boolean isAnchored(int local) {
    return entries.get(local).anchored();
  }

  /** Collective: returns each local piece's equations for a right-hand side. */
  @SuppressWarnings("ReferenceEquality")
  IntFunction<LocalEquations> equations(RightHandSide load) {
    if (!keep) {
      return local -> {
        PieceProblem problem = piece(local);
        return equationsOf(problem, problem.assemble(load));
      };
    }
    // An equal load is not enough: a caller's lambda may have changed its state.
    if (load == firstLoad) {
      return this::keptEquations;
    }
    List<LocalEquations> loaded =
        team.map(entries.size(), local -> keptEquations(local).withLoad(piece(local).load(load)));
    return loaded::get;
  }

  private @Nullable Assignment keptAssignment(int local) {
    Kept kept = entries.get(local).kept();
    return kept != null ? kept.problem().assignment : null;
  }

  private LocalEquations keptEquations(int local) {
    return Objects.requireNonNull(entries.get(local).kept()).equations();
  }

  /** Collective: adds up rows of one length over all pieces, also where a rank has none. */
  public double[] sum(IntFunction<double[]> termsOfLocal) {
    List<double[]> terms = team.map(ownership().localCount(), termsOfLocal);
    int width = (int) team.max(terms.isEmpty() ? 0 : terms.get(0).length)[0];
    return team.sum(ownership(), width, terms::get);
  }
}
