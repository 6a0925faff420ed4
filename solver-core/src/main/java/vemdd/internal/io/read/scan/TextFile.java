package vemdd.internal.io.read.scan;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import vemdd.InputException;
import vemdd.internal.parallel.Team;

/**
 * Loads and decodes input files. Text may be UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark; bytes that are not UTF-8 are taken as Windows-1252. Binary content passes unchanged.
 */
public final class TextFile {

  /** A round number below Java's limit of 2³¹ entries an array. */
  private static final int MAX_BYTES = 2_000_000_000;

  /** A pipe or device tells no size and may never end, as /dev/zero does not. */
  private static final int MAX_STREAM_BYTES = 1 << 27;

  /** The bytes that a thread reads at once. The JDK copies them through a buffer of this size. */
  private static final int BLOCK = 1 << 18;

  private TextFile() {}

  /** Returns the file's text, with every line ended by a line feed alone. */
  public static String read(Path file) {
    byte[] bytes = toUtf8(load(file, Team.serial(1)));
    return string(bytes, 0, bytes.length).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns a cursor at the start of the file. */
  public static Cursor scan(Path file) {
    return scan(file.toString(), load(file, Team.serial(1)));
  }

  public static Cursor scan(String name, byte[] content) {
    byte[] bytes = toUtf8(content);
    return new Cursor(name, bytes, 0, bytes.length);
  }

  /** Returns the file that another names at the cursor, taking a relative name from its folder. */
  public static Path namedBy(Cursor naming, String name) {
    try {
      Path file = Path.of(naming.name()).resolveSibling(name);
      Path unix = Path.of(naming.name()).resolveSibling(name.replace('\\', '/'));
      if (Files.isRegularFile(file) || Files.isRegularFile(unix)) {
        return Files.isRegularFile(file) ? file : unix;
      }
    } catch (InvalidPathException e) {
      throw naming.error(Cursor.quote(name) + " cannot be the name of a file");
    }
    throw naming.error("the file " + Cursor.quote(name) + " that is named here does not exist");
  }

  public static byte[] load(Path file, Team team) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a directory; name a file");
    }
    try {
      return Files.isRegularFile(file) ? loadRegular(file, team) : loadStream(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static byte[] loadRegular(Path file, Team team) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size > MAX_BYTES) {
        throw new InputException(file + ": larger than the limit of 2 GB; use compressed VTU");
      }
      byte[] bytes = new byte[(int) size];
      team.forEach(
          (bytes.length + BLOCK - 1) / BLOCK,
          block -> {
            int from = block * BLOCK;
            ByteBuffer target = ByteBuffer.wrap(bytes, from, Math.min(BLOCK, bytes.length - from));
            try {
              while (target.hasRemaining()) {
                if (channel.read(target, target.position()) < 0) {
                  throw new IOException("it shrank while being read");
                }
              }
            } catch (IOException e) {
              throw unreadable(file, e);
            }
          });
      return bytes;
    }
  }

  private static byte[] loadStream(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(MAX_STREAM_BYTES);
      if (stream.read() >= 0) {
        throw new InputException(file + ": a pipe may hold 128 MB at most; save it to a file");
      }
      return bytes;
    }
  }

  private static InputException unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InputException(file + ": no such file", cause);
    }
    String reason = cause instanceof AccessDeniedException ? "no permission" : cause.getMessage();
    return new InputException(file + ": cannot be read: " + reason, cause);
  }

  private static byte[] toUtf8(byte[] bytes) {
    if (bytes.length < 2) {
      return bytes;
    }
    int head = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (head >>> 8 == 0xEFBBBF) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    if (head == 1 || head == 1 << 24) {
      // A binary file that begins with the int 1, to show its byte order.
      return bytes;
    }
    // Without a mark, the zero bytes of a leading ASCII character give the encoding away.
    Charset charset;
    if (head == 0xFFFE0000 || (head != 0 && (head & 0x80FFFFFF) == 0)) {
      charset = Charset.forName("UTF-32LE");
    } else if (head == 0x0000FEFF || (head != 0 && (head & 0xFFFFFF80) == 0)) {
      charset = Charset.forName("UTF-32BE");
    } else if (head >>> 16 == 0xFFFE || (bytes[0] > 0 && bytes[1] == 0)) {
      charset = UTF_16LE;
    } else if (head >>> 16 == 0xFEFF || (bytes[0] == 0 && bytes[1] > 0)) {
      charset = UTF_16BE;
    } else {
      return bytes;
    }
    String text = new String(bytes, charset);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).getBytes(UTF_8);
  }

  static String string(byte[] bytes, int from, int to) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
  }
}
