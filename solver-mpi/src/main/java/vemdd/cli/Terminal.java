package vemdd.cli;

/** What standard error is connected to, as the start script found it. */
final class Terminal {
  /** Whether a person is watching, so that a line can be drawn again. */
  static final boolean PRESENT =
      Boolean.getBoolean("vemdd.terminal") && !"dumb".equals(System.getenv("TERM"));

  /** Wipes a progress bar off the current line; empty where there is no terminal. */
  static final String ERASE_LINE = PRESENT ? "\r\033[K" : "";

  private Terminal() {}
}
