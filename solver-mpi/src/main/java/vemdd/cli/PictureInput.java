package vemdd.cli;

import java.util.List;
import vemdd.internal.result.PieceGrids;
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
    FieldPicture linear = arguments.isElastic() ? elastic(shown) : scalar(shown);
    FieldPicture picture = logarithmic ? linear.logarithmic() : linear;
    return arguments
        .find(Option.PLOT_RANGE)
        .map(range -> between(picture, range, logarithmic))
        .orElse(picture);
  }

  private static FieldPicture scalar(Value shown) {
    if (!List.of("u", "flux", "rho", "error").contains(shown.word())) {
      throw shown.error("this is for elasticity; diffusion has u, flux, rho and error");
    }
    return FieldPicture.of(shown.word());
  }

  private static FieldPicture elastic(Value shown) {
    return switch (shown.word()) {
      case "flux", "rho" ->
          throw shown.error(
              "this is for diffusion; give von-mises, displacement, error, or a stress such as xx");
      case "error" -> FieldPicture.of("error");
      case "u", "displacement" -> FieldPicture.of(PieceGrids.DISPLACEMENT);
      case "von-mises" -> FieldPicture.of(PieceGrids.VON_MISES).title("von Mises stress");
      default -> FieldPicture.of(PieceGrids.STRESS, shown.word());
    };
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
