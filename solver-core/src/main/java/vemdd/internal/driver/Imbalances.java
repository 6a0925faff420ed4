package vemdd.internal.driver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import vemdd.InputException;
import vemdd.internal.check.Wording;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Decomposition.Totals;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.Balance;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Motion;

/**
 * Decides whether the imbalance of each floating body's load is refused or removed, and says so.
 */
final class Imbalances {
  /** Removing this share of the load for quadrature error is worth a warning. */
  private static final double NOTICEABLE = 1e-3;

  /** Bodies that get a warning of their own. */
  private static final int SHOWN = 5;

  /** Forces that miss their balance by less may balance on the true, curved surface. */
  private static final double FACETED = 5e-3;

  /** Work below this share of the forces is rounding, on motions of size 1. */
  private static final double ROUNDING = 1e-12;

  private final Team team;
  private final Model model;
  private final Totals totals;
  private int warned;

  Imbalances(DiscreteProblem problem) {
    team = problem.team;
    model = problem.discretization.model();
    totals = problem.decomposition.totals();
  }

  /**
   * Judges one body.
   *
   * @param motions its free motions on the rank that is to name them, and else none
   */
  void judge(FloatingBody body, List<Motion> motions) {
    String whole = model.isElastic() ? "the body" : "the domain";
    String name = totals.bodies() == 1 ? whole : "the body at " + place(body);
    if (model.isElastic()) {
      judgeForces(name, body, motions);
    } else {
      judgeSources(name, body.balance(), body.curved(), body.work()[0]);
    }
  }

  private String place(FloatingBody body) {
    return Wording.point(body.place(totals.dimension()), totals.bounds());
  }

  /**
   * The load would accelerate the body by a motion p. Its work on p, over the size of p where the
   * forces act, compares with the sum of their magnitudes. So a torque counts by its own lever,
   * however long the body is, and however small in the mesh.
   */
  private void judgeForces(String name, FloatingBody body, List<Motion> motions) {
    double[] work = body.work();
    double gross = body.balance().gross();
    if (Vectors.norm(work, 0, work.length) <= ROUNDING * gross) {
      return;
    }
    double[] p = body.weights(work);
    Vectors.scale(p, 1 / Vectors.norm(p, 0, p.length));
    double net = Math.min(gross, Vectors.dot(work, p) / Math.sqrt(body.meanSquare(p)));
    Balance balance = new Balance(net, gross, 0);
    if (balance.isCompatible()) {
      return;
    }
    if (model.removesImbalance()) {
      warn(name, balance.net(), balance, "was removed as asked, by the forces of its inertia");
    } else if (balance.net() <= FACETED * balance.gross()) {
      warn(
          name,
          balance.net(),
          balance,
          "was taken for an error of the mesh, and removed; on a finer mesh it must shrink");
    } else if (!motions.isEmpty()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the supports leave %s free to %s, and the load does not balance against that, by"
                  + " %.3g%% of its magnitudes: hold it with --displacement or --slide, balance the"
                  + " load, or let --imbalance remove oppose it by the body's inertia",
              name,
              describe(driven(motions, work, p, FACETED / 4 * balance.gross())),
              100 * balance.net() / balance.gross()));
    }
  }

  /** Returns the translation that a load drives or, if there is none, the rotation. */
  private static Motion driven(List<Motion> motions, double[] work, double[] p, double least) {
    double[] sliding = new double[work.length];
    Arrays.setAll(sliding, j -> isTranslation(motions.get(j)) ? work[j] : 0);
    boolean slides = Vectors.norm(sliding, 0, sliding.length) > least;
    return Motion.sum(motions, slides ? sliding : p, 0);
  }

  private static boolean isTranslation(Motion motion) {
    return Vectors.norm(motion.spin(), 0, 3) == 0;
  }

  private String describe(Motion motion) {
    Box box = totals.bounds();
    int dimension = totals.dimension();
    double[] centre = new double[dimension];
    Arrays.setAll(centre, axis -> (box.min(axis) + box.max(axis)) / 2);
    double[] v = new double[3];
    Arrays.setAll(v, c -> c < dimension ? motion.at(c, centre) : 0);
    double[] w = motion.spin();
    double squared = Vectors.dot(w, w);
    if (Math.sqrt(squared) * Motion.size(box) < 1e-6 * Vectors.norm(v, 0, 3)) {
      return "move along " + direction(Arrays.copyOf(v, dimension));
    }
    // The axis passes through centre + w × v / |w|².
    Arrays.setAll(
        centre,
        i ->
            centre[i]
                + (w[(i + 1) % 3] * v[(i + 2) % 3] - w[(i + 2) % 3] * v[(i + 1) % 3]) / squared);
    String axis = dimension == 2 ? "" : "the axis along " + direction(w) + " through ";
    return "turn about " + axis + Wording.point(centre, box);
  }

  private static String direction(double[] v) {
    double length = Vectors.norm(v, 0, v.length);
    return Wording.point(Arrays.stream(v).map(c -> c / length).toArray(), new Box(0, 0, 1, 1));
  }

  /**
   * Judges a scalar load.
   *
   * @param curved how much of the imbalance a curved boundary may explain
   * @param leftover the imbalance of the assembled load, which is what will be removed
   */
  private void judgeSources(String body, Balance balance, double curved, double leftover) {
    Balance onCurve = balance.plus(new Balance(0, 0, curved));
    if (!model.removesImbalance()) {
      onCurve.requireCompatible(body);
    }
    if (!onCurve.isCompatible()) {
      warn(body, leftover, balance, "was removed as asked, by a constant added to f");
    } else if (!balance.isCompatible()) {
      warn(
          body,
          leftover,
          balance,
          "was taken for the difference between a curved boundary and its polygon, and removed;"
              + " on a finer mesh it must shrink");
    } else if (Math.abs(leftover) > NOTICEABLE * balance.gross()) {
      warn(
          body,
          leftover,
          balance,
          "was taken for quadrature error and removed; a finer mesh will tell whether it is real");
    }
  }

  private void warn(String body, double leftover, Balance balance, String fate) {
    double percent = 100 * Math.abs(leftover) / Math.max(balance.gross(), Math.abs(leftover));
    team.warn(
        warned++ < SHOWN
            ? String.format(
                Locale.ROOT,
                "an imbalance of %.3g (%.3g%%) in the load on %s %s",
                leftover,
                percent,
                body,
                fate)
            : "imbalances were also removed from the loads on further bodies");
  }
}
