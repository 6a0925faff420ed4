package vemdd.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import vemdd.InputException;
import vemdd.Internals;

/**
 * One value of an option, with where it was written.
 *
 * @param origin what an error names: the flag, or the case file, line and key
 * @param base the folder that a relative path starts from
 */
record Value(Option option, String text, String origin, Path base) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

  /** Returns a value given on the command line. */
  static Value ofFlag(Option option, String text) {
    return new Value(option, text, option.flag(), Path.of(""));
  }

  /** Returns the end of a message about an unknown name: the nearest known one, if any is near. */
  static String suggestion(String typed, List<String> names) {
    return Internals.nearest(typed, names).map(name -> "; did you mean " + name + "?").orElse("");
  }

  InputException error(String problem) {
    return new InputException(origin + ": " + problem);
  }

  /** Hands the text to code that may refuse it, and names the origin in the refusal. */
  <T> T read(Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (InputException e) {
      throw new InputException(origin + ": " + e.getMessage(), e);
    }
  }

  /** Returns a value with the same origin and another text, such as a part of this one. */
  Value with(String part) {
    return new Value(option, part.strip(), origin, base);
  }

  /** Tells whether this is a rule that starts with WHERE. */
  boolean hasPlace() {
    return option.syntax().takesPlace() && text.contains(":");
  }

  /** Returns the WHERE, up to the last colon: a name may hold one, and an expression cannot. */
  String place() {
    return text.substring(0, text.lastIndexOf(':')).strip();
  }

  Value withoutPlace() {
    return with(text.substring(text.lastIndexOf(':') + 1));
  }

  /** Returns the NAME of NAME=TEXT. */
  String name() {
    return text.substring(0, equalsSign()).strip();
  }

  /** Returns the TEXT of NAME=TEXT. */
  String withoutName() {
    return text.substring(equalsSign() + 1).strip();
  }

  private int equalsSign() {
    if (text.indexOf('=') <= 0) {
      throw malformed();
    }
    return text.indexOf('=');
  }

  /** Splits the text into exactly this many parts. */
  List<Value> split(String separator, int count) {
    String[] parts = text.split(separator, -1);
    if (parts.length != count) {
      throw malformed();
    }
    return Arrays.stream(parts).map(this::with).toList();
  }

  /** Tells whether the WHERE is meant as coordinates, and not as a name. */
  boolean placeIsPoint() {
    return place().matches("[-+.\\deE\\s]*,.*");
  }

  /** Returns the coordinates of X,Y or X,Y,Z. */
  List<Double> point() {
    return split(",", text.split(",", -1).length == 3 ? 3 : 2).stream().map(Value::number).toList();
  }

  /** Returns the error for a text that does not have the option's form. */
  InputException malformed() {
    return error("'" + text + "' does not have the form " + option.syntax().label());
  }

  boolean is(String word) {
    return text.strip().equalsIgnoreCase(word);
  }

  long whole() {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw error("'" + text + "' is not a whole number");
    }
  }

  int integer() {
    long whole = whole();
    if (whole != (int) whole) {
      throw error(text + " is too large");
    }
    return (int) whole;
  }

  double number() {
    String digits = text.strip();
    double number =
        NUMBER.matcher(digits).matches()
            ? Double.parseDouble(digits.replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    if (!Double.isFinite(number)) {
      throw error("'" + text + "' is not a finite number such as 0.5 or 1e-8");
    }
    return number;
  }

  boolean truth() {
    if (!is("true") && !is("false")) {
      throw error("'" + text + "' is neither true nor false");
    }
    return is("true");
  }

  /** Returns the one of the option's words that this is. */
  String word() {
    List<String> words = option.syntax().words();
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw error(
          "'" + text + "' is not one of " + String.join(", ", words) + suggestion(word, words));
    }
    return word;
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    return type.cast(option.syntax().meaningOf(word()));
  }

  /** Tells whether the value is the name of a file or folder. */
  boolean namesFile() {
    return switch (option.syntax().type()) {
      case PATH -> !(option == Option.REPORT && text.equals("-"));
      default ->
          option == Option.DATA || (option == Option.MESH && !Internals.namesGenerator(text));
    };
  }

  /** Returns the text that means the same in the working directory. */
  String resolved() {
    return namesFile() ? (option == Option.DATA ? name() + "=" : "") + path() : text;
  }

  /** Returns the value as the report shows it. */
  Object typed() {
    return switch (option.syntax().type()) {
      case SWITCH -> truth();
      case WHOLE -> whole();
      case NUMBER -> number();
      case WORD -> word();
      default ->
          (option == Option.SUBDOMAINS || option == Option.LEVELS) && !is("auto")
              ? whole()
              : resolved();
    };
  }

  Path path() {
    String file = option == Option.DATA ? withoutName() : text;
    if (file.isBlank()) {
      throw error("the file name is empty");
    }
    try {
      return base.resolve(file);
    } catch (InvalidPathException e) {
      throw error("'" + file + "' is no file name here: " + e.getReason());
    }
  }
}
