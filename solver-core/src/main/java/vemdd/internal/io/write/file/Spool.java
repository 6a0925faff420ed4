package vemdd.internal.io.write.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * A section of a file that is collected on disk, because a header that gives its size must come
 * first. On POSIX systems the scratch file has no name, so even a killed process leaves nothing.
 */
public final class Spool implements AutoCloseable {
  /** The number of bytes that are written at once. */
  public static final int CAPACITY = 1 << 18;

  /** Copies part of an array to the buffer's position, without moving that. */
  private interface Transfer {
    void toBuffer(int from, int length);
  }

  private final AtomicFile destination;
  private final FileChannel scratch;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;

  public Spool(AtomicFile destination) {
    this.destination = destination;
    try {
      scratch =
          FileChannel.open(destination.scratchName(), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw destination.failure(e);
    }
  }

  public void put(byte[] bytes) {
    put(bytes.length, 1, (from, length) -> buffer.slice().put(bytes, from, length));
  }

  /** Appends little-endian integers. */
  public void put(int[] values) {
    put(
        values.length,
        Integer.BYTES,
        (from, length) -> buffer.asIntBuffer().put(values, from, length));
  }

  /** Appends little-endian 64-bit integers. */
  public void put(long[] values) {
    put(
        values.length,
        Long.BYTES,
        (from, length) -> buffer.asLongBuffer().put(values, from, length));
  }

  /** Appends little-endian doubles. */
  public void put(double[] values) {
    put(
        values.length,
        Double.BYTES,
        (from, length) -> buffer.asDoubleBuffer().put(values, from, length));
  }

  private void put(int count, int bytesEach, Transfer copy) {
    for (int from = 0; from < count; ) {
      if (buffer.remaining() < bytesEach) {
        flush();
      }
      int length = Math.min(count - from, buffer.remaining() / bytesEach);
      copy.toBuffer(from, length);
      buffer.position(buffer.position() + length * bytesEach);
      from += length;
    }
  }

  public long size() {
    return flushed + buffer.position();
  }

  /** Appends the section to its file, and frees its space. */
  public void deliver() {
    flush();
    try {
      destination.appendAll(scratch);
    } catch (IOException e) {
      throw destination.failure(e);
    }
    close();
  }

  private void flush() {
    buffer.flip();
    try {
      while (buffer.hasRemaining()) {
        flushed += scratch.write(buffer);
      }
    } catch (IOException e) {
      throw destination.failure(e);
    }
    buffer.clear();
  }

  @Override
  public void close() {
    try {
      scratch.close();
    } catch (IOException e) {
      throw destination.failure(e);
    }
  }
}
