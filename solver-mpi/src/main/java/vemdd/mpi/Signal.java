package vemdd.mpi;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** A control message between a rank and the supervisor. Its kind says what the fields mean. */
record Signal(Kind kind, int rank, long number, String text) {
  enum Kind {
    /** Both ways: still alive. */
    BEAT,
    /** First from a rank: its number, and the run's token as text. */
    HELLO,
    /** From a rank: its two niodev ports, as text. */
    PORTS,
    /** To a rank: the addresses and ports of all, as text. */
    PEERS,
    /** From a rank: MPJ Express is up. The text identifies the cores that it may use. */
    READY,
    /** To a rank: begin. The number counts the ranks on its cores; the text has the arguments. */
    START,
    /** From a rank: the time-out, in seconds. */
    TIMEOUT,
    /** A rank is waiting for a frame, by number, from a peer. The supervisor tells that peer. */
    WAITING,
    /** From a rank: its program returned this status. */
    DONE,
    /** From a rank: the status and message of its failure. */
    FAILED,
    /** To a rank: exit with this status. The text is not empty when the run was cut short. */
    EXIT
  }

  static final Signal BEAT = new Signal(Kind.BEAT, 0, 0, "");
  private static final Kind[] KINDS = Kind.values();
  private static final int MAX_TEXT_BYTES = 1 << 22;

  void write(DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int length = Math.min(bytes.length, MAX_TEXT_BYTES);
    out.writeByte(kind.ordinal());
    out.writeInt(rank);
    out.writeLong(number);
    out.writeInt(length);
    out.write(bytes, 0, length);
    out.flush();
  }

  static Signal read(DataInputStream in) throws IOException {
    int kind = in.readUnsignedByte();
    int rank = in.readInt();
    long number = in.readLong();
    int length = in.readInt();
    if (kind >= KINDS.length || length < 0 || length > MAX_TEXT_BYTES) {
      throw new IOException("not a control message");
    }
    String text = new String(in.readNBytes(length), StandardCharsets.UTF_8);
    return new Signal(KINDS[kind], rank, number, text);
  }
}
