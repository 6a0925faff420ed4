package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.Pair;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Arrows;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.assemble.Assembly;
import vemdd.internal.vem.assemble.BoundaryFacet;
import vemdd.internal.vem.assemble.NodeWalk;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.assemble.SharedNodes;
import vemdd.internal.vem.evaluate.Sector.Gate;
import vemdd.internal.vem.evaluate.Sector.Sink;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.Trace;

/**
 * Finds the {@link Sector}s of a piece around the nodes of named inner facets.
 *
 * <p>What leaves a cell at a node is the cell's own b - A u there. So the flux through facets that
 * enclose some cells is exactly what these cells produce, as on the boundary.
 */
public final class SectorSearch {
  private final PieceProblem problem;
  private final Piece piece;
  private final CellMesh mesh;
  private final int facetDimension;

  /** Each cell's nodes. A place in these lists is called a corner, whatever its node. */
  private final Incidence nodes;

  private final BitSet namedSides = new BitSet();

  /** The nodes to be balanced: those on named facets at which the function 1 is not 0. */
  private final BitSet wanted = new BitSet();

  /** The global id of each shared node. */
  private final Map<Integer, Long> ids = new HashMap<>();

  public SectorSearch(PieceProblem problem) {
    this.problem = problem;
    piece = problem.piece;
    mesh = piece.mesh();
    facetDimension = mesh.dimension() - 1;
    NodeWalk walk = new NodeWalk(problem.space, piece);
    nodes = walk.cells;
    SharedNodes shared = walk.shared();
    for (int s = 0; s < shared.count(); s++) {
      ids.put(shared.nodes()[s], shared.sharing().ids()[s]);
    }
    piece.marks().stream().filter(Mark::isInnerSide).forEach(mark -> namedSides.set(mark.entity()));
    int[] sides = namedSides.stream().toArray();
    EntitySpace named = new EntitySpace(problem.space, piece, facetDimension, sides);
    for (int i = 0; i < sides.length; i++) {
      int cell = mesh.cellOf(sides[i]);
      for (int place : named.places(i, cell)) {
        int node = nodes.items()[nodes.start()[cell] + place];
        wanted.set(node, walk.one(node) != 0);
      }
    }
  }

  /** Returns the ids of the shared nodes on this piece's named facets. */
  public long[] sharedNodes() {
    return wanted.stream().filter(ids::containsKey).mapToLong(ids::get).toArray();
  }

