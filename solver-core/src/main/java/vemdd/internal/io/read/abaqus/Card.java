package vemdd.internal.io.read.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;

/** A keyword line, such as "*Elset, elset=Top, generate", with the data lines that follow it. */
final class Card {
  /** In upper case, without the star and blanks. */
  final String keyword;

  /** The keyword as it is written. */
  final String title;

  /** Stands at the keyword. */
  final Cursor place;

  /** The runs of data lines, which comments and included files divide. */
  final List<Cursor> data = new ArrayList<>();

  private final Map<String, String> parameters = new HashMap<>();

  /** Takes a keyword line, with those that continue it after a final comma. */
  Card(Cursor text) {
    place = text.copy();
    StringBuilder line = new StringBuilder(text.restOfLine());
    while (line.charAt(line.length() - 1) == ','
        && text.hasToken()
        && Character.isLetter(text.peek())) {
      line.append(text.restOfLine());
    }
    List<String> fields = split(line);
    title = fields.get(0).strip();
    keyword = plain(title.substring(1));
    for (String field : fields.subList(1, fields.size())) {
      String[] pair = field.split("=", 2);
      parameters.put(plain(pair[0]), pair.length < 2 ? "" : unquoted(pair[1]));
    }
  }

  private static List<String> split(CharSequence line) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int from = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || (line.charAt(at) == ',' && !quoted)) {
        fields.add(line.subSequence(from, at).toString());
        from = at + 1;
      } else if (line.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return fields;
  }

  /** Returns a word in the form in which Abaqus compares it. */
  static String plain(String word) {
    return word.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
  }

  static String unquoted(String name) {
    return name.replace("\"", "").strip();
  }

  boolean has(String parameter) {
    return parameters.containsKey(parameter);
  }

  /** Returns a parameter's value, which must be given. */
  String get(String parameter) {
    String value = parameters.getOrDefault(parameter, "");
    if (value.isEmpty()) {
      throw error("needs " + parameter + "=");
    }
    return value;
  }

  long dataBytes() {
    return data.stream().mapToLong(Cursor::remaining).sum();
  }

  InputException error(String message) {
    return place.error(Cursor.quote(title) + " " + message);
  }
}
