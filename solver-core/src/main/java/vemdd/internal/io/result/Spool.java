package vemdd.internal.io.result;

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
final class Spool implements AutoCloseable {
  /** The most bytes that {@link #room} can give. */
  static final int CAPACITY = 1 << 18;

  private final AtomicFile destination;
  private final FileChannel scratch;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
  private long flushed;

  Spool(AtomicFile destination) {
    this.destination = destination;
    try {
      scratch = FileChannel.open(destination.scratchName(), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw destination.failure(e);
    }
  }

  /** Returns the little-endian buffer to write to, with space for so many bytes. */
  ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  void put(byte[] bytes) {
    for (int from = 0; from < bytes.length; from += CAPACITY) {
      int length = Math.min(CAPACITY, bytes.length - from);
      room(length).put(bytes, from, length);
    }
  }

  long size() {
    return flushed + buffer.position();
  }

  /** Appends the section to its file, and frees its space. */
  void deliver() {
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
