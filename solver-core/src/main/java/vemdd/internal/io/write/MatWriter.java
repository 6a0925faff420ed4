package vemdd.internal.io.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.result.Column;

/**
 * A MAT-file of level 5, with each column as a matrix of doubles. The layout is that of MathWorks'
 * "MAT-File Format", chapter 1: elements of a type, a size and data padded to 8 bytes.
 */
final class MatWriter {
  /** A variable holds less than 2 GB, its heading included. */
  static final int MOST_VALUES = (1 << 28) - 1024;

  private static final int TEXT_BYTES = 116;
  private static final short VERSION = 0x0100;
  private static final short BYTE_ORDER_MARK = ('M' << 8) | 'I';
  private static final int MI_INT8 = 1;
  private static final int MI_INT32 = 5;
  private static final int MI_UINT32 = 6;
  private static final int MI_DOUBLE = 9;
  private static final int MI_MATRIX = 14;
  private static final int MX_DOUBLE_CLASS = 6;

  /** Those of a matrix's four tags, its flags and its dimensions. */
  private static final int HEADING_BYTES = 48;

  private MatWriter() {}

  /** Writes columns whose names are MATLAB's identifiers. */
  static void write(Path path, List<Column> columns) {
    AtomicFile.write(
        path,
        stream -> {
          OutputStream out = new BufferedOutputStream(stream);
          String text = "MATLAB 5.0 MAT-file, written by vemdd";
          out.write((text + " ".repeat(TEXT_BYTES - text.length())).getBytes(US_ASCII));
          out.write(buffer(12).putLong(0).putShort(VERSION).putShort(BYTE_ORDER_MARK).array());
          for (Column column : columns) {
            putMatrix(column, out);
          }
          out.flush();
        });
  }

  private static void putMatrix(Column column, OutputStream out) throws IOException {
    byte[] name = column.name().getBytes(US_ASCII);
    int padded = (name.length + 7) / 8 * 8;
    double[] values = column.values();
    int width = column.width();
    ByteBuffer heading = buffer(8 + HEADING_BYTES + padded);
    heading.putInt(MI_MATRIX).putInt(HEADING_BYTES + padded + Double.BYTES * values.length);
    heading.putInt(MI_UINT32).putInt(8).putInt(MX_DOUBLE_CLASS).putInt(0);
    heading.putInt(MI_INT32).putInt(8).putInt(values.length / width).putInt(width);
    heading.putInt(MI_INT8).putInt(name.length).put(Arrays.copyOf(name, padded));
    out.write(heading.putInt(MI_DOUBLE).putInt(Double.BYTES * values.length).array());
    ByteBuffer number = buffer(Double.BYTES);
    for (int component = 0; component < width; component++) {
      for (int i = component; i < values.length; i += width) {
        out.write(number.putDouble(0, values[i]).array());
      }
    }
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
