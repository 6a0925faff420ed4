package vemdd.study;

import vemdd.report.Report;

/**
 * The time of a solve with S subdomains on P ranks, extrapolated from measured costs. It assumes
 * equal work, a constant number of iterations I, and a coarse problem of n = c S unknowns that rank
 * 0 solves by nested dissection. The formula is in docs/studies.md.
 */
record CostModel(Geometry geometry, Work work, Coarse coarse, Network network) {
  /** What depends on the dimension of the problem. */
  enum Geometry {
    PLANE(2, "n^1.5", "n log2(n)"),
    SOLID(3, "n^2", "n^(4/3)");

    final int dimension;
    final String factorLaw;
    final String solveLaw;

    Geometry(int dimension, String factorLaw, String solveLaw) {
      this.dimension = dimension;
      this.factorLaw = factorLaw;
      this.solveLaw = solveLaw;
    }

    /** Subdomain matrices have no mesh, and show three dimensions by their faces. */
    static Geometry of(Report run) {
      boolean solid =
          run.get("mesh") == null
              ? run.count("chosen.faces") > 0
              : run.count("mesh.dimension") == 3;
      return solid ? SOLID : PLANE;
    }

    double factorWork(double n) {
      return Math.pow(n, this == SOLID ? 2 : 1.5);
    }

    double solveWork(double n) {
      return n * (this == SOLID ? Math.cbrt(n) : log2(n));
    }

    /** A rank of a compact partition has at most this many neighbours. */
    int neighbours() {
      return this == SOLID ? 26 : 8;
    }

    /** A coarse unknown is held by at most this many subdomains. */
    int copies() {
      return 1 << dimension;
    }

    /** Returns how many sides of subdomains lie around a square or cube of them. */
    double sides(double subdomains) {
      return 2 * dimension * Math.pow(subdomains, 1 - 1.0 / dimension);
    }
  }

  /**
   * What the user's problem costs.
   *
   * @param seconds one rank's time for one subdomain, without waiting and coarse work
   * @param sideUnknowns interface unknowns on one side of a subdomain
   */
  record Work(double seconds, double iterations, double reductions, double sideUnknowns) {
    static Work of(Report run) {
      double subdomains = run.number("subdomains");
      double busy =
          Timing.seconds(run)
              - Timing.mean(run, "waitingSeconds")
              - Timing.mean(run, "coarseSeconds");
      return new Work(
          busy * run.number("ranks") / subdomains,
          run.number("iterations"),
          Timing.mean(run, "reductions"),
          run.number("interfaceUnknowns") / (Geometry.of(run).dimension * subdomains));
    }
  }

  /**
   * What the coarse problem costs.
   *
   * @param factor seconds over {@link Geometry#factorWork}
   * @param solve seconds an iteration over {@link Geometry#solveWork}
   */
  record Coarse(double unknownsPerSubdomain, double factor, double solve) {
    /** The costs come from a run with many subdomains; a small one would show only JIT warm-up. */
    static Coarse of(Report problem, Report many) {
      Geometry geometry = Geometry.of(problem);
      double n = many.number("coarseUnknowns");
      return new Coarse(
          Math.max(
              n / many.number("subdomains"),
              problem.number("coarseUnknowns") / problem.number("subdomains")),
          many.number("phases.setup.coarseSeconds.max") / geometry.factorWork(n),
          many.number("phases.solve.coarseSeconds.max")
              / ((many.number("iterations") + 1) * geometry.solveWork(n)));
    }
  }

  /** A message takes latency + bytes / bandwidth seconds. */
  record Network(double latency, double bandwidth) {
    double seconds(double messages, double bytes) {
      return messages * latency + bytes / bandwidth;
    }
  }

  /**
   * Predicted seconds.
   *
   * @param coarse on rank 0, with the gathering and scattering
   * @param messages reductions, and exchanges with neighbours
   */
  record Prediction(int ranks, double subdomains, double local, double coarse, double messages) {
    double total() {
      return local + coarse + messages;
    }
  }

  Prediction predict(int ranks, double subdomains) {
    double n = Math.max(1, coarse.unknownsPerSubdomain() * subdomains);
    double steps = work.iterations() + 1;
    double local = work.seconds() * Math.ceil(subdomains / ranks);
    double serial =
        coarse.factor() * geometry.factorWork(n) + steps * coarse.solve() * geometry.solveWork(n);
    if (ranks == 1) {
      return new Prediction(ranks, subdomains, local, serial, 0);
    }
    double gathering = network.seconds(2 * log2(ranks), 2.0 * geometry.copies() * Double.BYTES * n);
    double reduction = network.seconds(2 * log2(ranks), 0);
    double border = geometry.sides(subdomains / ranks) * work.sideUnknowns();
    double exchange =
        network.seconds(Math.min(geometry.neighbours(), ranks - 1), Double.BYTES * border);
    return new Prediction(
        ranks,
        subdomains,
        local,
        serial + steps * gathering,
        work.reductions() * reduction + 2 * steps * exchange);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
