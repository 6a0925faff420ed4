package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;

/**
 * Turns a table as spreadsheets, NumPy, pandas, R, MATLAB and Octave write it into numbers and
 * blanks, with every number in its place. Commas, semicolons, tabs or blanks separate the fields,
 * and # or % starts a comment. Between semicolons or tabs, a comma is the decimal point.
 */
final class TableText {
  private static final Pattern NUMBER =
      Pattern.compile("(?i)[-+]?([.,]?\\d[-+.,\\ded]*|nan?|inf(inity)?)");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  /** Excel's first line that names the separator. */
  private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=.\"? *");

  /** The text around a comma that may group thousands. */
  private static final Pattern THOUSANDS =
      Pattern.compile("(?s)(.*[^\\d])?[1-9]\\d{0,2},\\d{3}([^\\deEdD].*)?");

  /** Under a header of one field, such a line is one number. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("\\s*[-+]?\\d+,\\d+([eE][-+]?\\d+)?\\s*");

  /** The end of a header such as "K (m/d)" or "K [m/d]". */
  private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]$");

  /** Octave gives the shape of an integer array on a line of its own, after this comment. */
  private static final String OCTAVE_SHAPE = "ndims: 2";

  private final String file;
  private final byte[] bytes;
  private byte separator = ' ';

  // The current line, without its comment, and where the next one starts.
  private int from;
  private int to;
  private int next;

  /** The last comment before the first line with content. */
  private String comment = "";

  private TableText(String file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  /**
   * Blanks all but the numbers, and all but one column if the header gives it this name. Returns
   * the header's fields in any other case, or none.
   */
  static List<String> leaveNumbers(String file, byte[] bytes, String name) {
    TableText table = new TableText(file, bytes);
    return table.nextLine(true) ? table.blank(name) : List.of();
  }

  private List<String> blank(String name) {
    separator = separatorOf(line());
    List<String> fields = fields(line(), separator);
    boolean headed = isHeader(fields);
    List<String> header = headed ? fields : fields(comment, separatorOf(comment));
    if (headed) {
      Arrays.fill(bytes, from, to, (byte) ' ');
      if (!nextLine(false)) {
        return List.of();
      }
      if (header.size() == 1) {
        separator = DECIMAL_COMMA.matcher(line()).matches() ? (byte) ' ' : separatorOf(line());
      }
    }
    // R puts no header above its column of row names.
    int unheaded = fields(line(), separator).size() - header.size();
    boolean aligned = header.size() > 1 && (unheaded == 0 || (headed && unheaded == 1));
    int named = aligned ? indexOf(header, name) : -1;
    do {
      blankLine(named < 0 ? -1 : named + unheaded);
    } while (nextLine(false));
    return headed && named < 0 ? header : List.of();
  }

  /** Moves to the first or next line with content, and blanks all else on the way. */
  private boolean nextLine(boolean first) {
    while (next < bytes.length) {
      from = next;
      to = from;
      boolean content = false;
      for (; to < bytes.length && !endsLine(bytes[to]) && !startsComment(to); to++) {
        content |= !Cursor.isSpace(bytes[to]) && bytes[to] != ',' && bytes[to] != ';';
      }
      next = to;
      while (next < bytes.length && !endsLine(bytes[next])) {
        next++;
      }
      if (first && !content && next > to) {
        comment = new String(bytes, to + 1, next - to - 1, UTF_8).strip();
      }
      Arrays.fill(bytes, to, next++, (byte) ' ');
      if (content && first && comment.equals(OCTAVE_SHAPE)) {
        comment = "";
      } else if (content && !(first && SEPARATOR_LINE.matcher(line()).matches())) {
        return true;
      }
      Arrays.fill(bytes, from, to, (byte) ' ');
    }
    return false;
  }

  private String line() {
    return new String(bytes, from, to - from, UTF_8);
  }

  /** A mark inside a word, as in a header "porosity[%]", starts none; nor does Excel's #N/A. */
  private boolean startsComment(int at) {
    if ((bytes[at] != '#' && bytes[at] != '%') || (at > from && !Cursor.isSpace(bytes[at - 1]))) {
      return false;
    }
    String rest = new String(bytes, at, Math.min(12, bytes.length - at), UTF_8);
    return !SPREADSHEET_ERROR.matcher(rest).lookingAt();
  }

  /** Leaves one field of the current line, or all for -1, and refuses an empty one. */
  private void blankLine(int column) {
    int field = 0;
    boolean quoted = false;
    boolean filled = false;
    boolean found = false;
    for (int at = from; at < to; at++) {
      byte c = bytes[at];
      boolean kept = column < 0 || field == column;
      quoted ^= c == '"';
      if (!quoted && (separator == ' ' ? Cursor.isSpace(c) : c == separator)) {
        if (!filled && kept && separator != ' ' && (column >= 0 || separator != '\t')) {
          throw error("a value is missing");
        }
        field += filled || separator != ' ' ? 1 : 0;
        filled = false;
        bytes[at] = ' ';
      } else {
        filled |= c != '"' && !Cursor.isSpace(c);
        found |= filled && kept;
        if (c == ',' && kept && separator != ';' && groupsThousands(at)) {
          throw error(
              "a comma before three digits may mark decimals or thousands; write 1.234 or 1234");
        }
        bytes[at] = !kept || c == '"' ? (byte) ' ' : c == ',' ? (byte) '.' : c;
      }
    }
    if (!found) {
      throw error("a value is missing");
    }
  }

  private boolean groupsThousands(int comma) {
    int start = Math.max(from, comma - 4);
    return THOUSANDS
        .matcher(new String(bytes, start, Math.min(to, comma + 5) - start, UTF_8))
        .matches();
  }

  private InputException error(String problem) {
    return new InputException(
        new Cursor(file, bytes, 0, bytes.length).place(from) + ": " + problem);
  }

  private static byte separatorOf(String line) {
    String bare = line.strip().replaceAll("\"[^\"]*\"", "_");
    return (byte)
        (bare.contains(";")
            ? ';'
            : bare.contains("\t") && !bare.contains(",\t") ? '\t' : bare.contains(",") ? ',' : ' ');
  }

  private static List<String> fields(String line, byte separator) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (char c : (line.strip() + (char) separator).toCharArray()) {
      quoted ^= c == '"';
      if (quoted || c != separator) {
        field.append(c == '"' ? "" : c);
      } else if (separator != ' ' || field.length() > 0) {
        fields.add(field.toString().strip());
        field.setLength(0);
      }
    }
    return fields;
  }

  /** A header has a word, or leaves the column of row numbers unnamed. */
  private static boolean isHeader(List<String> fields) {
    return fields.isEmpty()
        || fields.get(0).isEmpty()
        || fields.stream().anyMatch(field -> !field.isEmpty() && !NUMBER.matcher(field).matches());
  }

  private static int indexOf(List<String> header, String name) {
    if (header.contains(name)) {
      return header.indexOf(name);
    }
    List<String> bare =
        header.stream()
            .map(field -> UNIT.matcher(field).replaceFirst("").strip().replace(' ', '_'))
            .toList();
    return bare.contains(name)
        ? bare.indexOf(name)
        : IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(name) || bare.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  private static boolean endsLine(byte c) {
    return c == '\n' || c == '\r';
  }
}