  /**
   * Returns the sectors.
   *
   * @param onNamedFacets all pieces' {@link #sharedNodes}: such a facet may only touch this one
   */
  public PieceSectors find(
      Set<Long> onNamedFacets, PreciseVector u, RightHandSide load, double[] sharedRho) {
    ids.forEach((node, id) -> wanted.set(node, onNamedFacets.contains(id)));
    PieceSectors found = new PieceSectors(problem.discretization.namedFacets(), piece);
    if (wanted.isEmpty()) {
      return found;
    }
    int[] cells =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> Arrays.stream(nodes.list(cell)).anyMatch(wanted::get))
            .toArray();
    int[] sides =
        Arrays.stream(cells)
            .flatMap(cell -> IntStream.range(mesh.sideStart()[cell], mesh.sideStart()[cell + 1]))
            .toArray();
    EntitySpace facets = new EntitySpace(problem.space, piece, facetDimension, sides);
    Sectors sectors = new Sectors(connect(sides, facets));
    addCells(cells, sectors, u, load);
    addSides(sides, facets, sectors, u);
    new BoundaryFluxes(problem, u, load, sharedRho)
        .forEachOwnNode(
            (cell, unknown, flux, claim) -> {
              int corner = nodes.start()[cell] + problem.numbering.place(cell, unknown);
              if (isWanted(corner)) {
                sectors.at(corner).outflow -= flux;
                sectors.at(corner).claims[Sink.BOUNDARY.ordinal()] += claim;
              }
            });
    Map<Integer, List<Sector>> byNode = new TreeMap<>();
    sectors.byCorner.forEach(
        (corner, sector) ->
            byNode.computeIfAbsent(nodes.items()[corner], node -> new ArrayList<>()).add(sector));
    byNode.forEach((node, around) -> found.add(ids.get(node), around));
    return found;
  }

  private boolean isWanted(int corner) {
    return wanted.get(nodes.items()[corner]);
  }

  /** Joins the corners of one node across the facets without a name. */
  private DisjointSets connect(int[] sides, EntitySpace facets) {
    DisjointSets corners = new DisjointSets(nodes.items().length);
    Map<Long, Integer> first = new HashMap<>();
    for (int i = 0; i < sides.length; i++) {
      int cell = mesh.cellOf(sides[i]);
      for (int place : namedSides.get(sides[i]) ? new int[0] : facets.places(i, cell)) {
        int corner = nodes.start()[cell] + place;
        if (isWanted(corner)) {
          long key = Pair.of(facet(sides[i]), nodes.items()[corner]);
          corners.join(corner, first.merge(key, corner, Math::min));
        }
      }
    }
    return corners;
  }

  private int facet(int side) {
    return mesh.cellEntities(facetDimension).items()[side];
  }

  private void addCells(int[] cells, Sectors sectors, PreciseVector u, RightHandSide load) {
    Assembly assembly = new Assembly(problem, load);
    Assembly capacity = problem.rate == null ? null : Assembly.ofCapacity(problem);
    for (int cell : cells) {
      double[] residual = assembly.residual(cell, u);
      if (capacity != null && problem.rate != null) {
        Vectors.combine(residual, 1, capacity.residual(cell, problem.rate), residual);
      }
      boolean fixed =
          Arrays.stream(problem.numbering.cells.list(cell)).allMatch(problem::isFixedByRule);
      for (int place = 0; place < residual.length; place++) {
        int corner = nodes.start()[cell] + place;
        if (isWanted(corner)) {
          sectors.at(corner).outflow += residual[place];
          sectors.at(corner).claims[Sink.FIXED_CELLS.ordinal()] += fixed ? 1 : 0;
        }
      }
    }
  }

  private void addSides(int[] sides, EntitySpace facets, Sectors sectors, PreciseVector u) {
    Piece.Shared shared = piece.shared(facetDimension);
    Trace trace = facets.trace(BoundaryFacet.EXTRA_POINTS);
    GradientFlux gradients = new GradientFlux(problem, u);
    for (int i = 0; i < sides.length; i++) {
      int side = sides[i];
      int at = Arrays.binarySearch(shared.entities(), side);
      if (at < 0 && !namedSides.get(side)) {
        continue;
      }
      long id = at >= 0 ? shared.ids()[at] : ~Pair.of(piece.number(), facet(side));
      int cell = mesh.cellOf(side);
      int[] places = facets.places(i, cell);
      trace.select(i);
      double[] predicted = namedSides.get(side) ? gradients.predict(cell, places, trace) : null;
      for (int j = 0; j < places.length; j++) {
        int corner = nodes.start()[cell] + places[j];
        if (isWanted(corner) && predicted == null) {
          sectors.at(corner).openings.add(id);
        } else if (isWanted(corner) && predicted != null) {
          double flux = pointsOut(trace, cell, side) ? predicted[j] : -predicted[j];
          sectors.at(corner).gates.add(new Gate(id, side, trace.measure(), flux));
          sectors.at(corner).claims[Sink.NAMED_FACETS.ordinal()] += trace.measure();
        }
      }
    }
  }

  private boolean pointsOut(Trace trace, int cell, int side) {
    double[] corners = mesh.coordinates(mesh.sideEntities(0, cell, side));
    double[] normal = new double[mesh.dimension()];
    Arrays.setAll(normal, trace::normal);
    return Arrows.dot(normal, new Facet(mesh.dimension(), corners).normal()) > 0;
  }

  /** A sector for each set of corners, by its label. */
  private record Sectors(DisjointSets corners, Map<Integer, Sector> byCorner) {
    Sectors(DisjointSets corners) {
      this(corners, new LinkedHashMap<>());
    }

    Sector at(int corner) {
      return byCorner.computeIfAbsent(corners.find(corner), label -> new Sector());
    }
  }
}
