package vemdd.study;

import vemdd.report.Report;

/**
 * The time of a solve with S subdomains on P ranks, extrapolated from measured costs. It assumes
 * equal work, a constant number of iterations I, and a coarse problem of n = c S unknowns that rank
 * 0 solves by nested dissection. The formula is in docs/studies.md.
 */
record CostModel(Work work, Coarse coarse, Network network) {
  /** A rank of a compact partition has at most this many neighbours. */
  private static final int NEIGHBOURS = 8;

  /** A coarse unknown is held by at most this many subdomains. */
  private static final int COPIES = 4;

  /**
   * What the user's problem costs.
   *
   * @param seconds one rank's time for one subdomain, without waiting and coarse work
   * @param edgeUnknowns interface unknowns on one side of a subdomain
   */
  record Work(double seconds, double iterations, double reductions, double edgeUnknowns) {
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
          run.number("interfaceUnknowns") / (2 * subdomains));
    }
  }

  /**
   * What the coarse problem costs.
   *
   * @param factor seconds over n^1.5
   * @param solve seconds an iteration over n log2 n
   */
  record Coarse(double unknownsPerSubdomain, double factor, double solve) {
    /** The costs come from a run with many subdomains; a small one would show only JIT warm-up. */
    static Coarse of(Report problem, Report many) {
      double n = many.number("coarseUnknowns");
      return new Coarse(
          Math.max(
              n / many.number("subdomains"),
              problem.number("coarseUnknowns") / problem.number("subdomains")),
          many.number("phases.setup.coarseSeconds.max") / Math.pow(n, 1.5),
          many.number("phases.solve.coarseSeconds.max")
              / ((many.number("iterations") + 1) * n * log2(n)));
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
    double serial = coarse.factor() * Math.pow(n, 1.5) + steps * coarse.solve() * n * log2(n);
    if (ranks == 1) {
      return new Prediction(ranks, subdomains, local, serial, 0);
    }
    double gathering = network.seconds(2.0 * (ranks - 1), 2.0 * COPIES * Double.BYTES * n);
    double reduction = network.seconds(ranks - 1 + log2(ranks), Double.BYTES * subdomains);
    double border = 4 * Math.sqrt(subdomains / ranks) * work.edgeUnknowns();
    double exchange = network.seconds(Math.min(NEIGHBOURS, ranks - 1), Double.BYTES * border);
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
