package vemdd.internal.io.read;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;

/**
 * NumPy's .npy files of versions 1 to 3 (numpy.lib.format): a Python dictionary with the type, the
 * order and the shape, and then the numbers.
 */
final class NpyFile {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|[iu][1248]|b1)'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]{0,200})\\)");

  private NpyFile() {}

  static boolean recognizes(byte[] content) {
    return Arrays.equals(Arrays.copyOf(content, MAGIC.length), MAGIC);
  }

  /**
   * Returns the numbers in the order of numpy.ravel, with the last index running fastest. They are
   * finite unless {@code gaps} are allowed.
   */
  static double[] read(Cursor file, boolean gaps) {
    file.skip(MAGIC.length);
    boolean wide = file.nextByte() > 1;
    file.nextByte();
    int length =
        wide ? file.take(4, LITTLE_ENDIAN).getInt() : file.take(2, LITTLE_ENDIAN).getChar();
    int start = file.position();
    file.skip(length);
    String header = file.text(start, file.position());
    Matcher type = TYPE.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    if (!type.find() || !sizes.find()) {
      throw new InputException(
          file.name() + ": the array is not of real or whole numbers; save a.astype(float)");
    }
    double[] shape =
        Arrays.stream(sizes.group(1).split("[L, ]+"))
            .filter(n -> !n.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray();
    NumberType numbers = typeOf(type.group(2));
    double size = numbers.bytes * Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    if (size != file.remaining()) {
      throw new InputException(
          (file.name()
                  + ": the shape ("
                  + sizes.group(1)
                  + ") does not fit the "
                  + file.remaining())
              + " bytes of data; the file is truncated, or holds several arrays");
    }
    double[] stored =
        numbers.doubles(
            file.take(file.remaining(), type.group(1).equals(">") ? BIG_ENDIAN : LITTLE_ENDIAN));
    double[] values =
        header.matches("(?s).*'fortran_order': *True.*") ? byRows(stored, shape) : stored;
    for (int i = 0; !gaps && i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            file.name()
                + ": the value at index "
                + i
                + " is "
                + values[i]
                + "; give a finite number");
      }
    }
    return values;
  }

  private static NumberType typeOf(String code) {
    String kind = code.charAt(0) == 'f' ? "FLOAT" : code.charAt(0) == 'i' ? "INT" : "UINT";
    return NumberType.valueOf(kind + 8 * (code.charAt(1) - '0'));
  }

  /** Reorders an array whose first index runs fastest. */
  private static double[] byRows(double[] stored, double[] shape) {
    double[] values = new double[stored.length];
    for (int i = 0; i < stored.length; i++) {
      int target = 0;
      int rest = i;
      for (double extent : shape) {
        target = target * (int) extent + rest % (int) extent;
        rest /= (int) extent;
      }
      values[target] = stored[i];
    }
    return values;
  }
}
