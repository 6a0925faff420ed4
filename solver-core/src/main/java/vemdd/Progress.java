package vemdd;

/** Hears how a solve advances on one rank. Calls may come from any thread, but one at a time. */
@FunctionalInterface
public interface Progress {
  /**
   * Reports on a stage such as "assemble", "factor", "iterate" or "recover".
   *
   * @param fraction how much of the stage is done, from 0 to 1
   */
  void advanced(String stage, double fraction);
}
