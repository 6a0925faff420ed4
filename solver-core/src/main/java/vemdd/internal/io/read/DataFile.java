package vemdd.internal.io.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.parallel.Team;

/**
 * A number for each cell or vertex, from NumPy's .npy or from text: a column, a row, a grid that is
 * read row by row, or a table. Of a table, the column whose header is the array's name is taken, or
 * else the one beside a column that counts the rows.
 */
public final class DataFile {
  private static final Pattern COMMA_DECIMALS = Pattern.compile("\\d,\\d+\\s+\\d,\\d+\\s");

  private final Cursor text;
  private final boolean gaps;
  private double[] values = new double[1024];
  private int count;
  private int lines;

  private DataFile(Cursor text, boolean gaps) {
    this.text = text;
    this.gaps = gaps;
  }

  /**
   * Reads the numbers; the caller judges how many there are.
   *
   * @param fits tells whether the mesh takes so many
   * @param gaps whether to keep values that are not finite, instead of refusing them
   */
  public static double[] read(Path file, String name, IntPredicate fits, boolean gaps, Team team) {
    byte[] content = TextFile.load(file, team);
    Cursor raw = new Cursor(file.toString(), content, 0, content.length);
    if (NpyFile.recognizes(content)) {
      return NpyFile.read(raw, gaps);
    }
    if (raw.startsWith("PK\3\4") || raw.startsWith("MATLAB")) {
      throw new InputException(
          file + ": archives and MAT files are not read as data; save one array as text or .npy");
    }
    Cursor decoded = TextFile.scan(file.toString(), content);
    byte[] bytes = new byte[decoded.remaining()];
    decoded.take(bytes.length, LITTLE_ENDIAN).get(bytes);
    // Without a header, "1,5" and "2,5" may be two numbers as well as two numbered rows.
    boolean mayBeDecimals =
        COMMA_DECIMALS.matcher(decoded.text(0, Math.min(bytes.length, 64))).lookingAt();
    List<String> header = TableText.leaveNumbers(file.toString(), bytes, name);
    DataFile data = new DataFile(new Cursor(file.toString(), bytes, 0, bytes.length), gaps);
    data.readNumbers();
    return data.column(name, header, mayBeDecimals, fits);
  }

  private void readNumbers() {
    while (text.hasToken()) {
      lines++;
      do {
        int position = text.position();
        double value = text.nextReal("a number");
        if (!gaps && !Double.isFinite(value)) {
          throw new InputException(
              text.place(position) + ": the value is NaN or infinite; give a finite number");
        }
        values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
        values[count++] = value;
      } while (!text.atLineEnd());
    }
  }

  private double[] column(
      String name, List<String> header, boolean mayBeDecimals, IntPredicate fits) {
    if (count == 2 * lines
        && (fits.test(lines) || !fits.test(count))
        && countsRows()
        && !mayBeDecimals) {
      return IntStream.range(0, lines).mapToDouble(row -> values[2 * row + 1]).toArray();
    }
    boolean isTable = count > lines && lines > 1 && (fits.test(lines) || header.size() > 1);
    if (isTable) {
      String advice =
          header.size() > 1
              ? "none is headed '"
                  + name
                  + "', but "
                  + Remarks.list(header.stream().map(Cursor::quote).toList())
              : "keep one, or head one '" + name + "'; decimals are written with a point";
      throw new InputException(text.name() + ": the file has several columns; " + advice);
    }
    return Arrays.copyOf(values, count);
  }

  /** Tells whether the first of two columns counts up from 0 or 1, as pandas and R write it. */
  private boolean countsRows() {
    return (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, lines).allMatch(row -> values[2 * row] == values[0] + row);
  }
}
