package vemdd.cli;

import java.util.List;
import vemdd.plot.FieldPicture;

/** Reads what a picture of the solution shows, and on which scale. */
final class PictureInput {
  private PictureInput() {}

  static FieldPicture read(Arguments arguments) {
    Value shown = arguments.get(Option.PLOT_FIELD);
    String field = shown.word();
    if (field.equals("error") && !arguments.has(Option.EXACT)) {
      throw shown.error("the error can be drawn only with --exact");
    }
    boolean logarithmic =
        arguments
            .find(Option.PLOT_SCALE)
            .map(scale -> scale.word().equals("log"))
            .orElse(field.equals("rho"));
    FieldPicture picture =
        logarithmic ? FieldPicture.of(field).logarithmic() : FieldPicture.of(field);
    return arguments
        .find(Option.PLOT_RANGE)
        .map(range -> between(picture, range, logarithmic))
        .orElse(picture);
  }

  private static FieldPicture between(FieldPicture picture, Value range, boolean logarithmic) {
    List<Value> ends = range.split(",", 2);
    double low = ends.get(0).number();
    double high = ends.get(1).number();
    if (low >= high) {
      throw range.error("'" + range.text() + "' is no range; LO must be less than HI");
    }
    if (logarithmic && low <= 0) {
      throw range.error("a logarithmic scale needs LO above 0; or give --plot-scale linear");
    }
    if (high - low <= 1e-12 * Math.abs(high)
        || Double.isInfinite(logarithmic ? high / low : high - low)) {
      throw range.error("'" + range.text() + "' is too narrow or too wide for double precision");
    }
    return picture.between(low, high);
  }
}
