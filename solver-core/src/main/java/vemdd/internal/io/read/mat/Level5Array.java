package vemdd.internal.io.read.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.scan.NumberType;

/**
 * An array in a level 5 MAT-file, decoded on demand. Every size is checked against the bytes that
 * are there, and nesting is followed only as far as the caller asks.
 */
final class Level5Array implements MatArray {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;

  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;

  private final String file;

  /** What follows the flags, dimensions and name. */
  private final ByteBuffer body;

  private int flags = FIRST_NUMERIC_CLASS;
  private int rows;
  private long columns;
  private String name = "";
  private final List<String> fields = new ArrayList<>();
  private final List<String> spellings = new ArrayList<>();
  private final IntList childStart = new IntList();

  /** A tagged block of data. */
  record DataElement(int type, ByteBuffer data) {}

  Level5Array(String file, ByteBuffer content) {
    this.file = file;
    body = content;
    if (!content.hasRemaining()) {
      return;
    }
    flags = firstInt(next(file, body));
    if (kind() > LAST_NUMERIC_CLASS) {
      return;
    }
    int[] dimensions = NumberType.INT32.ints(next(file, body).data());
    columns = 1;
    for (int i = 0; i < dimensions.length; i++) {
      rows = dimensions[0];
      columns *= i == 0 ? 1 : dimensions[i];
      if (dimensions[i] < 0 || columns > Integer.MAX_VALUE || rows * columns > Integer.MAX_VALUE) {
        throw MatArray.damaged(file);
      }
    }
    ByteBuffer letters = next(file, body).data();
    name = string(letters, 0, letters.limit());
  }

  /** Takes an element. One of at most four bytes may share eight bytes with its tag. */
  static DataElement next(String file, ByteBuffer buffer) {
    if (buffer.remaining() < 8) {
      throw MatArray.damaged(file);
    }
    int tag = buffer.getInt();
    boolean small = tag >>> 16 != 0;
    int size = small ? tag >>> 16 : buffer.getInt();
    if (size < 0 || size > (small ? 4 : buffer.remaining())) {
      throw MatArray.damaged(file);
    }
    ByteBuffer data = buffer.slice(buffer.position(), size).order(buffer.order());
    int taken = small ? 4 : size + (tag == COMPRESSED ? 0 : -size & 7);
    buffer.position(buffer.position() + Math.min(taken, buffer.remaining()));
    return new DataElement(tag & 0xFFFF, data);
  }

  private int firstInt(DataElement element) {
    if (element.data().limit() < 4) {
      throw MatArray.damaged(file);
    }
    return element.data().getInt(0);
  }

  /** Returns a name; MATLAB's have at most 63 letters. */
  private static String string(ByteBuffer data, int from, int room) {
    int length = 0;
    while (length < Math.min(room, 64) && data.get(from + length) != 0) {
      length++;
    }
    return new String(data.array(), data.arrayOffset() + from, length, ISO_8859_1);
  }

  private int kind() {
    return flags & 0xFF;
  }

  String name() {
    return name;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return (int) columns;
  }

  @Override
  public boolean isCell() {
    return kind() == CELL_CLASS;
  }

  @Override
  public boolean isStruct() {
    return kind() == STRUCT_CLASS;
  }

  @Override
  public boolean isNumeric() {
    return kind() >= FIRST_NUMERIC_CLASS
        && kind() <= LAST_NUMERIC_CLASS
        && (flags & COMPLEX_FLAG) == 0;
  }

  @Override
  public double[] numbers() {
    if (!isNumeric()) {
      throw MatArray.notNumeric(file);
    }
    if (size() == 0) {
      return new double[0];
    }
    // They may be stored in a narrower type than the array's class.
    DataElement values = next(file, body.duplicate().order(body.order()));
    NumberType type =
        switch (values.type()) {
          case 1 -> NumberType.INT8;
          case 2 -> NumberType.UINT8;
          case 3 -> NumberType.INT16;
          case 4 -> NumberType.UINT16;
          case 5 -> NumberType.INT32;
          case 6 -> NumberType.UINT32;
          case 7 -> NumberType.FLOAT32;
          case 9 -> NumberType.FLOAT64;
          case 12, 13 -> NumberType.INT64;
          default -> throw MatArray.damaged(file);
        };
    if (values.data().limit() != (long) size() * type.bytes) {
      throw MatArray.damaged(file);
    }
    return type.doubles(values.data());
  }

  @Override
  public List<String> fields() {
    index();
    return fields;
  }

  @Override
  public List<String> spellings() {
    index();
    return spellings;
  }

  @Override
  public Level5Array cell(int index) {
    index();
    ByteBuffer rest = body.duplicate().order(body.order()).position(childStart.get(index));
    return new Level5Array(file, next(file, rest).data());
  }

  private void index() {
    if (childStart.size() > 0) {
      return;
    }
    ByteBuffer rest = body.duplicate().order(body.order());
    if (isStruct()) {
      int room = firstInt(next(file, rest));
      ByteBuffer names = next(file, rest).data();
      for (int f = 0; room > 0 && f < names.limit() / room; f++) {
        spellings.add(string(names, f * room, room));
        fields.add(spellings.get(f).toLowerCase(Locale.ROOT));
        if (f >= MOST_FIELDS) {
          throw new InputException(file + ": a struct has more than " + MOST_FIELDS + " fields");
        }
      }
    }
    for (long left = (long) size() * (isStruct() ? fields.size() : 1); left > 0; left--) {
      childStart.add(rest.position());
      next(file, rest);
    }
    childStart.add(rest.position());
  }
}
