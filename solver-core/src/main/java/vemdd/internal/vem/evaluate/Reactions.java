package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.Rows;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.linalg.sparse.Residual;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.vem.assemble.Assembly;
import vemdd.internal.vem.assemble.Guide;
import vemdd.internal.vem.assemble.NodeFrame;
import vemdd.internal.vem.assemble.Numbering;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.assemble.SlidePlanes;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.RightHandSide;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.CellPoints;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.LocalSpace;
import vemdd.internal.vem.space.Trace;
import vemdd.internal.vem.stress.CellStress;
import vemdd.internal.vem.stress.ComputedStress;

/**
 * The force that each support exerts on a piece. It is A u - b at the unknowns that the support
 * holds, so that all supports together balance the load.
 *
 * <p>Where a supported facet has a node that another support holds, it takes from that the force ∫
 * σ n v_j which its cell's stress predicts. Polynomial solutions thus have exact reactions even
 * where supports meet, as they have exact {@link BoundaryFluxes}.
 */
final class Reactions {
  private final PieceProblem problem;
  private final Discretization discretization;
  private final Numbering numbering;
  private final PreciseVector u;
  private final int dimension;
  private final LocalSpace space;
  private final ComputedStress stresses;

  /** That of each rule in turn. */
  final double[] forces;

  /** Takes u along the axes. */
  Reactions(PieceProblem problem, PreciseVector u, RightHandSide load) {
    this.problem = problem;
    this.u = u;
    discretization = problem.discretization;
    numbering = problem.numbering;
    dimension = numbering.components;
    space = problem.localSpace();
    stresses = new ComputedStress(problem, u);
    forces = new double[dimension * discretization.rules().size()];
    double[] residual = residual(load);
    for (int i = numbering.free; i < numbering.size; i++) {
      add(problem.fixingRule(i), -residual[i], i);
    }
    Map<Mark, List<Guide>> facets = supportedFacets();
    List<Mark> sides = List.copyOf(facets.keySet());
    int[] entities = sides.stream().mapToInt(Mark::entity).toArray();
    EntitySpace named = new EntitySpace(problem.space, problem.piece, dimension - 1, entities);
    Trace trace = named.trace(1);
    int i = 0;
    for (Map.Entry<Mark, List<Guide>> facet : facets.entrySet()) {
      trace.select(i);
      Mark side = facet.getKey();
      claim(
          side, new NodeFrame(dimension, facet.getValue()), named.places(i++, side.cell()), trace);
    }
  }

  /** Returns a vector that is b - A u on the fixed unknowns, in their frames. */
  private double[] residual(RightHandSide load) {
    int[] cells =
        IntStream.range(0, numbering.cells.count())
            .filter(c -> Arrays.stream(numbering.cells.list(c)).anyMatch(problem::isFixedByRule))
            .toArray();
    Assembly assembly = new Assembly(problem, load);
    ElementMatrix matrix = assembly.withoutBoundary(cells);
    return problem.frames.toFrames(new Residual(matrix, assembly.cellLoad(), u).values());
  }

  /** Gives a rule a force at a fixed unknown. A higher moment has no part in a translation. */
  private void add(int rule, double force, int unknown) {
    double[] direction = direction(unknown);
    for (int axis = 0; axis < dimension; axis++) {
      forces[dimension * rule + axis] += numbering.one(unknown) * force * direction[axis];
    }
  }

  private double[] direction(int unknown) {
    return problem.frames.direction(unknown, numbering.component(unknown));
  }

  /** Returns the directions that supports hold on each facet. */
  private Map<Mark, List<Guide>> supportedFacets() {
    Map<Mark, List<Guide>> facets = new TreeMap<>(Comparator.comparingInt(Mark::entity));
    for (int r = 0; r < discretization.rules().size(); r++) {
      Rule rule = discretization.rules().get(r);
      Where where = discretization.where(r);
      if (!rule.term().isSupport() || (where != null && where.kind() != Kind.FACETS)) {
        continue;
      }
      for (Mark side : discretization.marks(r, problem.piece)) {
        List<Guide> guides = facets.computeIfAbsent(side, key -> new ArrayList<>());
        for (int c = 0; c < dimension; c++) {
          if (rule.prescribes(c)) {
            guides.add(new Guide(r, c, 0, NodeFrame.axis(dimension, c), 0));
          }
        }
        if (rule.term() == Rule.Term.SLIDE) {
          guides.add(new Guide(r, 0, 0, normal(rule, side), 0));
        }
      }
    }
    return facets;
  }

  private double[] normal(Rule sliding, Mark side) {
    CellMesh mesh = problem.piece.mesh();
    Points midpoint = problem.assignment.points();
    midpoint.add(side.cell(), Facet.of(mesh, side).midpoint(), 0);
    return SlidePlanes.normal(sliding, SlidePlanes.planeOf(sliding, mesh, side), midpoint);
  }

  /** Moves a selected facet's predicted forces from the holders of its nodes to its own. */
  private void claim(Mark side, NodeFrame frame, int[] places, Trace trace) {
    int[] unknowns = numbering.cells.list(side.cell());
    double[][] predicted = null;
    for (int j = 0; j < places.length; j++) {
      for (int c = 0; c < dimension; c++) {
        int unknown = unknowns[dimension * places[j] + c];
        int holder = problem.fixingRule(unknown);
        for (int d = 0; d < dimension && holder > 0; d++) {
          double cosine = Vectors.dot(frame.directions[d], direction(unknown));
          if (frame.rules[d] > 0 && frame.rules[d] != holder && cosine != 0) {
            predicted = predicted == null ? predict(side, trace) : predicted;
            double force = cosine * Vectors.dot(frame.directions[d], predicted[j]);
            add(frame.rules[d], force, unknown);
            add(holder, -force, unknown);
          }
        }
      }
    }
  }

  /** Returns ∫ σ n v_j for each node j of a selected facet, with the stress of its cell. */
  private double[][] predict(Mark side, Trace trace) {
    space.select(side.cell());
    CellPoints rule = trace.layRule();
    CellPoints points = space.points();
    int first = points.count;
    for (int q = 0; q < rule.weighted; q++) {
      int p = points.append();
      for (int axis = 0; axis < dimension; axis++) {
        points.coordinates[axis][p] = rule.coordinates[axis][q] - space.geometry().origin(axis);
      }
    }
    space.project(numbering.cells.size(side.cell()) / dimension);
    CellStress stress = stresses.on(side.cell());
    double[] outward = Facet.of(problem.piece.mesh(), side).normal();
    double[] basis = new double[space.slopes()];
    double[][] predicted = new double[trace.size()][dimension];
    for (int q = 0; q < rule.weighted; q++) {
      space.basis().column(first + q, basis.length, rule.weights[q], basis);
      double[] force = stress.traction(basis, trace.outwardAt(q, outward));
      for (int j = 0; j < predicted.length; j++) {
        Rows.add(trace.shapes().get(q)[j], force, predicted[j], dimension);
      }
    }
    return predicted;
  }
}
