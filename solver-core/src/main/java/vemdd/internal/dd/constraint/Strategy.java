package vemdd.internal.dd.constraint;

import java.util.ArrayList;
import java.util.List;
import vemdd.internal.dd.topology.InterfaceClass;
import vemdd.internal.dd.topology.InterfaceClass.Shape;

/**
 * Which constraints and weights a class gets, how that is strengthened if it proves too weak, and
 * what theory says of the choice. A class is hard if it fails the {@link TameTest}.
 *
 * @param threshold the eigenvalue above which an eigenvector becomes a constraint
 * @param gamma the exponent of the coefficient in weights by rho
 * @param allHard whether every class counts as hard, untested
 * @param levels how many the preconditioner has from this one on, or 0 to let their sizes decide
 */
public record Strategy(
    CoarseSpace primal,
    Averaging scaling,
    double threshold,
    double gamma,
    boolean allHard,
    int levels) {
  /** Up to this contrast, the bounds for constant coefficients say enough. */
  private static final double MILD_CONTRAST = 4.5;

  /** At a condition number of 10, eight digits take up to 30 iterations. */
  private static final double SLOW = 10;

  /** Below this threshold, nearly every unknown becomes primal. */
  private static final double LOWEST_THRESHOLD = 2;

  /** The primal constraints beyond the vertices. */
  public enum CoarseSpace {
    /** None. */
    VERTICES,
    /** The means of edges. */
    EDGES,
    /** The means of edges and faces. */
    FACES,
    /** Those means, and eigenvectors. */
    ADAPTIVE,
    /** Those means, and eigenvectors on hard classes. */
    AUTO
  }

  /** The weights of the average E_D. */
  public enum Averaging {
    MULTIPLICITY,
    RHO,
    STIFFNESS,
    DELUXE,
    /** Deluxe on hard classes, and by rho on the others. */
    AUTO
  }

  /** Tells whether the choice depends on the test. */
  boolean testsClasses() {
    return !allHard && (primal == CoarseSpace.AUTO || scaling == Averaging.AUTO);
  }

  /** Tells whether edges and faces alike get their means. */
  boolean hasAllMeans(int dimension) {
    return primal != CoarseSpace.VERTICES && (primal != CoarseSpace.EDGES || dimension == 2);
  }

  boolean hasMeans(InterfaceClass c) {
    return c.shape() != Shape.LOOSE && hasAllMeans(c.shape() == Shape.EDGE ? 2 : 3);
  }

  boolean isAdaptive(boolean hard) {
    return primal == CoarseSpace.ADAPTIVE || (primal == CoarseSpace.AUTO && hard);
  }

  boolean isDeluxe(boolean hard) {
    return scaling == Averaging.DELUXE || (scaling == Averaging.AUTO && hard);
  }

  /** Returns the largest eigenvalue of the preconditioned operator that calls for no change. */
  public double tolerableEigenvalue() {
    boolean last = primal != CoarseSpace.AUTO || (allHard && threshold <= LOWEST_THRESHOLD);
    return last ? Double.POSITIVE_INFINITY : Math.max(SLOW, 2 * threshold);
  }

  /** Returns the next step: all classes adaptive or, if they were, the lowest threshold. */
  public Strategy stronger(boolean allWereAdaptive) {
    double next = allWereAdaptive ? Math.min(threshold, LOWEST_THRESHOLD) : threshold;
    return new Strategy(primal, scaling, next, gamma, true, levels);
  }

  /**
   * Returns the strategy for groups of subdomains, whose matrices are never regular. The levels'
   * condition numbers multiply, so the threshold is low.
   */
  public Strategy onNextLevel() {
    double low = Math.min(threshold, LOWEST_THRESHOLD);
    return new Strategy(
        CoarseSpace.ADAPTIVE, Averaging.DELUXE, low, 1, true, Math.max(0, levels - 1));
  }

  /**
   * Returns the reasons why no bound on the condition number applies.
   *
   * @param contrast the largest inside a subdomain
   * @param jump the largest across an interface
   */
  List<String> caveats(int dimension, double contrast, double jump) {
    List<String> caveats = new ArrayList<>();
    // Adaptive constraints, and the test of each class, allow for any weights.
    if (isAdaptive(true)) {
      return caveats;
    }
    if (primal == CoarseSpace.VERTICES && dimension == 3) {
      caveats.add("vertex constraints alone in three dimensions");
    }
    if (contrast > MILD_CONTRAST) {
      caveats.add("a coefficient that varies inside subdomains without adaptive constraints");
    }
    if (scaling == Averaging.MULTIPLICITY && jump > MILD_CONTRAST) {
      caveats.add("multiplicity scaling where the coefficient jumps between subdomains");
    }
    if (scaling == Averaging.STIFFNESS) {
      caveats.add(
          "stiffness scaling on irregular cells or interfaces without adaptive constraints");
    }
    if ((scaling == Averaging.RHO || scaling == Averaging.AUTO) && gamma < 0.5) {
      caveats.add("rho scaling with gamma below 1/2");
    }
    return caveats;
  }
}
