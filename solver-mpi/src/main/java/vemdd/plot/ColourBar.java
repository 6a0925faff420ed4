package vemdd.plot;

import java.util.Arrays;

/**
 * The scale of a picture's colours, and whether values lie beyond its ends. Those take the colour
 * of the end.
 */
record ColourBar(Scale scale, boolean cutBelow, boolean cutAbove) {
  /** The share of the picture that may be cut off at each end. */
  private static final double TAIL = 0.02;

  /**
   * A bulk with less of the bar is constant but for the solver's errors, and has nothing to show.
   */
  private static final double LEAST_BULK = 1e-6;

  /** Values this far beyond an end, as a share of the bar, are rounding. */
  private static final double SLACK = 1e-6;

  /** Returns the bar of a given scale, for the values of an extent. */
  static ColourBar of(Scale scale, Extent extent) {
    boolean any = extent.least() <= extent.greatest();
    return new ColourBar(
        scale,
        any && scale.fraction(extent.least()) < -SLACK,
        any && scale.fraction(extent.greatest()) > 1 + SLACK);
  }

  /**
   * Returns a bar for all values, but for extremes that would squeeze the others into a few
   * colours. The <i>bulk</i> lies between the quantiles {@link #TAIL} and 1 - {@link #TAIL} of the
   * picture's area, and an end is cut off if it would take more of the bar than the bulk. Counting
   * cells instead would favour the singular points, where meshes are refined.
   *
   * @param samples values at evenly spread points of the picture
   */
  static ColourBar fitted(Extent extent, boolean logarithmic, double[] samples) {
    Scale whole = Scale.around(extent.least(), extent.greatest(), logarithmic);
    double[] places =
        Arrays.stream(samples).map(whole::fraction).filter(Double::isFinite).sorted().toArray();
    if (places.length == 0) {
      return of(whole, extent);
    }
    int tail = (int) (TAIL * places.length);
    double low = places[tail];
    double high = places[places.length - 1 - tail];
    double bulk = high - low;
    if (bulk < LEAST_BULK) {
      return of(whole, extent);
    }
    return of(
        Scale.around(
            low > bulk ? whole.valueAt(low) : whole.low(),
            1 - high > bulk ? whole.valueAt(high) : whole.high(),
            logarithmic),
        extent);
  }

  int colour(double value) {
    return Colours.sequential(scale.fraction(value));
  }

  /** Returns the end of a subtitle that tells what is cut off, if anything. */
  String remark() {
    String below = cutBelow ? " below " + Scale.text(scale.low(), 3) : "";
    String above = cutAbove ? " above " + Scale.text(scale.high(), 3) : "";
    return cutBelow || cutAbove
        ? "; colours cut off" + below + (cutBelow && cutAbove ? " and" : "") + above
        : "";
  }
}
