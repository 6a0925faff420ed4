package vemdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemdd.internal.vem.evaluate.SingularError;

/** A solution of -div(rho grad u) = 0 in [-1, 1]² that is singular at the origin. */
record Singularity(Mesh mesh, Field exact, Field rho) {
  static final Singularity L_SHAPE =
      new Singularity(
          square().withInactive("x > 0 and y < 0"),
          Field.parse("(x^2 + y^2)^(1/3) * sin(2/3 * (atan2(-x - y, y - x) + 3*pi/4))"),
          Field.constant(1));

  /** Kellogg's checkerboard (1975) with u = r^0.1 μ(θ), which is odd under a half turn. */
  static final Singularity KELLOGG =
      new Singularity(
          square(),
          Field.parse(
              "(x^2 + y^2)^0.05 * if(x*y > 0,"
                  + " if(x > 0, -1, 1) * sin(pi/40) * cos(0.1*(atan2(abs(y), abs(x)) - pi/4)),"
                  + " if(x > 0 or y < 0, -1, 1) * cos(pi/40)"
                  + " * sin(0.1*(atan2(abs(x), abs(y)) - pi/4)))"),
          Field.parse("if(x*y > 0, 1/tan(pi/40)^2, 1)"));

  /** The figures of one round; the errors are absolute. */
  record Round(long unknowns, double estimate, double error) {}

  private static Mesh square() {
    double[] xy = new double[2 * 25];
    for (int v = 0; v < 25; v++) {
      xy[2 * v] = v % 5 / 2.0 - 1;
      xy[2 * v + 1] = (v - v % 5) / 10.0 - 1;
    }
    return Mesh.of(
        xy,
        IntStream.range(0, 20)
            .filter(v -> v % 5 < 4)
            .mapToObj(v -> new int[] {v, v + 1, v + 6, v + 5})
            .toArray(int[][]::new));
  }

  Problem problem(int order) {
    return Problem.poisson()
        .withOrder(order)
        .withRhs(Field.constant(0))
        .withRho(rho)
        .withDirichlet(exact);
  }

  /** Adapts, and measures the true error whenever the unknowns have grown by half. */
  List<Round> adapt(int order, long maxUnknowns) {
    List<Round> rounds = new ArrayList<>();
    Function<Solver, Solution> measuring =
        solver -> {
          Solution u = solver.solve();
          if (rounds.isEmpty()
              || solver.unknowns() > 1.5 * rounds.get(rounds.size() - 1).unknowns) {
            double estimate = u.discretizationError() * Math.sqrt(u.energy());
            rounds.add(new Round(solver.unknowns(), estimate, error(u)));
          }
          return u;
        };
    Adaptation.to(1e-12)
        .withMaxUnknowns(maxUnknowns)
        .run(
            mesh,
            problem(order),
            Settings.defaults(),
            Communicator.serial(),
            List.of(measuring),
            totals -> {});
    return rounds;
  }

  private double error(Solution u) {
    return Math.sqrt(
        IntStream.range(0, u.shown().ownership().localCount())
            .mapToDouble(local -> SingularError.squared(u.piece(local), exact, rho))
            .sum());
  }
}
