package vemdd.internal.vem.evaluate;

import vemdd.internal.parallel.Packet;

/**
 * What one cell sees on an inner or periodic facet, at the points that both its cells lay.
 *
 * @param stiffness (2k + 1) n · rho n over the cell's width along the normal n
 * @param conductance the energy of an error that is 1 on a unit of the facet, and decays in the
 *     cell
 * @param weights the quadrature weights, which add up to the facet's measure
 * @param values Π⁰ u_h
 * @param imbalances the cell's share of the sources on the facet, less rho ∂u_h/∂n; zero where u is
 *     fixed
 */
@SuppressWarnings("ArrayRecordComponent")
public record SideState(
    double stiffness, double conductance, double[] weights, double[] values, double[] imbalances) {

  /** Reads what {@link #write} wrote. */
  public static SideState read(Packet.Reader in) {
    return new SideState(
        in.getDouble(), in.getDouble(), in.getDoubles(), in.getDoubles(), in.getDoubles());
  }

  public void write(Packet.Writer out) {
    out.putDouble(stiffness).putDouble(conductance);
    out.putDoubles(weights).putDoubles(values).putDoubles(imbalances);
  }

  /**
   * Returns this cell's half of the facet's squared error. Both cells take up an excess of flux in
   * parallel, and a jump of the value in series: the better conductor decides the first, and the
   * poorer the second, which keeps the estimate sharp across a jump in rho.
   */
  double errorAgainst(SideState other) {
    double flux = 0;
    double jump = 0;
    for (int p = 0; p < weights.length; p++) {
      double excess = imbalances[p] + other.imbalances[p];
      double step = values[p] - other.values[p];
      flux += weights[p] * excess * excess;
      jump += weights[p] * step * step;
    }
    return (flux / (conductance + other.conductance) + jump / (1 / stiffness + 1 / other.stiffness))
        / 2;
  }
}
