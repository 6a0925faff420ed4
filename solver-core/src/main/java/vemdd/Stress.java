package vemdd;

/**
 * The Cauchy stress at a point, positive in tension. In 2D, yz and xz are 0, and so is zz in plane
 * stress.
 */
public record Stress(double xx, double yy, double zz, double xy, double yz, double xz) {
  /** Returns the von Mises stress, √(3/2 s : s) for the deviator s. */
  public double vonMises() {
    double normal = square(xx - yy) + square(yy - zz) + square(zz - xx);
    return Math.sqrt(normal / 2 + 3 * (square(xy) + square(yz) + square(xz)));
  }

  private static double square(double value) {
    return value * value;
  }
}
