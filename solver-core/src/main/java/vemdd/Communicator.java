package vemdd;

/**
 * Messages between the processes (ranks) that solve one problem together. Every collective
 * operation is built on these four methods, which are called from one thread at a time.
 */
public interface Communicator {
  /** Returns this process's number, from 0. */
  int rank();

  /** Returns the number of processes. */
  int size();

  /** Sends to another rank without waiting for it. The array is not changed afterwards. */
  void send(int to, byte[] message);

  /** Waits for the next message from another rank. A pair's messages arrive in order. */
  byte[] receive(int from);

  /** Returns the communicator of a process that works alone. */
  static Communicator serial() {
    return new Communicator() {
      @Override
      public int rank() {
        return 0;
      }

      @Override
      public int size() {
        return 1;
      }

      @Override
      public void send(int to, byte[] message) {
        throw new IllegalArgumentException("there is no other rank " + to);
      }

      @Override
      public byte[] receive(int from) {
        throw new IllegalArgumentException("there is no other rank " + from);
      }
    };
  }
}
