package vemdd.internal.parallel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Messages as bytes: numbers, primitive arrays and strings, read in the order written. */
public final class Packet {
  private static final int LARGEST = Integer.MAX_VALUE - 8;

  private Packet() {}

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Builds a message. */
  public static final class Writer {
    private ByteBuffer buffer = wrap(new byte[64]);

    private ByteBuffer room(long bytes) {
      int used = buffer.position();
      if (bytes > buffer.remaining()) {
        if (used + bytes > LARGEST) {
          throw new IllegalStateException("a message between ranks exceeds 2 GB; use more ranks");
        }
        int capacity = (int) Math.min(LARGEST, Math.max(used + bytes, 2L * used));
        buffer = wrap(Arrays.copyOf(buffer.array(), capacity)).position(used);
      }
      return buffer;
    }

    /** Writes the length, and returns a view of the room for the elements. */
    private ByteBuffer array(int length, int elementBytes) {
      long bytes = (long) length * elementBytes;
      ByteBuffer view = room(Integer.BYTES + bytes).putInt(length).slice();
      buffer.position(buffer.position() + (int) bytes);
      return view.order(ByteOrder.LITTLE_ENDIAN);
    }

    public Writer putInt(int value) {
      room(Integer.BYTES).putInt(value);
      return this;
    }

    public Writer putLong(long value) {
      room(Long.BYTES).putLong(value);
      return this;
    }

    public Writer putDouble(double value) {
      room(Double.BYTES).putDouble(value);
      return this;
    }

    public Writer putBytes(byte[] values) {
      array(values.length, 1).put(values);
      return this;
    }

    public Writer putInts(int[] values) {
      array(values.length, Integer.BYTES).asIntBuffer().put(values);
      return this;
    }

    public Writer putLongs(long[] values) {
      array(values.length, Long.BYTES).asLongBuffer().put(values);
      return this;
    }

    public Writer putDoubles(double[] values) {
      array(values.length, Double.BYTES).asDoubleBuffer().put(values);
      return this;
    }

    public Writer putString(String text) {
      return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public byte[] toBytes() {
      return Arrays.copyOf(buffer.array(), buffer.position());
    }
  }

  /** Takes a message apart. */
  public static final class Reader {
    private final ByteBuffer buffer;

    public Reader(byte[] message) {
      buffer = wrap(message);
    }

    private ByteBuffer take(int bytes) {
      ByteBuffer view = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
      buffer.position(buffer.position() + bytes);
      return view;
    }

    public boolean hasMore() {
      return buffer.hasRemaining();
    }

    public int getInt() {
      return buffer.getInt();
    }

    public long getLong() {
      return buffer.getLong();
    }

    public double getDouble() {
      return buffer.getDouble();
    }

    public byte[] getBytes() {
      byte[] values = new byte[getInt()];
      buffer.get(values);
      return values;
    }

    public int[] getInts() {
      int[] values = new int[getInt()];
      take(values.length * Integer.BYTES).asIntBuffer().get(values);
      return values;
    }

    public long[] getLongs() {
      long[] values = new long[getInt()];
      take(values.length * Long.BYTES).asLongBuffer().get(values);
      return values;
    }

    public double[] getDoubles() {
      double[] values = new double[getInt()];
      take(values.length * Double.BYTES).asDoubleBuffer().get(values);
      return values;
    }

    public String getString() {
      return new String(getBytes(), StandardCharsets.UTF_8);
    }
  }
}
