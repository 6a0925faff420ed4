package vemdd;

/** Input that cannot be solved as given. The message names the cause, and what to try. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Refuses input for the reason given. */
  public InputException(String message) {
    super(message);
  }

  /** Refuses input for the reason given, keeping the failure that revealed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
