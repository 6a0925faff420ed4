package vemdd.internal.io.read.scan;

import java.nio.ByteBuffer;

/** The binary number types of VTK and MATLAB files. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  /** Stands for a value that is fractional or does not fit an int. */
  public static final int NOT_AN_INT = Integer.MIN_VALUE;

  public final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public boolean isReal() {
    return this == FLOAT32 || this == FLOAT64;
  }

  double get(ByteBuffer data, int index) {
    return switch (this) {
      case INT8 -> data.get(index);
      case UINT8 -> data.get(index) & 0xFF;
      case INT16 -> data.getShort(2 * index);
      case UINT16 -> data.getChar(2 * index);
      case INT32 -> data.getInt(4 * index);
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(4 * index));
      case INT64, UINT64 -> (double) data.getLong(8 * index);
      case FLOAT32 -> data.getFloat(4 * index);
      case FLOAT64 -> data.getDouble(8 * index);
    };
  }

  public double[] doubles(ByteBuffer data) {
    double[] values = new double[data.limit() / bytes];
    if (this == FLOAT64) {
      data.asDoubleBuffer().get(values);
      return values;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = get(data, i);
    }
    return values;
  }

  public int[] ints(ByteBuffer data) {
    int[] values = new int[data.limit() / bytes];
    if (this == INT32) {
      data.asIntBuffer().get(values);
    } else if (this == INT64) {
      for (int i = 0; i < values.length; i++) {
        long value = data.getLong(8 * i);
        values[i] = (int) value == value ? (int) value : NOT_AN_INT;
      }
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] = toInt(get(data, i));
      }
    }
    return values;
  }

  public static int toInt(double value) {
    return (int) value == value ? (int) value : NOT_AN_INT;
  }

  /** Takes numbers of this type written as text. The caller has checked the count. */
  public int[] parseInts(Cursor text, int count) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      boolean plain = !isReal() && text.hasToken() && text.peek() != '-' && this != UINT64;
      values[i] = toInt(plain ? (double) text.nextLong() : text.nextReal("a number"));
    }
    return values;
  }

  /** Takes any numbers written as text, NaN and infinities too. */
  public static double[] parseReals(Cursor text, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = text.nextReal("a number");
    }
    return values;
  }

  /** Takes finite numbers written as text, with all their digits whatever their declared type. */
  public static double[] parseDoubles(Cursor text, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = text.nextDouble();
    }
    return values;
  }
}
