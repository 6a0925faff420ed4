package vemdd.internal.dd;

import org.jspecify.annotations.Nullable;
import vemdd.Settings;
import vemdd.internal.linalg.Elimination;
import vemdd.internal.parallel.Ownership;

/**
 * The sparse factors of this rank's subdomains. A load uses one twice. Keeping them for a single
 * load takes most of a solve's memory, and filling that much fresh memory can cost more than a
 * second factorization of the interior alone. So they are kept only once several loads are known
 * of. An elimination that is not kept serves until its thread asks for the next.
 */
final class InteriorFactors {
  private final Ownership ownership;
  private final Settings settings;
  private final @Nullable Elimination[] kept;
  private boolean keeping;

  InteriorFactors(Ownership ownership, Settings settings) {
    this.ownership = ownership;
    this.settings = settings;
    kept = new Elimination[ownership.localCount()];
  }

  /** Keeps the factors that are computed from now on, unless memory is to be low. */
  void expectSeveralLoads() {
    keeping = settings.memory() == Settings.Memory.NORMAL;
  }

  /** Eliminates the interior from the shared unknowns. */
  Elimination.Result factor(int local, LocalSystem system) {
    Elimination.Result result = factor(local, system, system.sharing().count());
    kept[local] = keeping ? result.elimination() : null;
    return result;
  }

  private Elimination.Result factor(int local, LocalSystem system, int shared) {
    Settings.LocalSolver solver = settings.localSolver();
    return Indefinite.inSubdomain(
        ownership.subdomain(local),
        () ->
            keeping
                ? Elimination.factor(solver, system.matrix(), system.interior(), shared)
                : Elimination.factorBriefly(solver, system.matrix(), system.interior(), shared));
  }

  /** Returns the elimination of {@link #factor(int, LocalSystem)}. */
  Elimination withShared(int local, LocalSystem system) {
    Elimination elimination = kept[local];
    return elimination != null ? elimination : factor(local, system).elimination();
  }

  /** Returns an elimination that may leave out the shared unknowns, which halves the work. */
  Elimination ofInterior(int local, LocalSystem system) {
    Elimination elimination = kept[local];
    return elimination != null ? elimination : factor(local, system, 0).elimination();
  }
}
