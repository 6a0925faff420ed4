package vemdd.internal.driver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import vemdd.InputException;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.parallel.Mail;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.evaluate.PartialEstimate;
import vemdd.internal.vem.evaluate.PieceSolution;
import vemdd.internal.vem.evaluate.SideState;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/**
 * The estimate η of the error that the mesh leaves in the energy norm, on each cell and in all. It
 * is relative to the larger of η and the norm of u_h, and so at most 1.
 */
public final class MeshError {
  private static final double ROUNDING = 1e-14;

  /** The error of the flux gets a warning if it is this many times the estimate, and not fine. */
  private static final double SWOLLEN = 10;

  private static final double FINE_FLUX = 1e-4;

  private final DiscreteProblem problem;
  private final List<double[]> squares;
  private final double total;
  private final double reference;

  /** Collective: estimates the error of a solution with this energy. */
  public MeshError(
      DiscreteProblem problem, LoadCase load, IntFunction<PieceSolution> pieces, double energy) {
    this.problem = problem;
    Team team = problem.team;
    concentratedSource()
        .ifPresent(
            source ->
                team.warn(
                    source
                        + ", so the estimate of the error stays large in the cells there, however"
                        + " small they are; it holds for the others"));
    List<PartialEstimate> parts =
        team.map(
            problem.ownership().localCount(),
            local -> pieces.apply(local).estimate(load.load(), load.removed(local)));
    List<Map<Long, SideState>> across = exchange(parts);
    squares = team.map(parts.size(), local -> complete(parts.get(local), across.get(local)));
    double[] sums =
        problem.sum(
            local ->
                new double[] {
                  Arrays.stream(squares.get(local)).sum(),
                  parts.get(local).magnitude(),
                  parts.get(local).fluxEnergy()
                });
    total = sums[0];
    double larger = Math.max(energy, total);
    // A constant u_h that is exact would otherwise give one rounding error over another.
    reference = larger <= ROUNDING * ROUNDING * sums[1] ? Double.POSITIVE_INFINITY : larger;
    warnOfLevel(energy, sums[2]);
    problem.checks.estimate(load.load(), relative());
  }

  /** The terms with c and alpha grow with the level of u, as from Celsius to kelvin. */
  private void warnOfLevel(double energy, double fluxEnergy) {
    double ofFlux = Math.sqrt(total / Math.max(fluxEnergy, total));
    if (fluxEnergy > ROUNDING * energy && ofFlux > Math.max(SWOLLEN * relative(), FINE_FLUX)) {
      problem.team.warn(
          String.format(
              Locale.ROOT,
              "the level of u makes up most of the energy, through a Robin condition or the"
                  + " reaction, so the relative error looks small: against the flux alone it is"
                  + " about %.2g, not %.2g; measure u from its ambient value, or ask for a"
                  + " tolerance that is smaller by this ratio",
              ofFlux,
              relative()));
    }
  }

  /** Refuses a problem whose residual the estimate does not describe. */
  public static void requireEstimable(Model model, RightHandSide load) {
    if (model.isElastic()) {
      throw new InputException("the error estimate is for diffusion, but the problem is elastic");
    }
    if (!model.isSteady()) {
      throw new InputException(
          "the error estimate is for steady problems: it does not see the error of time steps");
    }
    if (load.random()) {
      throw new InputException(
          "a random load is no function, so there is no exact solution whose error could be"
              + " estimated; give f as a formula");
    }
  }

  /** Refuses a problem whose error no refinement can lower. */
  public void requireFiniteEnergy() {
    Optional<String> source = concentratedSource();
    if (source.isPresent()) {
      throw new InputException(
          source.get()
              + ", so no mesh can reach a tolerance; spread it over a small region of the mesh"
              + " with --source");
    }
  }

  /** Describes a source whose solution has no finite energy, if the problem has one. */
  private Optional<String> concentratedSource() {
    List<Rule> rules = problem.discretization.rules();
    for (int r = 0; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      Where where = rule.term().isLoad() ? problem.discretization.where(r) : null;
      if (rule.term() == Rule.Term.POINT_SOURCE
          || (where != null && (where.kind() == Kind.POINTS || where.kind() == Kind.CURVES))) {
        return Optional.of(
            rule.label()
                + " at '"
                + rule.where()
                + "' gives the exact solution an infinite energy");
      }
    }
    return Optional.empty();
  }

  /** Returns the relative estimate. */
  public double relative() {
    return Math.sqrt(total / reference);
  }

  /** Returns that of each cell of a local piece. Their squares add up to that of the whole. */
  public double[] ofCells(int local) {
    return Arrays.stream(squares.get(local)).map(square -> Math.sqrt(square / reference)).toArray();
  }

  /** Collective: returns {@link #ofCells} by their global numbers on rank 0, and none elsewhere. */
  public double[] gather() {
    Packet.Writer out = new Packet.Writer();
    for (int local = 0; local < squares.size(); local++) {
      out.putInts(problem.decomposition.piece(local).identity().cells()).putDoubles(ofCells(local));
    }
    double[] all = new double[problem.team.isRoot() ? problem.decomposition.totals().cells() : 0];
    for (byte[] message : problem.team.gather(out.toBytes())) {
      for (Packet.Reader in = new Packet.Reader(message); in.hasMore(); ) {
        int[] cells = in.getInts();
        double[] values = in.getDoubles();
        for (int i = 0; i < cells.length; i++) {
          all[cells[i]] = values[i];
        }
      }
    }
    return all;
  }

  private static double[] complete(PartialEstimate part, Map<Long, SideState> across) {
    return part.complete(facet -> Objects.requireNonNull(across.get(part.shared().ids()[facet])));
  }

  /** Collective: returns for each local piece the far side of its shared facets, by their ids. */
  private List<Map<Long, SideState>> exchange(List<PartialEstimate> parts) {
    Mail<Map.Entry<Long, SideState>> mail =
        new Mail<>(
            problem.team,
            problem.ownership(),
            (side, out) -> side.getValue().write(out.putLong(side.getKey())));
    for (PartialEstimate part : parts) {
      for (int facet = 0; facet < part.shared().count(); facet++) {
        mail.post(
            part.neighbour(facet), Map.entry(part.shared().ids()[facet], part.states().get(facet)));
      }
    }
    return mail.deliver(in -> Map.entry(in.getLong(), SideState.read(in))).stream()
        .map(
            sides ->
                sides.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
        .toList();
  }
}
