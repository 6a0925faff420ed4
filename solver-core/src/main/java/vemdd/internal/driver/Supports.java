package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import vemdd.InputException;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.SlidePlanes;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Where;

/**
 * Settles what only the whole mesh tells about a model's supports: which conditions select no
 * facet, and so mean nodes, and in which planes a sliding support without a normal lies.
 */
final class Supports {
  private final Team team;
  private final Decomposition decomposition;
  private final Discretization discretization;
  private final int dimension;

  private Supports(Team team, Decomposition decomposition, Model model) {
    this.team = team;
    this.decomposition = decomposition;
    discretization = new Discretization(model, decomposition.regions());
    dimension = decomposition.totals().dimension();
  }

  /** Collective: returns the model that knows both. */
  static Model locate(Team team, Decomposition decomposition, Model model) {
    if (!model.isElastic()) {
      return model;
    }
    Supports supports = new Supports(team, decomposition, model);
    List<Rule> rules = new ArrayList<>(model.rules());
    Set<String> atNodes = new HashSet<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      int number = Discretization.DEFAULTS + i;
      Where where = supports.discretization.where(number);
      if (where == null || !rule.term().isSupport()) {
        continue;
      }
      if (rule.data().isEmpty()) {
        rules.set(i, new Rule(rule.term(), rule.where(), supports.normals(number, where)));
      } else if (where.isCondition() && where.regions().isEmpty() && supports.isEmpty(number)) {
        if (model.order() > 1) {
          supports.requireNoChords(rule, where);
        }
        atNodes.add(where.toString());
      }
    }
    return model.withRules(rules).withNodeConditions(atNodes);
  }

  private boolean isEmpty(int rule) {
    return total(piece -> discretization.marks(rule, piece).size()) == 0;
  }

  /**
   * A condition that hugs a curve meets only its vertices, and would leave the other nodes free.
   */
  private void requireNoChords(Rule rule, Where where) {
    double chords = total(piece -> countChords(piece, where));
    if (chords > 0) {
      throw new InputException(
          ("'"
                  + where
                  + "', given for "
                  + rule.label()
                  + ", holds at all corners of "
                  + (long) chords)
              + (" of the boundary's "
                  + (dimension == 2 ? "edges" : "faces")
                  + ", but at no midpoint; widen its")
              + " margin or name that part in the mesh, or give each point its own support");
    }
  }

  private static long countChords(Piece piece, Where where) {
    Points corners = new Points(piece, Points.STEADY);
    long count = 0;
    for (int f = 0; f < piece.boundary().ownCount(); f++) {
      Facet facet = Facet.of(piece, f);
      corners.clear();
      for (int i = 0; i < facet.size(); i++) {
        corners.addOnFacet(f, facet.corner(i));
      }
      boolean caught = where.holdsAt(corners).cardinality() == facet.size();
      count += caught && !piece.joins().isJoined(f) ? 1 : 0;
    }
    return count;
  }

  private List<Coefficient> normals(int rule, Where where) {
    String text = where.toString();
    String advice =
        "give the direction that is held, as in '"
            + text
            + ":1;1"
            + ";0".repeat(dimension - 2)
            + "'";
    if (where.kind() != Kind.FACETS) {
      throw new InputException(
          "'" + text + "', given for the sliding support, has no normal; " + advice);
    }
    double[] sums =
        table(
            SlidePlanes.MOST * dimension,
            piece -> {
              SlidePlanes own = new SlidePlanes(text, dimension);
              discretization
                  .marks(rule, piece)
                  .forEach(side -> own.add(Facet.of(piece.mesh(), side).normal()));
              return own.sums();
            });
    SlidePlanes planes = new SlidePlanes(text, dimension);
    for (int at = 0; at < sums.length; at += dimension) {
      planes.add(Arrays.copyOfRange(sums, at, at + dimension));
    }
    if (planes.normals().length == 0) {
      throw where.unmatched("the sliding support", dimension);
    }
    return Arrays.stream(planes.normals()).mapToObj(Coefficient::constant).toList();
  }

  private double total(ToLongFunction<Piece> count) {
    return team.sum(
            decomposition.ownership(),
            1,
            local -> new double[] {(double) count.applyAsLong(decomposition.piece(local))})[0];
  }

  private double[] table(int width, Function<Piece, double[]> row) {
    return team.table(
        decomposition.ownership(), width, local -> row.apply(decomposition.piece(local)));
  }
}
