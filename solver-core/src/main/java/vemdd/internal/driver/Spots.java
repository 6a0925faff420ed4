package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.InputException;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.shape.Location;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;
import vemdd.internal.vem.form.Spot;

/**
 * Gives each rule at a point to one cell of the whole mesh: the nearest, and of those that pieces
 * find equally near, the one with the lowest number.
 */
final class Spots {
  private Spots() {}

  /** Collective: returns the model with its points placed, and refuses one outside the mesh. */
  static Model locate(Team team, Decomposition decomposition, Model model) {
    List<double[]> points = new ArrayList<>();
    for (Rule rule : model.rules()) {
      Spot spot = rule.spot();
      if (spot != null) {
        Location.requireDimension(
            name(rule, spot), spot.point(), decomposition.totals().dimension());
        points.add(spot.point());
      }
    }
    if (points.isEmpty()) {
      return model;
    }
    double reach = Location.reach(decomposition.totals().bounds());
    double[] mine = unfound(points.size());
    team.forEach(
        decomposition.ownership().localCount(),
        local -> {
          double[] found = search(decomposition.piece(local), points, reach);
          synchronized (mine) {
            keepNearest(mine, found);
          }
        });
    double[] nearest =
        team.reduce(mine, rows -> rows.stream().reduce(unfound(points.size()), Spots::keepNearest));
    List<Rule> placed = new ArrayList<>();
    int at = 0;
    for (Rule rule : model.rules()) {
      Spot spot = rule.spot();
      if (spot != null && !(nearest[at] <= reach)) {
        throw new InputException(name(rule, spot) + " is outside the mesh");
      }
      placed.add(spot == null ? rule : rule.at(new Spot(spot.point(), (int) nearest[at + 1])));
      at += spot == null ? 0 : 2;
    }
    return model.withRules(placed);
  }

  private static String name(Rule rule, Spot spot) {
    return rule.label() + " at " + Location.name(spot.point());
  }

  /** Returns for each point its distance from a piece, and the global number of its cell there. */
  private static double[] search(Piece piece, List<double[]> points, double reach) {
    double[] found = unfound(points.size());
    Box bounds = piece.mesh().bounds();
    for (int i = 0; i < points.size(); i++) {
      if (bounds.distance(points.get(i)) <= reach) {
        Location location = Location.find(piece.mesh(), points.get(i));
        found[2 * i] = location.distance();
        found[2 * i + 1] = piece.globalCell(location.cell());
      }
    }
    return found;
  }

  private static double[] unfound(int points) {
    double[] found = new double[2 * points];
    Arrays.fill(found, Double.POSITIVE_INFINITY);
    return found;
  }

  private static double[] keepNearest(double[] best, double[] found) {
    for (int at = 0; at < best.length; at += 2) {
      if (Arrays.compare(found, at, at + 2, best, at, at + 2) < 0) {
        System.arraycopy(found, at, best, at, 2);
      }
    }
    return best;
  }
}
