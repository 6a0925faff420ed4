package vemdd.mpi;

/** A failure of the transport, most often the echo of another rank's death. */
final class MpjException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MpjException(String message, Throwable cause) {
    super(message + ": " + cause, cause);
  }
}
