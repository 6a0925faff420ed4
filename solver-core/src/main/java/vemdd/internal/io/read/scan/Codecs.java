package vemdd.internal.io.read.scan;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Unpacks blocks with the help of libraries, which are loaded only with this class. Each method
 * tells whether the block is sound and fills the target exactly.
 */
final class Codecs {
  /** In KiB: twice the dictionary of xz's highest level. */
  private static final int LZMA_MEMORY = 128 << 10;

  private Codecs() {}

  /** The pure Java decoder checks every bound, and needs no native code. */
  static boolean lz4(ByteBuffer packed, ByteBuffer target) {
    try {
      int size =
          LZ4Factory.safeInstance()
              .safeDecompressor()
              .decompress(
                  packed.array(),
                  start(packed),
                  packed.remaining(),
                  target.array(),
                  start(target),
                  target.remaining());
      return size == target.remaining();
    } catch (LZ4Exception | IndexOutOfBoundsException e) {
      return false;
    }
  }

  /** Blocks are far smaller than their dictionaries, so these are reused. */
  static boolean xz(ByteBuffer packed, ByteBuffer target) {
    InputStream bytes = new ByteArrayInputStream(packed.array(), start(packed), packed.remaining());
    try (InputStream in =
        new SingleXZInputStream(bytes, LZMA_MEMORY, BasicArrayCache.getInstance())) {
      return in.readNBytes(target.array(), start(target), target.remaining()) == target.remaining()
          && in.read() < 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static int start(ByteBuffer buffer) {
    return buffer.arrayOffset() + buffer.position();
  }
}
