package vemdd.internal.io.read.scan;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import vemdd.InputException;

/** Unpacks a file's data within a budget that its size sets, so that a small file stays cheap. */
public final class Expansion {

  /** The budget is max(ALWAYS_ALLOWED, RATIO × the size of the file), in bytes. */
  private static final long ALWAYS_ALLOWED = 32L << 20;

  /** A tenth of zlib's largest ratio, which only constant data comes near. */
  private static final int RATIO = 100;

  /** A round number below Java's limit of 2³¹ entries. */
  private static final int LARGEST_ARRAY = 2_000_000_000;

  private final String name;
  private long left;

  public Expansion(Cursor file) {
    this(file.name(), file.remaining());
  }

  public Expansion(String name, long fileSize) {
    this.name = name;
    left = Math.max(ALWAYS_ALLOWED, RATIO * fileSize);
  }

  /** Books bytes that are about to be allocated. */
  public int claim(long bytes) {
    if (bytes < 0 || bytes > Math.min(left, LARGEST_ARRAY)) {
      throw new InputException(
          name
              + ": the file promises more data than the limit of 32 MB or "
              + RATIO
              + " times its size, and 2 GB an array; it is truncated or damaged, or must be saved"
              + " uncompressed");
    }
    left -= bytes;
    return (int) bytes;
  }

  /**
   * Fills a range from a zlib stream.
   *
   * @param whole whether the stream must end there, which also verifies its checksum
   */
  public void inflate(ByteBuffer packed, ByteBuffer target, boolean whole) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed.duplicate());
      int produced = 1;
      while (target.hasRemaining() && produced > 0) {
        produced = inflater.inflate(target);
      }
      if (target.hasRemaining()
          || (whole && (inflater.inflate(new byte[8]) > 7 || !inflater.finished()))) {
        throw wrongSize();
      }
    } catch (DataFormatException e) {
      throw new InputException(name + ": compressed data is damaged: " + e.getMessage(), e);
    } finally {
      inflater.end();
    }
  }

  /** Fills a range from one block of LZ4, without a frame. */
  public void unpackLz4(ByteBuffer packed, ByteBuffer target) {
    if (!Codecs.lz4(packed, target)) {
      throw wrongSize();
    }
  }

  /** Fills a range from LZMA in an xz stream. */
  public void unpackXz(ByteBuffer packed, ByteBuffer target) {
    if (!Codecs.xz(packed, target)) {
      throw wrongSize();
    }
  }

  private InputException wrongSize() {
    return new InputException(
        name + ": compressed data does not have the promised size; it is truncated or damaged");
  }
}
