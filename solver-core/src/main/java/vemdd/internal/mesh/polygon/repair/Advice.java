package vemdd.internal.mesh.polygon.repair;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Lengths;

/** Chooses the option that a message recommends. Each is tried on the mesh before it is named. */
final class Advice {
  /** Recommends nothing, so that a trial starts no trials of its own. */
  static final Advice NONE = new Advice(joining -> Outcome.REFUSED);

  /** Multiples of the widest gap found. Its steep parts are not measured, and may be wider. */
  private static final double[] MARGINS = {1.1, 1.5, 2, 3};

  private final Function<Joining, Outcome> trial;

  /** How a repair ends. */
  enum Outcome {
    REFUSED,
    CRACKS_LEFT,
    SLIVERS_LEFT,
    CLOSED
  }

  Advice(Function<Joining, Outcome> trial) {
    this.trial = trial;
  }

  /** Returns "--gap D" with a D that leaves no crack or sliver, if one is found near this width. */
  Optional<String> gap(double width) {
    return DoubleStream.of(MARGINS)
        .map(margin -> Lengths.roundedUp(margin * width))
        .filter(gap -> trial.apply(new Joining(true, OptionalDouble.of(gap))) == Outcome.CLOSED)
        .mapToObj(gap -> "--gap " + Lengths.figure(gap))
        .findFirst();
  }

  /** Returns what to do about the cracks that a joining keeps. */
  String onCracks(Joining joining) {
    Outcome welded =
        joining.closesCracks()
            ? Outcome.CRACKS_LEFT
            : trial.apply(new Joining(true, joining.gap()));
    return switch (welded) {
      case CLOSED -> "--weld joins them";
      case SLIVERS_LEFT -> "--weld joins them, but leaves thin gaps and warns of those";
      case REFUSED, CRACKS_LEFT -> "mesh the parts together to join them";
    };
  }
}
