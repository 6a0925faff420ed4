package vemdd.internal.driver;

import java.util.List;
import vemdd.Settings;
import vemdd.internal.dd.Changes;
import vemdd.internal.dd.coarse.Grouping;
import vemdd.internal.dd.constraint.Demand;
import vemdd.internal.dd.topology.SchurComplement;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.distribute.CutDecomposition;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Model;

/**
 * The heap that a solve will need on this rank, from the sizes of the pieces and their {@link
 * Demand}s. The constants are fitted to measured peaks of the live heap.
 *
 * @param designing bytes held in either memory mode while the constraints are chosen: the Schur
 *     complements, the classes' energies, and the pieces of a mesh that was cut
 * @param solving those held afterwards: also the dual factors, the vectors, the solution, the
 *     coarse problem, and the state of a run in time
 * @param normal further bytes kept in normal mode: tiles, matrices and orderings
 * @param factors further bytes kept in normal mode for several loads
 * @param passing the most that one thread needs to factor a piece
 * @param rebuilt the most that it needs beside that to build the piece again, under low memory
 */
record MemoryEstimate(
    double designing,
    double solving,
    double normal,
    double factors,
    double passing,
    double rebuilt) {
  /** In 2D, nested dissection stores about this many squared separators on each level. */
  private static final double FILL = 3;

  /** The vectors that a time step holds at once: u, its rate and change, the data and residuals. */
  private static final double STEP_VECTORS = 14;

  /**
   * Collective: returns the estimate for this rank, whose pieces have these sizes.
   *
   * @param levels those of the preconditioner, or 0 if their sizes decide
   */
  static MemoryEstimate of(
      Decomposition decomposition,
      List<Piece.Size> sizes,
      Model model,
      List<Demand> demands,
      int levels,
      Team team) {
    boolean cut = decomposition instanceof CutDecomposition;
    MemoryEstimate total = new MemoryEstimate(0, 0, 0, 0, 0, 0);
    for (int local = 0; local < sizes.size(); local++) {
      total = total.plus(ofPiece(sizes.get(local), model, demands.get(local), cut));
    }
    double coarse = coarse(decomposition, demands, levels, team);
    return total.plus(new MemoryEstimate(0, coarse, 0, 0, 0, 0));
  }

  private MemoryEstimate plus(MemoryEstimate other) {
    return new MemoryEstimate(
        designing + other.designing,
        solving + other.solving,
        normal + other.normal,
        factors + other.factors,
        Math.max(passing, other.passing),
        Math.max(rebuilt, other.rebuilt));
  }

  /** Returns a piece's demand if it gets diagonal weights and no adaptive constraint. */
  static Demand usualDemand(Piece.Size size, Model model, Settings settings) {
    int dimension = size.shared().size();
    boolean plane = dimension == 2;
    int components = model.form().components(dimension);
    double shared = components * nodal(size.shared(), dimension, model.order());
    // The share of its vertices, edges and faces that are primal, and their mean holders.
    double share = 1;
    double holders = plane ? 2.6 : 3.4;
    if (settings.primal() == Settings.Primal.VERTICES) {
      share = plane ? 0.5 : 0.4;
      holders = plane ? 3.5 : 4;
    } else if (settings.primal() == Settings.Primal.EDGES && !plane) {
      share = 0.8;
      holders = 4.2;
    }
    double primal = Math.min(shared, components * share * size.holderSets());
    return new Demand(
        primal, primal / holders, 2 * shared, 0, SchurComplement.isLean(dimension, shared, 1));
  }

  /** Returns the unknowns on so many entities of each dimension below that of the cells. */
  private static double nodal(List<? extends Number> entities, int dimension, int order) {
    double unknowns = 0;
    for (int d = 0; d < dimension; d++) {
      unknowns += ofEntity(d, order) * entities.get(d).doubleValue();
    }
    return unknowns;
  }

  /** An entity of dimension d has binomial(k - 2 + d, d) unknowns. */
  private static double ofEntity(int d, int order) {
    return d == 0 ? 1 : ofEntity(d - 1, order) * (order - 2 + d) / d;
  }

  /**
   * Collective: returns this rank's bytes of the coarse problem's elements, factors and fronts.
   * Rank 0 holds all of a direct solve, and further levels lie where their subdomains do.
   */
  private static double coarse(
      Decomposition decomposition, List<Demand> demands, int levels, Team team) {
    int dimension = decomposition.totals().dimension();
    int count = decomposition.ownership().count();
    double[] sums =
        team.sum(
            decomposition.ownership(),
            3,
            s -> {
              Demand it = demands.get(s);
              return new double[] {it.coarse(), it.primal(), it.primal() * it.primal()};
            });
    int group = Grouping.size(levels, dimension, count, Math.round(sums[0]), sums[1] / count);
    if (group < count) {
      // In space, g subdomains of p primal unknowns share about p g^(2/3) with other groups.
      double squares = demands.stream().mapToDouble(it -> it.primal() * it.primal()).sum();
      return squares * (12 + 3 * Math.cbrt(group));
    }
    double separator = sums[0] / Math.pow(count, 1.0 / dimension);
    double fill = dimension == 2 ? depth(count) : 6;
    return team.isRoot() ? 12 * sums[2] + 8 * fill * separator * separator : 0;
  }

  private static MemoryEstimate ofPiece(Piece.Size size, Model model, Demand demand, boolean cut) {
    int dimension = size.shared().size();
    int order = model.order();
    int components = model.form().components(dimension);
    double cells = size.cells();
    double facets = size.sides() / cells;
    double edges = size.corners() / (2 * cells);
    // A cell's entities of each dimension; a polyhedron's vertices follow from Euler's formula.
    List<Double> ofCell =
        dimension == 2 ? List.of(facets, facets) : List.of(2 + edges - facets, edges, facets);
    double nodes = nodal(size.entities(), dimension, order);
    double shared = components * nodal(size.shared(), dimension, order);
    double moments = components * ofEntity(dimension, order);
    double rows = components * nodal(ofCell, dimension, order) + moments;
    double unknowns = components * nodes + moments * cells;
    double separator;
    double factor = cells * moments * rows;
    if (dimension == 2) {
      separator = components * order * Math.sqrt(cells) * facets / 3;
      factor += FILL * separator * separator * depth(cells) + 0.85 * shared * shared;
    } else {
      // Cells with more vertices than a box make thicker separators.
      separator = components * 1.15 * Math.pow(nodes, 2 / 3.0) * Math.pow(ofCell.get(0) / 8, 0.25);
      factor += Math.max(6, depth(cells)) * separator * separator;
    }
    double normal = 4 * cells * (rows * (rows + 3) + 3) + 34 * unknowns + 2000;
    double stepping = 0;
    if (!model.isSteady()) {
      // The matrix of the stages, beside the stiffness matrix.
      normal += 4 * cells * rows * (rows + 1) + 8 * unknowns;
      stepping = 8 * (STEP_VECTORS * unknowns + (Changes.KEPT + 2) * shared);
    }
    double mesh = meshBytes(size, cut);
    double triangle = 4 * shared * shared;
    double primal = demand.primal();
    double always = triangle + 8 * demand.kept() + 250 * primal + 3000 + (cut ? mesh : 0);
    double dualFactor = demand.lean() ? 0 : triangle + 8 * primal * (shared - primal);
    double front = shared + 0.85 * dimension * separator;
    return new MemoryEstimate(
        always + 8 * demand.designing() + 100 * shared,
        always + dualFactor + 150 * shared + 8 * unknowns + stepping,
        normal + (cut ? 0 : mesh),
        8 * factor + 20 * unknowns,
        10 * factor + 14 * front * front,
        normal);
  }

  /** Returns the bytes of a piece's mesh. Tiles share their loops. */
  private static double meshBytes(Piece.Size size, boolean cut) {
    double loops = cut ? 4.0 * size.corners() + 12.0 * size.cells() : 0;
    double tables = 4.0 * size.corners() + 8.0 * (size.sides() + size.entities(1));
    return loops
        + (size.shared().size() == 2
            ? 20.0 * size.entities(0)
            : 28.0 * size.entities(0) + tables + 64.0 * size.shared(0));
  }

  /** Returns the levels of a nested dissection. */
  private static double depth(double elements) {
    return Math.max(1, Math.log(elements) / Math.log(2) - 2);
  }

  /** Returns the peak of the live heap, with so many threads at work. */
  double bytes(Settings settings, int threads) {
    double kept = normal + (settings.severalLoads() ? factors : 0);
    return Math.max(designing, solving)
        + (settings.memory() == Settings.Memory.NORMAL ? kept : threads * rebuilt)
        + threads * passing;
  }
}
