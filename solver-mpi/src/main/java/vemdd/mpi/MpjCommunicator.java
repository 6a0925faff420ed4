package vemdd.mpi;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import vemdd.Communicator;

/**
 * Messages of any length over MPJ Express. A receive must know a bound on the length, and MPJ's
 * Probe spins on a core until a message comes. So a message travels in frames of bounded length:
 * the first starts with the total, and for most messages it is the only one.
 */
final class MpjCommunicator implements Communicator {
  /** MPJ Express adds a header to each frame and rounds its buffers up to a power of two. */
  private static final int MPJ_HEADER = 256;

  /** Below niodev's 128 KiB, up to which it sends without asking the receiver first. */
  private static final int FIRST_FRAME = (1 << 17) - MPJ_HEADER;

  private static final int LATER_FRAME = (1 << 22) - MPJ_HEADER;
  private static final int FIRST_PAYLOAD = FIRST_FRAME - Integer.BYTES;

  private final Mpj mpj;
  private final Traffic traffic;
  private final ByteBuffer frame = ByteBuffer.allocate(FIRST_FRAME);
  private final List<Object> pendingSends = new ArrayList<>();

  MpjCommunicator(Mpj mpj, Traffic traffic) {
    this.mpj = mpj;
    this.traffic = traffic;
  }

  @Override
  public int rank() {
    return mpj.rank();
  }

  @Override
  public int size() {
    return mpj.size();
  }

  @Override
  public void send(int to, byte[] message) {
    checkPeer(to);
    int sent = Math.min(message.length, FIRST_PAYLOAD);
    frame.putInt(0, message.length).put(Integer.BYTES, message, 0, sent);
    sendFrame(frame.array(), 0, Integer.BYTES + sent, to);
    while (sent < message.length) {
      int count = Math.min(message.length - sent, LATER_FRAME);
      sendFrame(message, sent, count, to);
      sent += count;
    }
  }

  @Override
  public byte[] receive(int from) {
    checkPeer(from);
    receiveFrame(frame.array(), 0, FIRST_FRAME, from);
    byte[] message = new byte[frame.getInt(0)];
    int received = Math.min(message.length, FIRST_PAYLOAD);
    frame.get(Integer.BYTES, message, 0, received);
    while (received < message.length) {
      int count = Math.min(message.length - received, LATER_FRAME);
      receiveFrame(message, received, count, from);
      received += count;
    }
    return message;
  }

  /** Collective: shuts MPJ Express down. */
  void close() {
    mpj.finish();
  }

  private void sendFrame(byte[] data, int offset, int count, int to) {
    traffic.sending(to);
    pendingSends.add(mpj.send(data, offset, count, to));
    pendingSends.removeIf(mpj::isComplete);
  }

  private void receiveFrame(byte[] data, int offset, int count, int from) {
    traffic.waiting(from);
    mpj.receive(data, offset, count, from);
    traffic.arrived();
  }

  private void checkPeer(int peer) {
    if (peer < 0 || peer >= size() || peer == rank()) {
      throw new IllegalArgumentException("there is no other rank " + peer);
    }
  }
}
