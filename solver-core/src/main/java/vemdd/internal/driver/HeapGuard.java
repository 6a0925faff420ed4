package vemdd.internal.driver;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.Settings;
import vemdd.internal.dd.constraint.Demand;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Model;

/**
 * Refuses a problem whose {@link MemoryEstimate} exceeds this rank's heap. It looks before
 * assembly, and again whenever constraints have been chosen, since adaptive ones cannot be
 * foreseen.
 */
public final class HeapGuard {
  /** The share of the heap that long-lived data can fill. */
  private static final double USABLE = 0.92;

  private final Decomposition decomposition;
  private final List<Piece.Size> sizes;
  private final Model model;
  private final Team team;
  private final double heap;
  private Settings settings;
  private MemoryEstimate estimate;

  /** Collective: takes the first look, with the constraints of a smooth problem. */
  public HeapGuard(Decomposition decomposition, Model model, Settings settings, Team team) {
    this(decomposition, model, settings, team, Runtime.getRuntime().maxMemory());
  }

  HeapGuard(Decomposition decomposition, Model model, Settings settings, Team team, long heap) {
    this.decomposition = decomposition;
    this.model = model;
    this.settings = settings;
    this.team = team;
    this.heap = (double) heap;
    sizes =
        IntStream.range(0, decomposition.ownership().localCount())
            .mapToObj(decomposition::size)
            .toList();
    expect(sizes.stream().map(s -> MemoryEstimate.usualDemand(s, model, settings)).toList());
  }

  /** Collective: looks again, with each local subdomain's demand. */
  public void expect(List<Demand> demands) {
    int levels = Plans.strategy(settings).levels();
    estimate = MemoryEstimate.of(decomposition, sizes, model, demands, levels, team);
    requireRoom();
  }

  /** Looks again, with the subdomains' factors kept. */
  public void expectSeveralLoads() {
    settings = settings.withSeveralLoads(true);
    requireRoom();
  }

  /** Returns the peak of the live heap, as last estimated. */
  double bytes() {
    return bytes(settings);
  }

  private double bytes(Settings with) {
    return estimate.bytes(with, Math.min(team.threads(), sizes.size()));
  }

  private void requireRoom() {
    double needed = bytes() / USABLE;
    if (needed <= heap) {
      return;
    }
    double low = bytes(settings.withMemory(Settings.Memory.LOW)) / USABLE;
    String advice =
        low <= heap
            ? String.format(
                Locale.ROOT, "try --memory low, which needs about %.2f GB, or", low / 1e9)
            : "try a coarser mesh, a lower order, another number of subdomains, or";
    throw new InputException(
        String.format(
            Locale.ROOT,
            "this problem needs about %.2f GB of memory in one process, which may use %.2f GB: %s"
                + " ranks on more machines",
            needed / 1e9,
            heap / 1e9,
            advice));
  }
}
