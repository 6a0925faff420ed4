package vemdd.internal.io.read.medit;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Medit's binary files. The int 1 and the version are followed by sections, each with its code and
 * the position of the next. Reals have 8 bytes from version 2, positions from 3, and ints from 4.
 */
public final class MeshbReader {
  private static final int DIMENSION = 3;
  private static final int VERTICES = 4;
  private static final int END = 54;

  private final String file;
  private final ByteBuffer bytes;
  private final int version;
  private final MeditMesh mesh;

  private MeshbReader(Cursor content) {
    file = content.name();
    ByteOrder order = content.peek() == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    bytes = content.take(content.remaining(), order);
    bytes.getInt();
    version = bytes.getInt();
    if (version < 1 || version > 4) {
      throw error("the version is " + version + ", and those of binary Medit files are 1 to 4");
    }
    mesh = new MeditMesh(file, this::nextInteger, this::nextReal, this::error);
  }

  public static boolean recognizes(Cursor start) {
    return start.startsWith("\1\0\0\0") || start.startsWith("\0\0\0\1");
  }

  public static RawCells read(Cursor content) {
    try {
      MeshbReader reader = new MeshbReader(content);
      for (int code = reader.bytes.getInt(); code != END; code = reader.bytes.getInt()) {
        reader.section(code);
      }
      return reader.mesh.build();
    } catch (BufferUnderflowException e) {
      throw new InputException(
          content.name() + ": the file ends before its End; it is truncated", e);
    }
  }

  private void section(int code) {
    long next = version >= 3 ? bytes.getLong() : bytes.getInt();
    if (next < bytes.position() || next > bytes.limit()) {
      throw error("a section ends outside the file; it is truncated or damaged");
    }
    Optional<MeditElement> type = MeditElement.coded(code);
    int integerBytes = version == 4 ? 8 : 4;
    if (type.isPresent()) {
      int nodes = type.get().nodes();
      mesh.readElements(type.get().shape(), nodes, nextCount((nodes + 1) * integerBytes, next));
    } else if (code == DIMENSION) {
      mesh.setDimension(bytes.getInt());
    } else if (code == VERTICES) {
      mesh.readVertices(nextCount(mesh.axes() * (version == 1 ? 4 : 8) + integerBytes, next));
    } else if (MeditElement.isUnread(code)) {
      throw error("the section with the code " + code + MeditMesh.UNREAD);
    } else {
      mesh.remarks().skip("section", "code " + code);
    }
    bytes.position((int) next);
  }

  private int nextCount(int bytesEach, long end) {
    long count = nextInteger();
    if (count < 0 || count > bytes.limit() || count * bytesEach != end - bytes.position()) {
      throw error("a section promises " + count + " rows but has another size; it is damaged");
    }
    return (int) count;
  }

  private long nextInteger() {
    return version == 4 ? bytes.getLong() : bytes.getInt();
  }

  private double nextReal() {
    return version == 1 ? bytes.getFloat() : bytes.getDouble();
  }

  private InputException error(String message) {
    return new InputException(file + ": at byte " + bytes.position() + ", " + message);
  }
}
