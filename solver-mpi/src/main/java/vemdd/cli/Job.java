package vemdd.cli;

import vemdd.Communicator;
import vemdd.Settings;

/** The work of {@code solve}, with its options checked. */
interface Job {
  /** Collective: solves, and writes each solution. */
  Results run(Settings settings, Communicator ranks);
}
