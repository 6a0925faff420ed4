package vemdd.internal.parallel;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One rank's account of time and traffic, by phase. An inner phase pauses the outer one. */
public final class Ledger {
  /** What is counted. The times after the first are parts of it. */
  public enum Entry {
    SECONDS,
    WAITING_SECONDS,
    COARSE_SECONDS,
    MESSAGES,
    BYTES,
    REDUCTIONS
  }

  private final double[][] amounts = new double[Phase.values().length][Entry.values().length];
  private @Nullable Phase current;
  private long since;
  private boolean inCoarse;

  <T> T during(Phase phase, Supplier<T> work) {
    Phase outer = current;
    switchTo(phase);
    try {
      return work.get();
    } finally {
      switchTo(outer);
    }
  }

  private void switchTo(@Nullable Phase phase) {
    addSecondsSince(Entry.SECONDS, since);
    current = phase;
    since = System.nanoTime();
  }

  /** Adds to the running phase, if there is one. */
  void add(Entry entry, double amount) {
    if (current != null) {
      amounts[current.ordinal()][entry.ordinal()] += amount;
    }
  }

  /** Does work on the coarse problem, and books the time in which it did not wait. */
  public void asCoarse(Runnable work) {
    double[] entries = current == null || inCoarse ? null : amounts[current.ordinal()];
    if (entries == null) {
      work.run();
      return;
    }
    double waited = entries[Entry.WAITING_SECONDS.ordinal()];
    long start = System.nanoTime();
    inCoarse = true;
    try {
      work.run();
    } finally {
      inCoarse = false;
    }
    addSecondsSince(Entry.COARSE_SECONDS, start);
    add(Entry.COARSE_SECONDS, waited - entries[Entry.WAITING_SECONDS.ordinal()]);
  }

  /** Adds the time since a reading of {@link System#nanoTime} to the running phase. */
  void addSecondsSince(Entry entry, long start) {
    add(entry, (System.nanoTime() - start) * 1e-9);
  }

  /** Returns the phase's amounts so far, in the order of {@link Entry}. */
  double[] amounts(Phase phase) {
    return amounts[phase.ordinal()].clone();
  }
}
