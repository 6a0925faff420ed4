package vemdd.internal.io.read.gmsh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import vemdd.internal.io.read.scan.Cursor;

/** The numbers of a Gmsh file, as text or binary, as its $MeshFormat section says. */
final class GmshInput {
  final Cursor text;
  final boolean binary;

  /** The major version: 2 or 4. */
  final int version;

  private final int sizeBytes;

  /** The whole file, in its byte order. */
  private final ByteBuffer bytes;

  /** Reads the content of the $MeshFormat section. */
  GmshInput(Cursor text) {
    this.text = text;
    double number = text.nextDouble();
    version = (int) number;
    if (version != 2 && number != 4.1) {
      throw text.error("Gmsh format " + number + " is not read; save with -format msh41 or msh22");
    }
    binary = text.nextInt() != 0;
    sizeBytes = text.nextInt();
    int size = text.position() + text.remaining();
    bytes = text.slice(0, size).take(size, ByteOrder.LITTLE_ENDIAN);
    if (binary) {
      startData();
      int one = integer();
      if ((one != 1 && one != 1 << 24) || (sizeBytes != 8 && (sizeBytes != 4 || version == 2))) {
        throw text.error("the header of this binary file is damaged; was it copied as text?");
      }
      bytes.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }
  }

  private GmshInput(GmshInput header) {
    text = header.text;
    binary = false;
    version = header.version;
    sizeBytes = header.sizeBytes;
    bytes = header.bytes;
  }

  /** Returns the same file, for a section that is text whatever the header says. */
  GmshInput asText() {
    return new GmshInput(this);
  }

  /** Moves from a line of text to the data after it. */
  void startData() {
    if (binary) {
      text.skipPast("\n");
    }
  }

  /** Takes the rest of a line, without the quotes around it. */
  static String quoted(Cursor text) {
    text.hasToken();
    String line = text.restOfLine();
    int close = line.lastIndexOf('"');
    return line.startsWith("\"") && close > 0 ? line.substring(1, close) : line;
  }

  private int advance(int count) {
    text.skip(count);
    return text.position() - count;
  }

  int integer() {
    return binary ? bytes.getInt(advance(4)) : text.nextInt();
  }

  double real() {
    return binary ? bytes.getDouble(advance(8)) : text.nextReal("a number");
  }

  double coordinate() {
    return binary ? real() : text.nextDouble();
  }

  /** Takes a node or element tag, or a count: an int in version 2, a size_t in version 4. */
  long size() {
    if (!binary) {
      return text.nextLong();
    }
    return version == 2 || sizeBytes == 4 ? integer() : bytes.getLong(advance(8));
  }

  int count(String items, int bytesEach) {
    return text.checkCount(size(), items, bytesEach);
  }

  /** Takes a count and so many ints. */
  int[] integers() {
    int[] values = new int[count("tags", 2)];
    for (int i = 0; i < values.length; i++) {
      values[i] = integer();
    }
    return values;
  }

  void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      real();
    }
  }
}
