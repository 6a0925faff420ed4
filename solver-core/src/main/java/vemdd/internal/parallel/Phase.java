package vemdd.internal.parallel;

/** The parts of a run that are timed apart. */
public enum Phase {
  MESH,
  PARTITION,
  ASSEMBLE,
  SETUP,
  SOLVE,
  OUTPUT
}
