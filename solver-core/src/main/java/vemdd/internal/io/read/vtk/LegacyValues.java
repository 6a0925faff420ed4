package vemdd.internal.io.read.vtk;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Locale;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;

/** Takes the arrays of a legacy VTK file, as text or binary. */
final class LegacyValues {
  final boolean binary;
  private final Cursor text;

  LegacyValues(Cursor text, boolean binary) {
    this.text = text;
    this.binary = binary;
  }

  double[] doubles(NumberType type, long count) {
    return binary
        ? type.doubles(block(type, count))
        : NumberType.parseDoubles(text, text.checkCount(count, "coordinates", 2));
  }

  /** Returns data, which may hold NaN. */
  double[] reals(NumberType type, long count) {
    return binary
        ? type.doubles(block(type, count))
        : NumberType.parseReals(text, text.checkCount(count, "values", 2));
  }

  int[] ints(NumberType type, long count) {
    return binary
        ? type.ints(block(type, count))
        : type.parseInts(text, text.checkCount(count, "values", 2));
  }

  /** Binary data starts after the next line feed. */
  private ByteBuffer block(NumberType type, long count) {
    text.skipPast("\n");
    return text.take((long) type.bytes * text.checkCount(count, "values", type.bytes), BIG_ENDIAN);
  }

  static boolean isString(String type) {
    return type.equalsIgnoreCase("string") || type.equalsIgnoreCase("utf8_string");
  }

  NumberType type(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "char", "signed_char", "vtktypeint8" -> NumberType.INT8;
      case "unsigned_char", "vtktypeuint8" -> NumberType.UINT8;
      case "short", "vtktypeint16" -> NumberType.INT16;
      case "unsigned_short", "vtktypeuint16" -> NumberType.UINT16;
      case "int", "integer", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
      case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
      case "long", "vtktypeint64" -> NumberType.INT64;
      case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
      case "float", "vtktypefloat32" -> NumberType.FLOAT32;
      case "double", "vtktypefloat64" -> NumberType.FLOAT64;
      default -> throw text.error("unknown data type " + Cursor.quote(word));
    };
  }

  void skip(String type, long count) {
    if (isString(type)) {
      text.skipLine();
      for (int left = text.checkCount(count, "strings", 1); left > 0; left--) {
        skipString();
      }
    } else if (!binary) {
      for (int left = text.checkCount(count, "values", 2); left > 0; left--) {
        text.nextReal("a number");
      }
    } else if (type.equalsIgnoreCase("bit")) {
      block(NumberType.UINT8, (count + 7) / 8);
    } else {
      block(type(type), count);
    }
  }

  /** In binary, a string's length has 8, 4, 2 or 1 bytes, as its first two bits say. */
  private void skipString() {
    if (!binary) {
      text.skipLine();
      return;
    }
    int first = text.nextByte() & 0xFF;
    long length = first & 0x3F;
    for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
      length = length << 8 | text.nextByte();
    }
    text.skip(length);
  }
}
