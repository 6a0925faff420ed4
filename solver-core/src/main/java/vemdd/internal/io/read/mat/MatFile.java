package vemdd.internal.io.read.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import vemdd.InputException;
import vemdd.internal.io.read.mat.Level5Array.DataElement;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.Expansion;

/**
 * The variables of a MAT-file (MATLAB's -v6, -v7 and -v7.3). A compressed variable is unpacked only
 * when it is asked for, so a saved workspace may hold large results beside the mesh.
 */
final class MatFile {
  private static final int HEADER_BYTES = 128;
  private static final int LEVEL_5 = 0x100;
  private static final int HDF5 = 0x200;

  /** Enough for the flags, dimensions and name of a variable. */
  private static final int HEAD_BYTES = 512;

  private final String name;
  private final Expansion expansion;

  /** An array under a name. Its head has the class and the shape, and needs no unpacking. */
  record Variable(MatArray head, Supplier<MatArray> content) {
    boolean isSingleStruct() {
      return head.isStruct() && head.size() == 1;
    }
  }

  private MatFile(Cursor file) {
    name = file.name();
    expansion = new Expansion(file);
  }

  /** Returns the variables by their names. */
  static Map<String, Variable> variables(Cursor file) {
    MatFile mat = new MatFile(file);
    ByteBuffer bytes = file.take(file.remaining(), ByteOrder.BIG_ENDIAN);
    if (mat.version(bytes) == HDF5) {
      return Hdf5File.variables(mat.name, bytes, mat.expansion);
    }
    bytes.position(HEADER_BYTES);
    Map<String, Variable> variables = new LinkedHashMap<>();
    while (bytes.hasRemaining()) {
      DataElement element = Level5Array.next(mat.name, bytes);
      if (element.type() == Level5Array.COMPRESSED) {
        Level5Array head = mat.unpack(element.data(), HEAD_BYTES);
        variables.put(
            head.name(), new Variable(head, () -> mat.unpack(element.data(), Long.MAX_VALUE)));
      } else if (element.type() == Level5Array.MATRIX) {
        Level5Array array = new Level5Array(mat.name, element.data());
        variables.put(array.name(), new Variable(array, () -> array));
      }
    }
    return variables;
  }

  /** Returns the version in the header, and gives the bytes their order. */
  private int version(ByteBuffer bytes) {
    int version = 0;
    if (bytes.limit() >= HEADER_BYTES) {
      boolean little = bytes.get(HEADER_BYTES - 2) == 'I';
      bytes.order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      version = bytes.getShort(HEADER_BYTES - 4);
    }
    if (version != LEVEL_5 && version != HDF5) {
      throw new InputException(
          (name + ": not a MAT-file of version 5 to 7.3; in MATLAB or Octave, load it and save")
              + " it again with save('mesh.mat', '-v7')");
    }
    return version;
  }

  /** Unpacks a compressed array, or its first bytes. */
  private Level5Array unpack(ByteBuffer packed, long most) {
    ByteBuffer tag = ByteBuffer.allocate(8).order(packed.order());
    expansion.inflate(packed, tag, false);
    long size = Integer.toUnsignedLong(tag.getInt(4));
    ByteBuffer content = ByteBuffer.allocate(expansion.claim(8 + Math.min(size, most)));
    expansion.inflate(packed, content, size <= most);
    return new Level5Array(name, content.position(8).slice().order(packed.order()));
  }
}
